"""Reads replies strictly, so that one that is not understood is never taken for "nothing there"."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from ..errors import Failure, NotUnderstood

MAX_PAGES = 2_000
MAX_ROWS = 1_000_000
NOT_UNDERSTOOD_OPENING = "a reply was not understood"

Row = TypeVar("Row")
Each: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]  # Client.each


class Stalled(Failure):
    """A listing ended short of its total, as one does when a row is deleted between two pages."""


def not_understood(wanted: str, reply: Any) -> NotUnderstood:
    """Shows keys and never values, which may be personal."""
    got = f"the keys {', '.join(map(str, reply)) or '(none)'}" if isinstance(reply, Mapping) else type(reply).__name__
    return NotUnderstood(f"{NOT_UNDERSTOOD_OPENING}: expected {wanted}, received {got}. Please report this message")


def pick(reply: Any, key: str, kind: type | tuple[type, ...] = object) -> Any:
    """A value that must be there."""
    if not isinstance(reply, Mapping) or reply.get(key) is None or not isinstance(reply[key], kind):
        raise not_understood(f"'{key}'", reply)
    return reply[key]


def rows(reply: Any) -> list[dict[str, Any]]:
    if not isinstance(reply, list) or not all(isinstance(row, dict) for row in reply):
        raise not_understood("a list of objects", reply)
    return reply


def paged(
    what: str,
    fetch: Callable[[int, int], tuple[Sequence[Row], bool | int]],
    identity: Callable[[Row], Hashable],
    each: Each | None = None,
) -> list[Row]:
    """Every row of a listing, once.

    fetch(pages read, rows held) gives a page, with either the listing's total or whether more pages follow.
    Give `each` only if `fetch` needs nothing but the page's number. The pages that a total promises then come together.
    """
    held: dict[Hashable, Row] = {}
    total = 0
    ahead: Iterator[tuple[Sequence[Row], bool | int]] = iter(())
    for number in range(MAX_PAGES):
        before = len(held)
        page, more = next(ahead, None) or fetch(number, before)
        held.update((identity(row), row) for row in page)
        if not isinstance(more, bool):
            total = max(total, more)  # A total that shrinks must not excuse a row that slipped past.
            more = len(held) < total
        if not more:
            return list(held.values())
        if len(held) == before:
            raise Stalled(f"the listing of {what} stopped advancing after {before} rows, so it may be incomplete")
        if len(held) > MAX_ROWS:
            break
        if each and total and number == 0:
            pages = min(math.ceil(min(total, MAX_ROWS) / len(page)), MAX_PAGES)
            ahead = each(lambda later: fetch(later, 0), range(1, pages))
    raise Failure(f"the listing of {what} did not end within the limits of {MAX_PAGES} pages and {MAX_ROWS} rows")
