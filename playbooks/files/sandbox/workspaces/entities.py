"""A room's groups, users and domains, and the members of its groups."""

from __future__ import annotations

from functools import partial

from ..routing import Router
from ..wire import Reply
from . import inheritance
from .body import MEMBER_FIELDS, ROOM_ENTITY_TYPES, Body
from .call import Call
from .errors import Failure
from .flags import room_entity_flags, with_perms, with_role
from .membership import evict, replace_entity
from .model import ADMINISTRATORS, Entity, Grant, Key, Room
from .replies import Json, bulk, entity_view, listing, members_view, page, present, text, typed

router = Router()


def room_entity_view(call: Call, room: Room, key: Key, *, members: bool = False) -> Json:
    entity, grant = room.entities[key], room.root.grants.get(key, Grant())
    return typed(
        "RoomEntity",
        id=str(entity.id),
        identifier=entity.identifier or None,
        description=entity.description or None,
        role=grant.role,
        isDefaultEntity=grant.is_default,
        members=members_view(entity.members) if members and entity.members else None,
        **entity_view(call.tenant, key),
        **room_entity_flags(call.tenant, grant),
    )


def listed(call: Call, room: Room) -> list[Key]:
    return [key for key in room.entities if call.tenant.entity_list_has_all_types or key[0] in ROOM_ENTITY_TYPES]


def entity_of(room: Room, key: Key) -> Entity:
    if key not in room.entities:
        raise Failure(f"no such {key[0].lower()} in this workspace: {key[1]}")
    return room.entities[key]


def group_key(call: Call) -> Key:
    return "GROUP", call.body.text("groupName")


def managed_group(call: Call) -> Entity:
    """A group's managers may add and remove its members, and nothing else."""
    room = call.find_room()
    group = room.entities.get(group_key(call))
    if group and not call.body.children("managersList") and call.is_among(group.managers):
        return group
    return entity_of(call.managed_room(), group_key(call))


def check_free(call: Call, room: Room, key: Key, own: str | None = None) -> None:
    if call.tenant.taken(key[1], [name for kind, name in room.entities if kind == key[0]], own):
        raise Failure(f"{key[1]} is already in this workspace")


def newcomers(call: Call, body: Body) -> tuple[set[Key], set[Key]]:
    """The members, managers included, and the managers."""
    members, managers = (
        {item.child("entity", required=True).entity(list(MEMBER_FIELDS)) for item in body.children(name)}
        for name in ("membersList", "managersList")
    )
    call.check_known(members | managers)
    call.mail(body.get("isSendMail", True), members | managers)
    return members | managers, managers


def renamed(call: Call, room: Room, key: Key, name: str) -> Key:
    if name != key[1]:
        if key[0] != "GROUP" or not name.strip():
            raise Failure("only a group can be renamed, and it needs a name")
        if key == ADMINISTRATORS:
            raise Failure("the group Administrators is built in")
        check_free(call, room, ("GROUP", name), key[1])
        replace_entity(room, key, ("GROUP", name))
    return key[0], name


@router.on("GET", "/rooms/{room}/entities")
def list_entities(call: Call, room: str) -> Reply:
    found = call.room(room)
    return listing(room_entity_view(call, found, key) for key in listed(call, found))


@router.on("GET", "/rooms/{room}/groups")
def list_groups(call: Call, room: str) -> Reply:
    found = call.room(room)
    return listing(room_entity_view(call, found, key) for key in found.entities if key[0] == "GROUP")


@router.on("POST", "/rooms/entities", "read")
def page_entities(call: Call) -> Reply:
    room = call.room()
    view = partial(room_entity_view, call, room, members=call.body.get("fetchMembers", False))
    keys = sorted(listed(call, room), key=lambda key: key[1], reverse=not call.body.get("ascending", True))
    paging = call.body.child("pagination")
    return page(call, paging, keys, lambda key: view(key) | {"membersCount": len(room.entities[key].members)})


@router.on("POST", "/rooms/group/info", "read")
def read_group(call: Call) -> Reply:
    room, key = call.room(), group_key(call)
    managers = entity_of(room, key).managers
    view = room_entity_view(call, room, key, members=True)
    return Reply.json(view | present(managers=members_view(managers) if managers else None))


@router.on("POST", "/rooms/{room}/entities/add")
def add_entity(call: Call, room: str) -> Reply:
    tenant, found, body = call.tenant, call.managed_room(room), call.body
    key = body.child("permittedEntity", required=True).entity()
    call.check_grantee(key)
    check_free(call, found, key)
    grant = with_role(with_perms(Grant(), body.child("newPermissions", required=True)), body)
    grant, to_all = tenant.as_stored(found.root, grant), body.get("addEntityToAllDocs", False)
    labels = body.get("description", ""), body.get("identifier", "")
    entity = Entity(tenant.next_id(), *labels, *newcomers(call, body.child("groupMembers")))
    key = tenant.grantee(found, key)
    found.entities.setdefault(key, entity)
    inheritance.write_list(tenant, found.root, key, grant)
    if tenant.room_entity_writes_reach_files:
        inheritance.write_heir_files(tenant, found.root, key, grant)
    if to_all:
        for document in found.root.all_documents():
            document.grants[key] = grant
    return text(call)


