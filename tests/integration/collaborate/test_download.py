from __future__ import annotations

import hashlib

import pytest

from sandbox.faults import FAULTS
from sandbox.wire import Reply

BRIEF = {"kind": "campaign", "project": "Spring", "name": "brief.txt"}
OLD, NEW = b"old\r\n", b"\x00\xff new\r\n" * 20_000


@pytest.fixture
def project(site):
    project = site.tenant.add_project("locals", "Spring")
    site.tenant.add_attachment(project, "brief.txt", NEW)
    return project


@pytest.fixture
def dest(tmp_path):
    path = tmp_path / "archive/brief.txt"
    path.parent.mkdir()
    path.write_bytes(OLD)
    return path


def folder(dest):
    return {path.name: path.read_bytes() for path in dest.parent.iterdir()}


def after_the_comparison(site, fault):
    """Spoils every download but the first."""
    downloads = []

    def spoil(service, act):
        downloads.append(1)
        return act() if len(downloads) == 1 else fault(act, len(downloads) - 1)

    site.inject(spoil, operation="download_attachment", times=99)


@pytest.mark.parametrize("content", [NEW, b"", b"$ANSIBLE_VAULT;1.1;AES256\n00"], ids=["binary", "empty", "vault"])
def test_it_is_saved_once(site, project, tmp_path, content):
    site.tenant.add_attachment(project, "Été #1.bin", content)
    dest = tmp_path / "new/copy"
    args = BRIEF | {"name": "Été #1.bin", "dest": dest}
    assert site.run("download", check=True, **args)["changed"] and not dest.parent.exists()
    result = site.run("download", **args)
    assert result["changed"] and result["attachment"]["checksum"] == hashlib.sha256(content).hexdigest()
    saved = dest.stat()
    assert not site.run("download", check=True, **args)["changed"] and not site.run("download", **args)["changed"]
    assert (folder(dest), saved.st_mode & 0o777, dest.stat().st_ino) == ({"copy": content}, 0o600, saved.st_ino)
    assert site.operations("write") == []


def test_a_file_that_differs_is_replaced_and_keeps_its_mode(site, project, dest):
    dest.chmod(0o640)
    assert site.run("download", check=True, dest=dest, **BRIEF)["changed"] and dest.read_bytes() == OLD
    assert site.run("download", dest=dest, **BRIEF)["changed"]
    assert (folder(dest), dest.stat().st_mode & 0o777) == ({"brief.txt": NEW}, 0o640)


def test_a_retry_starts_the_file_again(site, project, dest):
    cut = FAULTS["truncated"]
    after_the_comparison(site, lambda act, number: cut(site.server.service, act) if number == 1 else act())
    site.run("download", dest=dest, **BRIEF)
    assert folder(dest) == {"brief.txt": NEW} and site.operations().count("download_attachment") == 3


@pytest.mark.parametrize("reply", [None, Reply(200, NEW[:100]), Reply(404)], ids=["broken", "short", "gone"])
def test_a_partial_download_replaces_nothing(site, project, dest, reply):
    after_the_comparison(site, lambda act, number: reply or FAULTS["truncated"](site.server.service, act))
    site.refuse("download", dest=dest, **BRIEF)
    assert folder(dest) == {"brief.txt": OLD}


@pytest.mark.parametrize("reply", [Reply(200, b"Log in", [("Content-Type", "text/html")]), Reply.json("wait", 202)])
def test_what_a_proxy_says_is_not_the_file(site, project, dest, reply):
    site.inject(lambda service, act: reply, operation="download_attachment", times=99)
    assert "proxy" in site.refuse("download", dest=dest, **BRIEF)
    assert folder(dest) == {"brief.txt": OLD}


def test_an_id_chooses_between_namesakes(site, project, dest):
    other = site.tenant.add_attachment(
        project, "brief.txt", b"other", site.tenant.add_attachment_folder(project, "Old")
    )
    assert f"and {other.id}: set id" in site.refuse("download", dest=dest, **BRIEF)
    assert "not 1" in site.refuse("download", dest=dest, id="1", **BRIEF)
    site.run("download", dest=dest, id=other.id, **BRIEF)
    assert dest.read_bytes() == b"other"


@pytest.mark.parametrize("typo", [{"name": "breif.txt"}, {"project": "Sprint"}])
def test_what_is_missing_fails_but_only_warns_in_check_mode(site, project, dest, typo):
    assert "Did you mean" in site.refuse("download", dest=dest, **BRIEF | typo)
    result = site.run("download", check=True, dest=dest, **BRIEF | typo)
    assert (result["changed"], result["attachment"], len(result["warnings"])) == (True, None, 1)
    assert folder(dest) == {"brief.txt": OLD}


def test_dest_must_be_a_file(site, project, dest):
    assert "must name a file" in site.refuse("download", dest=dest.parent, **BRIEF)
    assert "Not a directory" in site.refuse("download", check=True, dest=dest / "below", **BRIEF)
