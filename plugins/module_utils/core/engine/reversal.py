"""Turns the record of an apply into the entries that would put things back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..client import Client
from ..errors import Invalid
from ..fields.compounds import Dictionary, Set
from ..fields.scalars import Record, Secret
from ..model.change import compare
from ..model.entries import read_entry
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.plan import Noted, Plan, PlannedChange
from ..model.references import KindClass, Renames
from ..model.restoring import restored, still_holds
from . import lookup

MASK = "********"  # Stands in a record for a secret.
TRIED = ("applied", "unverified", "failed")  # A failed change may be half made.


@dataclass
class Reversal:
    entries: dict[KindClass, list[Entry]] = field(default_factory=dict)  # In dependency order.
    cannot: list[Noted] = field(default_factory=list)  # What cannot be put back.
    changed_since: list[Noted] = field(default_factory=list)  # What is left alone.
    own_access: set[tuple[str, str]] = field(default_factory=set)  # Of created objects, as the apply left it.


def reverse(client: Client, kinds: Sequence[KindClass], record: Plan, progress: lookup.Progress) -> Reversal:
    changes = [change for change in record.changes if change.status in TRIED]
    declared: dict[str, list[Record]] = {}
    for change in _with_consequences(changes):
        declared.setdefault(change.kind, []).append(change.key | {"state": "present"})
    reverser = _Reverser({cls.name: cls(client, declared) for cls in kinds})
    with client.listings.confirming():
        for name in reverser.kinds:
            reverser.read(name, [change for change in _with_consequences(changes) if change.kind == name], progress)
    gone = set(_gone_with_others(changes))
    for change in changes:
        if (change.kind, change.id) not in gone:
            reverser.reverse(change)
    return reverser.finish()


def _gone_with_others(changes: Sequence[PlannedChange]) -> Iterator[tuple[str, str]]:
    """Each comes back with its owner, as it was before the apply, so its own change needs no reversing."""
    for change in changes:
        if change.status == "applied":
            yield from ((each.kind, each.id) for each in change.consequences if each.entry)


def _with_consequences(changes: Sequence[PlannedChange]) -> Iterator[PlannedChange]:
    for change in changes:
        yield from (change, *change.consequences)


class _Reverser:
    def __init__(self, kinds: dict[str, Kind[Any]]) -> None:
        self.kinds = kinds
        self.reversal = Reversal()
        self.found: dict[int, list[Record]] = {}  # By the id() of each change.
        self.whole: list[tuple[Kind[Any], Record]] = []  # Entries that create or delete.
        self.edited: dict[tuple[str, str], tuple[Record, Record]] = {}  # Each record, and its values to restore.

    def read(self, name: str, changes: list[PlannedChange], progress: lookup.Progress) -> None:
        kind = self.kinds[name]
        if not changes:
            return
        keys = [key | {"state": "present"} for change in changes for key in (change.key, _former_key(change))]
        index = lookup.Index(kind, lookup.read(kind, keys))
        needs: dict[str, tuple[Record, set[str]]] = {}
        for change in changes:
            same = index.by_id.get(change.id)
            named = index.candidates(Entry(change.key | {"state": "present"}, has_namesake=True))
            self.found[id(change)] = [same] if same else named
            names = {*change.fields, *change.entry, *change.result}.intersection(kind.readable())
            for record in self.found[id(change)]:
                needs.setdefault(record["id"], (record, set()))[1].update(names)
        lookup.complete(kind, list(needs.values()), progress)

    def reverse(self, change: PlannedChange) -> None:
        if change.kind not in self.kinds:
            self._cannot(change, "this release has no such kind")
            return
        kind, found = self.kinds[change.kind], self.found[id(change)]
        if len(found) > 1 or (found and found[0].get("_odd")):
            self._leave(change, "it can no longer be told from another, or understood")
        elif change.destroys or change.entry:
            self._recreate(kind, change, found[0] if found else None)
        elif change.action == "create" or change.result or not change.id:
            self._remove(kind, change, found[0] if found else None)
        elif not found:
            self._leave(change, "it has been deleted or renamed")
        elif found[0]["id"] != change.id and change.status == "applied":
            self._leave(change, "another object has taken its name")
        else:
            # A former name may be shared with others, from which only the record tells this object.
            marks = {name: change.key[name] for name in kind.distinction(change.key)}
            self._restore(kind, change, marks | found[0], change.fields)
            for effect in change.effects:
                if effect.lasting:
                    self._cannot(change, f"this stays so: {effect.what}")

    def _remove(self, kind: Kind[Any], change: PlannedChange, current: Record | None) -> None:
        """What is attached to a created object goes with that."""
        if not current:
            if change.status == "applied" and not kind.attached:
                self._leave(change, "it has been deleted or renamed")
            return
        written = change.result or {name: each["after"] for name, each in change.fields.items()}
        names = [name for name in kind.readable() if name in written and MASK not in repr(written[name])]
        holds = partial(still_holds, exact=bool(change.result))
        differing = [name for name in names if not holds(kind.fields[name], current.get(name), written[name])]
        if change.id and change.id != current["id"]:
            self._leave(change, "another object has taken its name")
        elif differing:
            self._leave(change, f"its {', '.join(differing)} changed")
        elif kind.attached:
            self.reversal.own_access.add((kind.name, current["id"]))
        else:
            self.whole.append((kind, _naming(kind, current) | {"state": "absent"}))

    def _recreate(self, kind: Kind[Any], change: PlannedChange, current: Record | None) -> None:
        if current and kind.attached:
            names = [name for name in kind.readable() if name in change.entry and name not in kind.key]
            self._restore(kind, change, current, {name: {"before": change.entry[name]} for name in names})
            return
        if current and current["id"] == change.id and change.status != "applied":  # It was never deleted.
            return
        if not change.entry or MASK in repr(change.entry):
            self._cannot(change, "the record cannot describe it")
            return
        if not current:
            self.whole.append((kind, change.entry))
        elif not _is_as_declared(kind, change.entry, current):  # If it is, an earlier undo has made it.
            self._leave(change, "another object has taken its name")
            return
        described = {(each.kind, each.id) for each in change.consequences}
        for lost in change.contents:
            if (lost.kind, lost.id) not in described and not current:
                self.reversal.cannot.append(Noted(lost.kind, lost.name, "the record cannot describe it"))
        for consequence in change.consequences:
            self._clear_dead_links(consequence, change.id)
            self.reverse(consequence)

    def _clear_dead_links(self, consequence: PlannedChange, deleted_id: str) -> None:
        """A service may go on naming a deleted object by its id. That is no change since the apply."""
        for record in self.found.get(id(consequence), ()):
            record.update({name: "" for name in consequence.fields if record.get(name) == deleted_id})

    def _restore(self, kind: Kind[Any], change: PlannedChange, current: Record, fields: Record) -> None:
        _record, values = self.edited.setdefault((kind.name, current["id"]), (current, {}))
        for name, difference in fields.items():
            option, before = kind.fields.get(name), change.as_read.get(name, difference["before"])
            if not option or isinstance(option, Secret) or option.derived or MASK in repr(before):
                self._cannot(change, f"its former {name} is not in the record")
                continue
            held = values.get(name, current.get(name))
            value, kept = restored(option, held, before, difference.get("after"))
            if kept:
                self._leave(change, f"its {name} changed" + "".join(f" ({part})" for part in kept[:5] if part))
            if not option.same(value, held):
                values[name] = value
        for lost in change.contents:
            self.reversal.cannot.append(Noted(lost.kind, lost.name, "what referred to it is not in the record"))

    def finish(self) -> Reversal:
        raw = list(self.whole)
        moves = []
        for (name, _id), (current, values) in self.edited.items():
            kind = self.kinds[name]
            if entry := self._entry(kind, current, values):
                raw.append((kind, entry))
                moves.append((kind, _naming(kind, current), _naming(kind, current | values)))
        renames = _renames(list(self.kinds.values()), moves)
        options = {kind: kind.options() for kind in self.kinds.values()}
        entries: dict[Kind[Any], list[Entry]] = {kind: [] for kind in self.kinds.values()}
        for kind, given in raw:
            values, problems = read_entry(type(kind), options[kind], given)
            if problems:
                self.reversal.cannot.append(Noted(kind.name, kind.label(given), "; ".join(problems)))
                continue
            renames.follow(type(kind), [values])
            values.pop("_former_label", None)
            entries[kind].append(Entry(values))
        self.reversal.entries = {type(kind): listed for kind, listed in entries.items() if listed}
        return self.reversal

    def _entry(self, kind: Kind[Any], current: Record, values: Record) -> Record:
        changed: Record = {}
        for name, value in values.items():
            option = kind.fields[name]
            if isinstance(option, Set):
                value = option.without(value, current.get("_kept", {}).get(name))
                changed |= {option.exclusive: True} if option.exclusive else {}
            elif isinstance(option, Dictionary) and value:
                held = current.get(name) or {}
                value = {key: "" if part is None else part for key, part in value.items() if part != held.get(key)}
            try:
                changed[name] = option.declarable("" if value is None else value)
            except Invalid:
                self.reversal.cannot.append(Noted(kind.name, kind.label(current), f"its {name} cannot be unset again"))
        if not changed:
            return {}
        return _naming(kind, current) | changed | kind.renaming(current, current | values)

    def _leave(self, change: PlannedChange, reason: str) -> None:
        self.reversal.changed_since.append(Noted(change.kind, change.name, reason))

    def _cannot(self, change: PlannedChange, reason: str) -> None:
        self.reversal.cannot.append(Noted(change.kind, change.name, reason))


def _former_key(change: PlannedChange) -> Record:
    changed = {name: change.fields[name]["before"] for name in change.key if name in change.fields}
    return change.key | {name: value for name, value in changed.items() if value is not None}


def _naming(kind: Kind[Any], record: Record) -> Record:
    """The options that find this object and no other."""
    names = [*kind.key, *kind.distinction(record)]
    if kind.alternate_key and record.get(kind.alternate_key) and not kind.attached:
        names.append(kind.alternate_key)
    return {name: record[name] for name in names if record.get(name) is not None}


def _is_as_declared(kind: Kind[Any], raw: Record, current: Record) -> bool:
    values, problems = read_entry(type(kind), kind.options(), raw)
    change = None if problems else compare(kind, Entry(values), values, current)
    return not problems and not (change and any(not isinstance(kind.fields[name], Set) for name in change.values))


def _renames(kinds: list[Kind[Any]], moves: list[tuple[Kind[Any], Record, Record]]) -> Renames:
    """A record names objects as the apply left them. Entries must name them as the undo will."""
    renames = Renames()
    for kind, current, wanted in sorted(moves, key=lambda move: (kinds.index(move[0]), len(move[0].address(move[1])))):
        renames.follow(type(kind), [current, wanted])
        renames.note(type(kind), current, wanted)
    return renames
