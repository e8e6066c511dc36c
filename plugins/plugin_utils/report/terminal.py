"""The summary at the end of a run."""

from __future__ import annotations

from ...module_utils.core.fields.scalars import Record
from . import wording

MOST_LINES = 60  # For each service of each tenant.
WIDEST = 400


def render(document: Record) -> str:
    lines = []
    for tenant, service in wording.sections(document):
        outcome = ", ".join(filter(None, (wording.label(document, service), wording.tally(service))))
        lines.append(f"{wording.place(document, tenant, service)}: {outcome}")
        details = list(wording.service_lines(service))
        lines += [f"  {line[:WIDEST]}{'...' * (len(line) > WIDEST)}" for line in details[:MOST_LINES]]
        if len(details) > MOST_LINES:
            lines.append(f"  ... and {len(details) - MOST_LINES:,} more lines in the report")
    return "\n".join([*lines, "", wording.headline(document)])
