"""Holds a fresh plan against the one that was reviewed. It may do less, where that is done already, and never more."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator
from typing import Any

from ..errors import Invalid
from ..model.plan import Plan, PlannedChange, described
from ..model.plan_text import literal
from .tenants import same_tenant, tenant_name

EMPTY: tuple[Any, ...] = (None, "", [], {})
LONGEST_VALUE = 80


def identity(change: PlannedChange) -> tuple[str, str]:
    """The same for the changes of one object, in any plan. Namesakes share it."""
    return change.kind, change.name


def unreviewed(fresh: Plan, reviewed: Plan, begun: Collection[tuple[str, str]]) -> list[str]:
    """What the fresh plan would do that the reviewed one does not show.

    `begun` are the changes that an earlier run of the reviewed plan had started, which may be half made.
    """
    planned_for, connected = (tenant_name(plan.url, plan.organization) for plan in (reviewed, fresh))
    if not same_tenant(planned_for, connected):
        raise Invalid(f"the plan is for {planned_for}, but the connection leads to {connected}, so nothing was written")
    saved: dict[tuple[str, str], list[PlannedChange]] = {}
    for change in reviewed.changes:
        saved.setdefault(identity(change), []).append(change)
    problems = []
    for change in fresh.changes:
        reasons = [next(_departures(change, each, begun), "") for each in saved.get(identity(change), ())]
        if all(reasons):
            reason = reasons[0] if reasons else f"would be {change.action}d, which the plan does not have"
            problems.append(f"{described(change.kind, change.name)}: {reason}")
    return problems


def _departures(fresh: PlannedChange, saved: PlannedChange, begun: Collection[Any]) -> Iterator[str]:
    if not saved.id and fresh.id and fresh.action == "update":
        yield from _of_a_new_object(fresh, saved, begun)
        return
    if fresh.action != saved.action:
        yield f"would be {fresh.action}d, where the plan has it {saved.action}d"
    if fresh.id != saved.id or (not fresh.id and fresh.key != saved.key):
        yield "is another object than the one that was planned for"
    for name, field in fresh.fields.items():
        yield from _of_a_field(name, field, saved.fields.get(name))
    shown = {(lost.kind, lost.name, lost.id) for lost in saved.contents}
    for lost in fresh.contents:
        if (lost.kind, lost.name, lost.id) not in shown:
            yield f"would take {described(lost.kind, lost.name)} along, which the plan does not have"
    if sum(lost.objects for lost in fresh.contents) > sum(lost.objects for lost in saved.contents):
        yield "holds more than the plan shows"
    for sort, what, who in sorted(_access(fresh) - _access(saved)):
        yield f"would bring a {sort} of {what}{f' for {who}' if who else ''}, which the plan does not have"


def _of_a_new_object(fresh: PlannedChange, saved: PlannedChange, begun: Collection[Any]) -> Iterator[str]:
    """It did not exist at planning. Unless the plan's own run made it, nothing that it holds may be overwritten."""
    for name, field in fresh.fields.items():
        before, after = field["before"], field["after"]
        planned = saved.fields.get(name, {}).get("after")
        if name not in saved.fields or not _within(_added(before, after), planned):
            yield f"{name} would become {_short(after)}, which the plan does not have"
        elif identity(saved) not in begun and not _within(before, after):
            yield f"was made by somebody else since the plan, with {name} {_short(before)}"


def _of_a_field(name: str, fresh: dict[str, Any], saved: dict[str, Any] | None) -> Iterator[str]:
    before, after = fresh["before"], fresh["after"]
    if saved is None:
        if before not in EMPTY or after not in EMPTY:
            yield f"{name} is {_short(before)} and would become {_short(after)}, which the plan does not have"
    elif all(isinstance(each, dict) for each in (before, after, *saved.values())):
        for key in after:
            part = {side: saved[side].get(key) for side in saved} if key in saved["after"] else None
            yield from _of_a_field(f"{name}.{key}", {"before": before.get(key), "after": after[key]}, part)
    elif not _on_the_way(before, saved["before"], saved["after"]):
        yield f"{name} was {_short(saved['before'])} at planning, and is {_short(before)} now"
    elif _items(after) != _items(saved["after"]):
        yield f"{name} would become {_short(after)}, where the plan has {_short(saved['after'])}"


def _on_the_way(value: Any, before: Any, after: Any) -> bool:
    """A list may be changed item by item, so a run that was cut off leaves it between the two."""
    if value == before:
        return True
    if not isinstance(value, list) or not isinstance(before or [], list):
        return False
    return _items(before) & _items(after) <= _items(value) <= _items(before) | _items(after)


def _added(before: Any, after: Any) -> Any:
    if isinstance(before, list) and isinstance(after, list):
        held = _items(before)
        return [item for item in after if _text(item) not in held]
    return after


def _within(part: Any, whole: Any) -> bool:
    if part in EMPTY or part == whole:
        return True
    if isinstance(part, dict) and isinstance(whole, dict):
        return all(_within(value, whole.get(key)) for key, value in part.items())
    if isinstance(part, list) and isinstance(whole, list):
        known = _items(whole)
        return all(_text(item) in known or _filled_in(item, whole) for item in part)
    return False


def _filled_in(item: Any, declared: list[Any]) -> bool:
    """Whether it is a declared item, to which the service has added the parts that were left out."""
    return isinstance(item, dict) and any(_within(each, item) for each in declared)


def _access(change: PlannedChange) -> set[tuple[str, str, str]]:
    """Of the effects that no field shows."""
    effects = [effect for effect in change.effects if effect.type in ("gain", "loss") and not effect.option]
    return {(effect.type, effect.what, who) for effect in effects for who in effect.who or [""]}


def _items(value: Any) -> set[str]:
    return set(map(_text, value if isinstance(value, list) else [] if value in EMPTY else [value]))


def _text(value: Any) -> str:
    return json.dumps(value, sort_keys=True)


def _short(value: Any) -> str:
    text = literal(value)
    return text if len(text) <= LONGEST_VALUE else f"{text[:LONGEST_VALUE]}..."
