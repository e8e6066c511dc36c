"""The parts of Keyclic's HAL replies. What has no value is null in one family of routes and left out in the other."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from ..core.fields.scalars import Record
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import Response


def embedded(row: Record, name: str) -> Any:
    return (row.get("_embedded") or {}).get(name)


def link(row: Record, name: str) -> Any:
    return (row.get("_links") or {}).get(name)


def id_in(target: Record) -> str:
    ids = list(((target.get("iriTemplate") or {}).get("mapping") or {}).values())
    return ids[0] if len(ids) == 1 else pick(target, "href", str).rpartition("/")[2]


def linked_id(row: Record, name: str) -> str:
    """Related ids often exist only in links. Empty if there is no such link."""
    return id_in(target) if (target := link(row, name)) else ""


def href(row: Record, name: str) -> str:
    return (link(row, name) or {}).get("href") or ""


def required_id(row: Record, name: str) -> str:
    return id_in(pick(pick(row, "_links"), name))


def page(reply: Any, *, scoped: bool) -> tuple[list[Record], int | None]:
    """The items, and the total if it is given. Routes that are scoped by a header have an envelope of their own."""
    total, items = ("totalItems", "item") if scoped else ("total", "items")
    if scoped and isinstance(reply, dict) and "_links" in reply and not {"totalItems", "total"} & set(reply):
        held = reply.get("_embedded") or link(reply, items)
        return rows(pick(reply.get("_embedded"), items) if held else []), None
    if not isinstance(reply, dict) or not isinstance(reply.get(total), int):
        raise not_understood(f"'{total}' (check api_version)", reply)
    found = pick(reply["_embedded"], items) if reply[total] and reply.get("_embedded") else []
    return rows(found), reply[total]


def reason(response: Response, inferred: Mapping[str, str]) -> str:
    """Of a refusal, in any of the three forms of error."""
    try:
        body = json.loads(response.body)
        causes = [body, *(embedded(body, "errors") or ()), *(body.get(inferred["violations"]) or ())]
        field = inferred["violation_field"]
        texts = [(each.get(field) or each.get("path"), each.get("detail") or each.get("message")) for each in causes]
    except (ValueError, RecursionError, AttributeError, TypeError):
        return response.excerpt()
    said = dict.fromkeys(f"{path}: {text}" if path else str(text) for path, text in texts if text)
    return " ".join(said)[:600] or response.excerpt()
