"""The client for Keyclic: today's API, with its two families of routes, and that of 2018 (v1)."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..core.auth import Login, bearer, claims
from ..core.client import OVERRIDES, Client
from ..core.errors import Incomparable, Invalid, Missing, Refused
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import Request, Response, segment
from ..core.store import Store
from . import hal
from .inferred import GUESSES

JSON = "application/json;charset=UTF-8"
PAGE_SIZE = 50
SCOPE_HEADER = "X-Organization-Id"
UUID = re.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
HINTS = {403: "check organization, and that the API account is its administrator", 405: "check api_url and api_version"}


class Keyclic(Client):
    name = "keyclic"
    title = "Keyclic"
    options = {
        "app_key": Text(default="com.keyclic.app", clearable=False),
        "organization": Text(),
        "api_version": Text(choices=("auto", "current", "v1"), default="auto"),
        "overrides": OVERRIDES,
    }
    config_options = {"include_contacts": Boolean()}
    guesses = GUESSES
    libraries = {"requests": "requests", "jwt": "PyJWT"}
    role_to_read = "the organization's administrator role (ORGANIZATION:ADMIN on v1)"
    login_options = ("app_key",)
    login_hint = "api_username, api_password and app_key"

    def __init__(self, settings: Record, store: Store, *, read_only: bool) -> None:
        super().__init__(settings, store, read_only=read_only)
        if "api_token" not in settings and not {"api_username", "api_password"} <= set(settings):
            raise Invalid("give api_username and api_password, or api_token (or set KEYCLIC_USERNAME and so on)")
        for name, route in self.inferred.items():
            if name.endswith("_route") and not route.startswith("/"):
                raise Invalid(f"overrides.{name} must begin with a slash, as {GUESSES[name]} does")
        self.deleted_categories: set[str] = set()  # By this task. Deleting may only disable one.
        self._login_was_current = False
        self.headers = {"X-Keyclic-App": settings["app_key"], "Accept": "application/hal+json;charset=UTF-8"}
        self.headers["Accept-Language"] = "en-US"

    def log_in(self, previous: Login | None) -> Login:
        if token := self.settings.get("api_token"):
            return bearer(token)
        body = {"login": self.settings["api_username"], "password": self.settings["api_password"]}
        headers = self.headers | {"Content-Type": JSON}
        reply = self.call(Request("the login", "login", "POST", "/security/login", json=body, headers=headers))
        token = pick(reply, "accessToken", str)
        self._login_was_current = "idToken" in reply
        return bearer(token)

    def server_version(self) -> str:
        return "v1" if self.v1 else "current"

    def signed(self, request: Request, login: Login) -> Request:
        usual = self.headers | ({} if request.json is None else {"Content-Type": JSON})
        return super().signed(replace(request, headers={**usual, **request.headers}), login)

    def understand(self, request: Request, response: Response) -> Any:
        status = response.status
        if status >= 400:
            error = self.refusal(request, status, hal.reason(response, self.inferred))
            if status in HINTS and request.effect != "login":
                raise Refused(f"{error}: {HINTS[status]}", status)
            raise error
        if request.effect == "login" and status == 204:
            raise Refused("the login was answered without a token", status)
        return super().understand(request, response)

    def raw(self, request: Request) -> Any:
        if "organization" in self.settings or "{organization}" in request.path:
            path = request.path.replace("{organization}", segment(self.organization_id))
            request = replace(request, path=path, headers={**self.scope, **request.headers})
        return super().raw(request)

    # Requests. A scoped route belongs to the newer family, which takes the organization in a header.

    def read(self, path: str, query: Mapping[str, Any] | None = None, *, scoped: bool = False) -> Any:
        return self.call(Request(f"GET {path}", "read", "GET", path, query or {}, headers=self.scope if scoped else {}))

    def item(self, collection: str, item_id: str) -> Record | None:
        def read() -> Record | None:
            try:
                return self.read(f"/{collection}/{segment(item_id)}")
            except Refused as error:
                if error.status == 404:
                    return None
                raise

        return self.remember((collection, item_id), read)

    def listing(self, path: str, filters: Mapping[str, Any] | None = None, *, scoped: bool = False) -> list[Record]:
        def fetch(pages: int, held: int) -> tuple[list[Record], bool | int]:
            # Paging links may drop the filters, so they are not followed.
            query = {**(filters or {}), "page": pages + 1, "limit": PAGE_SIZE}
            reply = self.read(path, query, scoped=scoped)
            items, total = hal.page(reply, scoped=scoped)
            if total is None:
                return items, bool(hal.link(reply, "next"))
            return items, total

        def read() -> list[Record]:
            return self.listings.read(path, fetch, lambda row: pick(row, "id", str), by_number=True)

        return self.remember((path, repr(filters)), read)

    def search(self, term: str | None) -> Record:
        """The text filter of the older family."""
        return {"search[name]" if self.v1 else "query": term}

    def write(self, method: str, path: str, body: Record | None = None, *, scoped: bool = False) -> Any:
        media = "application/merge-patch+json" if method == "PATCH" else "application/json"
        headers = self.scope | {"Content-Type": media} if scoped else {}
        return self.call(Request(f"{method} {path}", "write", method, path, json=body, headers=headers))

    @contextmanager
    def guessing(self, *names: str) -> Iterator[None]:
        """Names the overrides if a request that rests on these guesses is refused as malformed."""
        try:
            yield
        except Refused as error:
            if error.status not in (400, 404, 405, 422) or not names:
                raise
            overrides = " or ".join(f"overrides.{name}" for name in names)
            raise Refused(f"{error} (if the server expects another form, set {overrides})", error.status) from None

    # The organization and the generation.

    def organizations(self, wanted: str, text_filter: str | None = None) -> list[Record]:
        """Those with this id, or with exactly this name, in the whole application."""
        if UUID.fullmatch(wanted) and (row := self.item("organizations", wanted.lower())):
            return [row]
        search = {text_filter: wanted} if text_filter else self.search(wanted)
        # How a search matches is unknown, and so is whether a listing holds archived ones unasked.
        for filters in (search, search | {"archived": True}, {}, {"archived": True}):
            listed = self.listing("/organizations", filters)
            if found := [row for row in listed if Text().same(row.get("name"), wanted)]:
                return found
        return []

    def one_organization(self, option: str, wanted: str, text_filter: str | None = None) -> Record:
        found = self.organizations(wanted, text_filter)
        if not found:
            raise Missing(f"organization '{wanted}' does not exist under this app_key: check {option}")
        if len(found) > 1:
            ids = " and ".join(row["id"] for row in found)
            raise Incomparable(f"organization '{wanted}' matches the ids {ids}: give one of them as {option}")
        return found[0]

    @cached_property
    def organization(self) -> Record:
        """Held for the whole task, which may rename it."""
        if "organization" not in self.settings:
            raise Invalid("give organization, as a name or an id (or set KEYCLIC_ORGANIZATION)")
        # Detecting the generation needs it, and has to ask in today's words.
        undecided = self.settings["api_version"] == "auto" and "v1" not in vars(self)
        try:
            return self.one_organization("organization", self.settings["organization"], "query" if undecided else None)
        except Incomparable as error:  # This concerns the whole task, and not one entry.
            raise Invalid(str(error)) from None

    def organization_name(self) -> str:
        try:
            return pick(self.organization, "name", str)
        except Invalid:  # The task may be about to create it, or may need none.
            return str(self.settings.get("organization", ""))

    @property
    def organization_id(self) -> str:
        return pick(self.organization, "id", str)

    @property
    def home(self) -> str:
        return f"/organizations/{segment(self.organization_id)}"

    @property
    def scope(self) -> dict[str, str]:
        return {SCOPE_HEADER: self.organization_id}

    @cached_property
    def v1(self) -> bool:
        version = self.settings["api_version"]
        return (self.once("generation", self._detect) if version == "auto" else version) == "v1"

    def _detect(self) -> str:
        try:
            scope = self.scope
        except Invalid:  # With no organization to ask about, the look of any other has to do.
            listed, _total = hal.page(self.read("/organizations", {"limit": 1}), scoped=False)
            old = listed and "archived" not in listed[0] and not hal.link(listed[0], "dispatcher")
            return "v1" if old else "current"
        if self._login_was_current:
            return "current"
        reply = self.call(Request("GET /categories", "read", "GET", "/categories", {"limit": 1}, headers=scope))
        if isinstance(reply, dict) and {"total", "pages"} <= set(reply):
            return "v1"
        hal.page(reply, scoped=True)  # Fails on anything but today's envelope.
        return "current"

    def configuration(self, part: str) -> Record:
        """What the vendor has set up for the organization, such as its roles and workflows."""
        return pick(self.remember("configuration", lambda: self.read(f"{self.home}/configuration")), part)

    @property
    def dispatcher_id(self) -> str:
        return hal.required_id(self.organization, "dispatcher")

    def rules(self, filters: Mapping[str, Any] | None = None) -> list[Record]:
        return [] if self.v1 else self.listing(f"/dispatchers/{segment(self.dispatcher_id)}/rules", filters)

    @cached_property
    def account(self) -> str:
        """The API account's e-mail address or user name. Empty if a supplied token does not tell."""
        claimed = claims(self.settings.get("api_token", "")).get(self.inferred["account_claim"])
        return claimed if isinstance(claimed, str) and "@" in claimed else self.settings.get("api_username", "")
