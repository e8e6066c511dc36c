"""A user's fields on the wire: how each type is parsed, and the other form in which it reads back."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any

from .call import ApiError, Scope
from .phones import to_e164
from .records import Value
from .tenant import STATUSES

NUMBER = r"-?[0-9]{1,15}(?:\.[0-9]+)?"
PAIR = re.compile(rf"(?P<latitude>{NUMBER}), ?(?P<longitude>{NUMBER})")
POINT = re.compile(rf"POINT ?\((?P<longitude>{NUMBER}) (?P<latitude>{NUMBER})\)")


def parse_time(text: str, date_format: str) -> datetime:
    for time_format in ("", " %H:%M:%S", " %H:%M"):
        with suppress(ValueError):
            return datetime.strptime(text, date_format + time_format)
    raise ApiError(f"'{text}' is not a date in the organization's format.")


@dataclass
class Column:
    """An attribute or a device, for the length of one request."""

    call: Scope
    common_name: str
    name: str
    kind: str
    values: dict[str, Value] = field(default_factory=dict)

    @cached_property
    def choices(self) -> dict[str, str]:
        forms = self.call.tenant.picklist_input
        return {getattr(value, form).lower(): key for form in forms for key, value in self.values.items()}

    def invalid(self, text: str) -> ApiError:
        return ApiError(f"'{text}' is not a valid value for {self.common_name}.")

    def parse(self, text: str) -> Any:
        """The stored form of text that is not empty."""
        parsed = text if self.kind == "text" else getattr(self, f"parse_{self.kind}")(text)
        if parsed is None:
            raise self.invalid(text)
        return parsed

    def parse_status(self, text: str) -> str | None:
        return text.upper() if text.upper() in STATUSES else None

    def parse_number(self, text: str) -> float | None:
        return float(text) if re.fullmatch(NUMBER, text) else None

    def parse_checkbox(self, text: str) -> bool | None:
        return {"yes": True, "no": False}.get(text.lower())

    def parse_datetime(self, text: str) -> datetime:
        return parse_time(text, self.call.org.date_format)

    def parse_date(self, text: str) -> datetime:
        return self.parse_datetime(text).replace(hour=0, minute=0, second=0)

    def parse_single(self, text: str) -> tuple[str, ...] | None:
        return (self.choices[text.lower()],) if text.lower() in self.choices else None

    def parse_multi(self, text: str) -> tuple[str, ...] | None:
        items = [item.strip().lower() for item in text.split(",")]
        if not all(item in self.choices for item in items):
            return None
        return tuple(sorted({self.choices[item] for item in items}, key=lambda key: self.values[key].id))

    def parse_geolocation(self, text: str) -> str | None:
        match = PAIR.fullmatch(text) or POINT.fullmatch(text)
        if not match or abs(float(match["latitude"])) > 90 or abs(float(match["longitude"])) > 180:
            return None
        return f"POINT({float(match['longitude'])} {float(match['latitude'])})"

    def parse_path(self, text: str) -> str | None:
        path = text.rstrip("/") + "/"
        return path if path in self.call.org.hierarchy else None

    def parse_email(self, text: str) -> str | None:
        return text if re.fullmatch(r"[^@\s]+@[^@\s]+", text) else None

    def parse_phone(self, text: str) -> str | None:
        if self.call.tenant.phones_in_e164:
            number = to_e164(text, self.call.org.country)
        else:
            bare = re.sub(r"[ ().-]", "", text)
            number = bare if re.fullmatch(r"\+?[0-9]+(x[0-9]+)?", bare) else None
        return text if number and not self.call.tenant.strips_phone_punctuation else number

    def show(self, stored: Any) -> str:
        codes = self.call.tenant.reads_back_codes
        if isinstance(stored, str):
            return STATUSES[stored] if self.kind == "status" and not codes else stored
        if isinstance(stored, tuple):
            values = (self.values[key] for key in stored if key in self.values)
            return ",".join(value.common_name if codes else value.name for value in values)
        if isinstance(stored, datetime):
            return stored.strftime(self.call.org.date_format + (" %H:%M:%S" if self.kind == "datetime" else ""))
        return "Yes" if stored is True else str(stored).removesuffix(".0")


def columns(call: Scope) -> dict[str, Column]:
    result = {
        key: Column(call, each.common_name, each.name, "status" if key == "status" else each.kind, each.values)
        for key, each in call.org.attributes.items()
    }
    for common_name, name in call.tenant.devices.items():
        kind = "email" if name.startswith("Email") else "phone"
        result[f"device:{common_name.lower()}"] = Column(call, f"Device:{common_name}", f"Device:{name}", kind)
    return result
