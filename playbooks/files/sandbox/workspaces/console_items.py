"""Console actions that make, move and delete rooms, folders and files."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from . import inheritance
from .console_choices import (
    choose,
    choose_entity,
    choose_grant,
    choose_in_room,
    choose_item,
    label,
    managed_rooms,
    new_name,
    shared_rooms,
)
from .model import Folder, Item
from .tenant import Tenant


def create_room(tenant: Tenant, rng: Random) -> str:
    owner = choose_entity(tenant, rng, "USER")[1]
    room = tenant.add_room(new_name(tenant, "Room"), administrators=[owner], creator=owner)
    tenant.grant(room.root, choose_entity(tenant, rng, "USER"), choose_grant(rng, room.root))
    return f"created {room.name!r} for {owner!r}"


def delete_room(tenant: Tenant, rng: Random) -> str:
    room = choose(rng, shared_rooms(tenant))
    tenant.delete(room)
    return f"deleted {room.name!r}"


def restore_room(tenant: Tenant, rng: Random) -> str:
    room = choose(rng, [room for room in tenant.rooms.values() if room.deleted == "recycled"])
    room.deleted = room.deleted_at = None
    return f"restored {room.name!r} from the recycle bin"


def create_folder(tenant: Tenant, rng: Random) -> str:
    room, parent = choose_in_room(rng, shared_rooms(tenant), lambda room: list(room.root.walk()))
    folder = tenant.new_folder(room, new_name(tenant, "Folder"))
    parent.attach(folder)
    return f"created {label(room, folder)}"


def upload_document(tenant: Tenant, rng: Random) -> str:
    room, folder = choose_in_room(rng, managed_rooms(tenant), lambda room: list(room.root.walk()))
    document = tenant.add_document_to(folder, f"{new_name(tenant, 'File')}.txt")
    return f"uploaded {label(room, document)}"


def destinations(item: Item) -> list[Folder]:
    """Those with another access list than the present parent's."""
    if not item.room or not item.parent:
        return []
    free = [folder for folder in item.room.root.walk() if item.name not in (*folder.folders, *folder.documents)]
    inside = list(item.walk()) if isinstance(item, Folder) else []
    return [folder for folder in free if folder not in inside and folder.access() != item.parent.access()]


def move(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item = choose_item(tenant, rng, kind, destinations)
    source = label(room, item)
    inheritance.move(tenant, item, rng.choice(destinations(item)))
    return f"moved {source} to {label(room, item)}"


def delete(tenant: Tenant, rng: Random, kind: str, fits: Callable[[Item], object] = lambda item: True) -> str:
    room, item = choose_item(tenant, rng, kind, fits)
    tenant.delete(item)
    return f"deleted {label(room, item)}"


def delete_empty_folder(tenant: Tenant, rng: Random) -> str:
    return delete(tenant, rng, "folder", lambda item: not item.file_count)


def delete_document_with_own_access(tenant: Tenant, rng: Random) -> str:
    return delete(tenant, rng, "document", lambda item: not item.inherits)
