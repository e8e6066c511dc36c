"""Documents in a room."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable

from ..core.engine import lookup
from ..core.errors import Blocked, Failure, Invalid, Missing
from ..core.fields.scalars import Address, Boolean, LocalFile, Number, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.http.uploads import chunks_of, sha256, size_of
from ..core.model.change import Change
from ..core.model.entry import Entry
from . import access, transfer
from .client import items
from .folder import Folder
from .in_room import ROOM, InRoom, RoomPath
from .room import permanence
from .workspace import Node, Rooms, Workspace

# After the access to folders of any depth: a new document keeps what its folder has at that moment.
DOCUMENT_STAGE = sys.maxsize


class Document(InRoom):
    name, plural = "document", "documents"
    fields = {
        "room": ROOM,
        "path": RoomPath(leaf=True, refers=(Folder,), within=("room",)),
        "size": Number(derived=True),
        "sha256": Text(derived=True),
    }
    key = ("room", "path")
    settings = {
        "src": LocalFile(),
        "default_access": Boolean(default=True),
        "send_email": Boolean(default=False),
        "wait_timeout": transfer.WAIT_TIMEOUT,
        "permanent": Boolean(default=False),
    }
    exported = False

    def record(self, room: Workspace, folder: Node, row: Record) -> Record:
        return {
            "id": pick(row, "guid", str),
            "room": room.name,
            "path": RoomPath.of((*folder.names, pick(row, "name", str))),
            "size": pick(row, "originalSize", int),
            "versions": row.get("numOfVersions"),
            "updated": access.moment(row.get("lastUpdated")),
            "content_type": row.get("contentType"),
            "sender": row.get("sender"),
            "locked_by": row.get("lockingUserAddress"),
            "_room": room,
            "_row": row,
        }

    def list_folders(self, room: Workspace, folders: list[Node]) -> list[Record]:
        listings = zip(folders, self.client.each(room.documents, folders), strict=True)
        return [self.record(room, folder, row) for folder, rows in listings for row in rows]

    def list_in(self, room: Workspace) -> Iterable[Record]:
        return self.list_folders(room, list(room.walk(room.root()))) if room.joined() else []

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterable[Record]:
        return [self.record(room, *found) for found in room.find_documents([each for each in addresses if each])]

    def need(self, entry: Record) -> Record:
        """The one document that `room` and `path` name."""
        Rooms.of(self.client).need(entry["room"])
        key = self.key_of(entry)
        found = lookup.Index(self, lookup.read(self, [key])).match(Entry(key | {"state": "present"}))
        if not found:
            raise Missing(f"{self.describe(key)} does not exist: check path")
        return found

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if entry["state"] == "present" and "src" in entry:
            transfer.check_source(entry["src"])
        return super().validate(entry)

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "src" not in entry:
            return entry
        size, digest = size_of(entry["src"]), sha256(chunks_of(entry["src"]))
        # Learning the held digest can cost a download, so it waits until the sizes agree.
        if current and current["size"] == size and transfer.state_of(current["_row"]) != "ERROR":
            current["sha256"] = transfer.digest_of(self.client, current["_row"], digest)
        return entry | {"size": size, "sha256": digest}

    def check(self, change: Change) -> None:
        if change.action == "create" and "src" not in change.wanted:
            raise Blocked("does not exist, and creating it needs src")
        address = self.address(change.target)
        if "sha256" in change.values:
            transfer.check_upload_name(address[-1])
        room = Rooms.of(self.client).find(address[0])
        if "path" in change.values and room and room.folder(address[1:]):
            raise Invalid("is a folder: path must end in the document's file name")

    def stage(self, change: Change) -> float:
        return super().stage(change) if change.action == "delete" else DOCUMENT_STAGE

    def create(self, change: Change) -> None:
        room, names, wanted = self.room_of(change), self.address(change.values)[1:], change.wanted
        body = {
            "folderGuid": room.need_folder(names[:-1]).guid,
            "documentGuids": [transfer.stage(self.client, room.path, names[-1], wanted)],
            "sendToDefaultEntities": wanted["default_access"],
            "isSendMail": wanted["send_email"],
        }
        reply = self.client.write("submit a document", f"{room.path}/documents/submit", body)
        if any(row.get("existingDocument") for row in items(reply)):
            raise Failure("it was not stored, because another document has its name, perhaps in other letter case")

    def update(self, change: Change) -> None:
        guid, name = change.current["id"], self.address(change.target)[-1]
        if "path" in change.values:
            path = f"{self.room_of(change).path}/documents/{segment(guid)}/rename"
            self.client.write("rename a document", path, {"newFileName": name})
        if "sha256" in change.values:
            transfer.add_version(self.client, self.room_of(change).path, guid, name, change.wanted)

    def delete(self, change: Change) -> None:
        # Never with folderPaths, which does not say where the document is: it selects folders to delete.
        body = {"documentGuids": [change.current["id"]], "forceAction": False} | permanence(change)
        self.client.write("delete a document", f"{self.room_of(change).path}/documents/delete", body)
