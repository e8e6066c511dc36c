"""What the playbooks add to the work of a config module: the saved plan, the gate and the record."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ...module_utils.core.engine.consequences import note_consequences
from ...module_utils.core.engine.draft import Draft
from ...module_utils.core.engine.reversal import TRIED
from ...module_utils.core.engine.staleness import identity, unreviewed
from ...module_utils.core.errors import Failure, Invalid, listing
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.http.masking import hidden
from ...module_utils.core.model.plan import Plan
from ...module_utils.core.tasks.module import Task
from ...module_utils.core.tasks.supervisor import Supervisor
from . import plan_files, summaries
from .gate import Gate
from .recording import Recorder, continued


@dataclass
class Supervision(Supervisor):
    """Of one service."""

    service: str
    secrets: set[str]  # The connection's.
    say: Callable[[str], None]
    gate: Gate | None = None
    reviewed: Plan | None = None
    recorder: Recorder | None = None
    earlier: Plan | None = None  # What earlier runs of the reviewed plan did.
    plan: Plan | None = field(default=None, init=False)

    def configured(self, files: list[str], task: Task[Any]) -> None:
        task.result["files_read"] = files

    def planned(self, draft: Draft, task: Task[Any]) -> None:
        self.plan = draft.plan
        for line in summaries.limits_of_undo(task.result):
            self.say(f"{task.client.title}: {hidden(line, self.secrets)}")
        if self.reviewed:
            self._hold_to(self.reviewed, draft, task)

    def _hold_to(self, reviewed: Plan, draft: Draft, task: Task[Any]) -> None:
        tried = [change for change in self.earlier.changes if change.status in TRIED] if self.earlier else []
        fresh = Plan.from_json(self.as_saved(draft.plan, task.client.secrets))
        if problems := unreviewed(fresh, reviewed, set(map(identity, tried))):
            raise Invalid(f"{listing(problems, 'changes are not as planned')}\nThe plan is stale: make a new one.")
        if reviewed.settings and fresh.settings and set(reviewed.settings.prune) - set(fresh.settings.prune):
            draft.warnings.append("the plan was made with more kinds in prune than this run has, so those stay")

    def about_to_write(self, draft: Draft, task: Task[Any]) -> None:
        if self.recorder:
            known = len(draft.warnings)
            note_consequences(draft)
            task.warnings += draft.warnings[known:]
        if self.gate:
            self.gate.pass_through(self.service)

    def progressed(self, draft: Draft, task: Task[Any]) -> None:
        if not self.recorder:
            return
        earlier = self.earlier.changes if self.earlier else []
        begun = {identity(change) for change in earlier if change.action == "create" or not change.id}
        for change, planned in draft.steps.items():
            is_new = not change.current or identity(planned) in begun
            if is_new and change.result and not planned.result:
                readable = change.result.keys() & set(change.kind.readable())
                planned.result = {name: change.result[name] for name in sorted(readable)}
        try:
            self.recorder.note(self.as_saved(continued(self.earlier, draft.plan), task.client.secrets))
        except Failure as error:
            if (warning := summaries.unrecorded(error)) not in task.warnings:
                task.warnings.append(warning)

    def as_saved(self, plan: Plan, more_secrets: set[str]) -> Record:
        """A message may quote a service's error, and so any secret of the task."""
        saved = plan.to_json()
        secrets = self.secrets | more_secrets
        for holder in (saved, *saved.get("changes", ())):
            messages = holder.keys() & {"problem", "left_out", "uncompared", "not_compared", "not_covered"}
            holder.update({key: hidden(holder[key], secrets) for key in messages})
        return plan_files.masked(saved, self.secrets)
