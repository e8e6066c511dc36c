"""How a console action chooses its objects. Candidates have a fixed order, so a seed always gives the same choice."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from random import Random
from typing import TypeVar

from .body import ENTITY_TYPES
from .membership import administrators
from .model import ADMINISTRATORS, EVERYONE, Document, Grant, Item, Key, Room
from .tenant import Tenant

T = TypeVar("T")
OUTSIDERS = [f"guest{number}@outside.example.org" for number in range(1, 6)]
DOMAINS = ("outside.example.org", "partner.example.org", "example.org")
RIGHTS = ("downloadOriginal", "download", "copy", "print", "edit", "progAccess", "comment")


class NothingFits(Exception):
    """The tenant holds no candidate. Raised before anything is changed."""


def choose(rng: Random, candidates: Sequence[T]) -> T:
    if not candidates:
        raise NothingFits
    return rng.choice(candidates)


def shared_rooms(tenant: Tenant) -> list[Room]:
    return [room for room in tenant.rooms.values() if not room.deleted and not room.personal]


def managed_rooms(tenant: Tenant) -> list[Room]:
    """Those that the API account administers, and whose files it can therefore see."""
    return [room for room in shared_rooms(tenant) if ("USER", tenant.username) in administrators(tenant, room)]


def choose_in_room(rng: Random, rooms: list[Room], candidates: Callable[[Room], Sequence[T]]) -> tuple[Room, T]:
    """The room comes first, so that one large room does not get every action."""
    for room in rng.sample(rooms, len(rooms)):
        if found := candidates(room):
            return room, rng.choice(found)
    raise NothingFits


def items(room: Room, kind: str) -> list[Item]:
    if kind == "room":
        return [room.root]
    if kind == "folder":
        return [folder for folder in room.root.walk() if folder.parent]
    return [document for document in room.root.all_documents() if document.object_type == "DOCUMENT"]


def choose_item(
    tenant: Tenant, rng: Random, kind: str, fits: Callable[[Item], object] = lambda item: True
) -> tuple[Room, Item]:
    rooms = managed_rooms(tenant) if kind == "document" else shared_rooms(tenant)
    return choose_in_room(rng, rooms, lambda room: [item for item in items(room, kind) if fits(item)])


def entries(item: Item) -> list[Key]:
    """Those that the console lets one edit."""
    held = [key for key, grant in item.access().items() if not grant.revoked]
    return [key for key in held if key != ADMINISTRATORS and key[0] in ENTITY_TYPES]


def choose_entry(
    tenant: Tenant, rng: Random, kind: str, fits: Callable[[Key, Grant], object] = lambda key, grant: True
) -> tuple[Room, Item, Key]:
    def fitting(item: Item) -> list[Key]:
        return [key for key in entries(item) if fits(key, item.access()[key])]

    room, item = choose_item(tenant, rng, kind, fitting)
    return room, item, rng.choice(fitting(item))


def groups(room: Room) -> list[Key]:
    return [key for key in room.entities if key[0] == "GROUP" and key != ADMINISTRATORS]


def staff(tenant: Tenant) -> list[str]:
    return [address for address in tenant.users if address != tenant.username]


def choose_entity(
    tenant: Tenant, rng: Random, entity_type: str, taken: Collection[Key] = (), room: Room | None = None
) -> Key:
    """An empty list would change nothing, so none is chosen."""
    names = {
        "USER": staff(tenant) + OUTSIDERS,
        "GROUP": [key[1] for key in groups(room)] if room else [],
        "DOMAIN": list(DOMAINS),
        "EVERYONE": [EVERYONE[1]],
        "DISTRIBUTION_LIST": [name for name, found in tenant.lists.items() if found.members],
        "ACTIVE_DIRECTORY_GROUP": list(tenant.directory_groups),
    }[entity_type]
    return entity_type, choose(rng, [name for name in names if (entity_type, name) not in taken])


def choose_grant(rng: Random, item: Item) -> Grant:
    flags = frozenset(rng.sample(RIGHTS, rng.randint(0, 3))) | {"watermark"}
    if isinstance(item, Document):
        return Grant(flags)
    return Grant(flags, rng.choice(("VISITORS", "CONTRIBUTORS")), is_default=rng.random() < 0.8)


def new_name(tenant: Tenant, word: str) -> str:
    return f"{word} {tenant.next_id()}"


def label(room: Room, item: Item) -> str:
    return repr(room.name + item.path)
