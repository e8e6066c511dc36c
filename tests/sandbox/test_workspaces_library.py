"""The Workspaces stand-in shows the traps of folders, files and the access to both."""

from __future__ import annotations

import pytest

from sandbox.workspaces.model import Grant
from tests.support.workspaces_wire import ADA, group, names, user, workspaces_wire

wire = pytest.fixture(workspaces_wire, name="wire")


@pytest.fixture
def room(wire):
    return wire.tenant.add_room("Board", "Papers")


@pytest.fixture
def base(room):
    return f"/rooms/{room.id}"


@pytest.fixture
def plan(wire, room):
    return wire.tenant.add_document(room, "/a/b/plan.txt", b"plan")


def folder_access(wire, room, path):
    reply = wire.post("/rooms/permissionDetails/list/folder", roomId=room.id, folderPathOrId={"path": path})
    return reply["arePermsInherited"], {
        entry["permittedEntity"]["address"]: entry for entry in reply["entitiesInFolder"]
    }


def switched_on(entry):
    return {flag for flag, value in entry["permissions"].items() if value is True} - {"neverExpires"}


def test_folders_are_created_one_level_at_a_time(wire, room, base):
    assert wire.refusal("/rooms/folders/create", roomId=room.id, name="a/b") == 103
    top = wire.post("/rooms/folders/create", roomId=room.id, name="a", parentId=0)
    wire.post("/rooms/folders/create", roomId=room.id, name="b", parentGuid=top["uuid"])
    assert wire.refusal("/rooms/folders/create", roomId=room.id, name="b", parentId=top["id"]) == 366
    tree = wire.get(f"{base}/folders")
    assert "_root" in tree["name"]
    assert tree["subFolders"][0]["subFolders"][0]["fullPath"] == "/a/b"
    wire.tenant.tree_depth = 1
    (cut,) = wire.get(f"{base}/folders")["subFolders"]
    assert (cut["hasSubfolders"], "subFolders" in cut) == (True, False)


def test_folder_info_has_its_own_shape(wire, room, plan):
    info = wire.post("/rooms/folders/info/list", roomId=room.id, path="/a")
    assert (info["totalCount"], info["totalFilesSize"], info["isPermissionsInherited"]) == (1, 0, True)
    wire.tenant.folder_size_in_megabytes = False
    assert wire.post("/rooms/folders/info/list", roomId=room.id, path="/a")["totalFilesSize"] == 4
    assert not {"parentGuid", "isPermsInherited", "items"} & set(info)
    assert wire.refusal("/rooms/folders/info/list", roomId=room.id, path="\\a\\b") == 354
    assert wire.refusal("/rooms/folders/info/list", roomId=wire.tenant.add_room("B").id, folderId=info["id"]) == 354


def test_a_folder_is_renamed_moved_and_deleted_with_its_contents(wire, room, base, plan):
    other = wire.tenant.add_folder(room, "/other")
    wire.post(f"{base}/folders/rename", path="/a/b", newFolderName="c")
    assert wire.refusal(f"{base}/folders/move", currentPath="/a", newPath="/a/c") == 103
    wire.post(f"{base}/folders/move", currentPath="/a/c", newPath="/")
    wire.post("/rooms/folders/move", roomId=room.id, folderGuid=plan.parent.uuid, parentGuid=other.uuid)
    assert wire.get(f"/documents/{plan.guid}")["folder"] == "/other/c"
    assert (room.root.folders["a"].file_count, other.file_count) == (0, 1)
    assert wire.refusal(f"{base}/folders/delete", path="/") == 103
    wire.post(f"{base}/folders/delete", path="/other")
    assert (plan.deleted, room.root.file_count) == ("recycled", 0)


