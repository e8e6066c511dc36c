"""A change as lines of printable text, for --diff and for the reports."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..fields.scalars import Record

SIGNS = {"create": "+", "update": "~", "delete": "-"}
ACCESS_VERBS = {"gain": "gives", "loss": "takes away", "access": "changes"}
WIDEST_LINE = 1_000
WIDEST_VALUE = 400
MOST_IN_A_LINE = 5
_CONTEXT = 40  # Characters kept before the first difference of two long values.
_BEYOND_ASCII = re.compile(r"[^ -~]")
_JSON = json.JSONEncoder(ensure_ascii=False)


@dataclass(slots=True)
class Difference:
    """Of one field, or of one part of it. For a list that gains or loses items, those say more than its two sides."""

    name: str
    before: Any
    after: Any
    added: list[Any] = field(default_factory=list)
    removed: list[Any] = field(default_factory=list)
    shared: int = 0

    def tally(self) -> str:
        counts = {"added": len(self.added), "removed": len(self.removed), "unchanged": self.shared}
        return ", ".join(f"{count:,} {word}" for word, count in counts.items() if count)


def printable(value: Any) -> str:
    """One line, with whatever could steer a terminal, reorder text or break XML spelled out."""
    return _BEYOND_ASCII.sub(lambda found: found[0] if found[0].isprintable() else ascii(found[0])[1:-1], str(value))


def literal(value: Any) -> str:
    return printable(_JSON.encode(value))


def clipped(text: str, widest: int = WIDEST_LINE) -> str:
    return text if len(text) <= widest else f"{text[: widest - 40]}... ({len(text):,} characters in all)"


def differences(change: Record) -> Iterator[Difference]:
    """A dictionary's parts stand apart, as in `devices.sms`."""
    for name, sides in (change["fields"] or {}).items():
        before, after = sides.get("before"), sides.get("after")
        if before == after or not _both(dict, before, after):  # Masked secrets can look equal.
            yield _difference(name, before, after)
            continue
        before, after = before or {}, after or {}
        for part in after | before:
            if before.get(part) != after.get(part):
                yield _difference(f"{name}.{part}", before.get(part), after.get(part))


def _both(cls: type, before: Any, after: Any) -> bool:
    return bool(before or after) and all(side is None or isinstance(side, cls) for side in (before, after))


def _difference(name: str, before: Any, after: Any) -> Difference:
    difference = Difference(printable(name), before, after)
    if not _both(list, before, after):
        return difference
    if all(isinstance(item, (str, dict)) for item in [*(before or ()), *(after or ())]):  # Not coordinates.
        held, wanted = ({literal(item): item for item in side or ()} for side in (before, after))
        difference.added = [item for key, item in wanted.items() if key not in held]
        difference.removed = [item for key, item in held.items() if key not in wanted]
        difference.shared = len(held.keys() & wanted.keys())
    return difference


def effect_text(effect: Record) -> str:
    if effect["type"] not in ACCESS_VERBS:
        return effect["what"]
    who = ", ".join(effect.get("who", ()))
    return f"{ACCESS_VERBS[effect['type']]} {effect['what']}" + (f": {who}" if who else "")


def change_lines(change: Record) -> Iterator[str]:
    """No line is wider than WIDEST_LINE, and none starts with a service's text."""
    yield clipped(f"{SIGNS.get(change['action'], '?')} {printable(change['kind'])} {literal(change['name'])}")
    lines = [line for difference in differences(change) for line in _difference_lines(change["action"], difference)]
    lines += [*consequence_lines(change), problem_text(change)]
    yield from (clipped(f"    {line}") for line in lines if line)


def consequence_lines(change: Record) -> Iterator[str]:
    """What the fields do not show: all that is lost with the object, its effects, and its twin."""
    if contents := change.get("contents"):
        yield "deleted with it:"
        for lost in contents:
            objects = "" if lost.get("objects", 1) == 1 else f" ({lost['objects']} objects)"
            yield f"  - {printable(lost['kind'])} {literal(lost['name'])}{objects}"
    for effect in change.get("effects", ()):
        if effect.get("option"):
            continue
        if len(effect.get("who", ())) <= MOST_IN_A_LINE:
            yield f"! {printable(effect_text(effect))}"
        else:
            yield f"! {printable(effect_text(effect | {'who': []}))}, for {len(effect['who']):,}:"
            yield from (f"    {literal(name)}" for name in effect["who"])
    if twin := change.get("twin"):
        yield f"! may be {literal(twin['name'])}, which has {printable(twin['likeness'])}"


def problem_text(change: Record) -> str:
    if not change.get("problem"):
        return ""
    status = change.get("status", "planned")
    outcome = "cannot be applied" if status == "planned" else status.replace("_", " ")
    return printable(f"{outcome}: {change['problem']}")


def _difference_lines(action: str, difference: Difference) -> Iterator[str]:
    if difference.added or difference.removed:
        yield f"{difference.name}: {difference.tally()}"
        yield from (f"  + {literal(item)}" for item in difference.added)
        yield from (f"  - {literal(item)}" for item in difference.removed)
        return
    before, after = literal(difference.before), literal(difference.after)
    sides = {"create": [after], "delete": [before]}.get(action) or _from_first_difference(before, after)
    yield f"{difference.name}: {' -> '.join(clipped(side, WIDEST_VALUE) for side in sides)}"


def _from_first_difference(before: str, after: str) -> list[str]:
    """Or two long values would be cut to the start that they share."""
    unequal = (position for position, (old, new) in enumerate(zip(before, after, strict=False)) if old != new)
    start = next(unequal, 0) - _CONTEXT
    if start <= 0 or max(len(before), len(after)) <= WIDEST_VALUE:
        return [before, after]
    return [f"...{before[start:]}", f"...{after[start:]}"]
