"""The console's actions that create, move and delete. Each says what it did, or returns None if nothing fits."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from .console_choices import folders, objects, pick, principals, removable, unused_name
from .model import PUBLIC, Sco
from .tenant import Tenant

# The library that each kind of object goes into, and what makes one.
MAKERS: dict[str, tuple[str, Callable[[Tenant, str, Sco], Sco]]] = {
    "meeting": ("meetings", Tenant.add_meeting),
    "virtual classroom": ("courses", Tenant.add_virtual_classroom),
    "content": ("content", Tenant.add_content),
    "course": ("courses", Tenant.add_course),
    "curriculum": ("courses", Tenant.add_curriculum),
}


def create(target: str, tenant: Tenant, random: Random) -> str | None:
    name = unused_name(tenant, f"New {target} ")
    if target == "recording":
        if not (meeting := pick(random, objects(tenant, "meeting"))):
            return None
        sco = tenant.add_recording(meeting, name)
    elif target == "folder":
        library = random.choice(("meetings", "content", "courses"))
        sco = tenant.add_sco(random.choice(folders(tenant, library)), name, "folder")
    else:
        library, make = MAKERS[target]
        sco = make(tenant, name, random.choice(folders(tenant, library)))
    if sco.type == "meeting":
        if host := pick(random, principals(tenant, "user")):
            tenant.grant(sco, host, "host")
        if level := random.choice(("view-hidden", "", "denied")):
            tenant.grant(sco, PUBLIC, level)
    return f"created {tenant.path(sco)!r}"


def delete(target: str, tenant: Tenant, random: Random) -> str | None:
    if not (sco := pick(random, removable(tenant, target))):
        return None
    path = tenant.path(sco)
    tenant.delete_sco(sco)
    return f"deleted {path!r}"


def _move(tenant: Tenant, random: Random, sco: Sco, destinations: list[Sco]) -> str | None:
    inside = {each.id for _depth, each in tenant.subtree(sco)}
    free = [each for each in destinations if each.id not in inside and not tenant.scos.first("name", each.id, sco.name)]
    if not (folder := pick(random, free)):
        return None
    path = tenant.path(sco)
    tenant.move_sco(sco, folder)
    return f"moved {path!r} to {tenant.path(folder)!r}"


def move(target: str, tenant: Tenant, random: Random) -> str | None:
    if not (sco := pick(random, removable(tenant, target))):
        return None
    library = "content" if sco.is_recording else tenant.path(tenant.lineage(sco)[-1])
    return _move(tenant, random, sco, folders(tenant, library))


def move_to_personal_folder(tenant: Tenant, random: Random) -> str | None:
    target, library = random.choice((("meeting", "meetings"), ("content", "content")))
    sco = pick(random, removable(tenant, target))
    return _move(tenant, random, sco, tenant.children(f"user-{library}")) if sco else None


def move_from_personal_folder(tenant: Tenant, random: Random) -> str | None:
    library = random.choice(("meetings", "content"))
    sco = pick(random, [each for folder in tenant.children(f"user-{library}") for each in tenant.children(folder)])
    return _move(tenant, random, sco, folders(tenant, library)) if sco else None
