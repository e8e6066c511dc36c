"""Teams and partners, which the API calls internal and external services. Reports are sent to either."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ..core.errors import Missing
from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Field, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import Content
from . import hal
from .base import ADDRESS, EMAIL, NAME, NO_ID, KeyclicKind
from .member import Member

DETAILS: dict[str, Field] = {
    "description": Text(),
    "address": ADDRESS,
    "contact_name": Text(),
    "email": EMAIL,
    "phone": Text(),
}
MEMBER = Text(ignore_case=True, refers=(Member,))


class ServiceKind(KeyclicKind):
    key = ("name",)
    wire = {"name": "name", "description": "description"}
    contact = {"contact_name": "name", "email": "email", "phone": "telephone"}

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.client.listing(f"{self.client.home}/{self.collection}", {"query": term})

    def contents(self, record: Record) -> Iterable[Content]:
        return self.rules_on(record, "service", {"service": record["id"]})


class Team(ServiceKind):
    name, plural, collection = "team", "teams", "internal-services"
    fields = {"name": NAME, **DETAILS, "manager": MEMBER, "members": Set(item=MEMBER, exclusive="exclusive")}
    settings = {"exclusive": Boolean(default=False), "force": Boolean(default=False)}
    in_v1 = False

    @property
    def members(self) -> Member:
        return Member(self.client, self.declared)

    def record(self, row: Record) -> Record:
        manager = hal.embedded(row, "manager")
        return super().record(row) | {"manager": self.members.record(manager)["email"] if manager else ""}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "members" not in fields:
            return {}
        found = [self.members.record(row) for row in self.client.listing(f"{self.path(record)}/members")]
        own = [member["email"] for member in found if member["_own"]]
        return {"members": [member["email"] for member in found], "_members": found, "_kept": {"members": own}}

    def resolve(self, entry: Record, current: Record | None) -> Record:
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
        for email in filter(None, [*change.added("members"), change.values.get("manager")]):
            self.members.refuse_namesakes({"email": email})

    def body(self, change: Change) -> Record:
        manager = change.values.get("manager")
        return super().body(change) | ({} if manager is None else {"manager": manager and self._member_id(manager)})

    def create(self, change: Change) -> None:
        made = self.create_with("/internal-services", self.body(change) | {"organization": self.client.organization_id})
        self._set_members(made, change)

    def update(self, change: Change) -> None:
        super().update(change)
        self._set_members(change.current, change)

    def _set_members(self, team: Record, change: Change) -> None:
        for email in change.added("members"):
            self.client.write("POST", f"{self.path(team)}/members", {"member": self._member_id(email)})
        leaving = set(map(MEMBER.key, change.removed("members")))
        for member in team.get("_members", ()):
            if MEMBER.key(member["email"]) in leaving:
                self.client.write("DELETE", f"{self.path(team)}/members/{segment(member['id'])}")

    def _member_id(self, email: str) -> str:
        return self.members.one({"email": email})["id"]


class Partner(ServiceKind):
    """On v1 it is a bare relationship, which goes by the other organization's name and id."""

    name, plural, collection = "partner", "partners", "external-services"
    fields = {"name": NO_ID, "provider": Text(fixed=True, clearable=False), **DETAILS}
    settings = {"force": Boolean(default=False)}
    current_only = ("provider", "previous_name", *DETAILS)

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.client.listing(f"{self.client.home}/relationships") if self.client.v1 else super().rows(term)

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row)
        return super().record(row) | {"provider": pick(pick(pick(row, "_embedded"), "provider"), "name", str)}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        provider = hal.embedded(current["_row"], "provider") if current and "provider" in entry else None
        if provider and entry["provider"].lower() == provider["id"]:
            return entry | {"provider": provider["name"]}
        return entry

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action != "create":
            return
        try:
            self._provider(change)
        except Missing:
            wanted = change.values.get("provider", change.values["name"])
            coming = [each["name"] for each in self.declared.get("organization", ()) if each["state"] == "present"]
            if wanted not in coming:
                raise

    def path(self, record: Record) -> str:
        return f"{self.client.home}/relationships/{segment(record['id'])}" if self.client.v1 else super().path(record)

    def create(self, change: Change) -> None:
        provider = self._provider(change)["id"]
        if self.client.v1:
            self.post(f"{self.client.home}/relationships", {"organization": provider})
        else:
            owners = {"organization": self.client.organization_id, "provider": provider}
            self.create_with("/external-services", self.body(change) | owners, "address", "contactPoint")

    def _provider(self, change: Change) -> Record:
        option = "name" if self.client.v1 else "provider"
        return self.client.one_organization(option, change.values.get(option) or change.values["name"])


def _people(team: Record) -> list[str]:
    return [*team.get("members", ()), team.get("manager", "")]
