"""A mapping that remembers where it was written, so that a mistake in it can be pointed at."""

from __future__ import annotations

from typing import Any


class Located(dict[str, Any]):
    __slots__ = ("key_lines", "line")
    line: int
    key_lines: dict[str, int]  # Only at the top of a file.


def located(line: int) -> Located:
    mapping = Located()
    mapping.line = line
    return mapping
