"""The keys and types of a reply, without its values."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

DEEPEST = 12
MOST_KEYS = 200  # Of one object.
TYPES = {str: "text", bool: "boolean", int: "number", float: "number", type(None): "null", dict: "object", list: "list"}
ITEMS = "[]"


@dataclass
class Shape:
    """Of all the values that were seen at one place. Its keys are as they came, until described()."""

    types: set[str] = field(default_factory=set)
    parts: dict[tuple[str, str], Shape] = field(default_factory=dict)  # By a mark of ours, and a key.

    def part(self, mark: str, key: str = "") -> Shape:
        return self.parts.setdefault((mark, key), Shape())

    def add_reply(self, body: bytes, values: set[str]) -> None:
        """Its texts go into `values`."""
        with suppress(ValueError, RecursionError):
            self._add_json(json.loads(body), values, DEEPEST)
            return
        root = _xml(body)
        if root is None:
            self.types.add("other" if body else "empty")
        elif _local(root.tag).lower() == "html":
            self.types.add("html")
        else:
            self.types.add("xml")
            self.part("", _local(root.tag))._add_element(root, values, DEEPEST)

    def _add_json(self, value: Any, values: set[str], depth: int) -> None:
        self.types.add(TYPES[type(value)])
        if isinstance(value, str):
            values.add(value)
        elif isinstance(value, list) and depth:
            for item in value:
                self.part(ITEMS)._add_json(item, values, depth - 1)
        elif isinstance(value, dict) and depth:
            for key, item in value.items():
                self.part("", key)._add_json(item, values, depth - 1)

    def _add_element(self, element: Any, values: set[str], depth: int) -> None:
        text = (element.text or "").strip()
        self.types.add("text" if text else "element")
        values.update([text, *element.attrib.values()])
        for name in element.attrib:
            self.part("@", _local(name)).types.add("text")
        for child in element if depth else ():
            if isinstance(child.tag, str):  # Not a comment or an entity.
                self.part("", _local(child.tag))._add_element(child, values, depth - 1)

    def merge(self, other: Shape) -> None:
        self.types |= other.types
        for (mark, key), part in other.parts.items():
            self.part(mark, key).merge(part)

    def described(self, safe: Callable[[str], str]) -> Any:
        """Keys that `safe` makes alike are merged. A place that also holds other types lists them under `(or)`."""
        merged: dict[str, Shape] = {}
        for (mark, key), part in self.parts.items():
            merged.setdefault(mark if mark == ITEMS else mark + safe(key), Shape()).merge(part)
        if not merged:
            return " or ".join(sorted(self.types))
        described = {key: merged[key].described(safe) for key in sorted(merged)[:MOST_KEYS]}
        others = self.types - {"object", "element", "xml"} - ({"list"} if ITEMS in merged else set())
        return described | ({"(or)": " or ".join(sorted(others))} if others else {})


def _xml(body: bytes) -> Any:
    if not body.lstrip().startswith(b"<"):
        return None
    try:
        from lxml import etree
    except ImportError:  # Only a service that speaks XML needs it.
        return None
    with suppress(etree.XMLSyntaxError):
        return etree.fromstring(body.lstrip(), etree.XMLParser(resolve_entities=False, no_network=True, recover=True))
    return None


def _local(name: str) -> str:
    """A namespace can name a host."""
    return name.rpartition("}")[2]