def test_a_folder_grant_ends_inheritance_until_it_is_forced(wire, room, plan):
    grant = {"roomEntities": [user(ADA)], "newPermissions": {"print": True}, "role": "CONTRIBUTORS"}
    wire.post("/rooms/folders/entity/add", roomId=room.id, folderPathOrId={"path": "/a"}, **grant)
    assert [folder_access(wire, room, path)[0] for path in ("/a", "/a/b")] == [False, True]
    assert switched_on(folder_access(wire, room, "/a/b")[1][ADA]) == {"print"}
    assert plan.grants["USER", ADA].flags == {"print"}
    wire.post("/rooms/folders/entity/add", roomId=room.id, **grant)
    change = [{"permittedEntity": user(ADA), "permissions": {}, "isDefault": False}]
    forced = {"permittedEntitiesWithPermissions": change, "forceInheritanceOnDescendants": True}
    wire.post("/rooms/entities/permissions/change/bulk", roomId=room.id, **forced)
    assert folder_access(wire, room, "/a")[0] is True
    assert wire.tenant.mails == []


def test_a_folder_grant_is_changed_and_revoked(wire, room, plan):
    def change(**fields):
        entries = [{"permittedEntity": user(ADA), **fields}]
        body = {"folderPathsOrIds": [{"path": "/a/b"}], "permittedEntitiesWithPermissions": entries}
        return wire.refusal("/rooms/entities/permissions/change/bulk", roomId=room.id, **body)

    wire.tenant.grant(plan.parent, ("USER", ADA), Grant(frozenset({"print"}), "CONTRIBUTORS"))
    assert change(permissions={}) == change(isDefault=False, revokePermissions=True) == 103
    assert change(permissions={"edit": True}, isDefault=False) is None
    entry = folder_access(wire, room, "/a/b")[1][ADA]
    assert (switched_on(entry), entry["folderRole"]) == ({"edit"}, "CONTRIBUTORS")
    assert change(permissions={}, isDefault=False, revokePermissions=True) is None
    assert ADA not in folder_access(wire, room, "/a/b")[1]


def test_an_unknown_group_gets_no_access(wire, room):
    assert (
        wire.refusal("/rooms/folders/entity/add", roomId=room.id, roomEntities=[group("X")], newPermissions={}) == 103
    )
    assert ("GROUP", "X") not in room.entities


def test_pages_start_at_zero_hold_25_and_are_capped(wire, room, base, plan):
    for number in range(30):
        wire.tenant.add_document(room, f"/{number:02}.txt")
    listing = f"{base}/documents/list"
    assert names(wire.post(listing), "objType") == ["FOLDER"] + ["DOCUMENT"] * 24
    assert names(wire.post(listing, folders=False, pageNumber=1)) == [f"{number}.txt" for number in range(25, 30)]
    wire.tenant.max_page_size = 2
    last = wire.post(listing, folders=False, filterScope="ENTIRE_ROOM", documentOrder="SIZE", pageSize=100)
    assert (last["total"], names(last)) == (31, ["plan.txt", "00.txt"])


def test_a_file_is_found_renamed_and_moved(wire, room, base, plan):
    find = f"{base}/documents/list/guid"
    assert wire.post(find, folderPath="/a/b", documentName="plan.txt") == {"guid": plan.guid}
    assert [wire.refusal(find, folderPath=path, documentName="plan.txt") for path in ("/a", "/z")] == [300, 354]
    wire.tenant.add_document(room, "/a/plan.txt")
    assert wire.refusal(f"{base}/documents/{plan.guid}/move", path="/a") == 308
    wire.post(f"{base}/documents/{plan.guid}/rename", newFileName="old.txt")
    wire.post(f"{base}/documents/{plan.guid}/move", path="/a")
    assert names(wire.post(f"{base}/documents/list", folderPath="/a", folders=False)) == ["old.txt", "plan.txt"]
    assert wire.get_refusal(f"/rooms/{wire.tenant.add_room('B').id}/documents/{plan.guid}") == 310


def test_folder_paths_beside_a_guid_delete_the_folder(wire, room, base, plan):
    neighbour = wire.tenant.add_document(room, "/a/b/other.txt")
    wire.post(f"{base}/documents/delete", documentGuids=[plan.guid], folderPaths=["/a/b"], forceAction=True)
    assert (neighbour.deleted, room.root.folders["a"].folders) == ("recycled", {})


