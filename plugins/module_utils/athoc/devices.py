"""A user's devices: how each sort of address is compared and checked."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from ..core.errors import Invalid
from ..core.fields.scalars import Text
from . import phones
from .columns import Column

PHONE_LOOKING = re.compile(r"[+(]*[0-9][0-9\s().x-]*")
# No reply is known to give a device's sort, so it is told by its name or common name.
PHONE_NAME = re.compile("phone|^sms$|text messaging", re.IGNORECASE)
EMAIL_NAME = re.compile(r"email\W", re.IGNORECASE)


@dataclass(kw_only=True)
class DeviceAddress(Text):
    """The case of an e-mail address, and the punctuation of a phone number, make no difference."""

    def parse(self, value: Any) -> Any:
        if isinstance(value, int):
            raise Invalid("must be in quotes, as YAML drops a number's leading + or 0")
        return super().parse(value)

    def key(self, value: Any) -> Any:
        address = super().key(value)
        if "@" in address:
            return address.lower()
        return phones.PUNCTUATION.sub("", address) if PHONE_LOOKING.fullmatch(address) else address


class Email(Column):
    def wanted(self, value: Any, held: Any) -> Any:
        return held if value == held else self.normal(value)

    def check(self, value: Any) -> None:
        if not re.fullmatch(r"[^@\s]+@[^@\s]+", value):
            raise Invalid(f"must be an e-mail address, not '{value}'")


@dataclass
class Phone(Column):
    country: str | None

    def wanted(self, value: Any, held: Any) -> Any:
        if held and phones.same(value, held, self.country):
            return held
        return value and phones.to_write(self.normal(value), self.country)

    def check(self, value: Any) -> None:
        phones.check(value, self.country)


def device_for(common_name: str, names: list[str], country: str | None) -> Column:
    """`names` are all that it goes by."""
    if any(EMAIL_NAME.match(name) for name in names):
        return Email(common_name)
    if any(PHONE_NAME.search(name) for name in names):
        return Phone(common_name, country.upper() if country else None)
    return Column(common_name)
