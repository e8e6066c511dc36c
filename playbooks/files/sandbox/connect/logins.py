"""Logging in and out, and what a caller can learn of its own login."""

from __future__ import annotations

from .call import Actions, Call, Session
from .model import Principal
from .replies import Node, Status
from .zones import ZONES

actions = Actions()
OTHER_ACCOUNT_ID = "8"


def _set_cookie(call: Call, session: Session) -> None:
    call.sessions[session.cookie] = session
    call.set_cookies.append(f"BREEZESESSION={session.cookie}; Path=/; HttpOnly")


def _by_password(call: Call) -> Principal:
    tenant, password = call.tenant, call.text("password")
    user = tenant.principals.first("login", call.text("login"))
    if not user or user.disabled:
        raise Status("no-data")
    failures = tenant.failed_logins.get(user.id, 0)
    if failures >= tenant.max_failed_logins:
        raise Status("invalid", {"@subcode": "user-suspended"}, Node("param", {"@value": 5}))
    if password != user.password:
        tenant.failed_logins[user.id] = failures + 1
        raise Status("no-data")
    tenant.failed_logins.pop(user.id, None)
    return user


def _by_header(call: Call) -> Principal:
    header = call.tenant.external_auth_header
    name = str(call.request.headers.get(header, "")) if header else ""
    user = call.tenant.principals.first("ext-login", name) if name else None
    if not user or user.disabled:
        raise Status("no-data")
    return user


@actions.on("login", needs_login=False)
def login(call: Call) -> list[Node] | None:
    tenant = call.tenant
    user = _by_header(call) if call.get("external-auth") == "use" else _by_password(call)
    if "account-id" in call.params:
        if call.ids("account-id")[0] != tenant.account_id:
            raise Status("no-data")
    elif tenant.login_in_several_accounts and not call.get("domain"):
        raise Status("too-much-data")
    if tenant.cookieless_logins:
        tenant.cookieless_logins -= 1
        return None
    if call.session and tenant.cookie_changes_at_login:
        del call.sessions[call.session.cookie]
        call.session = None
    session = call.session or Session()
    session.user_id = user.id
    _set_cookie(call, session)
    if tenant.csrf:
        call.set_cookies.append(f"BreezeCCookie={session.csrf_cookie}; Path=/; HttpOnly")
    if tenant.csrf and tenant.csrf_token_in != "common-info":
        return [Node("OWASP_CSRF_TOKEN", {"token": session.csrf_token})]
    return None


@actions.on("login", needs_login=False)
def logout(call: Call) -> None:
    if call.session:
        del call.sessions[call.session.cookie]
    call.set_cookies.append("BREEZESESSION=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT")


@actions.on("login", needs_login=False)
def user_accounts(call: Call) -> list[Node]:
    user = _by_password(call)
    accounts = [call.tenant.account_id] + [OTHER_ACCOUNT_ID] * call.tenant.login_in_several_accounts
    row = {"@user-id": user.id, "date-expired": call.tenant.now.replace(year=2996)}
    users = [Node("user", {**row, "@account-id": number, "name": f"Account {number}"}) for number in accounts]
    return [Node("users", nodes=users)]


@actions.on("read", needs_login=False)
def common_info(call: Call) -> list[Node]:
    tenant, user, session = call.tenant, call.user, call.session or Session()
    if not call.session:
        _set_cookie(call, session)
    fields = {
        "@locale": user.lang if user else "en",
        "@time-zone-id": user.time_zone_id if user else "85",
        "@time-zone-java-id": ZONES[user.time_zone_id] if user else "UTC",
        "cookie": session.cookie,
        "date": tenant.now,
        "host": call.url,
        "local-host": "node1",
        "admin-host": "admin.example.org",
        "url": call.request.target,
        "version": "11.4.0",
        "product-notification": True,
        "user-agent": call.request.headers.get("User-Agent", ""),
        "mobile-app-package": "org.example.connect",
    }
    common = Node("common", fields, [Node("account", {"@account-id": tenant.account_id})])
    if user:
        common.nodes.append(
            Node("user", {"@user-id": user.id, "@type": user.type, "name": user.name, "login": user.login})
        )
    token = session.csrf_token if user and tenant.csrf and tenant.csrf_token_in != "login" else ""
    return [Node(tenant.csrf_element, {"token": token}), common, Node("reg-user", {"is-reg-user": False})]
