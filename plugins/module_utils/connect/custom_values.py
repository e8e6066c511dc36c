"""The values that a user or a meeting has for its custom fields."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..core.errors import Incomparable, Invalid, Missing, suggestion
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
        return dict(sorted((each["name"], values_by_id().get(each["id"], "")) for each in self._shown(client)))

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

    def read_in_bulk(self, client: Connect, owner_id: str) -> Record | None:
        """From one listing for each field. None if the server will not give those."""
        listings = {each["id"]: acl.values_of_field(client, each["id"]) for each in self._shown(client)}
        if None in listings.values():
            return None
        return self.read(client, lambda: {key: (held or {}).get(owner_id, "") for key, held in listings.items()})

    def changed(self, client: Connect, change: Change) -> dict[str, str]:
        """The values to write, by the ids of their fields."""
        held, wanted = change.current.get(OPTION, {}), change.values.get(OPTION, {})
        names = [name for name in wanted if not self.value.same(held.get(name), wanted[name])]
        return {self._id(self._defined(client), name): wanted[name] for name in names}

    def _shown(self, client: Connect) -> list[Record]:
        """Not namesakes, whose values no name could tell apart."""

        def read() -> list[Record]:
            defined = self._defined(client)
            return [each for each in defined if each["type"] != "password" and len(_named(defined, each["name"])) == 1]

        return client.remember(("shown fields", self.object_type), read)

    def _defined(self, client: Connect) -> list[Record]:
        understood = [each for each in CustomField(client, {}).everything() if not each.get("_odd")]
        return [each for each in understood if self._applies(each) and not each["_protected"]]

    def _applies(self, definition: Record) -> bool:
        return CustomField.key_of(definition)["object_type"] == self.object_type

    def _id(self, defined: list[Record], name: str) -> str:
        ids = [each["id"] for each in _named(defined, name)]
        if not ids:
            hint = suggestion(name, [each["name"] for each in defined])
            raise Missing(f"{self.object_type}s have no custom field '{name}': create it first.{hint}", OPTION)
        if len(ids) > 1:
            raise Incomparable(f"custom field '{name}' matches the ids {' and '.join(ids)}: rename all but one")
        return ids[0]


def _named(definitions: list[Record], name: str) -> list[Record]:
    return [each for each in definitions if NAME.same(each["name"], name)]
