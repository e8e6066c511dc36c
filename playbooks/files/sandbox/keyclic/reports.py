"""Reports, the operations on them, their transitions and their delegation."""

from __future__ import annotations

from datetime import datetime
from typing import TypeVar

from ..wire import Reply
from .bodies import NAME, TEXT, TRANSITION
from .call import Call, Routes
from .lists import narrow, page, search
from .records import Operation, Place, Report, Table, Task
from .services import check_service

routes = Routes()

Work = TypeVar("Work", bound=Task)

DETAILS = {"name": NAME, "description": TEXT, "identificationNumber": NAME, "scheduledAt": datetime}
EDIT = {"category": TEXT, "priority": TEXT, "tags": [TEXT], "dueBy": datetime, "archived": bool, "completed": bool}


def task_page(call: Call, rows: list[Work]) -> Reply:
    tenant = call.tenant

    def place(row: Task) -> str | None:
        return tenant.reports[row.report if isinstance(row, Operation) else row.id].place

    def assignees(row: Task) -> list[str | None]:
        operations = [row] if isinstance(row, Operation) else tenant.operations.where("report", row.id)
        return [operation.member for operation in operations]

    def delegates(row: Task) -> list[str]:
        services = [assignment.service for assignment in tenant.assignments.where("report", row.id)]
        return services + [child.organization for child in tenant.reports.where("parent", row.id)]

    rows = narrow(
        call,
        rows,
        {
            "state states[]": lambda row: row.state if call.v1 else tenant.workflow(row).states[row.state].id,
            "category categories[]": lambda row: row.category,
            "priority priorities[]": lambda row: row.priority,
            "archived": lambda row: bool(row.archived),
            "place places[]": place,
            "member members[]": assignees,
        },
    )
    if not call.v1 or tenant.v1_filters_by_delegate:
        rows = narrow(call, rows, {"delegated_to delegated_tos[]": delegates})
    return page(
        call, search(call, rows, lambda row: [row.name, row.description, row.reference, row.identification_number])
    )


def update_task(call: Call, table: Table[Work], key: str) -> Reply:
    task = call.find(table, key)
    body = call.body({**DETAILS, **EDIT})
    call.check_references(body, task.organization, category=call.tenant.categories, priority=call.tenant.priorities)
    return call.update(table, task, body)


def transit(call: Call, row: Task | Place) -> Reply:
    tenant = call.tenant
    by_name = call.v1 or tenant.transitions_by_name
    offered = {step.name if by_name else step.id: step for step in tenant.workflow(row).offered(row.state)}
    body = call.body(TRANSITION)
    step = offered.get(body["transition"])
    if step is None:
        raise call.invalid("transition", "This transition is not available.")
    for name in step.required:
        if not body.get(name):
            raise call.invalid(name, "This value should not be blank.")
    if isinstance(row, Operation) and step.name == "assign" and not row.member:
        raise call.invalid("transition", "The operation has no assignee.")
    if isinstance(row, Report) and step.name == "close":
        below: list[Task] = [*tenant.operations.where("report", row.id), *tenant.reports.where("parent", row.id)]
        if not all(tenant.workflow(task).states[task.state].end for task in below):
            raise call.invalid("transition", "The report has unfinished operations or delegations.")
    row.state, row.updated_at = step.target, tenant.now()
    if isinstance(row, Task):
        row.history.append(step.target)
    return call.answer(row)


@routes.on("A v1", "GET", "/organizations/{owner}/reports")
def list_reports(call: Call, owner: str) -> Reply:
    return task_page(call, call.tenant.reports.where("organization", call.scope(owner)))


@routes.on("A v1", "GET", "/reports/{key}")
def get_report(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.reports, key))


@routes.on("A v1", "PATCH", "/reports/{key}")
def update_report(call: Call, key: str) -> Reply:
    return update_task(call, call.tenant.reports, key)


@routes.on("A", "POST", "/reports/{key}/workflow")
@routes.on("v1", "POST", "/reports/{key}/workflow/transition")
@routes.on("v1", "PATCH", "/reports/{key}/state")
def transition_report(call: Call, key: str) -> Reply:
    return transit(call, call.find(call.tenant.reports, key))


@routes.on("A", "GET", "/reports/{key}/assignments")
def list_assignments(call: Call, key: str) -> Reply:
    return page(call, call.tenant.assignments.where("report", call.find(call.tenant.reports, key).id))


@routes.on("A", "GET", "/assignments/{key}")
def get_assignment(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.assignments, key))


@routes.on("A", "POST", "/assignments")
@routes.on("v1", "POST", "/organizations/{owner}/delegates")
def delegate_report(call: Call, owner: str | None = None) -> Reply:
    """Every repeat delegates again, and nothing undoes it."""
    tenant = call.tenant
    if owner is None:
        body = call.body({"report*": TEXT, "service*": TEXT, "description": TEXT, "outOfContract": bool})
        check_service(call, body, call.referenced(tenant.reports, body, "report").organization)
        return call.answer(tenant.add_assignment(**body), 201)

    organization = call.find(tenant.organizations, owner)
    body = call.body({"report*": TEXT, "organization*": TEXT})
    report = call.referenced(tenant.reports, body, "report", owner)
    if body["organization"] not in organization.relationships:
        raise call.invalid("organization", "This organization is not a partner.")
    inherited = {"description": report.description, "feedback": report.feedback}
    return call.answer(tenant.add_report(report.name, organization=body["organization"], parent=report.id, **inherited))


@routes.on("A v1", "GET", "/organizations/{owner}/operations")
def list_operations(call: Call, owner: str) -> Reply:
    return task_page(call, call.tenant.operations.where("organization", call.scope(owner)))


@routes.on("A v1", "GET", "/reports/{key}/operations")
def list_report_operations(call: Call, key: str) -> Reply:
    return task_page(call, call.tenant.operations.where("report", call.find(call.tenant.reports, key).id))


@routes.on("A v1", "GET", "/operations/{key}")
def get_operation(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.operations, key))


@routes.on("A v1", "POST", "/operations")
def create_operation(call: Call) -> Reply:
    body = call.body({"report*": TEXT, **DETAILS})
    call.referenced(call.tenant.reports, body, "report")
    return call.answer(call.tenant.add_operation(**body), 201)


@routes.on("A v1", "PATCH", "/operations/{key}")
def update_operation(call: Call, key: str) -> Reply:
    return update_task(call, call.tenant.operations, key)


@routes.on("A v1", "DELETE", "/operations/{key}")
def delete_operation(call: Call, key: str) -> Reply:
    call.tenant.operations.remove(call.find(call.tenant.operations, key))
    return Reply(204)


@routes.on("A v1", "POST", "/operations/{key}/assign")
def assign_operation(call: Call, key: str) -> Reply:
    operation = call.find(call.tenant.operations, key)
    body = call.body({"member*": TEXT})
    call.referenced(call.tenant.members, body, "member", operation.organization)
    for step in call.tenant.workflow(operation).offered(operation.state):
        if step.name == "assign":
            body["state"] = step.target
    return call.update(call.tenant.operations, operation, body)


@routes.on("A", "POST", "/operations/{key}/workflow")
@routes.on("v1", "POST", "/operations/{key}/workflow/transition")
@routes.on("v1", "PATCH", "/operations/{key}/state")
def transition_operation(call: Call, key: str) -> Reply:
    return transit(call, call.find(call.tenant.operations, key))
