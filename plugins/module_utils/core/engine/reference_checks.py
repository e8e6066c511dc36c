"""What an entry refers to must be there once the plan is applied."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..errors import Missing
from ..fields.scalars import Record
from ..model.change import Change
from ..model.declaration import Declaration
from ..model.entry import Entry
from ..model.references import KindClass, Reference, names_of, references
from . import lookup
from .draft import Draft


def check_references(draft: Draft) -> None:
    to_delete: dict[tuple[Any, ...], Change] = {}
    to_hold: set[tuple[Any, ...]] = set()
    for change in draft.steps:
        if change.destroys:
            to_delete |= dict.fromkeys(names_of(type(change.kind), change.current), change)
        else:
            to_hold.update(names_of(type(change.kind), change.target))
    if to_delete:
        # A namesake that stays still answers to the name.
        staying = {name for cls, found in draft.unchanged.values() if found for name in names_of(cls, found)}
        _note_dependants(draft, {name: to_delete[name] for name in to_delete.keys() - to_hold - staying})
    _check_new_references(draft, to_hold)


def _note_dependants(draft: Draft, to_delete: dict[tuple[Any, ...], Change]) -> None:
    for cls, entry, current in _declared_present(draft):
        # An entry may leave out part of its key, and the object then stays where it is.
        values = cls.key_of(current) | entry.values if current else entry.values
        for reference in references(cls, values):
            if deletion := next((to_delete[name] for name in reference.names() if name in to_delete), None):
                draft.steps[deletion].needed_by.append(entry.problem(cls, f"needs {reference}"))


def _declared_present(draft: Draft) -> Iterator[tuple[type[Declaration], Entry, Record | None]]:
    changed = [(type(change.kind), change.entry, change.current) for change in draft.steps]
    unchanged = [(cls, entry, found) for entry, (cls, found) in draft.unchanged.items()]
    unselected = [(cls, entry, None) for cls, entries in draft.scope.unselected.items() for entry in entries]
    for cls, entry, current in (*changed, *unchanged, *unselected):
        if entry.present and entry.pruned_id is None:
            yield cls, entry, current


def _check_new_references(draft: Draft, to_hold: set[tuple[Any, ...]]) -> None:
    uses: dict[Reference, list[tuple[type[Declaration], Entry]]] = {}
    for cls, entry, reference in _new_references(draft):
        if not any(to_hold.intersection(names_of(*candidate)) for candidate in reference.candidates()):
            uses.setdefault(reference, []).append((cls, entry))
    missing = list(uses)
    for target in dict.fromkeys(target for reference in uses for target in reference.kinds):
        missing = _not_held(draft, target, missing)
    for reference in missing:
        error = Missing(f"{reference} does not exist: check {reference.option}, or create it first")
        for cls, entry in uses[reference]:
            draft.note(cls, entry, error)
            draft.dangling.append((entry, reference))


def _new_references(draft: Draft) -> Iterator[tuple[type[Declaration], Entry, Reference]]:
    """What an object already refers to exists, even if no listing shows it."""
    for change in draft.steps:
        cls, entry = type(change.kind), change.entry
        if not entry.present or not any(cls.fields[name].targets() for name in change.values):
            continue
        options = [name for name in change.values if (entry, name) not in draft.explained]
        held = set(references(cls, change.current, options))
        given = change.current | change.wanted | cls.key_of(change.target)
        yield from ((cls, entry, each) for each in references(cls, given, options) if each not in held)
    for entry, (cls, found) in draft.unchanged.items():
        if not found and entry.values["state"] != "absent":  # No other state holds of a missing owner.
            yield from ((cls, entry, each) for each in references(cls, entry.values))


def _not_held(draft: Draft, cls: KindClass, wanted: list[Reference]) -> list[Reference]:
    """Those of the references that name no object of this kind."""
    kind = draft.kind(cls)
    asked = {each: values for each in wanted for target, values in each.candidates() if target is cls}
    if not asked or cls.plural in draft.plan.not_compared.keys() & {each.plural for each in draft.scope.entries}:
        return [each for each in wanted if each not in asked]

    def index_of(records: list[Record]) -> lookup.Index:
        draft.renames.follow(cls, records)
        keeping_their_names = [each for each in records if not draft.renames.new_addresses.keys() & names_of(cls, each)]
        return lookup.Index(kind, keeping_their_names)

    records = lookup.read(kind, list(asked.values()), everything=draft.renames.affect(cls))
    index = index_of(records)
    if new := lookup.overlooked(kind, [values for values in asked.values() if not index.holds(values)], records):
        index = index_of(records + new)
    return [each for each in wanted if each not in asked or not index.holds(asked[each])]
