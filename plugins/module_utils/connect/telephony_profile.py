"""Telephony profiles: a user's details with an audio conference provider."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence

from ..core.errors import Blocked, Incomparable, Invalid, Missing, Refused, suggestion
from ..core.fields.compounds import SecretDictionary
from ..core.fields.scalars import Address, Boolean, Path, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from . import acl
from .client import Connect
from .directory import Directory
from .library import HOMES, NAME, Library, LibraryPath, UrlPath
from .user import User
from .wire import Row

FIELD = "telephony-profile"  # Of a meeting. It holds the profile's id.
PROFILE = Path(ignore_case=True)


class TelephonyProfile(Kind[Connect]):
    service, name, plural = Connect, "telephony_profile", "telephony_profiles"
    fields = {
        "owner": Text(ignore_case=True, refers=(User,)),
        "name": Text(ignore_case=True),
        "provider": Text(ignore_case=True, needed=True, fixed=True),
        "enabled": Boolean(),
        "codes": SecretDictionary(),
    }
    key = ("owner", "name")
    settings = {"force": Boolean(default=False)}
    exported, surveyed = False, False

    def list_all(self) -> Iterable[Record]:
        users = [row for row in Directory(self.client).listing({}) if row.get("type") in ("user", "external-user")]
        return self._of(self.client.sampling.some(users))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self._of(self._owners([entry["owner"] for entry in entries]))

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "codes" not in fields:
            return {}
        reply = self.client.read("telephony-profile-info", {"profile-id": record["id"]})
        return {"codes": {child.tag: child.text or "" for child in reply.element("telephony-profile-fields")}}

    def check(self, change: Change) -> None:
        values = change.values
        if (meetings := self._detached_by(change)) and not change.wanted.get("force"):
            if change.entry.pruned:
                raise Incomparable(f"it is used by {meetings}")
            raise Blocked(f"is used by {meetings}, which would lose it: detach it first, or give force: true")
        if change.destroys or not change.target.get("provider"):
            return
        if change.action == "create" or "codes" in values:
            provider_id = self._provider_id(change)
            if isinstance(values.get("codes"), dict):  # It is not, while its variable is unset.
                self._check_codes(provider_id, _new_codes(change))

    def effects(self, change: Change) -> Iterator[Effect]:
        if change.wanted.get("force") and (meetings := self._detached_by(change)):
            yield Effect("warning", f"is detached from {meetings}", lasting=True)

    def not_restored(self, change: Change) -> str:
        return "its dial-in numbers are lost, and the meetings that lost it with its deletion are not given it again"

    def lane(self, change: Change) -> Hashable:
        return NAME.key(change.target["owner"])

    def create(self, change: Change) -> None:
        values, codes, provider_id = change.values, _new_codes(change), self._provider_id(change)
        owner_id = Directory(self.client).ids([values["owner"]], ["user"])[values["owner"]]
        params = [("principal-id", owner_id), ("profile-name", values["name"]), ("provider-id", provider_id)]
        params += [pair for name, code in codes.items() for pair in (("field-id", name), ("value", code))]
        profile_id = self.client.write("telephony-profile-update", params).row("telephony-profile")["profile-id"]
        # A provider may want all its codes at once, but a body is not known to carry more than one.
        if len(codes) > 1 or values.get("enabled") is False:
            self._save({"id": profile_id, "enabled": True, "_provider_id": provider_id} | values, codes)

    def update(self, change: Change) -> None:
        self._save(change.target, _new_codes(change))

    def delete(self, change: Change) -> None:
        self.client.delete("telephony-profile-delete", {"profile-id": change.current["id"]})

    def at_path(self, path: str | list[str]) -> list[Record]:
        """The profiles that a meeting's `telephony_profile` names."""
        key = self.at(PROFILE.segments(path))
        return [each for each in self.find([key]) if self.identity(each) == self.identity(key)] if key else []

    def path_of(self, profile_id: str) -> str | list[str]:
        """A profile that cannot be read, or whose owner is gone, goes by its id."""

        def read() -> Address:
            try:
                reply = self.client.read("telephony-profile-info", {"profile-id": profile_id})
                owner = Directory(self.client).details(reply.row("telephony-profile-fields")["principal-id"])
            except Refused as error:
                if error.code not in ("no-data", "denied"):
                    raise
                return "(unknown)", profile_id
            return owner.row("principal")["login"], reply.row("telephony-profile")["profile-name"]

        return Path.of(self.client.remember(("profile", profile_id), read)) if profile_id else ""

    def _owners(self, logins: Collection[str]) -> list[Row]:
        wanted = set(map(NAME.key, logins))
        return [row for row in Directory(self.client).find("user", set(logins)) if NAME.key(row["login"]) in wanted]

    def _of(self, owners: Iterable[Row]) -> list[Record]:
        return [record for records in self.client.each(self._of_owner, owners) for record in records]

    def _of_owner(self, owner: Row) -> list[Record]:
        def record(row: Row) -> Record:
            return {
                "id": row["profile-id"],
                "owner": owner["login"],
                "name": row["profile-name"],
                "provider": row["name"],
                "enabled": row["profile-status"] == "enabled",
                "_provider_id": row["provider-id"],
            }

        def read() -> list[Record]:
            reply = self.client.read("telephony-profile-list", {"principal-id": owner["principal-id"]})
            rows = reply.rows("telephony-profiles")
            return self.records_of(rows, record, lambda row: f"{owner['login']}/{row.get('profile-name', '')}")

        return self.client.remember(("profiles", owner["principal-id"]), read)

    def _provider_id(self, change: Change) -> str:
        if change.current:
            return str(change.current["_provider_id"])
        name, rows = change.values["provider"], self._providers({})
        if not any(NAME.same(row["name"], name) for row in rows):
            for owner in self._owners([change.values["owner"]]):
                rows = rows + self._providers({"is-meeting-host": True, "principal-id": owner["principal-id"]})
        ids = sorted({row["provider-id"] for row in rows if NAME.same(row["name"], name)})
        if not ids:
            hint = suggestion(name, [row["name"] for row in rows])
            raise Missing(f"provider '{name}' is not among the account's or the owner's.{hint}")
        if len(ids) > 1:
            raise Incomparable(f"provider '{name}' matches the ids {' and '.join(ids)}: rename all but one")
        return ids[0]

    def _providers(self, params: Record) -> list[Row]:
        def read() -> list[Row]:
            reply = self.client.read("telephony-provider-list", params)
            return reply.rows("providers-user" if params else "providers-account")

        return self.client.remember(("providers", repr(params)), read)

    def _check_codes(self, provider_id: str, names: Collection[str]) -> None:
        def read() -> list[str]:
            reply = self.client.read("telephony-provider-field-list", {"provider-id": provider_id})
            return [row["field-id"] for row in reply.rows("telephony-provider-fields")]

        known = self.client.remember(("provider fields", provider_id), read)
        if not set(names) <= set(known):  # The name is not quoted, in case a code was written in its place.
            raise Invalid(f"codes names a field that the provider lacks: it has {', '.join(known) or 'none'}")

    def _save(self, profile: Record, codes: dict[str, str]) -> None:
        """One code at a time, because several are only known to work in a URL, where no secret belongs."""
        params = {
            "profile-id": profile["id"],
            "profile-name": profile["name"],
            "profile-status": "enabled" if profile["enabled"] else "disabled",
            "provider-id": profile["_provider_id"],
        }
        for pair in [{"field-id": name, "value": code} for name, code in codes.items()] or [{}]:
            self.client.write("telephony-profile-update", params | pair)

    def _detached_by(self, change: Change) -> str:
        """The meetings that lose the profile when it is deleted or disabled, unless their own entries ask for that."""
        if not change.current or not (change.destroys or change.values.get("enabled") is False):
            return ""
        attached = acl.values_of_field(self.client, FIELD)
        if attached is None:
            return "meetings that Connect will not list"
        library = Library(self.client)
        ids = [sco_id for sco_id, profile_id in attached.items() if profile_id == change.current["id"]]
        addresses = [library.address_of(sco_id) for sco_id in ids if not self._gives_it_up(sco_id, change)]
        names = [f"the meeting '{'/'.join(address)}'" for address in addresses]
        return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")

    def _gives_it_up(self, meeting_id: str, change: Change) -> bool:
        library, own = Library(self.client), list(self.address(change.target))
        for entry in self.declared.get("meeting", ()):
            if entry["state"] == "present" and PROFILE.same(entry.get("telephony_profile", own), own):
                continue
            if "url_path" in entry:
                if UrlPath().same(entry["url_path"], library.info(meeting_id).get("url-path")):
                    return True
                continue
            address = (*LibraryPath().segments(entry.get("folder", HOMES["meeting"])), entry["name"])
            if meeting_id in [sco.id for sco in library.at(address)]:
                return True
        return False


def _new_codes(change: Change) -> dict[str, str]:
    held, wanted = change.current.get("codes", {}), change.values.get("codes", {})
    return {name: code for name, code in wanted.items() if code != held.get(name, "")}
