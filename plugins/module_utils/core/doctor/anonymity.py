"""Tells an API's own keys and path segments from a tenant's.

Whatever is shown is spelt from the collection's own words, so a name that no rule foresaw is hidden too.
"""

from __future__ import annotations

import ast
import inspect
import re
from collections.abc import Iterable
from pathlib import Path

from ..client import Client
from .api_words import API_WORDS

HIDDEN = "*"
IDENTIFIER = re.compile(r"[@$]?[A-Za-z_][A-Za-z0-9_:-]{0,60}")
WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")
SEPARATORS = re.compile(r"[/{}?=,]")


class Anonymity:
    def __init__(self, service: type[Client], values: Iterable[str]) -> None:
        """`values` are the texts of all replies, and the connection's options."""
        self.own = _texts_in_code(service)
        self.values = set(map(_loosely, values))

    def name(self, name: str) -> str:
        if name in self.own and " " not in name:
            return name
        prefix, colon, rest = name.partition(":")
        if colon and prefix + colon in self.own:  # As in "Device:" and a device's name.
            return prefix + colon + (HIDDEN if ":" in rest else self.name(rest))
        # What a tenant has named, such as an attribute or a form, is also a value in the listing of those.
        if not IDENTIFIER.fullmatch(name) or not self.values.isdisjoint(map(_loosely, (name, rest or name))):
            return HIDDEN
        spelt = WORD.sub(lambda word: word[0] if word[0].lower() in API_WORDS else HIDDEN, name)
        return re.sub(r"\*[*_:-]*\*", HIDDEN, spelt)

    def path(self, path: str) -> str:
        names = [self.name(segment) if segment else "" for segment in path.split("/")]
        return "/".join("{}" if HIDDEN in name else name for name in names)

    def phrase(self, text: str) -> str:
        """Such as the name of an operation. Empty unless the code spells it out."""
        return text if text in self.own else ""


def _loosely(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _texts_in_code(service: type[Client]) -> set[str]:
    """The keys, routes and operations that the service's code names. Routes are also split into their segments."""
    texts = set()
    for file in Path(inspect.getfile(service)).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                texts.add(node.value)
                if " " not in node.value:
                    texts.update(SEPARATORS.split(node.value))
    return texts
