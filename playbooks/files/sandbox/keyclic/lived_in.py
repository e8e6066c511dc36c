"""A town's organization as years of ordinary use leave it. What is odd about it is in oddities.py."""

from __future__ import annotations

from itertools import cycle, product
from typing import Any

from . import lived_in_estate, oddities
from . import records as r
from .seeding import add_category, add_place
from .tenant import Tenant

DISTRICTS = {"North": "69001", "South": "69002", "Old Town": "69005", "Harbour": "69007", "Les Érables": "69008"}
BUILDINGS = ("School", "Library", "Sports Hall", "Résidence du Parc")
FLOORS = ("Basement", "Ground floor", "First floor")
CATEGORIES = {
    "Roads": ("Potholes", "Signs", "Markings", "Pavements", "Snow"),
    "Lighting": ("Lamp out", "Flickering", "Damaged pole", "Cables", "Timers"),
    "Waste": ("Fly-tipping", "Full bin", "Missed collection", "Bulky items", "Glass"),
    "Parks": ("Trees", "Playgrounds", "Benches", "Lawns", "Fountains"),
    "Plumbing": ("Leak", "Blocked drain", "No hot water", "Meters", "Gutters"),
    "Heating": ("Boiler", "Radiator", "Thermostat", "Ventilation", "Smell of gas"),
    "Lifts": ("Stuck", "Doors", "Noise", "Alarm", "Buttons"),
    "Security": ("Locks", "Intercom", "Gates", "Cameras", "Badges"),
    "Cleaning": ("Graffiti", "Stairwells", "Windows", "Pests", "Bin rooms"),
}
PROVIDERS = ("Lumen Électricité", "Aqua Services", "Ascenseurs du Rhône", "Green Spaces")
GIVEN_NAMES = ("Lea", "Hugo", "Ines", "Karim", "Maya", "Noah", "Olga", "Paul")
STAFF_NAMES = ("Martin", "Diallo", "Nguyen", "Rossi", "Keller", "Moreau", "Silva")
RESIDENT_NAMES = ("Blanc", "Haddad", "Novak", "Petit", "Weber")
ROLE_SETS = [["Operator"], ["Agent"], ["Reader"], ["Operator", "Exporter"], ["Analyst", "Reader"], ["Operator"], []]


def fill(tenant: Tenant) -> None:
    """Gives a v1 tenant only what that generation has: no residents, teams, rules or trees of categories."""
    tenant.organization.description = "Public works and housing of the town of Riverton"
    places = add_places(tenant)
    categories = add_categories(tenant)
    staff = add_staff(tenant)
    providers = [tenant.add_organization(name, managed=False) for name in PROVIDERS]
    if tenant.generation == "v1":
        tenant.organization.relationships += [provider.id for provider in providers[:3]]
    else:
        add_residents(tenant)
        add_dispatch(tenant, staff, providers, categories, places)
    add_reports(tenant, staff, categories, places)
    add_staging_organization(tenant)
    oddities.add_all(tenant)
    if tenant.generation != "v1":
        lived_in_estate.fill(tenant, places)


def add_places(tenant: Tenant) -> list[r.Place]:
    """Returns the buildings."""
    buildings = []
    for number, (name, postal_code) in enumerate(DISTRICTS.items(), 1):
        district = add_place(tenant, name, branch_code=f"D{number}")
        for index, kind in enumerate(BUILDINGS, 1):
            building = add_place(tenant, kind, parent=district.id, branch_code=f"D{number}-{index:02}")
            buildings.append(building)
            if tenant.generation == "v1":
                building.name = f"{name} {kind}"
                continue
            building.address = {
                "streetAddress": f"{index} Mill Lane",
                "postalCode": postal_code,
                "locality": "Riverton",
            }
            if kind == "Library":
                building.preferences = {"public": True, "visibility": "VISIBILITY_PUBLIC"}
            elif kind == "Sports Hall":
                building.preferences = {"public": False, "visibility": "VISIBILITY_SHARED"}
            for floor in FLOORS:
                tenant.add_place(floor, parent=building.id)
    return buildings


