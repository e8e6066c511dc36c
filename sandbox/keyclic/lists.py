"""Filters and pages. A filter that a route does not know is ignored, as the other family's filters are."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any
from urllib.parse import urlencode

from ..wire import Reply
from .bodies import Invalid, instant
from .call import Call
from .records import Json, Row, Table


def values(call: Call, names: str) -> list[str]:
    """What the query holds under any of these space-separated names."""
    return [value for name, value in call.request.query if value and name in names.split()]


def _holds(value: Any, wanted: set[str]) -> bool:
    if isinstance(value, bool):
        return not wanted.isdisjoint(("true", "1") if value else ("false", "0"))
    return not wanted.isdisjoint(value if isinstance(value, list) else [str(value)])


def narrow(call: Call, rows: list[Row], filters: dict[str, Callable[[Row], Any]]) -> list[Row]:
    for names, read in filters.items():
        # Family B's filters take an IRI as well as an id.
        if wanted := {value.rpartition("/")[2] if call.family == "B" else value for value in values(call, names)}:
            rows = [row for row in rows if _holds(read(row), wanted)]
    return rows


def search(call: Call, rows: list[Row], texts: Callable[[Row], Iterable[str | None]], field: str = "name") -> list[Row]:
    """Matches any part of a text, in any case."""
    for word in values(call, {"A": "query", "B": "search", "v1": f"search[{field}]"}[call.family]):
        rows = [row for row in rows if any(word.casefold() in (text or "").casefold() for text in texts(row))]
    return rows


def across_organizations(call: Call, table: Table[Row]) -> list[Row]:
    """For lists that cover the whole application unless the query names organizations."""
    wanted = values(call, "organization organizations[]")
    owners = [row.id for row in call.tenant.organizations.where("app_key", call.app_key)]
    rows: list[Row] = []
    for owner in owners:
        if not wanted or owner in wanted:
            rows += table.where("organization", owner)
    return rows


def _number(call: Call, name: str, default: int) -> int:
    text = (values(call, name) or [str(default)])[-1]
    if not text.isdecimal() or len(text) > 9 or not int(text):
        raise call.refusal(400, "This value should be a positive number.", name)
    return int(text)


def window(call: Call) -> tuple[int, int]:
    """The page and its size. A limit above the cap is lowered without a word."""
    limit = _number(call, "limit", call.tenant.page_size)
    cap = call.tenant.max_limit_b if call.family == "B" else call.tenant.max_limit_a
    return _number(call, "page", 1), call.request.paging.size(min(limit, cap or limit))


def _by_date(call: Call, rows: list[Row]) -> list[Row]:
    try:
        after, before = ([instant(text, name) for text in values(call, name)] for name in ("after", "before"))
    except Invalid as error:
        raise call.invalid(error.path, error.message) from None
    if after:
        rows = [row for row in rows if row.created_at >= after[-1]]
    if before:
        rows = [row for row in rows if row.created_at <= before[-1]]
    return rows if "asc" in values(call, "order" if call.v1 else "order[]") else rows[::-1]


def page(call: Call, rows: list[Row]) -> Reply:
    if call.family != "B":
        rows = _by_date(call, rows)
    number, limit = window(call)
    rows = call.request.paging.rows(rows, (number - 1) * limit)
    pages = max(1, -(-len(rows) // limit))
    if number > pages and call.tenant.refuses_page_past_end:
        raise call.refusal(400, "This page does not exist.", "page")
    items = [call.show(row) for row in rows[(number - 1) * limit : number * limit]]

    targets = {"self": number, "first": 1, "last": pages}
    if number < pages:
        targets["next"] = number + 1
    if number > 1 and call.family != "A":
        targets["previous"] = number - 1
    # No source shows that links keep the filters, so these do not.
    links: Json = {
        name: {"href": f"{call.request.path}?{urlencode({'page': target, 'limit': limit})}"}
        for name, target in targets.items()
    }
    if call.family != "B":
        counters = {"page": number, "limit": limit, "pages": pages, "total": len(rows)}
        return call.reply({**counters, "_links": links, "_embedded": {"items": items}})

    body: Json = {"totalItems": len(rows), "itemsPerPage": limit, "_links": links}
    if items:
        links["item"] = [item["_links"]["self"] for item in items]
        body["_embedded"] = {"item": items}
    elif call.tenant.empty_embedded_is_null:
        body["_embedded"] = None
    return call.reply(body)
