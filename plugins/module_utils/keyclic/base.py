"""What Keyclic's kinds have in common: two generations, searches that are not exact, and partial writes."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from ..core.errors import Blocked, Invalid, Missing, suggestion
from ..core.fields.compounds import Struct
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import Content, Kind
from . import hal
from .client import UUID, Keyclic, search_term, searches

FEW_SEARCHES = 5  # Past this, one whole listing is cheaper.
ADDRESS_KEYS = {"street_address": "streetAddress", "postal_code": "postalCode", "locality": "locality"}

ADDRESS = Struct(fields={name: Text() for name in ADDRESS_KEYS})
NAME = Text(longest=255)
NO_ID = Text(longest=255, pattern=f"(?is)(?!{UUID.pattern}$).*", rule="be a name rather than an id")
EMAIL = Text(ignore_case=True, longest=180, pattern=r"[^@\s]+@[^@\s]+", rule="be an e-mail address")


def choose(option: str, wanted: str, choices: Sequence[Record]) -> Record:
    """One of the things that the vendor sets up for an organization, such as a role, by its name."""
    found = [choice for choice in choices if Text(ignore_case=True).same(pick(choice, "name"), wanted)]
    if len(found) > 1:
        raise Invalid(f"{option} '{wanted}' matches {len(found)} of that name: ask Keyclic to rename all but one")
    if not found:
        names = sorted(choice["name"] for choice in choices)
        raise Invalid(f"{option} must be among {', '.join(names)}, unlike '{wanted}'.{suggestion(wanted, names)}")
    return found[0]


def filled(body: Record) -> Record:
    """A new object has nothing to clear."""
    return {key: value for key, value in body.items() if value not in ("", None)}


class KeyclicKind(Kind[Keyclic]):
    service = Keyclic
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

    @abstractmethod
    def rows(self, term: str | None) -> Iterable[Record]:
        """What the service lists for a search, or without one."""

    def terms(self, key: Record) -> Sequence[str | None]:
        """The searches to try in turn. If they all miss, the object is absent."""
        return searches(key["name"])

    def record(self, row: Record) -> Record:
        values = {name: pick(row, key) if name in self.key else row.get(key) or "" for name, key in self.wire.items()}
        values |= {name: (row.get("contactPoint") or {}).get(key) or "" for name, key in self.contact.items()}
        if "address" in self.fields:
            values["address"] = {name: (row.get("address") or {}).get(key) or "" for name, key in ADDRESS_KEYS.items()}
        return {"id": pick(row, "id", str), "_row": row} | {name: values[name] for name in values if self.has(name)}

    def spellings(self, record: Record) -> Iterable[Record]:
        """The record under each key that names it."""
        return [record]

    def listed(self, term: str | None) -> list[Record]:
        def read() -> list[Record]:
            if (self.client.v1 and not self.in_v1) or self.awaits_organization():
                return []
            return [self.record(row) for row in self.rows(term)]

        return self.client.remember((self.name, "listed", term), read)

    def list_all(self) -> Iterable[Record]:
        return self.listed(None)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if len(entries) > FEW_SEARCHES:
            self.everything()
        return [record for entry in entries for record in self.named(entry)]

    def select(self, filters: Record) -> Iterable[Record]:
        if "name" in filters:
            return self.listed(search_term(filters["name"]))
        return super().select(filters)

    def named(self, key: Record) -> list[Record]:
        """The objects with exactly this key."""
        searched: set[str | None] = self.client.remember((self.name, "searched"), set)
        whole = len(searched) > FEW_SEARCHES or self.client.knows((self.name, "listed", None))
        for term in [None] if whole else self.terms(key):
            searched.add(term)
            if found := self._index(term).get(self.identity(key)):
                return found
        return []

    def one(self, key: Record) -> Record:
        found = self.named(key)
        if not found:
            raise Missing(f"{self.describe(key)} does not exist")
        self.refuse_namesakes(key)
        return found[0]

    def refuse_namesakes(self, key: Record) -> None:
        if len(ids := [record["id"] for record in self.named(key)]) > 1:
            raise Invalid(f"{self.describe(key)} matches the ids {' and '.join(ids)}: keep one of that name")

    def _index(self, term: str | None) -> dict[Any, list[Record]]:
        def build() -> dict[Any, list[Record]]:
            index: dict[Any, list[Record]] = {}
            for record in self.listed(term):
                for spelling in self.spellings(record):
                    index.setdefault(self.identity(spelling), []).append(spelling)
            return index

        return self.client.remember((self.name, "index", term), build)

    def awaits_organization(self) -> bool:
        """Whether it is yet to be created on v1: by this task or, in check mode, perhaps by an earlier one."""
        wanted, entries = self.client.settings.get("organization"), self.declared.get(self.name, ())
        if not (wanted and self.client.v1):
            return False
        hopeful = self.client.read_only and entries and all(entry["state"] == "present" for entry in entries)
        return bool(hopeful or self.declares_organization(wanted)) and not self.client.organizations(wanted)

    def declares_organization(self, name: str) -> bool:
        """Not through a rename, after which it would not be empty."""
        entries = [each for each in self.declared.get("organization", ()) if "previous_name" not in each]
        return any(each["state"] == "present" and NO_ID.same(each["name"], name) for each in entries)

    def rules_on(self, record: Record, link: str, filters: Record | None = None) -> list[Content]:
        """The dispatch rules that go when the object does."""
        ids = [row["id"] for row in self.client.rules(filters) if hal.linked_id(row, link) == record["id"]]
        return [Content("dispatch_rule", rule_id, f"dispatch rule {rule_id}") for rule_id in ids]

    # Judging and writing.

    def check(self, change: Change) -> None:
        if change.action == "create" and self.client.v1:
            home = self.client.settings.get("organization", "")
            if self.awaits_organization() and not self.declares_organization(home):
                raise Missing(f"organization '{home}' does not exist")
            if needed := [name for name in self.v1_needs if name not in change.values]:
                raise Blocked(f"does not exist, and creating it on v1 needs {', '.join(needed)}")

    def refuse_clearing(self, change: Change, *names: str) -> None:
        if cleared := [name for name in names if change.current and change.values.get(name) == ""]:
            raise Blocked(f"the API cannot clear {', '.join(cleared)}: clear it in the console, or declare a value")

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
