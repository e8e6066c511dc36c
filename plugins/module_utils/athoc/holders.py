"""Who holds an attribute's values, and so loses something when one is deleted."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ..core.fields.scalars import Record
from ..core.model.effects import Effect
from .client import AtHoc
from .definitions import Declared
from .schema import Schema
from .search import Search
from .wire import NAME


def everyone_with(client: AtHoc, attribute: str) -> list[Record]:
    """Every user, with that field. Not every type can be searched for, so the holders are picked out afterwards."""
    return client.remember(("users with", NAME.key(attribute)), Search(client, [attribute]).everyone)


def loss_of_values(client: AtHoc, declared: Declared, attribute: str, values: Collection[str]) -> Iterator[Effect]:
    """Users whose entries set the attribute, or delete them, are shown with their own changes."""
    column, users = Schema.of(client, declared).held(attribute), everyone_with(client, attribute)
    apart = {
        NAME.key(user["login"])
        for user in declared.get("user", ())
        if user["state"] == "absent" or any(NAME.same(name, attribute) for name in user.get("attributes", ()))
    }
    holders: dict[str, list[str]] = {value: [] for value in values}
    for user in users:
        held = column.read(user.get(attribute.lower()))
        for value in held if isinstance(held, list) else [held]:
            if value in holders and NAME.key(user["login_id"]) not in apart:
                holders[value].append(user["login_id"])
    for value, logins in holders.items():
        if logins:
            yield Effect("loss", f"the value {value}", logins, len(users))
