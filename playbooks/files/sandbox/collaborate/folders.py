"""Template folders and form folders. Every key here is a guess."""

from __future__ import annotations

from ..routing import Router
from ..wire import Reply
from .call import ApiError, Call, Id, Json, find, text
from .model import Folder

KEYS = ("Folder_ID", "Folder_Name", "Description", "Parent_Folder_ID")

router = Router()


def view(call: Call, folder: Folder) -> Json:
    parent_id = folder.parent_id or call.tenant.top_parent_id
    parent = {} if parent_id is None else {"Parent_Folder_ID": Id(parent_id)}
    description = call.description(folder)
    return {"Folder_ID": Id(folder.id), "Folder_Name": folder.name, "Description": description, **parent}


def folder_at(call: Call, folder_id: str) -> Folder:
    return find(call.tenant.folders[call.kind], folder_id)


def create(call: Call, parent: Folder | None) -> Reply:
    """The path alone says where it goes: a parent in the body is ignored."""
    body = call.body(KEYS)
    name = call.name(body, "Folder_Name", call.tenant.subfolders(call.kind, parent.id if parent else None))
    folder = call.tenant.add_folder(call.kind, name, text(body, "Description"), parent)
    return call.created(folder.id, collection=f"/{call.kind}folders")


@router.on("GET", "/{kind}folders")
def list_folders(call: Call) -> Reply:
    folders = call.tenant.folders[call.kind].values()
    nested = call.tenant.lists_nested_folders
    return call.collection(view(call, folder) for folder in folders if nested or not folder.parent_id)


@router.on("POST", "/{kind}folders")
def create_folder(call: Call) -> Reply:
    return create(call, None)


@router.on("GET", "/{kind}folders/{folder_id}/subfolders")
def list_subfolders(call: Call, folder_id: str) -> Reply:
    children = call.tenant.subfolders(call.kind, folder_at(call, folder_id).id)
    return call.collection(view(call, child) for child in children)


@router.on("POST", "/{kind}folders/{folder_id}/subfolders")
def create_subfolder(call: Call, folder_id: str) -> Reply:
    return create(call, folder_at(call, folder_id))


@router.on("GET", "/{kind}folders/{folder_id}")
def get_folder(call: Call, folder_id: str) -> Reply:
    return call.reply(view(call, folder_at(call, folder_id)))


@router.on("PUT", "/{kind}folders/{folder_id}")
def update_folder(call: Call, folder_id: str) -> Reply:
    folder = folder_at(call, folder_id)
    return call.update(folder, call.body(KEYS), "Folder_Name", call.tenant.subfolders(call.kind, folder.parent_id))


@router.on("DELETE", "/{kind}folders/{folder_id}")
def delete_folder(call: Call, folder_id: str) -> Reply:
    tenant, folder = call.tenant, folder_at(call, folder_id)
    full = tenant.subfolders(call.kind, folder.id) or tenant.filed_in(call.kind, folder)
    if full and not tenant.deletes_full_folders:
        raise ApiError(422, "The folder is not empty.")
    tenant.remove_folder(call.kind, folder)
    return Reply(204)
