"""Simple lists, advanced lists and on-demand campaigns. The API cannot delete them, so a duplicate is permanent."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from ..core.errors import Blocked, Invalid, Missing, Unclear, suggestion
from ..core.fields.compounds import Dictionary
from ..core.fields.scalars import Record, Text
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import LAST_STAGE
from . import forms, library, project_rows, recurrence, status
from .base import Resource, number_of
from .client import Collaborate
from .project_rows import COLLECTIONS


class Project(Resource):
    """A canceled or finished project is history: it satisfies `absent`, and neither export nor prune sees it."""

    name, plural = "project", "projects"
    fields = {
        "kind": Text(choices=tuple(COLLECTIONS)),
        "name": Text(ignore_case=True),
        "template": Text(ignore_case=True, needed=True, fixed=True),
        "description": Text(),
        "status": status.Status(),
        "forms": Dictionary(value=Dictionary(value=forms.Values())),
        "recurrence": Dictionary(value=recurrence.Loose()),
    }
    key = ("kind", "name")
    settings = {"id": Text(clearable=False), "security_policy": Text(default="Global", clearable=False)}

    def __init__(self, client: Collaborate, declared: Mapping[str, Sequence[Record]]) -> None:
        super().__init__(client, declared)
        self.ended: list[Record] = []  # By this task. A server may stop listing them.

    def list_all(self) -> Iterable[Record]:
        return filter(_live, self._whole(self.of_kinds(COLLECTIONS)))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        listed = {record["id"]: record for record in self.of_kinds({entry["kind"] for entry in entries})}
        for record in self.ended:
            if record["id"] not in listed:
                listed[record["id"]] = project_rows.read(self.client, record["kind"], record["id"])
        namesakes: dict[object, list[Record]] = {}
        for record in listed.values():
            namesakes.setdefault(self.identity(record), []).append(record)
        for entry in entries:
            keys = [self.identity(key) for key in (entry, self.former(entry)) if key]
            yield from _meant(entry, self._whole(record for key in keys for record in namesakes.pop(key, [])))

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        readers: dict[str, Callable[[], object]] = {
            "template": lambda: library.template_name(self.client, record["_template_id"]),
            "forms": lambda: forms.read(self.client, record["id"]),
            "recurrence": lambda: recurrence.read(self.client, record["id"]),
        }
        return {name: read() for name, read in readers.items() if name in fields}

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if (entry["kind"], entry.get("status")) == ("list", "not_started"):
            raise Invalid("a simple list starts as it is created, so its status cannot be not_started")
        return entry

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "id" in entry and not current:
            raise Invalid(f"no project of this kind and name has the id {entry['id']}")
        entry = dict(entry)
        if "template" in entry and not (current and library.NAME.same(current["template"], entry["template"])):
            entry["template"] = library.template_name(self.client, library.template_id(self.client, entry["template"]))
        model = current or self._vet_new(entry)
        if entry.get("forms"):
            held = current["forms"] if current else {}
            entry["forms"] = forms.resolve(self.client, entry["forms"], model, held)
        return entry

    def check(self, change: Change) -> None:
        wanted = change.values.get("status")
        if change.action == "delete":
            raise Blocked("the API cannot delete a project: declare it with status: canceled, which is final")
        if change.action == "create" and wanted in status.FINAL:
            raise Blocked(f"is not listed, and a project is never created only to be {wanted}: use state: absent")
        if change.current and wanted:
            status.steps(change.current["status"], wanted)

    def stage(self, change: Change) -> float:
        """Once a project has ended, its attachments may be frozen. They need its new name, though."""
        ending = change.values.get("status") in status.FINAL and "name" not in change.values
        return LAST_STAGE if ending else super().stage(change)

    def create(self, change: Change) -> None:
        values = change.values
        first = not self.of_kinds([values["kind"]])
        body = _standard_attributes(values) | {
            "Template_DB_ID": library.template_id(self.client, values["template"]),
            "Security_Policy": change.wanted["security_policy"],
        }
        reply = self.client.write("create the project", "POST", COLLECTIONS[values["kind"]], json=body)
        if not isinstance(reply, dict) or not reply.get("id"):
            raise Unclear("the reply to create the project has no Location", pending=True)
        project_id = f"{COLLECTIONS[values['kind']]}/{segment(reply['id'])}"
        if first:
            project_rows.prove_listing(self.client, values["kind"], reply["id"])
        self._fill_in(project_id, values)
        if "status" in values:
            created = project_rows.read(self.client, values["kind"], project_id)
            status.move(self.client, project_id, created["status"], values["status"])

    def update(self, change: Change) -> None:
        current, values = change.current, change.values
        if {"name", "description"} & set(values):
            self.client.write("update the project", "PUT", current["id"], json=_standard_attributes(change.target))
        self._fill_in(current["id"], {name: change.wanted[name] for name in values})
        if values.get("status") in status.FINAL:
            self.ended.append(current)
        if "status" in values:  # Last: a start acts on the forms, and an end may freeze them.
            status.move(self.client, current["id"], current["status"], values["status"])

    def _fill_in(self, project_id: str, values: Record) -> None:
        if values.get("forms"):
            forms.write(self.client, project_id, values["forms"])
        if values.get("recurrence"):
            recurrence.write(self.client, project_id, values["recurrence"])

    def one(self, kind: str, name: str) -> Record:
        wanted = {"kind": kind, "name": name}
        matches = [record for record in self.of_kinds([kind]) if self.identity(record) == self.identity(wanted)]
        if len(matches) > 1:
            matches = _meant(wanted, self._whole(matches))
        if not matches:
            hint = suggestion(name, (record["name"] for record in self.of_kinds([kind])))
            raise Missing(f"{self.describe(wanted)} does not exist.{hint}")
        if len(matches) > 1:
            ids = " and ".join(map(number_of, matches))
            raise Invalid(f"{self.describe(wanted)} matches the ids {ids}: rename all but one")
        return matches[0]

    def of_kinds(self, kinds: Collection[str]) -> list[Record]:
        return [record for kind in COLLECTIONS if kind in kinds for record in project_rows.listed(self.client, kind)]

    def _whole(self, records: Iterable[Record]) -> list[Record]:
        return [project_rows.whole(self.client, record) for record in records]

    def _vet_new(self, entry: Record) -> Record | None:
        """Refuses what existing projects show would fail after the creation. Gives the newest from the template."""
        others = sorted(self.of_kinds([entry["kind"]]), key=lambda record: (len(record["id"]), record["id"]))
        if not others or "template" not in entry:
            return None
        newest = project_rows.whole(self.client, others[-1])
        if entry.get("recurrence") and entry["kind"] == "list" and not recurrence.served(self.client, newest["id"]):
            raise Invalid("this server's simple lists have no recurrence: leave it out, or use an advanced list")
        template_id = library.template_id(self.client, entry["template"])
        return next((record for record in [newest, *reversed(others)] if record["_template_id"] == template_id), None)


class AnyProject(Project):
    """History included, for the info module."""

    def list_all(self) -> Iterable[Record]:
        return self._whole(self.of_kinds(COLLECTIONS))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self._whole(self.of_kinds({entry["kind"] for entry in entries}))


def _live(record: Record) -> bool:
    return record["status"] not in status.FINAL


def _meant(entry: Record, namesakes: list[Record]) -> list[Record]:
    """A project that has ended gives way to a live one, unless the entry describes it."""
    namesakes = [record for record in namesakes if entry.get("id") in (None, number_of(record))]
    if entry.get("state") == "absent":
        return list(filter(_live, namesakes))
    return [record for record in namesakes if _live(record) or record["status"] == entry.get("status")] or namesakes


def _standard_attributes(project: Record) -> Record:
    """Both, since a PUT may replace."""
    return {"Project_Name": project["name"], "Description": project.get("description", "")}
