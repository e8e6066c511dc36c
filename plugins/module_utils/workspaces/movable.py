"""What folders and documents have in common: each can be renamed, and moved within its room."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable

from ..core.errors import Blocked, Failure, Invalid, Unclear
from ..core.fields.scalars import Record
from ..core.model.change import Change
from ..core.model.effects import Effect
from . import access_lists, moved_access
from .in_room import InRoom
from .relocations import full_path, keyed
from .workspace import NAME, Node, Workspace


class Movable(InRoom):
    """Its records hold their node as `_node`."""

    movable = True

    @abstractmethod
    def rename(self, room: Workspace, guid: str, name: str) -> None:
        """Within its folder."""

    @abstractmethod
    def move(self, room: Workspace, guid: str, destination: Node) -> None:
        """Under the name that it has."""

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "previous_path" in entry and "previous_name" in entry:
            raise Invalid("give previous_name or previous_path, not both")
        if "previous_path" in entry and cls.fields["path"].same(entry["previous_path"], entry["path"]):
            raise Invalid("previous_path is the same as path")
        return super().validate(entry)

    def check(self, change: Change) -> None:
        """A new name and a new folder take a call each. Between them, it has the new name in its old folder."""
        if "previous_path" not in change.wanted or not (change.action == "create" or is_move(change)):
            return
        old, new = full_path(change.wanted, "previous_path"), full_path(change.target)
        halfway = (*old[:-1], new[-1])
        if keyed(halfway) in (keyed(old), keyed(new)):
            return
        found = self.find([self.at(halfway) or {}])
        if all(record["id"] == change.current.get("id") for record in found):
            return
        path = "/".join(halfway[1:])
        if change.action == "create":
            raise Blocked(f"is not at previous_path, but '{path}' exists: if a move stopped there, give that path")
        raise Blocked(f"cannot be renamed where it is, as '{path}' exists: move it first, and rename it in another run")

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from self.early_revocation(change)
        if is_move(change):
            room, node, destination = change.current["_room"], change.current["_node"], full_path(change.target)[:-1]
            yield from moved_access.effects(room, node, keyed(destination), self.forecast())
            if self.covers_all_access and moved_access.has_undeclared_list(keyed(destination), self.forecast()):
                yield Effect("warning", "goes below an undeclared access list, and follows any change to that too")

    def relocate(self, change: Change) -> None:
        """The name changes first, since that opens nothing."""
        room, node, names = self.room_of(change), change.current["_node"], self.address(change.target)[1:]
        if not is_move(change):
            self.rename(room, node.guid, names[-1])
            return
        # All is read first: after the first write, reads may lag.
        destination = room.need_folder(names[:-1])
        inherits = access_lists.read(room, room.refreshed(node)).inherits is not False
        if not NAME.same(node.names[-1], names[-1]):
            self.rename(room, node.guid, names[-1])
        doubt = Failure("the service accepted the move, but does not show it: check where it is, and who has access")
        try:
            self.move(room, node.guid, destination)
        except Unclear as error:  # If it has moved all the same, its access must still be settled.
            if not inherits:
                raise
            doubt = error
        if inherits:
            moved = moved_access.arrived(room, node, destination)
            if not moved:
                raise doubt
            moved_access.settle(room, moved, self.forecast())


def is_move(change: Change) -> bool:
    if change.action != "update":
        return False
    return keyed(full_path(change.current))[:-1] != keyed(full_path(change.target))[:-1]
