"""Dates and times as people write them, turned into ISO 8601."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date, time

from ...errors import Invalid
from .damage import visible
from .words import folded, month

DAY_FIRST, MONTH_FIRST, YEAR_FIRST = "DMY", "MDY", "YMD"
FIRST_SHORT_YEAR = 1950  # A year of two digits lies in the century that begins here.

_TIME = re.compile(
    r"(?:(?<=\d)t|,?\s+(?:(?:at|a|um|om|alle|as|kl\.?)\s+)?)(?P<hour>\d\d?)"
    r"(?:[:h](?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?|h|(?=\s*[ap]\.?\s?m))"
    r"\s*(?:(?P<half>[ap])\.?\s?m\.?|uhr)?"
    r"\s*(?P<utc>z|utc|gmt)?(?P<offset>[+-]\d\d?(?::?\d\d)?)?$",
    re.ASCII,
)
_NUMERIC = re.compile(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?", re.ASCII)
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)", re.ASCII)
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er|o)?"
_WEEKDAY = r"(?:[a-z-]+\.?,? )??"
_NAMED = (
    re.compile(rf"{_WEEKDAY}{_DAY}[-./ ]*(?:de |of )?(?P<month>[a-z]+)[-./, ]*(?:de )?(?P<year>\d{{4}}|\d\d)"),
    re.compile(rf"{_WEEKDAY}(?P<month>[a-z]+)[-./ ]*{_DAY}[-/, ]+(?P<year>\d{{4}}|\d\d)"),
    re.compile(r"(?P<year>\d{4})[-./ ]+(?P<month>[a-z]+)[-./ ]+(?P<day>\d\d?)"),
)
_LONGEST = 80


def order_of(date_format: str) -> str:
    """DMY for DD/MM/YYYY."""
    return "".join(dict.fromkeys(re.findall("[DMY]", date_format.upper())))


def orders_shown(texts: Iterable[str]) -> dict[str, str]:
    """Each order that some date proves, with the first such date. Under "" is one that could have either."""
    shown: dict[str, str] = {}
    for text in texts:
        match = _NUMERIC.match(visible(text))
        if not match or len(match[1]) > 2 or len(match[4]) != 4:
            continue
        first, second = int(match[1]), int(match[3])
        if second <= 12 < first <= 31:
            shown.setdefault(DAY_FIRST, text)
        elif first <= 12 < second <= 31:
            shown.setdefault(MONTH_FIRST, text)
        elif first != second and max(first, second) <= 12:
            shown.setdefault("", text)
    return shown


def iso_date(text: str, order: str, *, short_years: bool = False, conflict: str = "") -> str:
    """With the time and the offset, if the text has them. `conflict` says why its column has no one order."""
    plain = " ".join(folded(visible(text[:_LONGEST])).split())
    clock = _TIME.search(plain)
    written = plain[: clock.start()] if clock else plain
    year, month_number, day = _parts(written, text, order, conflict)
    if len(year) == 2 and short_years:
        year = str(FIRST_SHORT_YEAR + (int(year) - FIRST_SHORT_YEAR) % 100)
    if len(year) != 4:
        raise _short_year(text)
    try:
        return date(int(year), int(month_number), int(day)).isoformat() + (_iso_time(clock) if clock else "")
    except ValueError:
        read_as = {DAY_FIRST: " with the day first", MONTH_FIRST: " with the month first"}.get(order, "")
        raise Invalid(f"must be a real date{read_as}, not '{text}'") from None


def _parts(written: str, text: str, order: str, conflict: str) -> tuple[str, str, str]:
    """The year, the month and the day."""
    if match := _COMPACT.fullmatch(written):
        return match[1], match[2], match[3]
    if match := _NUMERIC.fullmatch(written):
        first, second, third = match[1], match[3], match[4]
        if len(first) == 4 or (order == YEAR_FIRST and len(third) <= 2):
            return first, second, third
        if conflict:
            raise Invalid(conflict)
        if order == MONTH_FIRST:
            return third, first, second
        if order == DAY_FIRST or int(first) == int(second) or min(int(first), int(second)) > 12:
            return third, second, first
        if len(third) != 4:
            raise _short_year(text)
        hint = "set date_format beside file, to DD/MM/YYYY or MM/DD/YYYY"
        raise Invalid(f"is '{text}', and nothing in its column shows whether the day or the month is first: {hint}")
    for pattern in _NAMED:
        if (match := pattern.fullmatch(written)) and (number := month(match["month"])):
            return match["year"], str(number), match["day"]
    if re.fullmatch(r"\d{5}([.,]\d+)?", written):
        raise Invalid(f"is '{text}', which looks like a spreadsheet's count of days: format the column as dates")
    raise Invalid(f"must be a date such as 2027-03-01 or 1 March 2027, with or without a time, not '{text}'")


def _short_year(text: str) -> Invalid:
    return Invalid(f"is '{text}': write a year of four digits, or set date_format beside file, such as DD/MM/YY")


def _iso_time(clock: re.Match[str]) -> str:
    hour = int(clock["hour"])
    if clock["half"] == "p" and hour < 12:
        hour += 12
    elif clock["half"] == "a":
        if hour > 12:
            raise ValueError(clock[0])
        hour %= 12
    moment = time(hour, int(clock["minute"] or 0), int(clock["second"] or 0))
    return f" {moment.isoformat()}{clock['offset'] or ('Z' if clock['utc'] else '')}"
