"""Rooms, which the console calls workspaces."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import chain

from ..core.errors import Blocked, Invalid
from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Content, Kind
from . import members
from .client import Workspaces
from .workspace import ADMINISTRATORS, NAME, Rooms, Workspace


class Room(Kind[Workspaces]):
    service, name, plural = Workspaces, "room", "rooms"
    fields = {
        "name": Text(),
        "description": Text(longest=200),
        "administrators": Set(item=members.EMAIL, exclusive="exclusive"),
    }
    key = ("name",)
    settings = {name: Boolean(default=False) for name in ("exclusive", "force", "permanent")}

    def record(self, room: Workspace) -> Record:
        described = {"description": room.row.get("description") or "", "url": room.row.get("hyperlink")}
        return {"id": room.id, "name": room.name, "_room": room} | described

    def list_all(self) -> Iterable[Record]:
        return map(self.record, Rooms.of(self.client).all)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        refuse_unproven_absence(self, entries)
        return [self.record(room) for entry in entries for room in Rooms.of(self.client).named(entry["name"])]

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        found = members.of_entity(self.client, record["_room"].administrators())
        return {"administrators": found["members"], "_kept": {"administrators": found["_kept"]["members"]}}

    def contents(self, record: Record) -> Iterable[Content]:
        return record["_room"].contents(record["_room"].root())

    def resolve(self, entry: Record, current: Record | None) -> Record:
        named = entry.get("administrators", [])
        # Only a member can fill a room.
        if current or (named and NAME.key(entry["name"]) not in self.client.remember("filled", self._filled)):
            return entry
        if not named and not self.client.account:
            raise Invalid("a new room needs administrators, or api_username so that the API account can be one")
        own = [self.client.account] if self.client.account not in ("", *map(str.lower, named)) else []
        return entry | {"administrators": named + own}

    def check(self, change: Change) -> None:
        if change.action == "create" and not Rooms.of(self.client).whole:
            raise Blocked("is not among the API account's rooms, and only an organization administrator can create one")
        members.protect_the_account(self.client, change, change.removed("administrators"))
        if change.values.get("administrators") == []:
            raise Invalid("cannot be left without administrators")

    def create(self, change: Change) -> None:
        self.client.write("create a room", "/rooms/create", change.values)

    def update(self, change: Change) -> None:
        room = change.current["_room"]
        if {"name", "description"} & set(change.values):
            body = {name: change.target[name] for name in ("name", "description")}
            self.client.write("edit a room", f"{room.path}/edit", body)
        joining, leaving = ({"userMembers": moves("administrators")} for moves in (change.added, change.removed))
        members.move(room, ADMINISTRATORS, joining, leaving, send_email=False)

    def delete(self, change: Change) -> None:
        self.client.write("delete a room", "/rooms/delete", change.current["_room"].selector | permanence(change))

    def _filled(self) -> set[str]:
        """The rooms in which this task declares folders or documents."""
        inside = chain(self.declared.get("folder", ()), self.declared.get("document", ()))
        return {NAME.key(entry["room"]) for entry in inside if entry["state"] == "present"}


def permanence(change: Change) -> Record:
    return {"isPermanent": change.wanted.get("permanent", False)}


def refuse_unproven_absence(kind: Kind[Workspaces], entries: Sequence[Record]) -> None:
    """A room that the API account cannot see looks like none. One that it has just deleted is no such case."""
    for entry in entries:
        if entry.get("state") == "absent" and not kind.client.wrote:
            Rooms.of(kind.client).refuse_doubt(kind.address(entry)[0])
