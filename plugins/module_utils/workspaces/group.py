"""A room's groups: their members, and what those may do in the room."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping

from ..core.errors import Blocked, Invalid
from ..core.fields.compounds import Set
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Address, Boolean, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from ..core.model.effects import Effect
from . import access, access_lists, access_writes, managers, members
from .distribution_list import DistributionList
from .in_room import ROOM, InRoom
from .reach import Edit, Reach
from .workspace import ADMINISTRATORS, NAME, Workspace


class Group(InRoom):
    name, plural = "group", "groups"
    fields = {
        "room": ROOM,
        "name": Text(longest=180),
        "description": Text(),
        "has_access": Boolean(access=True),
        **access.ON_ROOMS,
        **members.fields(DistributionList),
        "managers": Set(item=managers.MANAGER, exclusive="exclusive", access=True, lazy=True),
    }
    key = ("room", "name")
    settings = {
        **{name: Boolean(default=False) for name in ("exclusive", "apply_to_existing", "send_email")},
        "timezone": TimeZone(),
    }

    def list_in(self, room: Workspace) -> Iterator[Record]:
        for row in room.entities():
            if row["entityType"] == "GROUP":
                name = pick(row, "name", str)
                record = {"id": f"{room.id}/{row['id']}", **self.placed(room, (name,)), "_name": name}
                (details,) = self.records_of([row], self._details, lambda row: row["name"])
                yield record | ({"_odd": details["_odd"]} if "_odd" in details else details)

    def similar_in(self, room: Workspace, names: Address, entry: Record) -> Iterable[Record]:
        # Those of the entry's own room were read anyway.
        return () if NAME.same(room.name, entry["room"]) else self.list_in(room)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        details: Record = {}
        if "managers" in fields:
            details["managers"] = managers.read(record["_room"], record)
        if {"comment", "has_access"} & set(fields):
            grant = _grant(record)
            details |= {"has_access": bool(grant), "comment": grant.get("comment", False)}
        return details

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if ADMINISTRATORS in (entry["name"], entry.get("previous_name")):
            raise Invalid(f"the group {ADMINISTRATORS} is built in: set administrators on its room instead")
        rights = [name for name in access.ON_ROOMS if entry.get(name) and entry[name] != access.LEAST_ROLE]
        if entry.get("has_access") is False and rights:
            raise Invalid(f"with has_access: false it cannot have {', '.join(rights)}")
        return entry

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        addresses = frozenset(map(members.EMAIL.key, values.get("members", ())))
        return {"members": (NAME.key(values["room"]), addresses) if addresses else None}

    def check(self, change: Change) -> None:
        access.refuse_lasting_access(change.target, change.current)
        members.protect_the_account(self.client, change, change.removed("members"))
        managers.check(change)
        if change.current and "description" in change.values and not (_grant(change.current) or _edit_of(change)):
            raise Blocked("has no access, and the call that changes a description could give it some: use the console")
        own = change.entry.pruned_id and change.current["_kept"]["members"]
        if own and not members.of_entity(self.client, change.current["_room"].administrators())["_kept"]["members"]:
            raise Blocked("gives the API account its access to the room: declare it, as present or as absent")

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        yield from members.odd_addresses(change)
        room = change.current.get("_room") or self.forecast().room_at(change.target["room"])
        if room and not change.destroys and (edit := _edit_of(change)):
            yield from Reach(room, room.root(), self.forecast()).effects(edit, 1)
        if change.wanted.get("send_email") and members.moving(change.added):
            yield Effect("note", "sends e-mail to new members")

    def lane(self, change: Change) -> Hashable:
        """Each is an entry of its room's access list."""
        return NAME.key(change.target["room"])

    def repeatable(self, change: Change) -> bool:
        return super().repeatable(change) and not change.wanted.get("send_email")

    def create(self, change: Change) -> None:
        room, group = self.room_of(change), change.values
        grant = {"group": group["name"]} | group
        has_access = group.get("has_access", True)
        # A group that is to have no access gets its members once it has none.
        joining = members.as_entities(members.moving(change.added)) if has_access else []
        newcomers = {"membersList": joining, "isSendMail": change.wanted["send_email"]}
        body = {
            "permittedEntity": access.entity(self.client, grant),
            "description": group.get("description"),
            "role": group.get("role", access.LEAST_ROLE),
            "newPermissions": access.perms(grant),
            "isDefaultEntity": has_access and access.is_default(grant),
            "groupMembers": newcomers if joining else None,
        }
        self.client.write("create a group", f"{room.path}/entities/add", body)
        # That call may or may not reach the documents that inherit. A grant on the root folder does.
        if room.may_hold_documents or not has_access:
            access_writes.grant(room, None, [grant])
        if not has_access:
            access_writes.change(room, None, [], [grant])
            self._move_members(room, change)
        managers.write(room, change)

    def update(self, change: Change) -> None:
        room, edit = self.room_of(change), _edit_of(change, change.current["_name"])
        # The group keeps its name until the access lists, which were read with it, are written.
        named = {"group": change.current["_name"]}
        if edit.new or edit.altered:
            access_writes.write(Reach(room, room.root(), self.forecast()), edit)
        if "description" in change.values:  # Only while it has access, because the call may give it some.
            body = {"permittedEntity": access.entity(self.client, named), "description": change.values["description"]}
            self.client.write("change a group", f"{room.path}/entities/permissions/change", body)
        if edit.revoked:
            access_writes.write(Reach(room, room.root(), self.forecast()), edit)
        if "name" in change.values:
            body = room.selector | {"groupName": named["group"], "newName": change.values["name"]}
            self.client.write("rename a group", "/rooms/group/modify", body)
        self._move_members(room, change)
        managers.write(room, change)

    def delete(self, change: Change) -> None:
        body = {"entities": [access.entity(self.client, {"group": change.current["name"]})]}
        self.client.write("delete a group", f"{self.room_of(change).path}/entities/delete", body)

    def _details(self, row: Record) -> Record:
        protected = "it is built in" if row["name"] == ADMINISTRATORS else ""
        described = {"description": row.get("description") or "", "_protected": protected}
        return described | access.of_room_entity(row) | members.of_entity(self.client, row)

    def _move_members(self, room: Workspace, change: Change) -> None:
        joining, leaving = members.moving(change.added), members.moving(change.removed)
        members.move(room, change.target["name"], joining, leaving, send_email=change.wanted["send_email"])


def _grant(record: Record) -> Record:
    """The group's entry in its room's list. Empty if it has none."""
    return access_lists.of_room(record["_room"]).grants.get(("group", NAME.key(record["_name"])), {})


def _edit_of(change: Change, name: str = "") -> Edit:
    """What the change does to the room's list."""
    if change.current and {"has_access", *access.ON_ROOMS}.isdisjoint(change.values):
        return Edit()
    held = _grant(change.current) if change.current else {}
    terms = {option: change.target[option] for option in access.ON_ROOMS if option in change.target}
    grant = access.LEAST | held | terms | {"group": name or change.target["name"]}
    edit = Edit(to_existing=change.wanted["apply_to_existing"])
    if change.wanted.get("has_access") is False:
        edit.revoked = [grant] if held else []
    else:
        (edit.altered if held else edit.new).append(grant)
    return edit
