"""The work of the module that lists alerts."""

from __future__ import annotations

from typing import Any

from ..core.errors import Invalid, Refused
from ..core.fields.compounds import List, Set
from ..core.fields.scalars import Boolean, Field, Record, Text
from ..core.http.replies import rows
from ..core.tasks.module import Task
from . import routes
from .client import AtHoc
from .info import in_our_words
from .search import PAGE_ROWS
from .wire import get, maybe

FILTERS = {"status": "AlertStatus", "start": "StartDate", "end": "EndDate", "include_sub_orgs": "IncludeSubOrgs"}
REPORTS = {"devices": routes.DEVICE_REPORT, "users": routes.USER_REPORT}
LIST_OPTIONS: dict[str, Field] = {
    "id": Text(clearable=False),
    "status": List(item=Text(choices=("live", "ended", "draft", "scheduled")), default=["live", "ended"]),
    "start": Text(clearable=False),
    "end": Text(clearable=False),
    "include_sub_orgs": Boolean(default=False),
    "reports": Set(item=Text(choices=tuple(REPORTS))),
}


def list_alerts(task: Task[AtHoc]) -> Record:
    options = task.options
    if "id" in options:
        found = [_one_alert(task)]
    else:
        if options.get("reports") and options["include_sub_orgs"]:
            raise Invalid("reports are read in an alert's own organization: set org_code in place of include_sub_orgs")
        query = {key: options.get(name) for name, key in FILTERS.items()}
        found = _every_alert(task.client, query | {"AlertStatus": ",".join(options["status"]) or None})
    alerts = [{**in_our_words(row), "id": _auid(task.client, row)} for row in found]
    if names := options.get("reports"):
        reports = task.client.each(lambda row: {name: _report(task.client, row, name) for name in names}, found)
        alerts = [alert | {"reports": each} for alert, each in zip(alerts, reports, strict=True)]
    return {"alerts": alerts}


def _one_alert(task: Task[AtHoc]) -> Any:
    client, auid = task.client, task.options["id"]
    try:
        return client.unwrapped(client.ask(routes.READ_ALERT, auid))
    except Refused as error:
        # The reports must not depend on an inferred path, nor on a role that they do without.
        if not task.options.get("reports") or error.status not in (403, *routes.NO_SUCH_PATH):
            raise
        task.warnings.append(f"the alert's own details are left out, as {error}")
        return {client.inferred["alert_id"]: auid}


def _report(client: AtHoc, row: Record, name: str) -> Any:
    """No source says whether a report's path takes the alert's AUID or its number, so both are tried."""
    auid, number = _auid(client, row), str(maybe(row, "Id") or "")
    try:
        return client.ask(REPORTS[name], auid)
    except Refused as error:
        if error.status not in (400, 404) or number in ("", auid):
            raise
    return client.ask(REPORTS[name], number)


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
