"""What goes with a room or a folder when it is deleted."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import Refused
from ..core.http.replies import pick
from ..core.model.kind import Content
from .workspace import ADMINISTRATORS, Node, Workspace

UNSEEN = "documents that the API account cannot see"


def contents(room: Workspace, folder: Node) -> Iterator[Content]:
    folder = room.refreshed(folder)
    children = room.children(folder)
    for child in children:
        yield Content("folder", child.guid, child.names[-1], contents(room, child))
    # Documents are counted for all, but listed only for those who may see them.
    total = _count(room, folder)
    seen = room.files(folder) if total and room.joined() else []
    for file in seen:
        yield Content("document", file.guid, file.names[-1])
    if total > len(seen):
        deeper = sum(room.client.each(lambda child: _count(room, child), children))
        if (unseen := total - len(seen) - deeper) > 0:
            yield Content("document", f"unseen in {folder.guid}", UNSEEN, objects=unseen)


def groups(room: Workspace) -> Iterator[Content]:
    """Apart from the built-in one, whose members are a field of the room."""
    try:
        rows = room.entities()
    except Refused:  # The account may still be able to delete the room.
        return
    for row in rows:
        if row["entityType"] == "GROUP" and row.get("name") != ADMINISTRATORS:
            yield Content("group", f"{room.id}/{row['id']}", pick(row, "name", str), incidental=True)


def _count(room: Workspace, folder: Node) -> int:
    """Of the documents in and below it."""

    def read() -> int:
        body = room.selector | {"folderGuid": folder.guid}
        return pick(room.client.read("read a folder", "/rooms/folders/info/list", body), "totalCount", int)

    return room.client.remember(("count", folder.guid), read)
