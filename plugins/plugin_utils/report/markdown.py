"""A comment for a pull request. A service's text appears only inside code fences, where nothing is markup."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...module_utils.core.fields.scalars import Record
from . import outline, wording

MOST_BYTES = 60_000  # GitHub refuses a comment above 65,536 characters.
MOST_ROWS = 50
OPEN, CLOSE = "```diff", "```"
CUT = "**This is cut short. The HTML report is complete.**"
ALWAYS_SHOWN = {"errors": 10, "refusals": 10, "counts": 10}  # Lines, however little room there is.


class Room(NamedTuple):
    """How much is shown. None means all."""

    ordinary_lines: int | None = None  # Of each section that is not urgent.
    essentials_only: bool = False
    lines_per_urgent_item: int | None = None
    items_per_urgent_section: int | None = None


# The first that fits is used. Urgent findings give up nothing until all else is gone, and their names go last.
ROOMS = [
    Room(),
    *(Room(lines) for lines in (400, 100, 20)),
    *(Room(lines, True) for lines in (100, 20, 0)),
    *(Room(0, True, lines) for lines in (1_000, 300, 100, 30, 10, 3, 1)),
    *(Room(0, True, 1, items) for items in (1_500, 1_000, 700, 500, 300, 100, 30, 10, 3)),
]


def render(document: Record) -> str:
    sections = outline.of_document(document)
    overview, scopes = list(_overview(document)), list(_scopes(document))
    for room in ROOMS:
        findings = (line for section in sections for line in _section(section, room))
        lines, whole = _fitting(iter(overview), findings, iter(scopes))
        if whole:
            break
    if room != ROOMS[0]:
        lines += ["", CUT]
    return "\n".join(lines) + "\n"


def _fitting(*parts: Iterator[str]) -> tuple[list[str], bool]:
    """The lines that fit, and whether that is all of them."""
    lines: list[str] = []
    left, fenced = MOST_BYTES, False
    for part in parts:
        for line in part:
            left -= len(line.encode()) + 1
            if left < 0:
                return lines + [CLOSE] * fenced, False
            lines.append(line)
            fenced = line == OPEN or (fenced and line != CLOSE)
    return lines, True


def _overview(document: Record) -> Iterator[str]:
    places = wording.places(document)
    yield from (f"## {wording.headline(document)}", "", "| Service | Status | Objects |", "| --- | --- | --- |")
    for tenant, service in places[:MOST_ROWS]:
        place = _text(wording.place(document, tenant, service))
        yield f"| {place} | {wording.label(document, service)} | {wording.tally(service)} |"
    if len(places) > MOST_ROWS:
        yield f"| and {len(places) - MOST_ROWS:,} more | | |"
    if legend := wording.legend(document):
        yield from ("", legend)


def _section(section: outline.Section, room: Room) -> Iterator[str]:
    yield from ("", f"### {_text(section.place)}: {section.heading}", "", OPEN)
    if section.urgent:
        items = section.items[: room.items_per_urgent_section]
        for item in items:
            lines = item.essential_lines() if room.essentials_only else item.lines
            yield from outline.shortened(lines, room.lines_per_urgent_item)
        if len(items) < len(section.items):
            yield f"... and {len(section.items) - len(items):,} more"
    elif room.ordinary_lines is None:
        yield from (line for item in section.items for line in item.lines)
    else:
        yield from outline.first_lines(section, max(room.ordinary_lines, ALWAYS_SHOWN.get(section.topic, 0)))
    yield CLOSE


def _scopes(document: Record) -> Iterator[str]:
    for tenant, service in wording.places(document):
        if lines := wording.scope(service):
            place = _text(wording.place(document, tenant, service))
            yield from ("", f"### {place}: What was compared", "", OPEN, *lines, CLOSE)


def _text(name: str) -> str:
    return re.sub(r"[^\w /.-]|_", lambda found: f"&#{ord(found[0])};", name)
