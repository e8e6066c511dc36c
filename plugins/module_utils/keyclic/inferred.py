"""What no vendor source states. `overrides` replaces any of it, and a write that rests on it is read back."""

from __future__ import annotations

import re

from ..core.errors import NotUnderstood
from ..core.fields.scalars import Record

GUESSES = {
    "delete_place_route": "/places/{id}",
    "v1_delete_partner_route": "/organizations/{organization}/relationships/{id}",
    "organization_reference": "/organizations/{id}",  # In the body of a new place.
    "parent_reference": "{href}",  # Likewise. The prefix of a place's own link is unknown, so it goes back untouched.
    "parent_filter": "{href}",
    "link_reference": "{href}",  # Whatever equipment or a contract refers to.
    "contract_filter": "{href}",  # Lists the places that a contract covers.
    "role_reference": "{id}",
    "transition_reference": "{id}",  # If it is refused, the name is tried.
    "contact_filter": "Contact",  # The `resourceType` that lists contacts.
    "v1_delegate_filter": "delegated_to",  # Documented for today's API only.
    "account_claim": "username",  # Of a token. Seen in one from 2017.
    "violations": "violations",  # Of an error in the newer family of routes.
    "violation_field": "propertyPath",
    "refusal_words": "refus,reject,rejet,rechaz,cancel,annul",  # In the name of a step or a state that turns work down.
}


def fill(template: str, values: Record) -> str:
    """The template with each {name} replaced by that value."""

    def value_of(placeholder: re.Match[str]) -> str:
        if not isinstance(values.get(placeholder[1]), str):
            known = ", ".join(name for name, value in values.items() if isinstance(value, str))
            raise NotUnderstood(f"'{template}' needs '{placeholder[1]}', which is not among {known}: check overrides")
        return values[placeholder[1]]

    return re.sub(r"\{(\w+)\}", value_of, template)
