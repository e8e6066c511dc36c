"""The summary at the end of a run: the findings, then what each service was compared on, then the verdict."""

from __future__ import annotations

from ...module_utils.core.fields.scalars import Record
from . import outline, wording
from .sections import Section

MOST_LINES = 60  # For each section that may be cut.


def render(document: Record) -> str:
    lines = []
    if legend := wording.legend(document):
        lines += [legend, ""]
    for section in outline.of_document(document):
        lines += [f"{section.place}: {section.heading}", *(f"  {line}" for line in _body(section)), ""]
    for tenant, service in wording.places(document):
        outcome = ", ".join(filter(None, (wording.label(document, service), wording.tally(service))))
        lines.append(f"{wording.place(document, tenant, service)}: {outcome}")
        lines += [f"  {line}" for line in wording.scope(service)]
    return "\n".join([*lines, "", wording.headline(document)])


def _body(section: Section) -> list[str]:
    if section.urgent and len(section.lines) > MOST_LINES:
        return section.essential_lines()
    return section.first_lines(MOST_LINES)
