"""Access control lists."""

from __future__ import annotations

from .call import Actions, Call
from .inheritance import own_entries
from .listing import asked, listing
from .model import LOGGED_IN, PUBLIC, Principal, Sco
from .replies import Fields, Node, Status
from .tenant import Tenant

actions = Actions()
PSEUDO_PRINCIPALS = {
    LOGGED_IN: Principal(LOGGED_IN, "user", "", "Logged in users"),
    PUBLIC: Principal(PUBLIC, "user", "global", "Global Principal"),
}


def _acl_id(call: Call, *, write: bool = False) -> str:
    if call.get("acl-id") == call.tenant.account_id:
        call.require_group()
        return call.tenant.account_id
    return call.sco("acl-id", write=write).id


def _principal(call: Call, principal_id: str) -> Principal | None:
    return PSEUDO_PRINCIPALS.get(principal_id) or call.tenant.principals.rows.get(principal_id)


def _row(principal: Principal, permission: str) -> Fields:
    return {
        "@principal-id": principal.id,
        "@is-primary": principal.built_in,
        "@type": principal.type,
        "@has-children": principal.is_group,
        "@permission-id": permission,
        "@training-group-id": "",
        "name": principal.name,
        "login": principal.login,
        "display-uid": principal.login,
        "description": principal.description or None,
    }


def _shown_entries(tenant: Tenant, acl_id: str) -> dict[str, str]:
    if not tenant.shows_inherited_entries or acl_id == tenant.account_id:
        return tenant.acl.get(acl_id, {})
    entries: dict[str, str] = {}
    for sco in reversed(tenant.lineage(tenant.scos.rows[acl_id])):
        own = own_entries(tenant, sco)
        entries = own if own and tenant.first_entry_stops_inheritance else entries | own
    return entries


def _single(call: Call, acl_id: str) -> list[Node]:
    principal_id = call.text("principal-id")
    permission = _shown_entries(call.tenant, acl_id).get(principal_id, "")
    if not _principal(call, principal_id) or (not permission and call.tenant.missing_entry == "no-data"):
        raise Status("no-data")
    if not permission and call.tenant.missing_entry == "absent":
        return []
    return [Node("permission", {"@acl-id": acl_id, "@principal-id": principal_id, "@permission-id": permission})]


@actions.on("read")
def permissions_info(call: Call) -> list[Node]:
    acl_id = _acl_id(call)
    if "principal-id" in call.params:
        return _single(call, acl_id)
    entries, wanted = _shown_entries(call.tenant, acl_id), asked(call, "permission-id")
    only_entries = (wanted and all(wanted)) or call.get("filter-out-permission-id") == "null"
    ids = asked(call, "principal-id")
    if not ids:
        ids = list(entries) if only_entries else [*PSEUDO_PRINCIPALS, *call.tenant.principals.rows]
    rows = (_row(found, entries.get(key, "")) for key in ids if (found := _principal(call, key)))
    reply = listing(call, "permissions", "principal", rows)
    if not reply[0].nodes and call.tenant.missing_entry == "no-data":
        raise Status("no-data")
    return reply


def grantable(tenant: Tenant, sco: Sco) -> tuple[str, ...]:
    """What a user or group can be granted there, besides "denied"."""
    if sco.type == "meeting":
        return "host", "mini-host", "view"
    if sco.icon == "course":
        return ("view", "manage") if tenant.manage_works_on_courses else ("view",)
    if sco.type == "content" or sco.tree_id in (tenant.shortcuts["content"], tenant.shortcuts["user-content"]):
        return "view", "publish", "manage"
    return "view", "manage"


def _values(tenant: Tenant, sco: Sco, principal_id: str) -> tuple[str, ...]:
    if principal_id in PSEUDO_PRINCIPALS:
        values = ("view-hidden",) if sco.type == "meeting" else ("view", "view-only", "view-denied")
        return (*values, tenant.logged_in_permission) if principal_id == LOGGED_IN else values
    if sco.type == "meeting" and sco.icon == "virtual-classroom":
        return *grantable(tenant, sco), "pending"
    return grantable(tenant, sco)


def _is_good(call: Call, acl_id: str, principal_id: str, permission: str) -> bool:
    if not _principal(call, principal_id):
        return False
    if principal_id == LOGGED_IN and not call.tenant.logged_in_access_is_writable:
        return False
    if acl_id == call.tenant.account_id:
        return permission in ("admin", "remove") and call.caller_in("admins")
    sco = call.tenant.scos.rows.get(acl_id)
    if not sco or not call.may(sco, write=True):
        return False
    if permission == "remove":
        return sco.type == "meeting" or call.tenant.remove_works_outside_meetings
    return permission in ("denied", *_values(call.tenant, sco, principal_id))


@actions.on("write")
def permissions_update(call: Call) -> None:
    """Bad trios vanish behind the "ok"."""
    for acl_id, principal_id, permission in call.trios("acl-id", "principal-id", "permission-id"):
        if not _is_good(call, acl_id, principal_id, permission):
            continue
        if permission == "remove":
            call.tenant.acl.get(acl_id, {}).pop(principal_id, None)
        else:
            call.tenant.acl.setdefault(acl_id, {})[principal_id] = permission


@actions.on("write")
def permissions_reset(call: Call) -> None:
    call.tenant.acl.pop(_acl_id(call, write=True), None)
