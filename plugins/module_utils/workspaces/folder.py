"""Folders in a room."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ..core.fields.scalars import SELF, Address, Boolean, Record
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content
from .contents import contents
from .in_room import ROOM, InRoom, RoomPath
from .room import permanence
from .workspace import Node, Workspace


class Folder(InRoom):
    name, plural = "folder", "folders"
    fields = {"room": ROOM, "path": RoomPath(leaf=True, refers=(SELF,), within=("room",))}
    key = ("room", "path")
    settings = {"force": Boolean(default=False), "permanent": Boolean(default=False)}
    makes_parents = True

    def record(self, room: Workspace, folder: Node) -> Record:
        return {"id": folder.guid, **self.placed(room, folder.names), "_node": folder}

    def list_in(self, room: Workspace) -> Iterable[Record]:
        return [self.record(room, folder) for folder in room.walk(room.root()) if folder.names]

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterable[Record]:
        return [self.record(room, folder) for address in addresses if address for folder in room.folders(address)]

    def similar_in(self, room: Workspace, names: Address, entry: Record) -> Iterable[Record]:
        return [self.record(room, folder) for folder in room.similar_folders(names)]

    def contents(self, record: Record) -> Iterable[Content]:
        return contents(record["_room"], record["_node"])

    def effects(self, change: Change) -> Iterable[Effect]:
        return self.early_revocation(change)

    def create(self, change: Change) -> None:
        room, names = self.room_of(change), self.address(change.values)[1:]
        body = {"name": names[-1], "parentGuid": room.need_folder(names[:-1]).guid if names[:-1] else None}
        self.client.write("create a folder", "/rooms/folders/create", room.selector | body)

    def update(self, change: Change) -> None:
        body = {"folderGuid": change.current["id"], "newFolderName": self.address(change.target)[-1]}
        self.client.write("rename a folder", f"{self.room_of(change).path}/folders/rename", body)

    def delete(self, change: Change) -> None:
        body = {"folderGuids": [change.current["id"]], "forceAction": change.wanted.get("force", False)}
        self.client.write("delete a folder", f"{self.room_of(change).path}/documents/delete", body | permanence(change))
