"""The values that a document has for the organization's tags."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from ..core.errors import Incomparable, Invalid
from ..core.fields.compounds import Dictionary
from ..core.fields.scalars import Field, Record, Text
from ..core.http.transport import segment
from .client import Workspaces
from .forecast import Declared
from .inferred import TAG_TIME_OF_DAY
from .tag import Tag
from .workspace import NAME, Workspace

LISTS = {"string": "freeTextValues", "number": "numericValues", "date": "dateValues"}  # By the tag's type.
NUMBER = r"[+-]?[0-9]+(\.[0-9]+)?"
DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"

Item = tuple[str, Record]  # The name of a list, and a {tagName, tagValue} in it.


@dataclass(kw_only=True)
class Values(Field):
    """One value as text, several as a list, and none as empty text."""

    def parse(self, value: Any) -> Any:
        if isinstance(value, list) and (None in value or "" in value):
            raise Invalid("must not hold an empty item")
        given = _as_list(value)
        return _packed([Text().parse(str(each) if isinstance(each, (float, date)) else each) for each in given])

    def key(self, value: Any) -> Any:
        return sorted(map(NAME.key, _as_list(value)))


TAGS = Dictionary(value=Values(), refers=(Tag,))


def read(row: Record) -> Record:
    found: dict[str, list[str]] = {}
    for where, item in _items(row):
        found.setdefault(item["tagName"], []).append(_text(where, item["tagValue"]))
    return {name: _packed(found[name]) for name in sorted(found)}


def resolved(client: Workspaces, declared: Declared, wanted: Record, held: Record) -> Record:
    """The tags as read() would spell them."""
    spellings = {NAME.key(name): name for name in held}
    tags = {spellings.get(NAME.key(name), name): value for name, value in wanted.items()}
    for name, value in tags.items():
        if value and not TAGS.value.same(held.get(name), value):
            # A tag that does not exist is reported as any missing reference is.
            tag_type = _types(client, declared).get(NAME.key(name), "string")
            tags[name] = _packed([_checked(name, tag_type, text) for text in _as_list(value)])
    return tags


def value_list(client: Workspaces, declared: Declared, tags: Record) -> Record:
    """As the API takes them. Empty if there is no value."""
    items = []
    for name, value in tags.items():
        for text in _as_list(value):
            tag_type = _types(client, declared).get(NAME.key(name), "string")
            items.append((LISTS[tag_type], {"tagName": name, "tagValue": _sent(tag_type, text)}))
    return _grouped(items)


def write(room: Workspace, declared: Declared, guid: str, wanted: Record) -> None:
    """Tagging may add a value rather than replace one, so the old ones go first."""
    client = room.client
    row = client.get("read a document", f"{room.path}/documents/{segment(guid)}")
    held = read(row)
    old = [
        (where, item)
        for where, item in _items(row)
        if item["tagName"] in wanted and _text(where, item["tagValue"]) not in _as_list(wanted[item["tagName"]])
    ]
    new = {name: [each for each in _as_list(wanted[name]) if each not in _as_list(held.get(name))] for name in wanted}
    for verb, values in (("untag", _grouped(old)), ("tag", value_list(client, declared, new))):
        if values:
            body = {"documentGuids": [guid], "tagValueList": values}
            client.write(f"{verb} a document", f"{room.path}/documents/{verb}", body)


def _types(client: Workspaces, declared: Declared) -> dict[str, str]:
    """By the name of each tag, once this task has created and renamed its own."""
    types = {NAME.key(tag.get("name")): tag.get("type", "") for tag in Tag(client, declared).everything()}
    for entry in declared.get("tag", ()):
        if tag_type := types.get(NAME.key(entry.get("previous_name"))) or entry.get("type"):
            types.setdefault(NAME.key(entry["name"]), tag_type)
    return types


def _checked(name: str, tag_type: str, text: str) -> str:
    if tag_type not in LISTS:
        raise Incomparable(f"the API has no known way to set the tag '{name}', whose type is '{tag_type}'")
    if tag_type == "number":
        if not re.fullmatch(NUMBER, text) or len(text.strip("+-").replace(".", "")) > 15:
            raise Invalid(f"the tag '{name}' takes a number of up to 15 digits, such as 12 or 0.5, not '{text}'")
        return _number(text)
    if tag_type == "date" and not _is_day(text):
        raise Invalid(f"the tag '{name}' takes a day such as 2027-03-01, not '{text}'")
    return text


def _is_day(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def _sent(tag_type: str, text: str) -> Any:
    if tag_type == "number":
        return float(text) if "." in text else int(text)
    return f"{text}T{TAG_TIME_OF_DAY}" if tag_type == "date" else text


def _text(where: str, value: Any) -> str:
    """A form that is not known is passed on as it comes."""
    if where == LISTS["number"] and type(value) in (int, float) and math.isfinite(value):
        return _number(str(value))
    if where == LISTS["date"] and (day := re.match(DAY, str(value))):
        return day[0]
    return str(value)


def _number(text: str) -> str:
    return format(Decimal(text).normalize() + 0, "f")  # Adding 0 takes the sign off a zero.


def _items(row: Record) -> Iterator[Item]:
    """What is not understood is passed over. A task that sets that tag fails when it reads it back."""
    lists = row.get("tagList")
    for where in LISTS.values() if isinstance(lists, dict) else ():
        for item in row["tagList"].get(where) or ():
            if isinstance(item, dict) and isinstance(item.get("tagName"), str) and item.get("tagValue") is not None:
                yield where, {"tagName": item["tagName"], "tagValue": item["tagValue"]}


def _grouped(items: list[Item]) -> Record:
    lists: Record = {}
    for where, item in items:
        lists.setdefault(where, []).append(item)
    return lists


def _as_list(value: Any) -> list[Any]:
    if isinstance(value, list):
        return value
    return [] if value in (None, "") else [value]


def _packed(texts: list[str]) -> str | list[str]:
    distinct = sorted(set(filter(None, texts)))
    return distinct if len(distinct) > 1 else "".join(distinct)
