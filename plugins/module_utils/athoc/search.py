"""Reads users by search. Rows have their keys in lower case, and an `_id` that tells apart two with one login."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable
from functools import cache
from urllib.parse import quote

from ..core.fields.scalars import Record
from ..core.http.replies import not_understood, rows
from ..core.http.transport import encoded
from . import routes
from .client import AtHoc
from .wire import get, text

PAGE_ROWS = 1000
FEW_REQUESTS = 4  # Up to so many filtered searches, asking how large the tenant is would not pay.
MAX_QUERY_BYTES = 2048  # The default of IIS.
LEAST_CRITERIA_BYTES = 600
ALWAYS_READ = ("LOGIN_ID", "STATUS")


def status_words(client: AtHoc) -> dict[str, str]:
    """Our word for each status, by itself and by its code in lower case."""
    return {word: name for name, code in client.status_codes.items() for word in (name, code.lower())}


class Search:
    def __init__(self, client: AtHoc, fields: Iterable[str] = ()) -> None:
        self.client = client
        self.fields = [name for name in dict.fromkeys(fields) if name not in ALWAYS_READ]

    def everyone(self) -> list[Record]:
        return self.matching("")

    def matching(self, criteria: str) -> list[Record]:
        """Fields that do not fit into one query are read by several searches, whose rows are joined."""
        groups = self._field_groups(criteria)
        found, *others = self.client.each(lambda fields: self._rows(criteria, fields), groups)
        for more in others:
            by_id = {row["_id"]: row for row in more}
            found = [row | by_id[row["_id"]] for row in found if row["_id"] in by_id]
        return found

    def count(self, criteria: str = "") -> int:
        return self._page(criteria, [], 0, limit=1)[1]

    def named(self, logins: Collection[str]) -> list[Record]:
        """At least these users, by whichever way takes fewer requests."""
        filters = self._filters("LOGIN_ID", logins)
        if len(filters) > FEW_REQUESTS and self._first_page(self._field_groups("")[0])[1] <= len(filters) * PAGE_ROWS:
            return self.everyone()
        return [row for found in self.client.each(self.matching, filters) for row in found]

    def holding(self, field: str, values: Collection[str]) -> list[Record]:
        """At least the users whose field has one of the values."""
        return [row for found in self.client.each(self.matching, self._filters(field, values)) for row in found]

    def _filters(self, field: str, values: Collection[str]) -> list[str]:
        spellings = dict.fromkeys(unicodedata.normalize(form, value) for value in values for form in ("NFC", "NFD"))
        room = max(self._room("x", self.fields), LEAST_CRITERIA_BYTES)
        return [" or ".join(group) for group in _packed([_term(field, each) for each in spellings], " or ", room)]

    def _field_groups(self, criteria: str) -> list[list[str]]:
        room = self._room(criteria, [])
        if not self.fields or room < max(len(quote(f",{name}", safe="")) for name in self.fields):
            return [self.fields]  # Only the advanced search can take it.
        return _packed(self.fields, ",", room)

    def _room(self, criteria: str, fields: list[str]) -> int:
        return MAX_QUERY_BYTES - len(encoded(self._query(criteria, fields, 9999, PAGE_ROWS)))

    def _query(self, criteria: str, fields: list[str], page: int, limit: int) -> Record:
        any_status = self.client.inferred["any_status"]
        return {
            "Criteria": f"({criteria}) and {any_status}" if criteria else any_status,
            "Fields": ",".join([*ALWAYS_READ, *fields]),
            "Limit": limit,
            "Offset": page,  # It counts pages.
        }

    def _rows(self, criteria: str, fields: list[str]) -> list[Record]:
        first_pass = not criteria  # Whose first page may have been read already, to count the users.
        seen: Counter[str] = Counter()
        later_pages: dict[int, list[Record]] = {}  # By their first rows. They arrive in any order.

        def fetch(number: int, held: int) -> tuple[list[Record], int]:
            nonlocal first_pass
            remembered, first_pass = first_pass, False
            page, total = self._first_page(fields) if remembered else self._page(criteria, fields, number)
            if not number:
                seen.clear()
                self._identify(page, seen)
            elif page:
                later_pages[id(page[0])] = page
            return page, total

        def identity(row: Record) -> str:
            if "_id" not in row:
                self._identify(later_pages.pop(id(row)), seen)
            return row["_id"]

        found = self.client.listings.read("users", fetch, identity, by_number=True)
        return [row for row in found if row["status"] != "deleted"]

    def _identify(self, page: list[Record], seen: Counter[str]) -> None:
        """Two organizations may hold one login. But a listing that shifts repeats a row too, so that is looked into."""
        repeated = {row["login_id"] for row in page if row["login_id"] in seen} - {""}
        namesakes: Counter[str] = Counter()
        for criteria in Search(self.client)._filters("LOGIN_ID", repeated):
            namesakes |= Counter(row["login_id"] for row in self._page(criteria, [], 0)[0])
        for row in page:
            login = row["login_id"]
            if login not in repeated or seen[login] < namesakes[login]:
                seen[login] += 1
            row["_id"] = login if seen[login] == 1 else f"{login} ({seen[login]})"

    def _first_page(self, fields: list[str]) -> tuple[list[Record], int]:
        return self.client.remember(("first page", *fields), lambda: self._page("", fields, 0))

    def _page(self, criteria: str, fields: list[str], number: int, limit: int = PAGE_ROWS) -> tuple[list[Record], int]:
        query = self._query(criteria, fields, number, limit)
        if len(encoded(query)) <= MAX_QUERY_BYTES:
            reply = self.client.ask(routes.SEARCH_USERS, query=query)
        else:
            reply = self.client.ask(routes.SEARCH_USERS_BY_BODY, json=query)
        if not (total := text(reply, "TotalUsers")).isdecimal():
            raise not_understood("a number for 'TotalUsers'", reply)
        lower = cache(str.lower)  # So that the rows share their keys.
        page = [dict(zip(map(lower, row), row.values(), strict=True)) for row in rows(get(reply, "Users") or [])]
        if page and not any(row.get("login_id") for row in page):
            raise not_understood("a value for 'LOGIN_ID'", page[0])
        words = status_words(self.client)
        for row in page:
            row["login_id"] = str(row.get("login_id") or "")
            row["status"] = words.get(str(row.get("status")).lower(), row.get("status"))
        return page, int(total)


def _packed(items: list[str], joint: str, room: int) -> list[list[str]]:
    """In groups that take at most so many bytes of a query."""
    groups: list[list[str]] = []
    used = room
    for item in items:
        size = len(quote(item + joint, safe=""))
        if (used := used + size) > room:
            groups.append([])
            used = size
        groups[-1].append(item)
    return groups


def _term(field: str, value: str) -> str:
    """AQL has no escape for a quote, so such a value is looked for by its longest part."""
    if "'" not in value:
        return f"{field} eq '{value}'"
    part = max(value.split("'"), key=len)
    return f"{field} co '{part}'" if part else f"{field} pr"
