"""Reads what is in one room. Each listing is read once between writes."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from ..core.errors import Incomparable, Missing, Refused
from ..core.fields.scalars import Address, Record, Text
from ..core.fields.spelling import loosely
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import segment
from .client import Workspaces, items
from .inferred import NO_SUCH_DOCUMENT

ADMINISTRATORS = "Administrators"  # The group that every room has.
NAME = Text()
MOST_LOOK_UPS = 2  # Of documents in one folder. For more, its listing costs less.


@dataclass(eq=False, slots=True)
class Node:
    """A room's root folder, a folder or a document, as it was when it was read."""

    sort: str  # "room", "folder" or "document".
    names: Address  # Empty for the root.
    row: Record
    parent: Node | None = None

    @property
    def guid(self) -> str:
        return pick(self.row, "guid" if self.sort == "document" else "uuid", str)

    @property
    def inherits(self) -> bool | None:
        """None where the server does not say."""
        mark = self.row.get("inheritsPerms" if self.sort == "document" else "isPermsInherited")
        if not self.parent:
            return False
        return mark if isinstance(mark, bool) else None

    def child(self, sort: str, row: Record) -> Node:
        return Node(sort, (*self.names, pick(row, "name", str)), row, self)


@dataclass(eq=False)
class Workspace:
    """A room."""

    client: Workspaces
    row: Record

    def __post_init__(self) -> None:
        self.id, self.name = str(pick(self.row, "id", (str, int))), pick(self.row, "name", str)
        if not self.id.isdecimal():
            raise not_understood("a number as 'id'", self.row)
        self.unique_name = self.name  # Longer, where it has a namesake.
        self.path = f"/rooms/{self.id}"
        self.selector = {"roomId": int(self.id)}  # Text in replies, but a number in requests.
        self.personal = self.row.get("personalWorkspaceFlag") is True
        self.may_hold_documents = self.row.get("totalFilesCount") != 0
        creator = self.row.get("creator")
        self.creator = str(creator.get("address") or "").lower() if isinstance(creator, dict) else ""

    def joined(self) -> bool:
        """Whether the API account is in it. An organization administrator sees other rooms, but not their documents."""
        if self.row.get("accessLevel"):
            return True
        own = self.client.remember("own rooms", lambda: items(self.client.get("list rooms", "/rooms")))
        return any(str(pick(row, "id")) == self.id for row in own)

    def entities(self) -> list[Record]:
        """Its groups with their members, and its users and domains."""
        body = self.selector | {"fetchMembers": True, "ascending": True}
        return self.client.remember(
            ("entities", self.id),
            lambda: self.client.pages("groups", "/rooms/entities", body, _entity_identity, nested=True),
        )

    def group_info(self, name: str) -> Record:
        """Unlike the listing, it has the managers."""
        reply = self.client.read("read a group", "/rooms/group/info", self.selector | {"groupName": name})
        pick(reply, "entityType")
        return reply

    def administrators(self) -> Record:
        """The row of its built-in group."""
        for row in self.entities():
            if (row["entityType"], row.get("name")) == ("GROUP", ADMINISTRATORS):
                return row
        return self.group_info(ADMINISTRATORS)

    def root(self) -> Node:
        tree = self.client.remember(("tree", self.id), lambda: self.client.get("list folders", f"{self.path}/folders"))
        return Node("room", (), tree)

    def children(self, folder: Node) -> list[Node]:
        found = rows(folder.row.get("subFolders") or [])
        if not found and pick(folder.row, "hasSubfolders", bool):  # The tree may stop at any depth.
            found = [row for row in self._listing(folder, with_folders=True) if row["objType"] == "FOLDER"]
        return [folder.child("folder", row) for row in found]

    def walk(self, folder: Node) -> Iterator[Node]:
        """The folder and all below it."""
        yield folder
        for child in self.children(folder):
            yield from self.walk(child)

    def folders(self, names: Address) -> list[Node]:
        """Several, where names differ only in outer spaces or in how their accents are composed."""
        if not names:
            return [self.root()]
        name = NAME.key(names[-1])
        return [child for parent in self.folders(names[:-1]) for child in self._index(parent).get(name, [])]

    def similar_folders(self, names: Address) -> list[Node]:
        """Those that a path may have meant."""
        if not names:
            return [self.root()]
        name = loosely(names[-1])
        parents = self.similar_folders(names[:-1])
        return [child for parent in parents for child in self._index(parent, loosely).get(name, [])]

    def folder(self, names: Address) -> Node | None:
        found = self.folders(names)
        if len(found) > 1:
            raise Incomparable(f"folder '{'/'.join(names)}' exists more than once: rename all but one in the console")
        return found[0] if found else None

    def need_folder(self, names: Address) -> Node:
        if folder := self.folder(names):
            return folder
        raise Missing(f"folder '{'/'.join((self.name, *names))}' does not exist")

    def refreshed(self, node: Node) -> Node:
        """As it is after this run's writes so far, which may have renamed or moved it, or ended its inheritance."""
        if not node.parent:
            return self.root()
        parent = self.refreshed(node.parent)
        if node.sort == "document":
            row = self._document(node.guid)
            if row.get("folderUuid") not in (None, parent.guid):
                parent = self._folder_by_guid(row["folderUuid"]) or parent
            return parent.child("document", row)
        children = self.client.remember(
            ("children by guid", parent.guid), lambda: {child.guid: child for child in self.children(parent)}
        )
        return children.get(node.guid) or self._folder_by_guid(node.guid) or node

    def files(self, folder: Node) -> list[Node]:
        """All in the folder that is not a folder, of whatever type."""
        found = self._listing(folder, with_folders=False)
        return [folder.child("document", row) for row in found if row["objType"] != "FOLDER"]

    def documents(self, folder: Node) -> list[Node]:
        return [node for node in self.files(folder) if node.row["objType"] == "DOCUMENT"]

    def documents_of_room(self) -> dict[str, list[Record]]:
        """By the guid of their folder, from one listing. None where the API account cannot see them."""

        def read() -> dict[str, list[Record]]:
            found: dict[str, list[Record]] = {}
            for row in self._pages({"filterScope": "ENTIRE_ROOM", "folders": False}):
                if row["objType"] == "DOCUMENT":
                    found.setdefault(pick(row, "folderUuid", str), []).append(row)
            return found

        if not self.may_hold_documents or not self.joined():
            return {}
        return self.client.remember(("documents of room", self.id), read)

    def items_in(self, folder: Node) -> list[Node]:
        """Its folders and documents. For a task that goes through much of the room."""
        if folder.sort == "document":
            return []
        documents = self.documents_of_room().get(folder.guid, [])
        return self.children(folder) + [folder.child("document", row) for row in documents]

    def items_below(self, folder: Node) -> Iterator[Node]:
        for item in self.items_in(folder):
            yield item
            yield from self.items_below(item)

    def find_documents(self, addresses: Collection[Address]) -> Iterator[Node]:
        wanted: dict[Address, set[str]] = {}
        for address in addresses:
            wanted.setdefault(address[:-1], set()).add(NAME.key(address[-1]))
        for parent, names in wanted.items():
            for folder in self.folders(parent):
                yield from (node for node in self._candidates(folder, names) if NAME.key(node.names[-1]) in names)

    def similar_documents(self, names: Address) -> list[Node]:
        folders = self.similar_folders(names[:-1]) if names and self.joined() else []
        found = [node for folder in folders for node in self.documents(folder)]
        return [node for node in found if loosely(node.names[-1]) == loosely(names[-1])]

    def _folder_by_guid(self, guid: str) -> Node | None:
        return next((folder for folder in self.walk(self.root()) if folder.guid == guid), None)

    def _index(self, folder: Node, key: Any = NAME.key) -> dict[str, list[Node]]:
        def index() -> dict[str, list[Node]]:
            found: dict[str, list[Node]] = {}
            for child in self.children(folder):
                found.setdefault(key(child.names[-1]), []).append(child)
            return found

        return self.client.remember(("children", folder.guid, key), index)

    def _listing(self, folder: Node, *, with_folders: bool) -> list[Record]:
        body = {"folderGuid": folder.guid, "folders": with_folders}
        return self.client.remember(("listing", folder.guid, with_folders), lambda: self._pages(body))

    def _pages(self, body: Record) -> list[Record]:
        what = "folders" if body["folders"] else "documents"
        ordered = body | {"documentOrder": "DOCUMENT_NAME"}
        return self.client.pages(what, f"{self.path}/documents/list", ordered, _item_identity)

    def _document(self, guid: str) -> Record:
        return self.client.get("read a document", f"{self.path}/documents/{segment(guid)}")

    def _candidates(self, folder: Node, names: Collection[str]) -> list[Node]:
        # A look-up would miss a name whose accents are composed differently.
        if len(names) > MOST_LOOK_UPS or not all(name.isascii() for name in names):
            return self.documents(folder)
        found = []
        for name in sorted(names):
            try:
                body = {"folderGuid": folder.guid, "documentName": name}
                guid = pick(self.client.read("find a document", f"{self.path}/documents/list/guid", body), "guid", str)
                found.append(folder.child("document", self._document(guid)))
            except Refused as error:
                if error.code not in NO_SUCH_DOCUMENT:
                    return self.documents(folder)
        return found


def _entity_identity(row: Record) -> Any:
    return pick(row, "entityType"), pick(row, "id")


def _item_identity(row: Record) -> Any:
    return pick(row, "uuid" if pick(row, "objType") == "FOLDER" else "guid")
