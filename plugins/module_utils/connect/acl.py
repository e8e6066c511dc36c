"""What Connect keeps under an object's ACL id: who may use it, and the values of its fields."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..core.errors import Blocked, Refused
from ..core.fields.scalars import Boolean, Record
from .client import Connect
from .directory import LOGGED_IN
from .features import PASSCODE_BAN, declared_feature, disabled_features
from .wire import Row, TooManyRows

PUBLIC = "public-access"
CROWDS = (PUBLIC, LOGGED_IN)
PENDING = "pending"  # Somebody who has asked to join a virtual classroom. It grants nothing.
PASSCODE = "meeting-passcode"
HAS_PASSCODE = Boolean(access=True, lazy=True, exported=False)


def entries(client: Connect, sco_id: str) -> list[Row]:
    def read() -> list[Row]:
        # Unfiltered, the listing also has a row for every principal that has no entry.
        params = {"acl-id": sco_id, "filter-out-permission-id": "null"}
        try:
            rows = client.rows("permissions-info", "permissions", "principal-id", params)
        except Refused as error:
            if error.code != "no-data":  # Some servers' word for an empty list.
                raise
            return []
        return [Row(row | {"permission-id": row["permission-id"].lower()}) for row in rows if row["permission-id"]]

    return client.remember(("acl", sco_id), read)


def named_entries(client: Connect, sco_id: str) -> list[Row]:
    """Those that `grants` holds."""
    return [row for row in entries(client, sco_id) if row["principal-id"] != PUBLIC and row["permission-id"] != PENDING]


def public_entry(client: Connect, sco_id: str) -> str:
    return next((row["permission-id"] for row in entries(client, sco_id) if row["principal-id"] == PUBLIC), "")


def access_word(public: str, sco_type: str) -> str:
    """What the public entry means. A value that no source names stands for itself."""
    if not public:
        return "protected" if sco_type == "meeting" else "inherited"
    if public in ("view", "view-only", "view-hidden"):
        return "public"
    return "private" if public in ("denied", "view-denied") else public


def public_value(access: str, sco_type: str) -> str:
    """What to write to the public entry. Each type of object has its own word."""
    if access == "public":
        return {"meeting": "view-hidden", "folder": "view-only"}.get(sco_type, "view")
    if access == "private":
        return "view-denied" if sco_type == "recording" else "denied"
    return "remove"


def update(client: Connect, trios: Sequence[tuple[str, str, str]]) -> None:
    client.write_trios("permissions-update", ("acl-id", "principal-id", "permission-id"), trios)


def field_values(client: Connect, acl_id: str) -> dict[str, str]:
    def read() -> dict[str, str]:
        params = {"acl-id": acl_id}
        try:  # Without any value, the container may be missing too.
            rows = list(map(Row.of, client.read("acl-field-info", params).root.iterfind("acl-fields/field")))
        except TooManyRows:
            rows = client.rows("acl-field-info", "acl-fields", "field-id", params)
        return {row["field-id"]: row.get("value", "") for row in rows}

    return client.remember(("fields", acl_id), read)


def values_of_field(client: Connect, field_id: str) -> dict[str, str] | None:
    """For the whole account, by ACL id. None if the server will not list them, as when they are over its cap."""

    def read() -> dict[str, str] | None:
        try:
            rows = client.read("acl-field-list", {"field-id": field_id}).rows("acl-field-list")
        except Refused as error:
            if error.status:  # An HTTP error, not Connect's answer.
                raise
            return None
        return {row["acl-id"]: row.get("value", "") for row in rows}

    return client.remember(("field", field_id), read)


def passcodes_work(client: Connect) -> bool:
    def read() -> bool:
        try:
            return PASSCODE_BAN in disabled_features(client)
        except Refused as error:
            if error.status:  # Otherwise this account may not ask, or this server lacks the action.
                raise
            return True

    return client.remember("passcodes", read)


def require_passcodes(client: Connect, declared: Mapping[str, Sequence[Record]]) -> None:
    """They must work once this task's own account settings are applied."""
    banned = declared_feature(declared, PASSCODE_BAN)
    if banned or (banned is None and not passcodes_work(client)):
        raise Blocked(f"passcodes are off for this account: allow them with the feature {PASSCODE_BAN}: false")


def has_passcode(client: Connect, sco_id: str) -> bool:
    """One that is stored while passcodes are off protects nothing, so it does not count."""
    return bool(client.read("sco-info", {"sco-id": sco_id}).text(f"sco/{PASSCODE}")) and passcodes_work(client)


def exported_passcode(client: Connect, record: Record) -> Record:
    """Only for what is public, where a passcode is all that keeps outsiders out. The record gains it too."""
    if record.get("access") != "public":
        return {}
    record["has_passcode"] = has_passcode(client, record["id"])
    return {"has_passcode": record["has_passcode"]}


def set_field(client: Connect, acl_id: str, field_id: str, value: str) -> None:
    """One at a time, because several are only known to work in a URL, where no value belongs."""
    client.write("acl-field-update", {"acl-id": acl_id, "field-id": field_id, "value": value})


def set_fields(client: Connect, acl_id: str, values: Mapping[str, str]) -> None:
    for field_id, value in values.items():
        set_field(client, acl_id, field_id, value)
