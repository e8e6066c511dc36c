"""Who is calling: sessions, OAuth tokens and a service account's signed tokens."""

from __future__ import annotations

import base64
import re
import time
from dataclasses import dataclass, field
from urllib.parse import unquote

from ..routing import Router
from ..wire import Reply, Request
from .call import Call
from .errors import Code, Failure
from .replies import succeeded
from .rooms import room_view, visible_rooms
from .tenant import Tenant, new_secret

router = Router()
SIGNED = re.compile(r"(user=([^&]+)&issuer=([^&]+)&expires=([0-9]{1,18})&):([A-Za-z0-9+/=]+)")
VERSION = {"serverVersion": "11.0.0", "serverRevision": "1"}


def bearer(request: Request) -> str:
    scheme, _space, token = str(request.headers.get("Authorization", "")).partition(" ")
    if scheme != "Bearer":
        raise Failure("no bearer token", Code.UNAUTHORIZED)
    return token


def signer(tenant: Tenant, token: str) -> str:
    """The literal text is verified and only then decoded, so its values may be percent-encoded or not."""
    invalid = Failure("invalid token", Code.INVALID_TOKEN)
    match = SIGNED.fullmatch(token)
    if not match:
        raise invalid
    text, user, issuer, expires, signature = match.groups()
    account, user = tenant.service_accounts.get(unquote(issuer)), unquote(user).lower()
    try:
        if not account or not account.key.verifies(text.encode("latin-1"), base64.b64decode(signature, validate=True)):
            raise invalid
    except ValueError:
        raise invalid from None
    lifetime = int(expires) - time.time() - tenant.clock_skew
    if lifetime <= 0:
        raise Failure("the token has expired", Code.INVALID_TOKEN)
    if lifetime > tenant.max_signed_lifetime:
        raise Failure("the token would last too long", Code.INVALID_TOKEN)
    if user not in account.addresses and user.partition("@")[2] not in account.domains:
        raise Failure(f"this service account may not act as {user}", Code.UNAUTHORIZED)
    return user


@dataclass
class Logins:
    """Kept apart from the tenant, so that undoing a write does not undo a login."""

    sessions: dict[str, tuple[str, float]] = field(default_factory=dict)  # The user, and when the token ends.
    refresh_tokens: dict[str, bool] = field(default_factory=dict)  # Whether each is still good.
    # Refusing one signed token for good would refuse its renewal too, which within one second is the same text.
    next_signed_token_is_stale: bool = False

    def open(self, tenant: Tenant, user: str) -> str:
        token = new_secret()
        self.sessions[token] = (user, time.monotonic() + tenant.token_lifetime)
        return token

    def caller(self, tenant: Tenant, request: Request) -> str:
        token = bearer(request)
        if token == tenant.api_token:
            return tenant.username
        if token in self.sessions and time.monotonic() < self.sessions[token][1]:
            return self.sessions[token][0]
        user = signer(tenant, token)
        if self.next_signed_token_is_stale:
            self.next_signed_token_is_stale = False
            raise Failure("the token has expired", Code.INVALID_TOKEN)
        return user

    def redeem(self, tenant: Tenant, form: dict[str, str]) -> bool:
        """Whether the OAuth grant is good. Using it may spend it."""
        if form.get("grant_type") == "authorization_code":
            good = form.get("code") in tenant.authorization_codes and "redirect_uri" in form
            tenant.authorization_codes.discard(form.get("code", ""))
            return good
        used = form.get("refresh_token", "")
        if form.get("grant_type") != "refresh_token" or not self.refresh_tokens.get(used, used == tenant.refresh_token):
            return False
        self.refresh_tokens[used] = not tenant.refresh_token_rotates
        return True


@router.on("POST", "/sessions/create", "login")
def login(call: Call, logins: Logins) -> Reply:
    tenant = call.tenant
    if not tenant.password_login:
        raise Failure("this organization does not allow password logins", Code.NO_PERMISSION)
    call.user = call.body.text("email").lower()
    user = tenant.users.get(call.user)
    password = tenant.password if call.user == tenant.username else user and user.password
    if call.body.text("password") != password:
        raise Failure("wrong e-mail address or password", Code.UNAUTHORIZED)
    rooms = [room_view(call, room) for room in visible_rooms(call)]
    session = {"ssid": logins.open(tenant, call.user), "deviceInfo": {}}
    return Reply.json({**session, **VERSION, "rooms": {"total": len(rooms), "items": rooms}})


@router.on("POST", "/sessions/logout", "login")
def logout(call: Call, logins: Logins) -> Reply:
    logins.caller(call.tenant, call.request)
    logins.sessions.pop(bearer(call.request), None)
    return succeeded()


@router.on("GET", "/authentication/parameters", "login")
def discover(call: Call, logins: Logins) -> Reply:
    base = f"{call.url}/api/3.0"
    uris = {"authorizationUri": f"{call.url}/authorize", "accessTokenUri": f"{base}/authentication/token"}
    return Reply.json({"isOauth": True, "authenticationMethod": "OAUTH", "logoutUri": f"{base}/sessions/logout"} | uris)


@router.on("GET", "/authentication/token", "login")
@router.on("POST", "/authentication/token", "login")
def refresh_token(call: Call, logins: Logins) -> Reply:
    tenant = call.tenant

    def refuse(error: str) -> Reply:
        return Reply.json({"error": error, "error_description": error.replace("_", " ")}, tenant.token_error_status)

    request = call.request
    if request.method == "GET":
        form = dict(request.query)
    elif request.headers.get_content_type() == "application/x-www-form-urlencoded" and request.body.isascii():
        form = request.form()
    else:
        return refuse("invalid_request")
    if (form.get("client_id"), form.get("client_secret")) != (tenant.client_id, tenant.client_secret):
        return refuse("invalid_client")
    if not logins.redeem(tenant, form):
        return refuse("invalid_grant")
    fresh = new_secret()
    logins.refresh_tokens[fresh] = True
    tokens = {"access_token": logins.open(tenant, tenant.username), "refresh_token": fresh}
    return Reply.json({**tokens, "token_type": "Bearer", "expires_in": tenant.token_lifetime})


@router.on("GET", "/systemProperties")
def system_properties(call: Call, logins: Logins) -> Reply:
    call.request.login(lambda request: logins.caller(call.tenant, request))
    return Reply.json({**VERSION, "isAppliance": False})
