"""Template folders and form folders."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..core.errors import Failure, Invalid, Missing, suggestion
from ..core.fields.scalars import SELF, Address, Boolean, Path, Record, Text
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import Content
from .base import Resource

FOLDER_KINDS = ("template", "form")
Children = dict[str, list[str]]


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
        return [record for kind in FOLDER_KINDS for record in self._tree(kind)]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return [record for kind in dict.fromkeys(entry["kind"] for entry in entries) for record in self._tree(kind)]

    def contents(self, record: Record) -> Iterable[Content]:
        client, kind = self.client, record["kind"]
        for row in client.listing("subfolders", f"{record['id']}/subfolders"):
            yield Content(self.name, self._id(kind, row), client.guessed(row, "folder_name"))
        for row in client.listing(f"{kind}s", f"{record['id']}/{kind}s"):
            yield Content(kind, "", client.guessed(row, f"{kind}_name"))

    def create(self, change: Change) -> None:
        kind, *parent, _name = self.address(change.values)
        path = f"{self.one(kind, Path.of(parent))['id']}/subfolders" if parent else f"/{kind}folders"
        self.client.write("create the folder", "POST", path, json=self._body(change.target))

    def update(self, change: Change) -> None:
        self.client.write("update the folder", "PUT", change.current["id"], json=self._body(change.target))

    def delete(self, change: Change) -> None:
        self.client.write("delete the folder", "DELETE", change.current["id"])

    def one(self, kind: str, path: str | list[str]) -> Record:
        wanted, tree = {"kind": kind, "path": path}, self._tree(kind)
        matches = [record for record in tree if self.identity(record) == self.identity(wanted)]
        if not matches:
            raise Missing(
                f"{self.describe(wanted)} does not exist.{suggestion(self.label(wanted), map(self.label, tree))}"
            )
        if len(matches) > 1:
            raise Invalid(f"{self.describe(wanted)} exists more than once: rename all but one in the console")
        return matches[0]

    def _body(self, folder: Record) -> Record:
        """Whole, since a PUT may replace."""
        keys = self.client.inferred
        return {
            keys["folder_name"]: self.address(folder)[-1],
            keys["folder_description"]: folder.get("description", ""),
        }

    def _id(self, kind: str, row: Record, key: str = "folder_id") -> str:
        return f"/{kind}folders/{segment(self.client.guessed(row, key))}"

    def _tree(self, kind: str) -> list[Record]:
        return self.client.remember((self.name, "tree", kind), lambda: self._read_tree(kind))

    def _read_tree(self, kind: str) -> list[Record]:
        client = self.client
        rows = {self._id(kind, row): row for row in client.listing(f"{kind} folders", f"/{kind}folders")}
        children = self._stated_children(kind, rows) or self._discover_children(kind, rows)
        nested = {child for below in children.values() for child in below}
        unplaced = dict(rows)
        # An empty description may be left out, but one under another key must not pass for empty.
        keys = {key for row in rows.values() for key in row}
        described = client.inferred["folder_description"]
        blank = {described: ""} if described in keys or keys <= set(client.inferred.values()) else {}

        def place(folders: Iterable[str], parent: Address) -> Iterator[Record]:
            for folder in filter(unplaced.__contains__, folders):
                row = unplaced.pop(folder)
                names = (*parent, client.guessed(row, "folder_name"))
                description = client.guessed(blank | row, "folder_description", nullable=True)
                yield {"id": folder, "kind": kind, "path": Path.of(names), "description": description}
                yield from place(children.get(folder, ()), names)

        records = list(place([folder for folder in rows if folder not in nested], ()))
        if unplaced:
            raise Failure(f"a reply was not understood: some {kind} folders are listed as lying inside themselves")
        return records

    def _stated_children(self, kind: str, rows: dict[str, Record]) -> Children:
        """If one folder names another as its parent, the listing holds every level."""
        children: Children = {}
        for folder, row in rows.items():
            if row.get(self.client.inferred["folder_parent"]):
                children.setdefault(self._id(kind, row, "folder_parent"), []).append(folder)
        return {parent: below for parent, below in children.items() if parent in rows}

    def _discover_children(self, kind: str, rows: dict[str, Record]) -> Children:
        """Asks each folder, and adds to `rows` those that the listing left out."""
        children: Children = {}
        while unasked := [folder for folder in rows if folder not in children]:
            for folder in unasked:
                below = {self._id(kind, row): row for row in self.client.listing("subfolders", f"{folder}/subfolders")}
                children[folder] = list(below)
                rows.update(below)
        return children
