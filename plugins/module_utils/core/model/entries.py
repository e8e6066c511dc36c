"""What the user declared, checked as far as it can be without a request."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import Invalid
from ..fields.compounds import parse_options
from ..fields.scalars import Field, Record
from .declaration import Declaration
from .entry import Entry

MOST_SHARED = 10_000  # Dictionaries of one option.


def read_entries(kind: type[Declaration], given: Iterable[tuple[str, Any]]) -> tuple[list[Entry], list[str]]:
    """The sound entries among (where, options), and what is wrong with the others."""
    options = kind.options()
    entries, mistakes = [], []
    shared: dict[str, dict[Any, Record]] = {}
    for where, raw in given:
        values, problems = read_entry(kind, options, raw)
        if problems:
            mistakes += [f"{where or kind.name}: {problem}" for problem in problems]
        else:
            _share_dictionaries(values, shared)
            entries.append(Entry(values, where))
    return distinct(kind, entries, mistakes), mistakes


def _share_dictionaries(values: Record, shared: dict[str, dict[Any, Record]]) -> None:
    """Rows with the same few attributes get one dictionary between them. A table's equal cells are one object."""
    for name, value in values.items():
        if isinstance(value, dict):
            known = shared.setdefault(name, {})
            contents = (*value, *map(id, value.values()))
            if contents in known or len(known) < MOST_SHARED:
                values[name] = known.setdefault(contents, value)


def read_entry(kind: type[Declaration], options: Mapping[str, Field], raw: Any) -> tuple[Record, list[str]]:
    """Its values, and what is wrong with them. `options` are the kind's, which are slow to work out each time."""
    if not isinstance(raw, (dict, Mapping)):  # A dict is told much sooner.
        return {}, ["must be a dictionary of options"]
    values, problems = parse_options(options, raw)
    try:
        return (values, problems) if problems else (_named(kind, kind.validate(values)), [])
    except Invalid as error:
        return values, [str(error)]


def with_parents(kind: type[Declaration], entries: list[Entry]) -> list[Entry]:
    known = {kind.identity(entry.values) for entry in entries}
    parents = []
    for entry in entries:
        address = kind.address(entry.values)
        for length in range(len(kind.key), len(address) if entry.present else 0):
            key = kind.at(address[:length])
            if key and kind.identity(key) not in known:
                known.add(kind.identity(key))
                parents.append(Entry(key | {"state": "present"}, entry.where, implied=True))
    return parents + entries


def _named(kind: type[Declaration], values: Record) -> Record:
    if kind.alternate_key and kind.identity(values) is None and not values.get(kind.alternate_key):
        raise Invalid(f"{kind.key[-1]} or {kind.alternate_key} is required")
    return values


def distinct(kind: type[Declaration], entries: list[Entry], mistakes: list[str]) -> list[Entry]:
    """No object may be claimed twice: by its key, its alternate key or its previous name."""
    claimants: dict[Any, list[Entry]] = {}
    sound = []
    for entry in entries:
        claims = _claims(kind, entry.values)
        if len(claims) == 1 and claims[0] not in claimants:  # As nearly every entry.
            claimants[claims[0]] = [entry]
            sound.append(entry)
            continue
        others = [other for claim in claims for other in claimants.get(claim, ())]
        if same := [other for other in others if not told_apart(kind, entry.values, other.values)]:
            mistakes.append(entry.problem(kind, f"duplicate of {same[0].where}"))
            continue
        for other in others:
            other.has_namesake = entry.has_namesake = True
        for claim in claims:
            claimants.setdefault(claim, []).append(entry)
        sound.append(entry)
    return sound


def told_apart(kind: type[Declaration], one: Record, other: Record) -> bool:
    """Whether both give a distinguishing field, and differ in it."""
    first, second = kind.distinction(one), kind.distinction(other)
    return any(first[name] != second[name] for name in first.keys() & second.keys())


def _claims(kind: type[Declaration], values: Record) -> list[Any]:
    alternate = values.get(kind.alternate_key or "")
    if not alternate and not kind.former(values):
        identity = kind.identity(values)
        return [identity] if identity else []
    claims = []
    if not alternate or all(name in values for name in kind.key):
        claims.append(kind.identity(values))
    if former := kind.former(values):
        claims.append(kind.identity(former))
    if alternate:
        claims.append(kind.fields[kind.alternate_key or ""].key(alternate))
    return [claim for claim in claims if claim]
