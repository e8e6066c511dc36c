"""Which permission each user holds on an object, through groups and parent folders.

The nearest object with an entry for a user, or for one of the user's groups, decides. There, the user's own entry
outranks those of groups.
"""

from __future__ import annotations

from .model import LOGGED_IN, PUBLIC, Principal, Sco
from .tenant import Tenant

EVERYONE = "everyone"  # Stands for the members of that built-in group, which are not stored.
CLOSED = ("denied", "view-denied", "pending")
WEAKEST_FIRST = ("pending", "view", "mini-host", "publish", "host", "manage")

# A permission for each user's id, and for EVERYONE, LOGGED_IN and PUBLIC.
Holders = dict[str, str]


def own_entries(tenant: Tenant, sco: Sco) -> dict[str, str]:
    """Without those that deleted principals left behind."""
    entries = tenant.acl.get(sco.id, {})
    return {key: held for key, held in entries.items() if key in tenant.principals.rows or key in (PUBLIC, LOGGED_IN)}


def users_in(tenant: Tenant, principal: Principal) -> set[str]:
    """The ids of a group's users at any depth, or a user's own."""
    users, seen, waiting = set(), {principal.id}, [principal.id]
    while waiting:
        current = tenant.principals.rows[waiting.pop()]
        if current.type == "everyone":
            users.add(EVERYONE)
        elif not current.is_group:
            users.add(current.id)
        elif further := tenant.members.get(current.id, set()) - seen:
            seen |= further
            waiting += further
    return users


def _strength(tenant: Tenant, permission: str) -> int:
    if permission == "denied":
        return len(WEAKEST_FIRST) if tenant.group_denial_wins else -1
    return WEAKEST_FIRST.index(permission) if permission in WEAKEST_FIRST else 0


def holders(tenant: Tenant, sco: Sco, inherited: Holders) -> Holders:
    """`inherited` is the result for the parent."""
    entries = own_entries(tenant, sco)
    if not entries:
        return inherited
    if tenant.first_entry_stops_inheritance:
        inherited = {}
    direct: Holders = {}
    by_group: Holders = {}
    for key, permission in sorted(entries.items(), key=lambda entry: _strength(tenant, entry[1])):
        principal = tenant.principals.rows.get(key)
        if not principal or not principal.is_group:
            direct[key] = permission
            continue
        users = users_in(tenant, principal)
        if EVERYONE in users:
            users |= (inherited.keys() | by_group.keys()) - {PUBLIC, LOGGED_IN}
        by_group |= dict.fromkeys(users, permission)
    return inherited | by_group | direct


def permission_in_effect(tenant: Tenant, sco: Sco, user: Principal) -> str:
    """Leaves aside what administrators may do anywhere."""
    held: Holders = {}
    for each in reversed(tenant.lineage(sco)):
        held = holders(tenant, each, held)
    return held.get(user.id) or held.get(EVERYONE) or held.get(LOGGED_IN, "")
