"""What the user declared, checked as far as it can be without a request."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import Invalid
from ..fields.compounds import parse_options
from ..fields.scalars import Record
from .kind import Kind


@dataclass(eq=False, slots=True)
class Entry:
    values: Record  # Only the options that were given or have a default.
    where: str = ""  # Its place in a configuration, for messages.
    pruned_id: str | None = None  # Set when it stands for an undeclared object.
    implied: bool = False  # A parent that was not declared itself.

    @property
    def present(self) -> bool:
        return self.values["state"] == "present"

    def problem(self, kind: type[Kind[Any]], text: object) -> str:
        return f"{self.where}{': ' if self.where else ''}{kind.describe(self.values)}: {text}"


def read_entries(kind: type[Kind[Any]], given: Iterable[tuple[str, Any]]) -> tuple[list[Entry], list[str]]:
    """The sound entries among (where, options), and what is wrong with the others."""
    options = kind.options()
    entries, mistakes = [], []
    for where, raw in given:
        if isinstance(raw, Mapping):
            values, problems = parse_options(options, raw)
        else:
            values, problems = {}, ["must be a dictionary of options"]
        try:
            if not problems:
                entries.append(Entry(_named(kind, kind.validate(values)), where))
        except Invalid as error:
            problems.append(str(error))
        mistakes += [f"{where or kind.name}: {problem}" for problem in problems]
    return _distinct(kind, entries, mistakes), mistakes


def with_parents(kind: type[Kind[Any]], entries: list[Entry]) -> list[Entry]:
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


def _named(kind: type[Kind[Any]], values: Record) -> Record:
    if kind.alternate_key and kind.identity(values) is None and not values.get(kind.alternate_key):
        raise Invalid(f"{kind.key[-1]} or {kind.alternate_key} is required")
    return values


def _distinct(kind: type[Kind[Any]], entries: list[Entry], mistakes: list[str]) -> list[Entry]:
    """No object may be claimed twice: by its key, its alternate key or its previous name."""
    claimed: dict[Any, Entry] = {}
    distinct = []
    for entry in entries:
        values = entry.values
        alternate = values.get(kind.alternate_key or "")
        former = kind.former(values)
        claims = [
            kind.identity(values) if not alternate or all(name in values for name in kind.key) else None,
            former and kind.identity(former),
            alternate and kind.fields[kind.alternate_key or ""].key(alternate),
        ]
        others = [claimed.setdefault(claim, entry) for claim in claims if claim]
        if other := next((other for other in others if other is not entry), None):
            mistakes.append(entry.problem(kind, f"duplicate of {other.where}"))
        else:
            distinct.append(entry)
    return distinct
