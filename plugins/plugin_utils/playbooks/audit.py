"""The audit's report and exit status. They read results as data, so no text from a service meets a template."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ansible.plugins.action import ActionBase

from ...module_utils.core.errors import Failure
from ...module_utils.core.fields.scalars import Record
from ..catalog import TITLES
from ..report import publishing, wording
from ..report.findings import UNFINISHED, Report
from .survey import absolute


class WriteReport(ActionBase):  # type: ignore[misc]  # Ansible ships no types.
    """For all tenants at once. Until it is `finished`, a report that says so stands in place of the last run's."""

    _requires_connection = False

    def run(self, tmp: None = None, task_vars: Record | None = None) -> Record:
        variables, finished, report = task_vars or {}, self._task.args["finished"], Report(TITLES)
        for tenant in variables["ansible_play_hosts_all"]:
            if finished:
                _gather(report, tenant, variables["hostvars"][tenant])
            else:
                report.on(tenant).errors.append(UNFINISHED)
        document = report.document()
        try:
            (publishing.publish if finished else publishing.write)(document, absolute(self._task.args["dest"]))
        except Failure as error:
            return {"changed": False, "failed": True, "msg": f"{error} Set report_dir to another directory."}
        tenants = {tenant["name"]: tenant["status"] for tenant in document["tenants"]}
        summary = {"status": document["status"], "counts": document["counts"], "tenants": tenants}
        return {"changed": False, "summary": summary}


class Verdict(ActionBase):  # type: ignore[misc]
    """Drift fails the tenant, for exit status 2. An error makes it unreachable, for 4, which Ansible lets win."""

    _requires_connection = False

    def run(self, tmp: None = None, task_vars: Record | None = None) -> Record:
        variables = task_vars or {}
        written = variables.get("driftless_report", {})
        if "summary" not in written:
            return {"changed": False, "unreachable": True, "msg": f"There is no report. {written.get('msg', '')}"}
        status = written["summary"]["tenants"][variables["inventory_hostname"]]
        outcome = {"error": {"unreachable": True}, "drift": {"failed": True}}.get(status, {})
        return {"changed": False, "msg": wording.HEADLINES[status]} | outcome


def _gather(report: Report, tenant: str, variables: Mapping[str, Any]) -> None:
    survey = variables.get("driftless_survey", {})
    for service, problem in survey.get("problems", {}).items():
        report.on(tenant, service).errors.append(problem)
    for service, reason in survey.get("skipped_services", {}).items():
        report.on(tenant, service).skipped.append(reason)
    if not survey.get("jobs") and not survey.get("problems"):
        report.on(tenant).errors.append(survey.get("msg", UNFINISHED))
    for service in survey.get("jobs", ()):
        report.on(tenant, service).add(variables.get(f"driftless_{service}", {}))
