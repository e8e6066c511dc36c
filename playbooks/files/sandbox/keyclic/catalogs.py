"""The read-only lists of family B, whose IRIs equipment and contracts take. None has a filter by name."""

from __future__ import annotations

from collections.abc import Iterable

from ..wire import Reply
from .call import Call, Routes
from .lists import page
from .records import Json, Record, Service

routes = Routes()


@routes.on("B", "GET", "/brands")
@routes.on("B", "GET", "/asset-types")
@routes.on("B", "GET", "/contract-types")
def list_terms(call: Call) -> Reply:
    return page(call, call.tenant.catalog(call.request.path.strip("/"), call.header_scope()))


def services_of(call: Call, organization: str) -> list[Service]:
    tenant = call.tenant
    return [*tenant.teams.where("organization", organization), *tenant.partners.where("organization", organization)]


@routes.on("B", "GET", "/services")
def list_services(call: Call) -> Reply:
    return page(call, services_of(call, call.header_scope()))


def by_iri(prefix: str, rows: Iterable[Record]) -> dict[str, str]:
    return {prefix + row.id: row.id for row in rows}


def terms_by_iri(call: Call, catalog: str, organization: str) -> dict[str, str]:
    return by_iri(f"/{catalog}/", call.tenant.catalog(catalog, organization))


def id_of(call: Call, iri: str, known: dict[str, str]) -> str:
    if call.tenant.b_bodies_take_ids and iri in known.values():
        return iri
    if iri not in known:
        raise call.refusal(400, f'Invalid IRI "{iri}".')
    return known[iri]


def resolve_iris(call: Call, body: Json, **known: dict[str, str]) -> None:
    """Puts ids in the place of the body's IRIs."""
    for name, choices in known.items():
        if body.get(name) is not None:
            body[name] = id_of(call, body[name], choices)


def feature_scope(call: Call, feature: str) -> str:
    """The organization of the header, provided that it has this feature."""
    organization = call.header_scope()
    if feature in call.tenant.features_off:
        raise call.refusal(call.tenant.feature_off_status, "This feature is not enabled.")
    return organization
