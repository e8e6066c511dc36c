"""What the kinds inside a room have in common."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ..core.engine.lookup import concerns_one_object
from ..core.errors import Failure, Incomparable, Invalid
from ..core.fields.scalars import Address, Path, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from .client import Workspaces
from .forecast import Declared, Forecast, place
from .room import Room, note_declared_rooms, refuse_unproven_absence
from .room_list import Rooms, note_room_names
from .workspace import Workspace

ROOM = Text(refers=(Room,))


@dataclass(kw_only=True)
class RoomPath(Path):
    def parse(self, value: Any) -> Any:
        path = super().parse(value)
        for name in self.segments(path):
            check_name(name)
        return path


class InRoom(Kind[Workspaces]):
    """Its key is `room` and one more field. Its records hold their room as `_room`."""

    service = Workspaces

    def __init__(self, client: Workspaces, declared: Declared) -> None:
        super().__init__(client, declared)
        note_declared_rooms(client, declared)

    @abstractmethod
    def list_in(self, room: Workspace) -> Iterable[Record]:
        """Every object of the kind in one room."""

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterable[Record]:
        return self.list_in(room)

    def similar_in(self, room: Workspace, names: Address, entry: Record) -> Iterable[Record]:
        """The objects that a name in the room may have meant."""
        return ()

    def list_all(self) -> Iterable[Record]:
        """A room that cannot be read is named, and the others go on."""
        rooms, errors = Rooms.of(self.client), []

        def listed(room: Workspace) -> list[Record]:
            try:
                rooms.find(rooms.label(room))
                return list(self.list_in(room))
            except Failure as error:
                errors.append(error)
                return [{"id": f"in {room.id}", "_label": f"{room.unique_name}/*", "_odd": _reason(error)}]

        shared = self.client.sampling.some(filter(rooms.is_listed, rooms.all))
        records = list(chain.from_iterable(self.client.each(listed, shared)))
        if errors and len(errors) == len(shared) and not isinstance(errors[0], Incomparable):
            raise errors[0]
        return records

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        note_room_names(self.client, [entry["room"] for entry in entries])
        refuse_unproven_absence(self, entries)
        rooms, relocations = Rooms.of(self.client), self.forecast().relocations
        wanted: dict[str, set[Address]] = {}
        for entry in entries:
            for name, *inner in relocations.spellings(self.address(entry)):
                wanted.setdefault(name, set()).add(tuple(inner))

        def found(name: str) -> list[Record]:
            try:
                room = rooms.find(name)
                return list(self.find_in(room, wanted[name])) if room else []
            except Failure as error:
                return [self.odd_record((name, *inner), _reason(error)) for inner in wanted[name]]

        return chain.from_iterable(self.client.each(found, wanted))

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        for entry in entries:
            for room in Rooms.of(self.client).alike(entry["room"]):
                try:
                    yield from self.similar_in(room, self.address(entry)[1:], entry)
                except Failure as error:
                    if not concerns_one_object(error):
                        raise

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "path" in cls.fields and "previous_name" in entry:
            check_name(entry["previous_name"])
        return entry

    def lane(self, change: Change) -> Hashable:
        return change

    def early_revocation(self, change: Change) -> Iterable[Effect]:
        """For a folder or a document: what does not exist yet has no access to compare a revocation with."""
        entries = self.forecast().permissions.get(place(change.target), ()) if change.action == "create" else ()
        if any(entry["state"] == "absent" for entry in entries):
            hint = "to close it at once, declare its grants with exclusive"
            yield Effect("warning", f"starts with its parent's access, which only the next run revokes: {hint}")

    def placed(self, room: Workspace, names: Address) -> Record:
        """The part of a record that says where the object is."""
        label = Rooms.of(self.client).label(room)
        alias = {"_alias": "/".join((room.name, *names))} if label != room.name else {}
        return (self.at((label, *names)) or {}) | {"_room": room} | alias

    def odd_record(self, address: Address, reason: str) -> Record:
        return (self.at(address) or {}) | {"id": f"odd {address}", "_odd": reason}

    def room_of(self, change: Change) -> Workspace:
        return change.current.get("_room") or Rooms.of(self.client).need(change.target["room"])

    def forecast(self) -> Forecast:
        return Forecast.of(self.client, self.declared)


def check_name(name: str) -> None:
    if "/" in name or "\\" in name or name in (".", ".."):
        raise Invalid(f"cannot hold '{name}': a name has no slash or backslash, and is not . or ..")


def _reason(error: Failure) -> str:
    """Why one room cannot be read. Any other failure is raised again."""
    if not concerns_one_object(error):
        raise error
    return str(error)
