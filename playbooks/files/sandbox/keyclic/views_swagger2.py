"""Records as the routes of the vendor's Swagger 2 file (family A) show them: links with id mappings, and no nulls."""

from __future__ import annotations

from datetime import datetime, timedelta
from functools import singledispatch

from . import records as r
from . import views
from .records import Json
from .tenant import Tenant
from .views import fields, link, owner_link
from .views_workflows import progress, whole_workflow


@singledispatch
def show(row: r.Record | None, tenant: Tenant) -> Json | None:
    """A reference that is unset, or whose record is gone, shows as nothing."""
    return None


def resource(row: r.Record, *names: str) -> Json:
    return {"type": type(row).__name__, **fields(row, *names)}


def configuration(row: r.Organization, tenant: Tenant) -> Json:
    types = {f"{kind}Type": {"workflow": whole_workflow(workflow)} for kind, workflow in row.workflows.items()}
    priorities = [show(item, tenant) for item in tenant.priorities.where("organization", row.id)]
    roles = [show(role, tenant) for role in tenant.roles.where("organization", row.id)]
    return {
        **resource(row, "name"),
        **types,
        "type": "Configuration",
        "memberType": {"roles": roles},
        "reportType": {**types["reportType"], "priorities": priorities},
    }


@show.register
def organization(row: r.Organization, tenant: Tenant) -> Json:
    links = {
        "self": link("organizations", "organization", row.id),
        "configuration": link("organizations", "organization", row.id, "/configuration"),
        "dispatcher": link("dispatchers", "dispatcher", row.dispatcher),
        "logo": link("organizations", "organization", row.logo and row.id, "/logo"),
    }
    return {"type": "Organization", **views.organization_fields(row), "_links": links}


@show.register
def role(row: r.Role, tenant: Tenant) -> Json:
    return resource(row, "name", "description", "permissions")


@show.register
def priority(row: r.Priority, tenant: Tenant) -> Json:
    return {"id": row.id, "name": row.name}


@show.register
def place(row: r.Place, tenant: Tenant) -> Json:
    return resource(row, "name", "description", "branch_code", "address") | {
        "preferences": views.place_preferences(row),
        "_links": {
            "self": link("places", "place", row.id),
            "geo": link("places", "place", row.id, "/geo"),
            "children": views.children_link(row),
            **owner_link(row),
        },
        "_embedded": {
            "organization": show(tenant.organizations[row.organization], tenant),
            "path": views.path(tenant, tenant.places, row),
            "workflow": progress(row, tenant),
        },
    }


@show.register
def category(row: r.Category, tenant: Tenant) -> Json:
    kind = tenant.category_types.get(row.type)
    return resource(row, "name", "enabled", "identification_number") | {
        "_links": {
            "self": link("categories", "category", row.id),
            "type": link("category-types", "identifier", row.type),
            **owner_link(row),
        },
        "_embedded": {
            "children": [show(child, tenant) for child in views.child_categories(tenant, row)],
            "path": views.path(tenant, tenant.categories, row),
            "type": kind and {"name": kind.name, "description": kind.description},
        },
    }


@show.register
def person(row: r.Person, tenant: Tenant) -> Json:
    return views.person_fields(row) | {"_links": {"self": link("people", "person", row.id)}}


def member_links(row: r.Member) -> Json:
    return {
        "self": link("members", "member", row.id),
        "person": link("people", "person", row.person),
        **owner_link(row),
    }


@show.register
def member(row: r.Member, tenant: Tenant) -> Json:
    return fields(row, "type") | {
        "contactPoint": views.contact_point(row),
        "_links": member_links(row),
        "_embedded": {
            "organization": show(tenant.organizations[row.organization], tenant),
            "person": show(tenant.people.get(row.person), tenant),
            "roles": [show(tenant.roles[key], tenant) for key in row.roles],
        },
    }


@show.register
def invitation(row: r.Invitation, tenant: Tenant) -> Json:
    return resource(row) | {
        "expiredAt": (datetime.fromisoformat(row.created_at) + timedelta(days=30)).isoformat(),
        "_links": {"self": link("invitations", "invitation", row.id), "member": link("members", "member", row.member)},
        "_embedded": {"member": show(tenant.members.get(row.member), tenant)},
    }


