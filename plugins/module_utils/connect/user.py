"""Users."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ..core.errors import Invalid, Refused
from ..core.fields.scalars import Boolean, Record, Secret, Text
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Connect
from .custom_values import CustomValues
from .directory import Directory
from .languages import Language
from .library import NAME
from .time_zones import NAMES, NUMBERS, NumberedZone
from .wire import Row

PROFILE = {"login": "login", "first_name": "first-name", "last_name": "last-name", "email": "email"}
CUSTOM = CustomValues(object_type="user")


class User(Kind[Connect]):
    service, name, plural = Connect, "user", "users"
    fields = {
        "login": Text(ignore_case=True, longest=60),
        "first_name": Text(needed=True, longest=254),
        "last_name": Text(needed=True, longest=254),
        "email": Text(ignore_case=True, pattern=r"[^@\s]+@[^@\s]+", rule="be an e-mail address"),
        "password": Secret(resent_by="update_password"),
        "language": Language(),
        "timezone": NumberedZone(),
        "custom_fields": CUSTOM,
    }
    key = ("login",)
    people = True
    settings = {
        "update_password": Text(choices=("on_create", "always"), default="on_create"),
        "send_email": Boolean(default=False),
    }

    def record(self, row: Row) -> Record:
        protected = "it is the API account" if row["principal-id"] == self.client.user_id else ""
        return {
            "id": row["principal-id"],
            "login": row["login"],
            "email": row.get("email", ""),
            "_protected": protected,
        }

    def list_all(self) -> Iterable[Record]:
        return [self.record(row) for row in Directory(self.client).listing({}) if row["type"] == "user"]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        """Guests and external users only if they are named: prune would delete them, though no export holds them."""
        logins = [entry["login"] for entry in entries]
        rows = Directory(self.client).find("user", logins)
        named = set(map(NAME.key, logins)) if any(row["type"] != "user" for row in rows) else ()
        return [self.record(row) for row in rows if row["type"] == "user" or NAME.key(row["login"]) in named]

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        reply = self.client.read("principal-info", {"principal-id": record["id"]})
        user = reply.row("principal")
        preferences = next(map(Row.of, reply.root.iterfind("preferences")), Row())  # A user may have none.
        zone = preferences.get("time-zone-id", "")
        names = {name: user.get(PROFILE[name], "") for name in ("first_name", "last_name")}
        custom = {"custom_fields": CUSTOM.read(self.client, lambda: user)} if "custom_fields" in fields else {}
        return names | {"language": preferences.get("lang", ""), "timezone": NAMES.get(zone, zone)} | custom

    def resolve(self, entry: Record, current: Record | None) -> Record:
        return CUSTOM.resolve(self, entry, current)

    def check(self, change: Change) -> None:
        if change.action == "create" and change.wanted["send_email"] and not change.values.get("email"):
            raise Invalid("send_email needs email")

    def create(self, change: Change) -> None:
        params = {PROFILE[name]: change.values.get(name) or None for name in PROFILE}
        params |= {"type": "user", "has-children": 0, "send-email": change.wanted["send_email"]}
        try:
            reply = self.client.write("principal-update", params | {"password": change.values.get("password")})
        except Refused as error:
            if error.code == "duplicate":
                raise Refused(f"{error}: look for a guest or a group with that login") from None
            raise
        self._furnish(reply.row("principal")["principal-id"], change)

    def update(self, change: Change) -> None:
        user_id, values = change.current["id"], change.values
        if set(PROFILE) & set(values):  # Some versions want all four, whichever changed.
            target = (
                change.target if "first_name" in change.current else self.complete(change.current, ()) | change.target
            )
            self.client.write(
                "principal-update", {"principal-id": user_id} | {PROFILE[name]: target[name] for name in PROFILE}
            )
        self._furnish(user_id, change)
        if password := values.get("password"):
            self.client.write(
                "user-update-pwd", {"user-id": user_id, "password": password, "password-verify": password}
            )

    def delete(self, change: Change) -> None:
        self.client.delete("principals-delete", {"principal-id": change.current["id"]})

    def _furnish(self, user_id: str, change: Change) -> None:
        values, zone = change.values, change.values.get("timezone")
        if zone or "language" in values:
            params = {
                "acl-id": user_id,
                "lang": values.get("language"),
                "time-zone-id": zone and NUMBERS.get(zone, zone),
            }
            self.client.write("acl-preference-update", params)
        CUSTOM.write(self.client, user_id, change)
