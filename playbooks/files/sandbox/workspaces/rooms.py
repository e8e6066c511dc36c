"""Rooms and their recycle bin."""

from __future__ import annotations

from functools import partial

from ..routing import Router
from ..wire import Reply
from .body import entity_key
from .call import Call
from .errors import Failure
from .membership import administrators
from .model import ADMINISTRATORS, Room
from .replies import Json, bulk, listing, page, typed

router = Router()


def room_view(call: Call, room: Room) -> Json:
    creator = call.tenant.users.get(room.creator)
    return typed(
        "Room",
        id=str(room.id),
        uuid=room.uuid,
        name=room.name,
        description=room.description or None,
        accessLevel=call.level(room),
        creationDate=room.created,
        creator={"address": room.creator, "name": creator.name if creator else ""},
        deleteDate=room.deleted_at,
        hyperlink=f"{call.url}/workspaces/{room.uuid}",
        logAccessActionsToFiles=room.log_access,
        forcePin=room.force_pin,
        personalWorkspaceFlag=room.personal,
        rootFolderUuid=room.root.uuid,
    )


def room_details(call: Call, room: Room) -> Json:
    admins = room.entities[ADMINISTRATORS].members
    if call.tenant.actual_admins_are_expanded:
        admins = administrators(call.tenant, room)
    return room_view(call, room) | {
        "actualAdmins": sorted(name for kind, name in admins if kind == "USER"),
        "totalFilesCount": room.root.file_count,
        "totalFilesSize": room.root.file_size,
    }


def room_info(call: Call, room: Room) -> Reply:
    return Reply.json(room_details(call, room) | {"personalRestrictedWorkspaceFlag": False})


def visible_rooms(call: Call, admin_mode: bool = False) -> list[Room]:
    rooms = [room for room in call.tenant.rooms.values() if not room.deleted]
    if not admin_mode:
        return [room for room in rooms if call.level(room)]
    call.need_org_admin()
    return [room for room in rooms if call.tenant.admin_list_has_personal_rooms or not room.personal]


def name_is_taken(call: Call, name: str, own: Room | None) -> bool:
    """Only among the rooms of one creator."""
    tenant, creator = call.tenant, own.creator if own else call.user
    holders = (None, "recycled") if tenant.recycled_hold_names else (None,)
    others = [room for room in tenant.rooms_by_name.get(name.lower(), []) if room != own and room.creator == creator]
    names = [room.name for room in others if room.deleted in holders]
    return not tenant.duplicate_room_names and tenant.taken(name, names)


def free_name(call: Call, own: Room | None = None) -> str:
    name = wanted = call.body.text("name")
    copies = 0
    while not (own and own.name == name) and name_is_taken(call, name, own):
        if not call.body.get("renameIfExists", False):
            raise Failure(f"a workspace named {name} exists")
        copies += 1
        name = f"{wanted} ({copies})"
    return name


def description(call: Call, default: str) -> str:
    value = call.body.get("description", default)
    if len(value) > 200:
        raise Failure("description is longer than 200 characters")
    return value


@router.on("GET", "/rooms")
@router.on("POST", "/rooms/list", "read")
def list_rooms(call: Call) -> Reply:
    admin_mode = call.asks("adminMode") or call.body.get("isAdminMode", False)
    return listing(room_details(call, room) for room in visible_rooms(call, admin_mode))


@router.on("GET", "/rooms/admin/list")
def list_rooms_as_admin(call: Call) -> Reply:
    return listing(room_details(call, room) for room in visible_rooms(call, admin_mode=True))


@router.on("POST", "/rooms/{room}/info", "read")
def read_room(call: Call, room: str) -> Reply:
    if call.asks("adminMode"):
        return read_room_as_admin(call, room)
    found = call.find_room(room, even_recycled=call.asks("fetchEvenIfDeleted"))
    return room_info(call, call.need_member(found))


@router.on("POST", "/rooms/admin/{room}/info", "read")
def read_room_as_admin(call: Call, room: str) -> Reply:
    call.need_org_admin()
    return room_info(call, call.find_room(room, even_recycled=call.asks("fetchEvenIfDeleted")))


@router.on("POST", "/rooms/create")
def create_room(call: Call) -> Reply:
    user = call.tenant.users.get(call.user)
    if not user or "VDR_OWNER" not in user.roles:
        call.need_org_admin()
    admins = [entity_key("USER", name)[1] for name in call.body.array("administrators", str, required=True)]
    force_pin, personal = call.body.get("forcePin", False), call.body.get("personalWorkspace", False)
    room = call.tenant.add_room(free_name(call), description(call, ""), admins, call.user)
    room.force_pin, room.personal = force_pin, personal
    return Reply.json(room_view(call, room))


@router.on("POST", "/rooms/{room}/edit")
def edit_room(call: Call, room: str) -> Reply:
    found = call.managed_room(room)
    name = free_name(call, found)
    logs = call.body.choice("logAccessActionsToFiles", ("YES", "NO", "DEFAULT"), "DEFAULT")
    found.description = description(call, "" if call.tenant.omitted_description_clears else found.description)
    found.log_access = found.log_access if logs == "DEFAULT" else logs == "YES"
    call.tenant.rename_room(found, name)
    return Reply.json(room_view(call, found))


@router.on("POST", "/rooms/delete")
@router.on("POST", "/rooms/{room}/delete")
def delete_room(call: Call, room: str | None = None) -> Reply:
    permanent = call.body.get("isPermanent", False)

    def delete(handle: str) -> None:
        call.tenant.delete(call.managed_room(handle, even_recycled=permanent), permanent)

    return bulk([room or call.room_handle()], delete)


@router.on("POST", "/rooms/recycleBin/rooms/list", "read")
def list_recycled_rooms(call: Call) -> Reply:
    recycled = (room for room in call.tenant.rooms.values() if room.deleted == "recycled")
    mine = [room for room in recycled if call.is_org_admin or call.level(room) == "ADMIN"]
    return page(call, call.body.child("pagination"), mine, partial(room_view, call))


@router.on("POST", "/rooms/recycleBin/rooms/restore")
def restore_rooms(call: Call) -> Reply:
    def restore(guid: str) -> None:
        room = call.managed_room(guid, even_recycled=True)
        if name_is_taken(call, room.name, room):
            raise Failure(f"a workspace named {room.name} exists")
        room.deleted = room.deleted_at = None

    return bulk(call.body.array("workspaceGuidsToRestore", str, required=True), restore)