def add_categories(tenant: Tenant) -> list[r.Category]:
    """Returns the main categories."""
    types = cycle(tenant.category_types.where("organization", tenant.organization.id))
    roots = []
    for number, (name, children) in enumerate(CATEGORIES.items(), 1):
        root = add_category(tenant, name, identification_number=f"{number:02}")
        roots.append(root)
        for child in children:
            fields: dict[str, Any] = {} if tenant.generation == "v1" else {"parent": root.id, "type": next(types).id}
            add_category(tenant, child, **fields)
    return roots


def add_staff(tenant: Tenant) -> list[r.Member]:
    staff: list[r.Member] = []
    for (family, given), roles in zip(product(STAFF_NAMES, GIVEN_NAMES), cycle(ROLE_SETS)):
        person = tenant.add_person(f"{given}.{family}@example.org", given_name=given, family_name=family)
        member = tenant.add_member(person.email, roles if len(staff) >= 2 else ["Administrator"])
        if tenant.generation != "v1":
            member.contact_point = {"email": person.email, "givenName": given, "familyName": family}
        staff.append(member)
    if tenant.generation != "v1":
        tenant.add_role("Dispatcher", permissions=["DISPATCHER:READ", "DISPATCHER:WRITE", "REPORT:ALL"])
        staff[6].roles.append(tenant.role("Dispatcher").id)
        for name in ("new.starter", "summer.intern"):
            invited = tenant.add_member(roles=["Operator"], contact_point={"email": f"{name}@example.org"})
            tenant.add_invitation(invited)
    return staff


def add_residents(tenant: Tenant) -> None:
    for number, (family, given) in enumerate(product(RESIDENT_NAMES, GIVEN_NAMES)):
        email = f"{given}.{family}@residents.example.org".lower()
        resident = tenant.add_contact(email, givenName=given, familyName=family, telephone=f"06 39 98 00 {number:02}")
        if number % 8 == 0:
            tenant.members.change(resident, person=tenant.add_person(email).id)


def add_dispatch(
    tenant: Tenant,
    staff: list[r.Member],
    providers: list[r.Organization],
    categories: list[r.Category],
    places: list[r.Place],
) -> None:
    for number, category in enumerate(categories):
        manager, *others = staff[number * 5 : number * 5 + 6]
        team = tenant.add_team(f"{category.name} team", manager=manager.id, members=[member.id for member in others])
        team.contact_point = {"email": f"{category.name.lower()}@example.org"}
        tenant.add_rule(team.id, category=category.id, position=number)
    for number, provider in enumerate(providers):
        partner = tenant.add_partner(provider.name, provider=provider.id, description="Framework contract")
        for place in places[number::7]:
            tenant.add_rule(partner.id, category=categories[number + 1].id, place=place.id)


def add_reports(tenant: Tenant, staff: list[r.Member], categories: list[r.Category], places: list[r.Place]) -> None:
    states = cycle(("CLOSED", "NEW", "IN_PROGRESS", "CLOSED", "ACCEPTED", "REFUSED", "ON_HOLD"))
    for number, (place, category, state) in enumerate(zip(places, cycle(categories), states)):
        report = tenant.add_report(f"{category.name}: {place.name}", category=category.id, place=place.id, state=state)
        if state in ("IN_PROGRESS", "CLOSED"):
            progress = "RESOLVED" if state == "CLOSED" else "ASSIGNED"
            tenant.add_operation(report.id, "Inspect and repair", member=staff[number].id, state=progress)


def add_staging_organization(tenant: Tenant) -> None:
    """The account administers it too, and it shares names with the real one."""
    staging = tenant.add_organization("Riverton Staging").id
    add_place(tenant, "North", branch_code="D1", organization=staging)
    add_category(tenant, "Roads", organization=staging)
    tenant.add_member("lea.martin@example.org", ["Administrator"], organization=staging)
