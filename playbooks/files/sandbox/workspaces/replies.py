"""The kinds of reply: List, Page, Bulk and Text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any, TypeVar

from ..wire import Reply
from .body import MEMBER_FIELDS, Body
from .call import Call
from .errors import Failure
from .model import EVERYONE, Item, Key
from .switches import Switches

T = TypeVar("T")
Json = dict[str, Any]


def present(**fields: Any) -> Json:
    """Leaves out null fields, and spells dates."""
    return {
        name: value.strftime("%Y-%m-%dT%H:%M:%S%z") if isinstance(value, datetime) else value
        for name, value in fields.items()
        if value is not None
    }


def typed(java_class: str, /, **fields: Any) -> Json:
    return {"@class": f"com.confidela.api.json.{java_class}Json", **present(**fields)}


def members_view(members: set[Key]) -> Json:
    return {name: sorted(key[1] for key in members if key[0] == kind) for kind, name in MEMBER_FIELDS.items()}


def inheritance_mark(switches: Switches, item: Item) -> bool | None:
    return item.inherits if switches.inheritance_marks and not item.hides_mark else None


def entity_view(switches: Switches, key: Key) -> Json:
    """Only a group or a list has a name, and its address is not the one that requests give."""
    kind, name = key
    if kind not in ("GROUP", "DISTRIBUTION_LIST"):
        return {"entityType": kind, "address": switches.everyone_address if key == EVERYONE else name}
    return {"entityType": kind, "name": name, "address": f"{name.encode(errors='replace').hex()}@groups.example.org"}


def text(call: Call) -> Reply:
    return Reply(200, call.tenant.text_reply, [("Content-Type", "text/plain")])


def listing(items: Iterable[Json]) -> Reply:
    held = list(items)
    return Reply.json({"total": len(held), "items": held})


def page(call: Call, paging: Body, items: Sequence[T], view: Callable[[T], Json], *, with_offset: bool = True) -> Reply:
    number, size = paging.get("pageNumber", 0), min(paging.get("pageSize", 25), call.tenant.max_page_size)
    if number < 0 or size < 1:
        raise Failure("no such page")
    size = call.request.paging.size(size)
    offset = number * size
    items = call.request.paging.rows(items, offset)
    shown = offset if with_offset and call.tenant.pages_have_offset else None
    return Reply.json(present(total=len(items), offset=shown, items=list(map(view, items[offset : offset + size]))))


def _label(item: object) -> str:
    if isinstance(item, Body):
        return str(next(iter(item.values.values()), ""))
    return str(item[1] if isinstance(item, tuple) else item)


def bulk(items: Iterable[T], act: Callable[[T], object]) -> Reply:
    """HTTP 200, however many items fail."""
    problems, done = [], 0
    for item in items:
        try:
            act(item)
            done += 1
        except Failure as failure:
            problems.append(failure.as_problem(_label(item)))
    success = "FULL" if not problems else "PARTIAL" if done else "NONE"
    return Reply.json(present(fullSuccess=not problems, success=success, problematicItems=problems or None))


def succeeded() -> Reply:
    return bulk((), str)
