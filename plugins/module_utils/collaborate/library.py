"""Templates and forms, which the API can only read."""

from __future__ import annotations

from typing import Any

from ..core.errors import Invalid, Missing, NotUnderstood, suggestion
from ..core.fields.scalars import Path, Record, Text
from ..core.http.transport import segment
from ..core.tasks.module import Module, Task
from .client import Collaborate, text
from .folder import Folder

NAME = Text(ignore_case=True)


def items(client: Collaborate, kind: str, folder_id: str = "") -> list[Record]:
    """The templates or the forms, without the odd one that has no name or id."""
    found, errors = [], []
    for row in _rows(client, kind, folder_id):
        try:
            found.append(
                {"id": client.guessed(row, f"{kind}_id"), "name": client.guessed(row, f"{kind}_name"), "details": row}
            )
        except NotUnderstood as error:
            errors.append(error)
    if errors and not found:
        raise errors[0]
    return found


def _rows(client: Collaborate, kind: str, folder_id: str) -> list[Record]:
    path = f"{folder_id}/{kind}s"
    return client.remember(path, lambda: client.listing(f"{kind}s", path))


def named(what: str, name: str, among: list[Record]) -> Record:
    matches = {item["id"]: item for item in among if NAME.same(item["name"], name)}
    if not matches:
        names = [item["name"] for item in among]
        hint = suggestion(name, names) or (f" Choose from {', '.join(names)}." if 0 < len(names) <= 10 else "")
        raise Missing(f"there is no {what} '{name}'.{hint}")
    if len(matches) > 1:
        raise Invalid(f"{what} '{name}' matches the ids {' and '.join(matches)}: rename all but one")
    return next(iter(matches.values()))


def template_id(client: Collaborate, template: str) -> str:
    """From a name or an id. An id works even where the listing of templates is not understood."""
    known = _understood_templates(client)
    if template.isdecimal() and not any(item["name"] == template for item in known):
        if known and not any(item["id"] == template for item in known):
            raise Missing(f"there is no template with the name or the id {template}")
        return template
    return named("template", template, items(client, "template"))["id"]


def template_name(client: Collaborate, wanted_id: str) -> str:
    """Or else the id, where no name would lead back to it."""
    known = _understood_templates(client)
    name = next((item["name"] for item in known if item["id"] == wanted_id), "")
    return name if sum(NAME.same(item["name"], name) for item in known) == 1 else wanted_id


def _understood_templates(client: Collaborate) -> list[Record]:
    def understood() -> list[Record]:
        try:
            return items(client, "template")
        except NotUnderstood:
            return []

    return client.remember("understood templates", understood)


def templates_named(client: Collaborate, name_or_id: str) -> list[str]:
    """Their ids."""
    known = _understood_templates(client)
    return [item["id"] for item in known if NAME.same(item["name"], name_or_id) or item["id"] == name_or_id]


def attributes(client: Collaborate, form_id: str) -> list[Record]:
    path = f"/forms/{segment(form_id)}/attributes"
    return [
        {
            "name": text(row, "Internal_Name"),
            "label": row.get("Display_Name"),
            "type": row.get("Attribute_Type"),
            "choices": row.get("Lookup_Options") or [],
            "default": row.get("Default_Value_For_Options"),
        }
        for row in client.remember(path, lambda: client.listing("a form's attributes", path))
    ]


def _chosen(task: Task[Any], kind: str) -> list[Record]:
    client, options = task.client, task.options
    folder_id = Folder(client, {}).one(kind, options["folder"])["id"] if "folder" in options else ""
    found = [
        item for item in items(client, kind, folder_id) if NAME.same(item["name"], options.get("name", item["name"]))
    ]
    if odd := len(_rows(client, kind, folder_id)) - len(items(client, kind, folder_id)):
        task.warnings.append(f"{odd} of the {kind}s are left out, as their name or id cannot be read")
    return sorted(found, key=lambda item: (item["name"].casefold(), item["id"]))


def _list_templates(task: Task[Any]) -> Record:
    return {"templates": _chosen(task, "template")}


def _list_forms(task: Task[Any]) -> Record:
    return {"forms": [form | {"attributes": attributes(task.client, form["id"])} for form in _chosen(task, "form")]}


FILTERS = {"name": Text(clearable=False), "folder": Path(leaf=True)}
TEMPLATE_INFO = Module(Collaborate, FILTERS, _list_templates)
FORM_INFO = Module(Collaborate, FILTERS, _list_forms)
