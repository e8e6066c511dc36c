"""How a console action picks its objects: at random, within the tenant's own organization."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random
from typing import TypeVar

from . import records as r
from .records import Row, Table
from .tenant import Tenant

Item = TypeVar("Item")


class NothingFits(Exception):
    """Raised before the action has changed anything."""


def pick(random: Random, items: Sequence[Item]) -> Item:
    if not items:
        raise NothingFits
    return random.choice(items)


def own(tenant: Tenant, table: Table[Row]) -> list[Row]:
    return table.where("organization", tenant.organization.id)


def members(tenant: Tenant, kind: str | None = None) -> list[r.Member]:
    """Never the API account, so that the tenant can still be read and repaired."""
    others = [member for member in own(tenant, tenant.members) if member.person != tenant.account.id]
    return [member for member in others if kind in (None, member.type)]


def describe(tenant: Tenant, member: r.Member) -> str:
    return f"{member.type.lower()} {tenant.address_of(member) or member.id!r}"


def new_address(tenant: Tenant) -> str:
    return f"newcomer.{tenant.new_id()[:8]}@example.org"


def new_name(tenant: Tenant, noun: str) -> str:
    return f"{noun} {tenant.new_id()[:8]}"
