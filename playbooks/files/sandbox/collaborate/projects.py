"""Simple lists, advanced lists and on-demand campaigns. None of them can be deleted."""

from __future__ import annotations

import re
from itertools import islice

from ..routing import Router
from ..wire import Reply
from .call import ApiError, Call, Id, Json, NotFound, find, text
from .model import Project

KEYS = ("Project_Name", "Template_DB_ID", "Security_Policy", "Description")
READ_ONLY_KEYS = ("Project_ID", "Project_Status")
DATE_KEYS = ("Start_Date", "End_Date")
KINDS_WITH_MEMBERS = ("lists", "locals")  # No source shows these paths for advanced lists.
DEFAULT_PAGE = 10

router = Router()


def view(call: Call, project: Project) -> Json:
    policy = {"Security_Policy": project.security_policy} if call.tenant.shows_security_policy else {}
    return {
        "Project_ID": Id(project.id),
        "Project_Name": project.name,
        "Description": call.description(project),
        "Project_Status": call.tenant.status_words.get(project.status, project.status),
        "Template_DB_ID": Id(project.template.id),
        "Start_Date": project.start_date,
        "End_Date": project.end_date,
        **policy,
    }


def page(call: Call) -> tuple[int, int]:
    """The offset and the size."""
    sources = {"header": call.request.headers.get("Range"), "query": dict(call.request.query).get("Range")}
    wanted = sources.get(call.tenant.range_in)
    if wanted is None:
        return 0, DEFAULT_PAGE
    match = re.fullmatch(r"([0-9]{1,9})-([0-9]{1,9})", wanted)
    if not match:
        raise ApiError(400, "Range must be an offset and a page size, such as 0-10.")
    cap = call.request.paging.size(call.tenant.max_page)
    return int(match[1]), min(int(match[2]) + call.tenant.range_gives_one_more, cap)


@router.on("PUT", "/{kind}/search", "read")
@router.on("GET", "/{kind}/{project_id}/projectusers")
@router.on("POST", "/{kind}/{project_id}/members")
@router.on("DELETE", "/{kind}/{project_id}/members/{user_ids}")
@router.on("PUT", "/locals/{project_id}/workflowrows/{row_id}")
def not_imitated(call: Call, **segments: str) -> Reply:
    """A 404 here would pass for an empty collection."""
    raise ApiError(501, "The sandbox does not imitate this operation, because its bodies are not documented.")


@router.on("GET", "/{kind}/{project_id}/members")
def list_members(call: Call, project_id: str) -> Reply:
    """The path is documented. Nothing is known of the reply, so its key is made up."""
    if call.kind not in KINDS_WITH_MEMBERS:
        raise NotFound
    return call.collection({"User_Name": name} for name in sorted(call.project(project_id).members))


@router.on("GET", "/{kind}")
def list_projects(call: Call) -> Reply:
    tenant = call.tenant
    offset, size = page(call)
    projects = tenant.projects[call.kind].values()
    listed = reversed(projects) if tenant.newest_first else iter(projects)
    if tenant.hides_final_projects:
        listed = (project for project in listed if not project.final)
    rows = call.request.paging.rows(listed, offset)
    return call.collection(view(call, project) for project in islice(rows, offset, offset + size))


@router.on("POST", "/{kind}")
def create_project(call: Call) -> Reply:
    tenant = call.tenant
    body = call.body(KEYS, ("Template_DB_ID", *tenant.required_to_create))
    name = call.name(body, "Project_Name", tenant.projects[call.kind].values())
    try:
        template = find(tenant.templates, text(body, "Template_DB_ID"))
    except NotFound:
        raise ApiError(422, "There is no such template.") from None
    if template.kind != call.kind:
        raise ApiError(422, "The template is for another kind of project.")
    policy = text(body, "Security_Policy", "Global")
    if policy not in tenant.security_policies:
        raise ApiError(422, f"There is no security policy {policy}.")
    description = text(body, "Description")
    project = tenant.add_project(call.kind, name, template, description=description, security_policy=policy)
    return call.created(project.id)


@router.on("GET", "/{kind}/{project_id}")
def get_project(call: Call, project_id: str) -> Reply:
    return call.reply(view(call, call.project(project_id)))


def date_after_update(call: Call, body: Json, key: str, held: str | None) -> str | None:
    if not call.tenant.put_sets_dates or (key not in body and not call.tenant.put_clears_dates):
        return held
    return text(body, key) or None


@router.on("PUT", "/{kind}/{project_id}")
def update_project(call: Call, project_id: str) -> Reply:
    """All but the name, the description and the dates is accepted and ignored."""
    project = call.project(project_id)
    body = call.body(KEYS + DATE_KEYS + READ_ONLY_KEYS)
    start = date_after_update(call, body, "Start_Date", project.start_date)
    end = date_after_update(call, body, "End_Date", project.end_date)
    reply = call.update(project, body, "Project_Name", call.tenant.projects[call.kind].values())
    project.start_date, project.end_date = start, end
    return reply


@router.on("PUT", "/{kind}/{project_id}/changestate")
def change_state(call: Call, project_id: str) -> Reply:
    transitions = {
        "START": (("Not Started",), "In Progress"),
        "PAUSE": (("In Progress",), "Paused"),
        call.tenant.resume_action: (("Paused",), "In Progress"),
        "CANCEL": (("Not Started", "In Progress"), "Canceled"),
        "FINISH": (("In Progress",), "Finished"),
    }
    project = find(call.tenant.projects[call.kind], project_id)
    action = text(call.body(("Project_Status",)), "Project_Status")
    if action not in transitions:
        raise ApiError(422, f"There is no action '{action}'.")
    sources, target = transitions[action]
    if project.status not in sources and not (project.status == target and call.tenant.accepts_repeated_action):
        raise ApiError(422, f"{action} does not apply to a project that is {project.status.lower()}.")
    project.status = target
    return Reply(204)
