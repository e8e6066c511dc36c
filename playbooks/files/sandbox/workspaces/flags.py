"""The three spellings of one permission."""

from __future__ import annotations

from dataclasses import replace

from .body import Body
from .errors import Failure
from .model import FLAGS, FULL_ACCESS, Grant
from .replies import Json, present
from .switches import Switches

PERMISSION_SET_NAMES = {"download": "downloadControlled", "progAccess": "programmaticAccess"}
ROOM_ENTITY_NAMES = {
    "downloadOriginal": "permissionDownloadOriginal",
    "download": "permissionDownloadProtected",
    "copy": "permissionCopyPaste",
    "print": "permissionPrint",
    "edit": "permissionEdit",
    "spotlight": "permissionSpotlight",
    "watermark": "permissionWatermark",
    "progAccess": "permissionProgrammaticAccess",
}
# Inferred from the names alone.
TEMPLATES = {
    "FULL_ACCESS": FULL_ACCESS.flags,
    "ONLINE_VIEW": frozenset(),
    "PRINT": frozenset({"print"}),
    "SPOTLIGHT_VIEW": frozenset({"spotlight"}),
    "CONTROLLED": frozenset({"download"}),
    "CONTROLLED_EDIT": frozenset({"download", "edit"}),
    "CONTROLLED_PRINT": frozenset({"download", "print"}),
    "CONTROLLED_PRINT_EDIT": frozenset({"download", "print", "edit"}),
    "CONTROLLED_FULL": frozenset({"download", "print", "edit", "copy", "progAccess"}),
}


def with_perms(grant: Grant, perms: Body) -> Grant:
    """An omitted flag becomes false."""
    expires = not perms.get("neverExpires", False)
    return replace(
        grant,
        flags=frozenset(flag for flag in FLAGS if perms.get(flag, False)),
        expiration_date=perms.date("expirationDate") if expires else None,
        expiration_days=(perms.get("defaultExpirationDays", 0) or None) if expires else None,
    )


def with_role(grant: Grant, body: Body) -> Grant:
    """The role and the default mark that stand beside the flags."""
    return replace(grant, role=body.get("role", grant.role), is_default=body.get("isDefaultEntity", grant.is_default))


def with_permission_set(grant: Grant, body: Body) -> Grant:
    """Takes permissionSet, where an omitted flag stays as it is, or permissionTemplate."""
    if body.has("permissionTemplate"):
        template = body.child("permissionTemplate")
        extras = {flag for flag in ("watermark", "comment") if template.values.get(flag) in (True, "YES")}
        flags = TEMPLATES[template.choice("templateName", list(TEMPLATES))] | extras
        return replace(grant, flags=flags, expiration_date=template.date("expirationDate"), expiration_days=None)
    wanted = body.child("permissionSet", required=True)
    for flag in FLAGS:
        value = wanted.choice(PERMISSION_SET_NAMES.get(flag, flag), ("YES", "NO", "DEFAULT"), "DEFAULT")
        if value != "DEFAULT":
            grant = replace(grant, flags=grant.flags | {flag} if value == "YES" else grant.flags - {flag})
    expiration = wanted.choice("expiration", ("DEFAULT", "SPECIFIC", "NEVER"), "DEFAULT")
    if expiration == "DEFAULT":
        return grant
    if expiration == "SPECIFIC" and not wanted.has("expirationDate"):
        raise Failure("expirationDate is required")
    date = wanted.date("expirationDate") if expiration == "SPECIFIC" else None
    return replace(grant, expiration_date=date, expiration_days=None)


def nullable(switches: Switches, grant: Grant, flags: dict[str, bool]) -> Json:
    if switches.false_flags == "omitted":
        return {name: True for name, value in flags.items() if value}
    if switches.false_flags == "null" or grant.null_flags:
        return {name: value or None for name, value in flags.items()}
    return flags


def perms_view(switches: Switches, grant: Grant) -> Json:
    """Of the flags, only comment is never null."""
    flags = {flag: flag in grant.flags for flag in FLAGS}
    flags |= {"neverExpires": not (grant.expiration_date or grant.expiration_days), "revoked": grant.revoked}
    return nullable(switches, grant, flags) | present(
        comment="comment" in grant.flags,
        expirationDate=grant.expiration_date,
        defaultExpirationDays=grant.expiration_days,
        pinRequired=False,
        accessLevel=grant.level,
    )


def room_entity_flags(switches: Switches, grant: Grant) -> Json:
    flags = nullable(switches, grant, {name: flag in grant.flags for flag, name in ROOM_ENTITY_NAMES.items()})
    return flags | present(expirationDate=grant.expiration_date, expirationDays=grant.expiration_days)
