"""The values on a project's forms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..core.errors import Incomparable, Invalid, suggestion
from ..core.fields.compounds import Set
from ..core.fields.scalars import Record
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import segment
from . import library
from .client import Collaborate, text


@dataclass(kw_only=True)
class Values(Set):
    """An attribute always holds a list. Text is one value, commas and all."""

    def parse(self, value: Any) -> Any:
        return super().parse(value if isinstance(value, list) else [value] if str(value).strip() else [])


def read(client: Collaborate, project_id: str) -> Record:
    """By the form's name, and then the attribute's."""
    forms = _forms_of(client, project_id)
    if len({library.NAME.key(form["name"]) for form in forms}) < len({form["id"] for form in forms}):
        raise Incomparable("two of its forms have the same name")
    names = sorted({form["name"] for form in forms})
    return {name: _held(client.read("read a form", _path(client, project_id, name, forms))) for name in names}


def resolve(client: Collaborate, wanted: Record, model: Record | None, held: Record) -> Record:
    """With the forms' names as the service spells them. Raises Invalid for what the forms would not take.

    Nothing says which forms a template has. `model` is the project, or another from its template. Without one, any
    form passes.
    """
    forms = _forms_of(client, model["id"]) if model else library.items(client, "form")
    resolved: Record = {}
    for name, values in wanted.items():
        form = _by_name_or_tab(name, forms)
        if form["name"] in resolved:
            raise Invalid(f"forms names '{form['name']}' twice")
        before = held.get(form["name"], {})
        for attribute, value in values.items():
            if attribute not in before or not Values().same(before[attribute], value):
                _check(form["name"], library.attributes(client, form["id"]), attribute, value)
        if values:
            resolved[form["name"]] = values
    return resolved


def write(client: Collaborate, project_id: str, wanted: Record) -> None:
    """Sends back all that a form holds, offers included, since a PUT may replace."""
    forms = _forms_of(client, project_id)
    for name, values in wanted.items():
        path = _path(client, project_id, name, forms)
        reply = client.read("read a form", path)
        held = _held(reply)
        if not all(Values().same(held.get(attribute), value) for attribute, value in values.items()):
            variables = [{"Attribute_Name": key, "Attribute_Values": value} for key, value in (held | values).items()]
            body = {"User_Variables": variables, "Offers": reply.get(client.inferred["form_offers"]) or []}
            client.write(f"fill in the form '{name}'", "PUT", path, json=body)


def values_of(variable: Record) -> list[str]:
    values = variable.get("Attribute_Values", ...)
    if not isinstance(values, list | None):
        raise not_understood("'Attribute_Values'", variable)
    return [str(value) for value in values or () if value not in (None, "")]


def _held(reply: Any) -> Record:
    variables = rows(pick(reply, "User_Variables"))
    return dict(sorted((text(variable, "Attribute_Name"), values_of(variable)) for variable in variables))


def _forms_of(client: Collaborate, project_id: str) -> list[Record]:
    path = client.route(project_id, "forms")
    listed = client.remember(path, lambda: client.listing("a project's forms", path))
    return [{"id": text(row, "Form_ID"), "name": text(row, "Form_Name"), "tab": row.get("Tab_Name")} for row in listed]


def _by_name_or_tab(name: str, forms: list[Record]) -> Record:
    on_tab = [form for form in forms if library.NAME.same(form.get("tab"), name)]
    if len(on_tab) == 1 and not any(library.NAME.same(form["name"], name) for form in forms):
        return on_tab[0]
    return library.named("form", name, forms)


def _path(client: Collaborate, project_id: str, name: str, forms: list[Record]) -> str:
    form = library.named("form in this project named", name, forms)
    return f"{client.route(project_id, 'forms')}/{segment(form['id'])}"


def _check(form: str, attributes: list[Record], name: str, values: list[str]) -> None:
    known = {attribute["name"]: attribute["choices"] for attribute in attributes}
    if name not in known:
        raise Invalid(f"form '{form}' has no attribute '{name}'.{suggestion(name, known)}")
    choices = known[name]
    if choices and isinstance(choices, list) and all(isinstance(choice, str) for choice in choices):
        for value in values:
            if value not in choices:
                raise Invalid(f"{name} on form '{form}' takes {', '.join(choices[:20])}, and not '{value}'")
