"""Proves a write by reading it back, with patience for a service whose reads lag."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import nullcontext
from typing import TypeAlias

from ..errors import Failure, Fatal, Incomparable, Invalid
from ..fields.scalars import Record
from ..http import pacing
from ..model.change import Change, compare, write_only
from . import lookup
from .draft import Draft

# What is still to do of a change: a smaller change, nothing, or the reason why that cannot be told.
Rest: TypeAlias = "Change | Failure | None"


def read_back(draft: Draft, changes: Sequence[Change], awaited: Collection[Change]) -> dict[Change, Rest]:
    """Reads once, and then again for as long as an awaited change does not show and the time allows."""
    rests: dict[Change, Rest] = {}
    waiting = list(changes)
    for _last in pacing.polls(draft.client.settings["read_back_timeout"]):
        draft.client.forget()
        rests |= look_again(draft, waiting)
        if any(isinstance(rests[change], Fatal) for change in waiting):
            break
        waiting = [change for change in waiting if change in awaited and shortfall(rests[change])]
        if not waiting:
            break
    return rests


def look_again(draft: Draft, changes: Sequence[Change]) -> dict[Change, Rest]:
    """Reads the kinds side by side. If one cannot be read, that is the rest of its changes alone."""
    by_kind: dict[str, list[Change]] = {}
    for change in changes:
        by_kind.setdefault(change.kind.name, []).append(change)

    def look(of_one_kind: list[Change]) -> dict[Change, Rest]:
        try:
            return _look_at_kind(draft, of_one_kind)
        except Failure as error:
            return dict.fromkeys(of_one_kind, error)

    return {change: rest for rests in draft.client.each(look, by_kind.values()) for change, rest in rests.items()}


def _look_at_kind(draft: Draft, changes: Sequence[Change]) -> dict[Change, Rest]:
    kind, client = draft.kind_of(changes[0]), draft.client
    deleting = any(change.destroys for change in changes)
    with client.listings.confirming() if deleting else nullcontext():
        index = lookup.Index(kind, lookup.read(kind, [change.entry.values for change in changes]))
    rests: dict[Change, Rest] = {}
    for change in changes:
        try:
            change.result = _found(index, change)
        except Incomparable as error:
            change.result, rests[change] = None, error
    present = [change for change in changes if change.result and not change.destroys]
    lookup.complete(kind, [(each.result or {}, draft.needs(kind, each.entry)) for each in present], draft.progress)
    return {change: rests.get(change) or _rest(draft, change) for change in changes}


def shortfall(rest: Rest) -> str:
    """Why the write does not count as made. Empty if all that can be read agrees."""
    if rest is None:
        return ""
    if isinstance(rest, Failure):
        return f"was sent, but could not be read back: {rest}"
    if not rest.current:
        return "the service accepted the write, but it is not there afterwards"
    if not rest.values:
        return "the service accepted the deletion, but it is still there afterwards"
    differences = {name: pair for name, pair in rest.differences().items() if not write_only(rest.kind.fields[name])}
    wrong = "; ".join(f"{name} reads back as {held!r}, not {wanted!r}" for name, (held, wanted) in differences.items())
    return wrong and f"the service accepted the write, but {wrong}"


def _found(index: lookup.Index, change: Change) -> Record | None:
    """The id settles it where it can, since an object may have gained or kept a namesake."""
    same = index.by_id.get(change.current.get("id", ""))
    return same if same or change.destroys else index.match(change.entry)


def _rest(draft: Draft, change: Change) -> Rest:
    kind, entry, found = draft.kind_of(change), change.entry, change.result
    if found and found.get("_odd"):
        return Incomparable(found["_odd"])
    if change.destroys:
        return compare(kind, entry, change.wanted, found)
    try:
        wanted = kind.resolve(entry.values, found) if entry.present or found else entry.values
    except Invalid as error:
        return error
    return compare(kind, entry, wanted, found)
