"""Workflows, and where a record stands in one, as family A shows them."""

from __future__ import annotations

from dataclasses import asdict

from . import records as r
from .records import Json
from .tenant import Tenant
from .workflows import Transition, Workflow


def transition(workflow: Workflow, step: Transition) -> Json:
    ends = {"from": asdict(workflow.states[step.source]), "to": asdict(workflow.states[step.target])}
    return {"id": step.id, "name": step.name, "required": step.required, "fields": step.required, **ends}


def whole_workflow(workflow: Workflow) -> Json:
    states = [asdict(state) for state in workflow.states.values()]
    steps = [transition(workflow, step) for step in workflow.transitions]
    return {"id": workflow.id, "name": workflow.name, "start": states[0], "states": states, "transitions": steps}


def progress(row: r.Task | r.Place, tenant: Tenant) -> Json:
    workflow = tenant.workflow(row)
    offered = [transition(workflow, step) for step in workflow.offered(row.state)]
    return {"state": asdict(workflow.states[row.state]), "transitions": offered, "metrics": []}
