"""Reads attribute definitions, and holds the rules for them and their values."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from ..core.errors import Blocked, Invalid, Refused
from ..core.fields.scalars import Record, Text
from ..core.fields.spelling import loosely
from ..core.http.replies import not_understood
from ..core.model.change import Change
from . import routes
from .client import AtHoc
from .guesses import TYPES
from .wire import NAME, maybe

ADDRESSABLE = r"(?!\.\.?$)[^/+@#]+"
COMMON_NAME = Text(
    ignore_case=True,
    required=True,
    longest=128,
    pattern=ADDRESSABLE,
    rule="be a name that the API can address, which holds none of / + @ #",
)
VALUE_NAME = replace(COMMON_NAME, pattern=r"(?!\.\.?$)[^/]+", rule="be a name that the API can address, without a /")
LABEL = Text(clearable=False, longest=128)
PICKLISTS = ("picklist", "multi_picklist", "geo_picklist", "status")
MOST_RESPONSE_OPTIONS = 9
# No known key marks a built-in attribute, so these are the ones that sources name.
BUILT_IN = (
    *("login_id", "firstname", "lastname", "displayname", "status"),
    *("mapping_id", "organization hierarchy", "subscribed-organizations"),
)
TYPE_NAMES = {wire.lower(): name for name, spellings in TYPES.items() for wire in spellings}

Declared = Mapping[str, Sequence[Record]]


def attribute_record(client: AtHoc, row: Record) -> Record:
    """Without a `type` if the reply has none, which only some tasks need."""
    name, word = client.keys.text(row, "attribute_common_name"), client.keys.maybe(row, "attribute_type")
    system = set(map(loosely, client.inferred["system_attributes"].split(",")))
    system_written = not system.isdisjoint(map(loosely, (name, client.keys.label(row, "attribute_name"))))
    return {
        "id": str(maybe(row, "Id") or name),
        "common_name": name,
        **({} if word in (None, "") else {"type": _type_of(client, str(word))}),
        "_protected": "it is built in" if system_written or NAME.key(name) in BUILT_IN else "",
        "_system_written": system_written,
        "_row": row,
    }


def definitions(client: AtHoc) -> dict[str, Record]:
    """Every attribute that has a common name, by NAME.key(), without its values."""

    def read() -> dict[str, Record]:
        listed = client.listing(routes.LIST_ATTRIBUTES)
        named = [row for row in listed if client.keys.maybe(row, "attribute_common_name")]
        return by_common_name([attribute_record(client, row) for row in named or listed])

    return client.remember("definitions", read)


def definition(client: AtHoc, name: str) -> Record | None:
    """Only the listing proves absence. Without it, the documented path still gives an attribute that exists."""
    if client.serves(routes.LIST_ATTRIBUTES):
        return definitions(client).get(NAME.key(name))

    def read() -> Record | None:
        if row := _read_one(client, name):
            return attribute_record(client, row)
        return definitions(client).get(NAME.key(name))  # Fails, saying what is wrong with the listing.

    return client.remember(("definition", NAME.key(name)), read)


def is_attribute(client: AtHoc, name: str) -> bool:
    return bool(definition(client, name) if client.serves(routes.LIST_ATTRIBUTES) else _read_one(client, name))


def _read_one(client: AtHoc, name: str) -> Record | None:
    try:
        return client.unwrapped(client.ask(routes.READ_ATTRIBUTE, name))
    except Refused as error:
        if error.status != 404:
            raise
        return None


def definitions_of(client: AtHoc, names: Iterable[str]) -> list[Record]:
    """Those that exist, each once."""
    return [found for name in {NAME.key(each): each for each in names}.values() if (found := definition(client, name))]


def type_named(word: str) -> str:
    """Our name for a type, however the console or the API spells it."""
    return TYPE_NAMES.get(re.sub("[ _-]", "", word.lower()), word)


def _type_of(client: AtHoc, word: str) -> str:
    return next((name for name in TYPES if NAME.same(client.inferred[f"type_{name}"], word)), type_named(word))


def require(client: AtHoc, attribute: Record, field: str) -> None:
    """That the reply gave a field of an attribute that exists."""
    if "_row" in attribute and field not in attribute:
        raise not_understood(client.keys.described(f"attribute_{field}"), attribute["_row"])


def unaddressable(common_name: str) -> str:
    """Of an attribute. Purging and pruning also spare a value with such a name, which may not survive a path."""
    return "" if re.fullmatch(ADDRESSABLE, common_name) else "the API cannot address it"


def declared_attributes(declared: Declared) -> dict[str, Record]:
    return {NAME.key(each["common_name"]): each for each in declared.get("attribute", ()) if each["state"] == "present"}


def declared_values(declared: Declared, attribute: str) -> dict[str, Record]:
    """The attribute's values that have entries of their own."""
    entries = (each for each in declared.get("attribute_value", ()) if NAME.same(each["attribute"], attribute))
    return by_common_name(list(entries))


def by_common_name(items: Sequence[Record] | None) -> dict[str, Record]:
    return {NAME.key(item["common_name"]): item for item in items or ()}


def check_values(attribute: Record, count: int) -> None:
    """Whether an attribute can be given so many values."""
    if reason := attribute.get("_protected") or unaddressable(attribute["common_name"]):
        raise Blocked(f"attribute '{attribute['common_name']}' cannot be changed: {reason}")
    if count and attribute.get("type", "picklist") not in PICKLISTS:
        raise Invalid(
            f"only a picklist has values, and the type of '{attribute['common_name']}' is {attribute['type']}"
        )
    if count > MOST_RESPONSE_OPTIONS and attribute.get("type") == "status":
        raise Invalid(f"a status attribute has at most {MOST_RESPONSE_OPTIONS} values, not {count}")


def check_not_renamed(change: Change, others: Callable[[], Iterable[Record]]) -> None:
    """The object that `previous_name` means must not be left behind, or pruned, in favour of an empty new one."""
    for other in others() if change.action == "create" and "previous_name" in change.wanted else ():
        if NAME.same(other.get("name"), change.wanted["previous_name"]):
            raise Blocked(
                f"previous_name is the name of '{other['common_name']}', and the API cannot change common_name: "
                "change it in the console, or declare what is there"
            )
