"""Who may do what in a folder. A room is its root folder."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..routing import Router
from ..wire import Reply
from . import inheritance
from .body import Body
from .call import Call
from .errors import Failure
from .flags import perms_view, with_perms, with_role
from .model import ADMINISTRATORS, Folder, Grant, Key
from .replies import bulk, entity_view, inheritance_mark, present

router = Router()


@dataclass(frozen=True)
class Change:
    key: Key
    grant: Grant  # An empty role keeps the present one.
    revokes: bool


def read_change(call: Call, item: Body) -> Change:
    key = call.listed_entity(item.child("permittedEntity", required=True))
    grant = Grant(role=item.get("role", ""), is_default=item.need("isDefault", bool))
    grant = with_perms(grant, item.child("permissions", required=True))
    return Change(key, grant, item.get("revokePermissions", False))


def check_change(call: Call, folder: Folder, change: Change) -> None:
    held = folder.access().get(change.key)
    if not held:
        raise Failure(f"{change.key[1]} has no access to this folder")
    if change.revokes and change.key == ADMINISTRATORS:
        raise Failure("the group Administrators is built in")
    if not change.revokes:
        call.check_role_change(change.key, held.role, change.grant.role or held.role)


def apply_change(call: Call, folder: Folder, change: Change) -> None:
    """revokePermissions concerns the files that are there, and isDefault those to come."""
    tenant, key = call.tenant, change.key
    role = change.grant.role or folder.access().get(key, Grant()).role
    grant = tenant.as_stored(folder, replace(change.grant, role=role))
    if not change.revokes:
        inheritance.write(tenant, folder, key, grant, only_if_listed=True)
    elif grant.is_default and tenant.revoke_keeps_default_entry:
        inheritance.write_list(tenant, folder, key, grant)
        inheritance.write_heir_files(tenant, folder, key, None)
    else:
        tenant.revoke(folder, key)


@router.on("POST", "/rooms/permissionDetails/list/folder", "read")
def read_folder_access(call: Call) -> Reply:
    tenant, folder = call.tenant, call.folder(call.room(), call.body.child("folderPathOrId"))
    grants = {} if folder.inherits and not tenant.heirs_list_inherited_entries else folder.access()
    entries = [
        {
            "permittedEntity": entity_view(tenant, key),
            "permissions": perms_view(tenant, grant),
            "folderRole": grant.role,
        }
        for key, grant in grants.items()
        if grant.is_default or tenant.folders_list_non_default_entries
    ]
    return Reply.json(present(arePermsInherited=inheritance_mark(tenant, folder), entitiesInFolder=entries))


@router.on("POST", "/rooms/folders/entity/add")
def grant_folder_access(call: Call) -> Reply:
    tenant, room, body = call.tenant, call.managed_room(), call.body
    folder = call.folder(room, body.child("folderPathOrId"))
    if body.values.get("role", "") is None:
        raise Failure("role may not be null")
    grant = with_role(with_perms(Grant(), body.child("newPermissions", required=True)), body)
    deep, mails = body.get("includeAllSubItems", False), body.get("isSendMail", False)

    def add(key: Key) -> None:
        call.check_grantee(key)
        call.check_known([key], room)
        if held := folder.access().get(key):
            call.check_role_change(key, held.role, grant.role)
        tenant.grant(folder, key, grant, all_sub_items=deep)
        call.mail(mails, [key])

    return bulk([item.entity() for item in body.children("roomEntities", required=True)], add)


@router.on("POST", "/rooms/entities/permissions/change/bulk")
def change_folder_access(call: Call) -> Reply:
    room, body = call.managed_room(), call.body
    restores = body.get("forceInheritanceOnDescendants", False)
    changes = [read_change(call, item) for item in body.children("permittedEntitiesWithPermissions", required=True)]

    def change_folder(which: Body) -> None:
        folder = call.folder(room, which)
        for change in changes:
            check_change(call, folder, change)
        for change in changes:
            apply_change(call, folder, change)
        if restores:
            inheritance.restore_below(folder)

    return bulk(body.children("folderPathsOrIds") or [Body({"path": "/"})], change_folder)
