"""The `grants` of an access list, as users declare them."""

from __future__ import annotations

from ..core.errors import Invalid
from ..core.fields.compounds import Set, Struct
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from . import access, members
from .distribution_list import DistributionList
from .group import Group
from .reach import Edit
from .workspace import ADMINISTRATORS

HOLDERS = {
    "user": members.EMAIL,
    "group": Text(clearable=False, refers=(Group,), within=("room",)),
    "domain": Text(ignore_case=True, clearable=False, pattern=r"[^@\s]+", rule="be a domain such as example.org"),
    "everyone": Boolean(),
    "distribution_list": Text(clearable=False, refers=(DistributionList,)),
    "directory_group": Text(ignore_case=True, clearable=False),
    "other": Text(ignore_case=True, clearable=False),
}
GRANTS = Set(
    item=Struct(fields={**HOLDERS, **access.ON_ROOMS, "timezone": TimeZone()}, one_of=tuple(HOLDERS)),
    exclusive="exclusive",
    access=True,
)


def validated(entry: Record) -> Record:
    """A revocation keeps only the holders."""
    if "grants" not in entry:
        raise Invalid("grants is required")
    if any(grant.get("everyone") is False for grant in entry["grants"]):
        raise Invalid("everyone can only be true: to revoke it, use state absent")
    if any(grant.get("group") == ADMINISTRATORS for grant in entry["grants"]):
        raise Invalid(f"the group {ADMINISTRATORS} is built in, and its access is not managed")
    if "type" in entry and (entry["type"] == "room") == bool(entry.get("path")):
        raise Invalid("a room has no path, and a folder or a document needs one")
    kept = HOLDERS | access.ON_ROOMS if entry["state"] == "present" else HOLDERS
    return entry | {"grants": [{name: grant[name] for name in grant if name in kept} for grant in entry["grants"]]}


def edit_of(change: Change) -> Edit:
    held, added = access.by_holder(change.current.get("grants", ())), change.added("grants")
    return Edit(
        new=[grant for grant in added if access.holder(grant) not in held],
        altered=[grant for grant in added if access.holder(grant) in held],
        revoked=change.removed("grants"),
        to_existing=change.wanted.get("apply_to_existing", False),
    )
