"""Turns the task results that a callback hears into findings."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ...module_utils.core.fields.scalars import Record
from .. import catalog
from .findings import Findings, Report

PREFIX = "driftless.saas."


class Listener:
    def __init__(self) -> None:
        self.report = Report(catalog.TITLES)
        self.loops: set[tuple[str, str]] = set()  # Those whose items were heard, and whose summary is still to come.
        self.interruptions: list[tuple[str, str]] = []

    def hear(self, event: str, tenant: str, task: Any, result: Mapping[str, Any], item: bool) -> None:
        """`event` is ok, skipped, failed, or ignored for a failure that the play goes on past."""
        name = _module_name(task)
        service = _service_compared(name, task, result)
        if not task.check_mode:  # A template that Ansible never came to evaluate counts as true.
            service = None
        summary = not item and (tenant, task._uuid) in self.loops
        explained = service and not summary and "changes" not in result  # The task's own error will show.
        if event == "failed" and not item and not explained:
            self.interruptions.append((tenant, task.get_name()))
        if item:
            self.loops.add((tenant, task._uuid))
        if summary:
            self.loops.remove((tenant, task._uuid))
            if service and result.get("warnings"):  # Ansible moves the items' warnings here.
                self.report.on(tenant, service).warn(result)
        elif service:
            _record(self.report.on(tenant, service), event, name.partition("_")[2], task, result)

    def document(self, stopped: Collection[str]) -> Record:
        """`stopped` are the hosts that failed for good. On the others, a rescue or ignore_unreachable took over."""
        for tenant, task in self.interruptions:
            findings = self.report.on(tenant)
            message = f"The task '{task}' failed, so later ones may not have run."
            (findings.errors if tenant in stopped else findings.skipped).append(message)
        if not any(found.compared or found.errors for each in self.report.tenants.values() for found in each.values()):
            self.report.on(next(iter(self.report.tenants), "localhost")).errors.append("No task compared anything.")
        return self.report.document()


def _module_name(task: Any) -> str:
    """Empty for a module from elsewhere. An action that is a template may not have been resolved."""
    for action in map(str, (task.resolved_action, task.action)):
        if action.startswith(PREFIX) and action.removeprefix(PREFIX) in catalog.NAMES:
            return action.removeprefix(PREFIX)
    return ""


def _service_compared(name: str, task: Any, result: Mapping[str, Any]) -> str | None:
    """The service, if the task is there to hold it against a declaration. Reads and one-off actions are not."""
    if name:
        module = catalog.module_named(name)
        declares = module.writes and not {"state", "prune"}.isdisjoint(module.options)
        return module.service.name if declares or "changes" in result else None
    role = str(task.args.get("name")) if task.action.endswith("include_role") and "skip_reason" in result else ""
    return next((service for service in catalog.SERVICES if role == PREFIX + service), None)


def _record(findings: Findings, event: str, kind: str, task: Any, result: Mapping[str, Any]) -> None:
    if event == "skipped":
        findings.skipped.append(f"The task '{task.get_name()}' was skipped.")
    elif "censored" not in result:
        findings.add(result)
    elif event != "ok" or task.changed_when or task.failed_when:
        findings.errors.append(f"The task '{task.get_name()}' failed or overrides its status, and no_log hides why.")
    else:
        hidden = {"kind": kind, "name": task.get_name(), "action": "hidden", "fields": {}}
        findings.add({"changes": [hidden] if result.get("changed") else []})
