"""Large tables: a workbook against the same rows as CSV, and the most rows that a table may have."""

from __future__ import annotations

from functools import partial

import openpyxl

from plugins.module_utils.core.files.tables.grid import MAX_ROWS
from tests.benchmarks.measuring import Row, medians, play
from tests.support.site import Site

HEADER = ("login", "first_name", "last_name", "attributes.Work-Site", "devices.sms")
CAP = 2 * 10**9


def staff(count):
    for number in range(count):
        yield f"user{number}", f"First{number}", f"Last{number}", ("North", "South")[number % 2], f"+1202{number:07}"


def as_csv(ansible, count):
    return ansible.write(f"{count}.csv", "\n".join(map(",".join, [HEADER, *staff(count)])))


def seed(tenant, count):
    for name in ("North", "South"):
        tenant.add_value("Work-Site", name)
    for login, *cells in staff(count):
        tenant.add_user(login, dict(zip(("FIRSTNAME", "LASTNAME", "Work-Site", "Device:sms"), cells, strict=True)))


def audit_of(path):
    return [{"driftless.saas.athoc_config": {"config": {"users": {"file": str(path)}}}}]


def users_from_a_workbook(ansible, rounds, count=100_000):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(HEADER)
    with Site("athoc") as site:
        seed(site.tenant, count)
        for row in staff(count):
            sheet.append(row)
        book.save(ansible.directory / "staff.xlsx")
        tasks = map(audit_of, (ansible.directory / "staff.xlsx", as_csv(ansible, count)))
        ours, baseline = medians(rounds, *(partial(play, site, ansible, each, "--check") for each in tasks))
    ratio, title = ours.seconds / baseline.seconds, f"Audit of {count:,} AtHoc users from a workbook, against CSV"
    met = ratio <= 4 and ours.megabytes < 1000
    yield Row(title, ours, baseline, f"{ratio:.1f} times as long", "4 times, 1 GB", met)


def million_rows(ansible, _rounds, count=MAX_ROWS):
    with Site("athoc") as site:
        seed(site.tenant, count)
        ours = play(site, ansible, audit_of(as_csv(ansible, count)), "--check", cap=CAP)
    title = f"Audit of {count:,} AtHoc users from CSV, with memory capped at 2 GB"
    yield Row(title, ours, "", f"{ours.megabytes:,.0f} MB", "it fits", ours.megabytes * 2**20 < CAP)
