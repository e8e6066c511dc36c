"""The info modules for what the public files: feedbacks, and the reports that they become."""

from __future__ import annotations

from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Record, Text
from ..core.tasks.info import describe
from ..core.tasks.module import Module, Task
from . import hal
from .client import Keyclic
from .report import Report
from .workflow import STATUS

PERIOD = {"start": Instant(), "end": Instant(), "timezone": TimeZone()}


def report_info_module() -> Module:
    return Module(Keyclic, {"reference": Text(clearable=False), "status": STATUS, **PERIOD}, _reports)


def feedback_info_module() -> Module:
    return Module(Keyclic, PERIOD, _feedbacks)


def _reports(task: Task[Keyclic]) -> Record:
    kind, options = Report(task.client, {}), task.options
    status = kind.workflow.known(options["status"]) if "status" in options else None
    found = kind.named(options) if "reference" in options else kind.records(kind.filtered(_period(options)))
    task.warnings += [f"{kind.describe(each)} is left out, as {each['_odd']}" for each in found if "_label" in each]
    found = [each for each in found if "_label" not in each]
    records = [each for each in found if _within(each, options) and (not status or STATUS.same(each["status"], status))]
    if "reference" in options:  # Delegations cost requests for each report.
        return {"reports": describe(kind, records, task)}
    return {"reports": _oldest_first([kind.public(record) for record in records])}


def _feedbacks(task: Task[Keyclic]) -> Record:
    rows = task.client.listing("/feedbacks", {"organization": task.client.organization_id} | _period(task.options))
    return {"feedbacks": _oldest_first([each for each in map(_feedback, rows) if _within(each, task.options)])}


def _feedback(row: Record) -> Record:
    point = (row.get("geoCoordinates") or {}).get("point") or {}
    return {
        "id": row["id"],
        "description": row.get("description") or "",
        "category": (hal.embedded(row, "category") or {}).get("name", ""),
        "visibility": (row.get("visibility") or "").removeprefix("VISIBILITY_").lower(),
        "latitude": point.get("latitude"),
        "longitude": point.get("longitude"),
        "report_id": hal.linked_id(row, "report"),
        "created_at": Instant().key(row.get("createdAt")),
    }


def _period(options: Record) -> Record:
    return {"after": options.get("start") or None, "before": options.get("end") or None}


def _within(record: Record, options: Record) -> bool:
    moment = record["created_at"]
    return (options.get("start") or moment) <= moment <= (options.get("end") or moment)


def _oldest_first(records: list[Record]) -> list[Record]:
    return sorted(records, key=lambda record: (record["created_at"], record["id"]))
