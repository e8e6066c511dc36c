"""The definitions of custom fields."""

from __future__ import annotations

import re

from ..core.errors import Blocked
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Content, Kind
from . import acl
from .client import Connect
from .wire import TRUE, Row

OBJECT_TYPES = {
    "user": "object-type-principal",
    "meeting": "object-type-meeting",
    "content": "object-type-sco",
    "event": "object-type-event",
    "read_only": "object-type-read-only",
}
# One chapter of the vendor's guide drops the last hyphen.
WORDS = {wire: word for word, wire in OBJECT_TYPES.items()} | {"object-type-readonly": "read_only"}


class CustomField(Kind[Connect]):
    service, name, plural = Connect, "custom_field", "custom_fields"
    fields = {
        "object_type": Text(choices=tuple(OBJECT_TYPES), assumed="user"),
        "name": Text(ignore_case=True),
        "type": Text(choices=("text", "textarea", "password")),
        "description": Text(longest=60),
        "required": Boolean(),
    }
    key = ("object_type", "name")
    settings = {"force": Boolean(default=False)}

    def list_all(self) -> list[Record]:
        rows = self.client.rows("custom-fields", "custom-fields", "field-id", {})
        return self.records_of(rows, self.record, lambda row: row.get("name") or row["field-id"])

    def record(self, row: Row) -> Record:
        record = {
            "id": row["field-id"],
            "object_type": WORDS.get(row["object-type"], row["object-type"]),
            "name": row["name"],
            "type": row["field-type"],
            "description": row.get("comments", ""),
            "required": row["is-required"] in TRUE,
            "_row": row,
            "_protected": "" if re.fullmatch(r"x-.+|\d+", row["field-id"]) else "it is built in",
        }
        if row["object-type"] in WORDS:
            return record
        return record | {"_odd": f"it is of the type {row['object-type']}, which is not managed"}

    def contents(self, record: Record) -> list[Content]:
        values = acl.values_of_field(self.client, record["id"])
        if values is None:
            return [Content("value", record["id"], "values that Connect will not list")]
        count = sum(map(bool, values.values()))
        return [Content("value", record["id"], f"{count} value{'s' * (count > 1)}")] if count else []

    def check(self, change: Change) -> None:
        if change.current.get("_protected"):
            raise Blocked("is built in, so it cannot be changed")

    def create(self, change: Change) -> None:
        self._save({"type": "text", "required": False} | change.values, primary=False)

    def update(self, change: Change) -> None:
        self._save(change.target, primary=change.current["_row"]["is-primary"] in TRUE)

    def delete(self, change: Change) -> None:
        row = change.current["_row"]
        if row["is-primary"] in TRUE:  # Connect will not delete a primary field.
            self._save(change.current, primary=False)
        self.client.delete("custom-fields-delete", {"field-id": row["field-id"], "object-type": row["object-type"]})

    def _save(self, field: Record, *, primary: bool) -> None:
        """An update needs the whole definition too."""
        params = {
            "field-id": field.get("id"),
            "object-type": OBJECT_TYPES[field["object_type"]],
            "permission-id": "manage",
            "name": field["name"],
            "field-type": field["type"],
            "comments": field.get("description"),
            "is-required": field["required"],
            "is-primary": primary,
            "display-seq": field.get("_row", {}).get("display-seq") or None,
        }
        self.client.write("custom-field-update", params)
