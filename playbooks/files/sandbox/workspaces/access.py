"""Who can do what to each room, folder and file, worked out from the tenant's own state."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime, timedelta

from ..access import Access
from .membership import administrators, expand
from .model import EVERYONE, Document, Grant, Item, Key, Room
from .tenant import EPOCH, Tenant

# These flags take something away, so the right is to be free of them.
RESTRICTIONS = frozenset({"watermark", "spotlight"})
ROLE_RIGHTS = {"VISITORS": (), "CONTRIBUTORS": ("contribute",), "ADMINS": ("contribute", "administer")}
ORGANIZATION_ADMINS = frozenset({"ORG_ADMIN", "SUPER_ADMIN"})


def people(keys: Iterable[Key], alias_owners: dict[str, str]) -> set[str]:
    """A domain, everyone, and an entity whose members the tenant does not know are crowds."""
    found = set()
    for kind, name in keys:
        if kind == "USER":
            found.add(alias_owners.get(name, name))
        elif kind == "DOMAIN":
            found.add(f"(anyone at {name})")
        else:
            found.add("(anyone)" if (kind, name) == EVERYONE else f"({kind.lower()} {name})")
    return found


def has_expired(grant: Grant, item: Item, today: datetime) -> bool:
    if grant.expiration_days and isinstance(item, Document):
        return item.created + timedelta(days=grant.expiration_days) <= today
    return grant.expiration_date is not None and grant.expiration_date <= today


def rights(grant: Grant, item: Item) -> list[str]:
    """A role says what may be done to a folder, and nothing about a file."""
    found = ["view", *(grant.flags - RESTRICTIONS), *(f"view without {flag}" for flag in RESTRICTIONS - grant.flags)]
    if not isinstance(item, Document):
        found += ROLE_RIGHTS.get(grant.role, (f"role {grant.role}",))
    return found


def identify(room: Room, item: Item) -> tuple[str, str, str]:
    """Kind, whole path and id."""
    if isinstance(item, Document):
        return "document", room.name + item.path, item.guid
    return ("folder", room.name + item.path, item.uuid) if item.parent else ("room", room.name, room.uuid)


def room_access(tenant: Tenant, room: Room, alias_owners: dict[str, str]) -> list[Access]:
    today = EPOCH + timedelta(seconds=tenant.serial)
    admins = people(administrators(tenant, room), alias_owners)
    holders: dict[Key, set[str]] = {}
    found: list[Access] = []
    for item in [room.root, *room.root.descendants()]:
        kind, name, item_id = identify(room, item)
        found += [Access(who, "administer", kind, name, who, item_id) for who in admins]
        for key, grant in item.access().items():
            if grant.revoked or has_expired(grant, item, today):
                continue
            if key not in holders:
                holders[key] = people(expand(tenant, [key], room), alias_owners)
            for right in rights(grant, item):
                found += [Access(who, right, kind, name, who, item_id) for who in holders[key]]
    for key, group in room.entities.items():
        for who in people(expand(tenant, group.managers), alias_owners):
            found.append(Access(who, "manage members", "group", f"{room.name}/{key[1]}", who, str(group.id)))
    return found


def sent_file_access(tenant: Tenant, document: Document, alias_owners: dict[str, str]) -> list[Access]:
    today = EPOCH + timedelta(seconds=tenant.serial)
    return [
        Access(who, right, "sent_file", document.name, who, document.guid)
        for key, grant in document.grants.items()
        if not grant.revoked and not has_expired(grant, document, today)
        for who in people(expand(tenant, [key]), alias_owners)
        for right in rights(grant, document)
    ]


def effective_access(tenant: Tenant) -> set[Access]:
    """Leaves out whatever is deleted. The service shows no id of a person, so the address is the id."""
    alias_owners = {alias.lower(): address for address, user in tenant.users.items() for alias in user.aliases}
    found = {
        Access(address, "administer", "organization", "organization", address, "organization")
        for address, user in tenant.users.items()
        if ORGANIZATION_ADMINS.intersection(user.roles)
    }
    for room in tenant.rooms.values():
        if not room.deleted:
            found.update(room_access(tenant, room, alias_owners))
    for document in tenant.sent:
        if not document.deleted:
            found.update(sent_file_access(tenant, document, alias_owners))
    return found
