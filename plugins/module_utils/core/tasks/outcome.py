"""The end of the path that every declaring module takes: guard, then apply or predict."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..engine.apply import apply
from ..engine.draft import Draft
from ..engine.guards import Verdict, judge
from ..errors import Failure, Invalid, listing
from .module import Task
from .supervisor import Supervisor


def guard(draft: Draft, earlier_mistakes: Sequence[str] = ()) -> Verdict:
    """Raises for all mistakes at once."""
    verdict = judge(draft.plan)
    if mistakes := [*earlier_mistakes, *draft.mistakes, *verdict.mistakes]:
        raise Invalid(listing(mistakes, "mistakes, so nothing was written"))
    return verdict


def carry_out(draft: Draft, verdict: Verdict, task: Task[Any], supervisor: Supervisor | None = None) -> None:
    """Applies the plan, or in check mode predicts it. Either way the result says what became of each change."""
    supervisor = supervisor or Supervisor()
    supervisor.planned(draft, task)
    task.warnings += draft.warnings + verdict.warnings
    try:
        if task.check_mode:
            task.warnings += [f"a real run would fail: {refusal}" for refusal in verdict.refusals]
        elif verdict.refusals:
            raise Failure(listing(verdict.refusals, "reasons not to start, so nothing was written"))
        else:
            supervisor.about_to_write(draft, task)
            apply(draft, lambda: supervisor.progressed(draft, task))
    finally:
        changes = draft.plan.changes
        task.result |= {"changed": bool(changes), "changes": [change.report() for change in changes]}
