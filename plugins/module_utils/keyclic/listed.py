"""How Keyclic's objects are found: searches are not exact, and names are not unique."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from ..core.errors import Gone, Incomparable, Missing
from ..core.fields.scalars import Record
from ..core.fields.spelling import loosely
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Keyclic
from .options import NAMESAKE_ID

FEW_SEARCHES = 5  # Past this, one whole listing is cheaper.

Groups = dict[Any, list[Record]]


def grouped(records: Iterable[Record], key: Callable[[Record], Hashable]) -> Groups:
    groups: Groups = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


class ListedKind(Kind[Keyclic]):
    service = Keyclic

    # What each kind says.

    @abstractmethod
    def rows(self, term: str | None) -> Iterable[Record]:
        """What the service lists for a search, or without one."""

    @abstractmethod
    def record(self, row: Record) -> Record:
        """Raises NotUnderstood."""

    def row_name(self, row: Record) -> str:
        """The last part of the key, as far as a row that is not understood shows it."""
        return str(row.get("name") or row["id"])

    def terms(self, key: Record) -> Sequence[str | None]:
        """The searches to try in turn. How they match is unknown, so only the whole listing (None) proves absence."""
        return [key[self.key[-1]], None]

    def spellings(self, record: Record) -> Iterable[Record]:
        """The record under each key that names it."""
        return [record]

    def has_listing(self) -> bool:
        return True

    # Listings.

    def records(self, rows: Iterable[Record]) -> list[Record]:
        rows = list(rows)
        parsed = self.records_of(rows, self.record, self.row_name)
        return self.mark_namesakes([record | {"id": row["id"]} for row, record in zip(rows, parsed, strict=True)])

    def listed(self, term: str | None) -> list[Record]:
        def read() -> list[Record]:
            return self.records(self.rows(term)) if self.has_listing() else []

        return self.client.remember((self.name, "listed", term), read)

    def listed_by(self, name: str, key: Callable[[Record], Hashable]) -> Groups:
        """The whole listing, grouped once."""
        return self.client.remember((self.name, "by", name), lambda: grouped(self.listed(None), key))

    def list_all(self) -> Iterable[Record]:
        return self.listed(None)

    def select(self, filters: Record) -> Iterable[Record]:
        if "name" not in filters:
            return super().select(filters)
        found = self.listed(filters["name"])
        hit = any(self.fields["name"].same(record.get("name"), filters["name"]) for record in found)
        return found if hit else self.listed(None)

    # Finding by key.

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if len(entries) > FEW_SEARCHES:
            self.listed(None)
        return [record for entry in entries for record in self.named(entry)]

    def named(self, key: Record) -> list[Record]:
        """The objects with exactly this key, or else the odd ones that may have it."""
        searched: set[Any] = self.client.remember((self.name, "searched"), set)
        searched.add(self.identity(key))
        if len(searched) > FEW_SEARCHES or self.is_listed():
            return self.hits(key, None)
        return self.search(key)

    def is_listed(self) -> bool:
        return self.client.knows((self.name, "listed", None))

    def search(self, key: Record) -> list[Record]:
        for term in self.terms(key):
            if found := self.hits(key, term):
                return found
        return []

    def hits(self, key: Record, term: str | None) -> list[Record]:
        index = self.client.remember((self.name, "index", term), lambda: self.index(self.listed(term)))
        return self.look_up(key, index)

    def index(self, records: Iterable[Record]) -> Groups:
        """By identity. A record that was not understood has none, and goes by its bare name."""
        last = self.fields[self.key[-1]]
        spelt = [each for record in records for each in ([record] if "_label" in record else self.spellings(record))]
        return grouped(
            spelt, lambda record: last.key(record["_label"]) if "_label" in record else self.identity(record)
        )

    def look_up(self, key: Record, index: Groups) -> list[Record]:
        odd = index.get(self.fields[self.key[-1]].key(key[self.key[-1]]), [])
        return index.get(self.identity(key)) or [record | self.key_of(key) for record in odd]

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        if not self.is_listed():
            return []
        names = {self._loose_name(entry) for entry in entries}
        return [each for each in self.everything() if "_label" not in each and self._loose_name(each) in names]

    def _loose_name(self, values: Record) -> tuple[str, ...]:
        return tuple(map(loosely, self.address(values)))

    # Namesakes.

    def referred(self, key: Record) -> list[Record]:
        """Those that a reference from another object may mean."""
        return self.named(key)

    def one(self, key: Record) -> Record:
        self.refuse_namesakes(key)
        if not (found := self.referred(key)):
            raise Missing(f"{self.describe(key)} does not exist")
        return found[0]

    def refuse_namesakes(self, key: Record) -> None:
        found = self.referred(key)
        if len(found) > 1:
            ids = " and ".join(record["id"] for record in found)
            raise Incomparable(f"{self.describe(key)} matches the ids {ids}: keep one of that name")
        if found and "_label" in found[0]:
            raise Incomparable(f"{self.describe(key)} cannot be used, as {found[0]['_odd']}")

    def mark_namesakes(self, records: list[Record]) -> list[Record]:
        if "namesake_id" in self.fields:
            understood = [record for record in records if "_label" not in record]
            for alike in grouped(understood, lambda each: (self.identity(each), repr(self.distinction(each)))).values():
                if len(alike) > 1:
                    for record in alike:
                        record["namesake_id"] = record["id"]
        return records

    def may_match(self, entry: Record, record: Record) -> bool:
        return "namesake_id" not in entry or NAMESAKE_ID.same(entry["namesake_id"], record["id"])

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "namesake_id" in entry and not current:
            raise Gone("none of that name has this namesake_id: remove the entry, or that option to create it")
        return {name: value for name, value in entry.items() if name != "namesake_id"}

    def check(self, change: Change) -> None:
        if change.entry.pruned and change.destroys and "namesake_id" in change.current:
            raise Incomparable("it exists more than once: declare one absent, with its namesake_id, to delete it")
