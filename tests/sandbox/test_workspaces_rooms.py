"""The Workspaces stand-in shows the traps of rooms, their entities and their groups."""

from __future__ import annotations

import pytest

from sandbox.workspaces.model import Grant
from tests.support.workspaces_wire import ADA, BOB, group, names, user, workspaces_wire

AUDITORS = ("GROUP", "Auditors")


wire = pytest.fixture(workspaces_wire, name="wire")


@pytest.fixture
def room(wire):
    return wire.tenant.add_room("Board", "Papers")


@pytest.fixture
def base(room):
    return f"/rooms/{room.id}"


@pytest.fixture
def auditors(wire, room):
    return wire.tenant.add_group(room, "Auditors", [ADA], Grant(frozenset({"print", "copy"}), is_default=True))


def read_auditors(wire, room):
    return wire.post("/rooms/group/info", roomId=room.id, groupName="Auditors")


def test_a_room_is_visible_only_to_its_members_and_the_admin_list(wire):
    room = wire.post("/rooms/create", name="Board", administrators=[ADA], forcePin=True)
    assert names(wire.get("/rooms")) == names(wire.post("/rooms/list")) == []
    assert names(wire.get("/rooms/admin/list")) == names(wire.post("/rooms/list", isAdminMode=True)) == ["Board"]
    assert wire.refusal(f"/rooms/{room['id']}/info") == wire.refusal(f"/rooms/{room['id']}/documents/list") == 104
    details = wire.post(f"/rooms/admin/{room['uuid']}/info")
    assert (details["actualAdmins"], details["forcePin"]) == ([ADA], True)
    wire.become(ADA)
    assert names(wire.get("/rooms"), "accessLevel") == ["ADMIN"]
    assert wire.get_refusal("/rooms/admin/list") == wire.refusal("/rooms/create", name="B", administrators=[ADA]) == 104


def test_a_visitor_changes_nothing(wire, room, base, auditors):
    wire.become(ADA)
    assert wire.post(f"{base}/info")["accessLevel"] == "VIEWER"
    assert wire.refusal(f"{base}/edit", name="Mine") == wire.refusal("/rooms/delete", roomId=room.id) == 350
    assert wire.refusal(f"{base}/documents/create") == 104


@pytest.mark.parametrize(
    "mistake",
    [{"administrators": ADA}, {"administrators": []}, {"name": " "}, {"description": "x" * 201}, {"forcePin": "Yes"}],
)
def test_a_bad_room_is_not_created(wire, mistake):
    assert wire.refusal("/rooms/create", **{"name": "Board", "administrators": [ADA], **mistake}) == 103
    assert wire.tenant.rooms == {}


def test_a_room_id_is_read_as_a_string_and_written_as_an_integer(wire, room):
    (listed,) = wire.get("/rooms")["items"]
    assert listed["id"] == str(room.id)
    for wrong in ({"roomId": listed["id"]}, {"roomGuid": listed["id"]}, {"roomId": room.id, "roomGuid": room.uuid}, {}):
        assert wire.refusal("/rooms/entities", **wrong) == 103
    assert wire.post("/rooms/entities", roomId=room.id) == wire.post("/rooms/entities", roomGuid=listed["uuid"])


def test_a_taken_room_name(wire, room):
    def create(name, **more):
        return wire.refusal("/rooms/create", name=name, administrators=[ADA], **more)

    assert [create("Board"), create("Board", renameIfExists=True), create("board")] == [103, None, None]
    wire.tenant.names_ignore_case = True
    assert create("BOARD") == 103
    wire.tenant.duplicate_room_names = True
    assert create("Board") is None
    assert names(wire.get("/rooms/admin/list")) == ["Board", "Board (1)", "board", "Board"]


@pytest.mark.parametrize(("clears", "description"), [(True, None), (False, "Papers")])
def test_an_edit_may_clear_an_omitted_description(wire, base, clears, description):
    wire.tenant.omitted_description_clears = clears
    edited = wire.post(f"{base}/edit", name="Council", logAccessActionsToFiles="YES", forcePin=True)
    assert (edited.get("description"), edited["logAccessActionsToFiles"], edited["forcePin"]) == (
        description,
        True,
        False,
    )
    assert str(wire.tenant.room("Council").id) == edited["id"]


