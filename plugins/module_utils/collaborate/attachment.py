"""A project's files. The API has neither an update nor a checksum, so they are compared by downloading."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ..core.errors import Blocked, Failure, Incomparable, Invalid, Missing, Unclear
from ..core.fields.scalars import Field, LocalFile, Record, Text
from ..core.http import pacing
from ..core.http.transport import segment
from ..core.http.uploads import Multipart, chunks_of, sha256
from ..core.model.change import Change
from .base import Resource, fail_if_all_odd
from .project import Project


class Attachment(Resource):
    name, plural = "attachment", "attachments"
    fields = {
        "kind": Project.fields["kind"],
        "project": Text(ignore_case=True, refers=(Project,), within=("kind",)),
        "name": Text(clearable=False, pattern=r'[^/\\"\n]+', rule="be a file's name, without slashes or quotes"),
        "checksum": Text(derived=True),
    }
    key = ("kind", "project", "name")
    settings = {"src": LocalFile()}
    renamable = False
    exported = False

    @classmethod
    def options(cls) -> dict[str, Field]:
        options = super().options()
        return options | {"name": replace(options["name"], required=False)}

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "name" not in entry and "src" not in entry:
            raise Invalid("name or src is required")
        entry = entry | {"name": entry.get("name") or cls.fields["name"].parse(os.path.basename(entry["src"]))}
        if "src" in entry and entry["state"] == "present":
            entry["checksum"] = sha256(chunks_of(entry["src"]))
        return entry

    def list_all(self) -> Iterable[Record]:
        for project in self.client.sampling.some(self._projects().everything()):
            odd = {"_odd": "two projects have its project's name"} if project.get("_has_namesake") else {}
            yield from (record | odd for record in self._of(project))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        seen = set()
        for entry in entries:
            try:
                project = self._projects().one(entry["kind"], entry["project"])
            except Missing:
                continue
            except Incomparable as error:  # It stands in for the file, so that only this entry fails.
                yield self.key_of(entry) | {"id": f"unknown {self.identity(entry)}", "_odd": str(error)}
                continue
            if project["id"] not in seen:
                seen.add(project["id"])
                yield from self._of(project)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        return {"checksum": self._checksum(record)}

    def check(self, change: Change) -> None:
        if change.action == "create" and "src" not in change.wanted:
            raise Blocked("does not exist, and creating it needs src")

    def repeatable(self, change: Change) -> bool:
        """An update uploads too, unless the new file is there already."""
        return change.action == "delete" or bool(change.current.get("_replaced"))

    def create(self, change: Change) -> None:
        wanted = change.wanted
        project = self._projects().one(wanted["kind"], wanted["project"])
        body = Multipart(self.client.inferred["upload_part"], wanted["name"], wanted["src"])
        self.client.write("upload the attachment", "POST", self.client.route(project["id"], "attachments"), body=body)

    def update(self, change: Change) -> None:
        """The old file goes only once the new one is seen to be whole."""
        if not change.current.get("_replaced"):
            problem = "the service accepted the new file, but does not hold it"
            try:
                self.create(change)
            except Unclear as error:
                problem = f"{error}. The new file may yet appear, so it was not sent twice: run again"
            if not self._arrived(change.wanted, change.current):
                raise Failure(f"{problem}. The old one was kept")
        self.delete(change)

    def delete(self, change: Change) -> None:
        self.client.write("delete the attachment", "DELETE", change.current["id"])

    def _arrived(self, wanted: Record, old: Record) -> bool:
        project = self._projects().one(wanted["kind"], wanted["project"])
        compared = {old["id"]}
        for _last in pacing.polls(self.client.settings["read_back_timeout"]):
            for record in self.listed(project):
                if self.identity(record) == self.identity(wanted) and record["id"] not in compared:
                    compared.add(record["id"])
                    if self._checksum(record) == wanted["checksum"]:
                        return True
        return False

    def _projects(self) -> Project:
        return Project(self.client, {})

    def _of(self, project: Record) -> list[Record]:
        return self.client.remember((self.name, project["id"]), lambda: self._settled(project, self.listed(project)))

    def listed(self, project: Record) -> list[Record]:
        client, path = self.client, self.client.route(project["id"], "attachments")

        def record(row: Record) -> Record:
            return {
                "id": f"{path}/{segment(client.guessed(row, 'attachment_id'))}",
                "kind": project["kind"],
                "project": project["name"],
                "name": client.guessed(row, "attachment_name"),
            }

        label = f"{Project.label(project)}/(no name)"
        records = self.records_of(client.listing("attachments", path), record, lambda row: label)
        fail_if_all_odd(records)
        return records

    def _settled(self, project: Record, records: list[Record]) -> list[Record]:
        """An interrupted update leaves the old file beside a newer one with the declared content: one object, not two.

        In a project with attachment folders, the two might be unrelated, so they stay a mistake for the user to settle.
        """
        counts = Counter(map(self.identity, records))
        doubled = {identity for identity, count in counts.items() if count == 2}
        if not doubled:
            return records
        folders = self.client.route(project["id"], "attachment_folders")
        for entry in self.declared.get(self.name, ()):
            if self.identity(entry) in doubled and not self.client.listing("attachment folders", folders):
                copies = [record for record in records if self.identity(record) == self.identity(entry)]
                old, new = sorted(copies, key=lambda record: (len(record["id"]), record["id"]))
                if self._checksum(new) == entry.get("checksum") != self._checksum(old):
                    old["_replaced"] = True
                    records.remove(new)
        return records

    def _checksum(self, record: Record) -> str:
        return self.download(record, sha256)

    def download(self, record: Record, sink: Callable[[Iterator[bytes]], str]) -> str:
        """The sink takes the content, and gives its checksum."""
        checksum, content_type = self.client.read("download the attachment", record["id"], sink=sink)
        if "text/html" in content_type and "htm" not in os.path.splitext(record["name"])[1].lower():
            raise Unclear(f"the download of '{record['name']}' gave a web page: check any proxy")
        return checksum
