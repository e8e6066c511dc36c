"""Template folders and form folders."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..core.errors import Invalid, Missing, suggestion
from ..core.fields.scalars import SELF, Boolean, Path, Record, Text
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import Content
from .base import Resource, require
from .folder_tree import FolderTree

FOLDER_KINDS = ("template", "form")


class Folder(Resource):
    name, plural = "folder", "folders"
    fields = {
        "kind": Text(choices=FOLDER_KINDS),
        "path": Path(ignore_case=True, leaf=True, refers=(SELF,), within=("kind",)),
        "description": Text(),
    }
    key = ("kind", "path")
    settings = {"force": Boolean(default=False)}
    makes_parents = True

    def list_all(self) -> Iterable[Record]:
        return [record for kind in FOLDER_KINDS for record in FolderTree(self.client, kind).whole()]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        for kind in dict.fromkeys(entry["kind"] for entry in entries):
            addresses = [self.address(entry)[1:] for entry in entries if entry["kind"] == kind]
            yield from FolderTree(self.client, kind).along(addresses)

    def contents(self, record: Record) -> Iterable[Content]:
        return self._contents(record["kind"], record["id"], ())

    def _contents(self, kind: str, folder: str, above: tuple[str, ...]) -> Iterator[Content]:
        """Whatever is listed counts, even if its name cannot be read."""
        client, keys = self.client, self.client.inferred
        for row in client.listing("subfolders", client.route(folder, "subfolders")):
            child = f"/{kind}folders/{segment(client.guessed(row, 'folder_id'))}"
            inside = () if child in above else self._contents(kind, child, (*above, folder))
            yield Content(self.name, child, str(row.get(keys["folder_name"]) or "(no name)"), inside)
        for row in client.listing(f"{kind}s", f"{folder}/{kind}s"):
            yield Content(kind, str(row.get(keys[f"{kind}_id"], "")), str(row.get(keys[f"{kind}_name"]) or "(no name)"))

    def resolve(self, entry: Record, current: Record | None) -> Record:
        require(current or {}, entry)
        return entry

    def check(self, change: Change) -> None:
        if change.action == "update":  # A PUT may replace, so it must carry the description.
            require(change.current, ["description"])

    def create(self, change: Change) -> None:
        kind, *parent, _name = self.address(change.values)
        path = self.client.route(self.one(kind, Path.of(parent))["id"], "subfolders") if parent else f"/{kind}folders"
        self.client.write("create the folder", "POST", path, json=self._body(change.target))

    def update(self, change: Change) -> None:
        self.client.write("update the folder", "PUT", change.current["id"], json=self._body(change.target))

    def delete(self, change: Change) -> None:
        self.client.write("delete the folder", "DELETE", change.current["id"])

    def one(self, kind: str, path: str | list[str]) -> Record:
        wanted = {"kind": kind, "path": path}
        by_key = self.client.remember((self.name, "by key", kind), lambda: self._by_key(kind))
        matches = by_key.get(self.identity(wanted), [])
        if not matches:
            hint = suggestion(self.label(wanted), (self.label(namesakes[0]) for namesakes in by_key.values()))
            raise Missing(f"{self.describe(wanted)} does not exist.{hint}")
        if len(matches) > 1:
            raise Invalid(f"{self.describe(wanted)} exists more than once: rename all but one in the console")
        return matches[0]

    def _by_key(self, kind: str) -> dict[object, list[Record]]:
        by_key: dict[object, list[Record]] = {}
        for record in FolderTree(self.client, kind).whole():
            by_key.setdefault(self.identity(record), []).append(record)
        return by_key

    def _body(self, folder: Record) -> Record:
        """Whole, since a PUT may replace."""
        keys = self.client.inferred
        return {
            keys["folder_name"]: self.address(folder)[-1],
            keys["folder_description"]: folder.get("description", ""),
        }
