"""The organization's three policies. Their settings go by the API's own names, which vary with the server's version."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ..core.errors import Blocked, Invalid
from ..core.fields.compounds import Dictionary, Set, parse_options
from ..core.fields.scalars import Boolean, Field, Number, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Workspaces

PATHS = {
    "general": "/organizations/policy",
    "room": "/organizations/rooms/policies",
    "send": "/organizations/documents/policies",
}
READ_ONLY = ("enableCloudStorageWorkspaces", "enableRmsSealing", "wopiDiscoveryUrl")
FIELDS: dict[type, Field] = {bool: Boolean(), int: Number(), str: Text(), list: Set()}


class Policy(Kind[Workspaces]):
    service, name, plural = Workspaces, "policy", "policies"
    fields = {"name": Text(choices=tuple(PATHS)), "settings": Dictionary(access=True)}
    key = ("name",)
    states = ("present",)
    renamable, attached = False, True

    def record(self, name: str) -> Record:
        general = name == "general"
        reply = (self.client.read if general else self.client.get)(f"read the {name} policy", f"{PATHS[name]}/list")
        pick(reply, "allowDownloadOriginal" if general else "allowPrintingToPdf")
        settings = {key: value for key, value in reply.items() if _is_setting(key, value)}
        return {"id": name, "name": name, "settings": settings, "_reply": reply}

    def list_all(self) -> Iterable[Record]:
        return self.client.each(self.record, PATHS)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self.client.each(self.record, {entry["name"] for entry in entries})

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """Each value is read as the type that the server holds."""
        held = current["settings"] if current else {}
        fields = {key: FIELDS[type(value)] for key, value in held.items()}
        values, problems = parse_options(fields, entry.get("settings", {}))
        if problems:
            raise Invalid(f"in settings, {'; '.join(problems)}")
        return entry | {
            "settings": {key: held[key] if fields[key].same(held[key], new) else new for key, new in values.items()}
        }

    def check(self, change: Change) -> None:
        if fixed := [key for key in _changed(change) if key in READ_ONLY]:
            raise Blocked(
                f"the API cannot change {', '.join(fixed)}: change it in the console, or declare what is there"
            )

    def update(self, change: Change) -> None:
        name = change.current["name"]
        # The other two reset whatever is left out.
        body = _changed(change) if name == "general" else change.current["_reply"] | _changed(change)
        self.client.write(f"edit the {name} policy", f"{PATHS[name]}/edit", body)


def _is_setting(key: str, value: Any) -> bool:
    plain = not isinstance(value, list) or all(isinstance(item, str) for item in value)
    return type(value) in FIELDS and plain and not key.startswith("@")


def _changed(change: Change) -> Record:
    return {key: value for key, value in change.values["settings"].items() if value != change.current["settings"][key]}
