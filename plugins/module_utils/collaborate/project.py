"""Simple lists, advanced lists and on-demand campaigns. The API cannot delete them, so a duplicate is permanent."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain

from ..core.errors import Blocked, Gone, Incomparable, Invalid, Missing, Unclear, suggestion
from ..core.fields.compounds import Dictionary, Set
from ..core.fields.scalars import Record, Text
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import LAST_STAGE
from . import forms, library, members, project_details, project_rows, recurrence, status
from .base import Resource, number_of, require, why_unread
from .client import Collaborate
from .namesakes import grouped, is_live, loose_key, marked, meant
from .project_rows import COLLECTIONS


class Project(Resource):
    """A canceled or finished project is history: it satisfies `absent`, and neither export nor prune sees it."""

    name, plural = "project", "projects"
    fields = {
        "kind": Text(choices=tuple(COLLECTIONS)),
        "name": Text(ignore_case=True),
        "template": Text(ignore_case=True, needed=True, fixed=True),
        "description": Text(),
        "status": status.Status(access=True),
        "forms": Dictionary(value=Dictionary(value=forms.Values())),
        "recurrence": Dictionary(value=recurrence.Loose()),
        "members": Set(item=Text(ignore_case=True), access=True, fixed=True),
    }
    key = ("kind", "name")
    distinguished_by = ("id",)
    settings = {"id": Text(clearable=False), "security_policy": Text(default="Global", clearable=False)}

    def __init__(self, client: Collaborate, declared: Mapping[str, Sequence[Record]]) -> None:
        super().__init__(client, declared)
        self.ended: list[Record] = []  # By this task. A server may stop listing them.
        self.proven: set[str] = set()  # The kinds whose listing was seen to work.

    @classmethod
    def distinction(cls, values: Record) -> Record:
        """An entry's id is a number. A record's is a path, and counts only beside a namesake."""
        is_given = "id" in values and not values["id"].startswith("/")
        return {"id": number_of(values)} if is_given or values.get("_has_namesake") else {}

    def list_all(self) -> Iterable[Record]:
        """A project whose status cannot be read may have ended, so it is left alone."""
        live = filter(is_live, self._with_status(self.of_kinds(COLLECTIONS)))
        records = [each if each["status"] else {"_odd": why_unread(each, "status")} | each for each in live]
        return [record for group in grouped(records, self.identity).values() for record in marked(group)]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        listed = {record["id"]: record for record in self.of_kinds({entry["kind"] for entry in entries})}
        for record in self.ended:
            if record["id"] not in listed:
                listed[record["id"]] = project_rows.read(self.client, record["kind"], record["id"])
        alike = grouped(listed.values(), loose_key)  # A near twin is found too, to be pointed out.
        asked: set[Hashable] = set()
        for entry in entries:
            if "state" not in entry and self.identity(entry) in asked:  # A former name, which came with its entry.
                continue
            keys = [key for key in (entry, self.former(entry)) if key]
            exact = set(map(self.identity, keys))
            asked |= exact
            found = self._with_status(each for key in set(map(loose_key, keys)) for each in alike.get(key, ()))
            yield from meant(entry, marked([each for each in found if self.identity(each) in exact]))
            yield from (each for each in found if self.identity(each) not in exact and is_live(each))

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        return project_details.read(self.client, record, fields)

    def may_match(self, entry: Record, record: Record) -> bool:
        return "id" not in entry or number_of(entry) == number_of(record)

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"description": values.get("description") and (values["kind"], values["description"])}

    def exported_entry(self, entry: Record, record: Record) -> Record:
        return self.key_of(entry) | self.distinction(record) | entry

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if (entry["kind"], entry.get("status")) == ("list", "not_started"):
            raise Invalid("a simple list starts as it is created, so its status cannot be not_started")
        if "members" in entry and entry["kind"] not in members.KINDS:
            raise Invalid("the API does not show the members of an advanced list: leave members out")
        return entry

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "id" in entry and not current:
            raise Gone(f"no project of this kind and name has the id {entry['id']}")
        require(current or {}, entry.keys() - {"template"})
        entry = dict(entry)
        if current and "template" in entry and not self._has_another_template(entry, current):
            del entry["template"]
        elif "template" in entry:
            entry["template"] = library.template_name(self.client, library.template_id(self.client, entry["template"]))
        model = current or self._vet_new(entry)
        if entry.get("forms"):
            held = current["forms"] if current else {}
            entry["forms"] = forms.resolve(self.client, entry["forms"], model, held)
        return entry

    def _has_another_template(self, entry: Record, current: Record) -> bool:
        """A name that no template has is no drift: the project's own may have been renamed."""
        if not current["template"] or library.NAME.same(current["template"], entry["template"]):
            return False
        ids = library.templates_named(self.client, entry["template"])
        return bool(ids or entry["template"].isdecimal()) and project_rows.template_id(self.client, current) not in ids

    def caveats(self, entry: Record, record: Record) -> Iterator[str]:
        yield from super().caveats(entry, record)
        if not is_live(record) and "status" not in entry:
            yield f"is {record['status']}, which is final: declare that status, or give a new project another name"
        wanted, held = entry.get("template"), record.get("template")
        if wanted and held and not wanted.isdecimal() and not library.templates_named(self.client, wanted):
            yield f"no template was found under the name '{wanted}'. The project's own is '{held}'"

    def check(self, change: Change) -> None:
        wanted = change.values.get("status")
        if change.action == "delete":
            require(change.current, ["status"])
            raise Blocked("the API cannot delete a project: declare it with status: canceled, which is final")
        if change.action == "create" and wanted in status.FINAL:
            raise Blocked(f"is not listed, and a project is never created only to be {wanted}: use state: absent")
        if change.action == "create" and change.values.get("members"):
            raise Blocked("members can only be read: create it without them, and add them in the console")
        if change.current and wanted:
            status.steps(change.current["status"], wanted)

    def effects(self, change: Change) -> Iterator[Effect]:
        after = change.values.get("status")
        # Of all changes of status, only an end changes what people can do.
        yield from (each for each in super().effects(change) if each.option != "status" or after in status.FINAL)
        if change.action == "create":
            yield Effect("note", f"goes under the policy {change.wanted['security_policy']}, and cannot be deleted")
        if after:
            before = change.current.get("status") or status.initial(change.target["kind"])
            yield from (Effect("note", note) for note in status.notes(before, after))

    def stage(self, change: Change) -> float:
        """Once a project has ended, its attachments may be frozen. They need its new name, though."""
        ending = change.values.get("status") in status.FINAL and "name" not in change.values
        return LAST_STAGE if ending else super().stage(change)

    def create(self, change: Change) -> None:
        values, kind = change.values, change.values["kind"]
        is_first = kind not in self.proven and not self.of_kinds([kind])
        body = project_rows.standard_attributes(self.client, values) | {
            "Template_DB_ID": library.template_id(self.client, values["template"]),
            "Security_Policy": change.wanted["security_policy"],
        }
        reply = self.client.write("create the project", "POST", COLLECTIONS[kind], json=body)
        if not isinstance(reply, dict) or not reply.get("id"):
            raise Unclear("the reply to create the project has no Location", pending=True)
        project_id = f"{COLLECTIONS[kind]}/{segment(reply['id'])}"
        if is_first:
            project_rows.prove_listing(self.client, kind, reply["id"])
            self.proven.add(kind)
        if values.get("forms") or values.get("recurrence"):  # Until it shows, it would seem to have neither.
            self.client.read_new("read the new project", project_id)
            self._fill_in(project_id, values)
        if "status" in values:
            status.move(self.client, project_id, status.initial(kind), values["status"])

    def update(self, change: Change) -> None:
        current, values = change.current, change.values
        if {"name", "description"} & set(values):
            body = project_rows.standard_attributes(self.client, change.target)
            self.client.write("update the project", "PUT", current["id"], json=body)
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
        by_key = self.client.remember(("by key", kind), lambda: grouped(self.of_kinds([kind]), self.identity))
        matches = by_key.get(self.identity(wanted), [])
        if len(matches) > 1:
            matches = meant(wanted, self._with_status(matches))
        if not matches:
            hint = suggestion(name, (record["name"] for record in self.of_kinds([kind])))
            raise Missing(f"{self.describe(wanted)} does not exist.{hint}")
        if len(matches) > 1:
            ids = " and ".join(map(number_of, matches))
            raise Incomparable(f"{self.describe(wanted)} matches the ids {ids}: rename all but one")
        return matches[0]

    def of_kinds(self, kinds: Collection[str]) -> list[Record]:
        return [record for kind in COLLECTIONS if kind in kinds for record in project_rows.listed(self.client, kind)]

    def _with_status(self, records: Iterable[Record]) -> list[Record]:
        return [project_rows.with_status(self.client, record) for record in records]

    def _vet_new(self, entry: Record) -> Record | None:
        """Refuses what existing projects show would fail after the creation. Gives the newest from the template."""
        kind = entry["kind"]
        others = self.client.remember(
            ("newest first", kind), lambda: sorted(self.of_kinds([kind]), key=_number, reverse=True)
        )
        if not others or "template" not in entry:
            return None
        newest = project_rows.with_status(self.client, others[0])
        if "status" in entry and not newest["_lists_status"]:  # It could not be read back.
            require(newest, ["status"])
        if entry.get("recurrence") and kind == "list" and not recurrence.served(self.client, newest["id"]):
            raise Invalid("this server's simple lists have no recurrence: leave it out, or use an advanced list")
        template_id = library.template_id(self.client, entry["template"])
        return next((record for record in chain([newest], others) if record["_template_id"] == template_id), None)


class AnyProject(Project):
    """History included, for the info module."""

    def list_all(self) -> Iterable[Record]:
        return self._with_status(self.of_kinds(COLLECTIONS))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self._with_status(self.of_kinds({entry["kind"] for entry in entries}))


def _number(record: Record) -> tuple[int, str]:
    """Sorts ids as numbers."""
    return len(record["id"]), record["id"]
