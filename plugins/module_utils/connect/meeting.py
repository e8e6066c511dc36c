"""Meeting rooms."""

from __future__ import annotations

from collections.abc import Collection

from ..change import Change
from ..errors import Blocked, Invalid, Missing, Refused, suggestion
from ..fields import Boolean, Record, Secret, Text
from ..instants import Instant, TimeZone
from . import acl
from .folder import Folder, LibraryKind
from .library import NAME, TEMPLATES, LibraryPath, Sco, UrlPath

PARAMETERS = {
    "name": "name",
    "description": "description",
    "start": "date-begin",
    "end": "date-end",
    "language": "lang",
}
ACCESS = {"public": "view-hidden", "protected": "", "private": "denied"}  # As the public entry reads.
PASSCODE = "meeting-passcode"


class Meeting(LibraryKind):
    name, plural = "meeting", "meetings"
    fields = {
        "folder": LibraryPath(assumed="meetings", refers=(Folder,)),
        "name": Text(ignore_case=True, clearable=False),
        "url_path": UrlPath(),
        "description": Text(),
        "start": Instant(),
        "end": Instant(),
        "language": Text(ignore_case=True, clearable=False),
        "template": Text(ignore_case=True, fixed=True),
        "access": Text(choices=tuple(ACCESS)),
        "passcode": Secret(pattern="[A-Za-z0-9]{1,16}", rule="be at most 16 letters or digits"),
    }
    key = ("folder", "name")
    alternate_key = "url_path"
    settings = {"force": Boolean(default=False), "timezone": TimeZone()}

    def record(self, sco: Sco) -> Record:
        row, host = sco.row, next(iter(self.library.shortcuts().values())).get("domain-name", "")
        return super().record(sco) | {
            "folder": LibraryPath.of(sco.address[:-1]),
            "name": row["name"],
            "url_path": UrlPath().key(row["url-path"]),
            "url": (host if "://" in host else self.client.transport.url).rstrip("/") + row["url-path"],
            "start": Instant().key(row.get("date-begin")),
            "end": Instant().key(row.get("date-end")),
            "_template_id": row.get("source-sco-id", ""),
            **({"language": row["lang"]} if "lang" in row else {}),
        }

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        readers = {
            "language": lambda: self.library.info(record["id"])["lang"],
            "template": lambda: self._template_name(record),
            "access": lambda: self._access(record["id"]),
            "passcode": lambda: self._passcode(record["id"]),
        }
        return {name: readers[name]() for name in fields if name in readers}

    def check(self, change: Change) -> None:
        values, target = change.values, change.target
        super().check(change)
        if {"start", "end"} & set(values) and target.get("end") and target["end"] < (target.get("start") or ""):
            raise Invalid(f"would end ({target['end']}) before it starts ({target['start']})")
        if "url_path" in values and (holder := self.library.by_url(values["url_path"])):
            raise Invalid(f"url_path belongs to the {holder.type} '{'/'.join(holder.address)}': choose another")
        if "url_path" in values and (values["url_path"][0].isdigit() or len(values["url_path"]) > 58):
            raise Invalid("url_path must not begin with a digit or have more than 58 characters")
        if change.action == "create" and values.get("template"):
            self._template_id(values["template"])
        if values.get("passcode") and not self._passcodes_work():
            raise Blocked("passcodes are off for this account: allow them under Administration, Users and Groups")

    def create(self, change: Change) -> None:
        values = change.values
        params = {PARAMETERS[name]: values[name] or None for name in PARAMETERS if name in values} | {
            "type": "meeting",
            "folder-id": self.library.folder_id(self.address(values)[:-1]),
            "url-path": values.get("url_path"),
            "source-sco-id": self._template_id(values["template"]) if values.get("template") else None,
        }
        self._secure(self.client.write("sco-update", params).row("sco")["sco-id"], values)

    def update(self, change: Change) -> None:
        values, sco = change.values, {"sco-id": change.current["id"]}
        self._secure(change.current["id"], values)
        if params := {PARAMETERS[name]: values[name] for name in PARAMETERS if name in values}:
            self.client.write("sco-update", sco | params)
        if "folder" in values:
            self.client.write("sco-move", sco | {"folder-id": self.library.folder_id(self.address(change.target)[:-1])})
        if "url_path" in values:  # Sent with sco-update, it can damage the meeting.
            self.client.write("update-sco-url", sco | {"url-path": values["url_path"]})

    def _secure(self, sco_id: str, values: Record) -> None:
        if "passcode" in values:
            self.client.write("acl-field-update", {"acl-id": sco_id, "field-id": PASSCODE, "value": values["passcode"]})
        if "access" in values:
            acl.update(self.client, [(sco_id, acl.PUBLIC, ACCESS[values["access"]] or "remove")])

    def _access(self, sco_id: str) -> str:
        entry = acl.public_entry(self.client, sco_id)
        return next((word for word, held in ACCESS.items() if held == entry), entry)

    def _passcode(self, sco_id: str) -> str:
        """One that is stored while passcodes are off protects nothing, so it does not count."""
        reply = self.client.read("acl-field-info", {"acl-id": sco_id, "filter-field-id": PASSCODE})
        stored = reply.text(f"acl-fields/field[@field-id='{PASSCODE}']/value")
        return stored if stored and self._passcodes_work() else ""

    def _passcodes_work(self) -> bool:
        def read() -> bool:
            try:
                disabled = self.client.read("meeting-feature-info").rows("disabled-features")
            except Refused:  # Not every account may ask.
                return True
            return any(row.get("feature-id") == "fid-meeting-passcode-notallowed" for row in disabled)

        return self.client.remember("passcodes", read)

    def _templates(self) -> dict[str, str]:
        def read() -> dict[str, str]:
            rows = [
                row for name in TEMPLATES for top in self.library.at((name,)) for row in self.library.children(top.id)
            ]
            return {row["sco-id"]: row["name"] for row in rows if row["type"] == "meeting"}

        return self.client.remember("templates", read)

    def _template_name(self, record: Record) -> str:
        source = record["_template_id"]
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
