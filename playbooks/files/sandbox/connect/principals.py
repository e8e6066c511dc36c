"""Finding and reading users and groups."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from .call import Actions, Call
from .listing import asked, listing
from .model import Principal
from .replies import Fields, Node
from .tenant import Tenant

actions = Actions()


def _identity(call: Call, principal: Principal) -> Fields:
    return {
        "@principal-id": principal.id,
        "@account-id": call.tenant.account_id,
        "@type": principal.type,
        "@has-children": principal.is_group,
        "@is-primary": principal.built_in,
        "@is-hidden": False,
        "name": principal.name,
        "login": principal.login,
    }


def _row(call: Call, principal: Principal) -> Fields:
    more = {"@training-group-id": "", "email": principal.email or None, "display-uid": principal.login}
    return _identity(call, principal) | more


def _contact(user: Principal) -> Fields:
    return {"email": user.email or None, "first-name": user.first_name, "last-name": user.last_name}


def _details(call: Call, principal: Principal) -> Fields:
    own = {"description": principal.description or None}
    if not principal.is_group:
        own = {"ext-login": principal.ext_login, **_contact(principal)}
    values = call.tenant.values.get(principal.id, {})
    return {**_identity(call, principal), "@disabled": principal.disabled, **own, **values}


def candidates(call: Call, ids: Iterable[str] | None = None) -> list[Principal]:
    """Those that can pass the call's filters, taken from an index where one applies."""
    table = call.tenant.principals
    if (ids := asked(call, "principal-id") or ids) is not None:
        return [table.rows[key] for key in ids if key in table.rows]
    for name in ("login", "email", "name", "type"):
        if values := asked(call, name):
            return [principal for value in values for principal in table.find(name, value)]
    return list(table.rows.values())


def _member_ids(call: Call, subject: Principal, *, of_group: bool) -> list[str] | None:
    if asked(call, "is-member") != ["true"] or subject.type == "everyone" or call.tenant.is_member_counts_nested:
        return None
    if of_group:
        return sorted(call.tenant.members.get(subject.id, ()), key=int)
    return sorted({call.tenant.principal("everyone").id, *call.tenant.groups_of.get(subject.id, ())}, key=int)


def _is_member(tenant: Tenant, group: Principal, member: Principal) -> bool:
    if tenant.is_member_counts_nested:
        return group.id in tenant.all_groups_of(member)
    return tenant.is_member(group, member)


def _is_listed(tenant: Tenant, row: Fields) -> bool:
    if row["@type"] != "guest" or tenant.lists_guests == "always":
        return True
    return tenant.lists_guests == "as-members" and bool(row.get("is-member"))


@actions.on("read")
def principal_list(call: Call) -> list[Node]:
    """A look-up misses guests, though they hold their logins."""
    is_member = partial(_is_member, call.tenant)
    if "group-id" in call.params:
        group = call.principal("group-id")
        found = candidates(call, _member_ids(call, group, of_group=True))
        rows = [_row(call, each) | {"is-member": is_member(group, each)} for each in found]
    elif "principal-id" in call.params:
        member = call.principal()
        found = candidates(call, _member_ids(call, member, of_group=False))
        rows = [_row(call, each) | {"is-member": is_member(each, member)} for each in found if each.is_group]
    elif "filter-manager-id" in call.params:
        rows = [_row(call, each) | {"@manager-id": each.manager_id} for each in candidates(call)]
    else:
        rows = [_row(call, each) for each in candidates(call)]
    return listing(call, "principal-list", "principal", (row for row in rows if _is_listed(call.tenant, row)))


@actions.on("read")
def principal_list_by_field(call: Call) -> list[Node]:
    wanted = call.text("value").lower()
    rows = []
    for each in candidates(call):
        custom = call.tenant.values.get(each.id, {}).values()
        if wanted in map(str.lower, (each.login, each.name, each.email, each.first_name, each.last_name, *custom)):
            rows.append(_identity(call, each))
    return listing(call, "principal-list", "principal", rows)


@actions.on("read")
def principal_info(call: Call) -> list[Node]:
    principal = call.principal()
    reply = [] if principal.is_group else [Node("contact", _contact(principal))]
    if manager := call.tenant.principals.rows.get(principal.manager_id):
        reply.append(Node("manager", _details(call, manager)))
    preferences = {"@acl-id": principal.id, "@lang": principal.lang, "@time-zone-id": principal.time_zone_id}
    return [*reply, Node("preferences", preferences), Node("principal", _details(call, principal))]
