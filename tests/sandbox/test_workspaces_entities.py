"""The Workspaces stand-in knows administrators of every type, managers, and the odd shapes of its replies."""

from __future__ import annotations

import pytest

from sandbox.workspaces.model import Grant
from tests.support.workspaces_wire import ADA, BOB, names, user, workspaces_wire

wire = pytest.fixture(workspaces_wire, name="wire")
both = pytest.mark.parametrize("switch", [False, True])


@pytest.fixture
def room(wire):
    return wire.tenant.add_room("Board")


def entity(key):
    return {"entityType": key[0], "address": key[1]}


def grant(wire, room, who, **more):
    return wire.refusal("/rooms/folders/entity/add", roomId=room.id, roomEntities=[who], newPermissions={}, **more)


def change(wire, room, who, **more):
    entries = [{"permittedEntity": who, "permissions": {}, "isDefault": False, **more}]
    path = "/rooms/entities/permissions/change/bulk"
    return wire.refusal(path, roomId=room.id, permittedEntitiesWithPermissions=entries)


def test_everyone_needs_an_address_and_is_revoked_by_the_one_read(wire, room):
    wire.tenant.everyone_address = "*"
    assert grant(wire, room, {"entityType": "EVERYONE"}) == grant(wire, room, user("a" * 180 + "@example.org")) == 103
    assert grant(wire, room, entity(("EVERYONE", "Everyone"))) is None
    assert list(wire.access(room.root)) == ["Administrators", "*"]
    assert change(wire, room, entity(("EVERYONE", "Everyone")), revokePermissions=True) == 103
    assert change(wire, room, entity(("EVERYONE", "*")), revokePermissions=True) is None
    assert list(wire.access(room.root)) == ["Administrators"]


@both
def test_a_directory_group_administers_and_may_be_missing_from_lists(wire, room, switch):
    wire.tenant.entity_list_has_all_types = wire.tenant.actual_admins_are_expanded = switch
    key = wire.tenant.add_directory_group([ADA])
    assert grant(wire, room, entity(key), role="ADMINS") is None
    assert key[1] in wire.access(room.root)
    assert (key[1] in names(wire.get(f"/rooms/{room.id}/entities"), "address")) is switch
    assert change(wire, room, entity(key), role="VISITORS") == 103
    wire.become(ADA)
    info = wire.post(f"/rooms/{room.id}/info")
    assert (info["accessLevel"], ADA in info["actualAdmins"]) == ("ADMIN", switch)


def test_a_directory_group_may_come_back_inside_a_group(wire, room):
    wire.tenant.directory_groups_become_groups = True
    key = wire.tenant.add_directory_group()
    grant(wire, room, entity(key))
    read = wire.post("/rooms/group/info", roomId=room.id, groupName=key[1])
    assert read["members"]["activeDirectoryGroupsMembersGuids"] == [key[1]]


@both
def test_a_list_may_take_a_grant_which_follows_its_name(wire, room, switch):
    wire.tenant.lists_take_grants = switch
    wire.tenant.add_list("All")
    assert grant(wire, room, entity(("DISTRIBUTION_LIST", "All"))) == (None if switch else 103)
    wire.post("/organizations/distributionLists/All/rename", newName="Staff")
    assert ("Staff" in wire.access(room.root)) is switch


@both
def test_an_edit_may_be_unable_to_make_an_administrator(wire, room, switch):
    wire.tenant.admin_role_is_fixed = switch
    grant(wire, room, user(ADA))
    assert change(wire, room, user(ADA), role="ADMINS") == (103 if switch else None)


@both
def test_a_revoked_user_may_stay_listed(wire, room, switch):
    wire.tenant.revoked_entities_stay_listed = switch
    grant(wire, room, user(ADA))
    change(wire, room, user(ADA), revokePermissions=True)
    assert ADA not in wire.access(room.root)
    assert (ADA in names(wire.get(f"/rooms/{room.id}/entities"), "address")) is switch


def test_a_manager_changes_members_and_nothing_else(wire, room):
    staff = wire.tenant.add_group(room, "Staff", [ADA])
    which, bob = {"roomId": room.id, "groupName": "Staff"}, [{"entity": user(BOB)}]
    wire.become(ADA)
    assert wire.refusal("/rooms/group/members/add", **which, membersList=bob) == 350
    staff.managers.add(("USER", ADA))
    assert wire.refusal("/rooms/group/members/add", **which, managersList=bob) == 350
    wire.post("/rooms/group/members/add", **which, membersList=bob)
    assert ("USER", BOB) in staff.members


@both
def test_namesakes_have_different_creators_and_personal_rooms_are_flagged(wire, switch):
    wire.tenant.admin_list_has_personal_rooms = switch
    wire.tenant.add_room("Mine", administrators=[ADA], creator=ADA)
    wire.post("/rooms/create", name="Mine", administrators=[BOB], personalWorkspace=True)
    listed = wire.get("/rooms/admin/list")["items"]
    found = [(room["creator"]["address"], room["personalWorkspaceFlag"]) for room in listed]
    assert found == [(ADA, False)] + [(wire.tenant.username, True)] * switch


@both
def test_deleting_an_administrator_may_need_a_successor(wire, switch):
    wire.tenant.delete_user_needs_successor = switch
    wire.tenant.add_user(ADA)
    wire.tenant.add_room("Hers", administrators=[ADA])
    assert wire.refusal("/organizations/users/delete", users=[ADA]) == (103 if switch else None)


@pytest.mark.parametrize(("spelling", "off"), [("false", False), ("null", None), ("omitted", "missing")])
def test_every_flag_but_comment_can_be_null(wire, room, spelling, off):
    wire.tenant.false_flags = spelling
    wire.tenant.grant(room.root, ("USER", ADA), Grant(frozenset({"print"})))
    read = wire.access(room.root)[ADA]
    assert [read.get(flag, "missing") for flag in ("print", "edit", "revoked", "comment")] == [True, off, off, False]


def test_pages_and_activity_records_may_be_short(wire, room):
    wire.tenant.short_activity_records = True
    document = wire.tenant.add_document(room, "/plan.txt")
    wire.tenant.add_activity(document, ADA, "VIEWED")
    reply = wire.post("/documents/activityLog", documentGuid=document.guid)
    assert set(reply) == {"total", "items"}
    assert set(reply["items"][0]) == {"email", "activity", "details", "time", "location", "ip", "device"}
    wire.tenant.pages_have_offset = False
    assert "offset" not in wire.post("/rooms/entities", roomId=room.id)
