"""The patterns of `ignore` and `protect`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from fnmatch import translate
from itertools import combinations

from ..fields.spelling import visible


class Patterns:
    """A pattern may name an object or what holds it, with or without the path that leads there.

    Sparing too much does no harm, so each is read in every way that it may have been meant.
    """

    def __init__(self, patterns: Iterable[str]) -> None:
        self.expressions = {pattern: _expression(pattern) for pattern in patterns}
        self.used: set[str] = set()

    def match(self, label: str) -> str:
        """The first pattern that matches, or nothing."""
        if not self.expressions:
            return ""
        parts = _folded(label).split("/")
        names = ["/".join(parts[start:end]) for start, end in combinations(range(len(parts) + 1), 2)]
        matching = [pattern for pattern, expression in self.expressions.items() if any(map(expression.match, names))]
        self.used.update(matching)
        return matching[0] if matching else ""

    def unused(self) -> list[str]:
        return [pattern for pattern in self.expressions if pattern not in self.used]


def _expression(pattern: str) -> re.Pattern[str]:
    text = _folded(pattern).strip("/")
    with_plain_brackets = text.replace("[", "[[]")
    return re.compile(f"{translate(text)}|{translate(with_plain_brackets)}")


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", visible(text).strip()).casefold()
