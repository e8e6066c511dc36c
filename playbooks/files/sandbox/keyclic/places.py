"""Places: read in family A, written in family B, and never moved or reshaped."""

from __future__ import annotations

import re

from ..wire import Reply
from . import views
from .bodies import ADDRESS, NAME, SHORT, TEXT, VISIBILITY
from .call import Call, Routes
from .lists import across_organizations, narrow, page, search, values
from .records import Json, Place
from .reports import transit
from .tenant import lineage

routes = Routes()

DETAILS = {"description": TEXT, "address": ADDRESS, "preferences": {"public": bool, "visibility": VISIBILITY}}
POLYGON = {"srid*": float, "rings*": [{"points*": [{"longitude*": float, "latitude*": float}]}]}
V1_NAME = re.compile(r".{1,254}", re.DOTALL)


def below_parent(call: Call, rows: list[Place], names: str) -> list[Place]:
    tenant = call.tenant
    if tenant.parent_filter == "ignored":
        return rows

    def parents(row: Place) -> list[str]:
        above = [node.id for node in lineage(tenant.places, row)[:-1]]
        return above if tenant.parent_filter == "descendants" else above[-1:]

    return narrow(call, rows, {names: parents}, tenant.place_iri_prefix)


@routes.on("A v1", "GET", "/places")
@routes.on("A v1", "GET", "/organizations/{owner}/places")
def list_places(call: Call, owner: str | None = None) -> Reply:
    table = call.tenant.places
    rows = narrow(
        call,
        table.where("organization", call.scope(owner)) if owner else across_organizations(call, table),
        {
            "branch_code": lambda row: row.branch_code or [],
            "leaf": lambda row: not table.where("parent", row.id),
            "level": lambda row: call.tenant.level(table, row),
        },
    )
    rows = below_parent(call, rows, "parent parents[]")
    return page(call, search(call, rows, lambda row: [row.name, row.branch_code]))


@routes.on("B", "GET", "/asset-places")
def list_asset_places(call: Call) -> Reply:
    table = call.tenant.places
    rows = below_parent(call, table.where("organization", call.header_scope()), "parent parent[]")
    rows = narrow(call, rows, {"level level[]": lambda row: call.tenant.level(table, row)})
    branch = {"subtree": lambda row: [node.id for node in lineage(table, row)]}
    rows = narrow(call, rows, branch, call.tenant.place_iri_prefix)
    if call.tenant.filters_places_by_contract:
        covering = {"contracts contracts[]": lambda row: [it.id for it in call.tenant.contracts if row.id in it.places]}
        rows = narrow(call, rows, covering, "/contracts/")
    if "desc" in values(call, "order[createdAt]"):
        rows.reverse()
    if order := values(call, "order[name]"):
        rows.sort(key=lambda row: row.name, reverse="desc" in order)
    return page(call, search(call, rows, lambda row: [row.name]))


@routes.on("A v1", "GET", "/places/{key}")
def get_place(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.places, key))


@routes.on("B", "GET", "/assets/{key}")
def get_asset(call: Call, key: str) -> Reply:
    shown = call.show(call.find_in(call.header_scope(), call.tenant.places, key))
    del shown["branchCode"]
    return call.reply(shown)


@routes.on("A", "GET", "/places/{key}/geo")
def get_place_geometry(call: Call, key: str) -> Reply:
    place = call.find(call.tenant.places, key)
    if not place.polygon and call.tenant.missing_geometry_is_404:
        raise call.refusal(404, "The place has no geometry.")
    return call.reply(views.geo_shape(place, centroid=True))


def strip_iri(call: Call, body: Json, name: str, prefix: str) -> None:
    if name in body:
        is_id = call.tenant.b_bodies_take_ids and "/" not in body[name]
        if not is_id and not body[name].startswith(prefix):
            raise call.refusal(400, f'Invalid IRI "{body[name]}".')
        body[name] = body[name].removeprefix(prefix)


def new_place(call: Call) -> Place:
    body = call.body({"name*": NAME, "organization*": TEXT, "parent": TEXT, "state": TEXT, **DETAILS})
    strip_iri(call, body, "organization", call.tenant.organization_iri_prefix)
    strip_iri(call, body, "parent", call.tenant.place_iri_prefix)
    strip_iri(call, body, "state", call.tenant.state_iri_prefix)
    organization = call.referenced(call.tenant.organizations, body, "organization")
    call.check_references(body, organization.id, parent=call.tenant.places)
    if "state" in body:
        references = {state.id: state.reference for state in organization.workflows["place"].states.values()}
        if body["state"] not in references:
            raise call.invalid("state", "This value names no state of a place.")
        body["state"] = references[body["state"]]
    call.check_name(call.tenant.places, body)
    return call.tenant.add_place(**body)


def new_v1_place(call: Call, organization: str) -> Place:
    body = call.body({"name*": V1_NAME, "polygon*": POLYGON, "branchCode": SHORT, "elevation": float})
    rings = [[[at["longitude"], at["latitude"]] for at in ring["points"]] for ring in body.pop("polygon")["rings"]]
    if not rings or any(len(ring) < 4 or ring[0] != ring[-1] for ring in rings):
        raise call.invalid("polygon", "Each ring must be closed and have four points or more.")
    call.check_name(call.tenant.places, {"organization": organization, **body})
    return call.tenant.add_place(organization=organization, polygon=rings, **body)


@routes.on("B", "POST", "/places")
@routes.on("v1", "POST", "/organizations/{owner}/places")
def create_place(call: Call, owner: str | None = None) -> Reply:
    return call.answer(new_v1_place(call, call.scope(owner)) if owner else new_place(call), 201)


@routes.on("B", "PATCH", "/v2/places/{key}")
@routes.on("v1", "PATCH", "/places/{key}")
def update_place(call: Call, key: str) -> Reply:
    table = call.tenant.places
    place = call.find(table, key) if call.v1 else call.find_in(call.header_scope(), table, key)
    shape: Json = {"name": V1_NAME} if call.v1 else {"name": NAME, **DETAILS}
    return call.update(table, place, call.body({"branchCode": SHORT, **shape}))


@routes.on("A", "POST", "/places/{key}/workflow")
def transition_place(call: Call, key: str) -> Reply:
    return transit(call, call.find(call.tenant.places, key))


@routes.on("A v1", "DELETE", "/places/{key}")
def delete_place(call: Call, key: str) -> Reply:
    if not call.settings.undocumented_routes:
        raise call.refusal(405, f'No route found for "DELETE {call.request.path}".')
    call.tenant.remove_place(call.find(call.tenant.places, key))
    return Reply(204)
