"""Kinds of field that hold other fields."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..errors import Invalid, suggestion
from .scalars import AS_IS, Field, Path, Record, Secret, Text, UnsetSecret, Visitor


def parse_options(options: Mapping[str, Field], given: Mapping[str, Any]) -> tuple[Record, list[str]]:
    """The values that were given or have a default, and everything that is wrong with them. Null is "not given"."""
    values: Record = {}
    problems, unsettled = [], []
    if not given.keys() <= options.keys():
        problems = [f"'{name}' is not an option.{suggestion(name, options)}" for name in given if name not in options]
    for name, option in options.items():
        try:
            if (value := given.get(name)) is not None:
                values[name] = _read(option, value) if isinstance(value, dict) else option.parse(value)
            elif option.default is not None:
                values[name] = option.default
            elif option.required:
                raise Invalid("is required")
        except Invalid as error:
            problems.append(f"{name} {error}")
        if option.settles and name in values:
            unsettled.append(name)
    for name in unsettled:
        try:
            values[name] = options[name].settle(values[name], values)
        except Invalid as error:
            problems.append(f"{name} {error}")
    return values, problems


def _read(option: Field, value: Record) -> Any:
    if AS_IS not in value or len(value) > 1 or not option.takes_as_is():
        return option.parse(value)
    held = value[AS_IS]
    names = held if isinstance(held, list) and isinstance(option, Path) else [held]
    if not names or not all(name and isinstance(name, str) for name in names):
        raise Invalid(f"must give text under {AS_IS}")
    return held


def specs(options: Mapping[str, Field]) -> Record:
    return {name: option.spec() for name, option in options.items()}


@dataclass(kw_only=True)
class Dictionary(Field):
    """Keys of the user's choosing. Those left out stay as they are. With `refers`, each key names an object."""

    type = "dict"

    value: Field = field(default_factory=Field)

    def part(self, name: str) -> Field:
        return self.value

    def parse(self, value: Any) -> Any:
        if isinstance(value, dict) and (values := self._sound_text(value)):
            return values
        given = {str(name): item for name, item in _mapping(value).items()}
        return _parsed({name: self.part(name) for name in given}, given)

    def _sound_text(self, given: Record) -> Record | None:
        """The quick way, for a table's rows. None unless all is text, and nothing is wrong with it."""
        values = {}
        for name, item in given.items():
            part = self.part(name)
            if not isinstance(name, str) or not isinstance(item, str) or part.settles:
                return None
            try:
                values[str(name)] = part.parse(item)
            except Invalid:
                return None
        return values

    def declarable(self, value: Any) -> Any:
        given = {name: item for name, item in _mapping(value).items() if item is not None}
        return {name: self.part(name).declarable(given[name]) for name in self.in_order(given)}

    def in_order(self, value: Mapping[str, Any]) -> list[str]:
        return sorted(value)

    def key(self, value: Any) -> Any:
        parts = {name: self.part(name).key(item) for name, item in (value or {}).items()}
        return {name: key for name, key in parts.items() if key not in (None, "", [], {}, ())}

    def merged(self, current: Any, wanted: Any, options: Record) -> Any:
        current = current or {}
        return current | {name: self.part(name).merged(current.get(name), wanted[name], options) for name in wanted}

    def shown(self, before: Any, after: Any) -> tuple[Any, Any]:
        if not before or not after:
            return before, after
        names = [name for name in after if not self.part(name).same(before.get(name), after[name])]
        return {name: before.get(name) for name in names}, {name: after[name] for name in names}

    def visit(self, value: Any, visitor: Visitor) -> Any:
        if not value or not self.targets():
            return value
        return {Field.visit(self, name, visitor): self.part(name).visit(item, visitor) for name, item in value.items()}


@dataclass(kw_only=True)
class Struct(Dictionary):
    """Known keys, each with its own kind."""

    fields: Mapping[str, Field]
    one_of: tuple[str, ...] = ()  # Exactly one of these is given. In a Set, it tells the items apart.

    def part(self, name: str) -> Field:
        return self.fields[name]

    def in_order(self, value: Mapping[str, Any]) -> list[str]:
        return [name for name in self.fields if name in value]

    def spec(self) -> Record:
        return super().spec() | {"options": specs(self.fields)}

    def parse(self, value: Any) -> Any:
        given = _mapping(value)
        # A table's headers come in any case, and only here is it known that the part after the dot is an option.
        spelt = {re.sub("[ -]", "_", str(name).lower()): item for name, item in given.items()}
        values = _parsed(self.fields, spelt if len(spelt) == len(given) else given)
        if self.one_of and sum(name in values for name in self.one_of) != 1:
            raise Invalid(f"needs exactly one of {', '.join(self.one_of)}")
        return values

    def targets(self) -> tuple[Any, ...]:
        return tuple(target for part in self.fields.values() for target in part.targets())


