"""Equipment, contracts and occupants as replies show them. All is family B, but for the reply to a new occupant."""

from __future__ import annotations

from datetime import datetime, timezone

from . import views, views_swagger2
from .durations import end_of, in_full
from .estate_records import Contract, Equipment, Occupant, Term
from .records import Json, Partner, Service
from .tenant import Tenant
from .views import fields, link
from .views_openapi3 import href, member, organization, place, show


def duration(tenant: Tenant, written: str | None) -> str | None:
    return in_full(written) if written and tenant.spells_durations_in_full else written


@show.register
def term(row: Term, tenant: Tenant) -> Json:
    shown = fields(row, "name", "description") | {"_links": {"self": href(f"/{row.catalog}/", row.id)}}
    if row.catalog == "brands":
        del shown["createdAt"], shown["updatedAt"]
    return shown


@show.register
def service(row: Service, tenant: Tenant) -> Json:
    provider = tenant.organizations[row.provider] if isinstance(row, Partner) else None
    return fields(row, "name", "description", "address") | {
        "type": "ExternalService" if provider else "InternalService",
        "_links": {"self": href(tenant.service_iri_prefix, row.id)},
        "_embedded": {
            "organization": organization(tenant.organizations[row.organization], tenant),
            "provider": show(provider, tenant),
        },
    }


@show.register
def equipment(row: Equipment, tenant: Tenant) -> Json:
    warranty = row.warranty and {
        "startDate": row.warranty.get("startDate"),
        "duration": duration(tenant, row.warranty.get("duration")),
        "endDate": end_of(row.warranty.get("startDate"), row.warranty.get("duration")),
    }
    parent_prefix = tenant.equipment_iri_prefix if tenant.equipment.get(row.parent) else tenant.place_iri_prefix
    path = tenant.asset_lineage(row)[: None if tenant.path_includes_self else -1]
    return fields(row, "name", "description", "model", "mpn", "serial_number", "commissioning_date") | {
        "lifetime": duration(tenant, row.lifetime),
        "retirementDate": end_of(row.commissioning_date, row.lifetime),
        "warranty": warranty or None,
        "path": [{"id": step.id, "name": step.name} for step in path[:: 1 if tenant.path_starts_at_root else -1]],
        "_links": {
            "self": href(tenant.equipment_iri_prefix, row.id),
            "parent": href(parent_prefix, row.parent),
            "brand": href("/brands/", row.brand),
            "type": href("/asset-types/", row.type),
            "state": None,
        },
    }


def contract_state(row: Contract, tenant: Tenant) -> str:
    if row.state != "ACTIVE" or not tenant.contract_state_follows_dates:
        return row.state
    now = datetime.now(timezone.utc).isoformat()
    if row.termination_date and row.termination_date <= now:
        return "TERMINATED"
    if row.effective_date and row.effective_date > now:
        return "PENDING"
    end = end_of(row.effective_date, row.duration)
    return "EXPIRED" if end and end <= now else "ACTIVE"


def billing(row: Contract, tenant: Tenant) -> Json:
    if tenant.hides_billing:
        return {}
    if not row.billing:
        return {"billing": None}
    prices = {name: row.billing.get(name) for name in ("initialCost", "adjustedCost")}
    shown = {name: {"currencyCode": "EUR", **views.without_nulls(price)} for name, price in prices.items() if price}
    return {"billing": {"startDate": row.billing.get("startDate"), **shown}}


@show.register
def contract(row: Contract, tenant: Tenant) -> Json:
    renewal = {name: duration(tenant, (row.renewal or {}).get(name)) for name in ("duration", "noticePeriod")}
    return {
        **fields(row, "name", "number", "description", "effective_date", "signed_at"),
        **fields(row, "termination_date", "termination_reason"),
        **billing(row, tenant),
        "state": contract_state(row, tenant),
        "onCall": bool(row.on_call),
        "duration": duration(tenant, row.duration),
        "endDate": end_of(row.effective_date, row.duration),
        "renewal": renewal if row.renewal else None,
        "_links": {
            "self": href("/contracts/", row.id),
            "provider": href(tenant.service_iri_prefix, row.provider),
            "type": href("/contract-types/", row.type),
        },
    }


@show.register
def occupant(row: Occupant, tenant: Tenant) -> Json:
    asset = place(tenant.places[row.place], tenant)
    del asset["branchCode"]
    return fields(row) | {
        "type": "Occupant",
        "_links": {"self": href("/occupants/", row.id)},
        "_embedded": {"place": asset, "member": member(tenant.members[row.member], tenant)},
    }


@views_swagger2.show.register
def new_occupant(row: Occupant, tenant: Tenant) -> Json:
    return views_swagger2.resource(row) | {
        "_links": {
            "self": link("occupants", "occupant", row.id),
            "place": link("places", "place", row.place),
            "member": link("members", "member", row.member),
        },
        "_embedded": {
            "place": views_swagger2.place(tenant.places[row.place], tenant),
            "member": views_swagger2.member(tenant.members[row.member], tenant),
        },
    }
