"""The tasks around the main one: the report, and each tenant's exit status."""

from __future__ import annotations

import os
import shlex
from contextlib import suppress
from typing import Any

from ansible.utils.display import Display

from ...module_utils.core.errors import Failure
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import printable
from ..catalog import TITLES
from ..report import publishing
from ..report.findings import UNFINISHED, Findings, Report
from . import diagnosis, plan_files, step, summaries
from .config_dir import absolute
from .running import RECORDS, Outcome, outcome_of
from .step import Step

WRITE_REPORTS = ("audit", "plan")
ENDINGS = "endings"  # What the callback shows after Ansible's recap.


class Begin(Step):
    """A run that is killed must not leave the last run's report or plan standing."""

    def work(self) -> Record:
        with suppress(Failure):  # The later tasks meet the same, and report it.
            self.save(f"directory {self.tenant}", absolute(self.variable("config_dir")))
            if self.command in WRITE_REPORTS and self.tenant == self.tenants[0]:
                outcomes = {tenant: Outcome(error=UNFINISHED) for tenant in self.tenants}
                _write(_document(self.command, outcomes), outcomes, self.report_dir())
        return {}


class WriteReport(Step):
    """For all tenants at once."""

    def work(self) -> Record:
        outcomes = {tenant: outcome_of(self._task, tenant) for tenant in self.tenants}
        if all(outcome.is_deselected for outcome in outcomes.values()):
            self.save("statuses", dict.fromkeys(outcomes, "clean"))
            return {}
        if self.command == "doctor":
            text, statuses = diagnosis.conclude(outcomes, self.report_dir())
            self._end_with({"text": text}, statuses)
            return {}
        if self.command not in (*WRITE_REPORTS, *RECORDS):
            self._sum_up(outcomes)
            return {}
        document = _document(self.command, outcomes)
        statuses = {tenant["name"]: tenant["status"] for tenant in document["tenants"]}
        try:
            note = self._keep(document, outcomes)
        except Failure as error:
            note, statuses = f"{error} Set report_dir to another directory.", dict.fromkeys(statuses, "error")
            document["status"] = "error"
        self._end_with({"document": document, "note": note}, statuses)
        return {"summary": {"status": document["status"], "counts": document["counts"], "tenants": statuses}}

    def _keep(self, document: Record, outcomes: dict[str, Outcome]) -> str:
        """Says where the run's files are."""
        directory = self.report_dir()
        if self.command in WRITE_REPORTS:
            _write(document, outcomes, directory)
        if self.command == "audit":
            return f"The report is in {os.path.join(directory, 'drift.html')}"
        if self.command == "plan":
            return f"The plan is in {os.path.join(directory, 'plan.json')}, and its report in plan.html beside it"
        record = os.path.join(directory, RECORDS[self.command])
        wrote = any(result.get("changed") for outcome in outcomes.values() for result in outcome.results.values())
        return f"The record is in {record}" if wrote and not self._task.check_mode and os.path.isfile(record) else ""

    def _sum_up(self, outcomes: dict[str, Outcome]) -> None:
        lines, statuses = [], {}
        for tenant, outcome in outcomes.items():
            failures = [outcome.error] if outcome.error else []
            failures += outcome.problems.values()
            failures += [result["msg"] for result in outcome.results.values() if result.get("failed")]
            said = [f"{TITLES[service]}: {reason}" for service, reason in outcome.skipped.items()]
            for service, result in outcome.results.items():
                done = () if result.get("failed") else summaries.lines(self.command, result, self._task.check_mode)
                said += [f"{TITLES[service]}: {line}" for line in done]
            lines += [f"{tenant}: {line}" if len(outcomes) > 1 else line for line in said + failures]
            statuses[tenant] = "error" if failures else "clean"
        if "error" in statuses.values():
            lines.append(f"{self.command.title()} failed")
        elif self.command == "init":
            plan = shlex.quote(os.path.relpath(os.path.join(self.report_dir(), "plan.json")))
            directory = shlex.quote(str(self.variable("config_dir")))
            lines.append(summaries.NEXT_STEPS.format(directory=directory, plan=plan))
        self._end_with({"text": "\n".join(map(printable, "\n".join(lines).split("\n")))}, statuses)

    def _end_with(self, ending: Record, statuses: dict[str, str]) -> None:
        self.save("statuses", statuses)
        step.save(ENDINGS, [*(step.load(ENDINGS) or ()), ending])


class Verdict(Step):
    """A failed tenant gives exit status 2. An unreachable one gives 4, which Ansible lets win."""

    def work(self) -> Record:
        status = (self.load("statuses") or {}).get(self.tenant, "error")
        self._task._ds = None  # Or Ansible shows an excerpt of this playbook, as if the fault lay there.
        if status == "error" and self.command in WRITE_REPORTS:
            return {"unreachable": True, "msg": "See the summary at the end."}
        if status in ("error", "refused") or (status, self.command) == ("drift", "audit"):
            is_prediction = status == "refused" and self.command in RECORDS and self._task.check_mode
            return {} if is_prediction else {"failed": True, "msg": "See the summary at the end."}
        return {}


def show_endings() -> None:
    for ending in step.load(ENDINGS) or ():
        if "document" in ending:
            publishing.show(ending["document"], ending["note"])
        else:
            Display().display(ending["text"])
    step.save(ENDINGS, [])


def add_outcome(report: Report, tenant: str, outcome: Outcome) -> None:
    if outcome.error:
        report.on(tenant).errors.append(outcome.error)
    for service, problem in outcome.problems.items():
        report.on(tenant, service).errors.append(problem)
    for service, reason in outcome.skipped.items():
        report.on(tenant, service).skipped.append(reason)
    for service, result in outcome.results.items():
        _add_result(report.on(tenant, service), result)
    if tenant not in report.tenants:  # An undo, whose record has no change for this tenant.
        report.on(tenant).compared = True


def _add_result(findings: Findings, result: Record) -> None:
    if result.get("held_back"):
        findings.skipped.append(result["msg"])
    elif result.get("invalid") and findings.purpose == "plan":  # It was read, and cannot be applied.
        findings.warn(result)
        findings.refusals.append(result["msg"])
    else:
        findings.add(result)


def _document(purpose: Any, outcomes: dict[str, Outcome]) -> Record:
    report = Report(TITLES, purpose)
    for tenant, outcome in outcomes.items():
        add_outcome(report, tenant, outcome)
    return report.document()


def _write(document: Record, outcomes: dict[str, Outcome], directory: str) -> None:
    if document["purpose"] == "plan":
        plan_files.write(_saved_plan(document, outcomes), os.path.join(directory, "plan.json"))
    publishing.write(document, directory)


def _saved_plan(document: Record, outcomes: dict[str, Outcome]) -> Record:
    only = next((outcome.only for outcome in outcomes.values() if outcome.only), None)
    is_common = all(outcome.only == only for outcome in outcomes.values())
    saved = plan_files.new_document("plan", status=document["status"], counts=document["counts"])
    saved |= {"only": only} if only and is_common else {}
    for tenant in document["tenants"]:
        for service in tenant["services"]:
            judged = {key: service[key] for key in ("name", "status", "counts", "errors", "refusals", "warnings")}
            plan = outcomes[tenant["name"]].results.get(service["name"], {}).get("plan", {})
            plan_files.put(saved, tenant["name"], judged | {"changes": []} | plan)
    return saved
