"""One API call: its parameters, its caller, and the register of actions."""

from __future__ import annotations

import re
import secrets
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import datetime, timezone, tzinfo
from pathlib import Path
from zoneinfo import ZoneInfo

from ..service import Effect
from ..wire import Request
from .inheritance import CLOSED, permission_in_effect
from .model import Principal, Sco
from .replies import Node, Status, invalid, no_access
from .tenant import Tenant
from .zones import ZONES

ID = re.compile(r"-?[0-9]{1,19}")
DATE = re.compile(r"([12]\d{3}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:\d\d)?)?")
LONG_LANGUAGES = {"eng": "en", "fre": "fr", "ger": "de", "jpn": "ja", "kor": "ko"}


@dataclass
class Session:
    cookie: str = field(default_factory=lambda: f"breez{secrets.token_hex(16)}")
    user_id: str = ""
    csrf_cookie: str = field(default_factory=lambda: secrets.token_hex(16))
    csrf_token: str = field(default_factory=lambda: secrets.token_hex(24))


@dataclass
class Call:
    tenant: Tenant
    request: Request
    params: dict[str, list[str]]
    sessions: dict[str, Session]
    session: Session | None
    url: str
    storage: Path
    set_cookies: list[str] = field(default_factory=list)

    @property
    def user(self) -> Principal | None:
        return self.tenant.principals.rows.get(self.session.user_id) if self.session else None

    @property
    def caller(self) -> Principal:
        if not (user := self.user):
            raise no_access("no-login")
        return user

    @property
    def zone(self) -> tzinfo:
        return ZoneInfo(ZONES[self.user.time_zone_id]) if self.user else timezone.utc

    def caller_in(self, group_type: str) -> bool:
        group = self.tenant.principals.first("type", group_type)
        return group is not None and group.id in self.tenant.all_groups_of(self.caller)

    def require_group(self, group_type: str = "admins") -> None:
        if not self.caller_in(group_type):
            raise no_access()

    def may(self, sco: Sco, *, write: bool = False) -> bool:
        if self.caller_in("admins"):
            return True
        held = permission_in_effect(self.tenant, sco, self.caller)
        return held in ("host", "manage", "publish") if write else held not in ("", *CLOSED)

    def get(self, name: str, default: str = "") -> str:
        return self.params.get(name, [default])[0]

    def text(self, name: str, longest: int | None = None, *, optional: bool = False) -> str:
        value = self.get(name)
        if self.tenant.trims_text and name in ("name", "description"):
            value = value.strip()
        if not value and not optional:
            raise invalid(name, "missing")
        if longest is not None and len(value) > longest:
            raise invalid(name, "range", min=0 if optional else 1, max=longest)
        return value

    def choice(self, name: str, choices: Collection[str], default: str = "") -> str:
        value = self.get(name, default) or self.text(name)
        if value not in choices:
            raise invalid(name, "no-such-item", "enum")
        return value

    def flag(self, name: str) -> bool:
        return self.choice(name, ("true", "false", "1", "0")) in ("true", "1")

    def number(self, name: str, default: int) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", value := self.get(name, str(default))):
            raise invalid(name, "format", "long")
        return int(value)

    def language(self) -> str:
        value = LONG_LANGUAGES.get(self.get("lang"), self.get("lang"))
        if not re.fullmatch(r"[a-z]{2}([-_][A-Za-z]{2})?", value):
            raise invalid("lang", "format")
        return value

    def instant(self, name: str, value: str) -> datetime:
        match = DATE.fullmatch(value)
        day, time, offset = match.groups("") if match else ("", "", "")
        try:
            moment = datetime.fromisoformat(f"{day}T{time or '00:00'}{offset.replace('Z', '+00:00')}")
        except ValueError:
            raise invalid(name, "format", "date") from None
        return (moment if offset else moment.replace(tzinfo=self.zone)).astimezone(timezone.utc)

    def ids(self, name: str) -> list[str]:
        if name not in self.params:
            raise invalid(name, "missing", "id")
        if not all(map(ID.fullmatch, self.params[name])):
            raise invalid(name, "format", "id")
        return self.params[name]

    def sco(self, name: str = "sco-id", *, write: bool = False) -> Sco:
        """Missing and forbidden look alike."""
        sco = self.tenant.scos.rows.get(self.ids(name)[0])
        if not sco or not self.may(sco, write=write):
            raise no_access()
        return sco

    def principal(self, name: str = "principal-id") -> Principal:
        if not (principal := self.tenant.principals.rows.get(self.ids(name)[0])):
            raise no_access() if self.tenant.missing_principal_is_denied else Status("no-data")
        return principal

    def trios(self, *names: str) -> list[tuple[str, ...]]:
        """Matched by position. An incomplete one at the end is lost."""
        for name in names:
            if name not in self.params:
                raise invalid(name, "missing")
        return list(zip(*(self.params[name] for name in names), strict=False))


Handler = Callable[[Call], list[Node] | None]  # Returns what follows the "ok" status.


@dataclass(frozen=True)
class Action:
    effect: Effect
    handler: Handler
    needs_login: bool


class Actions(dict[str, Action]):
    """A handler named sco_info serves the action sco-info."""

    def on(self, effect: Effect, name: str = "", *, needs_login: bool = True) -> Callable[[Handler], Handler]:
        def register(handler: Handler) -> Handler:
            self[name or handler.__name__.replace("_", "-")] = Action(effect, handler, needs_login)
            return handler

        return register
