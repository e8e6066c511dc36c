"""Splits CSV text into trimmed cells.

The csv module either hides an unclosed quote or refuses a space after a closing one, and caps a cell's size
through a process-wide setting.
"""

from __future__ import annotations

import re
from collections.abc import Generator
from typing import NamedTuple


class Record(NamedTuple):
    line: int
    cells: list[str]  # Empty when a quote is broken.


def records(text: str, delimiter: str, line: int = 1) -> Generator[Record, None, None]:
    """Each row that is not blank, with the line on which it starts."""
    space = rf"[^\S\n{delimiter}]*"
    cell = re.compile(rf'(?:{space}"([^"]*(?:""[^"]*)*)"{space}|(?!{space}")([^\n{delimiter}]*))({delimiter}|\n|\Z)')
    start = 0
    while start < len(text):
        end = _next_line(text, start)
        if text.find('"', start, end) < 0:
            cells, lines = list(map(str.strip, text[start:end].split(delimiter))), 1
        else:
            cells, end = _quoted_row(text, start, cell, delimiter)
            lines = text.count("\n", start, end)
        if any(cells) or not cells:
            yield Record(line, cells)
        line += lines
        start = end


def _quoted_row(text: str, position: int, cell: re.Pattern[str], delimiter: str) -> tuple[list[str], int]:
    cells = []
    while match := cell.match(text, position):
        quoted, bare, ending = match.groups()
        cells.append((bare if quoted is None else quoted.replace('""', '"')).strip())
        position = match.end()
        if ending != delimiter:
            return cells, position
    return [], _next_line(text, position)


def _next_line(text: str, position: int) -> int:
    return text.find("\n", position) + 1 or len(text)
