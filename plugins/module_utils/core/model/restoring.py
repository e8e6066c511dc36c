"""Takes one field's change back, part by part, where nobody has changed it since."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..fields.compounds import Dictionary, Set
from ..fields.scalars import Field, Record


def still_holds(option: Field, current: Any, written: Any, exact: bool) -> bool:
    """What was only declared, and never read back, may since have been filled in by the service."""
    if exact and isinstance(option, Set):
        return option.same(current, written)
    return option.same(current, written) or bool(written and option.same(current, option.merged(current, written, {})))


def restored(option: Field, current: Any, before: Any, after: Any) -> tuple[Any, list[str]]:
    """The value with each part put back that still is as the apply left it, and the parts that are not."""
    if isinstance(option, Set):
        held, old, new = (option.indexed(value) for value in (current, before, after))
        items, kept = _restored_parts(lambda _key: option.item, held, old, new)
        names = [option.holder(held[key]) for key in kept if key in held]
        return [item for item in items.values() if item is not None], names or [""] * len(kept)
    if isinstance(option, Dictionary):
        return _restored_parts(option.part, current or {}, before or {}, after or {})
    if option.same(current, after) or option.same(current, before):
        return before, []
    return current, [""]


def _restored_parts(
    option_of: Callable[[str], Field], current: Record, before: Record, after: Record
) -> tuple[Record, list[str]]:
    parts, kept = dict(current), []
    for key in {**before, **after}:
        option = option_of(key)
        held, old, new = current.get(key), before.get(key), after.get(key)
        if option.same(old, new) or option.same(held, old):
            continue
        if option.same(held, new) or (held and new and option.same(held, option.merged(held, new, {}))):
            parts[key] = old
        else:
            kept.append(key)
    return parts, kept