def test_the_recycle_bin(wire, room, base):
    wire.post("/rooms/delete", roomGuid=room.uuid)
    assert wire.refusal(f"{base}/info") == 351
    assert "deleteDate" in wire.post(f"{base}/info?fetchEvenIfDeleted=true")
    assert names(wire.post("/rooms/recycleBin/rooms/list")) == ["Board"]
    wire.tenant.recycled_hold_names = True
    assert wire.refusal("/rooms/create", name="Board", administrators=[ADA]) == 103
    wire.post("/rooms/recycleBin/rooms/restore", workspaceGuidsToRestore=[room.uuid])
    assert names(wire.get("/rooms")) == ["Board"]
    wire.post(f"{base}/delete", isPermanent=True)
    assert wire.refusal("/rooms/recycleBin/rooms/restore", workspaceGuidsToRestore=[room.uuid]) == 351


def test_a_failed_delete_is_an_http_200(wire):
    response = wire.send("POST", "/rooms/delete", json={"roomId": 404})
    assert (response.status_code, response.json()["fullSuccess"], response.json()["success"]) == (200, False, "NONE")


def test_a_group_reads_back_in_another_spelling(wire, room, base):
    flags = {"download": True, "copy": True, "comment": True, "defaultExpirationDays": 7}
    reply = wire.post(f"{base}/entities/add", permittedEntity=group("Auditors"), newPermissions=flags, role="Own role")
    assert reply == b"OK"
    read = wire.get(f"{base}/groups")["items"][1]
    assert {name for name in read if read[name] is True} == {"permissionDownloadProtected", "permissionCopyPaste"}
    assert (read["name"], read["role"], read["expirationDays"]) == ("Auditors", "Own role", 7)
    assert read["address"] != "Auditors"
    assert wire.refusal(f"{base}/entities/add", permittedEntity=group("Auditors"), newPermissions={}) == 103
    root = wire.post("/rooms/permissionDetails/list/folder", roomId=room.id, folderPathOrId={"path": "/"})
    assert root["entitiesInFolder"][1]["permissions"]["comment"] is True


def test_permissions_sit_beside_the_entity_and_are_booleans(wire, base):
    nested = {**group("Auditors"), "role": "VISITORS", "newPermissions": {"print": True}}
    assert wire.refusal(f"{base}/entities/add", permittedEntity=nested) == 103
    assert wire.refusal(f"{base}/entities/add", permittedEntity=group("A"), newPermissions={"print": "Yes"}) == 103
    assert names(wire.get(f"{base}/entities")) == ["Administrators"]


def test_a_change_clears_omitted_flags(wire, room, base, auditors):
    document = wire.tenant.add_document(room, "/a/plan.txt")
    change = {"permittedEntity": group("Auditors"), "newPermissions": {"edit": True}, "isDefaultEntity": False}
    wire.post(f"{base}/entities/permissions/change", **change)
    assert room.root.grants[AUDITORS] == Grant(frozenset({"edit"}), is_default=True)
    assert document.grants[AUDITORS].flags == {"edit"}


@pytest.mark.parametrize(("is_default", "date"), [(True, None), (False, "2027-03-01T16:59:59-0700")])
def test_a_date_is_shifted_or_for_a_default_entity_dropped(wire, room, base, is_default, date):
    entity = {"permittedEntity": group("Auditors"), "isDefaultEntity": is_default}
    wire.post(f"{base}/entities/add", **entity, newPermissions={"expirationDate": "2027-03-01T23:59:59+00:00"})
    assert read_auditors(wire, room).get("expirationDate") == date


def test_a_forbidden_flag_is_dropped_in_silence(wire, room, base):
    wire.tenant.forbidden_flags = {"print"}
    wire.post(f"{base}/entities/add", permittedEntity=group("Auditors"), newPermissions={"print": True, "edit": True})
    assert room.root.grants[AUDITORS].flags == {"edit"}


