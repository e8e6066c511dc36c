"""The difference between one entry and what the service holds."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, cast

from ..fields.compounds import Set
from ..fields.scalars import Record, Secret
from .declaration import Declaration
from .entry import Entry

Action = Literal["create", "update", "delete"]
Status = Literal["planned", "applied", "failed", "unverified", "not_applied"]


@dataclass(eq=False, slots=True)
class Change:
    kind: Declaration
    entry: Entry
    action: Action
    current: Record  # Empty if the object does not exist.
    wanted: Record  # The whole entry, settings included, as Kind.resolve() left it.
    values: Record  # What the service should hold, for just the fields that differ.
    status: Status = "planned"
    problem: str = ""  # Why it cannot be made, or was not. Kind.write() sets it for a refused row of a batch.
    result: Record | None = field(default=None, repr=False)  # As read back.

    @property
    def target(self) -> Record:
        """The whole object as it should become, for an API that replaces rather than merges."""
        return self.current | self.values

    @property
    def destroys(self) -> bool:
        """Pruning an attached object is shown as a deletion, but only empties it."""
        return self.action == "delete" and not self.kind.attached

    def added(self, name: str) -> list[Any]:
        """The items of a Set field that are new or altered."""
        items = cast(Set, self.kind.fields[name])
        held = items.key(self.current.get(name))
        wanted = items.indexed(self.values.get(name))
        return [item for key, item in wanted.items() if key not in held or held[key] != items.item.key(item)]

    def removed(self, name: str) -> list[Any]:
        items = cast(Set, self.kind.fields[name])
        wanted = items.indexed(self.target.get(name))
        return [item for key, item in items.indexed(self.current.get(name)).items() if key not in wanted]

    def lacking(self) -> list[str]:
        """What a creation needs and was not given."""
        if self.action != "create":
            return []
        needed = [name for name, field in self.kind.fields.items() if field.needed or name in self.kind.key]
        return [name for name in needed if name not in self.values]

    def unchangeable(self) -> list[str]:
        """The fields that differ and that the API cannot set so."""
        fixed = [name for name in self.values if self.current and self.kind.fields[name].fixed]
        unknown = [name for name in self.values if not self.kind.fields[name].can_be_set_to(self.values[name])]
        return list(dict.fromkeys(fixed + unknown))

    def differences(self) -> dict[str, tuple[Any, Any]]:
        """Each field's before and after, safe to show."""
        fields = self.kind.fields
        names = self.values or [name for name in self.kind.readable() if self.current.get(name) not in (None, "")]
        return {name: fields[name].shown(self.current.get(name), self.values.get(name)) for name in names}

    def as_read(self) -> Record:
        """What the service holds now, of the fields whose "before" is a forecast. Safe to show."""
        fields, held = self.kind.fields, self.current.get("_as_read", {})
        forecast = [name for name in held if not fields[name].same(held[name], self.current[name])]
        return {name: fields[name].shown(held[name], None)[0] for name in forecast}


def compare(kind: Declaration, entry: Entry, wanted: Record, current: Record | None) -> Change | None:
    if not entry.present and not (current and kind.attached):
        return Change(kind, entry, "delete", current, wanted, {}) if current else None
    if current is None:
        key = {name: value for name, value in kind.key_of(wanted).items() if value is not None}
        values = key | {name: wanted[name] for name in kind.fields if name in wanted}
        return Change(kind, entry, "update" if kind.attached else "create", {}, wanted, values)
    values = _differing(kind, wanted, current) if entry.present else _detached(kind, wanted, current)
    if not values:
        return None
    return Change(kind, entry, "delete" if kind.attached and entry.pruned else "update", current, wanted, values)


def write_only(option: Any) -> bool:
    return isinstance(option, Secret) and option.resent_by is not None


def _differing(kind: Declaration, wanted: Record, current: Record) -> Record:
    values = {}
    for name, option in kind.fields.items():
        if name not in wanted:
            continue
        if isinstance(option, Secret) and option.resent_by:
            if wanted.get(option.resent_by) == "always":
                values[name] = wanted[name]
            continue
        if wanted[name] == current.get(name):
            continue
        target = option.merged(current.get(name), wanted[name], wanted)
        if isinstance(option, Set) and (kept := current.get("_kept", {}).get(name)):
            target = list((option.indexed(kept) | option.indexed(target)).values())
        if not option.same(current.get(name), target):
            values[name] = target
    # Where case makes no difference, only previous_name can ask for another.
    former = kind.former(wanted)
    if former and kind.address(former)[-1] == kind.address(current)[-1] != kind.address(wanted)[-1]:
        values[kind.key[-1]] = wanted[kind.key[-1]]
    return values


def _detached(kind: Declaration, wanted: Record, current: Record) -> Record:
    """For an attached kind, `absent` takes the listed items away, and any further state takes them all."""
    values = {}
    for name, option in kind.fields.items():
        if isinstance(option, Set):
            left = option.without(current.get(name), wanted.get(name)) if wanted["state"] == "absent" else []
            if not option.same(current.get(name), left):
                values[name] = left
    return values
