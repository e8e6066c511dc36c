"""Runs a project's flowchart, and waits for its outputs."""

from __future__ import annotations

from typing import Any

from ..core.errors import Failure, Invalid, Missing, Refused, Unclear
from ..core.fields.scalars import Boolean, Number, Record, Text
from ..core.http import pacing
from ..core.http.replies import rows
from ..core.http.transport import segment
from ..core.tasks.module import Module, Task
from . import library
from .client import Collaborate, text
from .forms import values_of
from .project import Project

OPTIONS = {
    "kind": Project.options()["kind"],
    "project": Text(required=True),
    "flowchart": Text(clearable=False),
    "expected_status": Text(clearable=False),
    "wait": Boolean(default=True),
    "wait_timeout": Number(default=600, least=0),
    "poll_interval": Number(default=5, least=0),
}
PENDING = ("QUEUED", "RUNNING")


def _run(task: Task[Any]) -> Record:
    client, options = task.client, task.options
    if "expected_status" in options and not options["wait"]:
        raise Invalid("expected_status needs wait: true")
    try:
        project = Project(client, {}).one(options["kind"], options["project"])
    except Missing as error:
        if not task.check_mode:
            raise
        task.warnings.append(str(error))
        return {"changed": True, "run": None}
    # Releases differ: a simple list is run either as a whole or, like the other kinds, by a row of its workflow.
    whole = project["kind"] == "list" and "flowchart" not in options
    path = project["id"] if whole else _row(client, project, options.get("flowchart"))
    if task.check_mode:
        return {"changed": True, "run": None}
    try:
        job = _start(client, path, project)
    except Refused as error:
        if not whole or error.status not in (404, 405):
            raise
        path = _row(client, project, None)
        job = _start(client, path, project)
    task.result["run"] = {"id": job}
    if options["wait"]:
        _wait(task, f"{client.route(path, 'run')}/{segment(job)}")
    return {"changed": True}


def _row(client: Collaborate, project: Record, name: str | None) -> str:
    path = client.route(project["id"], "workflow")
    listed = [row for row in client.listing("workflow rows", path) if row.get("Flowchart_Tab_Name")]
    flowcharts = [{"id": text(row, "Row_ID"), "name": text(row, "Flowchart_Tab_Name")} for row in listed]
    if not flowcharts:
        hint = ": leave flowchart out to run a simple list" if project["kind"] == "list" and name else ""
        raise Invalid(f"{Project.describe(project)} has no flowchart in a workflow{hint}")
    if not name and len(flowcharts) > 1:
        raise Invalid(f"set flowchart to one of {', '.join(each['name'] for each in flowcharts)}")
    return f"{path}/{segment(library.named('flowchart', name or flowcharts[0]['name'], flowcharts)['id'])}"


def _start(client: Collaborate, path: str, project: Record) -> str:
    operation = f"run {Project.describe(project)}, which is {project['status'] or 'perhaps not started'},"
    try:
        reply = client.write(operation, "POST", client.route(path, "run"), json={})
    except Unclear as error:
        raise Failure(
            f"{error}. It was not sent again: look in the console whether it began before you rerun"
        ) from None
    if not isinstance(reply, dict) or not reply.get("id"):
        raise Failure("the run was accepted, but the reply has no Location: follow it in the console")
    return reply["id"]


def _wait(task: Task[Any], path: str) -> None:
    """Outputs can lag behind the status, so a result counts once it has been read twice."""
    options, run = task.options, task.result["run"]
    deadline, previous = pacing.clock() + options["wait_timeout"], None
    while True:
        outcome = outcome_of(task.client.read_new(f"follow run {run['id']}", path))
        run.update(outcome)
        if outcome == previous and run["status"].upper() not in PENDING:
            break
        if (left := deadline - pacing.clock()) <= 0:
            raise Failure(
                f"run {run['id']} had not settled after {options['wait_timeout']} s (it is {run['status']}). "
                "It goes on in Collaborate: raise wait_timeout"
            )
        task.progress(f"run {run['id']} is {run['status']}")
        pacing.sleep(min(options["poll_interval"], left))
        previous = outcome
    if not library.NAME.same(run["status"], options.get("expected_status", run["status"])):
        raise Failure(f"run {run['id']} ended as {run['status']}, not {options['expected_status']}")


def outcome_of(reply: Any) -> Record:
    status = text(reply, "Flowchart_Status")
    outputs = {text(each, "Attribute_Label"): values_of(each) for each in rows(reply.get("Output_Variables") or [])}
    return {"status": status, "count": reply.get("Count"), "outputs": outputs}


WORKFLOW_RUN = Module(Collaborate, OPTIONS, _run, writes=True)
