"""Occupants, each a member at a place: read in family B, created and deleted in family A, and never edited."""

from __future__ import annotations

from ..wire import Reply
from .bodies import TEXT
from .call import Call, Routes
from .lists import narrow, page

routes = Routes()


@routes.on("B", "GET", "/occupants")
def list_occupants(call: Call) -> Reply:
    rows = call.tenant.occupants.where("organization", call.header_scope())
    rows = narrow(call, rows, {"asset asset[]": lambda row: row.place}, call.tenant.place_iri_prefix)
    return page(call, narrow(call, rows, {"member member[]": lambda row: row.member}, "/members/"))


@routes.on("B", "GET", "/occupants/{key}")
def get_occupant(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.occupants, key))


@routes.on("A", "POST", "/occupants")
def create_occupant(call: Call) -> Reply:
    tenant = call.tenant
    body = call.body({"asset*": TEXT, "member*": TEXT})
    place = call.referenced(tenant.places, body, "asset")
    member = call.referenced(tenant.members, body, "member", place.organization)
    if member.type != "Contact":
        raise call.invalid("member", "An occupant must be a contact.")
    return call.answer(tenant.add_occupant(place.id, member.id), 201)


@routes.on("A", "DELETE", "/occupants/{key}")
def delete_occupant(call: Call, key: str) -> Reply:
    call.tenant.occupants.remove(call.find(call.tenant.occupants, key))
    return Reply(204)
