"""Large tables: a workbook against the same rows as CSV, and the most rows that a table may have."""

from __future__ import annotations

import sys
from functools import partial

import openpyxl

from plugins.module_utils.core.files.tables.grid import MAX_ROWS
from tests.benchmarks.measuring import measure, medians, play
from tests.support.playbooks import ROOT
from tests.support.site import Site

HEADER = ("login", "first_name", "last_name", "attributes.Work-Site", "devices.sms")
VALIDATE = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
sys.path.insert(0, sys.argv[1])
from plugins.module_utils.athoc.kinds import KINDS
from plugins.module_utils.core.files.validation import validate_file
print(validate_file(KINDS, sys.argv[2]).counts)
"""


def staff(count):
    for number in range(count):
        yield f"user{number}", f"First{number}", f"Last{number}", ("North", "South")[number % 2], f"+1202{number:07}"


def as_csv(ansible, count):
    return ansible.write(f"{count}.csv", "\n".join(map(",".join, [HEADER, *staff(count)])))


def users_from_a_workbook(ansible, rounds):
    count, book = 100_000, openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(HEADER)
    with Site("athoc") as site:
        for name in ("North", "South"):
            site.tenant.add_value("Work-Site", name)
        for row in staff(count):
            sheet.append(row)
            fields = dict(zip(("FIRSTNAME", "LASTNAME", "Work-Site", "Device:sms"), row[1:], strict=True))
            site.tenant.add_user(row[0], fields)
        book.save(ansible.directory / "staff.xlsx")
        tasks = [
            [{"driftless.saas.athoc_config": {"config": {"users": {"file": str(path)}}}}]
            for path in (ansible.directory / "staff.xlsx", as_csv(ansible, count))
        ]
        ours, baseline = medians(rounds, *(partial(play, site, ansible, each, "--check") for each in tasks))
    ratio, title = ours.seconds / baseline.seconds, "Audit of 100,000 AtHoc users from a workbook, against CSV"
    yield title, ours, baseline, f"{ratio:.1f} times as long", "4 times, 1 GB", ratio <= 4 and ours.megabytes < 1000


def million_rows(ansible, _rounds):
    src = ansible.write("athoc.yml", {"users": {"file": str(as_csv(ansible, MAX_ROWS))}})
    with Site("athoc") as site:
        ours, output = measure(site, ansible, [sys.executable, "-c", VALIDATE, ROOT, src])
    title = "Reading and checking 1,000,000 CSV rows, with 2 GB of address space"
    yield title, ours, "", f"{ours.megabytes:.0f} MB", "it fits", f"'users': {MAX_ROWS}" in output
