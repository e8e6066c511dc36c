"""Meeting rooms."""

from __future__ import annotations

from collections.abc import Callable, Collection

from ..core.errors import Blocked, Incomparable, Invalid, Missing, suggestion
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Path, Record, Secret, Text
from ..core.model.change import Change
from . import acl
from .custom_values import CustomValues
from .item import Item, item_fields, schedule
from .languages import Language
from .library import CLASSROOM, NAME, TEMPLATES, Sco
from .telephony_profile import FIELD, PROFILE, TelephonyProfile
from .wire import Row

CUSTOM = CustomValues(object_type="meeting", lazy=True)


class Meeting(Item):
    name, plural = "meeting", "meetings"
    fields = item_fields(name) | {
        "start": Instant(),
        "end": Instant(),
        "language": Language(),
        "template": Text(ignore_case=True, fixed=True),
        "virtual_classroom": Boolean(fixed=True),
        "access": Text(choices=("public", "protected", "private"), access=True),
        "has_passcode": acl.HAS_PASSCODE,
        "passcode": Secret(pattern="[A-Za-z0-9]{1,16}", rule="be at most 16 letters or digits"),
        "custom_fields": CUSTOM,
        "telephony_profile": Path(ignore_case=True, refers=(TelephonyProfile,), lazy=True, exported=False),
    }
    settings = {"force": Boolean(default=False), "timezone": TimeZone()}
    made_as = {"type": "meeting"}

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if len(PROFILE.segments(entry.get("telephony_profile"))) not in (0, 2):
            raise Invalid("telephony_profile must be the owner's login and the name, as in ada@example.org/Bridge")
        return entry

    @property
    def profiles(self) -> TelephonyProfile:
        return TelephonyProfile(self.client, self.declared)

    def record(self, sco: Sco) -> Record:
        language = {"language": sco.row["lang"]} if "lang" in sco.row else {}
        return super().record(sco) | schedule(sco) | language | {"virtual_classroom": sco.is_classroom}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        readers: dict[str, Callable[[], object]] = {
            "language": lambda: self.library.info(record["id"])["lang"],
            "template": lambda: self._template_name(record),
            "access": lambda: acl.access_word(acl.public_entry(self.client, record["id"]), self.name),
            "has_passcode": lambda: acl.has_passcode(self.client, record["id"]),
            "passcode": lambda: self._passcode(record["id"]),
            "custom_fields": lambda: CUSTOM.read(self.client, lambda: acl.field_values(self.client, record["id"])),
            "telephony_profile": lambda: self.profiles.path_of(self.library.info(record["id"]).get(FIELD, "")),
        }
        return {name: read() for name, read in readers.items() if name in fields}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        entry = CUSTOM.resolve(self, entry, current)
        if "passcode" in entry:  # It says more, and is what a user adds to an export.
            entry = {name: value for name, value in entry.items() if name != "has_passcode"}
        if current and entry.get("template") and self._may_be_a_former_name(entry["template"], current):
            return entry | {"template": current["template"]}
        return entry

    def exported_entry(self, entry: Record, record: Record) -> Record:
        usual = ("virtual_classroom", False)
        kept = {name: value for name, value in entry.items() if (name, value) != usual}
        return kept | acl.exported_passcode(self.client, record)

    def check(self, change: Change) -> None:
        icon = change.current.get("_row", {}).get("icon", "")
        if change.entry.pruned and icon not in ("", self.name):
            raise Incomparable(f"it is a {icon.replace('-', ' ')}, which only state: absent deletes")
        super().check(change)
        if change.action == "create" and change.values.get("template"):
            try:
                self._template_id(change.values["template"])
            except Missing as error:
                raise (Blocked(str(error)) if self.covers_all_access else error) from None
        if change.values.get("passcode"):
            acl.require_passcodes(self.client, self.declared)
        if change.values.get("telephony_profile"):
            self._check_profile(change.values["telephony_profile"])
        if change.values.get("has_passcode"):
            raise Blocked("has no passcode: give passcode, or declare has_passcode: false")

    def independent(self, change: Change) -> bool:
        return True

    def create(self, change: Change) -> None:
        values = change.values
        template_id = self._template_id(values["template"]) if values.get("template") else None
        field_values = self._field_values(change)
        sco_id = self.make(values, template_id, CLASSROOM if values.get("virtual_classroom") else None)
        self._write_access(sco_id, change)
        acl.set_fields(self.client, sco_id, field_values)

    def update(self, change: Change) -> None:
        sco_id, field_values = change.current["id"], self._field_values(change)
        self._write_access(sco_id, change)
        acl.set_fields(self.client, sco_id, field_values)
        super().update(change)
        if url := change.values.get("url_path"):  # Sent with sco-update, it can damage the meeting.
            self.client.write("update-sco-url", {"sco-id": sco_id, "url-path": url})

    def _field_values(self, change: Change) -> dict[str, str]:
        """Those to write, by the ids of their fields."""
        values = CUSTOM.changed(self.client, change)
        if path := change.values.get("telephony_profile"):
            if len(profiles := self.profiles.at_path(path)) != 1:
                raise Missing(f"telephony_profile names {len(profiles)} profiles, not one")
            values[FIELD] = profiles[0]["id"]
        elif change.current and "telephony_profile" in change.values:
            values[FIELD] = ""
        return values

    def _check_profile(self, path: str | list[str]) -> None:
        held = self.profiles.at_path(path)
        if len(held) > 1:
            raise Incomparable(f"telephony_profile matches {len(held)} profiles: rename all but one in the console")
        entries = self.declared.get(TelephonyProfile.name, ())
        declared = [each for each in entries if PROFILE.same(list(TelephonyProfile.address(each)), path)]
        if not next((each["enabled"] for each in declared + held if "enabled" in each), True):
            raise Blocked("telephony_profile names a disabled profile: enable that")

    def _write_access(self, sco_id: str, change: Change) -> None:
        """A passcode is set first and cleared last, so that the room is never open in between."""
        values = change.values
        if values.get("passcode"):
            acl.set_field(self.client, sco_id, acl.PASSCODE, values["passcode"])
        if "access" in values:
            acl.update(self.client, [(sco_id, acl.PUBLIC, acl.public_value(values["access"], self.name))])
        if change.current and (values.get("passcode") == "" or values.get("has_passcode") is False):
            acl.set_field(self.client, sco_id, acl.PASSCODE, "")

    def _passcode(self, sco_id: str) -> str:
        """One that is stored while passcodes are off protects nothing, so it does not count."""
        stored = acl.field_values(self.client, sco_id).get(acl.PASSCODE, "")
        return stored if stored and acl.passcodes_work(self.client) else ""

    def _templates(self) -> dict[str, Row]:
        def read() -> dict[str, Row]:
            folders = [top for name in TEMPLATES for top in self.library.at((name,))]
            rows = [row for folder in folders for row in self.library.children(folder.id)]
            return {row["sco-id"]: row for row in rows if row["type"] == "meeting"}

        return self.client.remember("templates", read)

    def _templates_named(self, name: str) -> list[Row]:
        return [row for row in self._templates().values() if NAME.same(row["name"], name)]

    def _template_name(self, record: Record) -> str:
        source = record["_row"].get("source-sco-id", "")
        if not source:
            return ""
        if source in self._templates():
            return self._templates()[source]["name"]
        return self.client.read("sco-info", {"sco-id": record["id"]}).text("source-sco/source-sco/name")

    def _may_be_a_former_name(self, name: str, meeting: Record) -> bool:
        """Of the meeting's template. It is not, if it names another that the meeting could have been made from."""
        if not meeting["_row"].get("source-sco-id") or NAME.same(name, meeting["template"]):
            return False
        made = Instant().key(meeting["_row"].get("date-created"))
        return all(Instant().key(row.get("date-created")) > made for row in self._templates_named(name))

    def _template_id(self, name: str) -> str:
        ids = [row["sco-id"] for row in self._templates_named(name)]
        if not ids:
            hint = suggestion(name, [row["name"] for row in self._templates().values()])
            raise Missing(f"template '{name}' is not among the shared templates or the API account's.{hint}")
        if len(ids) > 1:
            raise Invalid(f"template '{name}' matches the ids {' and '.join(ids)}: rename all but one")
        return ids[0]
