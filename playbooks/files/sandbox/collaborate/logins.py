"""Unica Platform's login, and the filter that it puts in front of Collaborate."""

from __future__ import annotations

import secrets
import time

from ..routing import Router
from ..wire import Reply, Request
from .call import ApiError
from .model import Account
from .tenant import Tenant

PLATFORM = "/unica/api/manager/authentication"
FEDERATED_HEADERS = ("f_userId", "f_clientId", "f_spId", "f_tokenId")

router = Router()


class Unauthorized(ApiError):
    """Bad credentials, a dead token and missing rights all look the same."""

    def __init__(self) -> None:
        super().__init__(401, "Unauthorized")


class Platform:
    """Tokens are kept outside the tenant, so that undoing a dropped write does not revive a spent one."""

    def __init__(self, tenant: Tenant) -> None:
        self.tenant = tenant
        self.tokens: dict[str, dict[str, float]] = {}  # For each user, when each token was issued.
        self.dead_federated_tokens: set[str] = set()

    def now(self) -> float:
        return time.monotonic() + self.tenant.clock_offset

    def header(self, request: Request, name: str) -> str:
        if self.tenant.drops_underscore_headers:
            return ""
        return request.headers.get(name, "").encode("latin-1").decode(self.tenant.header_encoding, "replace")

    def expire(self) -> None:
        self.tokens.clear()
        self.dead_federated_tokens.add(self.tenant.federated["f_tokenId"])

    def admit(self, request: Request) -> Account:
        """The token is spent here, whatever Collaborate goes on to answer."""
        if self.header(request, "api_auth_mode") == "fsso":
            return self.federated_user(request)
        return self.platform_user(request, spend=self.tenant.single_use_tokens)

    def platform_user(self, request: Request, *, spend: bool) -> Account:
        name, token = self.header(request, "m_user_name"), self.header(request, "m_tokenId")
        issued = self.tokens.get(name, {}).get(token)
        if self.header(request, "api_auth_mode") != "manager" or issued is None or name not in self.tenant.accounts:
            raise Unauthorized
        if self.now() - issued >= self.tenant.token_lifetime:
            raise Unauthorized
        if spend:
            del self.tokens[name][token]
        return self.tenant.accounts[name]

    def federated_user(self, request: Request) -> Account:
        """The federation's user is mapped to the API account."""
        given = {name: self.header(request, name) for name in FEDERATED_HEADERS}
        if given != self.tenant.federated or given["f_tokenId"] in self.dead_federated_tokens:
            raise Unauthorized
        if self.tenant.single_use_federated_tokens:
            self.dead_federated_tokens.add(given["f_tokenId"])
        return self.tenant.account


@router.on("POST", f"{PLATFORM}/login", "login")
def login(platform: Platform, request: Request) -> Reply:
    tenant = platform.tenant
    account = tenant.accounts.get(platform.header(request, "m_user_name"))
    if not account or account.failed_logins >= tenant.lock_after:
        raise Unauthorized
    if platform.header(request, "m_user_password") != account.password:
        account.failed_logins += 1
        raise Unauthorized
    account.failed_logins = 0
    tokens = platform.tokens.setdefault(account.name, {})
    if tenant.login_cancels_tokens:
        tokens.clear()
    token = f"collaborate-token-{secrets.token_hex(16)}"
    tokens[token] = platform.now()
    # IST is India, Ireland or Israel: the date is of no use for timing the token.
    created = time.strftime("%a %b %d %H:%M:%S IST %Y", time.gmtime(time.time() + 5.5 * 3600))
    return Reply.json({"m_tokenId": token, "m_user_name": account.name, "createDate": created})


@router.on("POST", f"{PLATFORM}/v1/login", "login")
def login_v1(platform: Platform, request: Request) -> Reply:
    return login(platform, request)


@router.on("POST", f"{PLATFORM}/logout", "login")
def logout(platform: Platform, request: Request) -> Reply:
    platform.platform_user(request, spend=True)
    return Reply()
