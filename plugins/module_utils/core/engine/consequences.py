"""What deletions do to other objects: those inside them go too, and those that refer to them lose that."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ..errors import Failure, Invalid
from ..fields.compounds import Dictionary, List
from ..fields.scalars import Record
from ..model.change import Change
from ..model.kind import Kind
from ..model.plan import PlannedChange
from ..model.references import KindClass, names_of, references
from . import lookup
from .draft import Draft
from .exporting import Exporter, exported_fields


def note_consequences(draft: Draft, *, once_applied: bool = False) -> None:
    """Gives each deletion the `entry` and the `consequences` by which it could be undone.

    With `once_applied`, what the plan's other changes take away first is no consequence.
    """
    if not any(change.destroys for change in draft.steps):
        return
    search = _Search(draft, once_applied)
    for cls in draft.scope.kinds:
        try:
            search.look_at(draft.kind(cls))
        except Failure as error:
            if not lookup.concerns_one_object(error):
                raise
            draft.warnings.append(f"{cls.plural} could not be read, so what they lose cannot be undone: {error}")


class _Search:
    """Give it the kinds in dependency order."""

    def __init__(self, draft: Draft, once_applied: bool) -> None:
        self.draft, self.once_applied = draft, once_applied
        self.exporter = Exporter(draft.progress)
        self.changes = {(change.kind.name, change.current["id"]): change for change in draft.steps if change.current}
        self.contents = {
            (lost.kind, lost.id): change
            for change, planned in draft.steps.items()
            for lost in planned.contents
            if change.destroys
        }
        self.gone: dict[tuple[Any, ...], Change] = {}  # By the names of what goes.

    def look_at(self, kind: Kind[Any]) -> None:
        deletions = [change for change in self.draft.steps if change.destroys and change.kind is kind]
        for change in deletions:
            self.gone |= dict.fromkeys(names_of(type(kind), change.current), change)
        deleted = [dict(change.current) for change in deletions]
        for change, entry in zip(deletions, self._entries(kind, deleted), strict=True):
            self.draft.steps[change].entry = entry
        others = self._others(kind)
        causes = {record["id"]: cause for record in others if (cause := self._goes_with(kind, record))}
        going = [record for record in others if record["id"] in causes]
        for record, entry in zip(going, self._entries(kind, going), strict=True):
            self.gone |= dict.fromkeys(() if kind.attached else names_of(type(kind), record), causes[record["id"]])
            if entry:
                self._note(causes[record["id"]], _consequence(kind, record, "delete", {}, entry))
        self._note_lost_references(kind, [record for record in others if record["id"] not in causes])

    def _others(self, kind: Kind[Any]) -> list[Record]:
        """The objects of the kind that the deletions could touch. Kinds as numerous as tickets are not listed."""
        is_inside = any(name == kind.name for name, _id in self.contents)
        is_listed = kind.exported or type(kind) in self.draft.scope.entries
        if not (is_inside or (is_listed and self._referring(kind))) or kind.unsupported({}):
            return []
        records = []
        for record in lookup.read(kind, [], everything=True):
            change = self.changes.get((kind.name, record["id"]))
            if not (change and change.destroys) and (not record.get("_protected") or "_exported_fields" in record):
                records.append(record)
        self.draft.renames.follow(type(kind), records)
        return [record for record in records if not record.get("_odd")]

    def _referring(self, kind: Kind[Any]) -> list[str]:
        kinds: set[KindClass] = {name[0] for name in self.gone}
        return [name for name, field in kind.fields.items() if kinds.intersection(kind.targets(field))]

    def _goes_with(self, kind: Kind[Any], record: Record) -> Change | None:
        if (kind.name, record["id"]) in self.contents:
            return self.contents[kind.name, record["id"]]
        if not kind.attached and (kind.name, record["id"]) in self.changes:  # It may be moving out.
            return None
        return self._cause(kind, record, kind.key)

    def _cause(self, kind: Kind[Any], values: Record, options: Sequence[str]) -> Change | None:
        names = [name for reference in references(type(kind), values, options) for name in reference.names()]
        return next((self.gone[name] for name in reversed(names) if name in self.gone), None)

    def _entries(self, kind: Kind[Any], records: list[Record]) -> Iterator[Record]:
        """Each as an export would hold it. Empty if it needs no entry, or can have none."""
        lookup.complete(kind, [(record, exported_fields(kind, record)) for record in records], self.draft.progress)
        self.draft.renames.follow(type(kind), records)
        options = kind.options()
        for record in records:
            try:
                yield {} if record.get("_odd") else self.exporter.entry(kind, record, options) or {}
            except Invalid:
                yield {}

    def _note_lost_references(self, kind: Kind[Any], records: list[Record]) -> None:
        options = [name for name in self._referring(kind) if name not in kind.key]
        needs = [(record, set(options).intersection(exported_fields(kind, record))) for record in records]
        lookup.complete(kind, needs, self.draft.progress)
        self.draft.renames.follow(type(kind), records)
        for record, names in needs:
            if record.get("_follows"):  # What it inherits comes and goes with its parent's.
                continue
            change = self.changes.get((kind.name, record["id"]))
            values = record | change.values if change and self.once_applied else record
            by_cause: dict[Change, Record] = {}
            for name in sorted(names):
                for part in _parts(kind, name, values.get(name)):
                    is_kept = isinstance(part, list) and part[0] in record.get("_kept", {}).get(name, ())
                    if not is_kept and (cause := self._cause(kind, values | {name: part}, [name])):
                        _add_part(by_cause.setdefault(cause, {}), name, part)
            for cause, lost in by_cause.items():
                fields = {name: {"before": part, "after": None} for name, part in lost.items()}
                self._note(cause, _consequence(kind, record, "update", fields, {}))

    def _note(self, cause: Change, consequence: PlannedChange) -> None:
        self.draft.steps[cause].consequences.append(consequence)


def _consequence(kind: Kind[Any], record: Record, action: Any, fields: Record, entry: Record) -> PlannedChange:
    key = kind.key_of(record) | {name: record[name] for name in kind.distinction(record)}
    return PlannedChange(
        kind.name, kind.label(record), action, fields, id=record["id"], key=key, attached=kind.attached, entry=entry
    )


def _parts(kind: Kind[Any], name: str, value: Any) -> list[Any]:
    """The smallest values of the field that each make a reference."""
    if isinstance(kind.fields[name], List):
        return [[item] for item in value or ()]
    if isinstance(kind.fields[name], Dictionary):
        return [{key: part} for key, part in (value or {}).items() if part not in (None, "", [])]
    return [value] if value else []


def _add_part(values: Record, name: str, part: Any) -> None:
    if name not in values:
        values[name] = part
    elif isinstance(part, list):
        values[name] += part
    else:
        values[name] |= part
