"""Which options each column fills."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...errors import Invalid, suggestion
from ...fields.compounds import Dictionary, List, Struct
from ...fields.scalars import Field
from .options import TableOptions
from .words import folded

_NOT_A_LETTER = re.compile(r"[\s_\ufeff\u200b\u2010-\u2015*:-]+")
_RELEASED_BREAK = re.compile(r"[\s_\ufeff-]+")


class Target(NamedTuple):
    path: tuple[str, ...]  # An option, and the keys inside it.
    field: Field

    def __str__(self) -> str:
        return ".".join(self.path)

    def overlaps(self, other: Target) -> bool:
        return all(one.casefold() == two.casefold() for one, two in zip(self.path, other.path, strict=False))


def spelling(name: str) -> str:
    """Equal for FirstName, first_name and "First name"."""
    return _NOT_A_LETTER.sub("", folded(name))


class Headers:
    def __init__(self, options: Mapping[str, Field], table: TableOptions) -> None:
        self.options = options
        self.table = table
        self._names = {spelling(name): name for name in options}
        self._mapped = {
            spelling(header): [self.named(name, "columns") for name in names] for header, names in table.columns.items()
        }
        self._mapped_targets = [target for targets in self._mapped.values() for target in targets]
        self._filters = set(map(spelling, table.skip_rows))
        self._initials = {word[:2] for word in (*self._names, *self._mapped, *self._filters)}

    def may_be_known(self, header: str) -> bool:
        """A quick test, for the first cell of every row."""
        start = header[:2]
        return not (start.isascii() and start.isalnum()) or start.lower() in self._initials

    def target(self, name: str) -> Target | None:
        """What an option's name spells, with a dot before a key inside it."""
        outer, dot, inner = name.partition(".")
        option = self._names.get(spelling(outer))
        if option is None:
            return None
        whole = Target((option,), self.options[option])
        return _inside(whole, inner.strip()) if dot else whole

    def named(self, name: str, under: str) -> Target:
        if target := self.target(name):
            return target
        hint = suggestion(name.partition(".")[0], self.options) or f" The options are: {self.option_names()}."
        raise Invalid(f"{self.table.file}: {under} names '{name}', which is not an option.{hint}")

    def targets(self, header: str) -> list[Target] | None:
        """None if the header is unknown. An option that `columns` fills is not also filled by its own name."""
        if self.is_mapped(header):
            return self._mapped[spelling(header)]
        target = self.target(header)
        if target and not any(map(target.overlaps, self._mapped_targets)):
            return [target]
        return [] if spelling(header) in self._filters else None

    def is_mapped(self, header: str) -> bool:
        return bool(self._mapped) and spelling(header) in self._mapped

    def count_known(self, cells: Sequence[str]) -> int:
        return sum(self.targets(cell) is not None for cell in cells if cell)

    def is_plain(self, header: str) -> bool:
        """Whether release 1.0.0 knows this spelling too."""
        words = _RELEASED_BREAK.sub(" ", header.partition(".")[0]).strip().casefold()
        return words.replace(" ", "_") in self.options

    def option_names(self) -> str:
        return ", ".join(sorted(self.options))


def _inside(outer: Target, key: str) -> Target | None:
    holder = outer.field.item if isinstance(outer.field, List) else outer.field
    if not key:
        return None
    if isinstance(holder, Struct):
        name = next((name for name in holder.fields if spelling(name) == spelling(key)), None)
        return Target((*outer.path, name), holder.fields[name]) if name else None
    if not isinstance(holder, Dictionary):
        return Target((*outer.path, key), holder) if holder.__class__ is Field else None
    if isinstance(holder.value, Dictionary) and "." in key:
        name, _dot, inner = key.partition(".")
        return _inside(Target((*outer.path, name.strip()), holder.value), inner.strip())
    return Target((*outer.path, key), holder.value)
