"""Filters and pages. A filter that a route does not know is ignored, as the other family's filters are."""

from __future__ import annotations

import re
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


def _wanted(call: Call, names: str, iri_prefix: str | None) -> set[str]:
    """Family B's filters on records take IRIs. A value that is neither one nor an accepted id is ignored."""
    sent = values(call, names)
    if call.family != "B" or iri_prefix is None:
        return set(sent)
    ids = {value.removeprefix(iri_prefix) for value in sent if value.startswith(iri_prefix)}
    if call.tenant.b_filters_take_ids:
        ids.update(value for value in sent if "/" not in value)
    return ids


def narrow(
    call: Call, rows: list[Row], filters: dict[str, Callable[[Row], Any]], iri_prefix: str | None = None
) -> list[Row]:
    for names, read in filters.items():
        if wanted := _wanted(call, names, iri_prefix):
            rows = [row for row in rows if _holds(read(row), wanted)]
    return rows


def _matches(call: Call, term: str, text: str) -> bool:
    if call.tenant.search_matches == "whole":
        return term == text
    if call.tenant.search_matches == "word":
        return term in (*text.split(), *re.findall(r"\w+", text))
    return term in text


def search(call: Call, rows: list[Row], texts: Callable[[Row], Iterable[str | None]], field: str = "name") -> list[Row]:
    """In any case."""
    v1_name = "query" if call.tenant.v1_searches_by_query else f"search[{field}]"
    for term in values(call, {"A": "query", "B": "search", "v1": v1_name}[call.family]):
        rows = [row for row in rows if any(_matches(call, term.lower(), (text or "").lower()) for text in texts(row))]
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
    """The page and its size."""
    limit = _number(call, "limit", call.tenant.page_size)
    cap = call.tenant.max_limit_b if call.family == "B" else call.tenant.max_limit_a
    if cap and limit > cap and call.tenant.refuses_limit_above_max:
        raise call.refusal(400, f"This value should be {cap} or less.", "limit")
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


def page(call: Call, rows: list[Row], order: Callable[[Row], float] | None = None) -> Reply:
    if call.family != "B":
        rows = _by_date(call, rows)
    if order:
        rows = sorted(rows, key=order)
    number, limit = window(call)
    if call.family == "B" and call.tenant.honours_pagination_false and "false" in values(call, "pagination"):
        number, limit = 1, max(1, len(rows))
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
