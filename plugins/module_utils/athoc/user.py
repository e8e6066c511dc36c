"""Users, with their attributes and devices."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import compress
from typing import Any, cast

from ..core.errors import Blocked, Failure, Incomparable, Invalid, Missing, Refused
from ..core.fields.compounds import Dictionary
from ..core.fields.scalars import Field, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.entries import MOST_SHARED
from ..core.model.kind import LAST_STAGE, Kind
from . import routes
from .attribute import Attribute
from .client import AtHoc
from .columns import Column
from .definitions import definition
from .devices import DeviceAddress
from .enterprise import reach_below
from .operators import is_operator
from .schema import DEVICE, PROFILE, Schema
from .search import PAGE_ROWS, Search, status_words
from .sync import LOGIN, SYNC_ROWS, sync, takes
from .wire import NAME, maybe

MAPPING_ID = "MAPPING_ID"
NAMES = ("first_name", "last_name", "display_name")


class Typed(Field):
    """An attribute's value, which User.resolve() reads once it knows the type. An unticked box is empty."""

    def parse(self, value: Any) -> Any:
        if isinstance(value, str):
            return value.strip()
        if any(isinstance(item, (dict, list)) for item in (value if isinstance(value, list) else [value])):
            raise Invalid("must be one value, or a list of a picklist's values")
        return value

    def key(self, value: Any) -> Any:
        return "" if value is False or value in (None, []) else value


