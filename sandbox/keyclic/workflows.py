"""The states that reports, operations and places go through. Each organization has its own copy, with its own ids."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

# Transition, from, to. The first two follow the v1 diagrams; no source describes a workflow for places.
STEPS = {
    "report": [
        ("accept", "NEW", "ACCEPTED"),
        ("refuse", "NEW", "REFUSED"),
        ("refuse", "ACCEPTED", "REFUSED"),
        ("hold", "ACCEPTED", "ON_HOLD"),
        ("progress", "ACCEPTED", "IN_PROGRESS"),
        ("progress", "ON_HOLD", "IN_PROGRESS"),
        ("close", "IN_PROGRESS", "CLOSED"),
    ],
    "operation": [
        ("assign", "NEW", "ASSIGNED"),
        ("progress", "ASSIGNED", "IN_PROGRESS"),
        ("resolve", "IN_PROGRESS", "RESOLVED"),
    ],
    "place": [("restrict", "OPEN", "RESTRICTED"), ("reopen", "RESTRICTED", "OPEN")],
}


@dataclass
class State:
    id: str
    name: str
    reference: str
    end: bool


@dataclass
class Transition:
    id: str
    name: str
    source: str
    target: str


@dataclass
class Workflow:
    id: str
    name: str
    states: dict[str, State]  # By reference; the first is the start.
    transitions: list[Transition]

    def offered(self, reference: str) -> list[Transition]:
        return [transition for transition in self.transitions if transition.source == reference]


def build_workflow(name: str, steps: list[tuple[str, str, str]], new_id: Callable[[], str]) -> Workflow:
    sources = {step[1] for step in steps}
    states = {
        reference: State(new_id(), reference.replace("_", " ").capitalize(), reference, reference not in sources)
        for reference in dict.fromkeys(reference for step in steps for reference in step[1:])
    }
    return Workflow(new_id(), name, states, [Transition(new_id(), *step) for step in steps])
