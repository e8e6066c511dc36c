"""What becomes of the objects that no entry mentions: they are pruned, spared, or listed as unmanaged."""

from __future__ import annotations

from typing import Any

from ..errors import Failure
from ..fields.compounds import Set
from ..fields.scalars import Record
from ..model.change import Change, compare
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.patterns import Patterns
from ..model.plan import Noted
from ..model.references import KindClass, names_of, references
from . import lookup
from .draft import Draft
from .invisible import disguised
from .matching import Matching
from .oddities import Oddities, malformed


class Undeclared:
    """Give it the kinds in dependency order."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.oddities = Oddities()

    def resets(self, kind: Kind[Any]) -> bool:
        return kind.access_list and self.draft.settings.other_access == "inherited"

    def prunes(self, kind: Kind[Any]) -> bool:
        return kind.plural in self.draft.settings.prune

    def sort_out(self, matching: Matching, *, survey: bool) -> dict[Entry, Record]:
        """Gives an entry for each object that must go or be emptied, and notes the others in the plan."""
        draft, kind = self.draft, matching.kind
        records = self._without_odd_and_ignored(matching)
        entries: dict[Entry, Record] = {}
        unmanaged: list[tuple[Record, str]] = []
        unowned = self._unowned(kind) if self.resets(kind) else None
        for record in records:
            reason = self._reason_to_keep(kind, record) if self.prunes(kind) else ""
            inherits = not reason and unowned is not None and unowned.isdisjoint(_owners(kind, record))
            if self.prunes(kind) and not reason:
                values = kind.inheriting(record) if inherits else kind.pruned(record)
                entries[Entry(values, "prune", record["id"])] = record
            elif inherits:
                entries[Entry(kind.inheriting(record), "other_access", record["id"], implied=True)] = record
            else:
                unmanaged.append((record, reason))
                if reason:
                    draft.spared.add((kind.name, record["id"]))
        if survey:
            self._survey(kind, unmanaged)
        return entries

    def note_side_effect(self, change: Change, reason: str) -> None:
        if not self.draft.scope.survey:
            return
        kind = change.kind
        fields: Record = {}
        for name in change.values:
            if isinstance(kind.fields[name], Set):  # The change would restore what the file records.
                moves = {f"{name} gained": change.removed(name), f"{name} lost": change.added(name)}
                fields |= {title: items for title, items in moves.items() if items}
            else:
                fields[name] = change.current.get(name)
        self.draft.plan.unmanaged.append(
            Noted(kind.name, kind.label(change.current), reason, change.current["id"], fields)
        )

    def _without_odd_and_ignored(self, matching: Matching) -> list[Record]:
        draft, kind = self.draft, matching.kind
        odd = self.oddities.find(kind, matching.index)
        unclaimed = {record["id"] for record in kind.everything() if record["id"] not in matching.claimed}
        suspects = disguised(kind, matching.records) if self.prunes(kind) else {}
        declared = {kind.identity(entry.values) for entry in matching.matched} if suspects else set()
        for identity, lookalikes in suspects.items():
            # One of the two is declared. Which was meant cannot be told, so the other is not deleted.
            pair = lookalikes + matching.index.by_key.get(identity, [])
            if len(pair) > 1 and any(kind.identity(each) in declared for each in pair):
                odd |= {each["id"]: "only invisible characters set it apart from a declared one" for each in pair}
        left = []
        for record in matching.records:
            if record["id"] not in unclaimed:
                continue
            if record.get("_protected") or matching_pattern(draft, draft.ignore, kind, record):
                draft.spared.add((kind.name, record["id"]))
            elif record["id"] in odd:
                self._leave_out(kind, record, odd[record["id"]])
            else:
                left.append(record)
        return left

    def _leave_out(self, kind: Kind[Any], record: Record, reason: str) -> None:
        self.draft.spared.add((kind.name, record["id"]))
        self.draft.plan.left_out.append(Noted(kind.name, kind.label(record), reason, record["id"]))
        if self.prunes(kind):
            self.draft.warnings.append(f"prune: {kind.describe(record)} is spared, as {reason}")

    def _reason_to_keep(self, kind: Kind[Any], record: Record) -> str:
        if pattern := matching_pattern(self.draft, self.draft.protect, kind, record):
            return f"it is protected by '{pattern}'"
        if reason := malformed(kind, record):
            self.draft.warnings.append(f"prune: {kind.describe(record)} is spared, as {reason}")
        return reason

    def _unowned(self, kind: Kind[Any]) -> set[tuple[Any, ...]]:
        """The names of the objects whose access the file does not speak for, as it could declare them and does not."""
        names = set()
        for cls in _owner_kinds(type(kind)):
            if not cls.exported and cls not in self.draft.scope.entries:
                continue
            owner = self.draft.kind(cls)
            records = lookup.read(owner, [], everything=True)
            self.draft.renames.follow(cls, records)
            for record in records:
                if (cls.name, record["id"]) not in self.draft.wanted and not record.get("_protected"):
                    names.update(names_of(cls, record))
        return names

    def _survey(self, kind: Kind[Any], unmanaged: list[tuple[Record, str]]) -> None:
        usual = [name for name in kind.readable() if not kind.fields[name].lazy]
        needed = usual if kind.access_list else _access_fields(kind)
        try:
            lookup.complete(kind, [(record, needed) for record, _reason in unmanaged], self.draft.progress)
        except Failure as error:
            if not lookup.concerns_one_object(error):
                raise
            self.draft.plan.not_covered[kind.plural] = str(error)
        for record, reason in sorted(unmanaged, key=lambda pair: (kind.label(pair[0]), pair[0]["id"])):
            if kind.access_list and record.get("_odd"):
                self._leave_out(kind, record, record["_odd"])
            elif not kind.access_list or _has_access_of_its_own(kind, record):
                self.list_as_unmanaged(kind, record, reason)

    def list_as_unmanaged(self, kind: Kind[Any], record: Record, reason: str = "") -> None:
        held = {name: record[name] for name in _access_fields(kind) if record.get(name) not in (None, "", [])}
        self.draft.plan.unmanaged.append(Noted(kind.name, kind.label(record), reason, record["id"], kind.public(held)))


def matching_pattern(draft: Draft, patterns: Patterns, kind: Kind[Any], record: Record) -> str:
    """A pattern holds for the name that an object has now, and for the one that it has after this run's renames."""
    label = kind.label(record)
    if pattern := patterns.match(label):
        return pattern
    if "_alias" in record and (pattern := patterns.match(record["_alias"])):
        return pattern
    if "_former_label" in record and (pattern := patterns.match(record["_former_label"])):
        draft.plan.outdated_patterns.setdefault(pattern, label)
    return pattern


def _access_fields(kind: Kind[Any]) -> list[str]:
    return [name for name in kind.readable() if kind.fields[name].access and not kind.fields[name].lazy]


def _owners(kind: Kind[Any], record: Record) -> list[tuple[Any, ...]]:
    return [name for reference in references(type(kind), record, kind.key) for name in reference.names()]


def _owner_kinds(kind: KindClass) -> list[KindClass]:
    targets = [target for name in kind.key for target in kind.targets(kind.fields[name])]
    return list(dict.fromkeys(targets))


def _has_access_of_its_own(kind: Kind[Any], record: Record) -> bool:
    entry = Entry(kind.pruned(record), pruned_id=record["id"])
    return compare(kind, entry, entry.values, record) is not None
