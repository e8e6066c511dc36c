"""What imports, old releases and console users leave in a tenant, and a client may trip over."""

from __future__ import annotations

from .organization import HIERARCHY
from .tenant import Tenant


def add_all(tenant: Tenant, staff: list[str], western: list[str]) -> None:
    """`staff` and `western` are logins of the enterprise and of its first sub-organization."""
    tenant.max_limit = 100  # So that a few hundred users take several pages.
    add_odd_attributes(tenant)
    add_odd_values(tenant)
    add_odd_logins(tenant)
    add_odd_fields(tenant)
    add_protected_users(tenant)
    add_dependents(tenant, staff)
    add_sub_organization_oddities(tenant, western)
    add_odd_lists(tenant, staff)


def add_odd_attributes(tenant: Tenant) -> None:
    # No path can name the first, and no GET returns the next three.
    for common_name in ("Building/Room", "C++", "Badge#", "Desk@Site"):
        tenant.add_attribute(common_name, type="Text")
    tenant.add_attribute("Shift/Rota")
    tenant.add_value("Shift/Rota", "EARLY", "Early")
    tenant.add_attribute("Cost centre", type="Text", help_text="Ask Finance\uffff", tooltip="Line one\x0bline two")
    tenant.add_attribute("Department-Old", "Department", "Text")
    tenant.add_attribute("Voiceprint", type="Biometric")
    tenant.add_attribute("Region-Tree", "Region tree", "Dynamic Hierarchy")
    tenant.add_attribute("Nearest-Site", "Nearest site", "Geo-aware Single-select Picklist")
    tenant.add_value("Nearest-Site", "HQ", "Headquarters")
    tenant.add_attribute("Never-Filled", "Picklist without values")
    # Together these do not fit into one query string.
    for number in range(1, 51):
        tenant.add_attribute(f"Business-Continuity-Questionnaire-2021-Answer-{number:02}", type="Text")


def add_odd_values(tenant: Tenant) -> None:
    tenant.add_attribute("Blood-Type", "Blood type")
    for common_name in ("A+", "A-", "O+", "N/A", "#1", "@home"):
        tenant.add_value("Blood-Type", common_name)
    tenant.add_attribute("Skills", type="MultiPicklist")
    for common_name in ("Fire", "Rescue", "Fire,Rescue"):
        tenant.add_value("Skills", common_name)
    tenant.add_value("Skills", "HAZMAT", "Hazmat, level 2")
    tenant.add_attribute("Car-Park", "Car park")
    values = {"P1": "Parking", "P2": "Parking", "Straße": "Straße", "Strasse": "Strasse", "NO": "007", "007": "Roof"}
    for common_name, name in values.items():
        tenant.add_value("Car-Park", common_name, name)


def add_odd_logins(tenant: Tenant) -> None:
    tenant.add_user("weiß@example.org", FIRSTNAME="Anke", LASTNAME="Weiß")
    tenant.add_user("weiss@example.org", FIRSTNAME="Paul", LASTNAME="Weiss")
    tenant.add_user("front desk", DISPLAYNAME="Front desk")  # A sync refuses a space, and a plus sign.
    tenant.add_user("pat+alerts@example.org", FIRSTNAME="Pat")
    tenant.add_user("sean.o'brien", FIRSTNAME="Seán", LASTNAME="O'Brien")  # AQL cannot quote it.
    tenant.add_user("dana.reed", FIRSTNAME="Dana", LASTNAME="Reed")
    tenant.add_user("\u200bdana.reed", FIRSTNAME="Dana", LASTNAME="Reed")
    tenant.add_user("00123", FIRSTNAME="Temp", MAPPING_ID="00123")
    tenant.add_user("CORP\\J.Smith", FIRSTNAME="John", LASTNAME="Smith", DISPLAYNAME="John Smith")
    tenant.add_user("ops/night", FIRSTNAME="John", LASTNAME="Smith", DISPLAYNAME="John Smith")
    tenant.add_user("ada.ray", FIRSTNAME="Ada", LASTNAME="Lee", MAPPING_ID="E0042")


