"""Reads attribute definitions and picklist values, and writes the values."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from ..core.errors import Blocked, Invalid, Refused
from ..core.fields.scalars import Record, Text
from ..core.http.replies import rows
from ..core.model.change import Change
from . import routes
from .client import AtHoc
from .wire import NAME, get, maybe, refused_rows, replaced, spelling, text

ADDRESSABLE = r"(?!\.\.?$)[^/+@#]+"
COMMON_NAME = Text(
    ignore_case=True,
    required=True,
    longest=128,
    pattern=ADDRESSABLE,
    rule="be a name that the API can address, which holds none of / + @ #",
)
LABEL = Text(clearable=False, longest=128)
PICKLISTS = ("picklist", "multi_picklist", "geo_picklist", "status")
MOST_RESPONSE_OPTIONS = 9
# No known key marks a built-in attribute, so these are the ones that sources name.
BUILT_IN = (
    *("login_id", "firstname", "lastname", "displayname", "status"),
    *("mapping_id", "organization hierarchy", "subscribed-organizations"),
)
TYPE_NAMES = {wire.lower(): name for name, spellings in routes.TYPES.items() for wire in spellings}

Declared = Mapping[str, Sequence[Record]]


def definitions(client: AtHoc) -> dict[str, Record]:
    """Every attribute by NAME.key(), without its values."""

    def read() -> dict[str, Record]:
        return {NAME.key(each["common_name"]): each for each in map(_attribute, client.listing(routes.LIST_ATTRIBUTES))}

    return client.remember("definitions", read)


def definition(client: AtHoc, name: str) -> Record | None:
    """Only the listing proves absence. Without it, the documented path still gives an attribute that exists."""
    if client.serves(routes.LIST_ATTRIBUTES):
        return definitions(client).get(NAME.key(name))
    return client.remember(("definition", NAME.key(name)), lambda: _attribute(client.ask(routes.READ_ATTRIBUTE, name)))


def definitions_of(client: AtHoc, names: Iterable[str]) -> list[Record]:
    """Those that exist, each once."""
    return [found for name in {NAME.key(each): each for each in names}.values() if (found := definition(client, name))]


def type_named(word: str) -> str:
    """Our name for a type, however the console or the API spells it."""
    return TYPE_NAMES.get(re.sub("[ _-]", "", word.lower()), word)


def _attribute(row: Record) -> Record:
    name = text(row, "CommonName")
    return {
        "id": str(maybe(row, "Id") or name),
        "common_name": name,
        "type": type_named(text(row, routes.TYPE_KEY)),
        "_protected": "it is built in" if NAME.key(name) in BUILT_IN else unaddressable(name),
        "_row": row,
    }


def unaddressable(common_name: str) -> str:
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
    if attribute.get("_protected"):
        raise Blocked(f"attribute '{attribute['common_name']}' cannot be changed: {attribute['_protected']}")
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


class Picklist:
    """The values of one attribute. Each is a dictionary of `common_name` and `name`."""

    def __init__(self, client: AtHoc, attribute: str) -> None:
        self.client, self.attribute = client, attribute

    def values(self) -> list[Record]:
        """Nothing for an attribute that the listing proves absent."""
        return [{"common_name": _part(row, "CommonName"), "name": _part(row, "Name")} for row in self._rows()]

    def _rows(self) -> list[Record]:
        attribute = definition(self.client, self.attribute)
        if not attribute or attribute["type"] not in PICKLISTS:
            return []
        # A listing that carries values saves a request for each picklist. If all are empty, it may not carry them.
        if maybe(attribute["_row"], routes.VALUES_KEY) is not None and self._listed_sample():
            return rows(get(attribute["_row"], routes.VALUES_KEY))
        return self.client.listing(routes.LIST_VALUES, attribute["common_name"])

    def _listed_sample(self) -> list[Record]:
        listed = self.client.listing(routes.LIST_ATTRIBUTES) if self.client.serves(routes.LIST_ATTRIBUTES) else ()
        return rows(next(filter(None, (maybe(row, routes.VALUES_KEY) for row in listed)), []))

    def add(self, values: Sequence[Record]) -> dict[str, str]:
        """Gives why any were refused."""
        if not values:
            return {}
        sample = next(iter(self._rows() or self._listed_sample()), {})
        name, common_name = _key(sample, "Name"), _key(sample, "CommonName")
        body = [{name: each.get("name", each["common_name"]), common_name: each["common_name"]} for each in values]
        return refused_rows(self.client.ask(routes.ADD_VALUES, self.attribute, json=body), common_name)

    def rename(self, values: Sequence[Record]) -> None:
        """One by one, since the plural call may replace the whole set."""
        held = {NAME.key(_part(row, "CommonName")): row for row in self._rows()} if values else {}
        for value in values:
            if not (row := held.get(NAME.key(value["common_name"]))):
                raise Refused(f"the value '{value['common_name']}' has gone in the meantime: run again")
            body = replaced(row, {_key(row, "Name"): value["name"]})
            self.client.ask(routes.UPDATE_VALUE, self.attribute, _part(row, "CommonName"), json=body)

    def delete(self, common_names: Collection[str]) -> None:
        def held() -> list[str]:
            return [_part(row, "CommonName") for row in rows(self.client.ask(routes.LIST_VALUES, self.attribute))]

        if common_names:
            self.client.delete_only(routes.DELETE_VALUES, self.attribute, doomed=common_names, held=held)


def _key(row: Record, key: str) -> str:
    return spelling(row, routes.VALUE_KEY_PREFIX + key) or key


def _part(row: Record, key: str) -> str:
    return text(row, _key(row, key))
