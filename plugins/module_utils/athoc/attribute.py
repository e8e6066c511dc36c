"""User attributes, with their picklist values."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..core.errors import Incomparable, Invalid, Refused
from ..core.fields.compounds import Set, Struct
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content, Kind
from . import routes
from .client import AtHoc
from .definitions import (
    COMMON_NAME,
    LABEL,
    PICKLISTS,
    VALUE_NAME,
    attribute_record,
    by_common_name,
    check_not_renamed,
    check_values,
    declared_values,
    definitions_of,
    require,
    type_named,
    unaddressable,
)
from .enterprise import reach_below
from .guesses import TYPES
from .holders import everyone_with, loss_of_values
from .picklist import Picklist
from .wire import NAME, Word, replaced

VALUE = Struct(fields={"common_name": VALUE_NAME, "name": LABEL}, one_of=("common_name",))
SETTABLE = ("name", "tooltip", "help_text", "required", "users_can_update")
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
        "type": Type(choices=tuple(TYPES), needed=True, fixed=True),
        "tooltip": Text(),
        "help_text": Text(),
        "required": Boolean(),
        "users_can_update": Boolean(),
        "picklist_values": Set(item=VALUE, exclusive="purge_picklist_values", deletes=True),
    }
    key = ("common_name",)
    settings = {"purge_picklist_values": Boolean(default=False), "force": Boolean(default=False)}

    def list_all(self) -> Iterable[Record]:
        client = self.client
        return self.records_of(
            client.listing(routes.LIST_ATTRIBUTES),
            lambda row: self._record(attribute_record(client, row)),
            lambda row: client.keys.label(row, "attribute_name"),
        )

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return map(self._record, definitions_of(self.client, (entry["common_name"] for entry in entries)))

    def _record(self, attribute: Record) -> Record:
        row, keys = attribute["_row"], self.client.keys
        record = attribute | {"_odd": unaddressable(attribute["common_name"])}
        for name in SETTABLE:
            if keys.has(row, f"attribute_{name}"):
                record[name] = self._read(name, keys.get(row, f"attribute_{name}"))
        return record

    def _read(self, name: str, value: Any) -> Any:
        if not isinstance(self.fields[name], Boolean):
            return value or ""
        return str(value).lower() in ("true", "yes", "y", "1")

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "picklist_values" not in fields or record.get("type") not in PICKLISTS:
            return {}
        values = Picklist(self.client, record["common_name"]).values()
        apart = declared_values(self.declared, record["common_name"])
        kept = [each for each in values if NAME.key(each["common_name"]) in apart or unaddressable(each["common_name"])]
        return {"picklist_values": values, "_kept": {"picklist_values": kept}}

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        """With the values that purging spares, which users hold like any other."""
        require(self.client, record, "type")
        if "picklist_values" not in entry:
            return entry
        return entry | {"picklist_values": self.fields["picklist_values"].declarable(record["picklist_values"])}

    def contents(self, record: Record) -> Iterator[Content]:
        """The data of a user who may be leaving in this run goes with that user."""
        name = record["common_name"]
        staying = {NAME.key(user["login"]) for user in self.declared.get("user", ()) if user["state"] == "present"}
        for row in everyone_with(self.client, name):
            if row.get(name.lower()) not in (None, ""):
                kind = "user_data" if NAME.key(row["login_id"]) in staying else "user"
                yield Content(kind, row["_id"], f"the data of {row['login_id']}")

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"name": NAME.key(values.get("name"))}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        needed = [name for name in (*SETTABLE, "type") if name in entry]
        if "picklist_values" in entry:
            needed.append("type")
        for name in needed:
            require(self.client, current or {}, name)
        if "picklist_values" not in entry:
            return entry
        inside, apart = by_common_name(entry["picklist_values"]), declared_values(self.declared, entry["common_name"])
        for key, value in inside.items():
            if key in apart and (apart[key]["state"] == "absent" or _named_differently(value, apart[key])):
                raise Invalid(f"picklist_values and attribute_values disagree on '{value['common_name']}'")
        return entry | {"picklist_values": [value for key, value in inside.items() if key not in apart]}

    def check(self, change: Change) -> None:
        check_not_renamed(change, self.everything)
        if change.entry.pruned and change.current.get("type") not in TYPES:
            raise Incomparable("its type is not one that the collection knows")
        if change.action != "delete":
            check_values(change.target, len(change.values.get("picklist_values", ())))

    def effects(self, change: Change) -> Iterator[Effect]:
        if change.action != "update":
            yield Effect("undocumented", f"AtHoc documents no call to {change.action} an attribute, and may refuse it")
        if change.action == "delete":
            yield from reach_below(self.client, "erases data of sub-organizations' users that the plan may not show")
        elif removed := [value["common_name"] for value in change.removed("picklist_values")]:
            yield from loss_of_values(self.client, self.declared, change.current["common_name"], removed)

    def lane(self, change: Change) -> Hashable:
        return change

    def create(self, change: Change) -> None:
        name = change.values["common_name"]
        inferred = self.client.inferred
        body = {
            inferred["attribute_common_name"]: name,
            inferred["attribute_name"]: name,
            inferred["attribute_type"]: inferred[f"type_{change.values['type']}"],
        }
        try:
            self.client.ask(routes.CREATE_ATTRIBUTE, json=body | self._definition(change))
        except Refused as error:
            raise Refused(f"{error}. AtHoc documents no call for this: create it {CONSOLE}, and run again") from None
        self._write_values(change)

    def update(self, change: Change) -> None:
        if definition := self._definition(change):
            body = replaced(change.current["_row"], definition)
            try:
                self.client.ask(routes.UPDATE_ATTRIBUTE, change.current["common_name"], json=body)
            except Refused as error:
                if error.status not in routes.NO_SUCH_PATH:
                    raise
                self._update_by_body(body, error)
        self._write_values(change)

    def _update_by_body(self, body: Record, first_refusal: Refused) -> None:
        try:
            self.client.ask(routes.UPDATE_ATTRIBUTE_BY_BODY, json=body)
        except Refused as error:
            raise first_refusal if error.status in routes.NO_SUCH_PATH else error from None

    def _definition(self, change: Change) -> Record:
        inferred = self.client.inferred
        return {inferred[f"attribute_{name}"]: change.values[name] for name in SETTABLE if name in change.values}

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


def _named_differently(one: Record, other: Record) -> bool:
    return "name" in one and "name" in other and not LABEL.same(one["name"], other["name"])
