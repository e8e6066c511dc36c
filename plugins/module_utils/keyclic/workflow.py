"""The states that reports and operations go through, and the way from one to another."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..errors import Blocked, Failure, Invalid, Refused, suggestion
from ..fields import Record, Text
from ..replies import not_understood, pick, rows
from . import hal, inferred
from .client import Keyclic


@dataclass(kw_only=True)
class Status(Text):
    """Case and underscores make no difference, so IN_PROGRESS is "In progress" too."""

    def key(self, value: Any) -> Any:
        return super().key(value).casefold().replace("_", " ")


class Step(NamedTuple):
    name: str
    source: str  # Empty if it may be taken from any state.
    target: str


STATUS = Status(clearable=False)
V1_STEPS = {
    "report": [
        Step("accept", "NEW", "ACCEPTED"),
        Step("refuse", "NEW", "REFUSED"),
        Step("refuse", "ACCEPTED", "REFUSED"),
        Step("hold", "ACCEPTED", "ON_HOLD"),
        Step("progress", "ACCEPTED", "IN_PROGRESS"),
        Step("progress", "ON_HOLD", "IN_PROGRESS"),
        Step("close", "IN_PROGRESS", "CLOSED"),
    ],
    "operation": [
        Step("assign", "NEW", "ASSIGNED"),
        Step("progress", "ASSIGNED", "IN_PROGRESS"),
        Step("resolve", "IN_PROGRESS", "RESOLVED"),
    ],
}


class Workflow:
    """Fixed on v1. Today each organization has its own."""

    def __init__(self, client: Keyclic, kind: str) -> None:
        self.client, self.kind = client, kind

    def status(self, row: Record) -> str:
        if not self.client.v1:
            return pick(pick(hal.embedded(row, "workflow"), "state"), "name", str)
        state = pick(row, "state", (str, list))
        if isinstance(state, list) and len(state) != 1:
            raise not_understood("one 'state'", row)
        return state if isinstance(state, str) else state[0]

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "status" not in entry or STATUS.same(entry["status"], (current or {}).get("status")):
            return entry
        return entry | {"status": self.known(entry["status"])}

    def known(self, wanted: str) -> str:
        """The name of the state that has this name or reference."""
        if self.client.v1:
            states = [{"name": name} for step in V1_STEPS[self.kind] for name in step[1:]]
        else:
            states = rows(pick(self._configured(), "states"))
        for key in ("name", "reference"):
            if len(names := {pick(state, "name") for state in states if STATUS.same(state.get(key), wanted)}) == 1:
                return names.pop()
        choices = list(dict.fromkeys(state["name"] for state in states))
        raise Invalid(f"status must be one of {', '.join(choices)}, not '{wanted}'.{suggestion(wanted, choices)}")

    def start(self) -> str:
        return "NEW" if self.client.v1 else pick(pick(self._configured(), "start"), "name", str)

    def after(self, name: str, source: str) -> str:
        """Where the step of that name leads, or else the same state."""
        return next((step.target for step in self._steps() if (step.name, step.source) == (name, source)), source)

    def route(self, source: str, target: str) -> list[Step]:
        """The fewest steps."""
        steps, routes, reached = self._steps(), {source: list[Step]()}, [source]
        for state in reached:  # It grows, nearest first.
            if STATUS.same(state, target):
                return routes[state]
            for step in steps:
                if step.source in ("", state) and step.target not in routes:
                    routes[step.target] = [*routes[state], step]
                    reached.append(step.target)
        raise Blocked(f"its workflow has no way from {source} to {target}")

    def move(self, path: str, row: Record, target: str) -> None:
        for step in self.route(self.status(row), target):
            if self.client.v1:
                row = self.client.write("PATCH", f"{path}/state", {"transition": step.name})
            else:
                row = self._take(path, self._offered(row, step))

    def _offered(self, row: Record, step: Step) -> Record:
        for offer in rows(pick(pick(row, "_embedded"), "workflow").get("transitions") or []):
            if pick(pick(offer, "to"), "name") == step.target:
                return offer
        raise Failure(f"the service does not offer the API account the step from {self.status(row)} to {step.target}")

    def _take(self, path: str, transition: Record) -> Record:
        refusals = []
        for key in inferred.TRANSITION_KEYS:
            try:
                return self.client.write("POST", f"{path}/workflow", {"transition": pick(transition, key, str)})
            except Refused as error:
                if error.status != 400:
                    raise
                refusals.append(str(error))
        raise Failure("; by name, ".join(dict.fromkeys(refusals)))

    def _configured(self) -> Record:
        return pick(self.client.configuration(f"{self.kind}Type"), "workflow")

    def _steps(self) -> list[Step]:
        if self.client.v1:
            return V1_STEPS[self.kind]
        return [
            Step(each.get("name", ""), (each.get("from") or {}).get("name", ""), pick(pick(each, "to"), "name", str))
            for each in rows(pick(self._configured(), "transitions"))
        ]
