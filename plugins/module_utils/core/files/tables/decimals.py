"""Numbers with a decimal point or a decimal comma, and with or without marks between their thousands."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...errors import Invalid
from .damage import check_not_shortened, visible

_CURRENCY = "€$£ \xa0\u202f"
_SPACES = " \xa0\u202f\u2009'\u2019"


def _pattern(mark: str, thousands: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?P<sign>[+-]?)(?P<whole>\d*|[1-9]\d{{0,2}}(?:[{thousands}{_SPACES}]\d{{3}})+)"
        rf"(?:[{mark}](?P<fraction>\d+))?(?<=\d)(?P<exponent>[eE][+-]?\d+)?",
        re.ASCII,
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def readings(text: str) -> dict[str, str]:
    """The number as each decimal mark that fits would have it."""
    bare = visible(text).strip(_CURRENCY).replace("\u2212", "-")
    found = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(bare):
            whole = re.sub(r"\D", "", match["whole"]) or "0"
            fraction = f".{match['fraction']}" if match["fraction"] else ""
            found[mark] = match["sign"] + whole + fraction + (match["exponent"] or "")
    return found


def marks_shown(texts: Iterable[str]) -> dict[str, str]:
    """Each decimal mark that some number proves, with the first such number. Under "" is one that fits either."""
    shown: dict[str, str] = {}
    for text in texts:
        found = readings(text) if "," in text or "." in text else {}
        if len(found) == 1:
            shown.setdefault(next(iter(found)), text)
        elif found:
            shown.setdefault("", text)
    return shown


def plain_number(text: str, mark: str) -> str:
    """With a decimal point, and nothing between the thousands. `mark` is empty if the column leaves it open."""
    check_not_shortened(text)
    found = readings(text)
    if not found:
        raise Invalid(f"must be a number such as 12 or 0.5, not '{text}'")
    if mark:
        if mark not in found:
            raise Invalid(f"must be a number with the decimal mark '{mark}', not '{text}'")
        return found[mark]
    if len(set(found.values())) > 1:
        hint = 'set decimal beside file, to "." or ","'
        raise Invalid(f"is '{text}', and its column does not show whether that mark is decimal: {hint}")
    return next(iter(found.values()))