def service(row: r.Service, kind: str) -> Json:
    return fields(row, "name", "description", "address") | {"type": kind, "contactPoint": views.contact_point(row)}


@show.register
def team(row: r.Team, tenant: Tenant) -> Json:
    return service(row, "InternalService") | {
        "_links": {"self": link("internal-services", "internalService", row.id), **owner_link(row)},
        "_embedded": {"manager": show(tenant.members.get(row.manager), tenant)},
    }


@show.register
def partner(row: r.Partner, tenant: Tenant) -> Json:
    return service(row, "ExternalService") | {
        "_links": {
            "self": link("external-services", "externalService", row.id),
            "provider": link("organizations", "organization", row.provider),
        },
        "_embedded": {"provider": show(tenant.organizations[row.provider], tenant)},
    }


@show.register
def rule(row: r.Rule, tenant: Tenant) -> Json:
    links = {
        "self": link("rules", "rule", row.id),
        "service": link("services", "service", row.service),
        "category": link("categories", "category", row.category),
        "place": link("places", "place", row.place),
    }
    return {"id": row.id, "type": "Rule", "name": row.name, "description": row.description, "_links": links}


@show.register
def feedback(row: r.Feedback, tenant: Tenant) -> Json:
    reports = tenant.reports.where("feedback", row.id)
    return resource(row, "description", "visibility") | {
        "geoCoordinates": row.geo,
        "_links": {
            "self": link("feedbacks", "feedback", row.id),
            "reporter": link("people", "person", row.reporter),
            "category": link("categories", "category", row.category),
            "report": link("reports", "report", reports[0].id if reports else None),
        },
        "_embedded": {
            "category": show(tenant.categories.get(row.category), tenant),
            "reporter": show(tenant.people.get(row.reporter), tenant),
        },
    }


def task(row: r.Task, tenant: Tenant) -> Json:
    shown = resource(row, "name", "description", "reference", "identification_number", "due_by", "scheduled_at")
    urgency = show(tenant.priorities.get(row.priority), tenant)
    return shown | {"archived": bool(row.archived), "tags": row.tags or [], "priority": urgency}


def report_links(row: r.Report) -> Json:
    return {
        "self": link("reports", "report", row.id),
        "operations": link("reports", "report", row.id, "/operations"),
        "feedback": link("feedbacks", "feedback", row.feedback),
        "category": link("categories", "category", row.category),
        "place": link("places", "place", row.place),
        **owner_link(row),
    }


@show.register
def report(row: r.Report, tenant: Tenant) -> Json:
    assignments = tenant.assignments.where("report", row.id)
    return task(row, tenant) | {
        "_links": report_links(row) | {"workflow": link("workflows", "workflow", tenant.workflow(row).id)},
        "_embedded": {
            "workflow": progress(row, tenant),
            "category": show(tenant.categories.get(row.category), tenant),
            "place": show(tenant.places.get(row.place), tenant),
            "feedback": show(tenant.feedbacks.get(row.feedback), tenant),
            "assignment": show(assignments[-1] if assignments else None, tenant),
            "children": [show(child, tenant) for child in tenant.operations.where("report", row.id)],
        },
    }


@show.register
def operation(row: r.Operation, tenant: Tenant) -> Json:
    assignee = tenant.members.get(row.member)
    operator = assignee.person if assignee else None  # Assigned as a member, shown as a person.
    return task(row, tenant) | {
        "_links": {
            "self": link("operations", "operation", row.id),
            "report": link("reports", "report", row.report),
            "operator": link("people", "person", operator),
            **owner_link(row),
        },
        "_embedded": {"workflow": progress(row, tenant), "operator": show(tenant.people.get(operator), tenant)},
    }


@show.register
def assignment(row: r.Assignment, tenant: Tenant) -> Json:
    links = {
        "self": link("assignments", "assignment", row.id),
        "report": link("reports", "report", row.report),
        "service": link("services", "service", row.service),
    }
    return resource(row, "out_of_contract") | {"_links": links}
