"""What would be lost or broken with a library object: what it holds, its learners' results, and what refers to it."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import Refused
from ..core.model.kind import Content
from . import acl
from .client import Connect
from .directory import Directory
from .library import TEMPLATES, Library, Sco
from .wire import Row


def contents(client: Connect, sco_id: str, row: Row | None) -> list[Content]:
    """`row` is the object's own. One listing of the subtree serves every level, and only a forced deletion reads it."""
    library = Library(client)
    levels: list[dict[str, list[Row]]] = []

    def inside(parent: Row) -> Iterator[Content]:
        if not levels:
            levels.append(library.by_parent(sco_id))
        yield from map(content, levels[0].get(parent["sco-id"], ()))
        yield from _training_records(client, parent)

    def content(child: Row) -> Content:
        return Content(Sco((), child).type, child["sco-id"], child["name"], inside(child))

    return [*map(content, library.children(sco_id)), *(_training_records(client, row) if row else ())]


def referrers(client: Connect, sco_id: str) -> list[Row]:
    """The courses, links and events, in any library, that would stop working without the object."""

    def read() -> dict[str, list[Row]]:
        tops = Library(client).shortcuts()
        roots = [top["sco-id"] for name, top in tops.items() if name not in TEMPLATES]
        found: dict[str, dict[str, Row]] = {}
        for rows in client.each(lambda root: _with_a_source(client, root), roots):
            for row in rows:
                # A meeting outlives its template, and a recording its meeting.
                if row.get("source-sco-id") and Sco((), row).type not in ("meeting", "recording"):
                    found.setdefault(row["source-sco-id"], {})[row["sco-id"]] = row
        return {source: list(rows.values()) for source, rows in found.items()}

    return client.remember("referrers", read).get(sco_id, [])


def _with_a_source(client: Connect, root_id: str) -> list[Row]:
    params = {"sco-id": root_id, "filter-out-source-sco-id": "null", "filter-out-type": "meeting"}
    try:
        return client.rows("sco-expanded-contents", "expanded-scos", "sco-id", params)
    except Refused as error:
        if error.code != "denied":  # Only an administrator may read every library.
            raise
        return []


def _training_records(client: Connect, row: Row) -> Iterator[Content]:
    """Somebody who was unenrolled has the entry `denied`, or none, and keeps their results."""
    sco = Sco((), row)
    if sco.type not in ("course", "curriculum") and not sco.is_classroom:
        return
    for entry in acl.entries(client, sco.id):
        if entry["principal-id"] not in acl.CROWDS and entry["permission-id"] in ("view", "denied", acl.PENDING):
            yield Content("enrolment", f"{sco.id} {entry['principal-id']}", Directory(client).name_of(entry))
    if sco.type == "course":
        status = client.read("report-course-status", {"sco-id": sco.id}).row("report-course-status")
        if status.get("date-last-taken") or status.get("total-course-completions", "") not in ("", "0"):
            yield Content("result", sco.id, "the learners' results")
