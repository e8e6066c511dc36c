"""Typed access to a JSON body. Unknown keys are ignored; a wrong type is refused."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar

from .errors import Failure
from .model import EVERYONE, Key
from .tenant import ZONE

T = TypeVar("T")
ROOM_ENTITY_TYPES = ("GROUP", "USER", "DOMAIN", "EVERYONE")
ENTITY_TYPES = (*ROOM_ENTITY_TYPES, "DISTRIBUTION_LIST", "ACTIVE_DIRECTORY_GROUP")
MAX_ADDRESS = 180
MEMBER_FIELDS = {
    "USER": "userMembers",
    "DISTRIBUTION_LIST": "distributionListMembers",
    "ACTIVE_DIRECTORY_GROUP": "activeDirectoryGroupsMembersGuids",
}


def entity_key(entity_type: str, address: str) -> Key:
    if entity_type == "USER" and not re.fullmatch(r"[^@\s]+@[^@\s]+", address):
        raise Failure(f"not an e-mail address: {address}")
    return entity_type, address.lower() if entity_type in ("USER", "DOMAIN") else address


@dataclass
class Body:
    values: dict[str, Any]

    def has(self, key: str) -> bool:
        return self.values.get(key) is not None

    def get(self, key: str, default: T) -> T:
        """The value must be of the default's type."""
        return self.need(key, type(default)) if self.has(key) else default

    def need(self, key: str, kind: type[T]) -> T:
        value: Any = self.values.get(key)
        if value.__class__ is not kind:  # A boolean must not pass for a number.
            raise Failure(f"{key} must be of type {kind.__name__}" if self.has(key) else f"{key} is required")
        return value

    def text(self, key: str) -> str:
        if not self.need(key, str).strip():
            raise Failure(f"{key} is empty")
        return self.values[key]

    def guid(self, key: str) -> str:
        if self.text(key).isdecimal():
            raise Failure(f"{key} is an id, not a guid")
        return self.values[key]

    def choice(self, key: str, choices: Sequence[str], default: str | None = None) -> str:
        value = self.need(key, str) if default is None else self.get(key, default)
        if value not in choices:
            raise Failure(f"{key} must be one of {', '.join(choices)}")
        return value

    def array(self, key: str, kind: type[T], *, required: bool = False) -> list[T]:
        items: list[Any] = self.get(key, [])
        if required and not items:
            raise Failure(f"{key} is required")
        return [Body({key: item}).need(key, kind) for item in items]

    def child(self, key: str, *, required: bool = False) -> Body:
        return Body(self.need(key, dict) if required or self.has(key) else {})

    def children(self, key: str, *, required: bool = False) -> list[Body]:
        return [Body(item) for item in self.array(key, dict, required=required)]

    def date(self, key: str) -> datetime | None:
        if not self.has(key):
            return None
        text = re.sub(r"\.\d+", "", self.need(key, str))
        try:
            return datetime.strptime(text, "%Y-%m-%dT%H:%M:%S%z").astimezone(ZONE)
        except (ValueError, OverflowError):
            raise Failure(f"{key} is not a date with an offset") from None

    def entity(self, types: Sequence[str] = ENTITY_TYPES) -> Key:
        """Every type needs an address, EVERYONE too."""
        entity_type, address = self.choice("entityType", types), self.text("address")
        if len(address) > MAX_ADDRESS:
            raise Failure(f"address is longer than {MAX_ADDRESS} characters")
        return EVERYONE if entity_type == "EVERYONE" else entity_key(entity_type, address)

    def keys(self, fields: dict[str, str]) -> set[Key]:
        """The entities in several lists of strings, given the list's name for each entity type."""
        return {entity_key(kind, address) for kind, name in fields.items() for address in self.array(name, str)}
