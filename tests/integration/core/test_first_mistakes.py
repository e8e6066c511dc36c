"""The likeliest first mistakes each get one line with the mend, which the troubleshooting page lists."""

from __future__ import annotations

import socket

import pytest

from sandbox.server import SERVICES
from tests.support.playbooks import ROOT

FOLDER = {"path": "meetings/Sales"}


def test_each_mistake_gets_one_line_with_its_mend(start, ansible):
    site = start("connect")
    site.tenant.add_meeting("Review", site.tenant.add_folder("meetings/Sales"))
    ansible.write("broken.yml", "meetings:\n  - name: [unclosed\n")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        nobody = f"http://127.0.0.1:{closed.getsockname()[1]}"
        mistakes = [
            ("folder", FOLDER | {"api_url": nobody}, "cannot connect to", "check api_url"),
            ("folder", FOLDER | {"api_url": "connect.example.org"}, "api_url must be the server's address", "https://"),
            ("folder", FOLDER | {"api_url": f"{site.server.url}/admin"}, "the login was refused", "check api_url"),
            ("folder", FOLDER | {"api_password": "mistyped"}, "the login was refused", "api_username and api_password"),
            ("folder", FOLDER | {"api_token": "stale"}, "api_token is wrong", "expired"),
            ("folder", {"path": "Meeting/Sales"}, "must begin with a shortcut", "Did you mean 'meetings'?"),
            ("meeting", {"name": "A", "folder": "meetings/Sails"}, "does not exist", "check folder, or create it"),
            ("meeting", {"name": "A", "start": "2027-03-01 09:00"}, "has no offset", "set timezone"),
            ("group", {"name": "Staff", "members": ["nobody"]}, "does not exist", "check members"),
            ("user", {"login": "ada"}, "creating it needs", "first_name, last_name"),
            ("folder", FOLDER | {"state": "absent"}, "still holds", "force: true"),
            ("config", {"config": {"meeting": []}}, "is not a kind", "Did you mean 'meetings'?"),
            ("config", {"src": "missing.yml"}, "cannot read", "missing.yml"),
            ("config", {"src": "broken.yml"}, "not valid YAML", "broken.yml"),
        ]
        tasks = [{f"driftless.saas.connect_{module}": args} for module, args, *_words in mistakes]
        tasks.append({"driftless.saas.connect_folder": FOLDER, "environment": {"CONNECT_URL": ""}})
        run = ansible.play(tasks, sites=[site], ignore_errors=True).passed()

    page = (ROOT / "docs/troubleshooting.md").read_text("utf-8")
    expected = [*(words for _module, _args, *words in mistakes), ("missing required arguments: api_url", "CONNECT_URL")]
    for result, (problem, mend) in zip(run.results, expected, strict=True):
        assert result["failed"] and problem in result["msg"] and mend in result["msg"] and "\n" not in result["msg"]
        assert problem in page
    assert "Traceback" not in run.output and site.operations("write") == []


@pytest.mark.parametrize("service", SERVICES)
def test_a_wrong_password_is_sent_once_in_a_run(start, tmp_path, service):
    site = start(service)
    for _task in range(3):
        assert "api_password" in site.refuse("export", dest=tmp_path / "export.yml", api_password="mistyped")
    assert len(site.operations("login")) == 1


@pytest.mark.parametrize("service", SERVICES)
def test_the_address_of_another_server_never_reads_as_an_empty_tenant(start, tmp_path, service):
    site, other = start(service), start("athoc" if service == "connect" else "connect")
    assert "api_url" in site.refuse("export", dest=tmp_path / "export.yml", api_url=other.server.url)
