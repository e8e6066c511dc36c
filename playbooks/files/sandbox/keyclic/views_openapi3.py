"""Records as the routes of the vendor's OpenAPI 3 file (family B) show them: bare links, and null for no value."""

from __future__ import annotations

from functools import singledispatch

from . import records as r
from . import views
from .records import Json
from .tenant import Tenant
from .views import fields


@singledispatch
def show(row: r.Record | None, tenant: Tenant) -> Json | None:
    return None


def href(prefix: str, key: str | None) -> Json | None:
    return {"href": prefix + key} if key else None


@show.register
def organization(row: r.Organization, tenant: Tenant) -> Json:
    links = {"self": href(tenant.organization_iri_prefix, row.id), "dispatcher": href("/dispatchers/", row.dispatcher)}
    return views.organization_fields(row) | {"_links": links}


@show.register
def place(row: r.Place, tenant: Tenant) -> Json:
    return fields(row, "name", "description", "branch_code", "address") | {
        "preferences": views.place_preferences(row),
        "path": views.path(tenant, tenant.places, row),
        "_links": {
            "self": href(tenant.place_iri_prefix, row.id),
            "parent": href(tenant.place_iri_prefix, row.parent),
            "state": href(tenant.state_iri_prefix, tenant.workflow(row).states[row.state].id),
            "type": None,
        },
    }


@show.register
def category_type(row: r.CategoryType, tenant: Tenant) -> Json:
    return fields(row, "name", "description") | {"_links": {"self": href("/category-types/", row.id)}}


@show.register
def category(row: r.Category, tenant: Tenant) -> Json:
    children = views.child_categories(tenant, row)
    return fields(row, "name", "enabled", "identification_number") | {
        "path": views.path(tenant, tenant.categories, row),
        "_links": {
            "self": href("/categories/", row.id),
            "organization": href(tenant.organization_iri_prefix, row.organization),
            "children": [href("/categories/", child.id) for child in children] or None,
        },
        "_embedded": {
            "type": show(tenant.category_types.get(row.type), tenant),
            "children": [show(child, tenant) for child in children] or None,
        },
    }


@show.register
def role(row: r.Role, tenant: Tenant) -> Json:
    return fields(row, "name", "description", "permissions") | {"_links": {"self": href("/roles/", row.id)}}


@show.register
def person(row: r.Person, tenant: Tenant) -> Json:
    return views.person_fields(row) | {"_links": {"self": href("/people/", row.id)}}


@show.register
def member(row: r.Member, tenant: Tenant) -> Json:
    return fields(row, "type") | {
        "contactPoint": {"email": None, **views.contact_point(row)},
        "_links": {"self": href("/members/", row.id), "roles": [href("/roles/", key) for key in row.roles] or None},
        "_embedded": {
            "organization": organization(tenant.organizations[row.organization], tenant),
            "person": show(tenant.people.get(row.person), tenant),
            "roles": [role(tenant.roles[key], tenant) for key in row.roles] or None,
        },
    }
