"""Lists a project's workflow rows, and reads an earlier run."""

from __future__ import annotations

from ..core.errors import Invalid, Missing, Refused
from ..core.fields.scalars import Record, Text
from ..core.http.transport import segment
from ..core.tasks.module import Module, Task
from . import library
from .client import Collaborate, text
from .project import Project
from .workflow import OPTIONS as RUN_OPTIONS
from .workflow import outcome_of

OPTIONS = {name: RUN_OPTIONS[name] for name in ("kind", "project", "flowchart")} | {"run_id": Text(clearable=False)}


def _list(task: Task[Collaborate]) -> Record:
    client, options = task.client, task.options
    project = Project(client, {}).one(options["kind"], options["project"])
    workflow = client.route(project["id"], "workflow")
    rows = [
        {"id": text(row, "Row_ID"), "flowchart": row.get("Flowchart_Tab_Name") or None, "details": row}
        for row in client.listing("workflow rows", workflow)
    ]
    if "flowchart" in options:
        flowcharts = [row | {"name": row["flowchart"]} for row in rows if row["flowchart"]]
        chosen = library.named("flowchart", options["flowchart"], flowcharts)
        rows = [row for row in rows if row["id"] == chosen["id"]]
    if "run_id" not in options:
        return {"rows": rows}
    paths = [f"{workflow}/{segment(row['id'])}" for row in rows if row["flowchart"]]
    if project["kind"] == "list" and "flowchart" not in options:  # Some releases run a simple list as a whole.
        paths.insert(0, project["id"])
    return {"rows": rows, "run": _earlier_run(client, project, paths, options["run_id"])}


def _earlier_run(client: Collaborate, project: Record, paths: list[str], run_id: str) -> Record:
    """No call lists runs, so each place that can have one is asked."""
    refusal = None
    for path in paths:
        try:
            reply = client.read(f"read run {run_id}", f"{client.route(path, 'run')}/{segment(run_id)}")
        except Refused as error:
            if error.status not in (404, 405):
                raise
            refusal = error
        else:
            return {"id": run_id, **outcome_of(reply)}
    if not refusal:
        raise Invalid(f"{Project.describe(project)} has no flowchart in a workflow")
    raise Missing(f"{Project.describe(project)} has no run {run_id}: {refusal}")


WORKFLOW_INFO = Module(Collaborate, OPTIONS, _list)
