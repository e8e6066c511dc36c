"""Organizations, their read-only configuration, and the partnerships of v1."""

from __future__ import annotations

from dataclasses import asdict
from datetime import datetime

from ..wire import Reply
from . import views_swagger2
from .bodies import ADDRESS, EMAIL, NAME, SHORT, TEXT
from .call import Call, Routes
from .lists import narrow, page, search
from .views_workflows import whole_workflow

routes = Routes()

EDIT = {"name": NAME, "alternateName": SHORT, "description": TEXT, "logo": TEXT}
V1_ONLY = {"billingEmailAddress": EMAIL, "notificationEmailAddress": EMAIL}
CURRENT_ONLY = {
    "address": ADDRESS,
    "archived": bool,
    "preferences": {"reference": {"prefix": TEXT}},
    **dict.fromkeys(("archivedAt", "startDate", "endDate"), datetime),
}


@routes.on("A v1", "GET", "/organizations")
def list_organizations(call: Call) -> Reply:
    """The whole application's, not only the caller's."""
    rows = narrow(
        call,
        call.tenant.organizations.where("app_key", call.app_key),
        {"archived": lambda row: bool(row.archived), "organization organizations[]": lambda row: row.id},
    )
    return page(call, search(call, rows, lambda row: [row.name, row.alternate_name]))


@routes.on("A v1", "GET", "/organizations/{key}")
def get_organization(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.organizations, key, public=True))


@routes.on("v1", "POST", "/organizations")
def create_organization(call: Call) -> Reply:
    activity = "businessActivity*" if call.tenant.v1_needs_business_activity else "businessActivity"
    body = call.body({"name*": NAME, activity: TEXT, "logo": TEXT, **V1_ONLY})
    body.pop("business_activity", None)
    organization = call.tenant.add_organization(managed=False, app_key=call.app_key, **body)
    call.tenant.add_member(person=call.caller.id, roles=["Administrator"], organization=organization.id)
    return call.answer(organization, 201)


@routes.on("A v1", "PATCH", "/organizations/{key}")
def update_organization(call: Call, key: str) -> Reply:
    table = call.tenant.organizations
    return call.update(table, call.find(table, key), call.body({**EDIT, **(V1_ONLY if call.v1 else CURRENT_ONLY)}))


@routes.on("A", "GET", "/organizations/{key}/configuration")
def get_configuration(call: Call, key: str) -> Reply:
    return call.reply(views_swagger2.configuration(call.find(call.tenant.organizations, key), call.tenant))


@routes.on("A", "GET", "/roles/{key}")
def get_role(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.roles, key))


@routes.on("A", "GET", "/workflows/{key}")
def get_workflow(call: Call, key: str) -> Reply:
    for organization in call.tenant.organizations.where("app_key", call.app_key):
        for workflow in organization.workflows.values():
            if workflow.id == key:
                return call.reply(whole_workflow(workflow))
    raise call.refusal(404, "The workflow does not exist.")


@routes.on("B", "GET", "/workflow-states/{key}")
def get_workflow_state(call: Call, key: str) -> Reply:
    for workflow in call.tenant.organizations[call.header_scope()].workflows.values():
        for state in workflow.states.values():
            if state.id == key:
                return call.reply(asdict(state) | {"_links": {"self": {"href": call.tenant.state_iri_prefix + key}}})
    raise call.refusal(404, "The state does not exist.")


@routes.on("v1", "GET", "/organizations/{key}/relationships")
def list_partners(call: Call, key: str) -> Reply:
    table = call.tenant.organizations
    return page(call, [table[partner] for partner in call.find(table, key).relationships])


@routes.on("v1", "POST", "/organizations/{key}/relationships")
def create_partner(call: Call, key: str) -> Reply:
    organization = call.find(call.tenant.organizations, key)
    partner = call.referenced(call.tenant.organizations, call.body({"organization*": TEXT}), "organization", key)
    if partner.id in (key, *organization.relationships):
        raise call.invalid("organization", "This organization cannot be added as a partner.")
    organization.relationships.append(partner.id)
    return call.answer(organization)


@routes.on("v1", "DELETE", "/organizations/{key}/relationships/{partner}")
def delete_partner(call: Call, key: str, partner: str) -> Reply:
    organization = call.find(call.tenant.organizations, key)
    if partner not in organization.relationships:
        raise call.refusal(404, "The relationship does not exist.")
    organization.relationships.remove(partner)
    return call.answer(organization)
