"""A comment for a pull request. A service's text appears only inside code fences, where nothing is markup."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ...module_utils.core.fields.scalars import Record
from . import outline, wording
from .sections import Section

MOST_BYTES = 60_000  # GitHub refuses a comment above 65,536 characters.
MOST_ROWS = 50
OPEN, CLOSE = "```diff", "```"
CUT = "**This is cut short. The HTML report is complete.**"


class Room(NamedTuple):
    """The lines that each section may take. None means all."""

    ordinary: int | None = None
    access_lost: int | None = None
    urgent: int | None = None
    places: int | None = None  # How many services show their ordinary sections of one topic, and their scope.


# The first that fits is used. Access gained and deletions give up nothing until all else is at its least.
ROOMS = [
    Room(),
    *(Room(ordinary=lines) for lines in (400, 100, 20, 6)),
    *(Room(ordinary=6, access_lost=lines) for lines in (1_000, 100, 20)),
    *(
        Room(6, 20, lines, places=10)
        for lines in (None, 4_000, 3_000, 2_000, 1_500, 1_000, 700, 500, 300, 100, 30, 10, 3)
    ),
]


def render(document: Record) -> str:
    sections = outline.of_document(document)
    for room in ROOMS:
        lines, whole = _fitting(chain(_overview(document), _findings(sections, room), _scopes(document, room)))
        if whole:
            break
    if room != ROOMS[0]:
        lines += ["", CUT]
    return "\n".join(lines) + "\n"


def _fitting(all_lines: Iterator[str]) -> tuple[list[str], bool]:
    """The lines that fit, and whether that is all of them."""
    lines: list[str] = []
    left, fenced = MOST_BYTES, False
    for line in all_lines:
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


def _findings(sections: list[Section], room: Room) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for section in sections:
        seen[section.topic] += 1
        if section.urgent or room.places is None or seen[section.topic] <= room.places:
            yield from ("", f"### {_text(section.place)}: {section.heading}", "", OPEN, *_body(section, room), CLOSE)


def _body(section: Section, room: Room) -> list[str]:
    if not section.urgent:
        return section.lines if room.ordinary is None else section.first_lines(room.ordinary)
    most = room.access_lost if section.topic == "access_lost" else room.urgent
    return section.lines if most is None else section.essential_lines(most)


def _scopes(document: Record, room: Room) -> Iterator[str]:
    for tenant, service in wording.places(document)[: room.places]:
        if lines := wording.scope(service):
            place = _text(wording.place(document, tenant, service))
            yield from ("", f"### {place}: What was compared", "", OPEN, *lines, CLOSE)


def _text(name: str) -> str:
    return re.sub(r"[^\w /.-]|_", lambda found: f"&#{ord(found[0])};", name)
