"""What Keyclic's kinds have in common: two generations, and writes of only what changes."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import ClassVar

from ..core.errors import Blocked, Missing
from ..core.fields.scalars import Record
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change
from .listed import FEW_SEARCHES, ListedKind
from .options import ADDRESS_KEYS, NO_ID


def filled(body: Record) -> Record:
    """A new object has nothing to clear."""
    return {key: value for key, value in body.items() if value not in ("", None)}


class KeyclicKind(ListedKind):
    collection: ClassVar[str]  # The first part of an object's path.
    wire: ClassVar[Mapping[str, str]] = {}  # The keys of the fields that are plain text.
    contact: ClassVar[Mapping[str, str]] = {}  # Likewise, inside `contactPoint`.
    in_v1: ClassVar[bool] = True
    current_only: ClassVar[tuple[str, ...]] = ()  # Options.
    v1_only: ClassVar[tuple[str, ...]] = ()
    v1_needs: ClassVar[tuple[str, ...]] = ()  # To create the object.

    # The generations.

    def has(self, option: str) -> bool:
        return option not in (self.current_only if self.client.v1 else self.v1_only)

    def unsupported(self, options: Record) -> str:
        generation = "the 2018 API (v1)" if self.client.v1 else "today's API"
        if self.client.v1 and not self.in_v1:
            return f"{generation} has no {self.plural.replace('_', ' ')}"
        unset = {name: setting.default for name, setting in self.settings.items()}
        lacking = [name for name in options if not self.has(name) and options[name] not in ("", unset.get(name))]
        return f"{generation} does not have the option {', '.join(lacking)}: leave it out" if lacking else ""

    # Reading.

    def has_listing(self) -> bool:
        return (self.in_v1 or not self.client.v1) and not self.awaits_organization()

    def lists_early(self, entries: Sequence[Record], *, everything: bool) -> bool:
        if "organization" not in self.client.settings or not (everything or len(entries) > FEW_SEARCHES):
            return False
        return self.has_listing()

    def record(self, row: Record) -> Record:
        values = {name: pick(row, key) if name in self.key else row.get(key) or "" for name, key in self.wire.items()}
        values |= {name: (row.get("contactPoint") or {}).get(key) or "" for name, key in self.contact.items()}
        if "address" in self.fields:
            values["address"] = {name: (row.get("address") or {}).get(key) or "" for name, key in ADDRESS_KEYS.items()}
        return {"id": pick(row, "id", str), "_row": row} | {name: values[name] for name in values if self.has(name)}

    def awaits_organization(self) -> bool:
        """Whether it is yet to be created on v1: by this task or, in check mode, perhaps by an earlier one."""
        wanted = self.client.settings.get("organization")
        if not (wanted and self.client.v1):
            return False
        may_be_created = self._only_predicts_creations or self.declares_organization(wanted)
        return may_be_created and not self.client.organizations(wanted)

    @cached_property
    def _only_predicts_creations(self) -> bool:
        entries = self.declared.get(self.name, ())
        return self.client.read_only and bool(entries) and all(entry["state"] == "present" for entry in entries)

    def declares_organization(self, name: str) -> bool:
        """Not through a rename, after which it would not be empty."""
        entries = [each for each in self.declared.get("organization", ()) if "previous_name" not in each]
        return any(each["state"] == "present" and NO_ID.same(each["name"], name) for each in entries)

    # Judging and writing.

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create" and self.client.v1:
            home = self.client.settings.get("organization", "")
            if self.awaits_organization() and not self.declares_organization(home):
                raise Missing(f"organization '{home}' does not exist")
            if needed := [name for name in self.v1_needs if name not in change.values]:
                raise Blocked(f"does not exist, and creating it on v1 needs {', '.join(needed)}")

    def refuse_clearing(self, change: Change, *names: str) -> None:
        if cleared := [name for name in names if change.current and change.values.get(name) == ""]:
            raise Blocked(f"the API cannot clear {', '.join(cleared)}: clear it in the console, or declare a value")

    def lane(self, change: Change) -> Hashable:
        return change

    def path(self, record: Record) -> str:
        return f"/{self.collection}/{segment(pick(record, 'id', str))}"

    def body(self, change: Change) -> Record:
        """Only what changes. A nested object goes whole, since the service may replace rather than merge it."""
        values = {name: value for name, value in change.values.items() if self.has(name)}
        body = {key: values[name] for name, key in self.wire.items() if name in values}
        if "address" in values:
            body["address"] = {ADDRESS_KEYS[name]: part for name, part in values["address"].items()}
        if contact := {key: values[name] for name, key in self.contact.items() if name in values}:
            body["contactPoint"] = self.whole_contact(change.current.get("_row", {}).get("contactPoint") or {}, contact)
        return body

    def whole_contact(self, held: Record, changed: Record) -> Record:
        return {key: held[key] for key in self.contact.values() if held.get(key)} | changed

    def create_with(self, path: str, body: Record, *later: str) -> Record:
        """Creation takes fewer keys than an edit does, so the `later` ones follow in a second call."""
        body = filled(body)
        rest = {key: body.pop(key) for key in later if key in body}
        made = self.post(path, body)
        self.patch(made, rest)
        return made

    def post(self, path: str, body: Record) -> Record:
        return self.client.write("POST", path, body)

    def patch(self, record: Record, body: Record) -> None:
        if body:
            self.client.write("PATCH", self.path(record), body)

    def update(self, change: Change) -> None:
        self.patch(change.current, self.body(change))

    def delete(self, change: Change) -> None:
        self.client.write("DELETE", self.path(change.current))
