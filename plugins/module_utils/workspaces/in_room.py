"""What the kinds inside a room have in common."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, product
from typing import Any

from ..core.errors import Invalid
from ..core.fields.scalars import Address, Path, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Workspaces
from .room import Room, refuse_unproven_absence
from .workspace import Rooms, Workspace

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

    @abstractmethod
    def list_in(self, room: Workspace) -> Iterable[Record]:
        """Every object of the kind in one room."""

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterable[Record]:
        return self.list_in(room)

    def list_all(self) -> Iterable[Record]:
        return chain.from_iterable(self.client.each(lambda room: list(self.list_in(room)), Rooms.of(self.client).all))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        refuse_unproven_absence(self, entries)
        wanted: dict[Workspace, set[Address]] = {}
        for entry in entries:
            for name, *inner in self._spellings(self.address(entry)):
                if room := Rooms.of(self.client).find(name):
                    wanted.setdefault(room, set()).add(tuple(inner))
        return chain.from_iterable(self.client.each(lambda room: list(self.find_in(room, wanted[room])), wanted))

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "path" in cls.fields and "previous_name" in entry:
            check_name(entry["previous_name"])
        return entry

    def room_of(self, change: Change) -> Workspace:
        return change.current.get("_room") or Rooms.of(self.client).need(change.target["room"])

    def _spellings(self, address: Address) -> Iterable[Address]:
        """The address before and after each rename that this task declares along it."""
        former = self.client.remember("former names", self._former_names)
        return product(*({name, former.get(address[:at], name)} for at, name in enumerate(address, 1)))

    def _former_names(self) -> dict[Address, str]:
        rooms = [((entry["name"],), entry) for entry in self.declared.get("room", ())]
        inside = chain(self.declared.get("folder", ()), self.declared.get("document", ()))
        paths = [(full_path(entry), entry) for entry in inside]
        return {address: entry["previous_name"] for address, entry in rooms + paths if "previous_name" in entry}


def full_path(entry: Record) -> Address:
    return entry["room"], *Path().segments(entry.get("path"))


def check_name(name: str) -> None:
    if "/" in name or "\\" in name or name in (".", ".."):
        raise Invalid(f"cannot hold '{name}': a name has no slash or backslash, and is not . or ..")
