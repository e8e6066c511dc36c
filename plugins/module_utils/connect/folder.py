"""Folders in any of Connect's libraries."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..change import Change
from ..errors import Blocked
from ..fields import SELF, Boolean, Record, Text
from ..kind import Content, Kind
from .client import Connect
from .library import Library, LibraryPath, Sco


class LibraryKind(Kind[Connect]):
    """What the kinds of library object have in common. The kind's name is that of Sco.type."""

    service = Connect

    @property
    def library(self) -> Library:
        return Library(self.client)

    def record(self, sco: Sco) -> Record:
        return self.library.record(sco) | {"description": sco.row.get("description", "")}

    def covers(self, sco: Sco) -> bool:
        return sco.type == self.name

    def list_all(self) -> Iterable[Record]:
        return map(self.record, filter(self.covers, self.library.shared()))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        addresses = [self.address(entry) for entry in entries if self.identity(entry) is not None]
        urls = [(entry["url_path"], self.address(entry)) for entry in entries if entry.get("url_path")]
        return map(self.record, filter(self.covers, self.library.find(addresses, urls)))

    def contents(self, record: Record) -> Iterable[Content]:
        return self.library.contents(record["id"])

    def check(self, change: Change) -> None:
        if set(self.key) & set(change.values) and self.identity(change.target) is not None:
            self.library.refuse_namesake(self.address(change.target), self.name)

    def delete(self, change: Change) -> None:
        self.client.write("sco-delete", {"sco-id": change.current["id"]})


class Folder(LibraryKind):
    name, plural = "folder", "folders"
    fields = {"path": LibraryPath(leaf=True, refers=(SELF,)), "description": Text()}
    key = ("path",)
    settings = {"force": Boolean(default=False)}
    makes_parents = True

    def record(self, sco: Sco) -> Record:
        return super().record(sco) | {"path": LibraryPath.of(sco.address)}

    def check(self, change: Change) -> None:
        root, *names = self.address(change.target)
        if not names and change.action != "delete":
            raise Blocked(
                "is a shortcut, which cannot be changed"
                if change.current
                else "is not a shortcut that the API account has"
            )
        if change.action == "create" and root.startswith("user-") and len(names) == 1:
            raise Blocked("is a personal folder, which Connect makes when its owner joins a built-in group")
        super().check(change)

    def create(self, change: Change) -> None:
        *parent, name = self.address(change.values)
        params = {"type": "folder", "folder-id": self.library.folder_id(tuple(parent)), "name": name}
        self.client.write("sco-update", params | {"description": change.values.get("description")})

    def update(self, change: Change) -> None:
        name = self.address(change.values)[-1] if "path" in change.values else None
        params = {"sco-id": change.current["id"], "name": name, "description": change.values.get("description")}
        self.client.write("sco-update", params)
