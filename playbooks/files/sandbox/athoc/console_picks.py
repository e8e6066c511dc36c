"""How console actions choose their objects. Candidates come in a fixed order, so that a seed settles the choice."""

from __future__ import annotations

from collections.abc import Container, Iterable
from random import Random
from typing import TypeVar

from .records import User
from .tenant import Tenant

Item = TypeVar("Item")


def pick(candidates: Iterable[Item], random: Random) -> Item | None:
    items = list(candidates)
    return random.choice(items) if items else None


def new_name(stem: str, taken: Container[str], random: Random) -> str:
    """`taken` holds keys, which are in lower case."""
    number = random.randrange(1000, 9000)
    while f"{stem}-{number}".lower() in taken:
        number += 1
    return f"{stem}-{number}"


def users_of(tenant: Tenant) -> list[User]:
    """The enterprise's own enabled users, without the API account."""
    return [user for user in tenant.users.values() if user.enabled and user.id != tenant.account.user_id]


def pick_user(tenant: Tenant, random: Random) -> User | None:
    return pick(users_of(tenant), random)


def criteria_of(tenant: Tenant) -> str:
    """Of all dynamic lists, in lower case, with a space on both sides of every word."""
    criteria = " ".join(each.criteria or "" for org in tenant.orgs_from(tenant) for each in org.lists.values())
    return f" {criteria} ".lower().replace("(", " ")
