"""Console actions on the access lists of rooms, folders and files. `kind` says which of the three."""

from __future__ import annotations

from dataclasses import replace
from datetime import timedelta
from random import Random

from . import inheritance
from .console_choices import (
    RIGHTS,
    choose,
    choose_entity,
    choose_entry,
    choose_grant,
    choose_in_room,
    choose_item,
    entries,
    groups,
    items,
    label,
    shared_rooms,
)
from .membership import administrators, expand, replace_entity
from .model import Folder, Grant, Item, Key, Room
from .tenant import EPOCH, Tenant


def edit(tenant: Tenant, item: Item, key: Key, grant: Grant) -> None:
    inheritance.write(tenant, item, key, tenant.as_stored(item, grant), only_if_listed=True)


def grant_access(tenant: Tenant, rng: Random, kind: str, entity_type: str, all_sub_items: bool = False) -> str:
    def fits(item: Item) -> bool:
        if all_sub_items:
            return isinstance(item, Folder) and bool(inheritance.own_access_below(item))
        if entity_type == "GROUP" and item.room:
            return not set(groups(item.room)).issubset(entries(item))
        return True

    room, item = choose_item(tenant, rng, kind, fits)
    key = choose_entity(tenant, rng, entity_type, entries(item), room)
    tenant.grant(item, key, choose_grant(rng, item), all_sub_items=all_sub_items)
    return f"granted {key} on {label(room, item)}"


def revoke_access(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind)
    tenant.revoke(item, key)
    return f"revoked {key} on {label(room, item)}"


def widen(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind, lambda key, grant: set(RIGHTS) - grant.flags)
    grant = item.access()[key]
    flag = rng.choice(sorted(set(RIGHTS) - grant.flags))
    edit(tenant, item, key, replace(grant, flags=grant.flags | {flag}))
    return f"gave {key} {flag} on {label(room, item)}"


def narrow(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind, lambda key, grant: grant.flags.intersection(RIGHTS))
    grant = item.access()[key]
    flag = rng.choice(sorted(grant.flags.intersection(RIGHTS)))
    edit(tenant, item, key, replace(grant, flags=grant.flags - {flag}))
    return f"took {flag} from {key} on {label(room, item)}"


def toggle_restriction(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind)
    grant, flag = item.access()[key], rng.choice(("watermark", "spotlight"))
    edit(tenant, item, key, replace(grant, flags=grant.flags ^ {flag}))
    return f"toggled {flag} for {key} on {label(room, item)}"


def change_role(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind, lambda key, grant: grant.role != "ADMINS")
    grant = item.access()[key]
    role = "CONTRIBUTORS" if grant.role == "VISITORS" else "VISITORS"
    edit(tenant, item, key, replace(grant, role=role))
    return f"gave {key} the role {role} on {label(room, item)}"


def widen_existing_documents(tenant: Tenant, rng: Random) -> str:
    """Reaches every file that lists the entity, whether or not it inherits."""
    room, document, key = choose_entry(tenant, rng, "document", lambda key, grant: key[0] == "GROUP")
    wide = replace(room.root.grants.get(key, document.access()[key]), flags=frozenset(RIGHTS))
    wide = tenant.as_stored(room.root, wide)
    if key in room.root.grants:
        edit(tenant, room.root, key, wide)
    for other in room.root.all_documents():
        if key in entries(other) and (key in room.root.grants or not other.inherits):
            other.grants[key] = wide
    return f"widened {key} on the existing files of {room.name!r}"


def expire(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind, lambda key, grant: not grant.expiration_date)
    ended = replace(item.access()[key], expiration_date=EPOCH - timedelta(days=1), expiration_days=None)
    edit(tenant, item, key, replace(ended, is_default=False))  # A default entry expires by days alone.
    return f"ended the access of {key} to {label(room, item)} by date"


def renew(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item, key = choose_entry(tenant, rng, kind, lambda key, grant: grant.expiration_date)
    edit(tenant, item, key, replace(item.access()[key], expiration_date=None))
    return f"lifted the expiry of {key} on {label(room, item)}"


def break_inheritance(tenant: Tenant, rng: Random, kind: str) -> str:
    """A break alone changes nobody's access, so the item is also closed to all but the administrators."""
    room, item = choose_item(tenant, rng, kind, lambda item: item.inherits and entries(item))
    for key in entries(item):
        tenant.revoke(item, key)
    return f"closed {label(room, item)}"


def restore_inheritance(tenant: Tenant, rng: Random, kind: str) -> str:
    room, item = choose_item(tenant, rng, kind, lambda item: not item.inherits)
    inheritance.restore(item)
    return f"made {label(room, item)} inherit"


def restore_inheritance_below(tenant: Tenant, rng: Random) -> str:
    def candidates(room: Room) -> list[Folder]:
        return [folder for folder in room.root.walk() if inheritance.own_access_below(folder)]

    room, folder = choose_in_room(rng, shared_rooms(tenant), candidates)
    inheritance.restore_below(folder)
    return f"made all below {label(room, folder)} inherit"


def remove_entity(tenant: Tenant, rng: Random) -> str:
    room, key = choose_in_room(rng, shared_rooms(tenant), lambda room: entries(room.root))
    replace_entity(room, key, None)
    return f"removed {key} from all of {room.name!r}"


def share_personal_room(tenant: Tenant, rng: Random) -> str:
    room = choose(rng, [room for room in tenant.rooms.values() if room.personal and not room.deleted])
    key = choose_entity(tenant, rng, "USER", room.root.grants)
    tenant.grant(room.root, key, choose_grant(rng, room.root))
    return f"granted {key} on the personal room of {room.creator}"


def share_document_out_of_reach(tenant: Tenant, rng: Random) -> str:
    def is_out_of_reach(room: Room) -> bool:
        members = expand(tenant, room.root.grants, room) | administrators(tenant, room)
        crowds = any(kind in ("DOMAIN", "EVERYONE") for kind, name in members)
        return not crowds and ("USER", tenant.username) not in members

    rooms = [room for room in shared_rooms(tenant) if is_out_of_reach(room)]
    room, document = choose_in_room(rng, rooms, lambda room: items(room, "document"))
    key = choose_entity(tenant, rng, "USER", document.grants)
    tenant.grant(document, key, choose_grant(rng, document))
    return f"granted {key} on {label(room, document)}"
