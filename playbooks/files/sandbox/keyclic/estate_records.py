"""What a tenant stores about its buildings: equipment, contracts and occupants, and the lists that they choose from."""

from __future__ import annotations

from dataclasses import dataclass, field

from .records import Json, Named, Owned


@dataclass(kw_only=True)
class Term(Named):
    """An item of a list that the API can only read."""

    catalog: str  # The list's path: brands, asset-types or contract-types.


@dataclass(kw_only=True)
class Equipment(Named):
    parent: str | None = None  # A place, or other equipment.
    brand: str | None = None
    type: str | None = None
    model: str | None = None
    mpn: str | None = None
    serial_number: str | None = None
    commissioning_date: str | None = None
    lifetime: str | None = None
    warranty: Json | None = None


@dataclass(kw_only=True)
class Contract(Named):
    number: str
    provider: str  # A team or a partner.
    type: str
    state: str = "DRAFT"  # As written. What is read also depends on the dates.
    on_call: bool | None = False
    effective_date: str | None = None
    duration: str | None = None
    signed_at: str | None = None
    termination_date: str | None = None
    termination_reason: str | None = None
    renewal: Json | None = None
    billing: Json | None = None
    places: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class Occupant(Owned):
    place: str
    member: str
