"""Filters, sorts, paging and the row cap, which all lists share."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable
from datetime import datetime
from functools import partial
from typing import Any

from .call import ID, Call
from .replies import Fields, Node, Status, invalid, text

FILTER = re.compile(r"filter-(?:(like|out|gte?|lte?)-)?(.+)")
SORT = re.compile(r"sort[12]?-(.+)")
COMPARISONS = {"gt": operator.gt, "gte": operator.ge, "lt": operator.lt, "lte": operator.le}


def listing(
    call: Call, container: str, tag: str, rows: Iterable[Fields], *, filters: bool = True, capped: bool = True
) -> list[Node]:
    """A filter or sort on a field that the rows lack is ignored, unless a switch refuses the filter."""
    kept = list(rows)
    if filters:
        kept = _page(call, sort(call, _filter(call, kept)))
    cap = call.request.paging.size(call.tenant.row_cap) if filters else call.tenant.row_cap
    if capped and len(kept) > cap:
        raise Status("operation-size-error", {"@subcode": cap})
    return [Node(container, nodes=[Node(tag, row) for row in kept])]


def sort(call: Call, rows: list[Fields]) -> list[Fields]:
    for name in sorted(call.params, reverse=True):  # The main key goes last.
        if (match := SORT.fullmatch(name)) and (key := _key(rows, match[1])):
            rows.sort(key=partial(_rank_of, key), reverse=call.choice(name, ("asc", "desc")) == "desc")
    return rows


def _key(rows: list[Fields], name: str) -> str | None:
    return next((key for key in (f"@{name}", name) if rows and key in rows[0]), None)


def _rank(value: Any) -> tuple[int, float, str]:
    if value is None:
        return 0, 0, ""
    if isinstance(value, datetime):
        return 1, value.timestamp(), ""
    return (1, int(value), "") if ID.fullmatch(str(value)) else (2, 0, str(value).lower())


def _rank_of(key: str, row: Fields) -> tuple[int, float, str]:
    return _rank(row.get(key))


def _filter(call: Call, rows: list[Fields]) -> list[Fields]:
    for name in call.params:
        if name in ("filter-rows", "filter-start") or not (match := FILTER.fullmatch(name)):
            continue
        if key := _key(rows, match[2]):
            passes = _test(call, name, match[1], is_date="date" in key.split("-"))
            rows = [row for row in rows if passes(row.get(key))]
        elif rows and call.tenant.unknown_filter_is_refused:
            raise invalid(name, "no-such-item")
    return rows


def _test(call: Call, name: str, kind: str | None, *, is_date: bool) -> Callable[[Any], bool]:
    """A repeated filter means "or". In an exact filter and its opposite, the word "null" means unset."""
    wanted, zone = {value.lower() for value in call.params[name]}, call.zone
    if kind in COMPARISONS or (is_date and not kind and "null" not in wanted):
        compare = COMPARISONS[kind] if kind else operator.eq
        bounds = [_rank(call.instant(name, bound) if is_date else bound) for bound in call.params[name]]
        return lambda value: value is not None and any(compare(_rank(value), bound) for bound in bounds)
    if kind == "like":
        return lambda value: any(part in text(value, zone).lower() for part in wanted)
    wanted = {"" if value == "null" else value for value in wanted}
    return lambda value: (text(value, zone).lower() in wanted) != (kind == "out")


def _page(call: Call, rows: list[Fields]) -> list[Fields]:
    start = max(call.number("filter-start", 0) - call.tenant.first_row, 0)
    if not (size := call.number("filter-rows", len(rows) or 1)):
        raise invalid("filter-rows", "range", "long")
    return call.request.paging.rows(rows, start)[start : start + size]


def asked(call: Call, name: str) -> list[str]:
    """The distinct values of an exact filter, with which an index can spare a scan."""
    values = list(dict.fromkeys(value.lower() for value in call.params.get(f"filter-{name}", ())))
    return [] if "null" in values else values
