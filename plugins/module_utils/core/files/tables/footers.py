"""Tells a row of totals, or a note under a table, from an entry. A word alone never does: Total is a name too."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence

from .decimals import readings
from .options import TableOptions
from .words import folded

FOOTER = "this row is a total or a footer, not an entry. Remove it, or name one of its cells under skip_rows."

_TOTAL = (
    r"(?:grand |sub-?|sous-)?tota(?:ls?|le|ux|al)|sum|summe|somme|suma|summa|gesamt(?:summe|ergebnis)?"
    r"|ergebnis|razem|celkem|count|headcount|anzahl|average|итого|всего"
)
_LABEL = re.compile(
    rf"(?:{_TOTAL})(?:[ :(].*)?|.* (?:{_TOTAL}):?"
    r"|\(?\d+ (?:rows?|records?|entries|employees|users|people|lignes|zeilen)\b.*"
    r"|page \d+.*|\W*end of (?:report|file|list)\W*|confidential\b.*"
    r"|(?:report )?(?:generated|exported|printed|created|run)(?: on| at| by|:| \d).*"
)
_WORD = re.compile(r"[^\W\d_]")
_MOST_SUSPECTS = 10_000


class Footers:
    """Sees each row once, and keeps the few that may be footers."""

    def __init__(self, table: TableOptions, used: Sequence[int]) -> None:
        self._used = used
        self._vouched_for = {word.casefold() for words in table.values.values() for word in words}
        self._suspects: dict[int, tuple[int, list[str]]] = {}  # By the row's number among those seen.
        self._last_rows: dict[int, tuple[int, list[str]]] = {}  # Those at the end with a single cell of prose.
        self._seen = 0

    def has_label(self, cells: list[str]) -> bool:
        """Whether the row holds a word such as Total, and only numbers besides in the columns that are used."""
        label = ""
        for position in self._used:
            if position < len(cells) and _WORD.search(cells[position]):
                if label or "@" in cells[position]:
                    return False
                label = cells[position]
        label = label or next(filter(_WORD.search, cells), "")
        if "@" in label or len(label) > 200 or label.casefold() in self._vouched_for:
            return False
        return bool(_LABEL.fullmatch(folded(label)))

    def see(self, line: int, cells: list[str]) -> None:
        if self.has_label(cells) and len(self._suspects) < _MOST_SUSPECTS:
            self._suspects[self._seen] = line, cells
        elif " " in cells[0] and not any(cells[1:]) and cells[0].casefold() not in self._vouched_for:
            self._last_rows[self._seen] = line, cells
        elif self._last_rows:
            self._last_rows.clear()
        self._seen += 1

    def lines(self, columns: Mapping[int, list[str]]) -> set[int]:
        """Those of the suspects that are unlike the table's entries."""
        suspects = self._suspects | self._last_rows
        if not suspects or len(suspects) == self._seen:
            return set()
        others = {
            position: [cell for number, cell in enumerate(cells) if number not in suspects]
            for position, cells in columns.items()
        }
        addresses = [position for position, cells in others.items() if all("@" in cell for cell in cells)]
        always_filled = [position for position, cells in others.items() if all(cells)]
        sums = {position: _sum(cells) for position, cells in others.items()} if self._suspects else {}
        found = set()
        for number, (line, cells) in suspects.items():
            lacks_address = any("@" not in cells[position] for position in addresses)
            if number in self._last_rows:
                is_footer = lacks_address and 0 in addresses
            else:
                has_gap = any(not cells[position] for position in always_filled)
                adds_up = any(total and math.isclose(total, _sum([cells[at]])) for at, total in sums.items())
                is_last = all(later in suspects for later in range(number, self._seen))
                is_footer = lacks_address or adds_up or (has_gap and _is_more_than_a_name(cells, is_last=is_last))
            if is_footer:
                found.add(line)
        return found


def _is_more_than_a_name(cells: list[str], *, is_last: bool) -> bool:
    """A name alone, such as Total Rewards, may be an entry that leaves its other fields alone."""
    label, *others = filter(None, cells)
    return bool(others) or (is_last and bool(re.search(rf"[\d:]|^(?:{_TOTAL})$", folded(label))))


def _sum(cells: list[str]) -> float:
    numbers = (readings(cell) for cell in cells if cell[-1:].isdigit())
    return sum(float(next(iter(found.values()))) for found in numbers if found)
