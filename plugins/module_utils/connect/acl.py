"""The entries of a library object's access control list."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import Refused
from .client import Connect
from .wire import Row

PUBLIC = "public-access"
PSEUDO_PRINCIPALS = (PUBLIC, "logged-in-access")
# Unfiltered, the listing also has a row for every principal that has no entry.
VALUES = ["host", "mini-host", "view", "view-hidden", "view-only", "view-denied", "publish", "manage", "denied"]


def entries(client: Connect, sco_id: str) -> list[Row]:
    def read() -> list[Row]:
        params = {"acl-id": sco_id, "filter-permission-id": VALUES}
        try:
            rows = client.rows("permissions-info", "permissions", "principal-id", params)
        except Refused as error:
            if error.code != "no-data":  # Some servers' word for an empty list.
                raise
            return []
        return [row for row in rows if row["permission-id"]]

    return client.remember(("acl", sco_id), read)


def public_entry(client: Connect, sco_id: str) -> str:
    return next((row["permission-id"] for row in entries(client, sco_id) if row["principal-id"] == PUBLIC), "")


def update(client: Connect, trios: Sequence[tuple[str, str, str]]) -> None:
    client.write_trios("permissions-update", ("acl-id", "principal-id", "permission-id"), trios)
