"""An enterprise's search and sync may reach the users of its sub-organizations, with nothing to mark them."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import NotUnderstood, Refused
from ..core.model.effects import Effect
from . import routes
from .client import AtHoc
from .wire import NAME

MOST_NAMED = 3


def reach_below(client: AtHoc, risk: str) -> Iterator[Effect]:
    """A warning, unless the account knows no other organization. No known key says which lies below which."""
    if others := client.remember("other organizations", lambda: _others(client)):
        yield Effect("warning", f"{risk}, if {client.settings['org_code']} is an enterprise ({others})")


def _others(client: AtHoc) -> str:
    try:
        codes = [client.keys.text(row, "organization_code") for row in client.listing(routes.LIST_ORGANIZATIONS)]
    except (Refused, NotUnderstood) as error:
        return f"which could not be checked: {error}"
    others = [code for code in codes if not NAME.same(code, client.settings["org_code"])]
    more = f" and {len(others) - MOST_NAMED} more" if len(others) > MOST_NAMED else ""
    return f"the account also sees {', '.join(others[:MOST_NAMED])}{more}" if others else ""
