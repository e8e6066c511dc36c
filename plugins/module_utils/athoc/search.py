"""Reads users by search, and writes them by sync. Rows that are read have their keys in lower case."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable, Sequence
from urllib.parse import quote

from ..core.fields.scalars import Record
from ..core.http.replies import not_understood, rows
from ..core.http.transport import encoded
from . import routes
from .client import AtHoc
from .wire import get, refused_rows, text

PAGE_ROWS = SYNC_ROWS = 1000
FEW_REQUESTS = 4  # Up to so many filtered searches, asking how large the tenant is would not pay.
LEAST_CRITERIA_BYTES = 600
STATUS_WORDS = {word: name for name, code in routes.STATUS_CODES.items() for word in (name, code.lower())}


def status_of(row: Record) -> str | None:
    return STATUS_WORDS.get(str(row.get("status")).lower(), row.get("status"))


class Search:
    def __init__(self, client: AtHoc, fields: Iterable[str] = ()) -> None:
        self.client = client
        self.fields = ",".join(dict.fromkeys(["LOGIN_ID", "STATUS", *fields]))

    def everyone(self) -> list[Record]:
        return self.matching("")

    def matching(self, criteria: str) -> list[Record]:
        first_pass = not criteria  # Whose first page may have been read already, to count the users.

        def fetch(pages: int, held: int) -> tuple[list[Record], int]:
            nonlocal first_pass
            remembered, first_pass = first_pass, False
            return self._first_page() if remembered else self._page(criteria, pages)

        found = self.client.listings.read("users", fetch, lambda row: row["login_id"], by_number=True)
        return [row for row in found if status_of(row) != "deleted"]

    def named(self, logins: Collection[str]) -> list[Record]:
        """At least these users, by whichever way takes fewer requests."""
        filters = self._filters(logins)
        if len(filters) > FEW_REQUESTS and self._first_page()[1] <= len(filters) * PAGE_ROWS:
            return self.everyone()
        return [row for found in self.client.each(self.matching, filters) for row in found]

    def _filters(self, logins: Collection[str]) -> list[str]:
        room = max(routes.MAX_QUERY_BYTES - len(encoded(self._query("x", 999))), LEAST_CRITERIA_BYTES)
        groups: list[list[str]] = []
        used = room
        spellings = (unicodedata.normalize(form, login) for login in logins for form in ("NFC", "NFD"))
        for term in map(_term, dict.fromkeys(spellings)):
            size = len(quote(f"{term} or ", safe=""))
            if (used := used + size) > room:
                groups.append([])
                used = size
            groups[-1].append(term)
        return [" or ".join(group) for group in groups]

    def _query(self, criteria: str, page: int) -> Record:
        criteria = f"({criteria}) and {routes.ANY_STATUS}" if criteria else routes.ANY_STATUS
        return {"Criteria": criteria, "Fields": self.fields, "Limit": PAGE_ROWS, "Offset": page}  # Offset counts pages.

    def _first_page(self) -> tuple[list[Record], int]:
        return self.client.remember(("first page", self.fields), lambda: self._page("", 0))

    def _page(self, criteria: str, number: int) -> tuple[list[Record], int]:
        query = self._query(criteria, number)
        if len(encoded(query)) <= routes.MAX_QUERY_BYTES:
            reply = self.client.ask(routes.SEARCH_USERS, query=query)
        else:
            reply = self.client.ask(routes.SEARCH_USERS_BY_BODY, json=query)
        if not (total := text(reply, "TotalUsers")).isdecimal():
            raise not_understood("a number for 'TotalUsers'", reply)
        page = [{key.lower(): value for key, value in row.items()} for row in rows(get(reply, "Users") or [])]
        for row in page:
            row["login_id"] = str(row.get("login_id") or text(row, "LOGIN_ID"))
        return page, int(total)


def _term(login: str) -> str:
    """AQL has no escape for a quote, so such a login is looked for by its longest part."""
    if "'" not in login:
        return f"LOGIN_ID eq '{login}'"
    part = max(login.split("'"), key=len)
    return f"LOGIN_ID co '{part}'" if part else "LOGIN_ID pr"


def sync(client: AtHoc, users: Sequence[Record], *, creating: bool = False) -> dict[str, str]:
    """Gives why any rows were refused, by NAME.key() of their logins."""
    query = {"syncExistingUsersOnly": not creating, "AllowPartialUpdate": False}
    refused: dict[str, str] = {}
    for start in range(0, len(users), SYNC_ROWS):
        refused |= refused_rows(
            client.ask(routes.SYNC_USERS, query=query, json=users[start : start + SYNC_ROWS]), "LOGIN_ID"
        )
    return refused
