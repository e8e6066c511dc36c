"""The states that reports and operations go through, and the way from one to another."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core.errors import Blocked, Failure, Invalid, Refused, suggestion
from ..core.fields.scalars import Record, Text
from ..core.http.replies import not_understood, pick, rows
from ..core.model.effects import Effect
from . import hal
from .client import Keyclic
from .inferred import fill


@dataclass(kw_only=True)
class Status(Text):
    """Case and underscores make no difference, so IN_PROGRESS is "In progress" too."""

    def key(self, value: Any) -> Any:
        return super().key(value).lower().replace("_", " ")


class Step(NamedTuple):
    name: str
    source: str  # Empty if it may be taken from any state.
    target: str
    needs_input: bool = False  # Such as a comment, which no option gives.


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
        """The fewest steps that pass through no refusal. `row` is the object, if it is in the source state."""
        if STATUS.same(source, target):
            return []
        offer = _offer(row or {}, target)
        if offer and not offer.get("required"):
            return [Step(offer.get("name", ""), source, target)]
        steps = self._steps()
        harmless = [step for step in steps if STATUS.same(step.target, target) or not self._refuses(step)]
        plain = [step for step in harmless if not step.needs_input]
        if found := _shortest(plain, source, target) or _shortest(harmless, source, target):
            return found
        if detour := _shortest(steps, source, target):
            refusal = next(step.target for step in detour if self._refuses(step))
            problem = f"the only way from {source} to {target} is through {refusal}, which may notify the requester"
            raise Blocked(f"{problem}: ask for that status first")
        raise Blocked(f"its workflow has no way from {source} to {target}")

    def effects(self, steps: list[Step]) -> list[Effect]:
        notes = []
        if len(steps) > 1:
            notes.append(f"goes through {', '.join(step.target for step in steps[:-1])} first")
        if self.kind == "report" and steps and self._refuses(steps[-1]):
            notes.append("notifies the requester of the refusal")
        return [Effect("note", note) for note in notes]

    def move(self, path: str, row: Record, target: str, before_step: Callable[[str], None]) -> None:
        for step in self.route(self.status(row), target, row):
            before_step(step.target)
            if self.client.v1:
                row = self.client.write("PATCH", f"{path}/state", {"transition": step.name})
            elif offer := _offer(row, step.target, step.name):
                row = self._take(path, offer)
            else:
                raise Failure(f"the API account is not offered the step from {self.status(row)} to {step.target}")

    def _refuses(self, step: Step) -> bool:
        """Workflows are each organization's own, and do not say which steps notify: only their names tell."""
        words = [word.strip().lower() for word in self.client.inferred["refusal_words"].split(",")]
        return any(word and word in f"{step.name} {step.target}".lower() for word in words)

    def _take(self, path: str, transition: Record) -> Record:
        refusals = []
        for template in dict.fromkeys([self.client.inferred["transition_reference"], "{name}"]):
            try:
                return self.client.write("POST", f"{path}/workflow", {"transition": fill(template, transition)})
            except Refused as error:
                if error.status != 400:
                    raise
                refusals.append(str(error))
        hint = " (if the server expects another form, set overrides.transition_reference)"
        raise Failure("; by name, ".join(dict.fromkeys(refusals)) + hint)

    def _configured(self) -> Record:
        return pick(self.client.configuration(f"{self.kind}Type"), "workflow")

    def _states(self) -> list[Record]:
        if not self.client.v1:
            return rows(pick(self._configured(), "states"))
        sources = {step.source for step in self._steps()}
        return [
            {"name": name, "end": name not in sources} for step in self._steps() for name in (step.source, step.target)
        ]

    def _steps(self) -> list[Step]:
        if self.client.v1:
            return V1_STEPS[self.kind]
        return [_step(transition) for transition in rows(pick(self._configured(), "transitions"))]


def _step(transition: Record) -> Step:
    source, target = (transition.get("from") or {}).get("name", ""), pick(pick(transition, "to"), "name", str)
    return Step(transition.get("name", ""), source, target, bool(transition.get("required")))


def _shortest(steps: list[Step], source: str, target: str) -> list[Step]:
    """Empty if there is no way."""
    routes: dict[str, list[Step]] = {source: []}
    nearest_first = [source]
    while nearest_first:
        state = nearest_first.pop(0)
        if STATUS.same(state, target):
            return routes[state]
        for step in steps:
            if step.source in ("", state) and step.target not in routes:
                routes[step.target] = [*routes[state], step]
                nearest_first.append(step.target)
    return []


def _offers(row: Record) -> list[Record]:
    return rows((hal.embedded(row, "workflow") or {}).get("transitions") or [])


def _offer(row: Record, target: str, name: str = "") -> Record | None:
    """Of several that lead there, the one of that name."""
    offers = [offer for offer in _offers(row) if pick(pick(offer, "to"), "name") == target]
    return min(offers, key=lambda offer: offer.get("name") != name, default=None)


def _name_among(states: list[Record], wanted: str) -> str:
    """Empty unless exactly one has this name or, failing that, this reference."""
    for key in ("name", "reference"):
        if len(names := {pick(state, "name") for state in states if STATUS.same(state.get(key), wanted)}) == 1:
            return names.pop()
    return ""
