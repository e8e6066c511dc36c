"""Reads projects. One that is missed would be created again, and the API cannot delete it."""

from __future__ import annotations

from ..core.errors import Failure, Fatal, NotUnderstood
from ..core.fields.scalars import Record
from ..core.http import pacing
from ..core.http.transport import segment
from . import status
from .base import fail_if_all_odd, unread
from .client import Collaborate

COLLECTIONS = {"list": "/lists", "advanced_list": "/advlists", "campaign": "/locals"}
PAGE_SIZE = 100
DATE_KEYS = ("Start_Date", "End_Date")
DEFAULT_PAGE_SIZE = 10  # Of a server that ignores Range.


def listed(client: Collaborate, kind: str) -> list[Record]:
    """Every project of the kind. Its status and its template's id are None where the listing does not show them."""
    received: list[str] = []

    def fetch(pages: int, held: int) -> tuple[list[Record], bool]:
        """A page may be shorter than asked, or longer by one, so its length does not mark the end."""
        if not pages:
            received.clear()
        page = [_record(client, kind, row) for row in _page(client, kind, len(received))]
        ids = [record["id"] for record in page]
        # Repeats come where Range is ignored, or a project was added meanwhile. A full page of them may hide more.
        ended = len(ids) < DEFAULT_PAGE_SIZE and set(ids) <= set(received)
        received.extend(ids)
        return page, not ended

    def read_all() -> list[Record]:
        records = client.listings.read("projects", fetch, lambda record: record["id"])
        fail_if_all_odd(records)
        return records

    return client.remember(COLLECTIONS[kind], read_all)


def read(client: Collaborate, kind: str, project_id: str) -> Record:
    return _record(client, kind, _row(client, project_id))


def with_status(client: Collaborate, record: Record) -> Record:
    """The status stays None if the project's own reply does not show it either."""
    return record if record["_lists_status"] else read(client, record["kind"], record["id"])


def template_id(client: Collaborate, record: Record) -> str:
    return record["_template_id"] or client.guessed(_row(client, record["id"]), "project_template")


def standard_attributes(client: Collaborate, project: Record) -> Record:
    """All of them, since a PUT may replace. Dates go back as they came, because their format is unknown."""
    body = {client.inferred["project_name"]: project["name"], "Description": project.get("description", "")}
    if "id" not in project:
        return body
    row = _row(client, project["id"])
    return body | {key: row[key] for key in DATE_KEYS if row.get(key) is not None}


def prove_listing(client: Collaborate, kind: str, created_id: str) -> None:
    """A listing that is broken answers 404 as an empty one does. Only a project in it tells the two apart."""
    for _last in pacing.polls(client.settings["read_back_timeout"]):
        if client.listing("projects", COLLECTIONS[kind]):
            return
    raise Fatal(
        f"the service accepted it and gave the id {created_id}, but {COLLECTIONS[kind]} still lists nothing. "
        "Do not run this again before you have looked in the console: each run may add a permanent copy"
    )


def _row(client: Collaborate, project_id: str) -> Record:
    return client.remember(project_id, lambda: client.read("read the project", project_id))


def _page(client: Collaborate, kind: str, offset: int) -> list[Record]:
    """The word that there are no projects at all is doubted once, by asking in the plainest way."""
    path = COLLECTIONS[kind]
    window = {
        client.inferred["range_parameter"]: f"{offset}-{PAGE_SIZE}"
    }  # No source says whether in a header or the query.
    page = client.listing("projects", path, query=window, headers=window)
    if page or offset or not client.listing("projects", path):
        return page
    if page := client.listing("projects", path, query=window, headers=window):
        return page
    raise Failure(f"{path} lists projects only without Range, so it cannot be paged: see overrides.range_parameter")


def _record(client: Collaborate, kind: str, row: Record) -> Record:
    number = client.guessed(row, "project_id")
    template = row.get(client.inferred["project_template"])
    record = {
        "id": f"{COLLECTIONS[kind]}/{segment(number)}",
        "kind": kind,
        "description": row.get("Description") or "",
        "start_date": row.get("Start_Date"),
        "end_date": row.get("End_Date"),
        "_template_id": None if template is None else str(template),
        "_lists_status": client.inferred["project_status"] in row,
    }
    try:
        record["name"] = client.guessed(row, "project_name")
    except NotUnderstood as error:
        record |= {"name": f"(id {number})", "_odd": str(error)}
    try:
        record["status"] = status.understood(client.guessed(row, "project_status"))
    except NotUnderstood as error:
        record |= unread("status", error)
    return record
