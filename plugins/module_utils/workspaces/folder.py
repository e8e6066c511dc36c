"""Folders in a room."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ..core.errors import Blocked, Invalid
from ..core.fields.scalars import SELF, Address, Boolean, Record
from ..core.model.change import Change
from ..core.model.kind import Content
from .contents import contents
from .in_room import ROOM, RoomPath
from .movable import Movable, is_move
from .relocations import full_path, keyed
from .room import permanence
from .workspace import NAME, Node, Workspace


class Folder(Movable):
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

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "previous_path" in entry:
            old, new = keyed(full_path(entry, "previous_path")), keyed(full_path(entry))
            if new[:-1][: len(old)] == old:
                raise Invalid("a folder cannot be moved into itself: path lies within previous_path")
        return super().validate(entry)

    def check(self, change: Change) -> None:
        """Entries are matched from the top down, so a folder that moves must find the ones around it settled."""
        super().check(change)
        if not is_move(change):
            return
        room, outer, forecast = change.current["_room"], change.current["_node"].parent, self.forecast()
        while outer.parent:
            address = forecast.address(room, outer.names)
            changes = forecast.moves(room, outer) or not NAME.same(address[-1], outer.names[-1])
            if changes and len(address) >= len(self.address(change.target)):
                raise Blocked(f"leaves '{'/'.join(outer.names)}', which gets another path too: do that in another run")
            outer = outer.parent

    def stage(self, change: Change) -> float:
        """A move waits for the access to its destination, and comes before its own."""
        return len(self.address(change.target)) - 0.5 if is_move(change) else super().stage(change)

    def create(self, change: Change) -> None:
        room, names = self.room_of(change), self.address(change.values)[1:]
        body = {"name": names[-1], "parentGuid": room.need_folder(names[:-1]).guid if names[:-1] else None}
        self.client.write("create a folder", "/rooms/folders/create", room.selector | body)

    def update(self, change: Change) -> None:
        self.relocate(change)

    def rename(self, room: Workspace, guid: str, name: str) -> None:
        self.client.write("rename a folder", f"{room.path}/folders/rename", {"folderGuid": guid, "newFolderName": name})

    def move(self, room: Workspace, guid: str, destination: Node) -> None:
        # Not the route that takes paths: no source says what its newPath means.
        body = {"folderGuid": guid, "parentGuid": destination.guid}
        self.client.write("move a folder", "/rooms/folders/move", room.selector | body)

    def delete(self, change: Change) -> None:
        body = {"folderGuids": [change.current["id"]], "forceAction": change.wanted.get("force", False)}
        self.client.write("delete a folder", f"{self.room_of(change).path}/documents/delete", body | permanence(change))
