"""A group's managers: members who may add and remove the others."""

from __future__ import annotations

from ..core.errors import Blocked, Invalid
from ..core.fields.scalars import Record, Text
from ..core.model.change import Change
from . import members
from .workspace import Workspace

MANAGER = Text(ignore_case=True, clearable=False)  # A member of any sort, by its address, name or GUID.


def read(room: Workspace, group: Record) -> list[str]:
    if not any(group[sort] for sort in members.SORTS):
        return []
    reply = room.group_info(group["_name"])
    with room.client.guessing("group_managers", "key"):
        found = members.read(room.client, reply.get(room.client.inferred["group_managers"]) or {})
    return sorted(name for sort in members.SORTS for name in found[sort])


def check(change: Change) -> None:
    sorts = _sorts_of_members(change)
    for name in change.added("managers"):
        if MANAGER.key(name) not in sorts:
            raise Invalid(f"managers holds '{name}', who is not a member")
    for name in change.removed("managers"):
        if sorts.get(MANAGER.key(name), "members") != "members":
            raise Blocked(f"the API can end only a user's part as a manager, not that of '{name}': use the console")


def write(room: Workspace, change: Change) -> None:
    """After the members. Somebody who has left is no manager any more."""
    which, sorts = room.selector | {"groupName": change.target["name"]}, _sorts_of_members(change)

    def among(names: list[str], sort: str) -> list[str]:
        return [name for name in names if sorts.get(MANAGER.key(name)) == sort]

    for names, manages in ((change.added("managers"), True), (change.removed("managers"), False)):
        if users := among(names, "members"):
            body = {"users": users, "manager": manages}
            room.client.write("edit managers", "/rooms/group/managers/edit", which | body)
    if others := members.moving(lambda sort: among(change.added("managers"), sort) if sort != "members" else []):
        body = {"managersList": members.as_entities(others), "isSendMail": False}
        room.client.write("add managers", "/rooms/group/members/add", which | body)


def _sorts_of_members(change: Change) -> dict[str, str]:
    return {MANAGER.key(name): sort for sort in members.SORTS for name in change.target.get(sort, ())}
