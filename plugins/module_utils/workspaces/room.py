"""Rooms, which the console calls workspaces."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import chain

from ..core.errors import Blocked, Incomparable, Invalid
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content, Kind
from . import members
from .client import Workspaces
from .contents import contents, groups
from .distribution_list import DistributionList
from .forecast import Declared
from .room_list import LONG_NAME, Rooms, note_room_names
from .workspace import ADMINISTRATORS, NAME, Workspace

# The room's option for each sort of member of its built-in group.
OPTIONS = {
    "members": "administrators",
    "distribution_lists": "administrator_lists",
    "directory_groups": "administrator_directory_groups",
}


class Room(Kind[Workspaces]):
    service, name, plural = Workspaces, "room", "rooms"
    fields = {
        "name": Text(),
        "description": Text(longest=200),
        **{OPTIONS[sort]: field for sort, field in members.fields(DistributionList).items()},
    }
    key = ("name",)
    settings = {name: Boolean(default=False) for name in ("exclusive", "force", "permanent")}

    def __init__(self, client: Workspaces, declared: Declared) -> None:
        super().__init__(client, declared)
        note_declared_rooms(client, declared)

    def record(self, room: Workspace, name: str) -> Record:
        return {
            "id": room.id,
            "name": name,
            "description": room.row.get("description") or "",
            "url": room.row.get("hyperlink"),
            "unique_name": room.unique_name,
            "creator": room.creator,
            "personal": room.personal,
            "_alias": room.name,
            "_room": room,
        }

    def hidden_by_roles(self) -> str:
        return "" if Rooms.of(self.client).whole else "the account sees only the rooms that it is in"

    def list_all(self) -> Iterable[Record]:
        rooms = Rooms.of(self.client)
        for room in rooms.all:
            protected = "" if rooms.is_listed(room) else "it is a personal room"
            yield self.record(room, rooms.label(room)) | {"_protected": protected}
        yield from rooms.odd

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        note_room_names(self.client, [entry["name"] for entry in entries])
        refuse_unproven_absence(self, entries)
        rooms = Rooms.of(self.client)
        for entry in entries:
            try:
                if room := rooms.find(entry["name"]):
                    yield self.record(room, rooms.label(room))
            except Incomparable as error:
                # Every room that it may mean is claimed, so that none is pruned.
                found = [self.record(room, entry["name"]) for room in rooms.named(entry["name"])]
                yield from (
                    found if len(found) > 1 else [{"id": entry["name"], "name": entry["name"], "_odd": str(error)}]
                )

    def select(self, filters: Record) -> Iterable[Record]:
        rooms = Rooms.of(self.client)
        if "name" not in filters:
            return [*(self.record(room, room.name) for room in rooms.all), *rooms.odd]
        name = filters["name"]
        return [self.record(room, room.name if NAME.same(room.name, name) else name) for room in rooms.named(name)]

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self.everything()

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        listed = values["_room"].row.get("actualAdmins") if "_room" in values else values.get("administrators")
        return {"administrators": frozenset(map(members.EMAIL.key, listed or ())) - {self.client.account}}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        found = members.of_entity(self.client, record["_room"].administrators())
        kept = {"administrators": found["_kept"]["members"]}
        return {option: found[sort] for sort, option in OPTIONS.items()} | {"_kept": kept}

    def contents(self, record: Record) -> Iterable[Content]:
        room = record["_room"]
        return chain(contents(room, room.root()), groups(room))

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
        if LONG_NAME.fullmatch(change.values.get("name", "")):
            raise Blocked(
                "names one of several namesakes, and that one does not exist: restore it, or use a plain name"
            )
        members.protect_the_account(self.client, change, change.removed("administrators"))
        if any(map(change.removed, OPTIONS.values())) and not any(map(change.target.get, OPTIONS.values())):
            raise Invalid("cannot be left without administrators")

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        if change.action == "create" and Rooms.of(self.client).is_recycled(change.values["name"]):
            yield Effect("warning", "is created empty: to get its documents back, restore it from the recycle bin")

    def not_restored(self, change: Change) -> str:
        return "it comes back without its documents: restore the room from the recycle bin instead, if it is there"

    def lane(self, change: Change) -> Hashable:
        return change

    def create(self, change: Change) -> None:
        body = {name: change.values.get(name) for name in ("name", "description", "administrators")}
        reply = self.client.write("create a room", "/rooms/create", body)
        # That call takes users only.
        if others := members.moving(lambda sort: change.added(OPTIONS[sort]) if sort != "members" else []):
            members.move(Workspace(self.client, reply), ADMINISTRATORS, others, {}, send_email=False)

    def update(self, change: Change) -> None:
        room = change.current["_room"]
        if {"name", "description"} & set(change.values):
            body = {"name": change.values.get("name", room.name), "description": change.target["description"]}
            self.client.write("edit a room", f"{room.path}/edit", body)
        joining = members.moving(lambda sort: change.added(OPTIONS[sort]))
        leaving = members.moving(lambda sort: change.removed(OPTIONS[sort]))
        members.move(room, ADMINISTRATORS, joining, leaving, send_email=False)

    def delete(self, change: Change) -> None:
        self.client.write("delete a room", "/rooms/delete", change.current["_room"].selector | permanence(change))

    def _filled(self) -> set[str]:
        """The rooms in which this task declares folders or documents."""
        inside = chain(self.declared.get("folder", ()), self.declared.get("document", ()))
        return {NAME.key(entry["room"]) for entry in inside if entry["state"] == "present"}


def permanence(change: Change) -> Record:
    return {"isPermanent": change.wanted.get("permanent", False)}


def note_declared_rooms(client: Workspaces, declared: Declared) -> None:
    for kind, entries in declared.items():
        options = ("name", "previous_name") if kind == Room.name else ("room",)
        note_room_names(client, [entry[option] for entry in entries for option in options if option in entry])


def refuse_unproven_absence(kind: Kind[Workspaces], entries: Sequence[Record]) -> None:
    """A room that the API account cannot see looks like none. One that it has just deleted is no such case."""
    for entry in entries:
        if entry.get("state") == "absent" and not kind.client.wrote:
            Rooms.of(kind.client).refuse_doubt(kind.address(entry)[0])
