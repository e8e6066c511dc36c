"""The part of a kind that needs no service: its fields, and how its objects are named."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

from ..fields.scalars import SELF, Address, Field, Path, Record, Secret, Text


class Declaration:
    name: ClassVar[str]
    plural: ClassVar[str]
    fields: ClassVar[Mapping[str, Field]]
    key: ClassVar[tuple[str, ...]]  # The fields that name an object, outermost first.
    alternate_key: ClassVar[str | None] = None  # A field that finds it first, even after a rename or a move.
    distinguished_by: ClassVar[tuple[str, ...]] = ()  # Fields of the listing that tell namesakes apart.
    settings: ClassVar[Mapping[str, Field]] = {}  # Options that steer the work, such as `force`.
    states: ClassVar[tuple[str, ...]] = ("present", "absent")
    renamable: ClassVar[bool] = True  # `previous_name` is the former last part of the key.
    movable: ClassVar[bool] = False  # The key ends in a Path, whose whole former value is `previous_path`.
    makes_parents: ClassVar[bool] = False  # The key ends in a Path, whose missing parts are created.
    attached: ClassVar[bool] = False  # It comes with its owner, as permissions do: it is only ever updated.
    access_list: ClassVar[bool] = False  # It is attached, and says who may use its owner. `other_access` covers it.
    people: ClassVar[bool] = False  # Each object is a person, so deleting one counts as a removal too.
    exported: ClassVar[bool] = True  # Otherwise only when asked for.
    surveyed: ClassVar[bool] = True  # An audit lists its undeclared objects. Not for kinds as numerous as tickets.
    copies_records: ClassVar[bool] = True  # False saves memory, for a kind whose hooks never change a record.
    batch_size: ClassVar[int] = 1

    @classmethod
    def validate(cls, entry: Record) -> Record:
        """Rules between options that need no request. Raises Invalid."""
        return entry

    @classmethod
    def options(cls) -> dict[str, Field]:
        options = {name: field for name, field in cls.fields.items() if not field.derived}
        for name in cls.key:
            if options[name].assumed is None and not cls.alternate_key:
                options[name] = replace(options[name], required=True)
        if cls.renamable:
            options["previous_name"] = Text(clearable=False)
        if cls.movable:
            options["previous_path"] = replace(cls.fields[cls.key[-1]], refers=(), within=())
        return {**options, **cls.settings, "state": Text(choices=cls.states, default="present")}

    @classmethod
    def readable(cls) -> list[str]:
        return [name for name, field in cls.fields.items() if not isinstance(field, Secret)]

    @classmethod
    def public(cls, record: Record) -> Record:
        """The record as a module returns it."""
        shown = {name: value for name, value in record.items() if not name.startswith("_") and name not in cls.fields}
        return shown | {
            name: cls.fields[name].shown(None, record[name])[1] for name in cls.readable() if name in record
        }

    @classmethod
    def key_of(cls, values: Record) -> Record:
        return {name: values.get(name, cls.fields[name].assumed) for name in cls.key}

    @classmethod
    def identity(cls, values: Record) -> tuple[Any, ...] | None:
        """Equal for two spellings of one key. None if a part is missing."""
        parts = []
        for name in cls.key:
            field = cls.fields[name]
            if (value := values.get(name, field.assumed)) is None:
                return None
            parts.append(field.key(value))
        return tuple(parts)

    @classmethod
    def address(cls, values: Record) -> Address:
        return tuple(part for name, value in cls.key_of(values).items() for part in cls.fields[name].segments(value))

    @classmethod
    def at(cls, address: Address) -> Record | None:
        """The key that an address spells, if it has the right length. A Path takes what the other fields leave."""
        values, rest = {}, list(address)
        for position, name in enumerate(cls.key, 1):
            is_path = isinstance(cls.fields[name], Path)
            length = len(rest) - (len(cls.key) - position) if is_path else 1
            if not 0 <= length <= len(rest):
                return None
            values[name], rest = Path.of(rest[:length]) if is_path else rest[0], rest[length:]
        return None if rest else values

    @classmethod
    def former(cls, entry: Record) -> Record | None:
        """The key that `previous_name` or `previous_path` spells."""
        if "previous_name" not in entry and "previous_path" not in entry:
            return None
        if entry.get("state") != "present" or cls.identity(entry) is None:
            return None
        if "previous_path" in entry:
            return cls.key_of(entry) | {cls.key[-1]: entry["previous_path"]}
        return cls.at((*cls.address(entry)[:-1], entry["previous_name"]))

    @classmethod
    def renaming(cls, current: Record, wanted: Record) -> Record:
        """The options from which former() gives the current key. Empty if the name stays."""
        if cls.movable and cls.address(current)[:-1] != cls.address(wanted)[:-1]:
            return {"previous_path": cls.fields[cls.key[-1]].declarable(current[cls.key[-1]])}
        name = cls.address(current)[-1] if cls.renamable else ""
        return {"previous_name": name} if name and name != cls.address(wanted)[-1] else {}

    @classmethod
    def label(cls, values: Record) -> str:
        if "_label" in values:
            return str(values["_label"])
        if cls.identity(values) is None and cls.alternate_key:
            return str(values.get(cls.alternate_key))
        return "/".join(cls.address(values))

    @classmethod
    def describe(cls, values: Record) -> str:
        return f"{cls.name.replace('_', ' ')} '{cls.label(values)}'"

    @classmethod
    def targets(cls, field: Field) -> list[Any]:
        return [cls if target == SELF else target for target in field.targets()]

    @classmethod
    def distinction(cls, values: Record) -> dict[str, Any]:
        """What the values give of the fields that tell namesakes apart."""
        given = [name for name in cls.distinguished_by if values.get(name) is not None]
        return {name: cls.fields[name].key(values[name]) for name in given}
