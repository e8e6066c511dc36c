"""How the playbook `doctor` ends: its table, its support file and its verdict."""

from __future__ import annotations

import json
import os
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import yaml
from ansible import release

from ...module_utils.core.doctor.checks import FAILED, FAILURES, NOT_UNDERSTOOD, OK, SKIPPED, WARNING
from ...module_utils.core.errors import Failure
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import printable
from ..catalog import TITLES
from . import plan_files
from .running import Outcome

FILE = "doctor.json"
WIDTH = 120
COLLECTION = Path(__file__).parents[3]


class Row(NamedTuple):
    service: str  # Empty for what concerns them all.
    check: str
    status: str
    detail: str


def conclude(outcomes: Mapping[str, Outcome], directory: str) -> tuple[str, dict[str, str]]:
    """Writes the support file. Gives the text to show, and each tenant's status."""
    rows = {tenant: list(_rows(outcome)) for tenant, outcome in outcomes.items()}
    failed = {tenant for tenant in rows if any(row.status in FAILURES for row in rows[tenant])}
    counts = Counter(row.status for listed in rows.values() for row in listed)
    path = os.path.join(directory, FILE)
    try:
        plan_files.write(support_file(outcomes), path)
        note = f"The support file is {path}. Unlike this table, it holds no name, address or secret."
    except Failure as error:
        note, failed = f"{error} Set report_dir to another directory.", set(rows)
        counts[FAILED] += 1
    tally = ", ".join(f"{counts[status]} {status}" for status in (*FAILURES, WARNING, SKIPPED, OK) if counts[status])
    verdict = f"Doctor {'failed' if failed else 'passed'}: {tally}"
    statuses = {tenant: "error" if tenant in failed else "clean" for tenant in rows}
    return "\n".join([*_table(rows), "", printable(note), verdict]), statuses


def _rows(outcome: Outcome) -> Iterator[Row]:
    if outcome.error:
        yield Row("", "settings", FAILED, outcome.error)
    for service in TITLES:
        result = outcome.results.get(service, {})
        if service in outcome.problems or result.get("failed"):
            yield Row(service, "settings", FAILED, outcome.problems.get(service) or result["msg"])
        elif service in outcome.skipped:
            yield Row(service, "settings", SKIPPED, outcome.skipped[service])
        for check in result.get("checks", ()):
            yield Row(service, check["name"], check["status"], check["detail"])


def _table(rows: Mapping[str, list[Row]]) -> Iterator[str]:
    check_width = max((len(row.check) for listed in rows.values() for row in listed), default=0)
    for tenant, listed in rows.items():
        service = None
        for row in listed:
            if row.service != service:
                service = row.service
                title = TITLES.get(service, "All services")
                yield printable(f"{tenant}: {title}" if len(rows) > 1 else title)
            start = f"  {row.check:{check_width}}  {row.status:{len(NOT_UNDERSTOOD)}}  "
            detail = printable(" ".join(row.detail.split()))
            lines = textwrap.wrap(detail, WIDTH - len(start), break_long_words=False, break_on_hyphens=False)
            yield start + f"\n{' ' * len(start)}".join(lines)


def support_file(outcomes: Mapping[str, Outcome]) -> Record:
    """Tenants have no names here, and come in the table's order."""
    document = plan_files.new_document("doctor", collection=_collection_version(), ansible_core=release.__version__)
    for outcome in outcomes.values():
        services = [service for service in TITLES if service in outcome.results or service in outcome.problems]
        unstarted = {"checks": [{"name": "settings", "status": FAILED}]}
        parts = [{"name": name} | outcome.results.get(name, {}).get("support", unstarted) for name in services]
        document["tenants"].append({"services": parts})
    return document


def _collection_version() -> str:
    """An installed collection has a manifest, and a checkout has galaxy.yml."""
    with suppress(OSError):
        return str(json.loads((COLLECTION / "MANIFEST.json").read_bytes())["collection_info"]["version"])
    with suppress(OSError):
        return str(yaml.safe_load((COLLECTION / "galaxy.yml").read_bytes())["version"])
    return "unknown"
