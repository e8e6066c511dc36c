"""Meeting rooms."""

from __future__ import annotations

from collections.abc import Callable, Collection

from ..core.errors import Blocked, Invalid, Missing, Refused, suggestion
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Record, Secret, Text
from ..core.model.change import Change
from . import acl
from .custom_values import CustomValues
from .item import Item, item_fields, schedule
from .languages import Language
from .library import NAME, TEMPLATES, Sco

ACCESS = {"public": "view-hidden", "protected": "", "private": "denied"}  # As the public entry reads.
CUSTOM = CustomValues(object_type="meeting", lazy=True)


class Meeting(Item):
    name, plural = "meeting", "meetings"
    fields = item_fields(name) | {
        "start": Instant(),
        "end": Instant(),
        "language": Language(),
        "template": Text(ignore_case=True, fixed=True),
        "access": Text(choices=tuple(ACCESS), access=True),
        "passcode": Secret(pattern="[A-Za-z0-9]{1,16}", rule="be at most 16 letters or digits"),
        "custom_fields": CUSTOM,
    }
    settings = {"force": Boolean(default=False), "timezone": TimeZone()}
    made_as = {"type": "meeting"}

    def record(self, sco: Sco) -> Record:
        return super().record(sco) | schedule(sco) | ({"language": sco.row["lang"]} if "lang" in sco.row else {})

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        readers: dict[str, Callable[[], object]] = {
            "language": lambda: self.library.info(record["id"])["lang"],
            "template": lambda: self._template_name(record),
            "access": lambda: self._access(record["id"]),
            "passcode": lambda: self._passcode(record["id"]),
            "custom_fields": lambda: CUSTOM.read(self.client, lambda: acl.field_values(self.client, record["id"])),
        }
        return {name: read() for name, read in readers.items() if name in fields}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        return CUSTOM.resolve(self, entry, current)

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create" and change.values.get("template"):
            self._template_id(change.values["template"])
        if change.values.get("passcode") and not self._passcodes_work():
            raise Blocked("passcodes are off for this account: allow them under Administration, Users and Groups")

    def create(self, change: Change) -> None:
        template = change.values.get("template")
        self._furnish(self.make(change.values, self._template_id(template) if template else None), change)

    def update(self, change: Change) -> None:
        self._furnish(change.current["id"], change)
        super().update(change)
        if url := change.values.get("url_path"):  # Sent with sco-update, it can damage the meeting.
            self.client.write("update-sco-url", {"sco-id": change.current["id"], "url-path": url})

    def _furnish(self, sco_id: str, change: Change) -> None:
        values = change.values
        if "passcode" in values:
            acl.set_field(self.client, sco_id, acl.PASSCODE, values["passcode"])
        if "access" in values:
            acl.update(self.client, [(sco_id, acl.PUBLIC, ACCESS[values["access"]] or "remove")])
        CUSTOM.write(self.client, sco_id, change)

    def _access(self, sco_id: str) -> str:
        entry = acl.public_entry(self.client, sco_id)
        return next((word for word, held in ACCESS.items() if held == entry), entry)

    def _passcode(self, sco_id: str) -> str:
        """One that is stored while passcodes are off protects nothing, so it does not count."""
        stored = acl.field_values(self.client, sco_id).get(acl.PASSCODE, "")
        return stored if stored and self._passcodes_work() else ""

    def _passcodes_work(self) -> bool:
        def read() -> bool:
            try:
                disabled = self.client.read("meeting-feature-info").rows("disabled-features")
            except Refused as error:
                if error.status:  # Otherwise this account may not ask, or this server lacks the action.
                    raise
                return True
            return any("fid-meeting-passcode-notallowed" in row.values() for row in disabled)

        return self.client.remember("passcodes", read)

    def _templates(self) -> dict[str, str]:
        def read() -> dict[str, str]:
            rows = [
                row for name in TEMPLATES for top in self.library.at((name,)) for row in self.library.children(top.id)
            ]
            return {row["sco-id"]: row["name"] for row in rows if row["type"] == "meeting"}

        return self.client.remember("templates", read)

    def _template_name(self, record: Record) -> str:
        source = record["_row"].get("source-sco-id", "")
        if not source or source in self._templates():
            return source and self._templates()[source]
        return self.client.read("sco-info", {"sco-id": record["id"]}).text("source-sco/source-sco/name")

    def _template_id(self, name: str) -> str:
        ids = [sco_id for sco_id, held in self._templates().items() if NAME.same(held, name)]
        if not ids:
            hint = suggestion(name, self._templates().values())
            raise Missing(f"template '{name}' is not among the shared templates or the API account's.{hint}")
        if len(ids) > 1:
            raise Invalid(f"template '{name}' matches the ids {' and '.join(ids)}: rename all but one")
        return ids[0]
