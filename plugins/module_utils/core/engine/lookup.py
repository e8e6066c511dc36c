"""Finds the objects that entries name. Matching is exact, and happens here rather than in the service."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from ..errors import Invalid
from ..fields.scalars import Record
from ..model.entries import Entry
from ..model.kind import Kind

Progress = Callable[[str], None]


def read(kind: Kind[Any], entries: Sequence[Record], *, everything: bool = False) -> list[Record]:
    """Copies of the records that may matter to the entries, each once."""
    formers = [former for entry in entries if (former := kind.former(entry))]
    named = [entry | kind.key_of(entry) if kind.identity(entry) is not None else entry for entry in entries]
    found = [*(kind.everything() if everything else ()), *(kind.find(named + formers) if entries else ())]
    return [dict(record) for record in {record["id"]: record for record in found}.values()]


def complete(kind: Kind[Any], needs: Sequence[tuple[Record, Collection[str]]], progress: Progress) -> None:
    """Add to each record those of its needed fields that the listing left out."""
    gaps = [(record, missing) for record, names in needs if (missing := {name for name in names if name not in record})]
    if type(kind).complete is Kind.complete:
        return
    details = kind.client.each(lambda gap: kind.complete(*gap), gaps)
    for done, ((record, _missing), detail) in enumerate(zip(gaps, details, strict=True), 1):
        record.update(detail | record)
        progress(f"read {done} of {len(gaps)} {kind.plural}")


class Index:
    def __init__(self, kind: Kind[Any], records: Iterable[Record]) -> None:
        self.kind = kind
        self.by_id: dict[str, Record] = {}
        self.by_key: dict[Any, list[Record]] = {}
        self.by_alternate: dict[Any, list[Record]] = {}
        for record in records:
            self.by_id[record["id"]] = record
            self.by_key.setdefault(kind.identity(record), []).append(record)
            if alternate := self.alternate(record):
                self.by_alternate.setdefault(alternate, []).append(record)

    def alternate(self, values: Record) -> Any:
        name = self.kind.alternate_key
        return self.kind.fields[name].key(values[name]) if name and values.get(name) else None

    def named(self, values: Record | None) -> list[Record]:
        identity = self.kind.identity(values) if values is not None else None
        return self.by_key.get(identity, []) if identity is not None else []

    def holds(self, values: Record) -> bool:
        return bool(self.named(values) or self.alternate(values) in self.by_alternate)

    def match(self, entry: Entry) -> Record | None:
        """Raises Invalid rather than choose between two."""
        if entry.pruned_id is not None:
            return self.by_id.get(entry.pruned_id)
        alternate = self.alternate(entry.values)
        matches = self.by_alternate.get(alternate, [])
        # A namesake with another alternate key may be corrected, but never deleted in its place.
        if not matches and (entry.present or not alternate):
            matches = self.named(entry.values)
            if former := self.kind.former(entry.values):
                matches = list({record["id"]: record for record in matches + self.named(former)}.values())
        if len(matches) > 1:
            both = " and ".join(f"'{self.kind.label(record)}' (id {record['id']})" for record in matches)
            raise Invalid(f"matches {both}: rename or remove all but one in the console")
        return matches[0] if matches else None
