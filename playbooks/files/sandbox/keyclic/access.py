"""Who can do what in the tenant's own organization, worked out from its records.

These are standing rights. Assigning or delegating one report is the daily use of such a right, and is not listed.
Every dispatch rule counts, because no source says that one hides another.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..access import Access
from . import records as r
from .tenant import Tenant, path_of


class Party(NamedTuple):
    """Somebody who can hold a right, or something that it is held on."""

    name: str
    id: str


ANYONE = Party("(anyone)", "(anyone)")
SHARED = Party("(those it is shared with)", "(those it is shared with)")
ANY = Party("(any)", "(any)")


def effective_access(tenant: Tenant) -> set[Access]:
    access = {*membership_access(tenant), *partner_access(tenant)}
    if tenant.generation != "v1":
        access.update(team_access(tenant), dispatch_access(tenant), place_access(tenant))
    return access


def grant(who: Party, right: str, kind: str, target: Party) -> Access:
    return Access(who.name, right, kind, target.name, who.id, target.id)


def holder(tenant: Tenant, key: str | None) -> Party | None:
    """The member's account, or else whoever gets mail at its address and so can be invited. Nobody, without either."""
    member = tenant.members.get(key)
    if member is None:
        return None
    address = tenant.address_of(member)
    return Party(address, member.person or address) if "@" in address else None


def provider(tenant: Tenant, key: str) -> Party:
    return Party(f"(staff of {tenant.organizations[key].name})", key)


def membership_access(tenant: Tenant) -> Iterator[Access]:
    organization = Party(tenant.organization.name, tenant.organization.id)
    for member in tenant.members.where("organization", organization.id):
        who = holder(tenant, member.id)
        if who is None or (member.type == "Contact" and not member.roles):
            continue
        yield grant(who, "read", "organization", organization)
        for key in member.roles:
            role = tenant.roles[key]
            for right in [role.key] if tenant.generation == "v1" else role.permissions:
                yield grant(who, right, "organization", organization)


def partner_access(tenant: Tenant) -> Iterator[Access]:
    organization = Party(tenant.organization.name, tenant.organization.id)
    if tenant.generation == "v1":
        providers = tenant.organization.relationships
    else:
        providers = [partner.provider for partner in tenant.partners.where("organization", organization.id)]
    for key in providers:
        yield grant(provider(tenant, key), "take delegated reports", "organization", organization)


def team_access(tenant: Tenant) -> Iterator[Access]:
    for team in tenant.teams.where("organization", tenant.organization.id):
        for right, members in (("manage", [team.manager]), ("work in", team.members)):
            for key in members:
                if who := holder(tenant, key):
                    yield grant(who, right, "team", Party(team.name, team.id))


def recipients(tenant: Tenant, rule: r.Rule) -> list[Party]:
    if partner := tenant.partners.get(rule.service):
        return [provider(tenant, partner.provider)]
    if team := tenant.teams.get(rule.service):
        return [who for key in (team.manager, *team.members) if (who := holder(tenant, key))]
    return []


def dispatch_access(tenant: Tenant) -> Iterator[Access]:
    for rule in tenant.rules.where("organization", tenant.organization.id):
        category, place = tenant.categories.get(rule.category), tenant.places.get(rule.place)
        if category and not category.enabled:
            continue  # Nothing can be reported in it.
        what = Party(path_of(tenant.categories, category), category.id) if category else ANY
        where = Party(path_of(tenant.places, place), place.id) if place else ANY
        reports = Party(f"{what.name} at {where.name}", f"{what.id} at {where.id}")
        for who in recipients(tenant, rule):
            yield grant(who, "receive", "reports", reports)


def place_access(tenant: Tenant) -> Iterator[Access]:
    for place in tenant.places.where("organization", tenant.organization.id):
        preferences = place.preferences or {}
        if preferences.get("public") or preferences.get("visibility") == "VISIBILITY_PUBLIC":
            yield grant(ANYONE, "see", "place", Party(path_of(tenant.places, place), place.id))
        if preferences.get("visibility") == "VISIBILITY_SHARED":
            yield grant(SHARED, "see", "place", Party(path_of(tenant.places, place), place.id))
