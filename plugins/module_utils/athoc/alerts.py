"""The work of the module that lists alerts."""

from __future__ import annotations

from typing import Any

from ..core.fields.compounds import List
from ..core.fields.scalars import Boolean, Field, Record, Text
from ..core.http.replies import rows
from ..core.tasks.module import Task
from . import routes
from .client import AtHoc
from .info import in_our_words
from .search import PAGE_ROWS
from .wire import get, maybe

FILTERS = {"status": "AlertStatus", "start": "StartDate", "end": "EndDate", "include_sub_orgs": "IncludeSubOrgs"}
LIST_OPTIONS: dict[str, Field] = {
    "id": Text(clearable=False),
    "status": List(item=Text(choices=("live", "ended", "draft", "scheduled")), default=["live", "ended"]),
    "start": Text(clearable=False),
    "end": Text(clearable=False),
    "include_sub_orgs": Boolean(default=False),
}


def list_alerts(task: Task[AtHoc]) -> Record:
    options = task.options
    if "id" in options:
        alerts = [task.client.unwrapped(task.client.ask(routes.READ_ALERT, options["id"]))]
    else:
        query = {key: options.get(name) for name, key in FILTERS.items()}
        alerts = _every_alert(task.client, query | {"AlertStatus": ",".join(options["status"]) or None})
    return {"alerts": [{**in_our_words(row), "id": _auid(task.client, row)} for row in alerts]}


def _auid(client: AtHoc, row: Any) -> str:
    return str(client.keys.maybe(row, "alert_id") or maybe(row, "Id") or client.keys.text(row, "alert_id"))


def _every_alert(client: AtHoc, query: Record) -> list[Record]:
    """No source says whether Offset counts pages or rows here. If rows, Offset 1 begins with the second alert."""
    pages_read: dict[int, list[Record]] = {}

    def auid(row: Record) -> str:
        return _auid(client, row)

    def page(offset: int) -> list[Record]:
        if offset not in pages_read:
            reply = client.ask(routes.LIST_ALERTS, query=query | {"Limit": PAGE_ROWS, "Offset": offset})
            pages_read[offset] = rows(get(reply, "Data") or [])
        return pages_read[offset]

    def fetch(pages: int, held: int) -> tuple[list[Record], bool]:
        if not pages:
            pages_read.clear()
        by_rows = pages and len(page(0)) > 1 and [auid(row) for row in page(1)[:1]] == [auid(page(0)[1])]
        found = page(held if by_rows else pages)
        return found, bool(found)

    return client.listings.read("alerts", fetch, auid)
