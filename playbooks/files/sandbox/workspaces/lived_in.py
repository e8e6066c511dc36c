"""Fills a tenant as years of console use leave one: ordinary content here, and then the oddities."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from . import oddities
from .model import Grant, Room
from .tenant import Tenant

FIRST_NAMES = ("amara", "bruno", "chen", "dalia", "emil", "farah")
LAST_NAMES = ("okafor", "lindqvist", "moreau", "tanaka", "novak")
STAFF = [f"{first}.{last}@example.org" for last in LAST_NAMES for first in FIRST_NAMES]
READER = Grant(frozenset({"download", "watermark"}), is_default=True)
EDITOR = Grant(frozenset({"downloadOriginal", "download", "print", "edit", "comment"}), "CONTRIBUTORS", is_default=True)
# Each room's folders. The last is closed to the room's readers.
ROOMS = {
    "Board of Directors": ("Agendas", "Minutes/2024", "Minutes/2025", "Remuneration"),
    "Finance Office": ("Budgets", "Audit/Evidence", "Payroll"),
    "Project Harbour": ("Bids", "Contracts/Drafts", "Contracts/Signed", "Valuation"),
    "Human Resources": ("Handbook", "Training", "Cases"),
    "Facilities": ("Floor plans", "Inspections", "Keys"),
}
FILES = ("Summary.pdf", "Figures.xlsx")


def fill(tenant: Tenant) -> None:
    rng = Random(0)
    add_organization(tenant, rng)
    for name, paths in ROOMS.items():
        room = add_team_room(tenant, name, rng)
        add_library(tenant, room, paths, rng)
    oddities.add_all(tenant)


def add_organization(tenant: Tenant, rng: Random) -> None:
    for address in STAFF:
        tenant.add_user(address, address.partition("@")[0].replace(".", " ").title(), roles=["VDR_SUBSCRIBER"])
    tenant.add_user("it.desk@example.org", "IT Desk", roles=["ORG_ADMIN"])
    for name in ("Department heads", "Accountants", "Works council", "Site managers"):
        tenant.add_list(name, rng.sample(STAFF, 3), f"{name}, kept by the IT desk")
    tenant.add_directory_group(rng.sample(STAFF, 3))
    tenant.add_tag("Classification")
    tenant.add_tag("Fiscal year", "NUMBER")
    tenant.add_tag("Review by", "DATE")
    tenant.add_watermark("BOTTOM", lines=[("TEXT", "Confidential"), ("VIEWER_EMAIL", "")])


def add_team_room(tenant: Tenant, name: str, rng: Random) -> Room:
    owner, lead, editor, *readers = rng.sample(STAFF, 5)
    room = tenant.add_room(name, f"Papers of {name}", [tenant.username, owner], creator=owner)
    tenant.add_group(room, "Editors", [lead, editor], EDITOR).managers.add(("USER", lead))
    tenant.add_group(room, "Readers", readers, READER).members.add(
        ("DISTRIBUTION_LIST", rng.choice(list(tenant.lists)))
    )
    return room


def add_library(tenant: Tenant, room: Room, paths: tuple[str, ...], rng: Random) -> None:
    tenant.add_document(room, "/Read me.txt", f"About {room.name}".encode())
    for path in paths:
        for name in FILES:
            document = tenant.add_document(room, f"/{path}/{name}", f"{path}: {name}".encode())
            tenant.add_activity(document, rng.choice(STAFF), "VIEWED")
    tenant.revoke(tenant.add_folder(room, paths[-1]), ("GROUP", "Readers"))
    shared = tenant.add_folder(room, paths[0])
    tenant.grant(shared, ("USER", "adviser@partner.example.org"), replace(READER, expiration_days=90))
    tenant.grant(shared.documents[FILES[0]], ("USER", "auditor@partner.example.org"), Grant(frozenset({"print"})))
