from __future__ import annotations

import pytest

from sandbox.wire import Reply
from tests.cases.collaborate import attachments

OWNER = {"kind": "campaign", "project": "Spring"}
OLD, NEW = b"old\r\n", b"\x00\xff new\r\n--"


@pytest.fixture
def src(tmp_path):
    (tmp_path / "brief.txt").write_bytes(NEW)
    return tmp_path / "brief.txt"


@pytest.fixture
def project(site):
    project = site.tenant.add_project("locals", "Spring")
    site.tenant.add_attachment(project, "brief.txt", OLD)
    return project


def contents(site):
    return [attachment["content"] for attachment in attachments(site.tenant)]


@pytest.mark.parametrize("operation", ["add_attachment", "download_attachment", "delete_attachment"])
@pytest.mark.parametrize("fault", ["504_after", "reset_before", "truncated", "429"])
def test_a_replacement_ends_as_one_file(site, project, src, fault, operation):
    site.inject(fault, operation=operation)
    site.converge("attachment", src=src, **OWNER)
    assert contents(site) == [NEW]


@pytest.mark.parametrize("switches", [{"max_file_size": 3}, {"allowed_file_types": (".pdf",)}, {"upload_part": "data"}])
def test_a_refused_upload_keeps_the_old_file(site, project, src, switches):
    vars(site.tenant).update(switches)
    assert not site.fail("attachment", src=src, **OWNER)["changed"]
    assert contents(site) == [OLD]


@pytest.mark.parametrize("fault", ["dropped", lambda service, act: Reply(504)])
def test_an_upload_that_did_not_arrive_keeps_the_old_file(site, project, src, fault):
    site.inject(fault, operation="add_attachment")
    assert "old one was kept" in site.fail("attachment", src=src, **OWNER)["msg"]
    assert contents(site) == [OLD]


def test_a_rerun_finishes_an_interrupted_replacement(site, project, src):
    site.tenant.add_attachment(project, "brief.txt", NEW)
    site.run("attachment", src=src, **OWNER)
    assert contents(site) == [NEW] and site.operations("write") == ["delete_attachment"]


@pytest.mark.parametrize(("content", "in_folder"), [(b"someone else's", False), (NEW, True)])
def test_namesakes_that_may_be_unrelated_are_left_alone(site, project, src, content, in_folder):
    folder = site.tenant.add_attachment_folder(project, "Drafts") if in_folder else None
    site.tenant.add_attachment(project, "brief.txt", content, folder)
    assert "matches" in site.refuse("attachment", src=src, **OWNER)
    assert "matches" in site.refuse("attachment", name="brief.txt", state="absent", **OWNER)


def test_a_proxys_page_is_not_taken_for_the_file(site, project, src):
    site.inject("html", operation="download_attachment")
    assert "web page" in site.refuse("attachment", src=src, check=True, **OWNER)


def test_mistakes_are_refused_before_any_write(site, project, src):
    assert "cannot read" in site.refuse("attachment", src=src.with_name("missing.txt"), **OWNER)
    assert "name or src" in site.refuse("attachment", **OWNER)
    assert "needs src" in site.refuse("attachment", name="brief", **OWNER)
    assert "slashes" in site.refuse("attachment", name="../brief.txt", src=src, **OWNER)
    assert "does not exist" in site.refuse("attachment", src=src, kind="list", project="Spring")


def test_check_mode_goes_on_past_a_missing_project(site, src):
    result = site.run("attachment", check=True, src=src, **OWNER)
    assert result["changed"] and "campaign/Spring" in result["warnings"][0]


def test_a_file_is_found_beside_its_configuration_and_follows_a_rename(site, project, src):
    config = src.with_name("collaborate.yml")
    config.write_text(
        "projects: [{kind: campaign, name: Summer, previous_name: Spring}]\n"
        "attachments: [{kind: campaign, project: Summer, src: brief.txt}]\n"
    )
    site.tenant.add_attachment(project, "stray.txt")
    site.tenant.add_attachment(site.tenant.add_project("locals", "Over", status="Finished"), "record.txt", OLD)
    assert [site.run("config", src=config, prune=["attachments"])["changed"] for run in range(2)] == [True, False]
    assert (project.name, contents(site)) == ("Summer", [NEW, OLD])


def test_a_project_ends_only_after_its_last_file_is_attached(site, project, src):
    ending = {"kind": "campaign", "name": "Spring", "status": "canceled"}
    site.run("config", config={"projects": [ending], "attachments": [OWNER | {"src": src}]})
    assert (project.status, contents(site)) == ("Canceled", [NEW])
