"""Several items in one cell."""

from __future__ import annotations

import json
import re
from collections.abc import Collection

from ...fields.scalars import SELF, Field, Text
from .words import folded

_ADDRESS = re.compile(r"[^\s@]+@[^\s@]+")
_SEVERAL = re.compile(
    r"groups|lists|teams|departments|memberships|member ?of|groupes|listes|equipes|gruppen|listen|grupos|gruppi|groepen"
)


def written_list(text: str) -> list[str] | None:
    """A cell such as ["Site", "Floor 1/2"], whose items may hold any separator."""
    if not (text.startswith("[") and text.endswith("]") and '"' in text):
        return None
    try:
        items = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return items if all(isinstance(item, str) for item in items) else None


def split_items(text: str, item: Field, *, plain: bool) -> list[str]:
    """At commas, semicolons and line ends. In a plain table, a semicolon stays if it can be part of a name."""
    items = []
    for piece in _parts(text, "[,\n]"):
        parts = _parts(piece, ";")
        if ";" in piece and plain and _can_be_one(piece, parts, item):
            items.append(piece)
        else:
            items += parts
    return items


def split_names(text: str, header: str, column: Collection[str]) -> list[str]:
    """The groups that a person's cell names. A department's name may hold a comma, so that one needs evidence."""
    names = []
    for piece in _parts(text, "[;\n]"):
        parts = _parts(piece, ",")
        is_several = _SEVERAL.search(folded(header)) or all(part in column for part in parts)
        names += parts if is_several else [piece]
    return names


def _parts(text: str, separators: str) -> list[str]:
    return [part.strip() for part in re.split(separators, text) if part.strip()]


def _can_be_one(piece: str, parts: list[str], item: Field) -> bool:
    if all(map(_ADDRESS.fullmatch, parts)):
        return False
    names = [kind.fields[kind.key[-1]] for kind in item.refers if kind != SELF]
    return _allows(item, piece) and (not names or SELF in item.refers or any(_allows(name, piece) for name in names))


def _allows(field: Field, text: str) -> bool:
    if not isinstance(field, Text):
        return True
    return not field.choices and (not field.pattern or bool(re.fullmatch(field.pattern, text)))
