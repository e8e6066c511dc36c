"""Who can do what, worked out from the tenant's own state.

A stronger right comes with the weaker ones, so that a demotion shows only as a loss. The one exception to "more rows,
more access" is SHUT_OUT, which marks a user whom a denial takes out of a crowd.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..access import Access
from .inheritance import CLOSED, EVERYONE, Holders, holders, users_in
from .model import LOGGED_IN, PASSCODE, PUBLIC, Sco
from .tenant import SHARED_LIBRARIES, Tenant

ANYONE = "(anyone)"
ANYONE_WITH_PASSCODE = "(anyone with the passcode)"
ANYONE_LOGGED_IN = "(anyone logged in)"
SHUT_OUT = "shut out"
RIGHTS = {
    "host": ("view", "present", "host"),
    "mini-host": ("view", "present"),
    "manage": ("view", "publish", "manage"),
    "publish": ("view", "publish"),
}


def effective_access(tenant: Tenant) -> set[Access]:
    """Covers the account and its shared libraries. What administrators may do anywhere shows once, as "admins"."""
    names = {key: each.login for key, each in tenant.principals.rows.items() if not each.is_group and not each.disabled}
    names[EVERYONE] = ANYONE_LOGGED_IN
    found = {
        Access(names[key], right, "account", "account", _who_id(key), tenant.account_id)
        for key, right in _account_rights(tenant)
        if key in names
    }
    waiting: list[tuple[Sco, str, Holders]] = [(tenant.sco(library), library, {}) for library in SHARED_LIBRARIES]
    while waiting:
        sco, path, inherited = waiting.pop()
        held, kind = holders(tenant, sco, inherited), kind_of(sco)
        for key, right in _user_rights(held):
            if key in names:
                found.add(Access(names[key], right, kind, path, _who_id(key), sco.id))
        for crowd, right in _public_rights(tenant, sco, held):
            found.add(Access(crowd, right, kind, path, crowd, sco.id))
        waiting += [(child, f"{path}/{child.name}", held) for child in tenant.children(sco)]
    return found


def kind_of(sco: Sco) -> str:
    if sco.is_recording:
        return "recording"
    if (sco.type, sco.icon) in (("content", "course"), ("meeting", "virtual-classroom")):
        return sco.icon
    return sco.type


def _who_id(key: str) -> str:
    return ANYONE_LOGGED_IN if key == EVERYONE else key


def _account_rights(tenant: Tenant) -> Iterator[tuple[str, str]]:
    """A built-in group's right goes by the group's type."""
    entries = tenant.acl.get(tenant.account_id, {})
    for principal in tenant.principals.rows.values():
        if not principal.is_group:
            yield principal.id, "log in as a guest" if principal.type == "guest" else "log in"
        if principal.built_in and principal.type != "everyone":
            yield from ((key, principal.type) for key in users_in(tenant, principal))
        if entries.get(principal.id) == "admin":
            yield from ((key, "admins") for key in users_in(tenant, principal))


def _rights(permission: str) -> tuple[str, ...]:
    return () if permission in ("", *CLOSED) else RIGHTS.get(permission, ("view",))


def _user_rights(held: Holders) -> Iterator[tuple[str, str]]:
    crowd_rights = _rights(held.get(EVERYONE) or held.get(LOGGED_IN, ""))
    yield from ((EVERYONE, right) for right in crowd_rights)
    for key, permission in held.items():
        if key in (EVERYONE, LOGGED_IN, PUBLIC):
            continue
        if permission in CLOSED and crowd_rights:
            yield key, SHUT_OUT
        yield from ((key, right) for right in _rights(permission))


def _public_rights(tenant: Tenant, sco: Sco, held: Holders) -> Iterator[tuple[str, str]]:
    permission = held.get(PUBLIC, "")
    if sco.type == "meeting":
        # A meeting without an entry is protected, whatever its folder says: outsiders wait for a host.
        permission = tenant.acl.get(sco.id, {}).get(PUBLIC, "")
        if permission not in CLOSED:
            yield ANYONE, "ask to enter"
    if _rights(permission):
        yield ANYONE_WITH_PASSCODE, "view"
        if not (tenant.passcodes_allowed and tenant.values.get(sco.id, {}).get(PASSCODE)):
            yield ANYONE, "view"
