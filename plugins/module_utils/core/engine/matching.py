"""Pairs each entry of one kind with the object that it names."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from ..errors import Incomparable, Invalid
from ..fields.scalars import Record
from ..model.entries import distinct, with_parents
from ..model.entry import Entry
from ..model.kind import Kind
from . import lookup
from .draft import Draft
from .invisible import Spellings, disguised

UNSURE_DELETION = (
    "is declared absent with an invisible character that its name in the service lacks: "
    "remove the character to delete it, or remove the entry to keep it"
)


class Matching:
    def __init__(self, draft: Draft, kind: Kind[Any], spellings: Spellings) -> None:
        self.draft, self.kind, self.spellings = draft, kind, spellings
        self.cls = type(kind)
        self.nested = any(self.cls in kind.targets(field) for field in kind.fields.values())
        self.records: list[Record] = []
        self.index = lookup.Index(kind, ())
        self.matched: dict[Entry, Record | None] = {}
        self.claimed: dict[str, Entry] = {}  # By id, with the candidates of entries that match several.

    def run(self, declared: Sequence[Entry], *, everything: bool) -> None:
        entries = self._prepared(list(declared))
        values = [entry.values for entry in entries]
        # Records are changed in place when they are completed, or follow a rename.
        will_change = lookup.completes(self.kind) or self.nested or self.draft.renames.affect(self.cls)
        read = lookup.read if will_change or self.kind.copies_records else lookup.read_originals
        self._add(read(self.kind, values, everything=everything or self._follows_renames(entries)))
        levels = self._levels(entries)
        looked_again = False
        for position, level in enumerate(levels):
            self.spellings.follow(self.kind, level)
            candidates = list(map(self.index.candidates, level))
            missing = [entry for entry, records in zip(level, candidates, strict=True) if not records]
            if missing and not looked_again:
                looked_again = True
                self._look_again([entry for later in levels[position:] for entry in later])
            self._adopt_spellings(missing, entries)
            if missing:  # The index, or their spelling, may have changed.
                candidates = list(map(self.index.candidates, level))
            renamed = list(map(self._match, level, candidates))
            if self.nested and any(renamed):
                self._add([])

    def release_index(self) -> None:
        """Once nothing more is to be looked up, its memory can serve the plan."""
        self.index = lookup.Index(self.kind, ())

    def _prepared(self, entries: list[Entry]) -> list[Entry]:
        if self.spellings.clean(self.kind, entries):
            entries = distinct(self.cls, entries, self.draft.mistakes)
        self.spellings.follow(self.kind, entries)
        return with_parents(self.cls, entries) if self.kind.makes_parents else entries

    def _follows_renames(self, entries: list[Entry]) -> bool:
        """What lies below a renamed object cannot be looked up by its new name yet, so all must be listed."""
        if self.draft.renames.affect(self.cls):
            return True
        several = sum(not entry.implied for entry in entries) > 1
        return self.nested and several and any(self.kind.former(entry.values) for entry in entries)

    def _levels(self, entries: list[Entry]) -> list[list[Entry]]:
        """Outermost first, so that a parent's rename is known before its children are looked for."""

        def depth(entry: Entry) -> int:
            return len(self.kind.address(entry.values))

        if not self.nested:
            return [entries]
        return [list(level) for _depth, level in groupby(sorted(entries, key=depth), key=depth)]

    def _add(self, records: list[Record]) -> None:
        self.records += records
        self.draft.renames.follow(self.cls, self.records)
        self.index = lookup.Index(self.kind, self.records)

    def _missing(self, entries: list[Entry]) -> list[Entry]:
        return [entry for entry in entries if not self.index.candidates(entry)]

    def _look_again(self, entries: list[Entry]) -> None:
        missing = [entry.values for entry in self._missing(entries)]
        if new := lookup.overlooked(self.kind, missing, self.records):
            self._add(new)

    def _adopt_spellings(self, level: list[Entry], entries: list[Entry]) -> None:
        if self.draft.scope.exact_names:
            return
        missing = [entry for entry in self._missing(level) if entry.present]
        lookalikes = disguised(self.kind, self.records) if missing else {}
        declared = {self.kind.identity(entry.values) for entry in entries} if lookalikes else set()
        for entry in missing if lookalikes else ():
            records = lookalikes.get(self.kind.identity(entry.values), [])
            if len(records) == 1 and self.kind.identity(records[0]) not in declared:
                self.spellings.adopt(self.kind, entry, records[0])

    def _match(self, entry: Entry, candidates: list[Record]) -> bool:
        """True if the entry renames or moves its object."""
        try:
            current = self.index.only(candidates)
            if current and entry in self.spellings.unsure_deletions:
                raise Incomparable(UNSURE_DELETION)
            if current and self.claimed.setdefault(current["id"], entry) is not entry:
                raise Invalid(f"is the same {self.kind.name} as {self.claimed[current['id']].where}")
        except Invalid as error:
            for record in candidates if isinstance(error, Incomparable) else ():
                self.claimed.setdefault(record["id"], entry)
            self.draft.note(self.cls, entry, error)
            return False
        self.matched[entry] = current
        return bool(current and entry.present and self.draft.renames.note(self.cls, current, entry.values))
