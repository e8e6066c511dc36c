"""The values that a user or a meeting has for its custom fields."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..core.errors import Invalid, Missing, suggestion
from ..core.fields.compounds import Dictionary
from ..core.fields.scalars import Field, Record, Text, Visitor
from ..core.model.change import Change
from ..core.model.kind import Kind
from . import acl
from .client import Connect
from .custom_field import CustomField
from .library import NAME

OPTION = "custom_fields"


@dataclass(kw_only=True)
class CustomValues(Dictionary):
    """By the fields' names. Those of the type `password` are never read, since diffs and exports would show them."""

    object_type: str
    value: Field = field(default_factory=Text)
    refers: tuple[Any, ...] = (CustomField,)

    def parse(self, value: Any) -> Any:
        values = super().parse(value)
        if len(set(map(NAME.key, values))) < len(values):
            raise Invalid("names a field twice, since case makes no difference")
        return values

    def visit(self, value: Any, visitor: Visitor) -> Any:
        return super().visit(value, lambda option, names: visitor(option, (self.object_type, *names))[1:])

    def read(self, client: Connect, values_by_id: Callable[[], Mapping[str, str]]) -> Record:
        """Unset fields too, so that an audit of an export notices a value that is added later."""
        shown = [each for each in self._defined(client) if each["type"] != "password"]
        return dict(sorted((each["name"], values_by_id().get(each["id"], "")) for each in shown))

    def resolve(self, kind: Kind[Connect], entry: Record, current: Record | None) -> Record:
        """Spells the names as the record does."""
        if not entry.get(OPTION):
            return entry
        declared = [each for each in kind.declared.get(CustomField.name, ()) if self._applies(each)]
        defined = self._defined(kind.client)
        for name in entry[OPTION]:
            if any(each.get("type") == "password" for each in _named(defined + declared, name)):
                raise Invalid(f"custom field '{name}' holds passwords, which diffs would show: use connect_request")
            if not _named(declared, name) or _named(defined, name):
                self._id(defined, name)
        spellings = {NAME.key(name): name for name in (current or {}).get(OPTION, ())}
        return entry | {OPTION: {spellings.get(NAME.key(name), name): value for name, value in entry[OPTION].items()}}

    def write(self, client: Connect, owner_id: str, change: Change) -> None:
        held = change.current.get(OPTION, {})
        for name, value in change.values.get(OPTION, {}).items():
            if not self.value.same(held.get(name), value):
                acl.set_field(client, owner_id, self._id(self._defined(client), name), value)

    def _defined(self, client: Connect) -> list[Record]:
        return [each for each in CustomField(client, {}).everything() if self._applies(each) and not each["_protected"]]

    def _applies(self, definition: Record) -> bool:
        return CustomField.key_of(definition)["object_type"] == self.object_type

    def _id(self, defined: list[Record], name: str) -> str:
        ids = [each["id"] for each in _named(defined, name)]
        if not ids:
            hint = suggestion(name, [each["name"] for each in defined])
            raise Missing(f"{self.object_type}s have no custom field '{name}': create it first.{hint}", OPTION)
        if len(ids) > 1:
            raise Invalid(f"custom field '{name}' matches the ids {' and '.join(ids)}: rename all but one")
        return ids[0]


def _named(definitions: list[Record], name: str) -> list[Record]:
    return [each for each in definitions if NAME.same(each["name"], name)]
