"""What must not reach a terminal, and which refused logins are remembered."""

from __future__ import annotations

import html

import pytest

from sandbox.server import SERVICES
from sandbox.wire import Reply

KEY = "MIIEvQIBADANBgkqhkiG9w0BAQEFAASC"
ADA = {"login": "ada@example.org", "first_name": "Ada", "last_name": "Ray"}


def refuse_with(site, status, text, **where):
    site.server.observer = lambda exchange: None  # A gateway's words are not held to the vendor's files.
    site.inject(lambda *unused: Reply(status, text.encode(), [("Content-Type", "text/plain")]), **where)


@pytest.mark.parametrize("option", ["client_key", "client_cert", "ca_path"])
@pytest.mark.parametrize("text", [f"-----BEGIN PRIVATE KEY-----\n{KEY}\n-----END PRIVATE KEY-----\n", KEY])
def test_a_key_in_place_of_a_path_is_not_shown(start, option, text):
    message = start("connect").refuse("folder", path="meetings/A", **{option: text})
    assert option in message and KEY not in message


@pytest.mark.parametrize("service", SERVICES)
def test_an_echoed_password_is_not_shown_even_where_the_reply_is_cut(start, tmp_path, service):
    site = start(service)
    for padding in (0, 590):
        site.new_run()
        refuse_with(site, 400, "x" * padding + html.escape("Tom&Jerry99"), effect="login")
        message = site.refuse("export", dest=tmp_path / "export.yml", api_password="Tom&Jerry99")
        assert "HTTP 400" in message and "Tom" not in message


@pytest.mark.parametrize("service", SERVICES)
def test_a_services_words_cannot_steer_the_terminal(start, tmp_path, service):
    site = start(service)
    refuse_with(site, 400, "no \x1b[2J\x9b\u202e way", effect="login")
    assert r"no \x1b[2J\x9b\u202e way" in site.refuse("export", dest=tmp_path / "export.yml")


def test_a_held_value_is_spelled_out_in_the_diff_and_exact_in_the_data(start):
    site = start("connect")
    site.tenant.add_meeting("Board").description = "a\x9b2J"
    result = site.run("meeting", name="Board", description="plain")
    assert result["diff"]["before"] == {"description": r"a\x9b2J"}
    assert result["changes"][0]["fields"]["description"]["before"] == "a\x9b2J"


@pytest.mark.parametrize("status", [404, 408])
@pytest.mark.parametrize("service", SERVICES)
def test_a_login_that_failed_for_another_reason_is_tried_again(start, tmp_path, service, status):
    site = start(service)
    refuse_with(site, status, "not now", effect="login", times=99)
    assert "api_url" in site.refuse("export", dest=tmp_path / "export.yml")
    site.server.faults.clear()
    assert site.run("export", dest=tmp_path / "export.yml")["changed"]


@pytest.mark.parametrize("service", SERVICES)
def test_a_refused_password_is_tried_once_and_the_message_says_so(start, tmp_path, service):
    site = start(service)
    first, second = (site.refuse("export", dest=tmp_path / "x.yml", api_password="Wrong4711") for _task in range(2))
    assert "not tried again" in second and "not tried again" not in first
    assert len(site.operations("login")) == 1


@pytest.mark.parametrize("module", ["user", "config"])
def test_setting_the_password_forgets_its_refusal(start, module):
    site, as_ada = start("connect"), {"api_username": ADA["login"], "api_password": "Sesame4711"}
    ask = {"effect": "read", "query": {"action": "common-info"}}
    site.refuse("request", **ask, **as_ada)
    site.run("user", **ADA | {"login": "bo@example.org"}, password="Another4711")
    assert "not tried again" in site.refuse("request", **ask, **as_ada)
    user = ADA | {"password": "Sesame4711"}
    site.run(module, **user if module == "user" else {"config": {"users": [user]}})
    assert site.run("request", **ask, **as_ada)["response"]["common"]["user"]["login"] == ADA["login"]
