"""Fields that several kinds have."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.errors import Invalid, suggestion
from ..core.fields.compounds import Struct
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from .client import UUID

ADDRESS_KEYS = {"street_address": "streetAddress", "postal_code": "postalCode", "locality": "locality"}

ADDRESS = Struct(fields={name: Text() for name in ADDRESS_KEYS})
NAME = Text(longest=255)
NO_ID = Text(longest=255, pattern=f"(?is)(?!{UUID.pattern}$).*", rule="be a name rather than an id")
EMAIL = Text(ignore_case=True, longest=180, pattern=r"[^@\s]+@[^@\s]+", rule="be an e-mail address")
# Keyclic keeps no name unique. A record has this only while nothing else tells it from a namesake.
NAMESAKE_ID = Text(ignore_case=True, fixed=True, pattern=f"(?i){UUID.pattern}", rule="be an id", clearable=False)


def choose(option: str, wanted: str, choices: Sequence[Record]) -> Record:
    """One of the things that the vendor sets up for an organization, such as a role, by its name."""
    found = [choice for choice in choices if Text(ignore_case=True).same(pick(choice, "name"), wanted)]
    if len(found) > 1:
        raise Invalid(f"{option} '{wanted}' matches {len(found)} of that name: ask Keyclic to rename all but one")
    if not found:
        names = sorted(choice["name"] for choice in choices)
        raise Invalid(f"{option} must be among {', '.join(names)}, unlike '{wanted}'.{suggestion(wanted, names)}")
    return found[0]
