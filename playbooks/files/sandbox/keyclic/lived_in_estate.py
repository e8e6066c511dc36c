"""The equipment, contracts and occupants of the lived-in tenant, with their oddities."""

from __future__ import annotations

from itertools import cycle

from .records import Place
from .tenant import Tenant, path_of

START = "2021-09-01T00:00:00+00:00"


def fill(tenant: Tenant, buildings: list[Place]) -> None:
    add_equipment(tenant, buildings)
    add_contracts(tenant, buildings)
    add_occupants(tenant, buildings)


def place_at(tenant: Tenant, path: str) -> str:
    places = tenant.places.where("organization", tenant.organization.id)
    return next(place.id for place in places if path_of(tenant.places, place) == path)


def add_equipment(tenant: Tenant, buildings: list[Place]) -> None:
    brand, kind = tenant.catalog("brands")[0].id, tenant.catalog("asset-types")[0].id
    for number, building in enumerate(buildings[:6]):
        boiler = tenant.add_equipment("Boiler", parent=building.id, serial_number=f"B-{number:04}", brand=brand)
        boiler.type, boiler.commissioning_date, boiler.lifetime = kind, START, "P20Y"
        boiler.warranty = {"startDate": START, "duration": "P24M"}
        tenant.add_equipment("Burner", parent=boiler.id)

    school = buildings[0].id
    for serial_number in ("EX-1", "EX-2", None):
        tenant.add_equipment("Extinguisher", parent=school, serial_number=serial_number)
    for name in ("Smoke detector", "Smoke detector", "Pump 1/2", "Fan\x0bB"):
        tenant.add_equipment(name, parent=school)
    for name in ("Mower", "Leaf blower"):
        tenant.add_equipment(name, serial_number="N/A")
    tenant.add_equipment("Barrier", parent=place_at(tenant, "Station/Parking"))


def add_contracts(tenant: Tenant, buildings: list[Place]) -> None:
    providers = cycle(tenant.partners.where("organization", tenant.organization.id))
    kind = tenant.catalog("contract-types")[0].id

    def add(name: str, number: str, state: str = "ACTIVE", **fields: object) -> None:
        tenant.add_contract(name, number=number, provider=next(providers).id, type=kind, state=state, **fields)

    billing = {"startDate": START, "initialCost": {"value": 12000}, "adjustedCost": {"value": 12480.5}}
    places = [building.id for building in buildings[:4]]
    add("Lighting", "2021-001", effective_date=START, duration="P99Y", places=places, billing=billing)
    add("Water", "2021-002", effective_date=START, duration="P1Y", renewal={"duration": "P1Y", "noticePeriod": "P3M"})
    add("Lifts", "2021-003", termination_date=START, termination_reason="Breach\uffff", on_call=True)
    add("Lawns", "00123", effective_date="2099-01-01T00:00:00+00:00")
    add("Sweeping", "TBD", "DRAFT")
    add("Gritting", "TBD", "DRAFT")
    add("Barriers", "2022/07", "SUSPENDED", places=[place_at(tenant, "Station/Parking")])


def add_occupants(tenant: Tenant, buildings: list[Place]) -> None:
    """Among the contacts are some without an address, and two who share one."""
    homes = [building.id for building in buildings if building.name.startswith("Résidence")]
    contacts = [row.id for row in tenant.members.where("organization", tenant.organization.id) if row.type == "Contact"]
    for home, contact in zip(cycle(homes), contacts[::8] + contacts[-10:]):
        tenant.add_occupant(home, contact)
    tenant.add_occupant(homes[0], contacts[0])  # Entered twice.
    tenant.add_occupant(place_at(tenant, "Station/Parking"), contacts[1])
