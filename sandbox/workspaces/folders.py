"""Folders, and who may reach them."""

from __future__ import annotations

from dataclasses import replace

from ..routing import Router
from ..wire import Reply
from .body import Body
from .call import Call
from .errors import Failure
from .flags import perms_view, with_perms, with_role
from .model import ADMINISTRATORS, Folder, Grant, Key, Room
from .replies import Json, bulk, entity_view, present, text, typed

router = Router()


def folder_view(folder: Folder, depth: int = 0) -> Json:
    return typed(
        "Folder",
        objType="FOLDER",
        id=folder.id,
        uuid=folder.uuid,
        name=folder.name,
        fullPath=folder.path,
        parentId=folder.parent and folder.parent.id,
        parentGuid=folder.parent and folder.parent.uuid,
        hasSubfolders=bool(folder.folders),
        subFolders=[folder_view(child, depth - 1) for child in folder.folders.values()] if depth else None,
        updateDate=folder.updated,
        isPermsInherited=folder.inherits,
    )


def remove_folder(call: Call, room: Room, which: Body) -> None:
    folder = call.folder(room, which)
    if folder is room.root:
        raise Failure("the root folder cannot be deleted")
    call.tenant.delete(folder, call.body.get("isPermanent", False))


def revoke(folder: Folder, key: Key) -> None:
    """A group stays in its room, with no rights."""
    if key == ADMINISTRATORS:
        raise Failure("the group Administrators is built in")
    del folder.own_grants()[key]
    if not folder.parent and key[0] != "GROUP":
        del folder.room.entities[key]


@router.on("GET", "/rooms/{room}/folders")
def folder_tree(call: Call, room: str) -> Reply:
    return Reply.json(folder_view(call.room(room).root, call.tenant.tree_depth))


@router.on("POST", "/rooms/folders/info/list", "read")
def read_folder(call: Call) -> Reply:
    folder = call.folder(call.room(), call.body)
    view = folder_view(folder)
    shared = {name: view[name] for name in view if name not in ("@class", "parentGuid", "isPermsInherited")}
    totals = present(totalCount=folder.file_count, totalFilesSize=folder.file_size)
    return Reply.json(typed("FolderInfo", isPermissionsInherited=folder.inherits, **shared, **totals))


@router.on("POST", "/rooms/folders/create")
def create_folder(call: Call) -> Reply:
    room, name = call.writable_room(), call.body.text("name")
    parent = call.folder(room, call.body, ("", "parentId", "parentGuid"))
    call.check_name(parent, name)
    folder = call.tenant.new_folder(room, name)
    parent.attach(folder)
    return Reply.json(folder_view(folder))


@router.on("POST", "/rooms/{room}/folders/rename")
def rename_folder(call: Call, room: str) -> Reply:
    folder = call.folder(call.writable_room(room), call.body)
    call.relocate(folder, folder.parent, call.body.text("newFolderName"))
    return text(call)


@router.on("POST", "/rooms/folders/move")
@router.on("POST", "/rooms/{room}/folders/move")
def move_folder(call: Call, room: str | None = None) -> Reply:
    """Inferred: newPath names the new parent, as parentGuid does."""
    found = call.writable_room(room)
    find, read = (call.folder_at, call.body.text) if room else (call.folder_by_handle, call.body.guid)
    keys = ("currentPath", "newPath") if room else ("folderGuid", "parentGuid")
    source, parent = map(read, keys)

    def move(which: str) -> None:
        folder = find(found, which)
        call.relocate(folder, find(found, parent), folder.name)

    return bulk([source], move)


@router.on("POST", "/rooms/{room}/folders/delete")
def delete_folder(call: Call, room: str) -> Reply:
    found = call.writable_room(room)
    return bulk([call.body], lambda which: remove_folder(call, found, which))


@router.on("POST", "/rooms/permissionDetails/list/folder", "read")
def read_folder_access(call: Call) -> Reply:
    folder = call.folder(call.room(), call.body.child("folderPathOrId"))
    entries = [
        {"permittedEntity": entity_view(key), "permissions": perms_view(grant), "folderRole": grant.role}
        for key, grant in folder.access().items()
    ]
    return Reply.json({"arePermsInherited": folder.inherits, "entitiesInFolder": entries})


@router.on("POST", "/rooms/folders/entity/add")
def grant_folder_access(call: Call) -> Reply:
    room, body = call.managed_room(), call.body
    folder = call.folder(room, body.child("folderPathOrId"))
    grant = with_role(with_perms(Grant(), body.child("newPermissions", required=True)), body)
    deep, mails = body.get("includeAllSubItems", False), body.get("isSendMail", False)

    def add(key: Key) -> None:
        call.check_known([key], room)
        call.tenant.grant(folder, key, grant)
        for inner in folder.walk() if deep else ():
            if not inner.inherits:
                call.tenant.grant(inner, key, grant)
            for document in inner.documents.values():
                call.tenant.grant(document, key, grant)
        call.mail(mails, [key])

    return bulk([item.entity() for item in body.children("roomEntities", required=True)], add)


@router.on("POST", "/rooms/entities/permissions/change/bulk")
def change_folder_access(call: Call) -> Reply:
    room = call.managed_room()
    reset_descendants = call.body.get("forceInheritanceOnDescendants", False)
    changes = [
        (
            item.child("permittedEntity", required=True).entity(),
            with_perms(Grant(is_default=item.need("isDefault", bool)), item.child("permissions", required=True)),
            item.get("role", ""),
            item.get("revokePermissions", False),
        )
        for item in call.body.children("permittedEntitiesWithPermissions", required=True)
    ]

    def change(which: Body) -> None:
        folder = call.folder(room, which)
        for key, grant, role, revokes in changes:
            held = folder.access().get(key)
            if not held:
                raise Failure(f"{key[1]} has no access to this folder")
            if revokes:
                revoke(folder, key)
            else:
                call.tenant.grant(folder, key, replace(grant, role=role or held.role))
        for inner in list(folder.walk())[1:] if reset_descendants else ():
            inner.grants, inner.inherits = {}, True

    return bulk(call.body.children("folderPathsOrIds") or [Body({"path": "/"})], change)
