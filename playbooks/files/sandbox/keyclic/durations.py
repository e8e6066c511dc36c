"""ISO 8601 durations, and the dates that follow from them."""

from __future__ import annotations

import re
from calendar import monthrange
from datetime import datetime, timedelta

DATE_PART = r"(?:(\d{1,3})Y)?(?:(\d{1,4})M)?(?:(\d{1,4})W)?(?:(\d{1,5})D)?"
TIME_PART = r"(?:T(?=\d)(?:(\d{1,6})H)?(?:(\d{1,6})M)?(?:(\d{1,9})S)?)?"
DURATION = re.compile(f"P(?=.){DATE_PART}{TIME_PART}")


def parts(duration: str) -> list[int]:
    match = DURATION.fullmatch(duration)
    if match is None:
        raise ValueError(f"{duration!r} is not a duration")
    return [int(number) for number in match.groups("0")]


def in_full(duration: str) -> str:
    """With every unit but weeks, as PHP's serializers write one."""
    years, months, weeks, days, hours, minutes, seconds = parts(duration)
    return f"P{years}Y{months}M{weeks * 7 + days}DT{hours}H{minutes}M{seconds}S"


def end_of(start: str | None, duration: str | None) -> str | None:
    if not start or not duration:
        return None
    years, months, weeks, days, hours, minutes, seconds = parts(duration)
    moment = datetime.fromisoformat(start)
    year, month = divmod((moment.year + years) * 12 + moment.month - 1 + months, 12)
    rest = timedelta(weeks=weeks, days=days, hours=hours, minutes=minutes, seconds=seconds)
    try:
        day = min(moment.day, monthrange(year, month + 1)[1])
        return (moment.replace(year=year, month=month + 1, day=day) + rest).isoformat()
    except (ValueError, OverflowError):
        return None  # After the year 9999.
