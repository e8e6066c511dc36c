"""What the API only reads: organizations, devices, roles, operators, clients and the catalogs."""

from __future__ import annotations

from typing import Any

from ..wire import Reply
from . import roles
from .call import ORG, Area, Call, found
from .organization import Organization
from .records import Operator, User

area = Area()


def catalog(call: Call, name: str) -> Reply:
    return Reply.json([{"Name": item, "CommonName": item} for item in call.tenant.catalogs[name]])


def shown_org(org: Organization) -> dict[str, Any]:
    return {"Id": org.id, "Name": org.name, "OrgCode": org.code}


def devices(call: Call) -> dict[str, dict[str, Any]]:
    return {
        str(number): {"Id": number, "Name": name, "CommonName": common_name}
        for number, (common_name, name) in enumerate(call.tenant.devices.items(), 1)
    }


def operators(call: Call) -> dict[str, Operator]:
    everyone = call.tenant.operators.items()
    return {key: each for key, each in everyone if call.tenant.user_of(each) and each.roles.get(call.org.code)}


def shown_roles(home: Organization, user: User, roles_by_org: dict[str, set[str]]) -> dict[str, Any]:
    return {
        **{name: user.fields.get(name, "") for name in ("DISPLAYNAME", "FIRSTNAME", "LASTNAME")},
        "HomeOrg": home.code,
        "HomeOrgName": home.name,
        "Orgs": [{"OrgCode": code, "Roles": sorted(held)} for code, held in roles_by_org.items() if held],
    }


def shown_operator(call: Call, operator: Operator) -> dict[str, Any]:
    home = call.tenant.org(operator.home) or call.tenant
    return shown_roles(home, home.users[operator.login.lower()], operator.roles)


def clients(call: Call) -> dict[str, dict[str, Any]]:
    own = (each for each in call.tenant.clients.values() if each.org_code == call.org.code)
    return {each.id.lower(): {"ClientId": each.id, "Name": each.id, "Enabled": each.enabled} for each in own}


@area.add("GET", "/orgs", roles.ALL)
def get_organizations(call: Call) -> Reply:
    orgs = call.tenant.orgs_from(call.tenant)
    return Reply.json([shown_org(org) for org in orgs if call.operator.roles.get(org.code)])


@area.add("GET", ORG, roles.ALL)
def get_organization(call: Call) -> Reply:
    return Reply.json(shown_org(call.org))


@area.add("GET", "/devices", roles.ANY)
def get_devices(call: Call) -> Reply:
    return Reply.json(list(devices(call).values()))


@area.add("GET", "/devices/{number}", roles.ANY)
def get_device(call: Call, number: str) -> Reply:
    return Reply.json(found(devices(call), number, "Device"))


@area.add("GET", f"{ORG}/devices", roles.ANY)
def get_org_devices(call: Call) -> Reply:
    return get_devices(call)


@area.add("GET", f"{ORG}/massdevices", roles.ANY)
def get_mass_devices(call: Call) -> Reply:
    return catalog(call, "massdevices")


@area.add("GET", f"{ORG}/roles", roles.OPS)
def get_roles(call: Call) -> Reply:
    return Reply.json([{"CommonName": code, "Name": name} for code, name in roles.ROLES.values()])


@area.add("GET", f"{ORG}/operators", roles.OPS)
def get_operators(call: Call) -> Reply:
    return Reply.json([{"LOGIN_ID": each.login, **shown_operator(call, each)} for each in operators(call).values()])


@area.add("GET", ORG + "/operators/{login}", roles.OPS)
def get_operator(call: Call, login: str) -> Reply:
    known = operators(call)
    if login.lower() not in known and call.tenant.shows_users_without_roles:
        return Reply.json(shown_roles(call.org, found(call.org.users, login, "Operator"), {}))
    return Reply.json(shown_operator(call, found(known, login, "Operator")))


@area.add("GET", f"{ORG}/apiclients", roles.ADMIN)
def get_api_clients(call: Call) -> Reply:
    return Reply.json(list(clients(call).values()))


@area.add("GET", ORG + "/apiclients/{client_id}", roles.ADMIN)
def get_api_client(call: Call, client_id: str) -> Reply:
    return Reply.json(found(clients(call), client_id, "Client"))


@area.add("GET", f"{ORG}/alertfolders", roles.FOLDER)
def get_alert_folders(call: Call) -> Reply:
    return catalog(call, "alertfolders")


@area.add("GET", f"{ORG}/alerttypes", roles.ANY)
def get_alert_types(call: Call) -> Reply:
    return catalog(call, "alerttypes")


@area.add("GET", f"{ORG}/alertseverities", roles.ANY)
def get_alert_severities(call: Call) -> Reply:
    return catalog(call, "alertseverities")


@area.add("GET", f"{ORG}/accounttemplates", roles.ACCT)
def get_accountability_templates(call: Call) -> Reply:
    return catalog(call, "accounttemplates")
