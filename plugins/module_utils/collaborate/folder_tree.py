"""Works out where each folder lies. No source says whether the listing holds every level, or names parents."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator

from ..core.errors import NotUnderstood
from ..core.fields.scalars import Address, Path, Record
from ..core.fields.spelling import loosely
from ..core.http.transport import segment
from .base import fail_if_all_odd, unread
from .client import Collaborate

Children = dict[str, list[str]]
ABOUT_PLACE = re.compile("parent|path|level|depth", re.IGNORECASE)


class FolderTree:
    """Of one kind of folder."""

    def __init__(self, client: Collaborate, kind: str) -> None:
        self.client, self.kind = client, kind
        self.listed = self._by_id(f"{kind} folders", f"/{kind}folders")
        self.rows = dict(self.listed)  # With the subfolders that were asked for.

    def whole(self) -> list[Record]:
        children = self._stated_children() or self._ask_every_folder()
        nested = {child for below in children.values() for child in below}
        top = [folder for folder in self.rows if folder not in nested]
        records = self._records(top, lambda folder, address: children.get(folder, ()))
        if len(records) < len(self.rows):
            raise NotUnderstood(f"a reply was not understood: some {self.kind} folders lie inside themselves")
        return records

    def along(self, addresses: Collection[Address]) -> list[Record]:
        """At least the folders on the way to these, and their siblings."""
        if not self._lists_only_the_top():
            return self.whole()
        above = {tuple(map(loosely, each[:length])) for each in addresses for length in range(1, len(each))}
        seen: set[str] = set()

        def children(folder: str, address: Address) -> list[str]:
            below = self.subfolders(folder) if tuple(map(loosely, address)) in above else []
            seen.update(below)
            return below

        records = self._records(self.listed, children)
        return records if seen.isdisjoint(self.listed) else self.whole()

    def subfolders(self, folder: str) -> list[str]:
        below = self._by_id("subfolders", self.client.route(folder, "subfolders"))
        self.rows.update(below)
        return list(below)

    def _lists_only_the_top(self) -> bool:
        """Without a parent key, only asking every folder proves it. A run that cannot write makes do with less."""
        keys = self.client.inferred
        if not self.listed or self._stated_children():
            return False
        if any(keys["folder_parent"] in row for row in self.listed.values()):
            return True
        if not self.client.read_only or keys["folder_listing"] != "top":
            return False
        names = {str(row.get(keys["folder_name"])).lower() for row in self.listed.values()}
        if len(names) < len(self.listed) or any(map(self._may_name_a_parent, self.listed.values())):
            return False
        return self.listed.keys().isdisjoint(self.subfolders(next(iter(self.listed))))

    def _may_name_a_parent(self, row: Record) -> bool:
        others = {key: value for key, value in row.items() if key != self.client.inferred["folder_id"]}
        return any(
            ABOUT_PLACE.search(key) or f"/{self.kind}folders/{value}" in self.listed for key, value in others.items()
        )

    def _by_id(self, what: str, path: str) -> dict[str, Record]:
        rows = self.client.remember(path, lambda: self.client.listing(what, path))
        return {self._id(row, "folder_id"): row for row in rows}

    def _id(self, row: Record, key: str) -> str:
        return f"/{self.kind}folders/{segment(self.client.guessed(row, key))}"

    def _stated_children(self) -> Children:
        """If one folder names another as its parent, the listing holds every level."""
        children: Children = {}
        for folder, row in self.listed.items():
            if row.get(self.client.inferred["folder_parent"]):
                children.setdefault(self._id(row, "folder_parent"), []).append(folder)
        return {parent: below for parent, below in children.items() if parent in self.listed}

    def _ask_every_folder(self) -> Children:
        children: Children = {}
        while unasked := [folder for folder in self.rows if folder not in children]:
            for folder in unasked:
                children[folder] = self.subfolders(folder)
        return children

    def _records(self, top: Iterable[str], children: Callable[[str, Address], Iterable[str]]) -> list[Record]:
        placed: dict[str, Record] = {}

        def place(folders: Iterable[str], parent: Address, odd: str) -> None:
            for folder in folders:
                if folder not in placed:
                    record, address = self._named(folder, parent, odd)
                    placed[folder] = record
                    odd_parent = "it lies in a folder whose name cannot be read" if "_odd" in record else ""
                    place(children(folder, address), address, odd_parent)

        place(top, (), "")
        fail_if_all_odd(placed.values())
        return [placed[folder] | description for folder, description in self._descriptions(placed)]

    def _named(self, folder: str, parent: Address, odd: str) -> tuple[Record, Address]:
        try:
            name = self.client.guessed(self.rows[folder], "folder_name")
        except NotUnderstood as error:
            name, odd = "", str(error)
        if not name.strip():
            name, odd = f"(id {folder.rpartition('/')[2]})", odd or "it has no name"
        address = (*parent, name)
        record = {"id": folder, "kind": self.kind, "path": Path.of(address)}
        return record | ({"_odd": odd} if odd else {}), address

    def _descriptions(self, folders: Iterable[str]) -> Iterator[tuple[str, Record]]:
        """An empty description may be left out, but one under another key must not pass for empty."""
        keys = {key for row in self.rows.values() for key in row}
        described = self.client.inferred["folder_description"]
        blank = {described: ""} if described in keys or keys <= set(self.client.inferred.values()) else {}
        for folder in folders:
            try:
                text = self.client.guessed(blank | self.rows[folder], "folder_description", nullable=True)
                yield folder, {"description": text}
            except NotUnderstood as error:
                yield folder, unread("description", error)