class User(Kind[AtHoc]):
    service, name, plural = AtHoc, "user", "users"
    fields = {
        "login": LOGIN,
        **dict.fromkeys(NAMES, Text()),
        "status": Text(choices=("enabled", "disabled"), access=True),
        "attributes": Dictionary(value=Typed(), refers=(Attribute,)),
        "devices": Dictionary(value=DeviceAddress()),
    }
    key = ("login",)
    renamable = False
    people = True
    copies_records = False
    batch_size = SYNC_ROWS

    @property
    def schema(self) -> Schema:
        return Schema.of(self.client, self.declared)

    def list_all(self) -> Iterable[Record]:
        return self.read(Search.everyone, *self.selection())

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if self.client.knows((self.name, "all")):
            found = self.everything()
        else:
            found = self.read(lambda search: search.named([entry["login"] for entry in entries]), *self.selection())
        # It costs a request for each leaver, which a large roster cannot afford. One just deleted was not hidden.
        if len(entries) <= PAGE_ROWS and not self.client.wrote:
            self._check_not_hidden([entry["login"] for entry in entries if entry.get("state") == "absent"], found)
        return found

    def selection(self) -> tuple[list[str], list[str]]:
        """The attributes and devices to read: those that are declared, or else all."""
        schema = self.schema
        if not any(self.declared.values()):  # An export, or an info module.
            return schema.attributes(), sorted(set(schema.devices.values()))
        present = [user for user in self.declared.get(self.name, ()) if user["state"] == "present"]
        attributes, devices = (
            {name for user in present for name in user.get(each, ())} for each in ("attributes", "devices")
        )
        return (
            schema.attributes(sorted(attributes)),
            sorted({schema.devices[key] for key in map(NAME.key, devices) if key in schema.devices}),
        )

    def read(self, run: Callable[[Search], list[Record]], attributes: list[str], devices: list[str]) -> list[Record]:
        columns = [(name.lower(), self.schema.held(name)) for name in attributes]
        addresses = [((DEVICE + name).lower(), name) for name in devices]
        names = [(PROFILE[name].lower(), name) for name in NAMES]
        found = run(Search(self.client, [*PROFILE.values(), *attributes, *(DEVICE + name for name in devices)]))
        account = NAME.key(self.client.account)
        declared = {user["login"]: user for user in self.declared.get(self.name, ())}
        shared: dict[str, Record] = {}

        def attributes_of(row: Record) -> Record:
            """Users with the same values get one dictionary between them."""
            cells = repr([row.get(key) for key, _column in columns])
            values = shared.get(cells) or {column.name: column.read(row.get(key)) for key, column in columns}
            if len(shared) < MOST_SHARED:
                shared[cells] = values
            return values

        def record(row: Record) -> Record:
            values = {
                "id": row["_id"],  # The vendor says not to keep the numeric one.
                "login": row["login_id"],
                **{name: str(row.get(key) or "") for key, name in names},
                "status": row["status"],
                "attributes": attributes_of(row),
                "devices": {name: str(row.get(key) or "") for key, name in addresses},
                "_protected": "it is the API account" if NAME.key(row["login_id"]) == account else "",
            }
            _share_text(values, declared.get(row["login_id"], {}))
            return values

        for position, row in enumerate(found):  # In place, so that a million users are not held twice.
            found[position] = record(row) if row["login_id"] else _without_login(row)
        return found

    def count(self) -> int:
        return len(self.everything()) if self.client.knows((self.name, "all")) else Search(self.client).count()

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"mapping id": _mapping_id(values)}

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        """Those who hold a new user's mapping id, which AtHoc does not give twice."""
        mapping_ids = set(map(_mapping_id, entries)) - {""}
        if not mapping_ids or len(mapping_ids) > PAGE_ROWS or self.client.knows((self.name, "all")):
            return ()
        return self.read(
            lambda search: search.holding(MAPPING_ID, mapping_ids), self.schema.attributes([MAPPING_ID]), []
        )

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        """Applying an export must not take back a newer answer to an alert."""
        left_out = self.schema.written_by_others
        return entry | {
            "attributes": {name: each for name, each in entry["attributes"].items() if name not in left_out}
        }

    def _check_not_hidden(self, leavers: list[str], found: list[Record]) -> None:
        seen = {NAME.key(user.get("login")) for user in found} if leavers else set()
        unseen = [login for login in leavers if NAME.key(login) not in seen]
        if hidden := ", ".join(map(repr, compress(unseen, self.client.each(self._has_profile, unseen)))):
            raise Failure(f"a search hides users who exist, namely {hidden}: widen the API account's user base")

    def _has_profile(self, login: str) -> bool:
        try:
            profile = self.client.ask(routes.READ_PROFILE, login)
        except Refused as error:
            if error.status not in (400, *routes.NO_SUCH_PATH):
                raise
            return False
        status = str(maybe(self.client.unwrapped(profile), "STATUS")).lower()
        return status_words(self.client).get(status) in ("enabled", "disabled")

    def resolve(self, entry: Record, current: Record | None) -> Record:
        schema, resolved = self.schema, dict(entry)
        problems: list[tuple[str, Invalid]] = []
        for option, column_of in (("attributes", schema.planned), ("devices", schema.device)):
            if option in entry:
                values = resolved[option] = {}
                held = current[option] if current else {}
                for name, value in entry[option].items():
                    try:
                        column = column_of(name)
                        if column.name in values:
                            raise Invalid("is given twice")
                        values[column.name] = column.wanted(value, held.get(column.name))
                    except Invalid as error:
                        problems.append((f"{option.removesuffix('s')} '{name}' {error}", error))
        if problems:
            only_missing = all(isinstance(error, Missing) for _message, error in problems)
            raise (Missing if only_missing else Invalid)("; ".join(message for message, _error in problems))
        return resolved

    def check(self, change: Change) -> None:
        if change.current.get("_protected") and change.values.get("status") == "disabled":
            raise Invalid("is the API account, which would lock itself out")
        if change.entry.pruned_id and not self.client.remember("account is known", self._account_is_known):
            raise Blocked("may be the API account: set api_username to the login that the token belongs to")
        if change.entry.pruned and is_operator(self.client, change.current["login"]):
            raise Incomparable("it is an operator, which only an entry of its own can delete or disable")
        for option, column_of in (("attributes", self.schema.planned), ("devices", self.schema.device)):
            for name, value in self._differing(change, option):
                try:
                    if value:
                        column_of(name).check(value)
                except Missing:
                    continue  # In check mode, an earlier task may yet create it.
                except Invalid as error:
                    raise Invalid(f"{option.removesuffix('s')} '{name}' {error}") from None

    def effects(self, change: Change) -> Iterator[Effect]:
        login = change.target["login"]
        if change.current and change.values.get("status") == "disabled":
            yield Effect("loss", "alerts and signing in", [login], option="status")
        elif change.current:
            yield from super().effects(change)
        if not takes(login):
            yield Effect("warning", "has a login that a sync is likely to refuse, so this may need the console")
        for name, _value in self._differing(change, "attributes") if change.current else ():
            if change.current["attributes"].get(name) and (definition(self.client, name) or {}).get("type") == "status":
                yield Effect("warning", f"has an answer to an alert in {name}, which this overwrites")
        if change.entry.pruned:
            yield from reach_below(self.client, "may belong to a sub-organization")
            if is_operator(self.client, login) is None:
                yield Effect("warning", "may be an operator, which the account may not read: name those in ignore")

    def not_restored(self, change: Change) -> str:
        lacking = "it comes back as an ordinary user, without operator roles, a sponsor or dependents"
        below = reach_below(self.client, "it may have belonged to a sub-organization")
        return "; ".join([lacking, *(effect.what for effect in below)])

    def pruned(self, record: Record) -> Record:
        if self.client.config_settings.get("leavers") == "disable":
            return self.key_of(record) | {"state": "present", "status": "disabled"}
        return super().pruned(record)

    def stage(self, change: Change) -> float:
        """Disabling a leaver is pruning too, which waits for all else to succeed."""
        return LAST_STAGE if change.entry.pruned else super().stage(change)

    def _account_is_known(self) -> bool:
        return "api_username" in self.client.settings or any(user.get("_protected") for user in self.everything())

    def write(self, changes: Sequence[Change]) -> None:
        creating = any(change.action == "create" for change in changes)
        rows = {NAME.key(change.target["login"]): self._rows(change) for change in changes}
        refused = sync(self.client, [row for row, _other in rows.values()], creating=creating)
        # A refused row changed nothing, so it can be tried in its other form.
        if again := [key for key, (row, other) in rows.items() if _blames(refused.get(key, ""), row, other)]:
            refused = {key: refused[key] for key in refused.keys() - again}
            refused |= sync(self.client, [rows[key][1] for key in again], creating=creating)
        for change in changes:
            reason = refused.get(NAME.key(change.target["login"]))
            if reason and not (change.action == "delete" and "does not exist" in reason):
                change.problem = f"AtHoc refused it: {reason}"

    def _rows(self, change: Change) -> tuple[Record, Record]:
        """Only what differs, with picklist values by name, and then by common name."""
        values = {"status": "deleted"} if change.action == "delete" else change.values
        row = {"LOGIN_ID": change.target["login"]} | {PROFILE[name]: values[name] for name in NAMES if name in values}
        if "status" in values:
            row["STATUS"] = self.client.status_codes[values["status"]]
        row |= {DEVICE + name: address for name, address in self._differing(change, "devices")}
        planned = self.schema.planned
        cells: list[tuple[Column, Any]] = [
            (planned(name), each) for name, each in self._differing(change, "attributes")
        ]
        return (
            row | {column.name: column.written(value) for column, value in cells},
            row | {column.name: column.written_otherwise(value) for column, value in cells},
        )

    def _differing(self, change: Change, option: str) -> list[tuple[str, Any]]:
        part, held = cast(Dictionary, self.fields[option]).value, change.current.get(option, {})
        return [
            (name, each) for name, each in change.values.get(option, {}).items() if not part.same(held.get(name), each)
        ]


def _mapping_id(values: Record) -> str:
    attributes = values.get("attributes", {})
    return next((NAME.key(attributes[name]) for name in attributes if name.upper() == MAPPING_ID), "")


def _share_text(record: Record, entry: Record) -> None:
    """Most users are as declared, and their text need not be in memory twice."""
    for name in ("login", *NAMES, "devices"):
        if record[name] == entry.get(name):
            record[name] = entry[name]
    if record["id"] == record["login"]:
        record["id"] = record["login"]


def _without_login(row: Record) -> Record:
    name = " ".join(str(row[key]) for key in ("firstname", "lastname") if row.get(key)) or "without a name"
    return {"id": f"odd{row['_id']}", "_label": name, "_odd": "it has no login"}


def _blames(reason: str, row: Record, other: Record) -> bool:
    """Whether the reason names a cell that has another form."""
    return bool(reason) and any(key in reason or row[key] in reason for key in row if row[key] != other[key])
