"""How far each write of the Workspaces stand-in reaches, under both readings of what no source settles."""

from __future__ import annotations

import pytest

from sandbox.workspaces.model import Grant
from tests.support.workspaces_wire import ADA, BOB, group, user, workspaces_wire

STAFF = ("GROUP", "Staff")
HEIRS = {"/", "/open", "/open/heir.txt"}
OWN = {"/open/own.txt", "/own", "/own/inner.txt"}
FILES = {"/open/heir.txt", "/open/own.txt", "/own/inner.txt"}

wire = pytest.fixture(workspaces_wire, name="wire")
both = pytest.mark.parametrize("switch", [False, True])


@pytest.fixture
def room(wire):
    """Staff may print everything. The folder and the file called `own` have access of their own."""
    tenant = wire.tenant
    room = tenant.add_room("Board")
    tenant.add_group(room, "Staff", grant=Grant(frozenset({"print"}), is_default=True))
    for path in sorted(FILES):
        tenant.add_document(room, path)
    for item in (room.root.folders["own"], room.root.folders["open"].documents["own.txt"]):
        tenant.grant(item, ("USER", BOB), Grant())
    return room


def holders(wire, room, name, flag=None):
    """The paths whose access read lists the entity; with a flag, only those where it is on."""
    found = set()
    for item in [room.root, *room.root.descendants()]:
        entry = wire.access(item).get(name)
        if entry and not entry["revoked"] and (not flag or entry[flag]):
            found.add(item.path)
    return found


def inheriting(wire, room):
    listed = wire.post(f"/rooms/{room.id}/documents/list", filterScope="ENTIRE_ROOM")["items"]
    return {item["name"] for item in listed if item.get("isPermsInherited") or item.get("inheritsPerms")}


def grant(wire, room, path="/", **more):
    body = {"roomEntities": [user(ADA)], "newPermissions": {}, "folderPathOrId": {"path": path}}
    wire.post("/rooms/folders/entity/add", roomId=room.id, **body, **more)


def change(wire, room, path="/", force=False, **entry):
    entry = {"permittedEntity": group("Staff"), "permissions": {"print": True}, "isDefault": True, **entry}
    body = {"folderPathsOrIds": [{"path": path}], "permittedEntitiesWithPermissions": [entry]}
    wire.post("/rooms/entities/permissions/change/bulk", roomId=room.id, forceInheritanceOnDescendants=force, **body)


def submit(wire, room, **more):
    base = f"/rooms/{room.id}"
    return wire.post(f"{base}/documents/submit", documentGuids=[wire.ready_file(base)], **more)["items"][0]


def test_a_grant_reaches_the_heirs_which_go_on_inheriting(wire, room):
    grant(wire, room)
    assert holders(wire, room, ADA) == HEIRS
    assert inheriting(wire, room) == {"open", "heir.txt", "inner.txt"}


@both
def test_a_grant_on_all_sub_items_opens_what_was_closed(wire, room, switch):
    wire.tenant.all_sub_items_restores_inheritance = switch
    grant(wire, room, includeAllSubItems=True)
    assert holders(wire, room, ADA) == HEIRS | OWN
    assert holders(wire, room, BOB) == (set() if switch else OWN)


def test_a_change_reaches_the_heirs_and_when_forced_resets_the_rest(wire, room):
    change(wire, room, permissions={"edit": True})
    assert (holders(wire, room, "Staff", "edit"), holders(wire, room, BOB)) == (HEIRS, OWN)
    change(wire, room, permissions={"copy": True}, force=True)
    assert (holders(wire, room, "Staff", "copy"), holders(wire, room, BOB)) == (HEIRS | OWN, set())
    assert len(inheriting(wire, room)) == 5


@both
def test_a_revocation_reaches_existing_files(wire, room, switch):
    wire.tenant.revoke_reaches_own_access = switch
    change(wire, room, revokePermissions=True, isDefault=False)
    assert holders(wire, room, "Staff") == (set() if switch else OWN)


@both
def test_a_revocation_that_stays_default_may_spare_files_to_come(wire, room, switch):
    wire.tenant.revoke_keeps_default_entry = switch
    change(wire, room, revokePermissions=True)
    submit(wire, room)
    assert holders(wire, room, "Staff") - OWN == ({"/", "/open", "/plan.txt"} if switch else set())


