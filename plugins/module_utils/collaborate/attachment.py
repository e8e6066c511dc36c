"""A project's files. The API has neither an update nor a checksum, so they are compared by downloading."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from ..core.errors import Blocked, Failure, Invalid, Missing, Unclear
from ..core.fields.scalars import Field, LocalFile, Record, Text
from ..core.http.transport import segment
from ..core.http.uploads import Multipart, chunks_of, sha256
from ..core.model.change import Change
from .base import Resource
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
        return [record for project in self._projects().everything() for record in self._of(project)]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        for kind, name in dict.fromkeys((entry["kind"], entry["project"]) for entry in entries):
            with suppress(Missing):
                yield from self._of(self._projects().one(kind, name))

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        return {"checksum": self._checksum(record)}

    def check(self, change: Change) -> None:
        if change.action == "create" and "src" not in change.wanted:
            raise Blocked("does not exist, and creating it needs src")

    def create(self, change: Change) -> None:
        wanted = change.wanted
        project = self._projects().one(wanted["kind"], wanted["project"])
        body = Multipart(self.client.inferred["upload_part"], wanted["name"], wanted["src"])
        self.client.write("upload the attachment", "POST", f"{project['id']}/attachments", body=body)

    def update(self, change: Change) -> None:
        """The old file goes only once the new one is seen to be whole."""
        if not change.current.get("_replaced"):
            problem = "the service accepted the new file, but does not hold it"
            try:
                self.create(change)
            except Unclear as error:
                if not error.pending:
                    raise
                problem = f"{error}. The new file may yet appear"  # So it must not be sent twice.
            if not self._arrived(change.wanted):
                raise Failure(f"{problem}, so the old one was kept")
        self.delete(change)

    def delete(self, change: Change) -> None:
        self.client.write("delete the attachment", "DELETE", change.current["id"])

    def _arrived(self, wanted: Record) -> bool:
        listed = self._listed(self._projects().one(wanted["kind"], wanted["project"]))
        copies = [record for record in listed if self.identity(record) == self.identity(wanted)]
        return wanted["checksum"] in map(self._checksum, copies)

    def _projects(self) -> Project:
        return Project(self.client, {})

    def _of(self, project: Record) -> list[Record]:
        return self.client.remember((self.name, project["id"]), lambda: self._settled(project, self._listed(project)))

    def _listed(self, project: Record) -> list[Record]:
        client, path = self.client, f"{project['id']}/attachments"
        return [
            {
                "id": f"{path}/{segment(client.guessed(row, 'attachment_id'))}",
                "kind": project["kind"],
                "project": project["name"],
                "name": client.guessed(row, "attachment_name"),
            }
            for row in client.listing("attachments", path)
        ]

    def _settled(self, project: Record, records: list[Record]) -> list[Record]:
        """An interrupted update leaves the old file beside a newer one with the declared content: one object, not two.

        In a project with attachment folders, the two might be unrelated, so they stay a mistake for the user to settle.
        """
        for entry in self.declared.get(self.name, ()):
            copies = [record for record in records if self.identity(record) == self.identity(entry)]
            if len(copies) == 2 and not self.client.listing("attachment folders", f"{project['id']}/attachmentfolders"):
                old, new = sorted(copies, key=lambda record: (len(record["id"]), record["id"]))
                if self._checksum(new) == entry.get("checksum") != self._checksum(old):
                    old["_replaced"] = True
                    records.remove(new)
        return records

    def _checksum(self, record: Record) -> str:
        checksum, content_type = self.client.read("download the attachment", record["id"], sink=sha256)
        if "text/html" in content_type and "htm" not in os.path.splitext(record["name"])[1].lower():
            raise Unclear(f"the download of '{record['name']}' gave a web page: check any proxy")
        return checksum
