"""A workbook's typed value as text: a number as its cell shows it, and a date in ISO 8601."""

from __future__ import annotations

import math
import re
from datetime import datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from .cells import Numeral
from .damage import UNREADABLE

DIGITS_KEPT = 15  # By spreadsheets, of any number.

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|.', re.IGNORECASE)
_CONDITION = re.compile(r"\[([<>]?)(=?)(-?[\d.]+)\]")
_PLACES = ("0", "#", "?")
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def shown(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime):
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
        shows_time = any(token.lower() == "h" for token in _sections(number_format)[0])
        return moment.isoformat(" ") if shows_time and moment.time() != time() else moment.date().isoformat()
    if not isinstance(value, (int, float)):
        return str(value)
    if abs(value) >= 10**DIGITS_KEPT or math.isnan(value):
        return f"{UNREADABLE}has over {DIGITS_KEPT} digits, so the spreadsheet dropped some: format the column as text"
    number = Decimal(f"{value:.{DIGITS_KEPT}g}")
    return Numeral(f"{number:f}" if number_format == "General" else _formatted(number, number_format))


@lru_cache(maxsize=1000)
def _sections(number_format: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _applies(section: list[str], number: Decimal) -> bool:
    for token in section:
        if match := _CONDITION.fullmatch(token):
            bound = Decimal(match[3])
            return bool(match[2]) if number == bound else match[1] == ("<" if number < bound else ">")
    return True


def _formatted(number: Decimal, number_format: str) -> str:
    """A negative number always has a minus. Scientific notation and fractions, which hide digits, are not applied."""
    tokens = next((section for section in _sections(number_format) if _applies(section, number)), [])
    is_fraction = "/" in tokens and "?" in tokens
    if is_fraction or "E" in tokens or "e" in tokens or not any(token in _PLACES for token in tokens):
        return f"{number:f}"
    point = tokens.index(".") if tokens.count(".") == 1 else len(tokens)
    before, after = tokens[:point], tokens[point + 1 :]
    places = [token for token in after if token in _PLACES]
    scaled = abs(number) * 100 ** tokens.count("%")
    rounded = scaled.quantize(Decimal(1).scaleb(-len(places)), context=_ROUNDING)
    whole, _point, fraction = f"{rounded:f}".partition(".")
    fraction = fraction.rstrip("0").ljust(places.count("0"), "0")
    text = _whole_part(whole, before) + ("." if fraction else "") + fraction
    text += "".join(_literal(token) for token in after if token not in _PLACES)
    return ("-" if number < 0 and rounded else "") + text.strip()


def _whole_part(digits: str, tokens: list[str]) -> str:
    """The digits fill the places from the right, and the first place takes those that are left."""
    if "0" in tokens:
        digits = digits.zfill(sum(token in _PLACES for token in tokens[tokens.index("0") :]))
    places = [index for index, token in enumerate(tokens) if token in _PLACES]
    parts = ["" if token in _PLACES else _literal(token) for token in tokens]
    if not places:
        return "".join(parts) + digits
    if "," in tokens[places[0] : places[-1]]:
        parts[places[0]] = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", digits)
        return "".join(parts)
    for index in reversed(places[1:]):
        parts[index], digits = digits[-1:], digits[:-1]
    parts[places[0]] = digits
    return "".join(parts)


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "[_*,":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')
