"""Users."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence

from ..core.errors import Blocked, Gone, Incomparable, Invalid, Refused, Vanished
from ..core.fields.scalars import SELF, Boolean, Record, Secret, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from . import acl
from .client import VALUES_PER_CALL, Connect
from .custom_values import CustomValues
from .directory import PEOPLE, Directory
from .languages import Language
from .library import FEW, NAME, spellings
from .time_zones import NAMES, NUMBERS, NumberedZone
from .wire import Row

EMAIL = r"[^@\s]+@[^@\s]+"
PROFILE = {"login": "login", "first_name": "first-name", "last_name": "last-name", "email": "email"}
CUSTOM = CustomValues(object_type="user")


class User(Kind[Connect]):
    service, name, plural = Connect, "user", "users"
    fields = {
        "login": Text(ignore_case=True, longest=60),
        "account_type": Text(choices=PEOPLE, access=True),
        "first_name": Text(needed=True, longest=254),
        "last_name": Text(needed=True, longest=254),
        "email": Text(ignore_case=True, pattern=EMAIL, rule="be an e-mail address"),
        "password": Secret(resent_by="update_password"),
        "language": Language(),
        "timezone": NumberedZone(),
        "manager": Text(ignore_case=True, refers=(SELF,)),
        "custom_fields": CUSTOM,
    }
    key = ("login",)
    people = True
    settings = {
        "update_password": Text(choices=("on_create", "always"), default="on_create"),
        "send_email": Boolean(default=False),
        "obfuscate": Boolean(default=False),
    }

    @property
    def directory(self) -> Directory:
        return Directory(self.client)

    def record(self, row: Row) -> Record:
        return {
            "id": row["principal-id"],
            "login": row["login"],
            "account_type": row["type"],
            "email": row.get("email", ""),
            "_name": row.get("name", ""),
            "_protected": "it is the API account" if row["principal-id"] == self.client.user_id else "",
        }

    def list_all(self) -> Iterable[Record]:
        """Guests and external users only for a file that speaks for all access."""
        types = PEOPLE if self.covers_all_access else ("user",)
        rows = [row for row in self.directory.listing({}) if row.get("type") in types]
        return self._records(rows + (self.directory.guests() if self.covers_all_access else []))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        logins = {NAME.key(entry["login"]): entry["login"] for entry in entries}
        rows = self.directory.find("user", list(logins.values()))
        found = {NAME.key(row.get("login")) for row in rows}
        return self._records(rows + self.directory.guests([logins[key] for key in logins if key not in found]))

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        if self.directory.is_listed():
            return ()  # find() gave them all.
        emails = [entry["email"] for entry in entries if entry.get("email")][:VALUES_PER_CALL]
        rows = self.directory.listing({"filter-email": spellings(emails)}) if emails else []
        return self._records([row for row in rows if row["type"] in PEOPLE])

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"email": NAME.key(values.get("email"))}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if (listed := self._from_listings(record, fields)) is not None:
            return listed
        reply = self.directory.details(record["id"])
        user = reply.row("principal")
        preferences = next(map(Row.of, reply.root.iterfind("preferences")), Row())  # A user may have none.
        zone = preferences.get("time-zone-id", "")
        names = {name: user.get(PROFILE[name], "") for name in ("first_name", "last_name")}
        custom = {"custom_fields": CUSTOM.read(self.client, lambda: user)} if "custom_fields" in fields else {}
        manager = next(map(Row.of, reply.root.iterfind("manager")), Row())
        has_manager = manager.get("principal-id") != self.client.account_id
        others = {"language": preferences.get("lang", ""), "timezone": NAMES.get(zone, zone)}
        return names | others | {"manager": manager.get("login", "") if has_manager else ""} | custom

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if current and current["account_type"] == "guest" and "account_type" not in entry:
            raise Incomparable(
                "belongs to a guest, not a user: give account_type: user to make it one, or account_type: guest"
            )
        if not current and entry.get("account_type", "user") != "user":
            problem = f"does not exist, and no {entry['account_type']} can be created: remove this entry"
            raise Vanished(problem) if self.covers_all_access else Gone(problem)
        return CUSTOM.resolve(self, entry, current)

    def exported_entry(self, entry: Record, record: Record) -> Record:
        """The personal details of guests and external users are kept elsewhere."""
        if record["account_type"] == "user":
            return {name: value for name, value in entry.items() if name != "account_type"}
        return {name: entry[name] for name in ("login", "account_type")}

    def check(self, change: Change) -> None:
        account_type = change.target.get("account_type", "user")
        if change.entry.pruned and account_type != "user":
            raise Incomparable(f"it is of the type {account_type}, which only state: absent deletes")
        if change.destroys and account_type == "guest" and change.wanted.get("account_type") != "guest":
            raise Incomparable("is a guest, not a user: give account_type: guest to delete it")
        if change.destroys and change.wanted.get("account_type", account_type) != account_type:
            raise Incomparable(f"is of the type {account_type}: correct account_type, or remove this entry")
        if change.current and "account_type" in change.values and not _becomes_a_user(change):
            raise Blocked("the API can change account_type only from guest to user: declare what is there")
        if change.action == "create" and change.wanted["send_email"] and not change.values.get("email"):
            raise Invalid("send_email needs email")
        if change.values.get("email") and not re.fullmatch(EMAIL, change.values["email"]):
            raise Blocked("has an email that Connect would refuse: correct it, or leave it out")

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if change.action == "create" and change.wanted["send_email"]:
            yield Effect("note", "is sent a welcome message")
        if _becomes_a_user(change):
            yield Effect("note", "cannot be made a guest again")
        if change.destroys and change.wanted.get("obfuscate"):
            yield Effect("note", "has their name, login and e-mail address erased from Connect for good")

    def lane(self, change: Change) -> Hashable:
        return change

    def independent(self, change: Change) -> bool:
        """Another login may rename the user's own folders, where meetings can lie."""
        return change.action == "create"

    def create(self, change: Change) -> None:
        custom_values = CUSTOM.changed(self.client, change)
        params = {PROFILE[name]: change.values.get(name) or None for name in PROFILE}
        params |= {"type": "user", "has-children": 0, "send-email": change.wanted["send_email"]}
        try:
            reply = self.client.write("principal-update", params | {"password": change.values.get("password")})
        except Refused as error:
            if error.code == "duplicate":
                raise Refused(f"{error}: look for a guest or a group with that login") from None
            raise
        user_id = reply.row("principal")["principal-id"]
        self._write_preferences(user_id, change.values)
        acl.set_fields(self.client, user_id, custom_values)
        if change.values.get("manager"):
            self._write_manager(user_id, change)

    def update(self, change: Change) -> None:
        user_id, values = change.current["id"], change.values
        custom_values = CUSTOM.changed(self.client, change)
        if _becomes_a_user(change):
            self.client.write("update-principal-type", {"principal-id": user_id, "type": "user"})
        if set(PROFILE) & set(values):
            self._write_profile(change)
        self._write_preferences(user_id, values)
        acl.set_fields(self.client, user_id, custom_values)
        if password := values.get("password"):
            params = {"user-id": user_id, "password": password, "password-verify": password}
            self.client.write("user-update-pwd", params)
        if "manager" in values:
            self._write_manager(user_id, change)

    def delete(self, change: Change) -> None:
        params = {"principal-id": change.current["id"], "obfuscate": change.wanted.get("obfuscate") or None}
        self.client.delete("principals-delete", params)

    def _records(self, rows: list[Row]) -> list[Record]:
        unique = {row["principal-id"]: row for row in rows}
        return self.records_of(unique.values(), self.record, lambda row: row.get("name") or row["principal-id"])

    def _from_listings(self, record: Record, fields: Collection[str]) -> Record | None:
        """Among many users, a request for each field replaces one for each user. None where that cannot be done."""
        many = self.directory.is_listed() and len(self.declared.get(self.name, ())) > FEW
        if not many or {"language", "timezone", "manager"} & set(fields):
            return None
        first_name = (acl.values_of_field(self.client, "first-name") or {}).get(record["id"])
        last_name = (acl.values_of_field(self.client, self.client.inferred["last_name_field"]) or {}).get(record["id"])
        if first_name and not last_name and record["_name"].startswith(f"{first_name} "):
            last_name = record["_name"].removeprefix(f"{first_name} ")
        if not first_name or not last_name:
            return None
        names = {"first_name": first_name, "last_name": last_name}
        if "custom_fields" not in fields:
            return names
        custom = CUSTOM.read_in_bulk(self.client, record["id"])
        return None if custom is None else names | {"custom_fields": custom}

    def _write_profile(self, change: Change) -> None:
        """Some versions want all four fields and has-children, whichever changed."""
        user = change.target
        if "first_name" not in change.current:
            user = self.complete(change.current, ()) | user
        params = {PROFILE[name]: user[name] for name in PROFILE}
        if user["email"] and not re.fullmatch(EMAIL, user["email"]):  # Sending it back would have the update refused.
            del params["email"]
        self.client.write("principal-update", {"principal-id": user["id"], "has-children": 0} | params)

    def _write_preferences(self, user_id: str, values: Record) -> None:
        zone = values.get("timezone")
        if zone or "language" in values:
            params = {"lang": values.get("language"), "time-zone-id": zone and NUMBERS.get(zone, zone)}
            self.client.write("acl-preference-update", {"acl-id": user_id} | params)

    def _write_manager(self, user_id: str, change: Change) -> None:
        login = change.values["manager"]
        if not login:
            manager_id = self.client.account_id  # Connect's word for nobody.
        elif NAME.same(login, change.target["login"]):
            manager_id = user_id
        else:
            manager_id = self.directory.ids([login], ["user"])[login]
        inferred = self.client.inferred
        try:
            self.client.write(inferred["manager_action"], {"principal-id": user_id, "manager-id": manager_id})
        except Refused as error:
            if error.code != "no-such-item":
                raise
            raise Refused(f"{error}{inferred.hint('manager_action', 'action')}", code=error.code) from None


def _becomes_a_user(change: Change) -> bool:
    return change.current.get("account_type") == "guest" and change.values.get("account_type") == "user"
