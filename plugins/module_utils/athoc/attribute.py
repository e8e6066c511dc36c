"""User attributes, with their picklist values."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..core.errors import Invalid, Refused
from ..core.fields.compounds import Set, Struct
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import not_understood
from ..core.model.change import Change
from ..core.model.kind import Content, Kind
from . import routes
from .client import AtHoc
from .definitions import (
    COMMON_NAME,
    LABEL,
    PICKLISTS,
    Picklist,
    by_common_name,
    check_not_renamed,
    check_values,
    declared_values,
    definitions,
    definitions_of,
    type_named,
    unaddressable,
)
from .search import Search
from .wire import NAME, Word, get, replaced, spelling

VALUE = Struct(fields={"common_name": COMMON_NAME, "name": LABEL}, one_of=("common_name",))
CONSOLE = "in the console, under Settings > User Attributes"


class Type(Word):
    def parse(self, value: Any) -> Any:
        return super().parse(type_named(str(value)))


class Attribute(Kind[AtHoc]):
    """A value that also has an entry of its own is left to that entry, so that the two never fight."""

    service, name, plural = AtHoc, "attribute", "attributes"
    fields = {
        "common_name": replace(COMMON_NAME, fixed=True),
        "name": LABEL,
        "type": Type(choices=tuple(routes.TYPES), needed=True, fixed=True),
        "tooltip": Text(),
        "help_text": Text(),
        "required": Boolean(),
        "users_can_update": Boolean(),
        "picklist_values": Set(item=VALUE, exclusive="purge_picklist_values", deletes=True),
    }
    key = ("common_name",)
    settings = {"purge_picklist_values": Boolean(default=False), "force": Boolean(default=False)}

    def list_all(self) -> Iterable[Record]:
        return map(self._record, definitions(self.client).values())

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return map(self._record, definitions_of(self.client, (entry["common_name"] for entry in entries)))

    def _record(self, attribute: Record) -> Record:
        row = attribute["_row"]
        held = {name: get(row, key) for name, key in routes.ATTRIBUTE_KEYS.items() if spelling(row, key)}
        return attribute | {name: self._read(name, value) for name, value in held.items()}

    def _read(self, name: str, value: Any) -> Any:
        return bool(self.fields[name].key(value)) if isinstance(self.fields[name], Boolean) else value or ""

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "picklist_values" not in fields or record["type"] not in PICKLISTS:
            return {}
        values = Picklist(self.client, record["common_name"]).values()
        apart = declared_values(self.declared, record["common_name"])
        kept = [each for each in values if NAME.key(each["common_name"]) in apart or unaddressable(each["common_name"])]
        return {"picklist_values": values, "_kept": {"picklist_values": kept}}

    def contents(self, record: Record) -> Iterable[Content]:
        """Not every type can be searched for, so the holders are picked out here."""
        name = record["common_name"]
        holders = (row for row in Search(self.client, [name]).everyone() if row.get(name.lower()) not in (None, ""))
        return [Content("user", row["login_id"], f"the data of {row['login_id']}") for row in holders]

    def resolve(self, entry: Record, current: Record | None) -> Record:
        for name, key in routes.ATTRIBUTE_KEYS.items():
            if current and name in entry and name not in current:
                raise not_understood(f"'{key}'", current["_row"])
        if "picklist_values" not in entry:
            return entry
        inside, apart = by_common_name(entry["picklist_values"]), declared_values(self.declared, entry["common_name"])
        for key, value in inside.items():
            if key in apart and (apart[key]["state"] == "absent" or _named_differently(value, apart[key])):
                raise Invalid(f"picklist_values and attribute_values disagree on '{value['common_name']}'")
        return entry | {"picklist_values": [value for key, value in inside.items() if key not in apart]}

    def check(self, change: Change) -> None:
        check_not_renamed(change, self.everything)
        if change.action != "delete":
            check_values(change.target, len(change.values.get("picklist_values", ())))

    def create(self, change: Change) -> None:
        name = change.values["common_name"]
        body = {"CommonName": name, "Name": name, routes.TYPE_KEY: routes.TYPES[change.values["type"]][0]}
        try:
            self.client.ask(routes.CREATE_ATTRIBUTE, json=body | _definition(change))
        except Refused as error:
            raise Refused(f"{error}. AtHoc documents no call for this: create it {CONSOLE}, and run again") from None
        self._write_values(change)

    def update(self, change: Change) -> None:
        if definition := _definition(change):
            body = replaced(change.current["_row"], definition)
            try:
                self.client.ask(routes.UPDATE_ATTRIBUTE, change.current["common_name"], json=body)
            except Refused as error:
                if error.status not in routes.NO_SUCH_PATH:
                    raise
                self.client.ask(routes.UPDATE_ATTRIBUTE_BY_BODY, json=body)
        self._write_values(change)

    def delete(self, change: Change) -> None:
        try:
            self.client.ask(routes.DELETE_ATTRIBUTE, change.current["common_name"])
        except Refused as error:
            raise Refused(f"{error}. AtHoc documents no call for this: delete it {CONSOLE}") from None

    def _write_values(self, change: Change) -> None:
        picklist = Picklist(self.client, change.target["common_name"])
        held, saved = by_common_name(change.current.get("picklist_values")), change.added("picklist_values")
        # Those that go make room first: a status attribute has only so many.
        picklist.delete([value["common_name"] for value in change.removed("picklist_values")])
        picklist.rename([value for value in saved if NAME.key(value["common_name"]) in held])
        refused = picklist.add([value for value in saved if NAME.key(value["common_name"]) not in held])
        change.problem = "; ".join(f"AtHoc refused the value '{key}': {reason}" for key, reason in refused.items())


def _definition(change: Change) -> Record:
    return {key: change.values[name] for name, key in routes.ATTRIBUTE_KEYS.items() if name in change.values}


def _named_differently(one: Record, other: Record) -> bool:
    return "name" in one and "name" in other and not LABEL.same(one["name"], other["name"])
