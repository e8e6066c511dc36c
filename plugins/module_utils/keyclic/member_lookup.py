"""How members are read and found. A member has up to two addresses, and staff share the list with residents."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..core.errors import NotUnderstood, Refused
from ..core.fields.scalars import Record
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import segment
from . import hal
from .base import KeyclicKind
from .listed import FEW_SEARCHES
from .options import EMAIL


def is_resident(member: Record) -> bool:
    """A contact who holds no role, and so has no access to the organization."""
    return member.get("type") == "contact" and not member.get("roles")


class MemberLookup(KeyclicKind):
    @property
    def includes_contacts(self) -> bool:
        return bool(self.client.config_settings.get("include_contacts"))

    # Rows.

    def rows(self, term: str | None) -> Iterable[Record]:
        if self.client.v1:
            return self._v1_rows() if term is None else self._v1_memberships(term)
        found = self.client.listing("/members", {"search": term}, scoped=True)
        if term is not None or any(str(row.get("type")).lower() == "contact" for row in found):
            return found
        return {row["id"]: row for row in [*found, *self._contact_rows()]}.values()

    def _contact_rows(self) -> list[Record]:
        """Whether a plain listing holds contacts is unknown, and so is the case of the word that asks for them."""

        def listed(word: str) -> list[Record]:
            try:
                return self.client.listing("/members", {"resourceType": word}, scoped=True)
            except Refused as error:
                if error.status not in (400, 422):
                    raise
                return []

        word = self.client.inferred["contact_filter"]
        return [row for found in self.client.each(listed, dict.fromkeys([word, word.lower()])) for row in found]

    def _v1_rows(self) -> list[Record]:
        found = self.client.listing(f"{self.client.home}/members")
        person_ids = filter(None, (hal.linked_id(row, "person") for row in found))
        list(self.client.each(lambda person_id: self.client.item("people", person_id), person_ids))  # Read together.
        return found

    def _v1_memberships(self, email: str) -> list[Record]:
        own = self.client.organization_id
        return [
            row | {"_embedded": {"person": person}}
            for person in self.people_with(email)
            for row in self.client.listing(f"/people/{segment(person['id'])}/memberships", {"organization": own})
            if hal.required_id(row, "organization") == own
        ]

    def people_with(self, email: str) -> list[Record]:
        """Only v1 has this search, whose releases differ in the filter's name."""
        listed = self.client.listing("/people", {"search[email]": email, "query": email})
        return [person for person in listed if EMAIL.same(person.get("email"), email)]

    def person(self, person_id: str) -> Record:
        if not (person := self.client.item("people", person_id)):
            raise NotUnderstood(f"the account {person_id} is gone")
        return person

    # Records.

    def row_name(self, row: Record) -> str:
        holders = (hal.embedded(row, "person") or {}, row.get("contactPoint") or {})
        return next((str(holder["email"]) for holder in holders if holder.get("email")), row["id"])

    def identify(self, row: Record) -> Record:
        """Who the member is, which is all that a team needs."""
        person_id = hal.linked_id(row, "person")
        person = hal.embedded(row, "person") or (self.person(person_id) if person_id else {})
        if not person and "contactPoint" not in row:
            raise not_understood("'contactPoint' or a person", row)
        given = [pick(person, "email", str) if person else "", (row.get("contactPoint") or {}).get("email")]
        emails = list({EMAIL.key(email): email for email in given if email}.values())
        logins = filter(None, [*emails, person.get("username")])
        return {
            "id": pick(row, "id", str),
            "email": emails[0] if emails else row["id"],
            "_emails": emails,
            "_account": bool(person),
            "_own": any(EMAIL.same(login, self.client.account) for login in logins),
        }

    def record(self, row: Record) -> Record:
        record = super().record(row) | self.identify(row)
        if record["_own"]:
            record["_protected"] = "it is the API account"
        elif not record["_emails"]:
            record["_protected"] = "it has no e-mail address"
        if len(record["_emails"]) > 1:
            record["_alias"] = record["_emails"][1]
        if self.client.v1:
            return record | {"roles": pick(row, "roles", list)}
        roles = [pick(role, "name", str) for role in rows(hal.embedded(row, "roles") or [])]
        if len(roles) < len(hal.link(row, "roles") or ()):
            raise not_understood("'roles'", row.get("_embedded"))
        account = record["email"] if record["_emails"] else ""
        return record | {"roles": roles, "type": (row.get("type") or "").lower() or None, "account": account}

    def spellings(self, record: Record) -> Iterable[Record]:
        """The account's address and the contact address both name a member."""
        return [record | {"email": email} for email in record["_emails"]] or [record]

    # Finding.

    def list_all(self) -> Iterable[Record]:
        """Residents are personal data, and no business of an export, a prune or an audit that does not ask."""
        return [member for member in self.listed(None) if self.includes_contacts or not is_resident(member)]

    def select(self, filters: Record) -> Iterable[Record]:
        return self.named(filters) if "email" in filters else self.listed(None)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if len(entries) > FEW_SEARCHES:
            self.listed(None)
        return [member for entry in entries for member in self.referred(entry)]

    def search(self, key: Record) -> list[Record]:
        """A search may leave out the very member who is meant, and that must not leave a leaver in place."""
        found = self.hits(key, key["email"])
        if any(self._has_type(key, member) for member in found):
            return found
        return self.hits(key, None)

    def referred(self, key: Record) -> list[Record]:
        """A member whose usual address it is comes before one who has it as a contact address."""
        members = [member for member in self.named(key) if self.may_match(key, member)]
        usual = [member for member in members if EMAIL.same(member.get("account", member["email"]), key["email"])]
        return usual or members

    def may_match(self, entry: Record, record: Record) -> bool:
        if not super().may_match(entry, record) or not self._has_type(entry, record):
            return False
        if "type" in entry or not is_resident(record):
            return True
        # An entry without a type never removes a resident, gives one a role, or prefers one to staff.
        harmless = entry.get("state") != "absent" and not entry.get("roles")
        return harmless and all(map(is_resident, self.named(entry)))

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        """Among them, the resident whom an entry without a type leaves alone."""
        untyped = [entry for entry in entries if "type" not in entry]
        return [*super().lookalikes(entries), *(member for entry in untyped for member in self.named(entry))]

    def usual_addresses(self, emails: Sequence[str]) -> list[str]:
        """As other objects show these members. One who does not exist yet keeps the given address."""
        found = self.find([{"email": email} for email in emails])
        usual = {EMAIL.key(record["email"]): record["_emails"][0] for record in found if record.get("_emails")}
        return [usual.get(EMAIL.key(email), email) for email in emails]

    def _has_type(self, entry: Record, member: Record) -> bool:
        return "type" not in entry or member.get("type") in (entry["type"], None)
