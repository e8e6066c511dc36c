"""Folders, and what prune and export make of the libraries."""

from __future__ import annotations

import pytest
import yaml

EVERY_KIND = ["custom_fields", "users", "groups", "folders", "meetings", "permissions"]


def test_missing_parents_are_made_and_a_name_may_hold_a_slash(site, tenant):
    path = ["meetings", "Sales", "2027/28"]
    assert site.run("folder", path=path)["folder"]["path"] == path
    assert [sco.name for sco in tenant.children("meetings/Sales")] == ["2027/28"]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"path": "meetings", "state": "absent", "force": True}, "built in"),
        ({"path": "meetings/Shared Templates", "state": "absent", "force": True}, "built in"),
        ({"path": "meetings/Sales", "state": "absent"}, "still holds 'Board'"),
        ({"path": "meetings/Sales/Board/Notes"}, "a meeting has that name"),
        ({"path": "user-meetings/ada@example.org"}, "personal folder"),
        ({"path": "my-content/Drafts"}, "not a shortcut that the API account has"),
    ],
    ids=str,
)
def test_refusals(site, tenant, options, complaint):
    tenant.add_meeting("Board", tenant.add_folder("meetings/Sales"))
    assert complaint in site.refuse("folder", **options)


def test_a_folder_that_went_in_the_meantime_is_gone(site, tenant):
    folder = tenant.add_folder("meetings/Old")
    site.inject(lambda service, act: tenant.delete_sco(folder) or act(), "sco-delete")
    assert site.run("folder", path="meetings/Old", state="absent")["folder"] is None


def test_prune_deletes_from_the_inside_out(site, tenant):
    tenant.add_meeting("Board", tenant.add_folder("meetings/Old/Older"))
    kept = tenant.add_folder("meetings/Sales/EMEA")
    config = {"folders": [{"path": "meetings/Sales/EMEA"}], "meetings": []}
    changes = site.run("config", config=config, prune=["folders", "meetings"])["changes"]
    assert {each["name"] for each in changes} == {"meetings/Old", "meetings/Old/Older", "meetings/Old/Older/Board"}
    assert [sco.name for sco in tenant.children("meetings")] == ["Shared Templates", "Sales"]
    assert kept.id in tenant.scos.rows and len(tenant.children("shared-meeting-templates")) == 3


@pytest.mark.parametrize(
    ("meetings", "options"),
    [
        ([], {"prune": ["folders"]}),
        ([{"url_path": "board"}], {"prune": ["folders", "meetings"]}),
        ([{"name": "Board", "folder": "meetings/Old/Older"}], {"prune": ["folders", "meetings"]}),
    ],
    ids=["other kind", "declared by url", "declared by name"],
)
def test_prune_never_takes_what_is_to_stay_along_with_its_folder(site, tenant, meetings, options):
    tenant.add_meeting("Board", tenant.add_folder("meetings/Old/Older"), url_path="board")
    assert "Old/Older" in site.refuse("config", config={"folders": [], "meetings": meetings}, **options)


def test_prune_spares_the_folders_around_what_is_ignored(site, tenant):
    tenant.add_meeting("Board", tenant.add_folder("meetings/Old/Older"))
    empty = {"folders": [], "meetings": []}
    result = site.run("config", config=empty, prune=list(empty), ignore=["*/Board"])
    assert "is spared, as it holds 'Board'" in result["warnings"][0] and site.operations("write") == []


def test_prune_deletes_a_folder_once_its_meeting_has_moved_out(site, tenant):
    meeting = tenant.add_meeting("Board", tenant.add_folder("meetings/Old"), url_path="board")
    config = {"folders": [], "meetings": [{"url_path": "board", "folder": "meetings"}]}
    site.run("config", config=config, prune=["folders"])
    assert [sco for sco in tenant.children("meetings") if sco.name != "Shared Templates"] == [meeting]


def test_prune_spares_what_arrives_in_a_folder_during_the_run(site, tenant):
    folder = tenant.add_folder("meetings/Old")
    site.inject(lambda service, act: tenant.add_meeting("Late", folder) and act(), "sco-update")
    result = site.fail("config", config={"folders": [{"path": "meetings/New"}]}, prune=["folders"])
    assert "still holds 'Late'" in result["msg"] and tenant.sco("meetings/Old/Late")


def test_what_lies_in_a_renamed_folder_is_not_made_again(site, tenant, ada):
    meeting = tenant.add_meeting("Board", tenant.add_folder("meetings/Old"))
    tenant.grant(meeting, ada, "host")
    config = {
        "folders": [{"path": "meetings/New", "previous_name": "Old"}],
        "meetings": [{"name": "Board", "folder": "meetings/New"}],
        "permissions": [{"path": "meetings/New/Board", "grants": [{"user": ada.login, "permission": "host"}]}],
    }
    site.run("config", config=config, prune=list(config))
    assert (site.operations("write"), tenant.sco("meetings/New/Board")) == (["sco-update"], meeting)


def test_two_declared_kinds_cannot_share_a_name(site):
    config = {"folders": [{"path": "meetings/Board/Papers"}], "meetings": [{"name": "board"}]}
    assert "a folder is declared with that name" in site.refuse("config", config=config)


@pytest.fixture
def library(tenant, ada):
    """With an entry on each thing that an export cannot create."""
    content, meeting = tenant.add_content("Slides"), tenant.add_meeting("Board")
    curriculum = tenant.add_sco("courses", "Induction", "curriculum")
    for sco in (
        *(content, tenant.add_course("Safety", source_sco_id=content.id), tenant.add_recording(meeting), meeting),
        *(curriculum, tenant.add_sco(curriculum, "Week 1", "folder"), tenant.add_folder("meetings/Sales")),
    ):
        tenant.grant(sco, ada, "view")
    tenant.add_content("Shown in the room", meeting)


def test_an_export_rebuilds_and_its_prune_spares_what_it_left_out(site, library, start, tmp_path):
    path, empty = tmp_path / "connect.yml", start("connect")
    site.run("export", dest=path)
    exported = [each["path"] for each in yaml.safe_load(path.read_text())["permissions"] if "url_path" not in each]
    assert exported == ["meetings/Board", "meetings/Sales"]
    assert not site.run("config", src=path, prune=EVERY_KIND)["changed"]
    assert "'content/Slides': does not exist" in str(empty.run("config", src=path)["warnings"])
    assert list(empty.tenant.acl[empty.tenant.sco("meetings/Sales").id].values()) == ["view"]


def test_content_and_courses_are_exported_and_audited_on_request(site, tenant, library, tmp_path):
    path, kinds = tmp_path / "connect.yml", [*EVERY_KIND, "contents", "courses"]
    counts = site.run("export", dest=path, kinds=kinds)["counts"]
    assert (counts["contents"], counts["courses"], counts["permissions"]) == (1, 1, 7)
    assert not site.run("config", src=path, prune=kinds)["changed"]
    tenant.grant(tenant.sco("courses/Safety"), tenant.principal("everyone"), "view")
    assert [each["name"] for each in site.run("config", check=True, src=path)["changes"]] == ["courses/Safety"]
