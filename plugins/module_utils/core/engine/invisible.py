"""Invisible characters never make a new name. An entry means the object that looks the same, if there is just one."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ..fields.scalars import Address, Record
from ..fields.spelling import visible
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.references import Reference, Renames, visit
from . import lookup
from .draft import Draft

FEW = 5  # Beyond so many names, one listing is cheaper than a look-up for each.
BATCH = 1000


class Spellings:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.held = Renames()  # From a declared name to the service's, where only that has invisible characters.
        self.unsure_deletions: set[Entry] = set()  # Each may mean a look-alike that an earlier run deleted.
        self._asked = 0
        self._indexes: dict[tuple[str, int], lookup.Index] = {}

    def clean(self, kind: Kind[Any], entries: Sequence[Entry]) -> bool:
        """Drops invisible characters from keys and references, unless the service holds that very spelling."""
        if self.draft.scope.exact_names:
            return False
        naming = [name for name, field in kind.fields.items() if name in kind.key or field.targets()]
        suspects = _suspects(entries, naming)
        deletes = any(not entry.present for entry in suspects)
        declared = {kind.identity(entry.values) for entry in entries} if deletes else set()
        for entry in suspects:
            if entry.present:
                self._clean_entry(kind, entry)
            else:
                self._clean_deletion(kind, entry, declared)
        return bool(suspects)

    def follow(self, kind: Kind[Any], entries: Iterable[Entry]) -> None:
        if self.held.affect(type(kind)):
            for entry in entries:
                visit(type(kind), entry.values, self.held.renamed, None)

    def adopt(self, kind: Kind[Any], entry: Entry, record: Record) -> None:
        """Gives the entry, and later all references to it, the record's spelling."""
        self.held.note(type(kind), entry.values, record)
        _set_address(kind, entry, kind.address(record))
        self.draft.warnings.append(entry.problem(type(kind), "has an invisible character in its name in the service"))

    def _clean_entry(self, kind: Kind[Any], entry: Entry) -> None:
        visit(type(kind), entry.values, self._cleaned, None)
        if kind.identity(entry.values) is not None:
            _set_address(kind, entry, self._cleaned(Reference("", (type(kind),), kind.address(entry.values))))

    def _clean_deletion(self, kind: Kind[Any], entry: Entry, declared: set[Any]) -> None:
        """Once a look-alike is gone, its entry must not go on to delete the original."""
        written = dict(entry.values)
        self._clean_entry(kind, entry)
        cleaned = kind.identity(entry.values)
        if cleaned == kind.identity(written):
            return
        if cleaned in declared:  # Another entry speaks for the plain name.
            entry.values.update(written)
        else:
            self.unsure_deletions.add(entry)

    def _cleaned(self, reference: Reference) -> Address:
        address = reference.address
        for position, name in enumerate(address):
            if visible(name) != name and not self._exists(reference._replace(address=address[: position + 1])):
                address = (*address[:position], visible(name), *address[position + 1 :])
        return address

    def _exists(self, reference: Reference) -> bool:
        return any(self._index(self.draft.kind(cls), key).holds(key) for cls, key in reference.candidates())

    def _index(self, kind: Kind[Any], key: Record) -> lookup.Index:
        """Entries name objects as they will be after this run's renames, and no look-up finds those names yet."""
        renames = self.draft.renames
        self._asked += 1
        if self._asked <= FEW and not renames.affect(type(kind)):
            return lookup.Index(kind, lookup.read(kind, [key]))
        as_of = (kind.name, len(renames.new_addresses))
        if as_of not in self._indexes:
            records = lookup.read(kind, [], everything=True)
            renames.follow(type(kind), records)
            self._indexes[as_of] = lookup.Index(kind, records)
        return self._indexes[as_of]


def disguised(kind: Kind[Any], records: Collection[Record]) -> dict[Any, list[Record]]:
    """The records whose names hold invisible characters, by the identity that they seem to have."""
    found: dict[Any, list[Record]] = {}
    for record in records:
        if _has_escapes([record.get(name) for name in kind.key]) and kind.identity(record) is not None:
            seeming = kind.identity(kind.at(tuple(map(visible, kind.address(record)))) or {})
            if seeming not in (None, kind.identity(record)):
                found.setdefault(seeming, []).append(record)
    return found


def _suspects(entries: Sequence[Entry], naming: list[str]) -> list[Entry]:
    """The entries whose names may hold invisible characters. Most batches have none, and are passed over whole."""
    found = []
    for start in range(0, len(entries), BATCH):
        batch = entries[start : start + BATCH]
        if any(_has_escapes([entry.values.get(name) for entry in batch]) for name in naming):
            found += [entry for entry in batch if _has_escapes([entry.values.get(name) for name in naming])]
    return found


def _has_escapes(values: list[Any]) -> bool:
    """A quick first test: repr() spells out every invisible character."""
    return "\\" in repr(values)


def _set_address(kind: Kind[Any], entry: Entry, address: Address) -> None:
    key = kind.at(address) or {}
    entry.values.update({name: value for name, value in key.items() if name in entry.values})
