"""The states that reports and operations go through, and the way from one to another."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core.errors import Blocked, Failure, Invalid, Refused, suggestion
from ..core.fields.scalars import Record, Text
from ..core.http.replies import not_understood, pick, rows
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
        # The object shows its own state and the next ones, so a single step needs no configuration.
        row = current["_row"] if current and not self.client.v1 else None
        near = [hal.embedded(row, "workflow")["state"], *(pick(offer, "to") for offer in _offers(row))] if row else []
        return entry | {"status": _name_among(near, entry["status"]) or self.known(entry["status"])}

    def known(self, wanted: str) -> str:
        """The name of the state that has this name or reference."""
        states = self._states()
        if name := _name_among(states, wanted):
            return name
        choices = list(dict.fromkeys(state["name"] for state in states))
        raise Invalid(f"status must be one of {', '.join(choices)}, not '{wanted}'.{suggestion(wanted, choices)}")

    def is_open(self, status: str) -> bool:
        """Whether the state is known not to be a final one."""
        return bool(_name_among([state for state in self._states() if state.get("end") is False], status))

    def start(self) -> str:
        return "NEW" if self.client.v1 else pick(pick(self._configured(), "start"), "name", str)

    def after(self, name: str, source: str) -> str:
        """Where the step of that name leads, or else the same state."""
        return next((step.target for step in self._steps() if (step.name, step.source) == (name, source)), source)

    def route(self, source: str, target: str, row: Record | None = None) -> list[Step]:
        """The fewest steps. `row` is the object, if it is in the source state."""
        if STATUS.same(source, target):
            return []
        if offer := _offer(row or {}, target):
            return [Step(offer.get("name", ""), source, target)]
        steps, routes, nearest_first = self._steps(), {source: list[Step]()}, [source]
        while nearest_first:
            state = nearest_first.pop(0)
            if STATUS.same(state, target):
                return routes[state]
            for step in steps:
                if step.source in ("", state) and step.target not in routes:
                    routes[step.target] = [*routes[state], step]
                    nearest_first.append(step.target)
        raise Blocked(f"its workflow has no way from {source} to {target}")

    def move(self, path: str, row: Record, target: str) -> None:
        for step in self.route(self.status(row), target, row):
            if self.client.v1:
                row = self.client.write("PATCH", f"{path}/state", {"transition": step.name})
            elif offer := _offer(row, step.target):
                row = self._take(path, offer)
            else:
                raise Failure(f"the API account is not offered the step from {self.status(row)} to {step.target}")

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

    def _states(self) -> list[Record]:
        if not self.client.v1:
            return rows(pick(self._configured(), "states"))
        sources = {step.source for step in self._steps()}
        return [{"name": name, "end": name not in sources} for step in self._steps() for name in step[1:]]

    def _steps(self) -> list[Step]:
        if self.client.v1:
            return V1_STEPS[self.kind]
        return [
            Step(each.get("name", ""), (each.get("from") or {}).get("name", ""), pick(pick(each, "to"), "name", str))
            for each in rows(pick(self._configured(), "transitions"))
        ]


def _offers(row: Record) -> list[Record]:
    return rows((hal.embedded(row, "workflow") or {}).get("transitions") or [])


def _offer(row: Record, target: str) -> Record | None:
    return next((offer for offer in _offers(row) if pick(pick(offer, "to"), "name") == target), None)


def _name_among(states: list[Record], wanted: str) -> str:
    """Empty unless exactly one has this name or, failing that, this reference."""
    for key in ("name", "reference"):
        if len(names := {pick(state, "name") for state in states if STATUS.same(state.get(key), wanted)}) == 1:
            return names.pop()
    return ""
