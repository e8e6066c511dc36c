"""A plan as plain data: all that a run would do and lose. Guards, reports and saved plans read this one form."""

from __future__ import annotations

from collections import Counter
from dataclasses import MISSING, dataclass, field, fields, is_dataclass
from functools import cache
from typing import Any

from ..fields.scalars import Record
from .change import Action, Status
from .effects import Effect
from .settings import Settings


@dataclass(slots=True)
class Lost:
    """An object that goes with another, or with an item of a list."""

    kind: str
    name: str
    id: str = ""
    objects: int = 1  # How many it stands for.
    declared_at: str = ""  # The place of an entry that wants it present.
    ignored_by: str = ""  # A pattern.
    protected_by: str = ""
    incidental: bool = False  # The deletion needs no `force` for it.


@dataclass(slots=True)
class Twin:
    """An undeclared object that an entry may have meant."""

    name: str
    likeness: str  # Such as "the same description".
    deleted: bool = False  # By this plan.


@dataclass(slots=True)
class PlannedChange:
    kind: str
    name: str
    action: Action
    fields: Record  # Each field's `before` and `after`, with secrets hidden.
    status: Status = "planned"
    problem: str = ""  # Why it cannot be made, or was not.

    id: str = ""
    key: Record = field(default_factory=dict)  # Once the change is made.
    where: str = ""  # The entry's place in the configuration.
    pruned: bool = False
    attached: bool = False  # It is part of its owner, so "delete" only empties it.
    needs: list[int] = field(default_factory=list)  # The positions of the changes that must succeed first.

    contents: list[Lost] = field(default_factory=list)
    effects: list[Effect] = field(default_factory=list)
    twin: Twin | None = None

    force: bool | None = None  # None if the kind has no such option.
    built_in: str = ""  # Why the object may never be deleted.
    protected_by: str = ""  # A pattern.
    needed_by: list[str] = field(default_factory=list)  # Declared entries that refer to what it deletes.
    lacking: list[str] = field(default_factory=list)  # Options without which it cannot be created.
    unchangeable: list[str] = field(default_factory=list)  # Fields that the API cannot set so.
    unset_variables: list[str] = field(default_factory=list)  # They hold secrets that it writes, and are not set here.

    as_read: Record = field(default_factory=dict)  # What undo restores, where a `before` follows from other changes.

    # For undo. Only the record of an apply has these.
    entry: Record = field(default_factory=dict)  # What would declare the deleted object again.
    result: Record = field(default_factory=dict)  # The created object, as it was read back.
    consequences: list[PlannedChange] = field(default_factory=list)  # What a deletion does to other objects.

    @property
    def destroys(self) -> bool:
        return self.action == "delete" and not self.attached

    def about(self, text: str) -> str:
        return f"{self.where}{': ' if self.where else ''}{described(self.kind, self.name)}: {text}"

    def report(self) -> Record:
        """As a task returns it."""
        report: Record = {name: getattr(self, name) for name in ("kind", "name", "action", "fields", "status")}
        extras = {"problem": self.problem, "contents": self.contents, "effects": self.effects, "twin": self.twin}
        return report | {name: plain(value) for name, value in extras.items() if value}


@dataclass(slots=True)
class Noted:
    """An object, or an entry, that the plan does not change."""

    kind: str
    name: str
    reason: str = ""
    id: str = ""
    fields: Record = field(default_factory=dict)  # Those that decide who can do what.


@dataclass
class Plan:
    service: str
    url: str
    organization: str = ""
    settings: Settings | None = None  # A task for one object has none.
    changes: list[PlannedChange] = field(default_factory=list)
    unchanged: int = 0
    held: dict[str, int] = field(default_factory=dict)  # The size of each kind that has many changes.

    unmanaged: list[Noted] = field(default_factory=list)  # Objects that no entry mentions.
    left_out: list[Noted] = field(default_factory=list)  # Odd objects, which no entry could name.
    uncompared: list[Noted] = field(default_factory=list)  # Entries that could not be compared.
    compared: list[str] = field(default_factory=list)  # Kinds, in the plural.
    not_compared: dict[str, str] = field(default_factory=dict)  # The other kinds, and why.
    not_covered: dict[str, str] = field(default_factory=dict)  # Compared kinds whose listing was refused, and how.

    unused_patterns: list[str] = field(default_factory=list)
    outdated_patterns: dict[str, str] = field(default_factory=dict)  # Each with the new name of what it matches.

    def counts(self) -> dict[str, int]:
        actions = Counter(change.action for change in self.changes)
        changing = {"create": actions["create"], "update": actions["update"], "delete": actions["delete"]}
        return changing | {"unchanged": self.unchanged}

    def to_json(self) -> Record:
        return plain(self)

    @classmethod
    def from_json(cls, data: Record) -> Plan:
        plan = _built(cls, data)
        plan.settings = _built(Settings, data["settings"]) if "settings" in data else None
        plan.changes = [_change_from_json(change) for change in data.get("changes", ())]
        for name in ("unmanaged", "left_out", "uncompared"):
            setattr(plan, name, [_built(Noted, noted) for noted in data.get(name, ())])
        return plan


def described(kind: str, name: str) -> str:
    return f"{kind.replace('_', ' ')} '{name}'"


def plain(value: Any) -> Any:
    """As JSON holds it. What has its default value is left out, apart from a status."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if not is_dataclass(value):
        return value
    cls: Any = type(value)
    defaults = _defaults(cls)
    parts = {name: getattr(value, name) for name in defaults}
    return {name: plain(part) for name, part in parts.items() if part != defaults[name] or name == "status"}


@cache
def _defaults(cls: Any) -> dict[str, Any]:
    return {
        each.name: each.default if each.default_factory is MISSING else each.default_factory() for each in fields(cls)
    }


def _built(cls: Any, data: Record) -> Any:
    """Keys that a later release added are passed over."""
    return cls(**{name: value for name, value in data.items() if name in _defaults(cls)})


def _change_from_json(data: Record) -> PlannedChange:
    change = _built(PlannedChange, data)
    change.contents = [_built(Lost, lost) for lost in data.get("contents", ())]
    change.effects = [_built(Effect, effect) for effect in data.get("effects", ())]
    change.consequences = [_change_from_json(each) for each in data.get("consequences", ())]
    change.twin = _built(Twin, data["twin"]) if "twin" in data else None
    return change
