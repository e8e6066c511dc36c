"""Records as the 2018 generation shows them."""

from __future__ import annotations

from functools import singledispatch

from . import records as r
from . import views, views_swagger2
from .records import Json
from .tenant import Tenant
from .views import link, owner_link
from .views_swagger2 import resource


@singledispatch
def show(row: r.Record | None, tenant: Tenant) -> Json | None:
    return None


show.register(r.Person, views_swagger2.person)


def state(reference: str, tenant: Tenant) -> str | list[str]:
    return reference if tenant.v1_state_is_text else [reference]


@show.register
def organization(row: r.Organization, tenant: Tenant) -> Json:
    names = ("name", "alternate_name", "description", "billing_email_address", "notification_email_address")
    return resource(row, *names) | {"_links": {"self": link("organizations", "organization", row.id)}}


@show.register
def place(row: r.Place, tenant: Tenant) -> Json:
    links = {
        "self": link("places", "place", row.id),
        "containsPlaces": views.children_link(row),
        "containedInPlace": link("places", "place", row.parent) if tenant.v1_links_parent_place else None,
        **owner_link(row),
    }
    return resource(row, "name", "branch_code") | {"geo": views.geo_shape(row, centroid=False), "_links": links}


@show.register
def category(row: r.Category, tenant: Tenant) -> Json:
    links = {"self": link("categories", "category", row.id), **owner_link(row)}
    return resource(row, "name", "color", "icon", "identification_number") | {"_links": links}


@show.register
def member(row: r.Member, tenant: Tenant) -> Json:
    return resource(row) | {
        "roles": tenant.role_keys(row),
        "_links": views_swagger2.member_links(row),
        "_embedded": {"availableRoles": [role.key for role in tenant.roles.where("organization", row.organization)]},
    }


@show.register
def feedback(row: r.Feedback, tenant: Tenant) -> Json:
    return views_swagger2.feedback(row, tenant) | {
        "state": state("DELIVERED", tenant),
        "_embedded": {"stateTransitions": []},
    }


def task(row: r.Task, tenant: Tenant) -> Json:
    return resource(row, "name", "description", "reference", "identification_number") | {
        "state": state(row.state, tenant),
        "_embedded": {"stateTransitions": [step.name for step in tenant.workflow(row).offered(row.state)]},
    }


def delegation_link(other: r.Report | None, tenant: Tenant) -> Json | None:
    if other is None:
        return None
    if tenant.v1_delegation_links_name_reports:
        return link("reports", "report", other.id)
    return link("organizations", "organization", other.organization)


@show.register
def report(row: r.Report, tenant: Tenant) -> Json:
    shown = task(row, tenant)
    del shown["name"]
    if not tenant.v1_reports_have_reference:
        del shown["reference"]
    delegated = tenant.reports.where("parent", row.id)
    links = {
        "delegatedTo": delegation_link(delegated[-1] if delegated else None, tenant),
        "delegatedFrom": delegation_link(tenant.reports.get(row.parent), tenant),
    }
    return shown | {"_links": views_swagger2.report_links(row) | links}


@show.register
def operation(row: r.Operation, tenant: Tenant) -> Json:
    return task(row, tenant) | {"_links": views_swagger2.operation(row, tenant)["_links"]}
