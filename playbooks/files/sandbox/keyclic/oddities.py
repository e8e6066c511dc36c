"""What people leave behind in a console, and a client does not expect. Added to the ordinary content of lived_in.py."""

from __future__ import annotations

from .seeding import add_category, add_place
from .tenant import Tenant

ODD_NAMES = (
    "Hall\x0bB",  # A line break pasted from a word processor.
    "\u200bAnnex",
    "Annex",
    "Kiosk \x1b[2J",
    "Entrée A/B",
    "Back\\slash",
    " Yard ",
    "Bât. A",
    "[EXT] Storage*",
    "R&D <b>lab</b> 100%",
    "{{ 7 * 7 }}",
    "00123",
    "no",
    "A+",
)


def add_all(tenant: Tenant) -> None:
    add_odd_names(tenant)
    add_namesake_places(tenant)
    add_namesake_categories(tenant)
    add_odd_accounts(tenant)
    add_odd_organizations(tenant)
    add_odd_reports(tenant)
    if tenant.generation != "v1":
        add_disabled_categories(tenant)
        add_odd_members(tenant)
        add_odd_services(tenant)
        add_odd_rules(tenant)
        add_odd_transitions(tenant)


def add_odd_names(tenant: Tenant) -> None:
    estate = add_place(tenant, "Imported estate", description="From the old register\uffff\r\nDo not edit")
    for name in ODD_NAMES:
        add_place(tenant, name, parent=estate.id)
        add_category(tenant, name)
    add_place(tenant, "Cellar", parent=add_place(tenant, "Block 1/2", branch_code="007").id)


def add_namesake_places(tenant: Tenant) -> None:
    station = add_place(tenant, "Station")
    for code in ("PK-1", "PK-2"):
        parking = add_place(tenant, "Parking", parent=station.id, branch_code=code)
        add_place(tenant, "Level 1", parent=parking.id)
    for name in ("Bike shed", "Bike shed", "Waiting room"):
        add_place(tenant, name, parent=station.id)
    add_place(tenant, "Waiting room", parent=station.id, branch_code="WR-1")
    for name in ("East gate", "West gate"):
        add_place(tenant, name, parent=station.id, branch_code="GATE")
    for name in ("l\u2019Orée", "Depot", "DEPOT", "Caf\u00e9", "Cafe\u0301"):
        add_place(tenant, name)
    # Its whole path reads the same as that of a child of Station.
    add_place(tenant, "Station/East gate")


def add_namesake_categories(tenant: Tenant) -> None:
    for name in ("Other", "Other", "other", "Dégât d\u2019eau", "Dégât d'eau"):
        add_category(tenant, name)


def add_disabled_categories(tenant: Tenant) -> None:
    tenant.add_category("Christmas lights", parent=tenant.add_category("Seasonal").id, enabled=False)
    tenant.add_category("Vandalised", parent=tenant.add_category("Phone boxes", enabled=False).id)
    tenant.add_category("Noise complaints", enabled=False)
    tenant.add_category("Noise complaints")


def add_odd_accounts(tenant: Tenant) -> None:
    for email in ("weiß@example.org", "weiss@example.org", "o'brien+works@example.org", "\u200bzoe@example.org"):
        tenant.add_member(email, ["Reader"])
    tenant.add_member("added.twice@example.org", ["Reader"])
    tenant.add_member("added.twice@example.org", ["Exporter"])
    tenant.add_member("works.elsewhere@example.org", ["Agent"], organization=tenant.other_organization.id)
    tenant.add_member("works.elsewhere@example.org", ["Reader"])


