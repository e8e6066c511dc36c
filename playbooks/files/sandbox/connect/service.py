"""The Adobe Connect stand-in: one endpoint, where the `action` parameter names the operation."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from urllib.parse import parse_qsl
from xml.etree import ElementTree

from ..service import Operation, Service, Settings
from ..wire import Reply, Request
from . import (
    account,
    content,
    fields,
    library,
    library_writes,
    lived_in,
    logins,
    permissions,
    principal_writes,
    principals,
    reports,
    telephony,
    training,
)
from .call import Action, Call, Session
from .replies import Node, Status, bad_input, invalid, no_access
from .tenant import Tenant

AREAS = (
    logins,
    library,
    library_writes,
    permissions,
    principals,
    principal_writes,
    fields,
    content,
    training,
    reports,
    account,
    telephony,
)
ACTIONS: dict[str, Action] = {name: action for area in AREAS for name, action in area.actions.items()}


def _cookies(request: Request) -> dict[str, str]:
    pairs = (pair.strip().partition("=") for pair in str(request.headers.get("Cookie", "")).split(";"))
    return {name: value for name, _equals, value in pairs}


def _refuser(status: Status) -> Action:
    def refuse(call: Call) -> None:
        raise status

    return Action("read", refuse, needs_login=False)


def _check_access(call: Call, action: Action) -> None:
    if call.tenant.plain_http == "not-secure" and call.url.startswith("http:"):
        raise no_access("not-secure")
    if not action.needs_login:
        return
    if not call.session or not call.user:
        raise no_access("no-login")
    if action.effect == "write" and call.tenant.csrf:
        sent = _cookies(call.request).get("BreezeCCookie"), dict(call.request.query).get("OWASP_CSRFTOKEN")
        if sent != (call.session.csrf_cookie, call.session.csrf_token):
            raise no_access()


class StandIn(Service):
    name = "connect"
    tenant: Tenant

    def __init__(self, settings: Settings, url: str, storage: Path) -> None:
        super().__init__(settings, url, storage)
        self.tenant = Tenant()
        if settings.lived_in:
            lived_in.fill(self.tenant)
        self.sessions = {self.tenant.api_token: Session(self.tenant.api_token, self.tenant.api_user_id)}

    def environment(self) -> dict[str, str]:
        user = self.tenant.api_user
        return {"CONNECT_URL": self.url, "CONNECT_USERNAME": user.login, "CONNECT_PASSWORD": user.password}

    def expire_tokens(self) -> None:
        self.sessions.clear()

    def route(self, request: Request) -> Operation:
        if found := content.downloads.find(request):
            route, segments = found
            call = self.call(request, {name: [value] for name, value in request.query})
            return Operation(route.name, route.effect, partial(route.handler, call, **segments))
        if request.path != "/api/xml" or request.method not in ("GET", "POST"):
            return Operation("unknown", "read", partial(content.page, 404, "Not Found"))
        try:
            params = self.parameters(request)
        except (ElementTree.ParseError, ValueError, LookupError):
            return Operation("unknown", "read", partial(self.run, _refuser(bad_input()), request, {}))
        name = params.get("action", [""])[0]
        action = ACTIONS.get(name) or _refuser(invalid("action", "no-such-item" if name else "missing", "enum"))
        return Operation(name or "unknown", action.effect, partial(self.run, action, request, params))

    def parameters(self, request: Request) -> dict[str, list[str]]:
        pairs = list(request.query)
        kind = request.headers.get_content_type() if request.method == "POST" and request.body else ""
        if kind in ("text/xml", "application/xml"):
            elements = ElementTree.fromstring(request.body).findall("param")
            body = [(param.get("name", ""), param.text or "") for param in elements]
            pairs += body if self.tenant.repeats_in_xml_body else dict(body).items()
        elif kind == "application/x-www-form-urlencoded" and self.tenant.form_posts:
            pairs += parse_qsl(request.body.decode(), keep_blank_values=True)
        params: dict[str, list[str]] = {}
        for name, value in pairs:
            params.setdefault(name, []).append(value)
        return params

    def call(self, request: Request, params: dict[str, list[str]]) -> Call:
        cookie = params["session"][0] if "session" in params else _cookies(request).get("BREEZESESSION", "")
        session = request.login(lambda _request: self.sessions.get(cookie))
        return Call(self.tenant, request, params, self.sessions, session, self.url, self.storage)

    def run(self, action: Action, request: Request, params: dict[str, list[str]]) -> Reply:
        if self.tenant.plain_http == "redirected" and self.url.startswith("http:"):
            return Reply(302, headers=[("Location", self.url.replace("http:", "https:") + request.path)])
        call = self.call(request, params)
        try:
            _check_access(call, action)
            nodes = [Node("status", {"@code": "ok"}), *(action.handler(call) or ())]
        except Status as status:
            nodes = [status.node]
        encoding = self.tenant.reply_encoding
        document = f'<?xml version="1.0" encoding="{encoding}"?>\n{Node("results", nodes=nodes).xml(call.zone)}'
        headers = [("Content-Type", "text/xml"), *(("Set-Cookie", cookie) for cookie in call.set_cookies)]
        return Reply(200, document.encode(encoding, "xmlcharrefreplace"), headers)
