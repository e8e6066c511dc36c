"""The values on a project's forms."""

from __future__ import annotations

from typing import Any

from ..routing import Router
from ..wire import Reply
from .call import ApiError, Call, Id, checked, find, text
from .library import form_view
from .model import Form, Project

VARIABLE_KEYS = ("Attribute_Name", "Attribute_Values")

router = Router()


def form_of(project: Project, form_id: str) -> Form:
    return find({form.id: form for form in project.template.tabs.values()}, form_id)


def accepted_values(call: Call, form: Form, variables: list[Any]) -> dict[str, list[str]]:
    accepted = {}
    for variable in variables:
        checked(variable, ("Attribute_ID", *VARIABLE_KEYS), VARIABLE_KEYS)
        name, values = text(variable, "Attribute_Name"), variable["Attribute_Values"]
        if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
            raise ApiError(400, "Attribute_Values must be an array of strings.")
        if name in form.attributes and form.attributes[name].accepts(values):
            accepted[name] = values
        elif not call.tenant.drops_bad_values:
            raise ApiError(422, f"The form does not take these values for {name}.")
    return accepted


@router.on("GET", "/{kind}/{project_id}/projectforms")
def list_project_forms(call: Call, project_id: str) -> Reply:
    tabs = call.project(project_id).template.tabs
    return call.collection(form_view(form) | {"Tab_Name": tab} for tab, form in tabs.items())


@router.on("GET", "/{kind}/{project_id}/projectforms/{form_id}")
def get_form_values(call: Call, project_id: str, form_id: str) -> Reply:
    project = call.project(project_id)
    form = form_of(project, form_id)
    values = project.values.get(form.name, {})
    variables = [
        {"Attribute_ID": Id(attribute.id), "Attribute_Name": name, "Attribute_Values": values.get(name, [])}
        for name, attribute in form.attributes.items()
    ]
    return call.reply({"User_Variables": variables, "Offers": project.offers.get(form.name, [])})


@router.on("PUT", "/{kind}/{project_id}/projectforms/{form_id}")
def set_form_values(call: Call, project_id: str, form_id: str) -> Reply:
    project = call.project(project_id)
    form = form_of(project, form_id)
    keys = ("User_Variables", "Offers")
    body = call.body(keys, keys)
    if not all(isinstance(value, list) for value in body.values()):
        raise ApiError(400, "User_Variables and Offers must be arrays.")
    kept = {name: [] for name in form.attributes} if call.tenant.form_put_replaces else project.values.get(form.name)
    project.values[form.name] = (kept or {}) | accepted_values(call, form, body["User_Variables"])
    if body["Offers"] or call.tenant.empty_offers_clear:
        project.offers[form.name] = body["Offers"]
    return Reply(204)
