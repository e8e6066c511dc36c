"""Contracts: wholly in family B. No reply holds their places, which a filter of the place list shows."""

from __future__ import annotations

from datetime import datetime

from ..wire import Reply
from .bodies import NAME, TEXT
from .call import Call, Routes
from .catalogs import by_iri, feature_scope, id_of, resolve_iris, services_of, terms_by_iri
from .durations import DURATION
from .estate_records import Contract
from .lists import narrow, page, search
from .records import Json
from .views_estate import contract_state

routes = Routes()

REQUIRED = {"name": NAME, "number": NAME, "state": ("ACTIVE", "DRAFT", "SUSPENDED"), "provider": TEXT, "type": TEXT}
OPTIONAL = {
    **dict.fromkeys(("effectiveDate", "signedAt", "terminationDate"), datetime),
    "description": NAME,
    "onCall": bool,
    "duration": DURATION,
    "terminationReason": TEXT,
    "renewal": {"duration": DURATION, "noticePeriod": DURATION},
    "billing": {"startDate": datetime, "initialCost": {"value": float}, "adjustedCost": {"value": float}},
    "places": [TEXT],
}


@routes.on("B", "GET", "/contracts")
def list_contracts(call: Call) -> Reply:
    tenant = call.tenant
    rows = tenant.contracts.where("organization", feature_scope(call, "contract"))
    rows = narrow(call, rows, {"state state[]": lambda row: contract_state(row, tenant)})
    rows = narrow(call, rows, {"provider provider[]": lambda row: row.provider}, tenant.service_iri_prefix)
    rows = narrow(call, rows, {"places places[]": lambda row: row.places}, tenant.place_iri_prefix)
    return page(call, search(call, rows, lambda row: [row.name]))


def find(call: Call, key: str) -> Contract:
    return call.find_in(feature_scope(call, "contract"), call.tenant.contracts, key)


@routes.on("B", "GET", "/contracts/{key}")
def get_contract(call: Call, key: str) -> Reply:
    return call.answer(find(call, key))


def read_body(call: Call, organization: str, shape: Json) -> Json:
    tenant = call.tenant
    body = call.body(shape)
    for name in REQUIRED:
        if name in body and not body[name]:
            raise call.invalid(name, "This value should not be blank.")
    for name in ("initialCost", "adjustedCost"):
        price = (body.get("billing") or {}).get(name) or {}
        if (price.get("value") or 0) < 0:
            raise call.invalid(f"billing.{name}.value", "This value should be either positive or zero.")
    providers = by_iri(tenant.service_iri_prefix, services_of(call, organization))
    resolve_iris(call, body, provider=providers, type=terms_by_iri(call, "contract-types", organization))
    if "places" in body:
        places = by_iri(tenant.place_iri_prefix, tenant.places.where("organization", organization))
        body["places"] = [id_of(call, iri, places) for iri in body["places"] or []]
    return body


@routes.on("B", "POST", "/contracts")
def create_contract(call: Call) -> Reply:
    organization = feature_scope(call, "contract")
    body = read_body(call, organization, {f"{name}*": shape for name, shape in REQUIRED.items()} | OPTIONAL)
    return call.answer(call.tenant.add_contract(organization=organization, **body), 201)


@routes.on("B", "PATCH", "/contracts/{key}")
def update_contract(call: Call, key: str) -> Reply:
    row = find(call, key)
    return call.merge_patch(call.tenant.contracts, row, read_body(call, row.organization, REQUIRED | OPTIONAL))


@routes.on("B", "DELETE", "/contracts/{key}")
def delete_contract(call: Call, key: str) -> Reply:
    call.tenant.contracts.remove(find(call, key))
    return Reply(204)