@dataclass(kw_only=True)
class SecretDictionary(Secret):
    """Secrets under keys of the user's choosing. Those left out stay as they are."""

    type = "dict"

    def parse(self, value: Any) -> Any:
        if isinstance(value, UnsetSecret):
            return value
        if any(item is None and ":" in str(name) for name, item in _mapping(value).items()):
            raise Invalid("has a key without a value: each colon needs a space after it")
        parts = {str(name): Secret().parse(item) for name, item in _mapping(value).items() if item is not None}
        # While one is unset, the whole can be neither compared nor written.
        return next((part for part in parts.values() if isinstance(part, UnsetSecret)), parts)

    def key(self, value: Any) -> Any:
        return value if isinstance(value, UnsetSecret) else {name: text for name, text in (value or {}).items() if text}

    def merged(self, current: Any, wanted: Any, options: Record) -> Any:
        return wanted if isinstance(wanted, UnsetSecret) else (current or {}) | wanted

    def texts(self, value: Any) -> set[str]:
        parts = value.values() if isinstance(value, Mapping) else [value]
        return {str(part) for part in parts if part}


@dataclass(kw_only=True)
class List(Field):
    """Order matters. Text, such as a cell of a table, is split at commas."""

    type = "list"

    item: Field = field(default_factory=Text)

    def spec(self) -> Record:
        inner = self.item.spec()
        kept = {name: inner[name] for name in ("options", "choices") if name in inner}
        return super().spec() | {"elements": inner["type"]} | kept

    def parse(self, value: Any) -> Any:
        if not isinstance(value, list):
            value = [part for part in value.split(",") if part.strip()] if isinstance(value, str) else [value]
        if None in value or "" in value:
            raise Invalid("must not hold an empty item")
        items = {f"item {number}": item for number, item in enumerate(value, 1)}
        return list(_parsed(dict.fromkeys(items, self.item), items).values())

    def declarable(self, value: Any) -> Any:
        return [self.item.declarable(item) for item in value]

    def key(self, value: Any) -> Any:
        return [self.item.key(item) for item in value or ()]

    def visit(self, value: Any, visitor: Visitor) -> Any:
        return [self.item.visit(item, visitor) for item in value] if value and self.targets() else value

    def targets(self) -> tuple[Any, ...]:
        return self.item.targets()


@dataclass(kw_only=True)
class Set(List):
    """Order makes no difference."""

    # Names the setting that lets undeclared items be removed. Without one, the declared items are always all.
    exclusive: str | None = None
    deletes: bool = False  # Removing an item destroys it, so it counts towards `max_deletions`.

    def identity(self, item: Any) -> str:
        if isinstance(self.item, Struct) and self.item.one_of:
            return repr([(name, self.item.part(name).key(item[name])) for name in self.item.one_of if name in item])
        return repr(self.item.key(item))

    def holder(self, item: Any) -> str:
        """Whom or what the item names, for a message."""
        if not isinstance(self.item, Struct):
            return str(item)
        name = next(name for name in self.item.one_of or self.item.fields if name in item)
        return name if item[name] is True else str(item[name])

    def declarable(self, value: Any) -> Any:
        return super().declarable(self.ordered(value))

    def indexed(self, value: Any) -> Record:
        return {self.identity(item): item for item in value or ()}

    def ordered(self, value: Any) -> list[Any]:
        return [item for _identity, item in sorted(self.indexed(value).items())]

    def parse(self, value: Any) -> Any:
        items: Record = {}
        for item in super().parse(value):
            if not self.item.same(items.setdefault(self.identity(item), item), item):
                raise Invalid(f"holds both {items[self.identity(item)]} and {item}")
        return list(items.values())

    def key(self, value: Any) -> Any:
        return {identity: self.item.key(item) for identity, item in self.indexed(value).items()}

    def merged(self, current: Any, wanted: Any, options: Record) -> Any:
        held = self.indexed(current)
        declared = {key: self.item.merged(held.get(key), item, options) for key, item in self.indexed(wanted).items()}
        return list((held | declared if self.exclusive and not options.get(self.exclusive) else declared).values())

    def shown(self, before: Any, after: Any) -> tuple[Any, Any]:
        return before and self.ordered(before), after and self.ordered(after)

    def without(self, value: Any, unwanted: Any) -> list[Any]:
        """An unwanted item removes one that agrees with every part that it gives."""
        listed = self.indexed(unwanted)
        return [
            item
            for key, item in self.indexed(value).items()
            if key not in listed or not self.item.same(self.item.merged(item, listed[key], {}), item)
        ]


def _mapping(value: Any) -> Mapping[str, Any]:
    if not isinstance(value, (dict, Mapping)):  # A dict is told much sooner.
        raise Invalid("must be a dictionary")
    return value


def _parsed(options: Mapping[str, Field], given: Mapping[str, Any]) -> Record:
    values, problems = parse_options(options, given)
    if problems:
        raise Invalid("; ".join(problems))
    return values
