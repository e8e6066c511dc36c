"""The module that manages one object."""

from __future__ import annotations

from functools import partial
from typing import Any

from ..engine.draft import Scope
from ..engine.planner import make_plan
from ..errors import Invalid, listing
from ..fields.scalars import Record
from ..model.change import Change
from ..model.entries import read_entries
from ..model.plan_text import clipped, consequence_lines
from ..model.references import KindClass
from .info import describe, info_module
from .module import Module, Task
from .outcome import carry_out, guard

# The old import path `single` leads here, and offered all three.
__all__ = ["describe", "info_module", "state_module"]


def state_module(kind: KindClass) -> Module:
    return Module(kind.service, kind.options(), partial(_ensure, kind), writes=True, plans=True)


def _ensure(kind: KindClass, task: Task[Any]) -> Record:
    entries, mistakes = read_entries(kind, [("", task.options)])
    if mistakes:
        raise Invalid(listing(mistakes, "mistakes"))
    draft = make_plan(task.client, Scope({kind: entries}, whole=True, lenient=task.check_mode), task.progress)
    verdict = guard(draft, [entry.reason for entry in draft.plan.uncompared])
    change = next((change for change in draft.steps if change.entry is entries[0]), None)
    task.result["diff"] = _diff(change)
    if change and (lines := list(consequence_lines(draft.steps[change].report()))):
        task.result["diff"]["prepared"] = "".join(f"{clipped(line)}\n" for line in lines)
    carry_out(draft, verdict, task)
    if not change:
        record = draft.unchanged[entries[0]][1]
    elif task.check_mode:
        record = None if change.action == "delete" else {"id": None} | change.target
    else:
        record = change.result
    return {kind.name: record and kind.public(record)}


def _diff(change: Change | None) -> Record:
    if not change:
        return {"before": {}, "after": {}}
    differences, header = change.differences(), change.kind.describe(change.wanted | change.target)
    before = {name: pair[0] for name, pair in differences.items()} if change.current else {}
    after = {name: pair[1] for name, pair in differences.items()} if change.values else {}
    return {"before_header": header, "before": before, "after_header": header, "after": after}
