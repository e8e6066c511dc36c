"""A room's groups: their members, and what those may do in the room."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ..core.errors import Blocked, Invalid
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from . import access, members
from .distribution_list import DistributionList
from .in_room import ROOM, InRoom
from .inferred import ROOT_FOLDER
from .workspace import ADMINISTRATORS, Workspace


class Group(InRoom):
    name, plural = "group", "groups"
    fields = {
        "room": ROOM,
        "name": Text(),
        "description": Text(),
        **access.ON_ROOMS,
        **members.fields(DistributionList),
    }
    key = ("room", "name")
    settings = {
        **{name: Boolean(default=False) for name in ("exclusive", "apply_to_existing", "send_email")},
        "timezone": TimeZone(),
    }

    def list_in(self, room: Workspace) -> Iterable[Record]:
        for row in room.entities():
            if row["entityType"] == "GROUP":
                name = pick(row, "name", str)
                yield {
                    "id": f"{room.id}/{row['id']}",
                    "room": room.name,
                    "name": name,
                    "description": row.get("description") or "",
                    **access.of_room_entity(row),
                    **members.of_entity(self.client, row),
                    "_room": room,
                    "_protected": "it is built in" * (name == ADMINISTRATORS),
                }

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        room = record["_room"]
        reply = self.client.remember(("room access", room.id), lambda: room.access(ROOT_FOLDER))
        grants = access.grants(pick(reply, "entitiesInFolder"), on_folder=True)
        return {"comment": any(grant["comment"] for grant in grants if grant.get("group") == record["name"])}

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if ADMINISTRATORS in (entry["name"], entry.get("previous_name")):
            raise Invalid(f"the group {ADMINISTRATORS} is built in: set administrators on its room instead")
        return entry

    def check(self, change: Change) -> None:
        access.refuse_lasting_access(change.target, change.current)
        members.protect_the_account(self.client, change, change.removed("members"))
        own = change.entry.pruned_id and change.current["_kept"]["members"]
        if own and not members.of_entity(self.client, change.current["_room"].administrators())["_kept"]["members"]:
            raise Blocked("gives the API account its access to the room: declare it, as present or as absent")

    def create(self, change: Change) -> None:
        group, wanted = change.values, change.wanted
        joining = members.as_entities(members.moving(change.added))
        body = {
            "permittedEntity": access.entity({"group": group["name"]}),
            "description": group.get("description"),
            "role": group.get("role", access.LEAST_ROLE),
            "newPermissions": access.perms(group),
            "isDefaultEntity": access.is_default(group),
            "addEntityToAllDocs": wanted["apply_to_existing"],
            "groupMembers": {"membersList": joining, "isSendMail": wanted["send_email"]} if joining else None,
        }
        self.client.write("create a group", f"{self.room_of(change).path}/entities/add", body)

    def update(self, change: Change) -> None:
        room, changed = self.room_of(change), set(change.values)
        if changed - set(members.SORTS):
            self._edit(room, change)
        joining, leaving = members.moving(change.added), members.moving(change.removed)
        members.move(room, change.target["name"], joining, leaving, send_email=change.wanted["send_email"])

    def delete(self, change: Change) -> None:
        body = {"entities": [access.entity({"group": change.current["name"]})]}
        self.client.write("delete a group", f"{self.room_of(change).path}/entities/delete", body)

    def _edit(self, room: Workspace, change: Change) -> None:
        named = {"group": change.current["name"]}
        body = {
            "permittedEntity": access.entity(named),
            "newGroupName": change.values.get("name"),
            "description": change.target["description"],
        }
        if set(change.values) & set(access.ON_ROOMS):
            grant = self.complete(change.current, ["comment"]) | change.target | named
            if "is_default" in change.values:  # The call below ignores it.
                access.change_on_folder(room, ROOT_FOLDER, [grant], [])
            body |= {"role": grant["role"], "newPermissions": access.perms(grant)}
            body["applyToExistingDocs"] = change.wanted["apply_to_existing"]
        self.client.write("change a group", f"{room.path}/entities/permissions/change", body)
