"""Keeps the record of an apply true, whenever the run ends. Tenants and their services share one file."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace

from ...module_utils.core.engine.reversal import TRIED
from ...module_utils.core.engine.staleness import identity
from ...module_utils.core.errors import Failure, Invalid
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan import Plan, PlannedChange
from ...module_utils.core.store import Store
from . import plan_files


@dataclass
class Recorder:
    path: str
    purpose: str
    tenant: str
    store: Store
    plan_id: str = ""  # The runs of one saved plan add to one record, so that one undo reverses them all.

    def begin(self) -> dict[str, Plan]:
        """Starts this run's record. Gives what earlier runs of the same plan did, by service."""
        with self.store.locked("record", self.path) as state:
            if not state:
                self._start()
                state["begun"] = True
            plans = plan_files.plans_of(plan_files.read(self.path, self.purpose), self.tenant)
        return {service: Plan.from_json(plan) for service, plan in plans.items()}

    def _start(self) -> None:
        try:
            earlier = plan_files.read(self.path, self.purpose)
        except Invalid:
            earlier = {"generated_at": "unreadable", "tenants": []}
        if self.plan_id and earlier.get("plan") == self.plan_id:
            return
        try:
            if os.path.isfile(self.path) and (_holds_writes(earlier) or "format_version" not in earlier):
                plan_files.set_aside(self.path, earlier)
        except OSError as error:
            raise Failure(f"cannot set {self.path} aside: {error.strerror}.") from None
        more = {"plan": self.plan_id} if self.plan_id else {}
        plan_files.write(plan_files.new_document(self.purpose, **more), self.path)

    def note(self, plan: Record) -> None:
        with self.store.locked("record", self.path):
            document = plan_files.read(self.path, self.purpose)
            plan_files.put(document, self.tenant, {"name": plan["service"], **plan})
            plan_files.write(document, self.path)


def continued(earlier: Plan | None, plan: Plan) -> Plan:
    """The plan with the changes that an earlier run of it had begun. Their "before" is the one to go back to."""
    fresh: dict[tuple[str, str], list[PlannedChange]] = {}
    for change in plan.changes if earlier else ():
        fresh.setdefault(identity(change), []).append(change)
    finishing: set[int] = set()  # By id(), the fresh changes that only finish an earlier one.
    changes: list[PlannedChange] = []
    for change in earlier.changes if earlier else ():
        if change.status not in TRIED:
            continue
        namesakes = [each for each in fresh.get(identity(change), ()) if id(each) not in finishing]
        rest = next((each for each in namesakes if change.id in ("", each.id)), None)
        finishing.add(id(rest))
        if not rest:  # Nothing is left of it.
            changes.append(replace(change, status="applied", problem=""))
        elif rest.status in TRIED:
            progressed = replace(change, status=rest.status, problem=rest.problem)
            changes.append(replace(progressed, id=rest.id or change.id, result=rest.result))
        else:
            changes.append(change)
    return replace(plan, changes=changes + [change for change in plan.changes if id(change) not in finishing])


def _holds_writes(document: Record) -> bool:
    services = [service for tenant in document["tenants"] for service in tenant["services"]]
    return any(change["status"] in TRIED for service in services for change in service.get("changes", ()))