def add_odd_fields(tenant: Tenant) -> None:
    tenant.hierarchy.update(("/Labs/R&D, Lyon/", "/Labs/l'Orée/", "/Labs/l\u2019Orée/"))
    fields_by_login: dict[str, dict[str, object]] = {
        "vertical.tab": {"FIRSTNAME": "Mary\x0bAnn", "Notes": "Pasted\uffff from\r\na form"},
        "escape.code": {"DISPLAYNAME": "\x1b[2JEve", "LASTNAME": "<b>&amp;</b>"},
        "template.text": {"FIRSTNAME": "{{ 7 * 7 }}", "LASTNAME": "Null", "DISPLAYNAME": "=1+1", "Notes": "no"},
        "padded.name": {"FIRSTNAME": " Lee ", "LASTNAME": "Zoe\u0308"},
        "no.address": {"Device:Email-Work": "néant", "Device:sms": "N/A", "Device:homePhone": "555-0143"},
        "far.phone": {"Device:workPhone": "+12025550143x12,,3#", "Device:sms": "+33199001234"},
        "shared.inbox1": {"Device:Email-Work": "guards@example.org"},
        "shared.inbox2": {"Device:Email-Work": "Guards@example.org"},
        "blood.plus": {"Blood-Type": ["A+"], "Skills": ["Fire", "Rescue"], "Car-Park": ["P1"]},
        "blood.unknown": {"Blood-Type": ["N/A"], "Skills": ["Fire,Rescue"], "Car-Park": ["P2"]},
        "comma.skill": {"Skills": ["Fire", "HAZMAT"], "Car-Park": ["NO"], HIERARCHY: "/Labs/R&D, Lyon/"},
        "hidden.fields": {"Building/Room": "B/12", "C++": "yes", "Badge#": "0042", "Shift/Rota": ["EARLY"]},
        "unknown.types": {"Voiceprint": "AAECAw==", "Region-Tree": "/Ops/", "Nearest-Site": ["HQ"]},
        "needs.help": {"Safety-Status": ["HELP"], "Business-Continuity-Questionnaire-2021-Answer-50": "Laptop"},
        "subscriber": {"SUBSCRIBED-ORGANIZATIONS": "ORG-2002", "Cost centre": "06100", "Floor": -0.5},
    }
    for login, fields in fields_by_login.items():
        tenant.add_user(login, fields)


def add_protected_users(tenant: Tenant) -> None:
    tenant.add_user("duty.officer", DISPLAYNAME="Duty officer").do_not_delete = True
    tenant.add_user("control.room", DISPLAYNAME="Control room").do_not_disable = True
    tenant.add_operator("former.admin", "RORGADM")
    tenant.change_user("former.admin", STATUS="DSB")
    tenant.add_operator("roles.revoked")


def add_dependents(tenant: Tenant, staff: list[str]) -> None:
    for sponsor in staff[20:26]:
        last_name = tenant.users[sponsor].fields["LASTNAME"]
        tenant.add_dependent(sponsor, f"{sponsor}.family", FIRSTNAME="Sam", LASTNAME=last_name)


def add_sub_organization_oddities(tenant: Tenant, western: list[str]) -> None:
    west = tenant.sub_orgs["acme-west"]
    tenant.add_user("reception", DISPLAYNAME="Reception", MAPPING_ID="DESK1")
    west.add_user("reception", DISPLAYNAME="Reception West", MAPPING_ID="DESK1")
    west.add_attribute("Dock", type="Text")
    # Only a sub-organization's user has this attribute of the enterprise.
    tenant.add_attribute("Ferry-Pass", "Ferry pass", "Text")
    west.change_user(western[0], {"Ferry-Pass": "F-17", "Dock": "3"})
    tenant.add_list("SITE-LEADS", "Site leads", members=["duty.officer", *western[:2]])


def add_odd_lists(tenant: Tenant, staff: list[str]) -> None:
    odd_members = ["front desk", "sean.o'brien", "weiß@example.org", "\u200bdana.reed", "former.admin"]
    tenant.add_list("ODD-MEMBERS", "Key holders", description="Keys\uffff and\x0bcards", members=odd_members)
    # AQL can name none of the first two, and no path can name the third.
    tenant.add_list("DIRECTOR'S-OFFICE", "Director's office", members=staff[30:33])
    tenant.add_list("LYON,PARIS", "Lyon, Paris", members=staff[33:36])
    tenant.add_list("24/7", "Round the clock", members=staff[36:39])
    tenant.add_list("[EXT] Partners", members=staff[39:41])
    tenant.add_list("GRÜSSE", "Grüsse", members=staff[41:43])
    tenant.add_list("Grüße", members=staff[43:45])
    tenant.add_list("CLEAR-SCREEN", "\x1b[2JAlarm")
    tenant.add_list("Floor", "Floor marshals", members=staff[45:47])  # In a sync, the attribute takes this column.
    tenant.add_list("3f2c9a70-5b1e-4d86-9c44-0e7a61b8d235", "Made without a common name", members=staff[47:49])
    tenant.add_template("LEFT-BEHIND", "Call-out", title="Call-out", targets=[staff[0], "left.in.2020"])
