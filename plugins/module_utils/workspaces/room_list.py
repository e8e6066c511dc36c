"""Finds rooms by name. Namesakes go by longer names: `Tenders [by ada@example.org]`, or `Tenders [id 1041]`."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress

from ..core.errors import Failure, Incomparable, Missing, NotUnderstood, Refused
from ..core.fields.scalars import Record
from ..core.fields.spelling import loosely
from ..core.http.replies import pick
from .client import Workspaces, forbidden, items
from .workspace import NAME, Workspace

RECYCLED_ROOMS = "/rooms/recycleBin/rooms/list"
LONG_NAME = re.compile(r".+ \[(by \S+@\S+|id [0-9]+)\]", re.DOTALL)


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
        self.all: list[Workspace] = []
        self.odd: list[Record] = []
        for row in items(reply):
            self._add(row)
        self.by_name: dict[str, list[Workspace]] = {}
        for room in self.all:
            for name in _names(room):
                self.by_name.setdefault(NAME.key(name), []).append(room)
        for room in self.all:
            room.unique_name = next((name for name in _names(room) if len(self.named(name)) == 1), _names(room)[-1])

    @classmethod
    def of(cls, client: Workspaces) -> Rooms:
        return client.remember("rooms", lambda: cls(client))

    def label(self, room: Workspace) -> str:
        """The name by which the task knows the room, so that a namesake's coming or going changes nothing."""
        declared = [name for name in _names(room) if NAME.key(name) in self.client.room_names]
        return declared[-1] if declared else room.unique_name

    def is_listed(self, room: Workspace) -> bool:
        """A personal room is its owner's business, unless the task names it."""
        return not room.personal or NAME.key(self.label(room)) in self.client.room_names

    def named(self, name: str) -> list[Workspace]:
        return self.by_name.get(NAME.key(name), [])

    def alike(self, name: str) -> list[Workspace]:
        """Those that a name may have meant."""

        def index() -> dict[str, list[Workspace]]:
            found: dict[str, list[Workspace]] = {}
            for room in self.all:
                found.setdefault(loosely(room.name), []).append(room)
            return found

        return self.named(name) or self.client.remember("similar rooms", index).get(loosely(name), [])

    def find(self, name: str) -> Workspace | None:
        found = self.named(name)
        if len(found) > 1:
            choices = " or ".join(f"'{room.unique_name}' (id {room.id})" for room in found)
            raise Incomparable(f"room '{name}' exists more than once: call it {choices}")
        if found and not NAME.same(self.label(found[0]), name):
            raise Incomparable(f"room '{name}' is also declared as '{self.label(found[0])}': use one name")
        if not found and any(NAME.same(record["name"], name) for record in self.odd):
            raise Incomparable(f"room '{name}' is listed in a form that is not understood")
        return found[0] if found else None

    def need(self, name: str) -> Workspace:
        self.refuse_doubt(name)
        if room := self.find(name):
            return room
        raise Missing(f"room '{name}' does not exist")

    def refuse_doubt(self, name: str) -> None:
        if not (self.whole or self.named(name) or self.is_recycled(name)):
            raise Failure(
                f"room '{name}' may exist where the API account cannot see it: "
                "add the account to the room, or use an organization administrator"
            )

    def is_recycled(self, name: str) -> bool:
        return NAME.key(name) in self.client.remember("recycled", self._recycled)

    def _add(self, row: Record) -> None:
        name = pick(row, "name", str)  # Without it, no room could be proven absent.
        try:
            self.all.append(Workspace(self.client, row))
        except NotUnderstood as error:
            self.odd.append({"id": f"odd {len(self.odd)}", "name": name, "_odd": str(error)})

    def _recycled(self) -> set[str]:
        """It only adds to what is known, so a bin that cannot be read counts as empty."""
        with suppress(Refused, NotUnderstood):
            found = self.client.pages("deleted rooms", RECYCLED_ROOMS, {}, lambda row: pick(row, "id"), nested=True)
            return {NAME.key(pick(row, "name", str)) for row in found}
        return set()


def note_room_names(client: Workspaces, names: Iterable[str]) -> None:
    client.room_names.update(map(NAME.key, names))


def _names(room: Workspace) -> list[str]:
    """From the plainest to the most exact."""
    by_creator = [f"{room.name} [by {room.creator}]"] if room.creator else []
    return [room.name, *by_creator, f"{room.name} [id {room.id}]"]
