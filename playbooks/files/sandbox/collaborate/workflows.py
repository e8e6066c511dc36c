"""Workflow rows, runs and recurrence. A run moves on each time it is read, so that nothing waits on a clock."""

from __future__ import annotations

from ..routing import Router
from ..wire import Reply
from .call import ApiError, Call, Id, Json, NotFound, find
from .model import Project, Run, Task

router = Router()


def with_workflow(call: Call, project_id: str) -> Project:
    if call.kind == "lists" and not call.tenant.lists_have_workflow:
        raise NotFound
    return call.project(project_id)


def simple_list(call: Call, project_id: str) -> Project:
    if call.kind != "lists" or call.tenant.lists_have_workflow:
        raise NotFound
    return call.project(project_id)


def row_view(task: Task) -> Json:
    flowchart = {"Flowchart_Tab_Name": task.flowchart} if task.flowchart else {}
    return {"Row_ID": Id(task.id), **flowchart}


def start(call: Call, project: Project, task: Task | None) -> Reply:
    call.body(())
    if not task or not task.flowchart:
        raise ApiError(422, "There is no flowchart to run.")
    if project.status != "In Progress" and call.tenant.run_needs_start:
        raise ApiError(422, "The project is not in progress.")
    run = Run(call.tenant.next_id(), task)
    project.runs[run.id] = run
    return call.created(run.id)


def progress(call: Call, run: Run) -> Reply:
    pending, task = call.tenant.pending_statuses, run.task
    status = pending[run.reads] if run.reads < len(pending) else task.final_status
    ready = run.reads >= len(pending) + call.tenant.outputs_lag
    run.reads += 1
    outputs = [{"Attribute_Label": label, "Attribute_Values": values} for label, values in task.outputs.items()]
    return call.reply(
        {"Flowchart_Status": status, "Count": task.count if ready else 0, "Output_Variables": outputs if ready else []}
    )


@router.on("GET", "/{kind}/{project_id}/workflowrows")
def list_rows(call: Call, project_id: str) -> Reply:
    return call.collection(map(row_view, with_workflow(call, project_id).template.tasks.values()))


@router.on("GET", "/{kind}/{project_id}/workflowrows/{row_id}")
def get_row(call: Call, project_id: str, row_id: str) -> Reply:
    return call.reply(row_view(find(with_workflow(call, project_id).template.tasks, row_id)))


@router.on("POST", "/{kind}/{project_id}/workflowrows/{row_id}/run")
def run_row(call: Call, project_id: str, row_id: str) -> Reply:
    project = with_workflow(call, project_id)
    return start(call, project, find(project.template.tasks, row_id))


@router.on("GET", "/{kind}/{project_id}/workflowrows/{row_id}/run/{job_id}")
def get_row_run(call: Call, project_id: str, row_id: str, job_id: str) -> Reply:
    run = find(with_workflow(call, project_id).runs, job_id)
    if str(run.task.id) != row_id:
        raise NotFound
    return progress(call, run)


@router.on("POST", "/{kind}/{project_id}/run")
def run_list(call: Call, project_id: str) -> Reply:
    project = simple_list(call, project_id)
    return start(call, project, next((task for task in project.template.tasks.values() if task.flowchart), None))


@router.on("GET", "/{kind}/{project_id}/run/{job_id}")
def get_list_run(call: Call, project_id: str, job_id: str) -> Reply:
    return progress(call, find(simple_list(call, project_id).runs, job_id))


@router.on("GET", "/{kind}/{project_id}/recurrence")
def get_recurrence(call: Call, project_id: str) -> Reply:
    recurrence = with_workflow(call, project_id).recurrence
    if not recurrence and call.tenant.no_recurrence_is_404:
        raise NotFound
    return call.reply(recurrence)


@router.on("PUT", "/{kind}/{project_id}/recurrence")
def set_recurrence(call: Call, project_id: str) -> Reply:
    """No source names a field, so any object is taken, and it replaces the last."""
    project = with_workflow(call, project_id)
    project.recurrence = call.body(None)
    return Reply(204)