@both
def test_the_entity_routes_may_leave_files_alone(wire, room, switch):
    wire.tenant.room_entity_writes_reach_files = switch
    base, edit = f"/rooms/{room.id}/entities", {"newPermissions": {"edit": True}}
    wire.post(f"{base}/add", permittedEntity=user(ADA), **edit)
    wire.post(f"{base}/permissions/change", permittedEntity=group("Staff"), **edit)
    assert holders(wire, room, ADA) == holders(wire, room, "Staff", "edit") == (HEIRS if switch else HEIRS - FILES)


@both
def test_applying_to_existing_files_changes_only_those_that_list_the_entity(wire, room, switch):
    wire.tenant.apply_to_existing_reaches_own_access = switch
    wire.tenant.revoke(room.root.folders["own"], STAFF)
    body = {"permittedEntity": group("Staff"), "newPermissions": {"edit": True}, "applyToExistingDocs": True}
    wire.post(f"/rooms/{room.id}/entities/permissions/change", **body)
    assert holders(wire, room, "Staff", "edit") == HEIRS | ({"/open/own.txt"} if switch else set())


def test_adding_to_all_documents_opens_every_file_and_no_closed_folder(wire, room):
    wire.post(f"/rooms/{room.id}/entities/add", permittedEntity=user(ADA), newPermissions={}, addEntityToAllDocs=True)
    assert holders(wire, room, ADA) == HEIRS | FILES
    assert inheriting(wire, room) == {"open", "heir.txt", "inner.txt"}


@both
def test_a_removed_user_leaves_the_heirs_or_the_entire_room(wire, room, switch):
    grant(wire, room, includeAllSubItems=True)
    wire.post(f"/rooms/{room.id}/entities/delete", entities=[user(ADA)], deleteUsersFromEntireWorkspace=switch)
    assert holders(wire, room, ADA) == (set() if switch else OWN)


@both
def test_a_write_that_changes_nothing_may_break_inheritance(wire, room, switch):
    wire.tenant.unchanged_write_breaks_inheritance = switch
    change(wire, room, "/open")
    assert ("open" in inheriting(wire, room)) is not switch


@both
def test_equal_lists_may_restore_inheritance(wire, room, switch):
    wire.tenant.equal_lists_restore_inheritance = switch
    change(wire, room, "/own", permittedEntity=user(BOB), revokePermissions=True, isDefault=False)
    assert ("own" in inheriting(wire, room)) is switch


@both
def test_a_moved_heir_may_take_the_list_of_its_new_parent(wire, room, switch):
    wire.tenant.moved_item_follows_new_parent = switch
    wire.post(f"/rooms/{room.id}/folders/move", currentPath="/open", newPath="/own")
    assert ({"/own/open", "/own/open/heir.txt"} <= holders(wire, room, BOB)) is switch
    assert ("open" in inheriting(wire, room)) is switch


@pytest.mark.parametrize(
    ("more", "inherits"),
    [({}, True), ({"sendToDefaultEntities": False}, False), ({"recipients": {"users": [BOB]}}, False)],
)
def test_a_new_file_gets_default_entries_and_inherits_unless_told(wire, room, more, inherits):
    grant(wire, room, isDefaultEntity=False)
    assert submit(wire, room, **more)["inheritsPerms"] is inherits
    assert holders(wire, room, ADA) == HEIRS


def test_an_heir_may_show_a_write_late(wire, room):
    wire.tenant.heir_stale_reads = 1
    grant(wire, room)
    assert [holders(wire, room, ADA), holders(wire, room, ADA)] == [HEIRS - FILES, HEIRS]


def test_reads_may_omit_inherited_entries_marks_and_entries_that_are_not_default(wire, room):
    wire.tenant.heirs_list_inherited_entries = wire.tenant.inheritance_marks = False
    assert holders(wire, room, "Staff") == {"/", "/own", "/open/own.txt"}
    assert inheriting(wire, room) == set()
    wire.tenant.folders_list_non_default_entries = False
    assert holders(wire, room, BOB) == {"/open/own.txt"}


@both
def test_a_revoked_user_may_be_barred_from_a_file_for_good(wire, room, switch):
    wire.tenant.revoked_can_be_granted_again = switch
    base = f"/rooms/{room.id}/documents/permissions"
    which = {"documentGuids": [room.root.folders["open"].documents["own.txt"].guid], "permittedEntities": [user(BOB)]}
    wire.post(f"{base}/revoke", **which)
    assert wire.refusal(f"{base}/add", **which, permissionSet={}) == (None if switch else 103)
