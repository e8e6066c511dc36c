"""A change as lines of printable text, for --diff and for the drift report."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from ..fields.scalars import Record

SIGNS = {"create": "+", "update": "~", "delete": "-"}
ACCESS_VERBS = {"gain": "gives", "loss": "takes away", "access": "changes"}
_BEYOND_ASCII = re.compile(r"[^ -~]")
_JSON = json.JSONEncoder(ensure_ascii=False)


def printable(value: Any) -> str:
    """One line, with whatever could steer a terminal, reorder text or break XML spelled out."""
    return _BEYOND_ASCII.sub(lambda found: found[0] if found[0].isprintable() else ascii(found[0])[1:-1], str(value))


def literal(value: Any) -> str:
    return printable(_JSON.encode(value))


def differences(change: Record) -> Iterator[tuple[str, Any, Any, int]]:
    """Each field's name, before and after. Items that two lists share are only counted."""
    for name, field in (change["fields"] or {}).items():
        before, after, shared = field.get("before"), field.get("after"), 0
        if isinstance(before, list) and isinstance(after, list):
            held, wanted = ({literal(item): item for item in side} for side in (before, after))
            if held.keys() != wanted.keys():
                shared = len(held.keys() & wanted.keys())
                before = [item for key, item in held.items() if key not in wanted]
                after = [item for key, item in wanted.items() if key not in held]
        yield printable(name), before, after, shared


def effect_text(effect: Record) -> str:
    if effect["type"] not in ACCESS_VERBS:
        return effect["what"]
    who = ", ".join(effect.get("who", ()))
    return f"{ACCESS_VERBS[effect['type']]} {effect['what']}" + (f": {who}" if who else "")


def change_lines(change: Record) -> Iterator[str]:
    yield f"{SIGNS.get(change['action'], '?')} {printable(change['kind'])} {literal(change['name'])}"
    for name, before, after, shared in differences(change):
        sides = {"create": [after], "delete": [before]}.get(change["action"], [before, after])
        yield f"    {name}: {' -> '.join(map(literal, sides))}" + (f" (and {shared:,} unchanged)" if shared else "")
    for lost in change.get("contents", ()):
        yield f"    - {printable(lost['kind'])} {literal(lost['name'])}"
    for effect in change.get("effects", ()):
        if not effect.get("option"):
            yield f"    ! {printable(effect_text(effect))}"
    if twin := change.get("twin"):
        yield f"    ! may be {literal(twin['name'])}, which has {printable(twin['likeness'])}"
    if change.get("problem"):
        yield f"    cannot be applied: {printable(change['problem'])}"
