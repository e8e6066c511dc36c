"""Replies as plain data, for the modules that return them whole."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from ..core.fields.scalars import Record
from .acl import PASSCODE
from .client import Connect
from .custom_field import CustomField

# The `url` of common-info echoes the query.
SESSION_PATHS = ("common/cookie", "common/url", ".//OWASP_CSRFTOKEN", ".//OWASP_CSRF_TOKEN")


def secret_fields(client: Connect, names: Iterable[str]) -> set[str]:
    """The ids of the fields whose values are never returned. `names` are those that a reply mentions."""
    mentioned = {name for name in names if name.startswith("x-")}
    conference_codes = {name for name in mentioned if name.startswith("x-tel-")}
    custom = CustomField(client, {}).everything() if mentioned - conference_codes else ()
    return {PASSCODE, *conference_codes, *(each["id"] for each in custom if each.get("type") == "password")}


def plain_reply(client: Connect, root: Any, field_ids: Collection[str]) -> Record:
    """`field_ids` are those that the request named, because acl-field-list does not repeat them."""
    mentioned = [*field_ids, *(each.tag for each in root.iter()), *root.xpath("//field[value]/@field-id")]
    secret = secret_fields(client, mentioned)
    unwanted = [each for path in ("status", *SESSION_PATHS) for each in root.iterfind(path)]
    for each in root.iterdescendants():
        owners = {each.getparent().get("field-id"), *field_ids} if each.tag == "value" else {each.tag}
        unwanted += [each] if secret & owners else []
    for each in unwanted:
        each.getparent().remove(each)
    return _gathered((each.tag, list(map(_plain, each)) if _is_listing(each) else _plain(each)) for each in root)


def _is_listing(element: Any) -> bool:
    """So that a listing is a list whether it has no row, one or many."""
    rows = all(child.attrib or len(child) for child in element) and len({child.tag for child in element}) < 2
    return rows and not element.attrib and not _has_text(element)


def _has_text(element: Any) -> bool:
    return bool((element.text or "").strip())


def _plain(element: Any) -> Any:
    if not element.attrib and not len(element):
        return element.text or ""
    text = [("text", element.text)] if _has_text(element) else []
    return _gathered([*element.attrib.items(), *text, *((child.tag, _plain(child)) for child in element)])


def _gathered(pairs: Iterable[tuple[str, Any]]) -> Record:
    """A repeated name gives a list."""
    found: dict[str, list[Any]] = {}
    for name, value in pairs:
        found.setdefault(name, []).append(value)
    return {name: values if len(values) > 1 else values[0] for name, values in found.items()}
