"""One spelling of what somebody may do, and its translation to and from the API's three."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..core.errors import Failure, Invalid
from ..core.fields.instants import Instant
from ..core.fields.scalars import Boolean, Field, Number, Record, Text
from ..core.http.replies import not_understood, pick, rows
from .inferred import FLAGS, SERVER_TIME_ZONE
from .workspace import Workspace

PERMS, PERMISSION_SET, ROOM_ENTITY = range(3)  # The columns of FLAGS.
BUILT_IN_ROLES = ("ADMINS", "CONTRIBUTORS", "VISITORS")
LEAST_ROLE = "VISITORS"
ENTITY_TYPES = {"user": "USER", "group": "GROUP", "domain": "DOMAIN", "everyone": "EVERYONE"}


@dataclass(kw_only=True)
class Role(Text):
    """Organizations can define their own, so only a built-in one has a known spelling."""

    def parse(self, value: Any) -> Any:
        role = super().parse(value)
        return role.upper() if role.upper() in BUILT_IN_ROLES else role


ON_DOCUMENTS: dict[str, Field] = {name: Boolean() for name in FLAGS} | {"expires": Instant()}
ON_FOLDERS: dict[str, Field] = {"role": Role(clearable=False), **ON_DOCUMENTS, "expires_after_days": Number(least=0)}
ON_ROOMS: dict[str, Field] = {**ON_FOLDERS, "is_default": Boolean()}


def entity(grant: Record) -> Record:
    (sort,) = (sort for sort in ENTITY_TYPES if sort in grant)
    return {"entityType": ENTITY_TYPES[sort]} | ({} if sort == "everyone" else {"address": grant[sort]})


def holder(row: Record) -> Record:
    """The part of a grant that says whose it is. A group's address is not its name."""
    sort = next((sort for sort, word in ENTITY_TYPES.items() if word == pick(row, "entityType")), None)
    if not sort:
        raise Failure(f"access is held by a {row['entityType']}, which cannot be managed here: put it in a group")
    return {sort: sort == "everyone" or pick(row, "name" if sort == "group" else "address", str)}


def rights(held: Record) -> Record:
    """From Perms."""
    return _flags(held, PERMS) | {"expires": "" if held.get("neverExpires") else moment(held.get("expirationDate"))}


def grants(entries: Any, *, on_folder: bool) -> list[Record]:
    found = []
    for entry in rows(entries):
        held = pick(entry, "permissions", dict)
        if held.get("revoked"):
            continue
        grant = holder(pick(entry, "permittedEntity")) | rights(held)
        if on_folder:
            grant["expires_after_days"] = 0 if held.get("neverExpires") else held.get("defaultExpirationDays") or 0
            grant |= {"role": entry["folderRole"]} if entry.get("folderRole") else {}
        found.append(grant)
    return found


def of_room_entity(row: Record) -> Record:
    """All but `comment`, which this spelling lacks."""
    expiry = {"expires": moment(row.get("expirationDate")), "expires_after_days": row.get("expirationDays") or 0}
    marks = {"role": pick(row, "role", str), "is_default": pick(row, "isDefaultEntity", bool)}
    return marks | _flags(row, ROOM_ENTITY) | expiry


def perms(grant: Record) -> Record:
    """Whole, because the server takes a flag that is left out for false."""
    expiry = {"expirationDate": date(grant.get("expires")), "defaultExpirationDays": grant.get("expires_after_days")}
    expiry = {key: value for key, value in expiry.items() if value}
    return {FLAGS[name][PERMS]: bool(grant.get(name)) for name in FLAGS} | {"neverExpires": not expiry} | expiry


def permission_set(grant: Record) -> Record:
    flags = {FLAGS[name][PERMISSION_SET]: "YES" if grant.get(name) else "NO" for name in FLAGS}
    expires = date(grant.get("expires"))
    return flags | ({"expiration": "SPECIFIC", "expirationDate": expires} if expires else {"expiration": "NEVER"})


def is_default(grant: Record) -> bool:
    """Access to a room or a folder reaches new documents, unless it is told not to or has a date."""
    return grant.get("is_default", not grant.get("expires"))


def refuse_lasting_access(grant: Record, held: Record) -> None:
    """The server would give the access and drop the date."""
    already = held.get("is_default", True) and Instant().same(held.get("expires"), grant.get("expires"))
    if grant.get("expires") and is_default(grant) and not already:
        raise Invalid("default access cannot end on a date: use expires_after_days, or is_default: false on the room")


def change_on_folder(room: Workspace, which: Record, changed: list[Record], revoked: list[Record]) -> None:
    entries = [
        {
            "permittedEntity": entity(grant),
            "permissions": perms(grant),
            "isDefault": is_default(grant) and not revokes,
            "revokePermissions": revokes,
        }
        | ({"role": grant["role"]} if "role" in grant else {})
        for revokes, listed in ((False, changed), (True, revoked))
        for grant in listed
    ]
    body = {"folderPathsOrIds": [which], "permittedEntitiesWithPermissions": entries}
    room.client.write("change access", "/rooms/entities/permissions/change/bulk", room.selector | body)


def moment(text: Any) -> str:
    """A reply's date, in UTC."""
    try:
        return Instant().settle(Instant().parse(text or ""), {"timezone": SERVER_TIME_ZONE})
    except Invalid:
        raise Failure(f"a reply was not understood: '{text}' is not a date. Please report this message") from None


def date(instant: str | None) -> str | None:
    return instant.replace("Z", "+00:00") if instant else None


def _flags(row: Record, spelling: int) -> Record:
    keys = {name: spellings[spelling] for name, spellings in FLAGS.items() if spellings[spelling]}
    # Older servers lack `comment`. Any other flag that is missing must not read as "not allowed".
    if missing := [key for name, key in keys.items() if name != "comment" and not isinstance(row.get(key), bool)]:
        raise not_understood(f"'{missing[0]}'", row)
    return {name: bool(row.get(key)) for name, key in keys.items()}
