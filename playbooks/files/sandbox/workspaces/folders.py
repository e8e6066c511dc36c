"""Folders."""

from __future__ import annotations

from ..routing import Router
from ..wire import Reply
from .body import Body
from .call import Call
from .errors import Failure
from .model import Folder, Room
from .replies import Json, bulk, inheritance_mark, present, text, typed

router = Router()


def folder_view(call: Call, folder: Folder, depth: int = 0) -> Json:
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
        subFolders=[folder_view(call, child, depth - 1) for child in folder.folders.values()] if depth else None,
        updateDate=folder.updated,
        isPermsInherited=inheritance_mark(call.tenant, folder),
    )


def remove_folder(call: Call, room: Room, which: Body) -> None:
    folder = call.folder(room, which)
    if folder is room.root:
        raise Failure("the root folder cannot be deleted")
    call.tenant.delete(folder, call.body.get("isPermanent", False))


@router.on("GET", "/rooms/{room}/folders")
def folder_tree(call: Call, room: str) -> Reply:
    return Reply.json(folder_view(call, call.room(room).root, call.tenant.tree_depth))


@router.on("POST", "/rooms/folders/info/list", "read")
def read_folder(call: Call) -> Reply:
    folder = call.folder(call.room(), call.body)
    view = folder_view(call, folder)
    shared = {name: view[name] for name in view if name not in ("@class", "parentGuid", "isPermsInherited")}
    size = folder.file_size >> 20 if call.tenant.folder_size_in_megabytes else folder.file_size
    totals = present(totalCount=folder.file_count, totalFilesSize=size)
    return Reply.json(typed("FolderInfo", isPermissionsInherited=view.get("isPermsInherited"), **shared, **totals))


@router.on("POST", "/rooms/folders/create")
def create_folder(call: Call) -> Reply:
    room, name = call.writable_room(), call.body.text("name")
    parent = call.folder(room, call.body, ("", "parentId", "parentGuid"))
    call.check_name(parent, name)
    folder = call.tenant.new_folder(room, name)
    parent.attach(folder)
    return Reply.json(folder_view(call, folder))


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
