"""One spelling of what somebody may do, and its translation to and from the API's three."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from ..core.errors import Invalid, NotUnderstood
from ..core.fields.instants import Instant
from ..core.fields.scalars import Boolean, Field, Number, Record, Text
from ..core.http.replies import not_understood, pick
from .client import Workspaces
from .inferred import FLAGS, SERVER_TIME_ZONE

PERMS, PERMISSION_SET, ROOM_ENTITY = range(3)  # The columns of FLAGS.
BUILT_IN_ROLES = ("ADMINS", "CONTRIBUTORS", "VISITORS")
LEAST_ROLE = "VISITORS"
RESTRICTIONS = ("spotlight", "watermark")  # The flags that take something away.
ENTITY_TYPES = {
    "user": "USER",
    "group": "GROUP",
    "domain": "DOMAIN",
    "everyone": "EVERYONE",
    "distribution_list": "DISTRIBUTION_LIST",
    "directory_group": "ACTIVE_DIRECTORY_GROUP",
}
HOLDER_SORTS = (*ENTITY_TYPES, "other")  # `other` is "TYPE:address", for a type that no source names.
NAMED_SORTS = ("group", "distribution_list")  # Their address is not their name, and their letter case matters.
ON_DOCUMENT_ROUTES = ("user", "group", "domain")

Holder = tuple[str, str]  # A sort, and a name in the form in which it is compared.
Grants = dict[Holder, Record]


@dataclass(kw_only=True)
class Role(Text):
    """Organizations can define their own, so only a built-in one has a known spelling."""

    def parse(self, value: Any) -> Any:
        role = super().parse(value)
        return role.upper() if role.upper() in BUILT_IN_ROLES else role


ON_DOCUMENTS: dict[str, Field] = {name: Boolean(access=True) for name in FLAGS} | {"expires": Instant(access=True)}
ON_FOLDERS: dict[str, Field] = {
    "role": Role(clearable=False, access=True),
    **ON_DOCUMENTS,
    "expires_after_days": Number(least=0, access=True),
}
ON_ROOMS: dict[str, Field] = {**ON_FOLDERS, "is_default": Boolean(access=True)}
RIGHTS = {"room": ON_ROOMS, "folder": ON_FOLDERS, "document": ON_DOCUMENTS}
LEAST: Record = dict.fromkeys(FLAGS, False) | {"role": LEAST_ROLE, "expires": "", "expires_after_days": 0}


def holder(grant: Record) -> Holder:
    sort = next(sort for sort in HOLDER_SORTS if sort in grant)
    return sort, Text(ignore_case=sort not in NAMED_SORTS).key(grant[sort])


def holder_name(grant: Record) -> str:
    sort = holder(grant)[0]
    return sort if sort == "everyone" else grant[sort]


def by_holder(grants: Iterable[Record]) -> Grants:
    return {holder(grant): grant for grant in grants}


def same(one: Record, other: Record, sort: str = "folder") -> bool:
    """Whether two whole grants allow the same on that sort of target."""
    return all(field.same(one.get(name), other.get(name)) for name, field in RIGHTS[sort].items())


def on_folder(grant: Record) -> Record:
    return {name: value for name, value in grant.items() if name != "is_default"}


def on_document(grant: Record, row: Record) -> Record:
    """Days count from the document's upload, so on it they are a date."""
    held = {name: value for name, value in grant.items() if name in HOLDER_SORTS or name in ON_DOCUMENTS}
    if grant.get("expires_after_days") and not grant["expires"]:
        uploaded = datetime.fromisoformat(date(moment(pick(row, "creationDate"))) or "")
        held["expires"] = moment((uploaded + timedelta(days=grant["expires_after_days"])).isoformat())
    return held


def narrower(held: Record, limit: Record) -> Record:
    """What both grants allow."""
    grant = held | {name: held[name] and limit[name] for name in FLAGS}
    grant |= {name: held[name] or limit[name] for name in RESTRICTIONS}
    for name in ("expires", "expires_after_days"):
        if ends := [each[name] for each in (held, limit) if each.get(name)]:
            grant[name] = min(ends)
    if "role" in held and held["role"] != limit.get("role"):
        roles = (held["role"], limit.get("role"))
        built_in = all(role in BUILT_IN_ROLES for role in roles)
        grant["role"] = max(roles, key=BUILT_IN_ROLES.index) if built_in else LEAST_ROLE
    return grant


def entity(client: Workspaces, grant: Record) -> Record:
    sort = holder(grant)[0]
    return {"entityType": ENTITY_TYPES[sort], "address": client.everyone_address if sort == "everyone" else grant[sort]}


def holder_of_row(client: Workspaces, row: Record) -> Record:
    """The part of a grant that says whose it is."""
    word = pick(row, "entityType", str)
    sort = next((sort for sort in ENTITY_TYPES if ENTITY_TYPES[sort] == word), None)
    if not sort:
        return {"other": f"{word}:{row.get('address') or row.get('name')}"}
    if sort == "everyone":
        client.everyone_address = row.get("address") or row.get("name") or client.everyone_address
        return {sort: True}
    return {sort: pick(row, "name" if sort in NAMED_SORTS else "address", str)}


def rights(held: Record) -> Record:
    """From Perms."""
    lasts = held.get("neverExpires")
    expiry = {
        "expires": "" if lasts else moment(held.get("expirationDate")),
        "expires_after_days": 0 if lasts else held.get("defaultExpirationDays") or 0,
    }
    return _flags(held, PERMS) | expiry


def of_room_entity(row: Record) -> Record:
    """All but `comment`, which this spelling lacks."""
    expiry = {"expires": moment(row.get("expirationDate")), "expires_after_days": row.get("expirationDays") or 0}
    marks = {"role": row.get("role") or LEAST_ROLE, "is_default": bool(row.get("isDefaultEntity"))}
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


def moment(text: Any) -> str:
    """A reply's date, in UTC."""
    try:
        return Instant().settle(Instant().parse(text or ""), {"timezone": SERVER_TIME_ZONE})
    except Invalid:
        problem = f"a reply was not understood: '{text}' is not a date. Please report this message"
        raise NotUnderstood(problem) from None


def shown_moment(text: Any) -> str:
    """For a date that is only returned: a form that is not known is passed on as it comes."""
    try:
        return moment(text)
    except NotUnderstood:
        return str(text)


def date(instant: str | None) -> str | None:
    return instant.replace("Z", "+00:00") if instant else None


def _flags(row: Record, spelling: int) -> Record:
    """A flag that is off may be null, or left out."""
    keys = {name: spellings[spelling] for name, spellings in FLAGS.items() if spellings[spelling]}
    for key in keys.values():
        if not isinstance(row.get(key), (bool, type(None))):
            raise not_understood(f"true or false as '{key}'", row)
    return {name: bool(row.get(key)) for name, key in keys.items()}
