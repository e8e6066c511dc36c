"""Equipment: wholly in family B. It hangs below a place or other equipment, and can move."""

from __future__ import annotations

from datetime import datetime

from ..wire import Reply
from .bodies import NAME, TEXT
from .call import Call, Routes
from .catalogs import by_iri, feature_scope, resolve_iris, terms_by_iri
from .durations import DURATION
from .estate_records import Equipment
from .lists import narrow, page, search, values
from .records import Json

routes = Routes()

SHAPE = {
    **dict.fromkeys(("name", "model", "mpn", "serialNumber"), NAME),
    **dict.fromkeys(("description", "parent", "brand", "type", "state"), TEXT),
    "commissioningDate": datetime,
    "lifetime": DURATION,
    "warranty": {"startDate": datetime, "duration": DURATION},
}


@routes.on("B", "GET", "/equipments")
def list_equipment(call: Call) -> Reply:
    tenant = call.tenant
    rows = tenant.equipment.where("organization", feature_scope(call, "equipment"))
    rows = narrow(
        call,
        rows,
        {
            "serialNumber": lambda row: row.serial_number or [],
            "model": lambda row: row.model or [],
            "mpn": lambda row: row.mpn or [],
        },
    )
    if parents := {iri.rpartition("/")[2] for iri in values(call, "parent parent[]")}:
        rows = [row for row in rows if row.parent in parents]
    if roots := {iri.rpartition("/")[2] for iri in values(call, "subtree")}:
        rows = [row for row in rows if any(node.id in roots for node in tenant.asset_lineage(row))]
    return page(call, search(call, rows, lambda row: [row.name]))


def find(call: Call, key: str) -> Equipment:
    return call.find_in(feature_scope(call, "equipment"), call.tenant.equipment, key)


@routes.on("B", "GET", "/equipments/{key}")
def get_equipment(call: Call, key: str) -> Reply:
    return call.answer(find(call, key))


def read_body(call: Call, organization: str) -> Json:
    tenant = call.tenant
    body = call.body(SHAPE)
    places = by_iri(tenant.place_iri_prefix, tenant.places.where("organization", organization))
    others = by_iri(tenant.equipment_iri_prefix, tenant.equipment.where("organization", organization))
    brands, types = (terms_by_iri(call, catalog, organization) for catalog in ("brands", "asset-types"))
    # No route lists the states of equipment, so this tenant has none.
    resolve_iris(call, body, parent=places | others, brand=brands, type=types, state={})
    body.pop("state", None)
    return body


@routes.on("B", "POST", "/equipments")
def create_equipment(call: Call) -> Reply:
    organization = feature_scope(call, "equipment")
    body = read_body(call, organization)
    if "name" not in body:
        raise call.invalid("name", "This value should not be blank.")
    return call.answer(call.tenant.add_equipment(organization=organization, **body), 201)


@routes.on("B", "PATCH", "/equipments/{key}")
def update_equipment(call: Call, key: str) -> Reply:
    row = find(call, key)
    body = read_body(call, row.organization)
    parent = call.tenant.equipment.get(body.get("parent"))
    if parent and row in call.tenant.asset_lineage(parent):
        raise call.invalid("parent", "Equipment cannot be a part of itself.")
    return call.merge_patch(call.tenant.equipment, row, body)


@routes.on("B", "DELETE", "/equipments/{key}")
def delete_equipment(call: Call, key: str) -> Reply:
    call.tenant.remove_equipment(find(call, key))
    return Reply(204)