def add_odd_members(tenant: Tenant) -> None:
    for given in ("Anne", "Marc"):
        tenant.add_contact("famille.roux@residents.example.org", givenName=given, familyName="Roux")
    tenant.add_member("caretaker@example.org", ["Operator"])
    tenant.add_contact("caretaker@example.org", givenName="Sam", familyName="Lodge")
    for family in ("Faure", "Girard"):
        tenant.add_contact("néant", familyName=family)
    tenant.add_contact(familyName="Lambert", telephone="06 39 98 01 00")
    tenant.add_member(type="Contact")
    tenant.add_member(roles=["Reader"], type="Contact", contact_point={"email": "tenants.rep@residents.example.org"})

    tenant.add_member(roles=["Operator"], contact_point={"name": "Night porter"})
    tenant.add_member(roles=["Operator"], contact_point={"email": "néant", "familyName": "Perrin"})
    tenant.add_member(contact_point={"email": "front desk@example.org"})
    tenant.add_member(roles=["Reader"], contact_point={"email": "Mixed.Case@Example.ORG", "givenName": "Jo\x0bAnn"})
    tenant.add_member("ada.lee@example.org", ["Analyst"], contact_point={"email": "ada.ray@example.org"})


def add_odd_organizations(tenant: Tenant) -> None:
    """Two providers with one name, of which one is a partner, and a partner that has closed down."""
    tenant.add_organization("Voirie Plus", managed=False)
    namesake = tenant.add_organization("Voirie Plus", managed=False)
    closed = tenant.add_organization("Old Sweepers", managed=False, archived=True)
    for provider in (namesake, closed):
        if tenant.generation == "v1":
            tenant.organization.relationships.append(provider.id)
        else:
            tenant.add_partner(provider.name, provider=provider.id)


def add_odd_services(tenant: Tenant) -> None:
    first, second = (tenant.add_member(f"on.call.{number}@example.org", ["Operator"]) for number in (1, 2))
    tenant.add_team("On call", members=[first.id])
    tenant.add_team("On call", members=[second.id])
    tenant.add_team("Disbanded\x1b[31m", description="Closed in 2021\uffff")

    unnamed = tenant.add_member(contact_point={"name": "Weekend cover"})
    resident = tenant.add_contact("volunteer@residents.example.org")
    tenant.add_team("Wardens / volunteers", manager=unnamed.id, members=[unnamed.id, resident.id, first.id])

    leaver = tenant.add_member("former.manager@example.org")
    tenant.add_team("Emergencies", manager=leaver.id, members=[second.id])
    tenant.remove_member(leaver)
    tenant.add_partner("Emergencies").contact_point = {"email": "néant"}


def add_odd_rules(tenant: Tenant) -> None:
    owner = tenant.organization.id
    team = {row.name: row.id for row in tenant.teams.where("organization", owner)}
    category = {row.name: row.id for row in tenant.categories.where("organization", owner)}
    place = {row.name: row.id for row in tenant.places.where("organization", owner)}
    for position in (20, 21):
        tenant.add_rule(team["Roads team"], category=category["Potholes"], position=position)
    for name in ("Parks team", "Waste team"):
        tenant.add_rule(team[name], category=category["Fly-tipping"])
    tenant.add_rule(None, category=category["Snow"])
    tenant.add_rule(team["Emergencies"], name="Everything else", description="Set up by the vendor")
    tenant.add_rule(team["Lighting team"], category=category["Christmas lights"])
    tenant.add_rule(team["On call"], category=category["Smell of gas"])
    tenant.add_rule(team["Security team"], place=place["Parking"])
    tenant.add_rule(team["Cleaning team"], category=category["Other"], place=place["Entrée A/B"])


def add_odd_reports(tenant: Tenant) -> None:
    tenant.add_report(description="No title\x0b, sent from a phone")
    report = tenant.add_report("Reported twice", state="ACCEPTED")
    for name in ("Visit", "Visit", None):
        tenant.add_operation(report.id, name)


def add_odd_transitions(tenant: Tenant) -> None:
    # The shortest way from New to Closed goes through a refusal, which notifies the requester.
    tenant.add_transition("report", "close", "REFUSED", "CLOSED")
    tenant.add_transition("report", "hold", "IN_PROGRESS", "ON_HOLD", required=["text"])
