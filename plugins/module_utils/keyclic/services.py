"""Teams and partners, which the API calls internal and external services. Reports are sent to either."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping

from ..core.errors import Incomparable, Missing
from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Field, Record, Text
from ..core.http.replies import not_understood
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content
from . import estate, hal
from .base import KeyclicKind
from .client import UUID
from .inferred import fill
from .member import Member
from .options import ADDRESS, EMAIL, NAME, NAMESAKE_ID, NO_ID
from .rule_contents import rules_on

DETAILS: dict[str, Field] = {
    "description": Text(),
    "address": ADDRESS,
    "contact_name": Text(),
    "email": EMAIL,
    "phone": Text(),
}
MEMBER = Text(ignore_case=True, refers=(Member,), access=True)


class ServiceKind(KeyclicKind):
    key = ("name",)
    distinguished_by = ("namesake_id",)
    wire = {"name": "name", "description": "description"}
    contact = {"contact_name": "name", "email": "email", "phone": "telephone"}

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.client.listing(f"{self.client.home}/{self.collection}", {"query": term})

    def declares(self, name: str) -> bool:
        entries = self.declared.get(self.name, ())
        return any(entry["state"] == "present" and NAME.same(entry["name"], name) for entry in entries)

    def contents(self, record: Record) -> Iterable[Content]:
        return rules_on(self.client, "service", record["id"])

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        yield from self._contract_warnings(change)

    def _contract_warnings(self, change: Change) -> Iterable[Effect]:
        return estate.warnings_of_provider(self.client, change.current["id"]) if change.destroys else ()

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"e-mail address": EMAIL.key(values.get("email"))}


class Team(ServiceKind):
    name, plural, collection = "team", "teams", "internal-services"
    fields = {
        "name": NAME,
        **DETAILS,
        "manager": MEMBER,
        "members": Set(item=MEMBER, exclusive="exclusive", access=True),
        "namesake_id": NAMESAKE_ID,
    }
    settings = {"exclusive": Boolean(default=False), "force": Boolean(default=False)}
    in_v1 = False

    @property
    def members(self) -> Member:
        return Member(self.client, self.declared)

    def record(self, row: Record) -> Record:
        manager = hal.embedded(row, "manager")
        return super().record(row) | {"manager": self.members.identify(manager)["email"] if manager else ""}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "members" not in fields:
            return {}
        found = [self.members.identify(row) for row in self.client.listing(f"{self.path(record)}/members")]
        own = [member["email"] for member in found if member["_own"]]
        return {"members": [member["email"] for member in found], "_members": found, "_kept": {"members": own}}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        entry = super().resolve(entry, current)
        held = {"", *map(MEMBER.key, _people(current or {}))}
        new = [email for email in _people(entry) if MEMBER.key(email) not in held]
        usual = dict(zip(new, self.members.usual_addresses(new), strict=True))
        resolved: Record = {}
        if "manager" in entry:
            resolved["manager"] = usual.get(entry["manager"], entry["manager"])
        if "members" in entry:
            resolved["members"] = [usual.get(email, email) for email in entry["members"]]
        return entry | resolved

    def check(self, change: Change) -> None:
        super().check(change)
        for email in filter(None, [*change.added("members"), change.values.get("manager")]):
            self.members.refuse_namesakes({"email": email})
            if UUID.fullmatch(email) and not self.members.named({"email": email}):
                raise Incomparable(f"the member with the id {email} is gone: take it out of the entry")

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        former = change.current.get("manager")
        if former and (change.destroys or "manager" in change.values):
            yield Effect("loss", "manager", [former], option="manager")

    def body(self, change: Change) -> Record:
        manager = change.values.get("manager")
        return super().body(change) | ({} if manager is None else {"manager": manager and self._member_id(manager)})

    def create(self, change: Change) -> None:
        joining = self._joining(change)
        made = self.create_with("/internal-services", self.body(change) | {"organization": self.client.organization_id})
        self._set_members(made, joining, change)

    def update(self, change: Change) -> None:
        joining = self._joining(change)
        super().update(change)
        self._set_members(change.current, joining, change)

    def _joining(self, change: Change) -> list[str]:
        """Looked up before the first request, so that a member whom reads do not show yet can be waited for."""
        return [self._member_id(email) for email in change.added("members")]

    def _set_members(self, team: Record, joining: list[str], change: Change) -> None:
        for member_id in joining:
            self.client.write("POST", f"{self.path(team)}/members", {"member": member_id})
        leaving = set(map(MEMBER.key, change.removed("members")))
        for member in team.get("_members", ()):
            if MEMBER.key(member["email"]) in leaving:
                self.client.write("DELETE", f"{self.path(team)}/members/{segment(member['id'])}")

    def _member_id(self, email: str) -> str:
        return self.members.one({"email": email})["id"]


class Partner(ServiceKind):
    """On v1 it is a bare relationship, which goes by the other organization's name and id."""

    name, plural, collection = "partner", "partners", "external-services"
    fields = {
        "name": NO_ID,
        "provider": Text(fixed=True, clearable=False, access=True),
        **DETAILS,
        "namesake_id": NAMESAKE_ID,
    }
    settings = {"force": Boolean(default=False)}
    current_only = ("provider", "previous_name", *DETAILS)

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.client.listing(f"{self.client.home}/relationships") if self.client.v1 else super().rows(term)

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row)
        return super().record(row) | {"provider": (hal.embedded(row, "provider") or {}).get("name")}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        entry = super().resolve(entry, current)
        if not current or not entry.get("provider"):
            return entry
        if entry["provider"].lower() == _provider_id(current):
            return entry | {"provider": current["provider"]}
        if current["provider"] is None:
            raise Incomparable(str(not_understood("'provider'", current["_row"].get("_embedded"))))
        return entry

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        """Another customer may have the provider's name, and then only the id says who gets the reports."""
        name = record["name"] if self.client.v1 else record["provider"]
        if not name or len(self.client.organizations(name)) < 2:
            return entry
        return entry | ({"namesake_id": record["id"]} if self.client.v1 else {"provider": _provider_id(record)})

    def effects(self, change: Change) -> Iterable[Effect]:
        if change.action == "update":
            return super().effects(change)
        provider = change.target.get("provider") or change.target["name"]
        reports = Effect("loss" if change.destroys else "gain", f"delegated reports, for the staff of {provider}")
        return [reports, *self._contract_warnings(change)]

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action != "create":
            return
        try:
            self._provider(change)
        except Missing:
            wanted = change.values.get("provider", change.values["name"])
            declared = [each["name"] for each in self.declared.get("organization", ()) if each["state"] == "present"]
            if wanted not in declared:
                raise

    def create(self, change: Change) -> None:
        provider = self._provider(change)["id"]
        if self.client.v1:
            self.post(f"{self.client.home}/relationships", {"organization": provider})
        else:
            owners = {"organization": self.client.organization_id, "provider": provider}
            self.create_with("/external-services", self.body(change) | owners, "address", "contactPoint")

    def delete(self, change: Change) -> None:
        if not self.client.v1:
            super().delete(change)
            return
        ids = {"organization": segment(self.client.organization_id), "id": segment(change.current["id"])}
        with self.client.guessing("v1_delete_partner_route"):
            self.client.write("DELETE", fill(self.client.inferred["v1_delete_partner_route"], ids))

    def _provider(self, change: Change) -> Record:
        option = "name" if self.client.v1 else "provider"
        return self.client.one_organization(option, change.values.get(option) or change.values["name"])


def _provider_id(partner: Record) -> str:
    row = partner["_row"]
    return (hal.embedded(row, "provider") or {}).get("id") or hal.linked_id(row, "provider")


def _people(team: Record) -> list[str]:
    return [*team.get("members", ()), team.get("manager", "")]
