"""What an audit and a plan must say, on a tenant that people also change in the console."""

from __future__ import annotations

import pytest
import yaml

from sandbox.wire import Reply

SPRING = {"kind": "campaign", "name": "Spring"}


@pytest.fixture
def export(site, tmp_path):
    def export():
        site.run("export", dest=tmp_path / "all.yml")
        return tmp_path / "all.yml"

    return export


@pytest.mark.parametrize("renamed_keys", [{}, {"User_Name": "Login"}])
def test_a_new_member_is_drift_that_cannot_be_corrected(site, export, renamed_keys):
    project = site.tenant.add_project("locals", "Spring", members={"ada"})
    site.tenant.renamed_keys = renamed_keys
    src = export()
    project.members.add("eve")
    (change,) = site.run("config", check=True, src=src)["changes"]
    (effect,) = change["effects"]
    assert effect["type"] == "loss" and "eve" in effect["who"][0]
    assert "cannot change members" in site.refuse("config", src=src)


def test_members_that_may_not_be_read_fail_only_a_task_that_declares_them(site, tmp_path):
    site.tenant.add_project("locals", "Spring", members={"ada"})
    site.tenant.account.denied = {"list_members"}
    assert site.run("project", description="New", **SPRING)["project"]["members"] is None
    assert "members is left out" in site.run("export", dest=tmp_path / "all.yml")["warnings"][0]
    assert "members cannot be read" in site.refuse("project", members=[], **SPRING)


def test_members_are_refused_where_they_could_not_be_kept(site):
    assert "in the console" in site.refuse("project", template="On-demand Campaign", members=["ada"], **SPRING)
    assert "advanced list" in site.refuse("project", kind="advanced_list", name="Spring", members=[])


def test_an_unmanaged_project_shows_its_members(site):
    site.tenant.add_project("locals", "Spring", members={"eve"})
    (unmanaged,) = site.run("config", check=True, config={"projects": []})["unmanaged"]
    assert "eve" in repr(unmanaged)


@pytest.mark.parametrize("status", ["Canceled", "Finished"])
def test_an_ended_project_declared_present_is_named(site, status):
    site.tenant.add_project("locals", "Spring", status=status)
    (warning,) = site.run("project", template="On-demand Campaign", **SPRING)["warnings"]
    assert f"'campaign/Spring': is {status.lower()}" in warning and site.operations("write") == []
    assert "warnings" not in site.run("project", status=status, **SPRING)


def test_namesakes_are_exported_with_their_ids_and_audited_each(site, export):
    first, second = (site.tenant.add_project("locals", "Spring") for _each in range(2))
    src = export()
    assert [each["id"] for each in yaml.safe_load(src.read_text())["projects"]] == [str(first.id), str(second.id)]
    second.description = "Edited"
    assert site.run("config", src=src)["counts"]["update"] == 1
    assert (first.description, second.description) == ("", "")


def test_the_attachment_of_an_ambiguous_project_stops_no_other_entry(site):
    for _each in range(2):
        site.tenant.add_attachment(site.tenant.add_project("locals", "Spring"), "a.txt")
    attachment = {"kind": "campaign", "project": "Spring", "name": "a.txt", "state": "absent"}
    config = {"folders": [{"kind": "form", "path": "New"}], "attachments": [attachment]}
    result = site.fail("config", check=True, config=config)
    assert [each["name"] for each in result["changes"]] == ["form/New"] and len(result["uncompared"]) == 1
    assert not site.run("config", config={"attachments": []}, prune=["attachments"])["changed"]


def test_a_renamed_template_is_no_drift_and_holds_nothing_back(site, export):
    project = site.tenant.add_project("locals", "Spring")
    src = export()
    project.template.name, project.description = "Campaign 2027", "Edited"
    assert "'Campaign 2027'" in site.run("config", src=src)["warnings"][0]
    assert project.description == ""


def test_a_near_twin_is_pointed_out_before_a_permanent_copy(site, export):
    project = site.tenant.add_project("locals", "Spring-2027", description="For the north")
    new = {"kind": "campaign", "name": "Spring 2027", "template": "On-demand Campaign"}
    assert "'campaign/Spring-2027'" in site.run("project", check=True, **new)["warnings"][0]
    src = export()
    project.name = "Easter"
    assert "'campaign/Easter'" in site.run("config", check=True, src=src)["warnings"][0]


def test_a_pasted_invisible_character_makes_no_second_project(site):
    site.tenant.add_project("locals", "\u200bSpring")
    assert not site.run("project", template="On-demand Campaign", **SPRING)["changed"]


def test_the_plan_shows_the_way_to_a_status(site):
    site.tenant.add_project("locals", "Spring")
    (change,) = site.run("project", check=True, status="finished", **SPRING)["changes"]
    notes = [effect["what"] for effect in change["effects"]]
    assert "is in progress for a moment: start and then finish" in notes and "stays finished for good" in notes


def test_a_forced_deletion_names_all_that_is_inside(site):
    inner = site.tenant.add_folder("template", "Inner", parent=site.tenant.add_folder("template", "Outer"))
    site.tenant.template("Simple List").folder_id = inner.id
    config = {"folders": [{"kind": "template", "path": "Outer", "state": "absent", "force": True}]}
    assert "template/Outer/Inner/Simple List" in repr(site.run("config", check=True, config=config)["changes"])
    assert "Simple List" in site.refuse("config", config=config, protect=["*/Simple List"])


def test_a_row_without_a_name_is_left_out_and_the_rest_goes_on(site, tmp_path):
    rows = [{"Folder_ID": 1, "Folder_Name": "Sound", "Parent_Folder_ID": 0}, {"Folder_ID": 2, "Folder_Name": None}]
    site.inject(lambda service, act: Reply.json(rows), operation="list_folders", times=99)
    result = site.run("export", dest=tmp_path / "all.yml")
    assert [each["name"] for each in result["left_out"]] == ["form/(id 2)", "template/(id 2)"]
    assert result["counts"]["folders"] == 2


def test_an_update_keeps_the_dates(site):
    project = site.tenant.add_project("locals", "Spring", start_date="03/01/2027", end_date="04/01/2027")
    site.run("project", description="New", **SPRING)
    assert (project.description, project.start_date, project.end_date) == ("New", "03/01/2027", "04/01/2027")


def test_requests_never_overlap_and_none_is_refused_for_its_token(start, tmp_path):
    site = start("collaborate", latency=0.002)
    for number in range(4):
        site.tenant.add_project("locals", f"Spring {number}")
    site.run("export", dest=tmp_path / "all.yml", concurrency=8)
    assert site.server.most_under_way == 1 and len(site.operations("login")) == len(site.operations("read"))
