"""Finds rooms, and reads what is in one. Each listing is read once between writes."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core.errors import Failure, Invalid, Missing, Refused
from ..core.fields.scalars import Address, Record, Text
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import segment
from ..core.model.kind import Content
from .client import Workspaces, forbidden, items
from .inferred import NO_SUCH_DOCUMENT

ADMINISTRATORS = "Administrators"  # The group that every room has.
NAME = Text()
RECYCLED_ROOMS = "/rooms/recycleBin/rooms/list"
MOST_LOOK_UPS = 2  # Of documents in one folder. For more, its listing costs less.


class Node(NamedTuple):
    """A folder."""

    names: Address  # Empty for the root.
    row: Record

    @property
    def guid(self) -> str:
        return pick(self.row, "uuid", str)


class Rooms:
    """All the organization's for one of its administrators. For anybody else, those that they are in."""

    def __init__(self, client: Workspaces) -> None:
        self.client = client
        try:
            reply, self.whole = client.get("list rooms", "/rooms/admin/list"), True
        except Refused as error:
            if not forbidden(error):
                raise
            reply, self.whole = client.get("list rooms", "/rooms"), False
        self.all = [Workspace(client, row) for row in items(reply)]
        self.by_name: dict[str, list[Workspace]] = {}
        for room in self.all:
            self.by_name.setdefault(NAME.key(room.name), []).append(room)

    @classmethod
    def of(cls, client: Workspaces) -> Rooms:
        return client.remember("rooms", lambda: cls(client))

    def named(self, name: str) -> list[Workspace]:
        return self.by_name.get(NAME.key(name), [])

    def find(self, name: str) -> Workspace | None:
        found = self.named(name)
        if len(found) > 1:
            ids = " and ".join(room.id for room in found)
            raise Invalid(f"room '{name}' exists more than once (ids {ids}): rename all but one in the console")
        return found[0] if found else None

    def need(self, name: str) -> Workspace:
        self.refuse_doubt(name)
        if room := self.find(name):
            return room
        raise Missing(f"room '{name}' does not exist")

    def refuse_doubt(self, name: str) -> None:
        if not (self.whole or self.named(name) or NAME.key(name) in self.client.remember("recycled", self._recycled)):
            raise Failure(
                f"room '{name}' may exist where the API account cannot see it: "
                "add the account to the room, or use an organization administrator"
            )

    def _recycled(self) -> set[str]:
        try:
            found = self.client.pages("deleted rooms", RECYCLED_ROOMS, {}, lambda row: pick(row, "id"), nested=True)
        except Refused as error:
            if not forbidden(error):
                raise
            return set()
        return {NAME.key(pick(row, "name", str)) for row in found}


