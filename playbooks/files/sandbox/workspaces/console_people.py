"""Console actions on administrators, groups, lists and users."""

from __future__ import annotations

from random import Random

from . import membership
from .access import ORGANIZATION_ADMINS
from .console_choices import (
    OUTSIDERS,
    choose,
    choose_entity,
    choose_grant,
    choose_in_room,
    entries,
    groups,
    new_name,
    shared_rooms,
    staff,
)
from .model import ADMINISTRATORS, FULL_ACCESS, Key, Room
from .tenant import Tenant


def members_of_groups(room: Room) -> list[tuple[Key, Key]]:
    return [(group, member) for group in groups(room) for member in sorted(room.entities[group].members)]


def lists_in_use(tenant: Tenant) -> list[str]:
    """The others give nobody any access."""
    used: set[Key] = set()
    for room in shared_rooms(tenant):
        used.update(*(entity.members for entity in room.entities.values()))
        used.update(*(folder.grants for folder in room.root.walk()))
    return [name for name in tenant.lists if ("DISTRIBUTION_LIST", name) in used]


def add_administrator(tenant: Tenant, rng: Random, entity_type: str) -> str:
    room = choose(rng, shared_rooms(tenant))
    members = room.entities[ADMINISTRATORS].members
    key = choose_entity(tenant, rng, entity_type, members)
    members.add(key)
    return f"made {key} an administrator of {room.name!r}"


def remove_administrator(tenant: Tenant, rng: Random, entity_type: str) -> str:
    """The API account stays, as does a room's last administrator."""

    def candidates(room: Room) -> list[Key]:
        members = room.entities[ADMINISTRATORS].members
        others = sorted(members - {("USER", tenant.username)}) if len(members) > 1 else []
        return [key for key in others if key[0] == entity_type]

    room, key = choose_in_room(rng, shared_rooms(tenant), candidates)
    room.entities[ADMINISTRATORS].members.remove(key)
    room.entities[ADMINISTRATORS].managers.discard(key)
    return f"removed the administrator {key} of {room.name!r}"


def grant_admin_role(tenant: Tenant, rng: Random, entity_type: str) -> str:
    room = choose(rng, shared_rooms(tenant))
    if entity_type == "GROUP":
        key = "GROUP", new_name(tenant, "Deputies")
        tenant.add_group(room, key[1], [rng.choice(OUTSIDERS)], FULL_ACCESS)
    else:
        key = choose_entity(tenant, rng, entity_type, room.root.grants)
        tenant.grant(room.root, key, FULL_ACCESS)
    return f"granted {key} the role ADMINS on {room.name!r}"


def revoke_admin_role(tenant: Tenant, rng: Random) -> str:
    def candidates(room: Room) -> list[Key]:
        return [key for key in entries(room.root) if room.root.grants[key].role == "ADMINS"]

    room, key = choose_in_room(rng, shared_rooms(tenant), candidates)
    tenant.revoke(room.root, key)
    return f"revoked {key}, who had the role ADMINS, on {room.name!r}"


def create_group(tenant: Tenant, rng: Random) -> str:
    room, name = choose(rng, shared_rooms(tenant)), new_name(tenant, "Group")
    tenant.add_group(room, name, [choose_entity(tenant, rng, "USER")[1]], choose_grant(rng, room.root))
    return f"created {name!r} in {room.name!r}"


def delete_group(tenant: Tenant, rng: Random) -> str:
    room, key = choose_in_room(rng, shared_rooms(tenant), groups)
    membership.replace_entity(room, key, None)
    return f"deleted {key} of {room.name!r}"


def add_member(tenant: Tenant, rng: Random, entity_type: str) -> str:
    room, group = choose_in_room(rng, shared_rooms(tenant), groups)
    key = choose_entity(tenant, rng, entity_type, room.entities[group].members)
    room.entities[group].members.add(key)
    return f"added {key} to {group} of {room.name!r}"


def remove_member(tenant: Tenant, rng: Random) -> str:
    room, (group, key) = choose_in_room(rng, shared_rooms(tenant), members_of_groups)
    room.entities[group].members.remove(key)
    room.entities[group].managers.discard(key)
    return f"removed {key} from {group} of {room.name!r}"


