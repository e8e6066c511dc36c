"""What reports and operations have in common: they are moved along by actions, which must not arrive twice."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from functools import cached_property, partial

from ..core.errors import Blocked
from ..core.fields.scalars import Record
from ..core.model.change import Change
from ..core.model.effects import Effect
from .base import KeyclicKind
from .workflow import STATUS, Step, Workflow


class WorkKind(KeyclicKind):
    exported = False
    surveyed = False

    @property
    def workflow(self) -> Workflow:
        return Workflow(self.client, self.name)

    @cached_property
    def _last_actions(self) -> dict[str, tuple[str, str]]:
        """By the object's id: the field in which its last action shows, and the value."""
        return {}

    @abstractmethod
    def steps(self, change: Change) -> list[Step]:
        """Those that the change takes through the workflow. Raises Blocked."""

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        if change.entry.present:
            yield from self.workflow.effects(self._possible_steps(change))

    def expect(self, target: Record, field: str, value: str) -> None:
        """To be called before each action."""
        self._last_actions[target["id"]] = (field, value)

    def move(self, row: Record, status: str) -> None:
        self.workflow.move(self.path(row), row, status, partial(self.expect, row, "status"))

    def repeatable(self, change: Change) -> bool:
        """The rest of a change may follow only when the action that got no answer is seen to have arrived."""
        if change.current.get("id") not in self._last_actions:
            return super().repeatable(change)
        field, value = self._last_actions[change.current["id"]]
        shown = change.current.get(field)
        return any(STATUS.same(value, each) for each in (shown if isinstance(shown, list) else [shown]))

    def _possible_steps(self, change: Change) -> list[Step]:
        try:
            return self.steps(change)
        except Blocked:  # check() has said so.
            return []