@dataclass(eq=False)
class Workspace:
    """A room."""

    client: Workspaces
    row: Record

    def __post_init__(self) -> None:
        self.id, self.name = str(pick(self.row, "id", (str, int))), pick(self.row, "name", str)
        if not self.id.isdecimal():
            raise not_understood("a number as 'id'", self.row)
        self.path = f"/rooms/{self.id}"
        self.selector = {"roomId": int(self.id)}  # Text in replies, but a number in requests.

    def joined(self) -> bool:
        """Whether the API account is in it. An organization administrator sees other rooms, but not their documents."""
        if self.row.get("accessLevel"):
            return True
        own = self.client.remember("own rooms", lambda: items(self.client.get("list rooms", "/rooms")))
        return any(str(pick(row, "id")) == self.id for row in own)

    def administrators(self) -> Record:
        """The row of its built-in group."""
        for row in self.entities():
            if (row["entityType"], row.get("name")) == ("GROUP", ADMINISTRATORS):
                return row
        raise Failure(f"room '{self.name}' has no group {ADMINISTRATORS}. Please report this message")

    def entities(self) -> list[Record]:
        """Its groups with their members, and its users and domains."""
        body = self.selector | {"fetchMembers": True, "ascending": True}
        return self.client.remember(
            ("entities", self.id),
            lambda: self.client.pages("groups", "/rooms/entities", body, _entity_identity, nested=True),
        )

    def access(self, which: Record) -> Record:
        """To a folder. Never remembered, because a write to one folder changes what others inherit."""
        body = self.selector | {"folderPathOrId": which}
        return self.client.read("read folder access", "/rooms/permissionDetails/list/folder", body)

    def root(self) -> Node:
        tree = self.client.remember(("tree", self.id), lambda: self.client.get("list folders", f"{self.path}/folders"))
        return Node((), tree)

    def children(self, folder: Node) -> list[Node]:
        found = rows(folder.row.get("subFolders") or [])
        if not found and pick(folder.row, "hasSubfolders", bool):  # The tree may stop at any depth.
            found = self._listing(folder, "FOLDER")
        return [Node((*folder.names, pick(row, "name", str)), row) for row in found]

    def walk(self, folder: Node) -> Iterator[Node]:
        """The folder and all below it."""
        yield folder
        for child in self.children(folder):
            yield from self.walk(child)

    def folder(self, names: Address) -> Node | None:
        if not names:
            return self.root()
        parent = self.folder(names[:-1])
        found = self._children_by_name(parent).get(NAME.key(names[-1]), []) if parent else []
        if len(found) > 1:
            raise Invalid(f"folder '{'/'.join(names)}' exists more than once: rename all but one in the console")
        return found[0] if found else None

    def need_folder(self, names: Address) -> Node:
        if folder := self.folder(names):
            return folder
        raise Missing(f"folder '{'/'.join((self.name, *names))}' does not exist")

    def documents(self, folder: Node) -> list[Record]:
        return self._listing(folder, "DOCUMENT")

    def find_documents(self, addresses: Collection[Address]) -> Iterator[tuple[Node, Record]]:
        wanted: dict[Address, set[str]] = {}
        for address in addresses:
            wanted.setdefault(address[:-1], set()).add(NAME.key(address[-1]))
        for parent, names in wanted.items():
            if folder := self.folder(parent):
                candidates = self._candidates(folder, names)
                yield from ((folder, row) for row in candidates if NAME.key(pick(row, "name", str)) in names)

    def contents(self, folder: Node) -> Iterator[Content]:
        # The node may be from before this run's writes, and its path from before a rename.
        now = self.client.remember(("folders", self.id), lambda: {each.guid: each for each in self.walk(self.root())})
        children = self.children(now.get(folder.guid, folder))
        yield from (Content("folder", child.guid, child.names[-1]) for child in children)
        if not (total := self._count(folder)):
            return
        # Documents are counted for all, but listed only for those who may see them.
        seen = self.documents(folder) if self.joined() else []
        yield from (Content("document", pick(row, "guid", str), pick(row, "name", str)) for row in seen)
        if total > len(seen) and total > len(seen) + sum(self.client.each(self._count, children)):
            yield Content("document", "", "documents that the API account cannot see")

    def _children_by_name(self, folder: Node) -> dict[str, list[Node]]:
        def index() -> dict[str, list[Node]]:
            found: dict[str, list[Node]] = {}
            for child in self.children(folder):
                found.setdefault(NAME.key(child.names[-1]), []).append(child)
            return found

        return self.client.remember(("children", folder.guid), index)

    def _count(self, folder: Node) -> int:
        """Of the documents in and below it."""
        body = self.selector | {"folderGuid": folder.guid}
        return pick(self.client.read("read a folder", "/rooms/folders/info/list", body), "totalCount", int)

    def _listing(self, folder: Node, sort: str) -> list[Record]:
        body = {"folderGuid": folder.guid, "folders": sort == "FOLDER", "documentOrder": "DOCUMENT_NAME"}
        found = self.client.remember(
            (sort, folder.guid),
            lambda: self.client.pages(f"{sort.lower()}s", f"{self.path}/documents/list", body, _item_identity),
        )
        return [row for row in found if pick(row, "objType") == sort]

    def _candidates(self, folder: Node, names: Collection[str]) -> list[Record]:
        # A look-up would miss a name whose accents are composed differently.
        if len(names) > MOST_LOOK_UPS or not all(name.isascii() for name in names):
            return self.documents(folder)
        found = []
        for name in sorted(names):
            try:
                body = {"folderGuid": folder.guid, "documentName": name}
                guid = pick(self.client.read("find a document", f"{self.path}/documents/list/guid", body), "guid", str)
                found.append(self.client.get("read a document", f"{self.path}/documents/{segment(guid)}"))
            except Refused as error:
                if error.code not in NO_SUCH_DOCUMENT:
                    return self.documents(folder)
        return found


def _entity_identity(row: Record) -> Any:
    return pick(row, "entityType"), pick(row, "id")


def _item_identity(row: Record) -> Any:
    return pick(row, "uuid" if pick(row, "objType") == "FOLDER" else "guid")
