"""Reads projects. One that is missed would be created again, and the API cannot delete it."""

from __future__ import annotations

from ..core.errors import Failure, Fatal
from ..core.fields.scalars import Record
from ..core.http.transport import segment
from . import status
from .client import Collaborate, text

COLLECTIONS = {"list": "/lists", "advanced_list": "/advlists", "campaign": "/locals"}
PAGE_SIZE = 100
DEFAULT_PAGE_SIZE = 10  # Of a server that ignores Range.


def listed(client: Collaborate, kind: str) -> list[Record]:
    """Every project of the kind. Its status and its template's id are None where the listing leaves them out."""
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

    return client.remember(
        COLLECTIONS[kind], lambda: client.listings.read("projects", fetch, lambda record: record["id"])
    )


def read(client: Collaborate, kind: str, project_id: str) -> Record:
    row = client.read("read the project", project_id)
    for key in ("project_status", "project_template"):
        client.guessed(row, key)  # Nowhere else is left to look.
    return _record(client, kind, row)


def whole(client: Collaborate, record: Record) -> Record:
    return record if record["status"] and record["_template_id"] else read(client, record["kind"], record["id"])


def prove_listing(client: Collaborate, kind: str, created_id: str) -> None:
    """A listing that is broken answers 404 as an empty one does. Only a project in it tells the two apart."""
    if not client.listing("projects", COLLECTIONS[kind]):
        raise Fatal(
            f"the service accepted it and gave the id {created_id}, but {COLLECTIONS[kind]} still lists nothing. "
            "Do not run this again before you have looked in the console: each run may add a permanent copy"
        )


def _page(client: Collaborate, kind: str, offset: int) -> list[Record]:
    """The word that there are no projects at all is doubted once, by asking in the plainest way."""
    path = COLLECTIONS[kind]
    window = {"Range": f"{offset}-{PAGE_SIZE}"}  # No source says whether in a header or the query.
    page = client.listing("projects", path, query=window, headers=window)
    if page or offset or not client.listing("projects", path):
        return page
    if page := client.listing("projects", path, query=window, headers=window):
        return page
    raise Failure(f"{path} lists projects only without Range, so it cannot be paged to its end")


def _record(client: Collaborate, kind: str, row: Record) -> Record:
    def guessed(name: str) -> str | None:
        return client.guessed(row, name) if client.inferred[name] in row else None

    word = guessed("project_status")
    return {
        "id": f"{COLLECTIONS[kind]}/{segment(text(row, 'Project_ID'))}",
        "kind": kind,
        "name": text(row, "Project_Name"),
        "description": row.get("Description") or "",
        "status": None if word is None else status.understood(word),
        "start_date": row.get("Start_Date"),
        "end_date": row.get("End_Date"),
        "_template_id": guessed("project_template"),
    }
