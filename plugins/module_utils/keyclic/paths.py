"""Where a place or a category stands in its tree."""

from __future__ import annotations

from ..core.fields.scalars import Record
from ..core.http.replies import pick, rows
from ..core.http.transport import segment
from .client import Keyclic


def read_node(client: Keyclic, collection: str, node_id: str) -> Record:
    """`collection` is where the newer family of routes has one object."""
    path = f"/{collection}/{segment(node_id)}"
    return client.remember(("node", path), lambda: client.read(path, scoped=True))


def ancestors(client: Keyclic, collection: str, row: Record) -> list[Record]:
    """From the root down. Whether `path` includes the object itself, and which way it runs, is unknown."""
    steps = rows(pick(row, "path"))
    above = [step for step in steps if pick(step, "id") != row["id"]]
    if len(above) < 2:
        return above

    def first_has_a_parent() -> bool:
        return bool(pick(read_node(client, collection, above[0]["id"]), "path"))

    if len(above) < len(steps):
        upwards = steps[0]["id"] == row["id"]
    else:
        upwards = client.remember((collection, "upwards"), first_has_a_parent)
    return above[::-1] if upwards else above


def path_of(client: Keyclic, collection: str, node_id: str) -> str:
    if not node_id:
        return ""
    row = read_node(client, collection, node_id)
    return "/".join(pick(node, "name", str) for node in [*ancestors(client, collection, row), row])
