"""Console actions on teams, partners, dispatch rules, and the categories and places that rules name."""

from __future__ import annotations

from random import Random

from . import records as r
from .console_choices import describe, members, new_name, own, pick
from .tenant import Tenant, path_of


def create_team(tenant: Tenant, random: Random) -> str:
    member = pick(random, members(tenant, "Collaborator"))
    team = tenant.add_team(new_name(tenant, "Team"), members=[member.id])
    return f"created the team {team.name!r} with {describe(tenant, member)}"


def delete_team(tenant: Tenant, random: Random) -> str:
    team = pick(random, own(tenant, tenant.teams))
    tenant.remove_service(team)
    return f"deleted the team {team.name!r}"


def add_team_member(tenant: Tenant, random: Random) -> str:
    team = pick(random, own(tenant, tenant.teams))
    member = pick(random, [row for row in members(tenant) if row.id not in team.members])
    team.members.append(member.id)
    return f"added {describe(tenant, member)} to the team {team.name!r}"


def remove_team_member(tenant: Tenant, random: Random) -> str:
    team = pick(random, [row for row in own(tenant, tenant.teams) if row.members])
    member = tenant.members[pick(random, team.members)]
    team.members.remove(member.id)
    return f"removed {describe(tenant, member)} from the team {team.name!r}"


def set_team_manager(tenant: Tenant, random: Random) -> str:
    team = pick(random, own(tenant, tenant.teams))
    member = pick(random, [row for row in members(tenant, "Collaborator") if row.id != team.manager])
    team.manager = member.id
    return f"made {describe(tenant, member)} the manager of the team {team.name!r}"


def remove_team_manager(tenant: Tenant, random: Random) -> str:
    team = pick(random, [row for row in own(tenant, tenant.teams) if tenant.members.get(row.manager)])
    team.manager = None
    return f"left the team {team.name!r} without a manager"


def other_organizations(tenant: Tenant) -> list[r.Organization]:
    """Those that are no partner yet."""
    taken = {tenant.organization.id, *tenant.organization.relationships}
    taken.update(partner.provider for partner in own(tenant, tenant.partners))
    return [row for row in tenant.organizations.where("app_key", tenant.app_key) if row.id not in taken]


def add_partner(tenant: Tenant, random: Random) -> str:
    provider = pick(random, other_organizations(tenant))
    if tenant.generation == "v1":
        tenant.organization.relationships.append(provider.id)
    else:
        tenant.add_partner(new_name(tenant, "Partner"), provider=provider.id)
    return f"made {provider.name!r} a partner"


def remove_partner(tenant: Tenant, random: Random) -> str:
    if tenant.generation == "v1":
        provider = tenant.organizations[pick(random, tenant.organization.relationships)]
        tenant.organization.relationships.remove(provider.id)
        return f"removed the partner {provider.name!r}"
    partner = pick(random, own(tenant, tenant.partners))
    tenant.remove_service(partner)
    return f"removed the partner {partner.name!r}"


def replace_provider(tenant: Tenant, random: Random) -> str:
    """A provider cannot be edited, so the partner is made again under its old name, with its rules."""
    old = pick(random, own(tenant, tenant.partners))
    provider = pick(random, other_organizations(tenant))
    details = {"description": old.description, "address": old.address, "contact_point": old.contact_point}
    new = tenant.add_partner(old.name, provider=provider.id, **details)
    for rule in tenant.rules.where("service", old.id):
        tenant.rules.change(rule, service=new.id)
    tenant.remove_service(old)
    return f"made the partner {old.name!r} again, provided by {provider.name!r}"


def services(tenant: Tenant) -> list[r.Service]:
    return [*own(tenant, tenant.teams), *own(tenant, tenant.partners)]


def describe_rule(tenant: Tenant, rule: r.Rule) -> str:
    category, place = tenant.categories.get(rule.category), tenant.places.get(rule.place)
    what = path_of(tenant.categories, category) if category else "any category"
    where = path_of(tenant.places, place) if place else "any place"
    return f"the rule for {what!r} at {where!r}"


def category_choices(tenant: Tenant) -> list[str | None]:
    return [None, *(row.id for row in own(tenant, tenant.categories) if row.enabled)]


def place_choices(tenant: Tenant) -> list[str | None]:
    return [None, *(row.id for row in own(tenant, tenant.places))]


def create_rule(tenant: Tenant, random: Random) -> str:
    service = pick(random, services(tenant))
    place = pick(random, [None, pick(random, place_choices(tenant))])
    rule = tenant.add_rule(service.id, category=pick(random, category_choices(tenant)), place=place)
    return f"created {describe_rule(tenant, rule)}, to {service.name!r}"


def delete_rule(tenant: Tenant, random: Random) -> str:
    rule = pick(random, own(tenant, tenant.rules))
    tenant.rules.remove(rule)
    return f"deleted {describe_rule(tenant, rule)}"


def redirect_rule(tenant: Tenant, random: Random) -> str:
    rule = pick(random, own(tenant, tenant.rules))
    service = pick(random, [row for row in services(tenant) if row.id != rule.service])
    tenant.rules.change(rule, service=service.id)
    return f"handed {describe_rule(tenant, rule)} to {service.name!r}"


def rescope_rule(tenant: Tenant, random: Random, field: str, choices: list[str | None]) -> str:
    rule = pick(random, own(tenant, tenant.rules))
    before = describe_rule(tenant, rule)
    value = pick(random, [key for key in choices if key != getattr(rule, field)])
    tenant.rules.change(rule, **{field: value})
    return f"turned {before} into {describe_rule(tenant, rule)}"


def change_rule_category(tenant: Tenant, random: Random) -> str:
    return rescope_rule(tenant, random, "category", category_choices(tenant))


def change_rule_place(tenant: Tenant, random: Random) -> str:
    return rescope_rule(tenant, random, "place", place_choices(tenant))


def dispatched_category(tenant: Tenant, random: Random, *, enabled: bool) -> r.Category:
    named = [row for row in own(tenant, tenant.categories) if tenant.rules.where("category", row.id)]
    return pick(random, [row for row in named if row.enabled == enabled])


def delete_category(tenant: Tenant, random: Random) -> str:
    category = dispatched_category(tenant, random, enabled=True)
    path = path_of(tenant.categories, category)
    tenant.remove_category(category)
    return f"deleted the category {path!r}, with its rules"


def disable_category(tenant: Tenant, random: Random) -> str:
    category = dispatched_category(tenant, random, enabled=True)
    category.enabled = False
    return f"disabled the category {path_of(tenant.categories, category)!r}"


def enable_category(tenant: Tenant, random: Random) -> str:
    category = dispatched_category(tenant, random, enabled=False)
    category.enabled = True
    return f"enabled the category {path_of(tenant.categories, category)!r}"
