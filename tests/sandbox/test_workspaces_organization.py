"""The Workspaces stand-in shows the traps of users, lists, tags, watermarks and policies."""

from __future__ import annotations

import pytest

from tests.support.workspaces_wire import ADA, BOB, names, workspaces_wire

LISTS = "/organizations/distributionLists"
WATERMARKS = "/organizations/watermarks"


wire = pytest.fixture(workspaces_wire, name="wire")


def test_the_organization_needs_an_administrator(wire):
    wire.become(ADA)
    assert wire.refusal("/organizations/policy/list") == wire.refusal(f"{LISTS}/add", listName="Staff") == 104
    assert wire.tenant.lists == {}


@pytest.mark.parametrize(("updates", "name"), [(False, "Ada"), (True, "Ada Ray")])
def test_adding_a_user_again_may_change_nothing(wire, updates, name):
    wire.tenant.add_updates_users = updates
    for sent in ("Ada", "Ada Ray"):
        wire.post("/organizations/users/add", users=[{"userEmail": ADA, "userDetails": {"userName": sent}}])
    assert wire.tenant.users[ADA].name == name


@pytest.mark.parametrize(("heir", "outcome"), [(None, (ADA, "permanent")), (BOB, (BOB, None))])
def test_a_deleted_users_files_go_too_without_an_heir(wire, heir, outcome):
    wire.tenant.add_user(ADA, roles=["VISITOR"])
    wire.tenant.add_user(BOB)
    staff = wire.tenant.add_list("Staff", [ADA])
    document = wire.tenant.add_document(wire.tenant.add_room("Board"), "/plan.txt")
    document.sender = ADA
    wire.post("/organizations/users/delete", users=[ADA], targetUser=heir)
    assert ((document.sender, document.deleted), staff.members) == (outcome, {("USER", heir)} if heir else set())
    assert names(wire.post("/organizations/logs/roles/create"), "actionType")[-2:] == [
        "ADD_ORG_ROLE_TO_ENTITY",
        "REMOVE_ORG_ROLE_FROM_ENTITY",
    ]


def test_a_list_name_is_percent_encoded_in_paths(wire):
    path = f"{LISTS}/R%26D%20%2F%20100%25"
    wire.post(f"{LISTS}/add", listName="R&D / 100%", description="Lab", members={"userMembers": [ADA]})
    assert wire.send("GET", f"{LISTS}/R&D / 100%").status_code == 404
    wire.post(f"{path}/members/add", userMembers=[BOB])
    wire.post(f"{path}/members/remove", userMembers=[ADA])
    assert wire.get(path)["userMembers"] == [BOB]
    assert names(wire.post(f"{LISTS}/listByName", listNames=["R&D / 100%", "Missing"]), "description") == ["Lab"]


def test_lists_show_members_only_to_the_misspelt_flag(wire):
    wire.tenant.add_list("Staff", [ADA])
    assert names(wire.post(f"{LISTS}/list", includeMembers=True), "members") == [None]
    assert names(wire.post(f"{LISTS}/list", includeMemebers=True), "members")[0]["userMembers"] == [ADA]


def test_a_list_is_renamed_and_deleted_inside_others_too(wire):
    wire.tenant.add_list("Staff")
    wire.post(f"{LISTS}/add", listName="All", members={"distributionListMembers": ["Staff"]})
    assert wire.refusal(f"{LISTS}/add", listName="All") == wire.refusal(f"{LISTS}/Staff/rename", newName="All") == 103
    wire.post(f"{LISTS}/Staff/rename", newName="Crew")
    assert wire.get(f"{LISTS}/All")["distributionListMembers"] == ["Crew"]
    assert [wire.refusal(f"{LISTS}/delete", listNames=[name]) for name in ("Staff", "Crew")] == [103, None]
    assert wire.tenant.lists["All"].members == set()


def test_a_tag_keeps_its_type_and_spells_it_differently(wire):
    wire.post("/organizations/tags/add", tagName="Year", tagType="NUMBER")
    assert wire.refusal("/organizations/tags/add", tagName="Year", tagType="DATE") == 103
    wire.post("/organizations/tags/edit", currentName="Year", newName="Term", tagType="DATE")
    assert wire.get("/organizations/tags")["items"] == [{"tagName": "Term", "tagType": "Number"}]
    wire.post("/organizations/tags/delete", tagNames=["Term"])
    assert wire.tenant.tags == {}


def test_a_watermark_is_read_and_written_in_different_words(wire):
    line = {"contentType": "TEXT", "content": "Secret"}
    assert wire.refusal(f"{WATERMARKS}/add", position="TOP") == 103
    assert wire.refusal(f"{WATERMARKS}/edit", watermarkPosition="TOP") == 103
    wire.post(f"{WATERMARKS}/add", watermarkPosition="TOP", color="RED")
    assert wire.refusal(f"{WATERMARKS}/add", watermarkPosition="TOP") == 103
    wire.post(f"{WATERMARKS}/edit", watermarkPosition="TOP", line1=line, line2={"contentType": "VIEWER_EMAIL"})
    wire.tenant.add_watermark("BOTTOM")
    (mark,) = wire.post(f"{WATERMARKS}/list", watermarkPositions=["TOP", "MIDDLE"])["items"]
    assert (mark["position"], mark["color"]) == ("TOP", "GRAY")
    assert mark["contents"] == [{"type": "TEXT", "text": "Secret"}, {"type": "VIEWER_EMAIL"}]
    wire.post(f"{WATERMARKS}/delete", watermarkPositions=["TOP"])
    assert list(wire.tenant.watermarks) == ["BOTTOM"]


@pytest.mark.parametrize("area", ["rooms", "documents"])
def test_a_file_policy_resets_what_is_omitted(wire, area):
    path = f"/organizations/{area}/policies"
    before = wire.get(f"{path}/list")
    wire.post(f"{path}/edit", disableCurtain=True)
    wire.post(f"{path}/edit", allowPrintingToPdf=True)
    assert wire.get(f"{path}/list") == before | {"allowPrintingToPdf": True} != before
    assert wire.refusal(f"{path}/edit", supportedTypes=[1]) == 103


def test_the_general_policy_merges_and_cannot_be_echoed(wire):
    before = wire.post("/organizations/policy/list")
    assert wire.refusal("/organizations/policy/edit", **before) == 103
    wire.post("/organizations/policy/edit", licenseHoursValid=8)
    after = wire.post("/organizations/policy/edit", enableComments=False)
    assert after == before | {"licenseHoursValid": 8, "enableComments": False}
