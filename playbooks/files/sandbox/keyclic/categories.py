"""Categories: read in family B, written in family A."""

from __future__ import annotations

import re

from ..wire import Reply
from .bodies import NAME, SHORT, TEXT
from .call import Call, Routes
from .lists import across_organizations, narrow, page, search, values
from .tenant import subtree

routes = Routes()

COLOR = re.compile(r"#([0-9a-fA-F]{3}){1,2}")


@routes.on("B v1", "GET", "/categories")
@routes.on("v1", "GET", "/organizations/{owner}/categories")
def list_categories(call: Call, owner: str | None = None) -> Reply:
    table = call.tenant.categories
    if call.v1:
        rows = table.where("organization", call.scope(owner)) if owner else across_organizations(call, table)
    else:
        rows = narrow(
            call,
            table.where("organization", call.header_scope()),
            {
                "enabled": lambda row: row.enabled,
                "leaf": lambda row: not table.where("parent", row.id),
                "level level[]": lambda row: call.tenant.level(table, row),
            },
        )
        if not call.tenant.lists_child_categories and not values(call, "leaf level level[] search"):
            rows = [row for row in rows if row.parent is None]
        if not call.tenant.lists_disabled_categories and not values(call, "enabled"):
            rows = [row for row in rows if row.enabled]
    return page(call, search(call, rows, lambda row: [row.name]))


@routes.on("B v1", "GET", "/categories/{key}")
def get_category(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.categories, key))


@routes.on("B", "GET", "/category-types")
def list_category_types(call: Call) -> Reply:
    return page(call, call.tenant.category_types.where("organization", call.header_scope()))


@routes.on("B", "GET", "/category-types/{key}")
def get_category_type(call: Call, key: str) -> Reply:
    return call.answer(call.find_in(call.header_scope(), call.tenant.category_types, key))


@routes.on("A", "POST", "/categories")
@routes.on("v1", "POST", "/organizations/{owner}/categories")
def create_category(call: Call, owner: str | None = None) -> Reply:
    tenant = call.tenant
    if owner:
        body = {"organization": call.scope(owner), **call.body({"name*": NAME, "color*": COLOR, "icon*": NAME})}
    else:
        body = call.body({"name*": NAME, "organization*": TEXT, "parent": TEXT, "type": TEXT})
        organization = call.referenced(tenant.organizations, body, "organization")
        call.check_references(body, organization.id, parent=tenant.categories, type=tenant.category_types)
    call.check_name(tenant.categories, body)
    return call.answer(tenant.add_category(**body), 201)


@routes.on("A v1", "PATCH", "/categories/{key}")
def update_category(call: Call, key: str) -> Reply:
    category = call.find(call.tenant.categories, key)
    if call.v1:
        body = call.body({"name": NAME, "identificationNumber": SHORT, "color": COLOR, "icon": NAME})
    else:
        body = call.body({"name": NAME, "identificationNumber": NAME, "type": TEXT})
        call.check_references(body, category.organization, type=call.tenant.category_types)
    return call.update(call.tenant.categories, category, body)


@routes.on("A v1", "DELETE", "/categories/{key}")
def delete_category(call: Call, key: str) -> Reply:
    """Takes the children with it."""
    if call.v1 and not call.tenant.v1_deletes_categories:
        raise call.refusal(405, f'No route found for "DELETE {call.request.path}".')
    category = call.find(call.tenant.categories, key)
    if call.tenant.refuses_deleting_used_categories:
        reports = call.tenant.reports.where("organization", category.organization)
        if call.tenant.categories.where("parent", key) or any(report.category == key for report in reports):
            raise call.refusal(400, "The category has children or reports.")
    if call.tenant.deletion_disables_categories:
        for node in subtree(call.tenant.categories, category):
            node.enabled = False
    else:
        call.tenant.remove_category(category)
    return Reply(204)
