"""The states that reports, operations and places go through. Each organization has its own copy, with its own ids."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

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
    required: list[str] = field(default_factory=list)  # Keys of the request, such as `text`.


@dataclass
class Workflow:
    id: str
    name: str
    states: dict[str, State]  # By reference; the first is the start.
    transitions: list[Transition]

    def offered(self, reference: str) -> list[Transition]:
        return [transition for transition in self.transitions if transition.source == reference]

    def add(self, transition: Transition, new_id: Callable[[], str]) -> None:
        """Adds the states that it names too. A state is an end until a transition leaves it."""
        for reference in (transition.source, transition.target):
            if reference not in self.states:
                self.states[reference] = State(new_id(), reference.replace("_", " ").capitalize(), reference, end=True)
        self.states[transition.source].end = False
        self.transitions.append(transition)


def build_workflow(name: str, steps: list[tuple[str, str, str]], new_id: Callable[[], str]) -> Workflow:
    workflow = Workflow(new_id(), name, {}, [])
    for step in steps:
        workflow.add(Transition(new_id(), *step), new_id)
    return workflow
