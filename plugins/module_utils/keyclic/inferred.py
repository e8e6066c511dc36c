"""What no vendor source states. A write that rests on any of it is proven by reading it back."""

from __future__ import annotations

DELETE_PLACE = "/places/{}"
ORGANIZATION_IRI = "/organizations/{}"
ACCOUNT_CLAIM = "username"  # Of a token. Seen in one from 2017.
TRANSITION_KEYS = ("id", "name")  # What `transition` may take today, the likelier first.
ROLE_KEY = "id"  # What `roles` takes today.
V1_DELEGATE_FILTER = "delegated_to"  # Documented for today's API only.
