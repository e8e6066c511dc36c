"""A comment for a pull request. A service's text appears only inside code fences, where nothing is markup."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...module_utils.core.fields.scalars import Record
from . import wording

MOST_BYTES = 60_000  # GitHub refuses a comment above 65,536 characters.
WIDEST = 1_000
OPEN, CLOSE = "```diff", "```"


def render(document: Record) -> str:
    lines: list[str] = []
    room, fenced = MOST_BYTES, False
    for line in _lines(document):
        line = line[:WIDEST] + "..." * (len(line) > WIDEST)
        room -= len(line.encode()) + 1
        if room < 0:
            lines += [CLOSE] * fenced + ["", "**This is cut short. The HTML and JSON reports are complete.**"]
            break
        lines.append(line)
        fenced = line == OPEN or (fenced and line != CLOSE)
    return "\n".join(lines) + "\n"


def _lines(document: Record) -> Iterator[str]:
    rows = [(_text(wording.place(document, *pair)), pair[1]) for pair in wording.sections(document)]
    yield from (f"## {wording.headline(document)}", "", "| Service | Status | Objects |", "| --- | --- | --- |")
    for place, service in rows:
        yield f"| {place} | {wording.label(document, service)} | {wording.tally(service)} |"
    for place, service in rows:
        if details := list(wording.service_lines(service)):
            yield from ("", f"### {place}", "", OPEN, *details, CLOSE)


def _text(name: str) -> str:
    return re.sub(r"[^\w /.-]|_", lambda found: f"&#{ord(found[0])};", name)
