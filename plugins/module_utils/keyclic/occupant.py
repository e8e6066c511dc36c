"""Occupants: the residents who live or work at each place."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..core.errors import Incomparable, Invalid
from ..core.fields.scalars import Path, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from ..core.model.effects import Effect
from . import estate
from .base import KeyclicKind
from .client import UUID
from .member import Member
from .options import NAMESAKE_ID
from .paths import ancestors
from .place import Place

MEMBER = Text(ignore_case=True, refers=(Member,))


class Occupant(KeyclicKind):
    """It is all key, so nothing of it can change."""

    name, plural, collection = "occupant", "occupants", "occupants"
    fields = {"place": Path(required=True, refers=(Place,)), "member": MEMBER, "namesake_id": NAMESAKE_ID}
    key = ("place", "member")
    distinguished_by = ("namesake_id",)
    renamable = in_v1 = exported = surveyed = False

    @property
    def members(self) -> Member:
        return Member(self.client, self.declared)

    @property
    def places(self) -> Place:
        return Place(self.client, self.declared)

    # Reading.

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.client.listing("/occupants", scoped=True)

    def terms(self, key: Record) -> Sequence[str | None]:
        return [None]

    def row_name(self, row: Record) -> str:
        return estate.occupant_name(self.members, row)

    def record(self, row: Record) -> Record:
        parts = pick(row, "_embedded")
        place, member = pick(parts, "place", dict), self.members.identify(pick(parts, "member", dict))
        names = [pick(step, "name", str) for step in [*ancestors(self.client, "assets", place), place]]
        return {"id": row["id"], "place": Path.of(names), "member": member["email"], "_emails": member["_emails"]}

    def spellings(self, record: Record) -> Iterable[Record]:
        return [record | {"member": email} for email in record["_emails"]] or [record]

    def select(self, filters: Record) -> Iterable[Record]:
        if "member" not in filters:
            return self.everything()
        spelt = [each for record in self.everything() if "_label" not in record for each in self.spellings(record)]
        return [record for record in spelt if MEMBER.same(record["member"], filters["member"])]

    # Judging and writing.

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action != "create":
            return
        contact = _contact(change)
        self.places.refuse_namesakes(_place(change))
        self.members.refuse_namesakes(contact)
        if self.members.referred(contact):
            return
        if UUID.fullmatch(contact["email"]):
            raise Incomparable("no contact without an address has this id: give the address, or remove the entry")
        declared = [each for each in self.declared.get("member", ()) if MEMBER.same(each["email"], contact["email"])]
        will_be_contact = any(each.get("type") == "contact" and each["state"] == "present" for each in declared)
        if not will_be_contact and (declared or self.members.named(contact)):
            raise Invalid(f"'{contact['email']}' is not a contact: add a member with that address and type: contact")

    def effects(self, change: Change) -> Iterator[Effect]:
        place = Place.label(_place(change))
        yield Effect("loss" if change.destroys else "gain", f"occupancy of {place}", [change.target["member"]])

    def create(self, change: Change) -> None:
        place, member = self.places.one(_place(change)), self.members.one(_contact(change))
        self.post("/occupants", {"asset": place["id"], "member": member["id"]})


def _place(change: Change) -> Record:
    return Place.at(Path().segments(change.target["place"])) or {}


def _contact(change: Change) -> Record:
    return {"email": change.target["member"], "type": "contact"}
