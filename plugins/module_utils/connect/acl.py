"""What Connect keeps under an object's ACL id: who may use it, and the values of its fields."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.errors import Refused
from .client import Connect
from .wire import Row

PUBLIC = "public-access"
PSEUDO_PRINCIPALS = (PUBLIC, "logged-in-access")
# Unfiltered, the listing also has a row for every principal that has no entry.
VALUES = ["host", "mini-host", "view", "view-hidden", "view-only", "view-denied", "publish", "manage", "denied"]
PASSCODE = "meeting-passcode"


def entries(client: Connect, sco_id: str) -> list[Row]:
    def read() -> list[Row]:
        params = {"acl-id": sco_id, "filter-permission-id": VALUES}
        try:
            rows = client.rows("permissions-info", "permissions", "principal-id", params)
        except Refused as error:
            if error.code != "no-data":  # Some servers' word for an empty list.
                raise
            return []
        return [Row(row | {"permission-id": row["permission-id"].lower()}) for row in rows if row["permission-id"]]

    return client.remember(("acl", sco_id), read)


def named_entries(client: Connect, sco_id: str) -> list[Row]:
    """Those of real users and groups."""
    return [row for row in entries(client, sco_id) if row["principal-id"] not in PSEUDO_PRINCIPALS]


def public_entry(client: Connect, sco_id: str) -> str:
    return next((row["permission-id"] for row in entries(client, sco_id) if row["principal-id"] == PUBLIC), "")


def update(client: Connect, trios: Sequence[tuple[str, str, str]]) -> None:
    client.write_trios("permissions-update", ("acl-id", "principal-id", "permission-id"), trios)


def field_values(client: Connect, acl_id: str) -> dict[str, str]:
    def read() -> dict[str, str]:
        rows = map(Row.of, client.read("acl-field-info", {"acl-id": acl_id}).root.iterfind("acl-fields/field"))
        return {row["field-id"]: row.get("value", "") for row in rows}

    return client.remember(("fields", acl_id), read)


def set_field(client: Connect, acl_id: str, field_id: str, value: str) -> None:
    """One at a time, because several are only known to work in a URL, where no value belongs."""
    client.write("acl-field-update", {"acl-id": acl_id, "field-id": field_id, "value": value})
