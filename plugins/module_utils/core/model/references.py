"""Fields that name other objects: following renames, and knowing what will exist once a plan is applied."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import Any, NamedTuple

from ..fields.scalars import Address, Field, Record
from .declaration import Declaration
from .kind import Kind

KindClass = type[Kind[Any]]


class Reference(NamedTuple):
    option: str
    kinds: tuple[KindClass, ...]
    address: Address

    def candidates(self) -> Iterator[tuple[KindClass, Record]]:
        """Each kind that it may name, with the values that would find the object."""
        for kind in self.kinds:
            if self.option == kind.alternate_key:
                yield kind, {self.option: self.address[-1]}
            elif key := kind.at(self.address):
                yield kind, key

    def containers(self) -> Iterator[tuple[KindClass, Record]]:
        """The candidates, and those of every shorter address."""
        for length in range(len(self.address), 0, -1):
            yield from self._replace(address=self.address[:length]).candidates()

    def names(self) -> list[tuple[Any, ...]]:
        """As names_of() gives them, for the object and for all that holds it."""
        return [name for candidate in self.containers() for name in names_of(*candidate)]

    def __str__(self) -> str:
        return f"{' or '.join(kind.name.replace('_', ' ') for kind in self.kinds)} '{'/'.join(self.address)}'"


def names_of(kind: type[Declaration], values: Record) -> list[tuple[Any, ...]]:
    """Hashable forms of each way in which the values name an object."""
    names: list[tuple[Any, ...]] = [] if (identity := kind.identity(values)) is None else [(kind, identity)]
    if kind.alternate_key and values.get(kind.alternate_key):
        names.append((kind, kind.alternate_key, kind.fields[kind.alternate_key].key(values[kind.alternate_key])))
    return names


def references(kind: type[Declaration], values: Record, only: Collection[str] | None = None) -> list[Reference]:
    found = []

    def collect(reference: Reference) -> Address:
        found.append(reference)
        return reference.address

    visit(kind, dict(values), collect, only)
    return found


class Renames:
    """Planned renames and moves. Records are read before them, and compared as they will be after them."""

    def __init__(self) -> None:
        self.new_addresses: dict[tuple[Any, ...], Address] = {}
        self.kinds: set[KindClass] = set()

    def note(self, kind: KindClass, current: Record, wanted: Record) -> bool:
        if not kind.alternate_key and all(wanted.get(name) == current.get(name) for name in kind.key):
            return False
        after = current | {name: wanted[name] for name in kind.key if name in wanted}
        other = "" if kind.attached else kind.alternate_key or ""
        if current.get(other) and wanted.get(other) and not kind.fields[other].same(current[other], wanted[other]):
            self.new_addresses[names_of(kind, current)[-1]] = (wanted[other],)
            self.kinds.add(kind)
        if kind.attached or kind.identity(after) == kind.identity(current):
            return False
        self.new_addresses[kind, kind.identity(current)] = kind.address(after)
        self.kinds.add(kind)
        return True

    def affect(self, kind: KindClass) -> bool:
        return any(target in self.kinds for field in kind.fields.values() for target in kind.targets(field))

    def follow(self, kind: KindClass, records: Collection[Record]) -> None:
        """A record that thereby gets another name keeps its present one as `_former_label`."""
        if self.affect(kind):
            for record in records:
                label = kind.label(record)
                visit(kind, record, self.renamed, None)
                if kind.label(record) != label:
                    record.setdefault("_former_label", label)
                if kept := record.get("_kept"):
                    followed = record | kept
                    visit(kind, followed, self.renamed, kept)
                    record["_kept"] = {name: followed[name] for name in kept}

    def renamed(self, reference: Reference) -> Address:
        address, length = reference.address, 0
        while length < len(address):
            length += 1
            inner = address[length:]
            for kind, values in reference._replace(address=address[:length]).candidates():
                for name in names_of(kind, values):
                    if new := self.new_addresses.get(name):
                        address, length = new + inner, len(new)  # A move can change the depth.
        return address


def visit(kind: type[Declaration], values: Record, visitor: Callable[[Reference], Address], only: Any) -> None:
    """Passes each reference in the values through the visitor, and keeps the address that it gives."""

    def visit_field(name: str, field: Field, names: Address) -> Address:
        scope = tuple(part for outer in field.within for part in kind.fields[outer].segments(values.get(outer)))
        return visitor(Reference(name, tuple(kind.targets(field)), scope + names))[len(scope) :]

    for name, field in kind.fields.items():
        if name in values and field.targets() and (only is None or name in only):
            values[name] = field.visit(values[name], partial(visit_field, name))
