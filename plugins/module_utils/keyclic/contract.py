"""Contracts with a partner or a team, and the places that they cover."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ..core.errors import Incomparable, Missing, Refused
from ..core.fields.compounds import Set
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Path, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from .inferred import fill
from .measures import Amount, Duration
from .options import NAMESAKE_ID
from .patched import PatchedKind
from .place import Place
from .place_lookup import references_to
from .services import Partner, Team

PLACE = Path(required=True, refers=(Place,))
DATED_STATES = ("pending", "expired", "terminated")  # They cannot be written, and are taken to follow from the dates.
NOT_OFFERED = (400, 402, 403, 404, 405)


class Contract(PatchedKind):
    name, plural, collection = "contract", "contracts", "contracts"
    fields = {
        "number": Text(longest=255),
        "name": Text(longest=255, needed=True),
        "provider": Text(needed=True, refers=(Partner, Team)),
        "type": Text(ignore_case=True, needed=True),
        "status": Text(choices=("draft", "active", "suspended")),
        "description": Text(longest=255),
        "on_call": Boolean(),
        "places": Set(item=PLACE),
        "signed": Instant(),
        "start": Instant(),
        "duration": Duration(),
        "renewal_duration": Duration(),
        "notice_period": Duration(),
        "terminated": Instant(),
        "termination_reason": Text(),
        "billing_start": Instant(),
        "initial_cost": Amount(),
        "adjusted_cost": Amount(),
        "namesake_id": NAMESAKE_ID,
    }
    key = ("number",)
    distinguished_by = ("namesake_id",)
    settings = {"timezone": TimeZone()}
    keys = {
        "number": "number",
        "name": "name",
        "description": "description",
        "on_call": "onCall",
        "signed": "signedAt",
        "start": "effectiveDate",
        "duration": "duration",
        "renewal_duration": "renewal.duration",
        "notice_period": "renewal.noticePeriod",
        "terminated": "terminationDate",
        "termination_reason": "terminationReason",
        "billing_start": "billing.startDate",
        "initial_cost": "billing.initialCost.value",
        "adjusted_cost": "billing.adjustedCost.value",
    }
    catalogs = {"type": "/contract-types"}

    @property
    def places(self) -> Place:
        return Place(self.client, self.declared)

    # Reading.

    def unsupported(self, options: Record) -> str:
        """Contracts have a switch and permissions of their own. An export that does not name them goes on without."""
        if (reason := super().unsupported(options)) or options:
            return reason
        try:
            with self.client.listings.confirming():
                self.everything()
        except Refused as error:
            if error.status not in NOT_OFFERED:
                raise
            return f"the organization has contracts turned off, or the account may not read them: {error}"
        return ""

    def terms(self, key: Record) -> Sequence[str | None]:
        return [None]  # No filter takes a number.

    def row_name(self, row: Record) -> str:
        return str(row.get("number") or row["id"])

    def record(self, row: Record) -> Record:
        phase = pick(row, "state", str).lower()
        return super().record(row) | {
            "provider": self.linked_name(row, "provider", "/services"),
            "status": "active" if phase in DATED_STATES else phase,
            "phase": phase,
            "on_call": bool(row.get("onCall")),
        }

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "places" not in fields:
            return {}
        return {"places": [Path.of(Place.address(place)) for place in self._covered(record)]}

    def _covered(self, contract: Record) -> list[Record]:
        """No reply holds a contract's places, so the place list is asked for them."""
        wanted = fill(self.client.inferred["contract_filter"], references_to(contract))
        with self.client.guessing("contract_filter"):
            rows = self.client.listing("/asset-places", {"contracts": wanted}, scoped=True)
        return [self.places.record(row) for row in rows]

    # Judging and writing.

    def caveats(self, entry: Record, record: Record) -> Iterator[str]:
        """Only where the entry does not itself give the reason."""
        cause = {"pending": "start", "expired": "duration", "terminated": "terminated"}.get(record["phase"])
        if cause and entry.get("status") == "active" and not entry.get(cause):
            yield f"is {record['phase']}, which status cannot change: check {cause}"

    def check(self, change: Change) -> None:
        super().check(change)
        self._providers(change)
        self._refuse_coming_namesake(change.values.get("provider"))
        for path in change.added("places"):
            self.places.refuse_namesakes(Place.at(PLACE.segments(path)) or {})

    def _providers(self, change: Change) -> list[Record]:
        """The team or the partner that is to provide it, if that exists yet."""
        if not (name := change.values.get("provider")):
            return []
        found = [row for row in self.client.listing("/services", scoped=True) if Text().same(row.get("name"), name)]
        if len(found) > 1:
            raise Incomparable(f"provider '{name}' matches {len(found)} teams and partners: keep one of that name")
        return found

    def _refuse_coming_namesake(self, name: str | None) -> None:
        kinds = [Partner(self.client, self.declared), Team(self.client, self.declared)]
        undeclared = [kind for kind in kinds if not (name and kind.declares(name))]
        if len(undeclared) < len(kinds) and all(kind.named({"name": name}) for kind in undeclared):
            raise Incomparable(f"provider '{name}' would match both a team and a partner: keep one of that name")

    def not_restored(self, change: Change) -> str:
        return "the links of delegated reports to it"

    def body(self, change: Change) -> Record:
        body, values = super().body(change), change.values
        if "status" in values or not change.current:
            body["state"] = values.get("status", "draft").upper()
        if "provider" in values:
            if not (providers := self._providers(change)):
                raise Missing(f"provider '{values['provider']}' does not exist")
            body["provider"] = self.reference(providers[0])
        if "places" in values:
            body["places"] = [self.reference(place["_row"]) for place in self._wanted_places(change)]
        return body

    def _wanted_places(self, change: Change) -> Iterator[Record]:
        """A place that it covers already stays, even if its path is also another's."""
        held = self._covered(change.current) if change.current else []
        for path in change.values["places"]:
            key = Place.at(PLACE.segments(path)) or {}
            same = [place for place in held if Place.identity(place) == Place.identity(key)]
            yield from same or [self.places.one(key)]
