"""Fills a tenant as years of console use leave one. The ordinary content is here, and the rest in oddities.py."""

from __future__ import annotations

from itertools import product
from random import Random

from . import oddities
from .model import FOLDER_KINDS, Project
from .tenant import Tenant

REGIONS = ("North", "South", "East", "West")
MARKETERS = ("amara", "bruno", "chloe", "dmitri", "elena", "farid", "grace", "hiro")
YEARS = (2022, 2023, 2024, 2025)
TOPICS = {
    "lists": ("Newsletter", "Open day"),
    "advlists": ("Lapsed customers",),
    "locals": ("Spring mailing", "Summer sale", "Back to school", "Winter offers"),
}
STATES_THIS_YEAR = ("In Progress", "In Progress", "Paused", "Not Started")


def fill(tenant: Tenant) -> None:
    random = Random(7)
    add_accounts(tenant)
    add_library(tenant)
    for kind, topics in TOPICS.items():
        for year, topic, region in product(YEARS, topics, REGIONS):
            project = add_project(tenant, kind, f"{topic} {year} {region}", year, random)
            project.security_policy = random.choice(("Global", region))
            project.values["Audience"]["region"] = [region]
    oddities.add_all(tenant)


def add_accounts(tenant: Tenant) -> None:
    tenant.security_policies.update(REGIONS)
    tenant.account.policies.update(REGIONS)
    for number, name in enumerate(MARKETERS):
        tenant.add_account(f"{name}@example.org", policies={"Global", REGIONS[number % len(REGIONS)]})
    tenant.add_account("auditor@example.org", read_only=True)


def add_library(tenant: Tenant) -> None:
    for kind in FOLDER_KINDS:
        regional = tenant.add_folder(kind, "Regional", "Kept by the field teams")
        for region in REGIONS:
            tenant.add_folder(kind, region, parent=regional)
        archive = tenant.add_folder(kind, "Archive")
        for year in YEARS[:-1]:
            tenant.add_folder(kind, str(year), f"Retired in {year}", archive)
    for region in REGIONS:
        form = tenant.add_form(f"Stores {region}", folder_id=tenant.folder("form", "Regional", region).id)
        tenant.add_attribute(form, "store", "select", options=(f"{region} mall", f"{region} outlet"))
        tenant.add_attribute(form, "radius_km", default="25")
        folder = tenant.folder("template", "Regional", region)
        tabs = {"Targeting": tenant.form("Audience"), "Stores": form}
        template = tenant.add_template("locals", f"Store event {region}", folder_id=folder.id, tabs=tabs)
        tenant.add_task(template, "Select the contacts", flowchart="Selection")


def add_project(tenant: Tenant, kind: str, name: str, year: int, random: Random) -> Project:
    status = random.choice(STATES_THIS_YEAR if year == YEARS[-1] else ("Finished", "Finished", "Canceled", "Paused"))
    if kind == "lists" and status == "Not Started":
        status = "In Progress"  # A simple list begins so.
    month = random.randint(1, 11)
    project = tenant.add_project(
        kind,
        name,
        status=status,
        description=random.choice(("", "Agreed with head office", "Repeats last year's")),
        members={f"{member}@example.org" for member in random.sample(MARKETERS, random.randint(1, 3))},
        start_date=f"{month:02}/01/{year}",
        end_date=random.choice((None, f"{month + 1:02}/15/{year}")),
    )
    project.values["Audience"]["segments"] = random.choice(([], ["Loyal"], ["New", "Lapsed"]))
    if "Message" in project.values:
        project.values["Message"]["subject"] = [name]
    if random.random() < 0.1:
        tenant.add_attachment(project, "brief.txt", f"Brief for {name}\n".encode())
    return project
