"""Whom an entity stands for, and what becomes of an entity that is renamed or removed."""

from __future__ import annotations

from collections.abc import Iterable

from .model import ADMINISTRATORS, Key, Room
from .tenant import Tenant


def expand(tenant: Tenant, keys: Iterable[Key], room: Room | None = None) -> set[Key]:
    """Replaces groups, lists and known directory groups by their members. Lists may contain each other."""
    found: set[Key] = set()
    seen: set[Key] = set()
    pending = list(keys)
    while pending:
        key = pending.pop()
        if key in seen:
            continue
        seen.add(key)
        kind, name = key
        if kind == "GROUP":
            pending += room.entities[key].members if room and key in room.entities else ()
        elif kind == "DISTRIBUTION_LIST":
            pending += tenant.lists[name].members if name in tenant.lists else ()
        elif kind == "ACTIVE_DIRECTORY_GROUP" and name in tenant.directory_groups:
            pending += tenant.directory_groups[name]
        else:
            found.add(key)
    return found


def administrators(tenant: Tenant, room: Room) -> set[Key]:
    """The members of the built-in group, and of every entity with the role ADMINS."""
    by_role = [key for key, grant in room.root.grants.items() if grant.role == "ADMINS" and not grant.revoked]
    return expand(tenant, [ADMINISTRATORS, *by_role], room)


def replace_entity(room: Room, old: Key, new: Key | None) -> None:
    """Renames an entity in every access list of the room or, without a new key, removes it."""
    for item in [room.root, *room.root.descendants()]:
        if (grant := item.grants.pop(old, None)) and new:
            item.grants[new] = grant
    if (entity := room.entities.pop(old, None)) and new:
        room.entities[new] = entity


def replace_member(tenant: Tenant, old: Key, new: Key | None) -> None:
    """Does the same in every group and distribution list."""
    groups = [entity for room in tenant.rooms.values() for entity in room.entities.values()]
    memberships = [group.members for group in groups] + [group.managers for group in groups]
    for members in memberships + [found.members for found in tenant.lists.values()]:
        if old in members:
            members.remove(old)
            members.update([new] if new else [])


def replace_list(tenant: Tenant, old: str, new: str | None) -> None:
    """Renames a distribution list or, without a new name, deletes it."""
    found = tenant.lists.pop(old)
    if new:
        tenant.lists[new] = found
    old_key, new_key = ("DISTRIBUTION_LIST", old), ("DISTRIBUTION_LIST", new) if new else None
    replace_member(tenant, old_key, new_key)
    for room in tenant.rooms.values():
        replace_entity(room, old_key, new_key)


def evict(room: Room, user: Key) -> None:
    """Takes a user out of every access list and group of the room."""
    replace_entity(room, user, None)
    for entity in room.entities.values():
        entity.members.discard(user)
        entity.managers.discard(user)


def delete_user(tenant: Tenant, address: str, successor: str = "") -> None:
    """The successor takes over files, groups and lists. Without one, the user's files are deleted."""
    for role in tenant.users.pop(address).roles:
        tenant.role_log.append((tenant.now(), address, role, "REMOVE_ORG_ROLE_FROM_ENTITY"))
    replace_member(tenant, ("USER", address), ("USER", successor) if successor else None)
    for document in tenant.documents.values():
        if document.sender == address and successor:
            document.sender = successor
        elif document.sender == address:
            tenant.delete(document, permanent=True)
