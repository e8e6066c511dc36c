"""Members. A person is an account of the whole application; a member ties one, or mere contact details, to us."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

from ..core.errors import Blocked, Failure, Incomparable, Invalid, Unclear
from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Record, Text
from ..core.fields.spelling import visible
from ..core.http.replies import pick, rows
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content
from . import estate
from .base import filled
from .inferred import fill
from .member_lookup import MemberLookup
from .options import EMAIL, NAMESAKE_ID, choose

V1_ROLES = {word: f"ORGANIZATION:{word}" for word in ("ADMIN", "AGENT", "ANALYTICS", "EXPORT", "OPERATOR", "READ_ONLY")}
NEVER_EMPTY = ("givenName", "familyName")
PERSONAL = ("first_name", "last_name", "phone")


class Member(MemberLookup):
    name, plural, collection = "member", "members", "members"
    fields = {
        "email": EMAIL,
        "roles": Set(item=Text(ignore_case=True), access=True),
        "first_name": Text(longest=255),
        "last_name": Text(longest=255),
        "phone": Text(),
        "type": Text(choices=("collaborator", "contact"), ignore_case=True, fixed=True),
        "account": Text(ignore_case=True, fixed=True, clearable=False),
        "namesake_id": NAMESAKE_ID,
    }
    key = ("email",)
    distinguished_by = ("type", "namesake_id")
    people = True
    settings = {"send_email": Boolean(default=False)}
    renamable = False
    contact = {"email": "email", "first_name": "givenName", "last_name": "familyName", "phone": "telephone"}
    current_only = (*PERSONAL, "type", "account", "send_email")

    def contents(self, record: Record) -> Iterator[Content]:
        if record.get("type") == "contact":
            yield from estate.occupants(self, "member", record["id"])

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        names = (values.get("first_name"), values.get("last_name"))
        return {"first and last name": names if all(names) else None}

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        left_out = list(PERSONAL) if self._is_left_alone(record) else []
        # Once there is an account, `email` names it. But a new member's address would lose any invisible characters.
        if record["_account"] and visible(record["email"]) == record["email"]:
            left_out.append("account")
        return {name: value for name, value in entry.items() if name not in left_out}

    def pruned(self, record: Record) -> Record:
        """A contact only loses the roles."""
        entry = super().pruned(record) | ({"type": record["type"]} if record.get("type") else {})
        return entry | {"state": "present", "roles": []} if self._is_left_alone(record) else entry

    def _is_left_alone(self, record: Record) -> bool:
        return record.get("type") == "contact" and not self.includes_contacts

    def resolve(self, entry: Record, current: Record | None) -> Record:
        entry = super().resolve(entry, current)
        if self.client.v1 and "roles" in entry:
            return entry | {"roles": [V1_ROLES.get(role.upper(), role) for role in entry["roles"]]}
        return entry

    def check(self, change: Change) -> None:
        self._roles(change.added("roles"))
        super().check(change)
        if change.entry.pruned_id and not self.client.account:
            raise Blocked("may be the API account, which api_token does not name: set api_username too")
        if change.current.get("_own") and change.removed("roles"):
            raise Blocked("is the API account, whose roles are never taken away: change them in the console")
        if change.action == "create":
            self._check_creation(change)

    def _check_creation(self, change: Change) -> None:
        email = change.values["email"]
        try:
            EMAIL.parse(email)
        except Invalid as error:  # It was given under as_is.
            raise Incomparable(f"is gone, and cannot be added again, as its email {error}") from None
        if self.referred(change.entry.values):
            raise Blocked("is another address of a member who is declared too: keep one entry")
        if not EMAIL.same(change.values.get("account", email), email):
            raise Blocked("does not exist, and a new member is invited at email: give the account's address there")
        if self.client.v1:
            if EMAIL.same(email, self.client.account) and self.awaits_organization():
                raise Blocked("joins the new organization by creating it: leave this entry out")
            self._person_id(email)

    def effects(self, change: Change) -> Iterator[Effect]:
        for effect in super().effects(change):
            yield effect if effect.option else replace(effect, what="membership")  # The account itself stays.
        if change.destroys and change.current.get("type") == "contact":
            yield from estate.warnings_of_contact(self.client, change.current["id"])
        if change.action == "create" and change.values.get("type") != "contact":
            yield Effect("gain", "membership", [change.values["email"]])
        if change.action == "create" and change.wanted.get("send_email"):
            yield Effect("note", "is invited by e-mail")

    def not_restored(self, change: Change) -> str:
        if self.client.v1 or "account" in change.values:  # An entry has `account` where there was none yet.
            return ""
        return "it is no longer linked to its account: invite the person again from the console"

    def path(self, record: Record) -> str:
        return (self.client.home if self.client.v1 else "") + super().path(record)

    def body(self, change: Change) -> Record:
        body = {} if self.client.v1 else super().body(change)
        if change.added("roles") or change.removed("roles"):
            body["roles"] = self._roles(change.values["roles"])
        return body

    def whole_contact(self, held: Record, changed: Record) -> Record:
        kept = {key: value for key, value in held.items() if value and key != "isOpen"}
        return {key: value for key, value in (kept | changed).items() if value or key not in NEVER_EMPTY}

    def create(self, change: Change) -> None:
        client, body = self.client, self.body(change)
        if client.v1:
            person = {"person": self._person_id(change.values["email"])}
            self.create_with(f"{client.home}/members", body | person, "roles")
            return
        roles = {"roles": body.pop("roles")} if "roles" in body else {}
        # The service's default type is unknown, and a type cannot change.
        body |= {"organization": client.organization_id, "type": change.values.get("type", "collaborator").capitalize()}
        invited, made = change.wanted["send_email"], {}
        try:
            made = self.post("/members", filled(body))
            if invited:
                self.post("/invitations", {"member": pick(made, "id", str)})
        except Failure as error:
            # Invitations cannot be listed, so no later look could tell that this one is owed.
            if invited and (made or isinstance(error, Unclear)):
                raise Failure(f"{error}. The invitation may not have gone out: send it from the console") from None
            raise
        self.patch(made, roles)

    def patch(self, record: Record, body: Record) -> None:
        guesses = ["role_reference"] if "roles" in body and not self.client.v1 else []
        with self.client.guessing(*guesses):
            super().patch(record, body)

    def _roles(self, names: Sequence[str]) -> list[str]:
        if self.client.v1:
            return [choose("roles", name, [{"name": role} for role in V1_ROLES.values()])["name"] for name in names]
        known = rows(pick(self.client.configuration("memberType"), "roles")) if names else []
        return [fill(self.client.inferred["role_reference"], choose("roles", name, known)) for name in names]

    def _person_id(self, email: str) -> str:
        if not (people := self.people_with(email)):
            raise Blocked("has no Keyclic account, which a member needs on v1: have them register first")
        return people[0]["id"]
