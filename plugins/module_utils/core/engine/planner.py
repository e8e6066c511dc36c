"""Works out every change, and every reason not to start, from reads alone."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from itertools import combinations
from typing import Any

from ..client import Client
from ..errors import Blocked, Invalid, Missing
from ..fields.compounds import Set
from ..fields.scalars import Record, Text
from ..model.change import Change, compare, write_only
from ..model.entries import Entry, with_parents
from ..model.kind import Kind
from ..model.references import KindClass, Reference, Renames, names_of, references
from . import lookup

CASE_BLIND = Text(ignore_case=True)


class Plan:
    """`declared` is in dependency order. A lenient plan only warns of what an earlier task may yet create."""

    def __init__(
        self,
        client: Client,
        declared: Mapping[KindClass, Sequence[Entry]],
        progress: lookup.Progress,
        *,
        prune: Collection[KindClass] = (),
        ignore: Collection[str] = (),
        lenient: bool = False,
        whole: bool = False,
    ) -> None:
        self.client, self.progress, self.lenient = client, progress, lenient
        self.ignore = [CASE_BLIND.key(pattern).strip("/") for pattern in ignore]
        self.whole = whole  # Read every field, not just the declared ones.
        self.declared = {kind.name: [entry.values for entry in entries] for kind, entries in declared.items()}
        self.changes: list[Change] = []
        self.unchanged: dict[Entry, tuple[KindClass, Record | None]] = {}
        self.mistakes: list[str] = []
        self.warnings: list[str] = []
        self.explained: set[tuple[Entry, str]] = set()  # Options whose missing references are reported already.
        self.renames = Renames()
        for kind, entries in declared.items():
            self._plan(kind(client, self.declared), list(entries), kind in prune)
        self._check_references()
        self._check_contents()

    def needs(self, kind: Kind[Any], entry: Entry) -> list[str]:
        """The fields to read for an entry."""
        declared = [name for name, field in kind.fields.items() if name in entry.values and not write_only(field)]
        if not entry.present and not kind.attached:
            return []
        others = [name for name in kind.readable() if not kind.fields[name].lazy]
        return declared + others if (self.whole and not entry.implied) or not entry.present else declared

    def _plan(self, kind: Kind[Any], entries: list[Entry], prune: bool) -> None:
        matched, records = self._match(
            kind, with_parents(type(kind), entries) if kind.makes_parents else entries, prune
        )
        if prune:
            taken = {record["id"] for record in matched.values() if record}
            undeclared = [record for record in records if record["id"] not in taken and not self._spared(kind, record)]
            matched |= {_removal(kind, record): record for record in undeclared}
            if kind.attached:  # Pruning declares them empty, which matters to what inherits from them.
                self.declared[kind.name] += [entry.values for entry in matched if entry.pruned_id]
        found = [(record, self.needs(kind, entry)) for entry, record in matched.items() if record]
        lookup.complete(kind, found, self.progress)
        self.renames.follow(type(kind), [record for record, _needs in found])
        for done, (entry, current) in enumerate(matched.items(), 1):
            self._compare(kind, entry, current)
            self.progress(f"compared {done} of {len(matched)} {kind.plural}")

    def _match(
        self, kind: Kind[Any], entries: list[Entry], prune: bool
    ) -> tuple[dict[Entry, Record | None], list[Record]]:
        cls = type(kind)
        nested = any(cls in kind.targets(field) for field in kind.fields.values())
        # What lies below a renamed object cannot be looked up by its new name yet.
        renaming = nested and sum(not entry.implied for entry in entries) > 1
        renaming = self.renames.affect(cls) or (renaming and any("previous_name" in entry.values for entry in entries))
        records = lookup.read(kind, [entry.values for entry in entries], everything=prune or renaming)
        self.renames.follow(cls, records)
        index = lookup.Index(kind, records)
        matched: dict[Entry, Record | None] = {}
        owners: dict[str, Entry] = {}
        for entry in sorted(entries, key=lambda entry: len(kind.address(entry.values))) if nested else entries:
            try:
                current = index.match(entry)
                if current and owners.setdefault(current["id"], entry) is not entry:
                    raise Invalid(f"is the same {kind.name} as {owners[current['id']].where}")
            except Invalid as error:
                self.mistakes.append(entry.problem(cls, error))
                continue
            matched[entry] = current
            if current and entry.present and self.renames.note(cls, current, entry.values) and nested:
                self.renames.follow(cls, records)
                index = lookup.Index(kind, records)
        return matched, records

    def _spared(self, kind: Kind[Any], record: Record) -> bool:
        """A pattern may name the object or what holds it, with or without the path that leads there."""
        parts = CASE_BLIND.key(kind.label(record)).split("/")
        names = ["/".join(parts[start:end]) for start, end in combinations(range(len(parts) + 1), 2)]
        ignored = any(name == pattern or fnmatchcase(name, pattern) for pattern in self.ignore for name in names)
        return ignored or bool(record.get("_protected"))

    def _compare(self, kind: Kind[Any], entry: Entry, current: Record | None) -> None:
        wanted = entry.values
        try:
            if reason := kind.unsupported(wanted):
                raise Invalid(reason)
            if entry.present or (kind.attached and current):
                wanted = kind.resolve(wanted, current)
        except Invalid as error:
            if not self._note(type(kind), entry, error):
                return
        self._warn_of_empty_sets(kind, entry, current)
        change = compare(kind, entry, wanted, current)
        if not change:
            if not entry.implied and not entry.pruned_id:
                self.unchanged[entry] = (type(kind), current)
            return
        self.changes.append(change)
        try:
            check(change)
        except Blocked as error:
            change.problem = str(error)
        except Invalid as error:
            self._note(type(kind), entry, error)

    def _note(self, kind: KindClass, entry: Entry, error: Invalid) -> bool:
        """Whether planning can go on."""
        if isinstance(error, Missing):
            self.explained.add((entry, error.option))
        passable = self.lenient and isinstance(error, Missing)
        (self.warnings if passable else self.mistakes).append(entry.problem(kind, error))
        return passable

    def _warn_of_empty_sets(self, kind: Kind[Any], entry: Entry, current: Record | None) -> None:
        for name, field in kind.fields.items() if current and entry.present else ():
            additive = isinstance(field, Set) and field.exclusive and not entry.values.get(field.exclusive)
            if additive and isinstance(field, Set) and entry.values.get(name) == [] and current and current.get(name):
                self.warnings.append(entry.problem(type(kind), f"{name}: [] removes nothing without {field.exclusive}"))

    def _check_references(self) -> None:
        doomed, coming = set(), set()
        for change in self.changes:
            cls = type(change.kind)
            if change.action == "delete" and not cls.attached:
                doomed.update(names_of(cls, change.current))
            else:
                coming.update(names_of(cls, change.target))
        doomed -= coming
        staying = [(type(change.kind), change.entry) for change in self.changes]
        for cls, entry in staying + [(cls, entry) for entry, (cls, _found) in self.unchanged.items()] if doomed else ():
            for reference in references(cls, entry.values) if entry.present and not entry.pruned_id else ():
                if any(doomed.intersection(names_of(*candidate)) for candidate in reference.containers()):
                    problem = f"needs {reference}, which this run would delete: declare that, or remove this"
                    self.mistakes.append(entry.problem(cls, problem))
        uses: dict[Reference, list[tuple[KindClass, Entry]]] = {}
        for cls, entry, reference in self._new_references():
            if not any(coming.intersection(names_of(*candidate)) for candidate in reference.candidates()):
                uses.setdefault(reference, []).append((cls, entry))
        for reference in self._missing(list(uses)):
            for cls, entry in uses[reference]:
                error = Missing(f"{reference} does not exist: check {reference.option}, or create it first")
                self._note(cls, entry, error)

    def _new_references(self) -> Iterator[tuple[KindClass, Entry, Reference]]:
        """What an object already refers to exists, even if no listing shows it."""
        for change in (change for change in self.changes if change.entry.present):
            cls, given = type(change.kind), change.current | change.wanted | change.kind.key_of(change.target)
            options = [name for name in change.values if (change.entry, name) not in self.explained]
            held = set(references(cls, change.current, options))
            yield from ((cls, change.entry, each) for each in references(cls, given, options) if each not in held)
        for entry, (cls, found) in self.unchanged.items():
            if not found and entry.values["state"] != "absent":  # No other state holds of a missing owner.
                yield from ((cls, entry, each) for each in references(cls, entry.values))

    def _missing(self, wanted: list[Reference]) -> list[Reference]:
        for cls in dict.fromkeys(cls for reference in wanted for cls in reference.kinds):
            asked = {each: values for each in wanted for target, values in each.candidates() if target is cls}
            kind = cls(self.client, self.declared)
            records = lookup.read(kind, list(asked.values()), everything=bool(asked) and self.renames.affect(cls))
            self.renames.follow(cls, records)
            staying = (record for record in records if not self.renames.new_addresses.keys() & names_of(cls, record))
            index = lookup.Index(kind, staying)
            wanted = [each for each in wanted if each not in asked or not index.holds(asked[each])]
        return wanted

    def _check_contents(self) -> None:
        leaving = {
            (change.kind.name, change.current["id"])
            for change in self.changes
            if change.current and (change.action == "delete" or set(change.kind.key[:-1]) & set(change.values))
        }
        for change in self.changes:
            try:
                check_contents(change, leaving)
            except Blocked as error:
                change.problem = change.problem or str(error)


def check(change: Change) -> None:
    kind = change.kind
    if change.action == "delete" and not kind.attached and change.current.get("_protected"):
        raise Invalid(f"cannot be deleted: {change.current['_protected']}")
    kind.check(change)
    if change.action == "create":
        needed = [name for name, field in kind.fields.items() if field.needed or name in kind.key]
        if missing := [name for name in needed if name not in change.values]:
            raise Blocked(f"does not exist, and creating it needs {', '.join(missing)}")
    elif change.current and (fixed := [name for name in change.values if kind.fields[name].fixed]):
        raise Blocked(f"the API cannot change {', '.join(fixed)}: change it in the console, or declare what is there")


def check_contents(change: Change, leaving: Collection[tuple[str, str]] = ()) -> None:
    if change.action != "delete" or change.wanted.get("force"):
        return
    names = [each.name for each in change.kind.contents(change.current) if (each.kind, each.id) not in leaving]
    if names:
        more = f" and {len(names) - 5} more" if len(names) > 5 else ""
        forced = "force" in change.kind.settings
        mend = "declare it absent with force: true to delete that too" if forced else "remove that first"
        raise Blocked(f"still holds {', '.join(map(repr, names[:5]))}{more}: {mend}")


def _removal(kind: Kind[Any], record: Record) -> Entry:
    values = kind.key_of(record) | {"state": "absent"}
    if kind.attached:  # It cannot go, so it is emptied.
        values["state"] = "present"
        for name, field in kind.fields.items():
            if isinstance(field, Set) and not field.derived:
                values |= {name: [], field.exclusive or "exclusive": True}
    return Entry(values, "prune", pruned_id=record["id"])
