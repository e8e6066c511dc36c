"""Members. A person is an account of the whole application; a member ties one, or mere contact details, to us."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..core.errors import Blocked, Failure, Missing, Unclear
from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import segment
from ..core.model.change import Change
from . import hal, inferred
from .base import EMAIL, KeyclicKind, choose, filled

V1_ROLES = {word: f"ORGANIZATION:{word}" for word in ("ADMIN", "AGENT", "ANALYTICS", "EXPORT", "OPERATOR", "READ_ONLY")}
NEVER_EMPTY = ("givenName", "familyName")


class Member(KeyclicKind):
    name, plural, collection = "member", "members", "members"
    fields = {
        "email": EMAIL,
        "roles": Set(item=Text(ignore_case=True)),
        "first_name": Text(longest=255),
        "last_name": Text(longest=255),
        "phone": Text(),
        "type": Text(choices=("collaborator", "contact"), ignore_case=True, fixed=True),
    }
    key = ("email",)
    settings = {"send_email": Boolean(default=False)}
    renamable = False
    contact = {"email": "email", "first_name": "givenName", "last_name": "familyName", "phone": "telephone"}
    current_only = ("first_name", "last_name", "phone", "type", "send_email")

    def terms(self, key: Record) -> Sequence[str | None]:
        # What today's search covers is unknown, and a miss must not leave a leaver in place.
        return [key["email"]] if self.client.v1 else [key["email"], None]

    def rows(self, term: str | None) -> Iterable[Record]:
        client = self.client
        if not client.v1:
            return client.listing("/members", {"search": term}, scoped=True)
        if term is None:
            found = client.listing(f"{client.home}/members")
            people = client.each(lambda row: self.person(hal.required_id(row, "person")), found)
            return [row | {"_embedded": {"person": person}} for row, person in zip(found, people, strict=True)]
        own = {"organization": client.organization_id}
        return [
            row | {"_embedded": {"person": person}}
            for person in self._people(term)
            for row in client.listing(f"/people/{segment(person['id'])}/memberships", own)
            if hal.required_id(row, "organization") == client.organization_id
        ]

    def person(self, person_id: str) -> Record:
        return self.client.remember(("person", person_id), lambda: self.client.read(f"/people/{segment(person_id)}"))

    def record(self, row: Record) -> Record:
        record, person_id = super().record(row), hal.linked_id(row, "person")
        person = hal.embedded(row, "person") or (self.person(person_id) if person_id else {})
        if not person and "contactPoint" not in row:
            raise not_understood("'contactPoint' or a person", row)
        given = [pick(person, "email", str) if person else "", record["email"]]
        emails = list({EMAIL.key(email): email for email in given if email}.values())
        own = any(EMAIL.same(login, self.client.account) for login in [*emails, person.get("username")] if login)
        record |= {
            "email": emails[0] if emails else row["id"],
            "_emails": emails,
            "_account": bool(person),
            "_own": own,
        }
        record["_protected"] = "it is the API account" if own else "" if emails else "it has no e-mail address"
        if self.client.v1:
            return record | {"roles": pick(row, "roles", list)}
        roles = [pick(role, "name", str) for role in rows(hal.embedded(row, "roles") or [])]
        if len(roles) < len(hal.link(row, "roles") or ()):
            raise not_understood("'roles'", row.get("_embedded"))
        return record | {"roles": roles, "type": (row.get("type") or "").lower() or None}

    def spellings(self, record: Record) -> Iterable[Record]:
        """The account's address and the contact address both name a member."""
        return [record | {"email": email} for email in record["_emails"]] or [record]

    def usual_addresses(self, emails: Sequence[str]) -> list[str]:
        """As other objects show these members. One who does not exist yet keeps the given address."""
        found = self.find([{"email": email} for email in emails])
        usual = {EMAIL.key(record["email"]): record["_emails"][0] for record in found if record["_emails"]}
        return [usual.get(EMAIL.key(email), email) for email in emails]

    def resolve(self, entry: Record, current: Record | None) -> Record:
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
        if change.action == "create" and self.named(change.values):
            raise Blocked("is another address of a member who is declared too: keep one entry")
        if change.action == "create" and self.client.v1:
            if EMAIL.same(change.values["email"], self.client.account) and self.awaits_organization():
                raise Blocked("joins the new organization by creating it: leave this entry out")
            self._person_id(change.values["email"])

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
        body |= {"organization": client.organization_id, "type": change.values.get("type", "").capitalize()}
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

    def _roles(self, names: Sequence[str]) -> list[str]:
        if self.client.v1:
            return [choose("roles", name, [{"name": role} for role in V1_ROLES.values()])["name"] for name in names]
        known = rows(pick(self.client.configuration("memberType"), "roles")) if names else []
        return [choose("roles", name, known)[inferred.ROLE_KEY] for name in names]

    def _people(self, email: str) -> list[Record]:
        listed = self.client.listing("/people", {"search[email]": email})
        return [person for person in listed if EMAIL.same(pick(person, "email"), email)]

    def _person_id(self, email: str) -> str:
        if not (people := self._people(email)):
            raise Missing("has no Keyclic account, which a member needs on v1: have them register first")
        return people[0]["id"]
