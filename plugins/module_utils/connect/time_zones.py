"""Connect's numbered time zones, each under the IANA name of a place that keeps it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from ..core.errors import Invalid
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Text

TABLE = """
0 Etc/GMT+12  1 Pacific/Pago_Pago  2 Pacific/Honolulu  3 America/Anchorage  4 America/Los_Angeles  10 America/Denver
13 America/Chihuahua  15 America/Phoenix  20 America/Chicago  25 America/Regina  30 America/Mexico_City
33 America/Guatemala  35 America/New_York  40 America/Indiana/Indianapolis  45 America/Bogota  50 America/Halifax
55 America/Caracas  56 America/Santiago  60 America/St_Johns  65 America/Sao_Paulo  70 America/Argentina/Buenos_Aires
73 America/Nuuk  75 Atlantic/South_Georgia  80 Atlantic/Azores  83 Atlantic/Cape_Verde  85 Europe/London
90 Africa/Casablanca  95 Europe/Prague  100 Europe/Warsaw  105 Europe/Paris  110 Europe/Berlin  113 Africa/Lagos
115 Europe/Bucharest  120 Africa/Cairo  125 Europe/Helsinki  130 Europe/Athens  135 Asia/Jerusalem
140 Africa/Johannesburg  145 Europe/Moscow  150 Asia/Riyadh  155 Africa/Nairobi  158 Asia/Baghdad  160 Asia/Tehran
165 Asia/Dubai  170 Asia/Baku  175 Asia/Kabul  180 Asia/Yekaterinburg  185 Asia/Karachi  190 Asia/Kolkata
193 Asia/Kathmandu  195 Asia/Dhaka  200 Asia/Colombo  201 Asia/Almaty  203 Asia/Yangon  205 Asia/Bangkok
207 Asia/Krasnoyarsk  210 Asia/Shanghai  215 Asia/Singapore  220 Asia/Taipei  225 Australia/Perth  227 Asia/Irkutsk
230 Asia/Seoul  235 Asia/Tokyo  240 Asia/Yakutsk  245 Australia/Darwin  250 Australia/Adelaide  255 Australia/Sydney
260 Australia/Brisbane  265 Australia/Hobart  270 Asia/Vladivostok  275 Pacific/Guam  280 Asia/Magadan
285 Pacific/Fiji  290 Pacific/Auckland  300 Pacific/Tongatapu
"""
# Places that keep the time of one of those. Connect's replies also call 85 UTC.
SHARED = """
4 America/Tijuana  4 America/Vancouver  35 America/Toronto  85 UTC  85 Europe/Dublin  85 Europe/Lisbon
95 Europe/Belgrade  95 Europe/Budapest  105 Europe/Brussels  105 Europe/Copenhagen  105 Europe/Madrid
110 Europe/Amsterdam  110 Europe/Rome  110 Europe/Stockholm  110 Europe/Vienna  110 Europe/Zurich
210 Asia/Hong_Kong  255 Australia/Melbourne
"""
NAMES: dict[str, str] = dict(re.findall(r"(\d+) (\S+)", TABLE))
NUMBERS = {name: number for number, name in re.findall(r"(\d+) (\S+)", TABLE + SHARED)}


@dataclass(kw_only=True)
class NumberedZone(Text):
    """A number that is not in the table stands for itself, since later versions may add some."""

    clearable: bool = False

    def parse(self, value: Any) -> Any:
        text = super().parse(value)
        if text.isdecimal() or text in NUMBERS:
            return NAMES.get(NUMBERS.get(text, text), text)
        clocks = _clocks(TimeZone().parse(text))
        alike = " or ".join(name for name in NAMES.values() if _clocks(name) == clocks) or "Connect's number for it"
        raise Invalid(f"must be a zone that Connect offers: for '{text}', use {alike}")


def _clocks(name: str) -> list[Any]:
    return [datetime(datetime.now().year, month, 15, tzinfo=ZoneInfo(name)).utcoffset() for month in (1, 7)]