def test_entities_are_paged_and_omit_what_they_lack(wire, room, auditors):
    for number in range(30):
        wire.tenant.grant(room.root, ("USER", f"u{number:02}@example.org"), Grant())
    assert len(wire.post("/rooms/entities", roomId=room.id)["items"]) == 25
    assert "members" not in wire.post("/rooms/entities", roomId=room.id)["items"][1]
    first = wire.post("/rooms/entities", roomId=room.id, fetchMembers=True, pagination={"pageSize": 3})
    assert (first["total"], names(first)) == (32, ["Administrators", "Auditors", None])
    assert first["items"][1]["members"]["userMembers"] == [ADA]
    assert "members" not in first["items"][2]


@pytest.mark.parametrize(("more", "mails"), [({}, [BOB]), ({"isSendEmail": False}, [BOB]), ({"isSendMail": False}, [])])
def test_new_members_get_mail_unless_told(wire, room, auditors, more, mails):
    newcomers = [{"entity": user(BOB.upper())}]
    wire.post("/rooms/group/members/add", roomId=room.id, groupName="Auditors", membersList=newcomers, **more)
    assert read_auditors(wire, room)["members"]["userMembers"] == [ADA, BOB]
    assert wire.tenant.mails == mails


def test_members_are_added_as_entities_and_removed_as_strings(wire, room, auditors):
    which = {"roomId": room.id, "groupName": "Auditors"}
    assert wire.refusal("/rooms/group/members/add", **which, membersList=[BOB]) == 103
    assert wire.refusal("/rooms/group/members/remove", **which, members={"userMembers": [user(ADA)]}) == 103
    reply = wire.send("POST", "/rooms/group/members/remove", json={**which, "members": {"userMembers": [ADA, BOB]}})
    assert (reply.json()["success"], reply.json()["problematicItems"][0]["itemId"]) == ("PARTIAL", BOB)
    assert auditors.members == set()


def test_managers_show_only_on_the_single_group(wire, room, auditors):
    which = {"roomId": room.id, "groupName": "Auditors"}
    wire.post("/rooms/group/managers/edit", **which, users=[ADA], manager=True)
    assert read_auditors(wire, room)["managers"]["userMembers"] == [ADA]
    assert "managers" not in wire.post("/rooms/entities", roomId=room.id, fetchMembers=True)["items"][1]
    wire.post("/rooms/group/managers/edit", **which, users=[ADA], manager=False)
    assert auditors.managers == set()


def test_a_group_is_renamed_and_removed_throughout_its_room(wire, room, base, auditors):
    document = wire.tenant.add_document(room, "/plan.txt")
    wire.post("/rooms/group/modify", roomId=room.id, groupName="Auditors", newName="Checkers")
    assert room.entities["GROUP", "Checkers"] is auditors
    assert ("GROUP", "Checkers") in document.grants
    wire.post(f"{base}/entities/delete", entities=[group("Checkers")])
    assert list(room.entities) == list(document.grants) == [("GROUP", "Administrators")]


def test_a_user_leaves_groups_only_when_removed_from_the_entire_room(wire, room, base, auditors):
    joins = [{"permittedEntity": user(BOB), "group": group("Auditors")}, {"permittedEntity": user(BOB)}]
    assert wire.refusal(f"{base}/members/add", newMembers=joins[0]) == 103
    wire.post(f"{base}/members/add", newMembers=joins, usersRole="CONTRIBUTORS")
    assert room.root.grants["USER", BOB].role == "CONTRIBUTORS"
    wire.post(f"{base}/entities/delete", entities=[user(BOB)])
    assert (("USER", BOB) in room.entities, ("USER", BOB) in auditors.members) == (False, True)
    wire.post(f"{base}/entities/delete", entities=[user(BOB)], deleteUsersFromEntireWorkspace=True)
    assert auditors.members == {("USER", ADA)}


def test_a_room_keeps_an_administrator(wire, room, base):
    which, me = {"roomId": room.id, "groupName": "Administrators"}, [wire.tenant.username]
    assert wire.refusal(f"{base}/entities/delete", entities=[group("Administrators")]) == 103
    assert wire.refusal("/rooms/group/modify", **which, newName="Chiefs") == 103
    assert wire.refusal("/rooms/group/members/remove", **which, members={"userMembers": me}) == 103
    assert wire.post(f"{base}/info")["actualAdmins"] == me
