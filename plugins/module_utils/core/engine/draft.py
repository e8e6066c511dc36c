"""A plan in the making, with what applying it needs besides: the client, the kinds and the records."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..client import Client
from ..errors import Incomparable, Invalid, Missing, Vanished
from ..fields.scalars import Record
from ..model.change import Change, write_only
from ..model.declaration import Declaration
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.patterns import Patterns
from ..model.plan import Noted, Plan, PlannedChange
from ..model.references import KindClass, Reference, Renames
from ..model.settings import Settings
from .lookup import Progress


@dataclass
class Scope:
    """What a task asks to have planned."""

    entries: Mapping[KindClass, Sequence[Entry]]  # In dependency order.
    kinds: Sequence[KindClass] = ()  # All of the service's.
    unselected: Mapping[KindClass, Sequence[Entry]] = field(default_factory=dict)  # Not planned, but not to be lost.
    settings: Settings | None = None
    survey: bool = False  # List the objects that no entry mentions.
    whole: bool = False  # Read every field, not just the declared ones.
    side_effects: bool = False  # Differences that may only follow from other objects are changes too.
    exact_names: bool = False  # They were read from the service, so an invisible character in one is meant.
    lenient: bool = False  # Only warn of what an earlier task may yet create.


class Draft:
    def __init__(self, client: Client, scope: Scope, progress: Progress) -> None:
        self.client, self.scope, self.progress = client, scope, progress
        self.settings = scope.settings or Settings()
        self.plan = Plan(client.name, client.transport.url, settings=scope.settings)
        self.ignore, self.protect = Patterns(self.settings.ignore), Patterns(self.settings.protect)
        self.declared = {kind.name: [entry.values for entry in entries] for kind, entries in scope.entries.items()}
        self.renames = Renames()
        self.steps: dict[Change, PlannedChange] = {}  # Each change, and how the plan holds it.
        self.set_aside: list[Change] = []  # Differences that the tenant keeps from being planned.
        self.unchanged: dict[Entry, tuple[KindClass, Record | None]] = {}
        self.wanted: dict[tuple[str, str], Entry] = {}  # The objects that entries want present, by kind and id.
        self.spared: set[tuple[str, str]] = set()  # Those that pruning passed over, likewise.
        self.prerequisites: dict[Change, list[Change]] = {}  # What must succeed before each change.
        self.mistakes: list[str] = []
        self.faulty: dict[Entry, Invalid] = {}  # The first mistake of each entry.
        self.dangling: list[tuple[Entry, Reference]] = []  # References to objects that do not exist.
        self.warnings: list[str] = []
        self.explained: set[tuple[Entry, str]] = set()  # Options whose missing references are reported already.
        self._kinds: dict[type[Declaration], Kind[Any]] = {}

    def kind(self, cls: Any) -> Kind[Any]:
        """The one instance of a kind's class that this task uses."""
        if cls not in self._kinds:
            self._kinds[cls] = cls(self.client, self.declared)
            self._kinds[cls].covers_all_access = self.settings.other_access == "inherited"
        return self._kinds[cls]

    def kind_of(self, change: Change) -> Kind[Any]:
        return self.kind(type(change.kind))

    def needs(self, kind: Kind[Any], entry: Entry) -> list[str]:
        """The fields to read for an entry."""
        usual = [name for name in kind.readable() if not kind.fields[name].lazy]
        if not entry.present and not kind.attached:
            # All of an object is lost with it, and its members with a list.
            return [name for name in usual if self.scope.whole or kind.fields[name].access]
        declared = [name for name, option in kind.fields.items() if name in entry.values and not write_only(option)]
        whole = self.scope.whole and not entry.implied
        return declared + usual if whole or not entry.present else declared

    def note(self, kind: type[Declaration], entry: Entry, error: Invalid) -> bool:
        """Files what is wrong with an entry, and says whether planning it can go on."""
        self.faulty.setdefault(entry, error)
        if isinstance(error, Vanished) and not self.client.read_only:
            self.warnings.append(entry.problem(kind, error))
            return False
        if isinstance(error, Incomparable):
            self._note_incomparable(kind, entry, error)
            return False
        if isinstance(error, Missing):
            self.explained.add((entry, error.option))
        passable = self.scope.lenient and isinstance(error, Missing)
        (self.warnings if passable else self.mistakes).append(entry.problem(kind, error))
        return passable

    def _note_incomparable(self, kind: type[Declaration], entry: Entry, error: Incomparable) -> None:
        label = kind.label(entry.values)
        if entry.pruned_id is None:
            self.plan.uncompared.append(Noted(kind.name, label, entry.problem(kind, error)))
            return
        self.plan.left_out.append(Noted(kind.name, label, str(error), entry.pruned_id))
        self.spared.add((kind.name, entry.pruned_id))
        if entry.pruned:
            self.warnings.append(entry.problem(kind, f"is spared: {error}"))
