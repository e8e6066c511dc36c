"""Documents in a room."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable

from ..core.engine import lookup
from ..core.errors import Blocked, Failure, Incomparable, Invalid, Missing
from ..core.fields.scalars import Address, Boolean, LocalFile, Number, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.http.uploads import chunks_of, sha256, size_of
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.entry import Entry
from . import access, access_lists, document_tags, transfer
from .access_lists import BUILT_IN
from .client import items
from .folder import Folder
from .forecast import place
from .in_room import ROOM, RoomPath
from .movable import Movable
from .room import permanence
from .room_list import Rooms, note_room_names
from .workspace import Node, Workspace

# After the access to folders of any depth, so that nobody whom the run shuts out gets a new document first.
DOCUMENT_STAGE = sys.maxsize


class Document(Movable):
    name, plural = "document", "documents"
    fields = {
        "room": ROOM,
        "path": RoomPath(leaf=True, refers=(Folder,), within=("room",)),
        "tags": document_tags.TAGS,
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

    def record(self, room: Workspace, node: Node) -> Record:
        row = node.row
        return {
            "id": node.guid,
            **self.placed(room, node.names),
            "size": row.get("originalSize"),
            "versions": row.get("numOfVersions"),
            "updated": access.shown_moment(row.get("lastUpdated")),
            "content_type": row.get("contentType"),
            "sender": row.get("sender"),
            "locked_by": row.get("lockingUserAddress"),
            "tags": document_tags.read(row),
            "_row": row,
            "_node": node,
        }

    def list_folders(self, room: Workspace, folders: list[Node]) -> list[Record]:
        return [self.record(room, node) for nodes in self.client.each(room.documents, folders) for node in nodes]

    def list_in(self, room: Workspace) -> Iterable[Record]:
        return [self.record(room, node) for node in room.items_below(room.root()) if node.sort == "document"]

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterable[Record]:
        return [self.record(room, node) for node in room.find_documents([each for each in addresses if each])]

    def similar_in(self, room: Workspace, names: Address, entry: Record) -> Iterable[Record]:
        # It takes the folder's whole listing, which an upload should not have to wait for.
        return [self.record(room, node) for node in room.similar_documents(names)] if entry["state"] == "absent" else []

    def need(self, entry: Record) -> Record:
        """The one document that `room` and `path` name."""
        note_room_names(self.client, [entry["room"]])
        Rooms.of(self.client).need(entry["room"])
        key = self.key_of(entry)
        found = lookup.Index(self, lookup.read(self, [key])).match(Entry(key | {"state": "present"}))
        if not found:
            raise Missing(f"{self.describe(key)} does not exist: check path")
        if found.get("_odd"):
            raise Incomparable(f"{self.describe(key)}: {found['_odd']}")
        return found

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if entry["state"] == "present" and "src" in entry:
            transfer.check_source(entry["src"])
        return super().validate(entry)

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "tags" in entry:
            held = current["tags"] if current else {}
            entry = entry | {"tags": document_tags.resolved(self.client, self.declared, entry["tags"], held)}
        if "src" not in entry:
            return entry
        size, digest = size_of(entry["src"]), sha256(chunks_of(entry["src"]))
        # Learning the held digest can cost a download, so it waits until the sizes agree.
        if (
            current
            and pick(current["_row"], "originalSize", int) == size
            and transfer.state_of(current["_row"]) != "ERROR"
        ):
            current["sha256"] = transfer.digest_of(self.client, current["_row"], digest)
        return entry | {"size": size, "sha256": digest}

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        return {name: value for name, value in entry.items() if value != {}}

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create" and "src" not in change.wanted:
            raise Blocked("does not exist, and creating it needs src")
        address = self.address(change.target)
        if "sha256" in change.values:
            transfer.check_upload_name(address[-1])
        room = Rooms.of(self.client).find(address[0])
        if "path" in change.values and room and room.folders(address[1:]):
            raise Invalid("is a folder: path must end in the document's file name")

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        if change.action != "create":
            return
        if change.wanted["default_access"] and (readers := self._readers(change)):
            yield Effect("gain", f"access to {self.label(change.target)}", readers)
        if change.wanted["send_email"]:
            yield Effect("note", "sends e-mail to those who get access")

    def repeatable(self, change: Change) -> bool:
        """Each upload makes a version."""
        return super().repeatable(change) and "sha256" not in change.values

    def stage(self, change: Change) -> float:
        return super().stage(change) if change.action == "delete" else DOCUMENT_STAGE

    def create(self, change: Change) -> None:
        room, names, wanted = self.room_of(change), self.address(change.values)[1:], change.wanted
        body = {
            "folderGuid": room.need_folder(names[:-1]).guid,
            "tagValueList": document_tags.value_list(self.client, self.declared, wanted.get("tags", {})) or None,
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
            self.relocate(change)
        if "tags" in change.values:
            document_tags.write(self.room_of(change), self.declared, guid, change.wanted["tags"])
        if "sha256" in change.values:
            transfer.add_version(self.client, self.room_of(change).path, guid, name, change.wanted)

    def rename(self, room: Workspace, guid: str, name: str) -> None:
        self.client.write("rename a document", f"{room.path}/documents/{segment(guid)}/rename", {"newFileName": name})

    def move(self, room: Workspace, guid: str, destination: Node) -> None:
        body = access_lists.path_or_id(room, destination)
        self.client.write("move a document", f"{room.path}/documents/{segment(guid)}/move", body)

    def delete(self, change: Change) -> None:
        # Never with folderPaths, which does not say where the document is: it selects folders to delete.
        body = {"documentGuids": [change.current["id"]], "forceAction": False} | permanence(change)
        self.client.write("delete a document", f"{self.room_of(change).path}/documents/delete", body)

    def _readers(self, change: Change) -> list[str]:
        """Those whom a new document's folder will list. A contributor may be able to upload, and not to read that."""
        try:
            grants = self.forecast().at(place(change.target)[:-1])
        except Failure as error:
            if not lookup.concerns_one_object(error):
                raise
            return ["all who have access to its folder"]
        return [access.holder_name(grant) for key, grant in grants.items() if key != BUILT_IN]
