"""Points out the undeclared object that an unmatched entry may have meant, as after a rename in the console."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from ..fields.scalars import Record, Text
from ..fields.spelling import loosely
from ..model.entry import Entry
from ..model.kind import Kind

Trait = tuple[str, Hashable]  # How to say it, and what two objects would share.
SAME_NAME = "nearly the same name"
MOVED = "the same name in another place"


def find_twins(
    kind: Kind[Any], entries: Sequence[Entry], records: Sequence[Record], to_delete: set[str]
) -> dict[Entry, tuple[Record, str]]:
    """Each entry's twin, and their likeness. Only a trait that one entry and one record alone have counts."""
    records = [record for record in records if kind.identity(record) is not None and not record.get("_protected")]
    entries = [entry for entry in entries if kind.identity(entry.values) is not None]
    if not records or not entries:
        return {}
    shapes = {_text_fields(kind, entry.values) for entry in entries}
    holders: dict[Trait, list[Record]] = {}
    for record in records:
        for trait in _traits(kind, record, shapes):
            holders.setdefault(trait, []).append(record)
    traits = {entry: list(_traits(kind, entry.values, {_text_fields(kind, entry.values)})) for entry in entries}
    claims = Counter(trait for each in traits.values() for trait in each)
    twins: dict[Entry, tuple[Record, str]] = {}
    for entry in entries:
        for trait in traits[entry]:
            found = [each for each in holders.get(trait, ()) if trait[0] != MOVED or each["id"] in to_delete]
            if len(found) == 1 and claims[trait] == 1 and (entry.present or trait[0] == SAME_NAME):
                twins.setdefault(entry, (found[0], trait[0]))
    return _named_alike(kind, entries, records) | twins


def _text_fields(kind: Kind[Any], values: Record) -> tuple[str, ...]:
    """Those with free text, such as a description."""
    texts = [name for name, field in kind.fields.items() if field.__class__ is Text and not field.choices]
    return tuple(name for name in texts if name not in kind.key and values.get(name))


def _traits(kind: Kind[Any], values: Record, shapes: set[tuple[str, ...]]) -> Iterator[Trait]:
    """The most telling first."""
    address = tuple(map(loosely, kind.address(values)))
    yield SAME_NAME, address
    for name, mark in kind.marks(values).items():
        if mark:
            yield f"the same {name}", mark
    if len(address) > 1 or len(kind.key) > 1:
        yield MOVED, address[-1:]
    for names in shapes:
        if names and all(values.get(name) for name in names):
            texts = tuple(kind.fields[name].key(values[name]) for name in names)
            yield f"the same {' and '.join(names)}", (address[:-1], texts)


def _named_alike(
    kind: Kind[Any], entries: Sequence[Entry], records: Sequence[Record]
) -> dict[Entry, tuple[Record, str]]:
    """In one place, the only new entry and the only undeclared object, if one's name has all the other's words."""
    places: dict[Any, tuple[list[Entry], list[Record]]] = {}
    for entry in entries:
        if entry.present:
            places.setdefault(kind.address(entry.values)[:-1], ([], []))[0].append(entry)
    for record in records:
        places.get(kind.address(record)[:-1], ([], []))[1].append(record)
    twins = {}
    for new, undeclared in places.values():
        if len(new) == len(undeclared) == 1:
            one, other = _words(kind, new[0].values), _words(kind, undeclared[0])
            if one and other and (one <= other or other <= one):
                twins[new[0]] = (undeclared[0], "a similar name")
    return twins


def _words(kind: Kind[Any], values: Record) -> set[str]:
    return {loosely(word) for name in kind.address(values)[-1:] for word in name.split()}
