"""The kinds of field that hold a length of time or a sum of money."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from ..core.errors import Invalid
from ..core.fields.scalars import Field

DATE_PART = r"(?:(\d{1,4})Y)?(?:(\d{1,4})M)?(?:(\d{1,4})W)?(?:(\d{1,5})D)?"
TIME_PART = r"(?:T(?=\d)(?:(\d{1,6})H)?(?:(\d{1,6})M)?(?:(\d{1,9})S)?)?"
DURATION = re.compile(f"P(?=.){DATE_PART}{TIME_PART}", re.ASCII)


@dataclass(kw_only=True)
class Duration(Field):
    """ISO 8601. P24M is P2Y, but P30D is not P1M."""

    type = "str"

    def parse(self, value: Any) -> Any:
        text = str(value).strip()
        if not text:
            return ""
        if not (match := DURATION.fullmatch(text.upper())):
            raise Invalid(f"must be an ISO 8601 duration such as P2Y, P18M or P30D, not '{text}'")
        years, months, weeks, days, hours, minutes, seconds = map(int, match.groups("0"))
        years, months = divmod(years * 12 + months, 12)
        minutes, seconds = divmod(hours * 3600 + minutes * 60 + seconds, 60)
        hours, minutes = divmod(minutes, 60)
        date, time = _spelt(Y=years, M=months, D=weeks * 7 + days), _spelt(H=hours, M=minutes, S=seconds)
        return f"P{date}T{time}" if time else f"P{date or '0D'}"

    def key(self, value: Any) -> Any:
        return self.parse(value or "")


@dataclass(kw_only=True)
class Amount(Field):
    """Euros, to the cent. The API has no way to unset one."""

    def parse(self, value: Any) -> Any:
        # Three decimals are refused, since "1.000" is a thousand in much of the world.
        if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,2})?", str(value).strip()):
            raise Invalid(f"must be an amount such as 1200 or 1200.50, not '{value}'")
        return float(value)

    def key(self, value: Any) -> Any:
        return None if value in (None, "") else round(float(value), 2)


def _spelt(**units: int) -> str:
    return "".join(f"{number}{unit}" for unit, number in units.items() if number)
