"""The members of a group or of a distribution list."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any

from ..core.errors import Invalid
from ..core.fields.compounds import Set
from ..core.fields.scalars import Field, Record, Text
from ..core.http.replies import not_understood
from ..core.model.change import Change
from ..core.model.effects import Effect
from .client import Workspaces
from .workspace import Workspace

ADDRESS = r"[^@\s]+@[^@\s]+"
EMAIL = Text(ignore_case=True, clearable=False, pattern=ADDRESS, rule="be an e-mail address")

# Each option's key in Members, and its entityType.
SORTS = {
    "members": ("userMembers", "USER"),
    "distribution_lists": ("distributionListMembers", "DISTRIBUTION_LIST"),
    "directory_groups": ("activeDirectoryGroupsMembersGuids", "ACTIVE_DIRECTORY_GROUP"),
}


def fields(list_kind: Any) -> dict[str, Field]:
    return {
        "members": Set(item=EMAIL, exclusive="exclusive", access=True),
        "distribution_lists": Set(item=Text(refers=(list_kind,)), exclusive="exclusive", access=True),
        "directory_groups": Set(item=Text(ignore_case=True), exclusive="exclusive", access=True),
    }


def read(client: Workspaces, members: Any) -> Record:
    """From Members, which may leave out an empty list."""
    if not isinstance(members, dict) or (members and not any(key in members for key, _type in SORTS.values())):
        raise not_understood("'userMembers'", members)
    found = {name: sorted(members.get(key) or []) for name, (key, _type) in SORTS.items()}
    own = [address for address in found["members"] if EMAIL.same(address, client.account)]
    return found | {"_kept": {"members": own}}


def of_entity(client: Workspaces, row: Record) -> Record:
    if row.get("membersCount") and not row.get("members"):
        raise not_understood("'members'", row)
    return read(client, row.get("members") or {})


def moving(direction: Callable[[str], list[str]]) -> Record:
    """Change.added or Change.removed as Members. Empty if nobody moves."""
    return {key: names for name, (key, _type) in SORTS.items() if (names := direction(name))}


def as_entities(members: Record) -> list[Record]:
    return [
        {"entity": {"address": name, "entityType": sort}}
        for key, sort in SORTS.values()
        for name in members.get(key, ())
    ]


def move(room: Workspace, group: str, joining: Record, leaving: Record, *, send_email: bool) -> None:
    """Joiners first, because a room must always have an administrator."""
    which = room.selector | {"groupName": group}
    if any(joining.values()):
        body = {"membersList": as_entities(joining), "isSendMail": send_email}
        room.client.write("add members", "/rooms/group/members/add", which | body)
    if any(leaving.values()):
        room.client.write("remove members", "/rooms/group/members/remove", which | {"members": leaving})


def odd_addresses(change: Change) -> Iterator[Effect]:
    """An export keeps them as they are, but only an import could put them there."""
    for address in change.added("members"):
        if not re.fullmatch(ADDRESS, address):
            doubt = f"adds '{address}', which is no e-mail address, so the server may refuse it"
            yield Effect("warning", doubt, may_fail=True)


def protect_the_account(client: Workspaces, change: Change, leaving: list[Any]) -> None:
    if leaving and change.entry.present and not client.account:
        raise Invalid("removing undeclared users needs api_username, so that the API account is not among them")