def set_manager(tenant: Tenant, rng: Random, manages: bool) -> str:
    def candidates(room: Room) -> list[tuple[Key, Key]]:
        users = [(group, key) for group, key in members_of_groups(room) if key[0] == "USER"]
        return [(group, key) for group, key in users if (key in room.entities[group].managers) != manages]

    room, (group, key) = choose_in_room(rng, shared_rooms(tenant), candidates)
    room.entities[group].managers ^= {key}
    return f"{'made' if manages else 'unmade'} {key} a manager of {group} of {room.name!r}"


def remove_user_from_room(tenant: Tenant, rng: Random) -> str:
    def candidates(room: Room) -> list[Key]:
        keys = {key for group, key in members_of_groups(room)}.union(entries(room.root))
        return sorted(key for key in keys - room.entities[ADMINISTRATORS].members if key[0] == "USER")

    room, key = choose_in_room(rng, shared_rooms(tenant), candidates)
    membership.evict(room, key)
    return f"removed {key} from all of {room.name!r}"


def add_list_member(tenant: Tenant, rng: Random, entity_type: str) -> str:
    name = choose(rng, lists_in_use(tenant))
    members = tenant.lists[name].members
    key = choose_entity(tenant, rng, entity_type, members | {("DISTRIBUTION_LIST", name)})
    members.add(key)
    return f"added {key} to the list {name!r}"


def remove_list_member(tenant: Tenant, rng: Random) -> str:
    name, key = choose(
        rng, [(name, key) for name in lists_in_use(tenant) for key in sorted(tenant.lists[name].members)]
    )
    tenant.lists[name].members.remove(key)
    return f"removed {key} from the list {name!r}"


def delete_list(tenant: Tenant, rng: Random) -> str:
    name = choose(rng, lists_in_use(tenant))
    membership.replace_list(tenant, name, None)
    return f"deleted the list {name!r}"


def delete_user(tenant: Tenant, rng: Random) -> str:
    """The console demands a successor for a room's administrator."""
    ordinary = [address for address in staff(tenant) if ORGANIZATION_ADMINS.isdisjoint(tenant.users[address].roles)]
    address = choose(rng, [address for address in ordinary if not tenant.users[address].aliases])
    administers = any(("USER", address) in room.entities[ADMINISTRATORS].members for room in tenant.rooms.values())
    successor = choose(rng, [other for other in ordinary if other != address]) if administers else ""
    membership.delete_user(tenant, address, successor)
    return f"deleted {address!r}" + (f" in favour of {successor!r}" if successor else "")


def set_organization_admin(tenant: Tenant, rng: Random, administers: bool) -> str:
    fitting = [address for address in staff(tenant) if ("ORG_ADMIN" in tenant.users[address].roles) != administers]
    address = choose(rng, fitting)
    user = tenant.users[address]
    user.roles = sorted(set(user.roles) ^ {"ORG_ADMIN"})
    action = "ADD_ORG_ROLE_TO_ENTITY" if administers else "REMOVE_ORG_ROLE_FROM_ENTITY"
    tenant.role_log.append((tenant.now(), address, "ORG_ADMIN", action))
    return f"{'made' if administers else 'unmade'} {address!r} an administrator of the organization"


def add_alias(tenant: Tenant, rng: Random) -> str:
    """Whatever was granted to the address then belongs to the user."""
    granted = {key for room in shared_rooms(tenant) for folder in room.root.walk() for key in folder.grants}
    taken = set(tenant.users).union(*(user.aliases for user in tenant.users.values()))
    alias = choose(rng, sorted(name for kind, name in granted if kind == "USER" and name not in taken))
    address = choose(rng, staff(tenant))
    tenant.users[address].aliases.append(alias)
    return f"gave {address!r} the alias {alias!r}"


def remove_alias(tenant: Tenant, rng: Random) -> str:
    address = choose(rng, [address for address in staff(tenant) if tenant.users[address].aliases])
    return f"took the alias {tenant.users[address].aliases.pop()!r} from {address!r}"


def add_directory_member(tenant: Tenant, rng: Random) -> str:
    guid = choose(rng, list(tenant.directory_groups))
    key = choose_entity(tenant, rng, "USER", tenant.directory_groups[guid])
    tenant.directory_groups[guid].add(key)
    return f"added {key} to the directory group {guid}"


def remove_directory_member(tenant: Tenant, rng: Random) -> str:
    held = [(guid, key) for guid, members in tenant.directory_groups.items() for key in sorted(members)]
    guid, key = choose(rng, held)
    tenant.directory_groups[guid].remove(key)
    return f"removed {key} from the directory group {guid}"
