"""Fills a tenant as years of console use leave one. The ordinary content is here, and the rest in oddities.py."""

from __future__ import annotations

from datetime import datetime, timedelta
from itertools import product
from random import Random

from . import oddities
from .organization import HIERARCHY, Organization
from .records import Alert
from .tenant import LAST_LOCATION, LAST_SOURCE, Tenant

FIRST_NAMES = "Amara Bruno Chloé Dmitri Elena Farid Grace Hiro Inès Jonas Kavya Liam Michał Noor Oscar"
LAST_NAMES = "Abbott Baker Castro Dubois Eriksen Fischer Garcia Haddad Ito Jensen Kowalski Lopez Moreau Novak"
PICKLISTS = {
    "Work-Site": {"HQ": "Headquarters", "PLANT": "Plant", "WAREHOUSE": "Warehouse", "REMOTE": "Remote"},
    "Department": {"FIN": "Finance", "ENG": "Engineering", "SALES": "Sales", "SEC": "Security", "FAC": "Facilities"},
    "Languages": {"EN": "English", "FR": "French", "ES": "Spanish", "DE": "German"},
    "Safety-Status": {"SAFE": "I am safe", "HELP": "I need help", "AWAY": "I am not on site"},
}
NODES = ("/Ops/North/", "/Ops/South/", "/Office/", "/Office/Finance/", "/Office/Sales/", "/Labs/")
SOURCES = ("UserImport", "SelfService", "ManagementSystem", "UserSyncClient")
TEAMS = ("Fire wardens", "First responders", "Crisis team", "Executives", "Night shift", "IT on call", "Reception")
OPERATOR_ROLES = (("RENTADM",), ("RORGADM",), ("REUM", "RDLM"), ("RAM",), ("RAPUB",), ("RAPUB", "RRM"), ("RSAC",))


def fill(tenant: Tenant) -> None:
    random = Random(7)
    west, east = tenant.sub_orgs["acme-west"], tenant.add_organization("ACME-EAST", "Acme East")
    names = list(product(FIRST_NAMES.split(), LAST_NAMES.split()))
    random.shuffle(names)
    add_attributes(tenant)
    staff = add_staff(tenant, names[:170], random)
    western = add_staff(west, names[170:190], random)
    add_staff(east, names[190:], random)
    add_lists(tenant, staff, random)
    west.add_list("WEST-WARDENS", "West wardens", members=western[:4])
    add_operators(tenant, staff[1:], west, western[1])
    add_past_alerts(tenant, staff)
    oddities.add_all(tenant, staff, western)


def add_attributes(tenant: Tenant) -> None:
    tenant.add_system_attributes()
    tenant.add_attribute("Department", tooltip="As in the HR system")
    tenant.add_attribute("Languages", "Languages spoken", "MultiPicklist", users_can_update=True)
    tenant.add_attribute("Safety-Status", "Safety status", "Status", users_can_update=True, in_use=True)
    tenant.add_attribute("First-Aider", "First aider", "Checkbox", help_text="Holds a current certificate.")
    tenant.add_attribute("Floor", type="Number")
    tenant.add_attribute("Hired", "Date of hire", "Date")
    tenant.add_attribute("Badge-Expiry", "Badge expiry", "DateTime")
    tenant.add_attribute("Home-Location", "Home location", "Geolocation", users_can_update=True)
    tenant.add_attribute("Notes", type="Memo")
    for attribute, values in PICKLISTS.items():
        for common_name, name in values.items():
            tenant.add_value(attribute, common_name, name)


def add_staff(org: Organization, names: list[tuple[str, str]], random: Random) -> list[str]:
    org.hierarchy.update(NODES)
    logins = []
    for number, (first, last) in enumerate(names):
        login = f"{first}.{last}".lower().translate(str.maketrans("éèł", "eel"))
        hired = datetime(2012, 1, 9) + timedelta(days=random.randrange(4500))
        fields = {
            "FIRSTNAME": first,
            "LASTNAME": last,
            "DISPLAYNAME": f"{first} {last}",
            "MAPPING_ID": f"E{org.id}{number:03}",
            "STATUS": "DSB" if number % 17 == 16 else "VLD",
            HIERARCHY: random.choice(NODES),
            "Work-Site": random.choice(list(PICKLISTS["Work-Site"])),
            "Department": random.choice(list(PICKLISTS["Department"])),
            "Languages": list(PICKLISTS["Languages"])[: random.randrange(4)],
            "Safety-Status": random.choice(("SAFE", "SAFE", "AWAY", "")),
            "First-Aider": number % 9 == 0,
            "Floor": float(random.randint(1, 6)),
            "Hired": hired,
            "Device:Email-Work": f"{login}@example.org",
            "Device:sms": f"+1{random.choice((202, 312, 415))}55501{number % 100:02}" if number % 6 else "",
            LAST_SOURCE: random.choice(SOURCES),
        }
        if number % 10 == 0:
            fields["Badge-Expiry"] = hired + timedelta(days=5000, hours=18)
            fields["Home-Location"] = f"POINT(-77.{number + 101} 38.{number + 801})"
            fields[LAST_LOCATION] = f"POINT(-77.{number + 201} 38.{number + 701})"
        org.add_user(login, fields)
        logins.append(login)
    return logins


def add_lists(tenant: Tenant, staff: list[str], random: Random) -> None:
    for name in TEAMS:
        members = random.sample(staff, random.randint(3, 14))
        tenant.add_list(name.upper().replace(" ", "-"), name, description=f"{name} at all sites", members=members)
    floors = [f"FLOOR-{floor}" for floor in range(1, 7)]
    for index, common_name in enumerate(floors):
        tenant.add_list(common_name, f"Floor {index + 1}", folder="/Buildings/", members=staff[index :: len(floors)])
    tenant.add_list("MAIN-BUILDING", "Main building", folder="/Buildings/", children=floors)
    tenant.add_list("EMERGENCY", "Emergency staff", members=staff[:2], children=["FIRE-WARDENS", "FIRST-RESPONDERS"])
    tenant.add_list("COMMAND", "Incident command", children=["EMERGENCY", "CRISIS-TEAM"])
    tenant.add_list("PICNIC-2019", "Picnic 2019")
    tenant.add_list("AT-HQ", "At headquarters", criteria="Work-Site eq 'HQ'")
    tenant.add_list("FIRST-AIDERS", "First aiders", criteria="First-Aider pr")
    tenant.add_list("OPERATIONS", "Operations", criteria=f"{HIERARCHY} sw '/Ops/'")
    tenant.add_list("INTERPRETERS", "Interpreters", criteria="Languages pr and Department eq 'SEC'")


def add_operators(tenant: Tenant, staff: list[str], west: Organization, western: str) -> None:
    for login, roles in zip(staff, OPERATOR_ROLES, strict=False):
        tenant.grant_roles(login, *roles)
    tenant.grant_roles(staff[3], "RAM", org=west)
    tenant.grant_roles(western, "RORGADM", org=west)
    tenant.operators[staff[4]].user_base = "Work-Site eq 'PLANT'"


def add_past_alerts(tenant: Tenant, staff: list[str]) -> None:
    for month in range(12):
        start = datetime(2024, month + 1, 3, 10)
        alert_id = tenant.next_id()
        auid = f"00000000-0000-4000-8000-{alert_id:012}"
        content = {"Title": "Fire drill", "Body": "Leave the building.", "Severity": "Moderate", "Type": "Fire"}
        targets = staff[month::12]
        tenant.alerts[auid] = Alert(alert_id, auid, "FIRE-DRILL", content, targets, start, start + timedelta(hours=1))
