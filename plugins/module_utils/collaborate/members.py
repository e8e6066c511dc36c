"""Who is on a project's team. The path is documented, but no body is, so members are only read."""

from __future__ import annotations

import json

from ..core.fields.scalars import Record
from .client import Collaborate

KINDS = ("list", "campaign")  # No source shows the path for advanced lists.


def read(client: Collaborate, project_id: str) -> list[str]:
    rows = client.listing("members", client.route(project_id, "members"))
    return sorted({_name(client, row) for row in rows})


def _name(client: Collaborate, row: Record) -> str:
    """Where the guess is wrong, the whole row stands for the member, so that a change still shows."""
    name = row.get(client.inferred["member_name"])
    return name if name and isinstance(name, str) else json.dumps(row, sort_keys=True)
