"""The token endpoint with its three grants, and the check of a bearer token."""

from __future__ import annotations

import base64
import hmac
import json
import secrets
from dataclasses import dataclass, replace
from typing import Any

from ..wire import Refusal, Reply, Request
from .call import ApiError
from .organization import Organization
from .records import Client, Operator
from .tenant import Tenant, new_secret

API_SCOPE = "athoc.iws.web.api"
SCOPES = {"openid", "profile", API_SCOPE}
DAY = 86400


@dataclass(frozen=True)
class Login:
    client_id: str
    operator: str
    password: str  # As it was at the time.
    org_code: str
    began: float
    expires: float = 0


def _refusal(error: str, status: int = 400) -> Refusal:
    return Refusal(Reply.json({"error": error}, status))


def _segment(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


class Authority:
    """Tokens live outside the tenant, so that logging in is no change to it."""

    def __init__(self, tenant: Tenant) -> None:
        self.tenant = tenant
        self.key = secrets.token_bytes(32)
        self.access_tokens: dict[str, Login] = {}
        self.refresh_tokens: dict[str, Login] = {}
        login = self.begin(tenant.client, tenant.account, tenant)
        tenant.api_token, tenant.refresh_token = self.access_token(login), self.refresh_token(login)

    def begin(self, client: Client, operator: Operator, org: Organization) -> Login:
        return Login(client.id, operator.login.lower(), operator.password, org.code, self.tenant.now())

    def access_token(self, login: Login) -> str:
        now = int(self.tenant.now())
        expires = now + self.tenant.token_lifetime
        claims = {"sub": login.operator, "tenant": login.org_code, "nbf": now, "exp": expires}
        parts = ({"alg": "HS256", "typ": "JWT"}, claims | {"jti": secrets.token_hex(16)})
        signed = ".".join(_segment(json.dumps(part).encode()) for part in parts)
        token = f"{signed}.{_segment(hmac.digest(self.key, signed.encode(), 'sha256'))}"
        self.access_tokens[token] = replace(login, expires=expires)
        return token

    def refresh_token(self, login: Login) -> str:
        token = new_secret("refresh")
        self.refresh_tokens[token] = replace(login, expires=min(self.tenant.now() + 15 * DAY, login.began + 30 * DAY))
        return token

    def live(self, tokens: dict[str, Login], token: str) -> Login | None:
        login = tokens.get(token)
        return login if login and login.expires > self.tenant.now() and self.operator(login.operator) else None

    def operator(self, name: str) -> Operator | None:
        """A disabled or deleted user is no operator."""
        operator = self.tenant.operators.get(name.lower())
        user = self.tenant.user_of(operator) if operator else None
        return operator if user and user.enabled else None

    def outdated(self, login: Login) -> bool:
        return self.tenant.operators[login.operator].password != login.password

    def bearer(self, request: Request) -> Login:
        scheme, _space, token = str(request.headers.get("Authorization", "")).partition(" ")
        login = self.live(self.access_tokens, token)
        if scheme.lower() != "bearer" or not login:
            raise ApiError("Authorization has been denied for this request.", 401)
        if self.outdated(login):
            raise ApiError("Access is forbidden.", 403)
        return login

    def grant(self, request: Request) -> Reply:
        is_form = request.headers.get_content_type() == "application/x-www-form-urlencoded"
        try:
            form = request.form() if is_form else {}
        except ValueError as error:
            raise _refusal("invalid_request") from error
        client = self.tenant.clients.get(form.get("client_id", ""))
        if not client or not client.enabled or client.secret != form.get("client_secret"):
            raise _refusal("invalid_client")
        grants = {"password": self.by_password, "refresh_token": self.by_refresh, "change_org": self.by_change_org}
        grant_type = form.get("grant_type", "")
        if grant_type not in grants:
            raise _refusal("unsupported_grant_type")
        offline = grant_type == "refresh_token" or "offline_access" in self.scopes(client, form)
        login = grants[grant_type](client, form)
        if self.tenant.login_revokes_tokens:
            self.access_tokens.clear()
        body: dict[str, Any] = {"access_token": self.access_token(login), "token_type": "Bearer"}
        body["expires_in"] = self.tenant.token_lifetime
        if offline:
            body["refresh_token"] = self.refresh_token(login)
        return Reply.json(body)

    def scopes(self, client: Client, form: dict[str, str]) -> set[str]:
        scopes = set(form.get("scope", "").split())
        if API_SCOPE not in scopes or scopes - SCOPES - ({"offline_access"} if client.offline_access else set()):
            raise _refusal("invalid_scope")
        return scopes

    def target(self, client: Client, form: dict[str, str]) -> Organization:
        prefix, _colon, code = form.get("acr_values", "").partition(":")
        org = self.tenant.org(code)
        if prefix != "tenant" or not org:
            raise _refusal("invalid_grant")
        if client.org_code not in (None, self.tenant.code, org.code):
            raise _refusal("invalid_client")
        return org

    def by_password(self, client: Client, form: dict[str, str]) -> Login:
        org = self.target(client, form)
        operator = self.operator(form.get("username", ""))
        if not operator or operator.failed_logins >= self.tenant.lock_after or not operator.roles.get(org.code):
            raise _refusal("invalid_grant")
        if operator.password != form.get("password"):
            operator.failed_logins += 1
            raise _refusal("invalid_grant")
        operator.failed_logins = 0
        return self.begin(client, operator, org)

    def redeem(self, client: Client, tokens: dict[str, Login], token: str) -> Login:
        login = self.live(tokens, token)
        if not login or login.client_id != client.id or self.outdated(login):
            raise _refusal("invalid_grant")
        return login

    def by_refresh(self, client: Client, form: dict[str, str]) -> Login:
        login = self.redeem(client, self.refresh_tokens, form.get("refresh_token", ""))
        if self.tenant.refresh_single_use:
            del self.refresh_tokens[form["refresh_token"]]
        return login

    def by_change_org(self, client: Client, form: dict[str, str]) -> Login:
        if not client.change_org:
            raise _refusal("unsupported_grant_type")
        login = self.redeem(client, self.access_tokens, form.get("token", ""))
        org = self.target(client, form)
        if not self.tenant.operators[login.operator].roles.get(org.code):
            raise _refusal("invalid_grant", 401)
        return replace(login, org_code=org.code)