@router.on("POST", "/rooms/{room}/entities/permissions/change")
def change_entity(call: Call, room: str) -> Reply:
    """isDefaultEntity is deprecated on this route, and has no effect."""
    tenant, found, body = call.tenant, call.managed_room(room), call.body
    key = call.listed_entity(body.child("permittedEntity", required=True))
    entity, folder = entity_of(found, key), call.folder(found, body.child("folderPathOrId"))
    held = folder.access().get(key, Grant())
    grant = with_role(held, Body({"role": body.values.get("role")}))
    call.check_role_change(key, held.role, grant.role)
    if body.has("newPermissions"):
        grant = with_perms(grant, body.child("newPermissions"))
    to_all, to_existing = body.get("addEntityToAllDocs", False), body.get("applyToExistingDocs", False)
    labels = body.get("description", entity.description), body.get("identifier", entity.identifier)
    key = renamed(call, found, key, body.get("newGroupName", key[1]))
    entity.description, entity.identifier = labels
    grant = tenant.as_stored(folder, grant)
    inheritance.write_list(tenant, folder, key, grant)
    if to_existing or tenant.room_entity_writes_reach_files:
        inheritance.write_heir_files(tenant, folder, key, grant, only_if_listed=True)
    past_heirs = to_existing and tenant.apply_to_existing_reaches_own_access
    for document in folder.all_documents():
        if to_all or (past_heirs and key in inheritance.live(document.grants)):
            document.grants[key] = grant
    return text(call)


@router.on("POST", "/rooms/{room}/entities/delete")
def remove_entities(call: Call, room: str) -> Reply:
    found = call.managed_room(room)
    everywhere = call.body.get("deleteUsersFromEntireWorkspace", False)
    keys = {call.listed_entity(item) for item in call.body.children("entities", required=True)}
    evicted = {key for key in keys if everywhere and key[0] == "USER"}
    for key in keys - evicted:
        entity_of(found, key)
    if ADMINISTRATORS in keys or (evicted and found.entities[ADMINISTRATORS].members <= evicted):
        raise Failure("a workspace needs an administrator")
    for key in keys:
        if key in evicted:
            evict(found, key)
        elif key[0] == "USER":
            del found.entities[key]
            inheritance.write(call.tenant, found.root, key, None)
        else:
            replace_entity(found, key, None)
    return text(call)


@router.on("POST", "/rooms/group/modify")
def rename_group(call: Call) -> Reply:
    room, key = call.managed_room(), group_key(call)
    group = entity_of(room, key)
    identifier = call.body.get("newIdentifier", group.identifier)
    renamed(call, room, key, call.body.get("newName", key[1]))
    group.identifier = identifier
    return text(call)


@router.on("POST", "/rooms/group/members/add")
def add_group_members(call: Call) -> Reply:
    group = managed_group(call)
    members, managers = newcomers(call, call.body)
    group.members |= members
    group.managers |= managers
    return text(call)


@router.on("POST", "/rooms/group/members/remove")
def remove_group_members(call: Call) -> Reply:
    key, group = group_key(call), managed_group(call)

    def remove(member: Key) -> None:
        if member not in group.members:
            raise Failure(f"{member[1]} is not a member")
        if key == ADMINISTRATORS and len(group.members) == 1:
            raise Failure("a workspace needs an administrator")
        group.members.remove(member)
        group.managers.discard(member)

    return bulk(sorted(call.body.child("members", required=True).keys(MEMBER_FIELDS)), remove)


@router.on("POST", "/rooms/group/managers/edit")
def edit_group_managers(call: Call) -> Reply:
    group = entity_of(call.managed_room(), group_key(call))
    change = group.managers.add if call.body.need("manager", bool) else group.managers.discard

    def edit(member: Key) -> None:
        if member not in group.members:
            raise Failure(f"{member[1]} is not a member")
        change(member)

    return bulk(sorted(call.body.keys({"USER": "users"})), edit)


@router.on("POST", "/rooms/{room}/members/add")
def add_room_members(call: Call, room: str) -> Reply:
    """A newcomer without a group joins the room itself."""
    found, body = call.managed_room(room), call.body
    grant = Grant(role=body.get("usersRole", "VISITORS"), is_default=body.get("isUsersDefaultEntity", False))
    grant = with_perms(grant, body.child("usersPermissions"))
    joins = []
    for item in body.children("newMembers", required=True):
        group = entity_of(found, item.child("group").entity(["GROUP"])) if item.has("group") else None
        joins.append((item.child("permittedEntity").entity(list(MEMBER_FIELDS) if group else ["USER"]), group))
    call.check_known(join[0] for join in joins)
    for key, group in joins:
        if group:
            group.members.add(key)
        else:
            call.tenant.grant(found.root, key, grant)
    call.mail(body.get("isSendMail", True), {join[0] for join in joins})
    return text(call)
