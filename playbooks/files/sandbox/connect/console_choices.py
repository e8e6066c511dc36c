"""What the console's actions choose from. Every list is in an order that depends only on the tenant's history."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random
from typing import TypeVar

from .access import kind_of
from .model import Principal, Sco
from .tenant import SHARED_LIBRARIES, Tenant

Item = TypeVar("Item")
TARGETS = (
    "library root",
    "folder",
    "meeting",
    "template",
    "virtual classroom",
    "content",
    "recording",
    "course",
    "curriculum",
    "other object",
)
PRINCIPALS: dict[str, Callable[[Principal], bool]] = {
    "user": lambda each: not each.is_group and each.type != "guest",
    "guest": lambda each: each.type == "guest",
    "group": lambda each: each.is_group and not each.built_in,
    "administrators": lambda each: each.type == "admins",
    "built-in group": lambda each: each.built_in and each.type not in ("admins", "everyone"),
    "everyone": lambda each: each.type == "everyone",
}


def pick(random: Random, items: Sequence[Item]) -> Item | None:
    return random.choice(items) if items else None


def principals(tenant: Tenant, kind: str) -> list[Principal]:
    """Never the account that the modules use."""
    return [each for each in tenant.principals.rows.values() if PRINCIPALS[kind](each) and each is not tenant.api_user]


def target_of(tenant: Tenant, sco: Sco) -> str:
    if not sco.folder_id:
        return "library root"
    if sco.type == "meeting" and sco.folder_id == tenant.shortcuts["shared-meeting-templates"]:
        return "template"
    kind = kind_of(sco).replace("-", " ")
    return kind if kind in TARGETS else "other object"


def objects(tenant: Tenant, *targets: str) -> list[Sco]:
    """Those of the shared libraries."""
    roots = {tenant.shortcuts[library] for library in SHARED_LIBRARIES}
    return [sco for sco in tenant.scos.rows.values() if sco.tree_id in roots and target_of(tenant, sco) in targets]


def removable(tenant: Tenant, target: str) -> list[Sco]:
    """Those that can be moved or deleted."""
    return [sco for sco in objects(tenant, target) if sco.id not in tenant.shortcuts.values()]


def folders(tenant: Tenant, library: str) -> list[Sco]:
    """Where ordinary objects of a shared library go: not among its templates."""
    top = tenant.sco(library)
    below = [sco for _depth, sco in tenant.subtree(top) if sco.type == "folder"]
    return [top, *(sco for sco in below if sco.id not in tenant.shortcuts.values())]


def unused_name(tenant: Tenant, word: str) -> str:
    """No id is given twice."""
    return f"{word}{tenant.next_id()}"
