"""Writes users, and their memberships of lists, by sync."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..core.fields.scalars import Record, Text
from . import routes
from .client import AtHoc
from .wire import refused_rows

SYNC_ROWS = 1000
LOGIN = Text(
    ignore_case=True, pattern=r"[^\s\[\]:;|=,+*?<>]+", rule="hold no space and none of [ ] : ; | = , + * ? < >"
)


def sync(client: AtHoc, users: Sequence[Record], *, creating: bool = False) -> dict[str, str]:
    """Gives why any rows were refused, by NAME.key() of their logins."""
    query = {"syncExistingUsersOnly": not creating, "AllowPartialUpdate": False}
    refused: dict[str, str] = {}
    for start in range(0, len(users), SYNC_ROWS):
        reply = client.ask(routes.SYNC_USERS, query=query, json=users[start : start + SYNC_ROWS])
        refused |= refused_rows(reply, "LOGIN_ID")
    return refused


def takes(login: str) -> bool:
    """The console and old imports leave logins that a sync is likely to refuse."""
    return bool(re.fullmatch(LOGIN.pattern or "", login))