def test_a_delete_needs_force_action_and_goes_through_the_bin(wire, room, base, plan):
    delete, which = f"{base}/documents/delete", {"documentGuids": [plan.guid], "forceAction": False}
    assert wire.refusal(delete, documentGuids=[plan.guid]) == 103
    assert wire.refusal(delete, documentGuids=plan.guid, forceAction=True) == 103
    plan.locked_by = ADA
    assert wire.refusal(delete, **which) == 13350
    plan.locked_by = None
    assert [wire.refusal(delete, **which), wire.refusal(delete, **which)] == [None, 320]
    assert wire.get(f"/documents/{plan.guid}", fetchEvenIfDeleted="true")["name"] == "plan.txt"
    wire.tenant.recycled_hold_names = True
    other = wire.tenant.add_document(room, "/a/b/other.txt")
    assert wire.refusal(f"{base}/documents/{other.guid}/rename", newFileName="plan.txt") == 308
    wire.post(delete, **which, isPermanent=True)
    assert [wire.get_refusal(f"/documents/{guid}") for guid in (plan.guid, "unknown")] == [319, 300]
    assert wire.refusal(f"{base}/documents/{other.guid}/rename", newFileName="plan.txt") is None


def test_file_access_has_a_third_spelling_and_lingers_when_revoked(wire, base, plan):
    def write(verb, **body):
        which = {"documentGuids": [plan.guid], "permittedEntities": [user(ADA)]}
        return wire.refusal(f"{base}/documents/permissions/{verb}", **which, **body)

    def read():
        return switched_on(wire.get(f"{base}/documents/{plan.guid}/permissions")["items"][1])

    assert write("edit", permissionSet={}) == write("add", permissionSet={"print": True}) == 103
    assert write("add", permissionSet={"downloadControlled": "YES", "progAccess": "YES", "print": "YES"}) is None
    assert read() == {"download", "print"}
    assert write("edit", permissionSet={"programmaticAccess": "YES", "print": "NO"}) is None
    assert read() == {"download", "progAccess"}
    assert write("edit", permissionTemplate={"templateName": "PRINT", "watermark": True}) is None
    assert [write("revoke", personalNote="x" * 4001), write("revoke"), write("revoke")] == [103, None, 103]
    assert read() == {"print", "watermark", "revoked"}


def test_file_access_expires_and_can_be_given_by_folder(wire, base, plan):
    which = {"folderPaths": ["/a"], "permittedEntities": [user(ADA)]}
    expiring = {"expiration": "SPECIFIC", "expirationDate": "2027-03-01T23:59:59+00:00"}
    wire.post(f"{base}/documents/permissions/add", **which, permissionSet=expiring)
    assert plan.grants["USER", ADA].expiration_date.isoformat() == "2027-03-01T16:59:59-07:00"
    wire.post(f"{base}/documents/permissions/edit", **which, permissionSet={"expiration": "NEVER"})
    assert plan.grants["USER", ADA].expiration_date is None


def test_a_tag_value_goes_in_the_list_of_its_type(wire, base, plan):
    def write(verb, field, *values, **more):
        tags = {field: [{"tagName": "Year", "tagValue": value} for value in values]}
        return wire.refusal(f"{base}/documents/{verb}", documentGuids=[plan.guid], tagValueList=tags, **more)

    def read():
        return [tag["tagValue"] for tag in wire.get(f"/documents/{plan.guid}")["tagList"]["numericValues"]]

    wire.tenant.add_tag("Year", "NUMBER")
    assert [write("tag", "freeTextValues", "1"), write("tag", "numericValues", "1")] == [103, 103]
    assert write("tag", "numericValues", 1, 2, 3) is None
    write("untag", "numericValues", 1)
    assert read() == [2, 3]
    write("untag", "numericValues", 2, removeAllValues=True)
    assert read() == []


def test_the_activity_log_is_filtered(wire, plan):
    for address, action in [(ADA, "VIEWED"), (ADA, "PRINTED"), (wire.tenant.username, "COPIED")]:
        wire.tenant.add_activity(plan, address, action)

    def actions(**filters):
        return names(wire.post("/documents/activityLog", documentGuid=plan.guid, **filters), "actionType")

    assert actions() == ["COPIED", "PRINTED", "VIEWED"]
    assert actions(lastActionPerUser=True) == ["COPIED", "PRINTED"]
    instant = plan.activity[1][0].isoformat()
    assert actions(fromDate=instant, toDate=instant) == ["PRINTED"]
