"""The kind of field that holds a moment in time."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from typing import Any
from zoneinfo import ZoneInfo

from ..errors import Invalid
from .scalars import Field, Record, Text

# ISO 8601 and YAML's looser timestamps. Before Python 3.11, fromisoformat() reads too few of either.
TIMESTAMP = re.compile(
    r"(\d{4})-(\d\d?)-(\d\d?)"
    r"(?:(?:T|\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?"
    r"\s*(?P<offset>Z|(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>[0-5]\d))?)?)?",
    re.ASCII | re.IGNORECASE,
)


@dataclass(kw_only=True)
class TimeZone(Text):
    def parse(self, value: Any) -> Any:
        name = super().parse(value)
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise Invalid(f"must be an IANA time zone such as Europe/Paris, not '{name}'") from None
        return name


@dataclass(kw_only=True)
class Instant(Field):
    """Compared to the second and written in UTC. One without an offset needs the `timezone` setting beside it."""

    def parse(self, value: Any) -> Any:
        text = str(value).strip()
        if not text:
            return ""
        try:
            return _written(_read(text))
        except (ValueError, OverflowError):
            raise Invalid(f"must be a time such as 2027-03-01T09:00:00+01:00, not '{text}'") from None

    def settle(self, value: Any, options: Record) -> Any:
        if not value or value.endswith("Z"):
            return value
        if "timezone" not in options:
            raise Invalid(f"has no offset: write '{value}+01:00' or the like, or set timezone")
        local = _read(value).replace(tzinfo=ZoneInfo(options["timezone"]))
        if local.utcoffset() != local.replace(fold=1).utcoffset():
            raise Invalid(f"falls in a change of the clocks in {options['timezone']}: give '{value}' an offset")
        return self.parse(local.isoformat())

    def key(self, value: Any) -> Any:
        return self.parse(value or "")


def _read(text: str) -> datetime:
    match = TIMESTAMP.fullmatch(text)
    if not match:
        raise ValueError(text)
    offset = timedelta(hours=int(match["hours"] or 0), minutes=int(match["minutes"] or 0))
    zone = timezone(-offset if match["sign"] == "-" else offset) if match["offset"] else None
    year, month, day, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
    return datetime(year, month, day, hour, minute, second, tzinfo=zone)


def _written(moment: datetime) -> str:
    return moment.astimezone(timezone.utc).isoformat().replace("+00:00", "Z") if moment.tzinfo else moment.isoformat()
