"""Creating, changing and deleting users and groups, and their memberships."""

from __future__ import annotations

import re

from .call import Actions, Call
from .model import Principal
from .replies import Node, Status, invalid, no_access, problem
from .tenant import PERSONAL_LIBRARIES
from .zones import ZONES

actions = Actions()
USER_TYPES = ("user", "guest")
LONGEST = {"login": 60, "first-name": 254, "last-name": 254}
EMAIL = re.compile(r"[^@\s]+@[^@\s]+")


def _require_free_login(call: Call, login: str, owner: Principal | None) -> None:
    if any(other is not owner for other in call.tenant.principals.find("login", login)):
        raise invalid("login", "duplicate")


def _password(call: Call) -> str:
    password, shortest = call.text("password"), call.tenant.min_password_length
    if len(password) < shortest:
        raise invalid("password", "range", min=shortest, max=254)
    return password


def _user_fields(call: Call, user: Principal | None) -> dict[str, str]:
    problems = []
    for name, longest in LONGEST.items():
        if name in call.params and not 1 <= len(call.get(name)) <= longest:
            problems.append(problem(name, "range", min=1, max=longest))
        if not user and not call.get(name):
            problems.append(problem(name, "missing"))
    if problems:
        raise Status("invalid", None, *problems)
    fields = {name.replace("-", "_"): call.get(name) for name in LONGEST if name in call.params}
    if call.get("email") and not EMAIL.fullmatch(call.get("email")):
        raise invalid("email", "format")
    if call.get("email") or ("email" in call.params and call.tenant.empty_value_clears):
        fields["email"] = call.get("email")
    if login := fields.get("login"):
        if call.tenant.email_as_login and not EMAIL.fullmatch(login):
            raise invalid("login", "format")
        _require_free_login(call, login, user)
        fields["login"] = login.lower() if call.tenant.lowers_logins else login
    return fields


def _group_fields(call: Call, group: Principal | None) -> dict[str, str]:
    fields = {}
    if not group or "name" in call.params:
        fields["group_name"] = fields["login"] = call.text("name", LONGEST["login"])
        _require_free_login(call, fields["login"], group)
        if group and not call.tenant.group_rename_changes_login:
            del fields["login"]
    if call.get("description") or ("description" in call.params and call.tenant.empty_value_clears):
        fields["description"] = call.text("description", call.tenant.max_description_length, optional=True)
    return fields


def _create_user(call: Call, kind: str) -> Principal:
    tenant, fields = call.tenant, {"email": "", **_user_fields(call, None)}
    password = _password(call) if call.get("password") else ""
    welcome = call.flag("send-email") if "send-email" in call.params else tenant.sends_email_by_default
    user = tenant.add_user(**fields, type=kind, password=password)
    if welcome and user.email:
        tenant.emails_sent.append(user.email)
    return user


def _create(call: Call) -> list[Node]:
    kind = call.choice("type", (*USER_TYPES, "group"))
    if call.flag("has-children") != (kind == "group"):
        raise invalid("has-children", "illegal-operation", "boolean")
    if kind == "group":
        fields = _group_fields(call, None)
        made = call.tenant.add_group(fields["group_name"], **fields)
    else:
        made = _create_user(call, kind)
    reply = {
        "@principal-id": made.id,
        "@account-id": call.tenant.account_id,
        "@type": made.type,
        "@has-children": int(made.is_group),
        "description": made.description or None,
        "ext-login": made.ext_login or None,
        "name": made.name,
        "login": made.login,
    }
    return [Node("principal", reply)]


@actions.on("write")
def principal_update(call: Call) -> list[Node] | None:
    """An update ignores the password, and still answers "ok"."""
    call.require_group()
    if "principal-id" not in call.params:
        return _create(call)
    principal = call.principal()
    if principal.built_in:
        raise no_access()
    if call.tenant.update_needs_has_children:
        call.flag("has-children")
    call.tenant.update_principal(principal, **(_group_fields if principal.is_group else _user_fields)(call, principal))
    return None


@actions.on("write")
def principals_delete(call: Call) -> None:
    call.require_group()
    rows = call.tenant.principals.rows
    found = [rows[key] for key in dict.fromkeys(call.ids("principal-id")) if key in rows]
    if not found:
        raise Status("no-data")
    if any(principal.built_in for principal in found):
        raise no_access()
    obfuscate = "obfuscate" in call.params and call.flag("obfuscate")
    for principal in found:
        call.tenant.delete_principal(principal)
        if obfuscate:
            call.tenant.deleted_users.pop(principal.id, None)


def _own_or_administered(call: Call, name: str) -> Principal:
    user = call.principal(name)
    if user is not call.caller:
        call.require_group()
    if user.is_group:
        raise invalid(name, "illegal-operation", "id")
    return user


@actions.on("write")
def user_update_pwd(call: Call) -> None:
    user, password = _own_or_administered(call, "user-id"), _password(call)
    if not call.caller_in("admins") and call.text("password-old") != user.password:
        raise no_access()
    if call.text("password-verify") != password:
        raise invalid("password-verify", "illegal-operation")
    user.password = password


@actions.on("write")
def acl_preference_update(call: Call) -> None:
    user = _own_or_administered(call, "acl-id")
    lang = call.language() if "lang" in call.params else user.lang
    user.lang, user.time_zone_id = lang, call.choice("time-zone-id", ZONES, user.time_zone_id)


@actions.on("write")
def update_principal_type(call: Call) -> list[Node]:
    call.require_group()
    user = call.tenant.update_principal(
        _own_or_administered(call, "principal-id"), type=call.choice("type", USER_TYPES)
    )
    return [Node("update-principal-type", {"@type": user.type, "@principal-id": user.id})]


@actions.on("write")
def user_manager_update(call: Call) -> None:
    """The account's id, as the manager's, clears it."""
    if not call.tenant.manager_update_exists:
        raise invalid("action", "no-such-item", "enum")
    call.require_group()
    user = _own_or_administered(call, "principal-id")
    clears = call.ids("manager-id")[0] == call.tenant.account_id
    user.manager_id = "" if clears else _own_or_administered(call, "manager-id").id


def _join(call: Call, group: Principal, member: Principal) -> None:
    tenant = call.tenant
    if tenant.is_full(group):
        raise Status("no-access", {"@subcode": "no-quota", "@type": "num-of-members-quota"})
    if (library := PERSONAL_LIBRARIES.get(group.type)) and not member.is_group:
        folder = tenant.scos.first("name", tenant.shortcuts[f"user-{library}"], member.login)
        if folder and folder.owner_id != member.id:
            raise invalid("unknown", "duplicate", "unavailable")
    tenant.join(group, member)


@actions.on("write")
def group_membership_update(call: Call) -> None:
    """Bad trios, and those past the cap, vanish behind the "ok". A refusal leaves the earlier trios applied."""
    call.require_group()
    tenant, rows = call.tenant, call.tenant.principals.rows
    for group_id, member_id, wanted in call.trios("group-id", "principal-id", "is-member")[: tenant.membership_cap]:
        group, member = rows.get(group_id), rows.get(member_id)
        if not group or not member or not group.is_group or group is member or group.type == "everyone":
            continue
        if wanted == "false":
            tenant.remove_member(group, member)
        elif wanted == "true" and not tenant.is_member(group, member):
            makes_cycle = member.id in tenant.all_groups_of(group)
            if tenant.allows_group_cycles or not makes_cycle:
                _join(call, group, member)
