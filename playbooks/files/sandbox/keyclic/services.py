"""Teams (internal services), partners (external services) and the rules that dispatch reports to them."""

from __future__ import annotations

import math
from typing import Any

from ..wire import Reply
from .bodies import ADDRESS, CONTACT, NAME, SERVICE_CONTACT, TEXT
from .call import Call, Routes
from .lists import narrow, page, search
from .members import member_page
from .records import Json, Table

routes = Routes()

EDIT = {"name": NAME, "description": TEXT, "address": ADDRESS, "contactPoint": SERVICE_CONTACT}
CREATE = {"organization*": TEXT, "name*": NAME, "description": TEXT}


@routes.on("A", "GET", "/organizations/{owner}/internal-services")
def list_teams(call: Call, owner: str) -> Reply:
    rows = call.tenant.teams.where("organization", call.scope(owner))
    rows = narrow(call, rows, {"member members[]": lambda row: row.members})
    return page(call, search(call, rows, lambda row: [row.name]))


@routes.on("A", "GET", "/internal-services/{key}")
def get_team(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.teams, key))


@routes.on("A", "POST", "/internal-services")
def create_team(call: Call) -> Reply:
    body = call.body({**CREATE, "manager": TEXT, "address": ADDRESS, "contactPoint": CONTACT})
    organization = call.referenced(call.tenant.organizations, body, "organization")
    call.check_references(body, organization.id, manager=call.tenant.members)
    call.check_name(call.tenant.teams, body)
    return call.answer(call.tenant.add_team(**body), 201)


@routes.on("A", "PATCH", "/internal-services/{key}")
def update_team(call: Call, key: str) -> Reply:
    team = call.find(call.tenant.teams, key)
    body = call.body({**EDIT, "manager": TEXT})
    call.check_references(body, team.organization, manager=call.tenant.members)
    return call.update(call.tenant.teams, team, body)


@routes.on("A", "DELETE", "/internal-services/{key}")
def delete_team(call: Call, key: str) -> Reply:
    call.tenant.remove_service(call.find(call.tenant.teams, key))
    return Reply(204)


@routes.on("A", "GET", "/internal-services/{key}/members")
def list_team_members(call: Call, key: str) -> Reply:
    return member_page(call, [call.tenant.members[member] for member in call.find(call.tenant.teams, key).members])


@routes.on("A", "POST", "/internal-services/{key}/members")
def add_team_member(call: Call, key: str) -> Reply:
    team = call.find(call.tenant.teams, key)
    member = call.referenced(call.tenant.members, call.body({"member*": TEXT}), "member", team.organization)
    if member.id not in team.members:
        team.members.append(member.id)
    return call.answer(team)


@routes.on("A", "DELETE", "/internal-services/{key}/members/{member}")
def remove_team_member(call: Call, key: str, member: str) -> Reply:
    team = call.find(call.tenant.teams, key)
    if member not in team.members:
        raise call.refusal(404, "The member is not in this service.")
    team.members.remove(member)
    return Reply(204)


@routes.on("A", "GET", "/organizations/{owner}/external-services")
def list_partners(call: Call, owner: str) -> Reply:
    rows = call.tenant.partners.where("organization", call.scope(owner))
    return page(call, search(call, rows, lambda row: [row.name]))


@routes.on("A", "GET", "/external-services/{key}")
def get_partner(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.partners, key))


@routes.on("A", "POST", "/external-services")
def create_partner(call: Call) -> Reply:
    body = call.body({**CREATE, "provider*": TEXT})
    organization = call.referenced(call.tenant.organizations, body, "organization")
    call.check_references(body, organization.id, provider=call.tenant.organizations)
    call.check_name(call.tenant.partners, body)
    return call.answer(call.tenant.add_partner(**body), 201)


@routes.on("A", "PATCH", "/external-services/{key}")
def update_partner(call: Call, key: str) -> Reply:
    return call.update(call.tenant.partners, call.find(call.tenant.partners, key), call.body(EDIT))


@routes.on("A", "DELETE", "/external-services/{key}")
def delete_partner(call: Call, key: str) -> Reply:
    call.tenant.remove_service(call.find(call.tenant.partners, key))
    return Reply(204)


def check_service(call: Call, body: Json, organization: str) -> None:
    table: Table[Any] = call.tenant.teams if call.tenant.teams.get(body.get("service")) else call.tenant.partners
    call.check_references(body, organization, service=table)


def check_rule(call: Call, body: Json, organization: str) -> None:
    check_service(call, body, organization)
    call.check_references(body, organization, category=call.tenant.categories, place=call.tenant.places)


def dispatcher_owner(call: Call, key: str, status: int) -> str:
    for organization in call.tenant.organizations.where("dispatcher", key):
        return call.scope(organization.id)
    raise call.refusal(status, "The dispatcher does not exist.")


@routes.on("A", "GET", "/dispatchers/{key}/rules")
def list_rules(call: Call, key: str) -> Reply:
    rows = narrow(
        call,
        call.tenant.rules.where("organization", dispatcher_owner(call, key, 404)),
        {"category categories[]": lambda row: row.category, "service services[]": lambda row: row.service},
    )
    if call.tenant.lists_rules_by_position:
        return page(call, rows, lambda row: math.inf if row.position is None else row.position)
    return page(call, rows)


@routes.on("A", "GET", "/rules/{key}")
def get_rule(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.rules, key))


@routes.on("A", "POST", "/rules")
def create_rule(call: Call) -> Reply:
    body = call.body({"dispatcher*": TEXT, "service*": TEXT, "category": TEXT, "place": TEXT, "position": float})
    organization = dispatcher_owner(call, body.pop("dispatcher"), 400)
    check_rule(call, body, organization)
    return call.answer(call.tenant.add_rule(organization=organization, **body), 201)


@routes.on("A", "PATCH", "/rules/{key}")
def update_rule(call: Call, key: str) -> Reply:
    rule = call.find(call.tenant.rules, key)
    body = call.body({"service": TEXT, "category": TEXT, "place": TEXT})
    check_rule(call, body, rule.organization)
    if not call.tenant.patch_clears_rule_scope:
        body = {name: value for name, value in body.items() if value or name == "service"}
    return call.update(call.tenant.rules, rule, body)


@routes.on("A", "DELETE", "/rules/{key}")
def delete_rule(call: Call, key: str) -> Reply:
    call.tenant.rules.remove(call.find(call.tenant.rules, key))
    return Reply(204)
