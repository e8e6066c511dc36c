"""Every rule by which a plan is refused or warned of. Each has one reason, and reads nothing but the plan.

A mistake fails check mode too. Check mode reports a blocked change or a refused plan, and a real run fails on either
before its first write.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from typing import Literal, NamedTuple

from ..model.plan import Lost, Plan, PlannedChange, described
from ..model.settings import USUAL_LIMITS
from . import limits

MOST_NAMED = 5


class Finding(NamedTuple):
    level: Literal["mistake", "blocked", "refusal", "warning"]
    text: str
    change: PlannedChange | None = None


Findings = Iterator[Finding]


def built_in_objects_stay(plan: Plan) -> Findings:
    for change in plan.changes:
        if change.built_in:
            yield Finding("mistake", f"cannot be deleted: {change.built_in}", change)


def what_entries_need_stays(plan: Plan) -> Findings:
    for change in plan.changes:
        for need in change.needed_by:
            yield Finding("mistake", f"{need}, which this run would delete: declare that, or remove this")


def protected_objects_stay(plan: Plan) -> Findings:
    for change in plan.changes:
        if change.protected_by:
            yield Finding("blocked", f"is protected by '{change.protected_by}', so it is never deleted", change)


def protected_contents_stay(plan: Plan) -> Findings:
    for change in plan.changes:
        if lost := [each for each in change.contents if each.protected_by]:
            text = f"holds {_some(change, lost)}, which '{lost[0].protected_by}' protects: move that out first"
            yield Finding("blocked", text, change)


def ignored_contents_stay(plan: Plan) -> Findings:
    for change in plan.changes:
        if lost := [each for each in _going(change) if each.ignored_by]:
            text = f"holds {_some(change, lost)}, which is ignored as '{lost[0].ignored_by}': move that out first"
            yield Finding("blocked", text, change)


def declared_contents_stay(plan: Plan) -> Findings:
    for change in plan.changes:
        if lost := [each for each in _going(change) if each.declared_at]:
            text = f"holds {_some(change, lost)}, which {lost[0].declared_at} declares present: move that out first"
            yield Finding("blocked", text, change)


def contents_need_force(plan: Plan) -> Findings:
    for change in plan.changes:
        needing = [each for each in change.contents if not each.incidental]
        if change.destroys and needing and not change.force:
            can_force = change.force is not None
            hint = "declare it absent with force: true to delete that too" if can_force else "remove that first"
            yield Finding("blocked", f"still holds {_some(change, needing)}: {hint}", change)


def new_objects_are_complete(plan: Plan) -> Findings:
    for change in plan.changes:
        if change.lacking:
            yield Finding("blocked", f"does not exist, and creating it needs {', '.join(change.lacking)}", change)


def fixed_fields_are_left_alone(plan: Plan) -> Findings:
    for change in plan.changes:
        if change.unchangeable:
            names = ", ".join(change.unchangeable)
            text = f"the API cannot change {names}: change it in the console, or declare what is there"
            yield Finding("blocked", text, change)


def changes_can_be_ordered(plan: Plan) -> Findings:
    needs = {position: change.needs for position, change in enumerate(plan.changes) if change.needs}
    while circle := _circle(needs):
        names = ", ".join(described(plan.changes[each].kind, plan.changes[each].name) for each in circle)
        for position in circle:
            del needs[position]
            yield Finding("blocked", f"these need each other, so none can come first: {names}", plan.changes[position])


def max_deletions_holds(plan: Plan) -> Findings:
    """It counts each deleted entry, and each destroyed item of a list, as one."""
    if not plan.settings or "deletions" in plan.settings.limits:
        return
    count = sum(1 if change.action == "delete" else len(change.contents) for change in plan.changes)
    if count > (limit := plan.settings.max_deletions):
        yield Finding("refusal", f"the plan has {count} deletions, and max_deletions is {limit}: {count} would pass")


def limits_hold(plan: Plan) -> Findings:
    for name, limit in plan.settings.limits.items() if plan.settings else ():
        if found := limits.excess(plan, name, limit):
            yield Finding("refusal", f"the plan has {found[0]}, and limits.{name} is {limit}: {found[1]} would pass")


def large_plans_warn(plan: Plan) -> Findings:
    for name, limit in USUAL_LIMITS.items():
        if plan.settings and name not in plan.settings.limits and (found := limits.excess(plan, name, limit)):
            yield Finding("warning", f"the plan has {found[0]}: set limits.{name}, usually to {limit}, to refuse that")


def likely_renames_warn(plan: Plan) -> Findings:
    for change in plan.changes:
        if twin := change.twin:
            other = f"'{twin.name}', which {'this run deletes' if twin.deleted else 'is not declared'}"
            hint = "if it was renamed or moved, declare that name, or give previous_name where the kind has it"
            yield Finding("warning", f"is created, though {other}, has {twin.likeness}: {hint}", change)


def risky_effects_warn(plan: Plan) -> Findings:
    """Once for each sentence, however many changes it holds for."""
    changes: dict[str, list[PlannedChange]] = {}
    for change in plan.changes:
        for effect in change.effects:
            if effect.type in ("warning", "undocumented"):
                changes.setdefault(effect.what, []).append(change)
    for text, (first, *others) in changes.items():
        yield Finding("warning", text + (f" (likewise {len(others)} more)" if others else ""), first)


def unused_patterns_warn(plan: Plan) -> Findings:
    for pattern in plan.unused_patterns:
        yield Finding("warning", f"the pattern '{pattern}' matches nothing, so it spares nothing")


def outdated_patterns_warn(plan: Plan) -> Findings:
    for pattern, name in plan.outdated_patterns.items():
        text = f"the pattern '{pattern}' must follow the rename to '{name}', or the next run will not spare that"
        yield Finding("warning", text)


GUARDS: list[Callable[[Plan], Findings]] = [
    built_in_objects_stay,
    what_entries_need_stays,
    protected_objects_stay,
    protected_contents_stay,
    ignored_contents_stay,
    declared_contents_stay,
    contents_need_force,
    new_objects_are_complete,
    fixed_fields_are_left_alone,
    changes_can_be_ordered,
    max_deletions_holds,
    limits_hold,
    large_plans_warn,
    likely_renames_warn,
    risky_effects_warn,
    unused_patterns_warn,
    outdated_patterns_warn,
]


@dataclass
class Verdict:
    mistakes: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)  # Of the whole plan, then of each blocked change.
    warnings: list[str] = field(default_factory=list)


def judge(plan: Plan) -> Verdict:
    """Also gives each blocked change its `problem`. The first reason stands."""
    verdict = Verdict()
    lists = {"mistake": verdict.mistakes, "refusal": verdict.refusals, "warning": verdict.warnings}
    for guard in GUARDS:
        for level, text, change in guard(plan):
            if change and level == "blocked":
                change.problem = change.problem or text
            else:
                lists[level].append(change.about(text) if change else text)
    verdict.refusals += [change.about(change.problem) for change in plan.changes if change.problem]
    return verdict


def _going(change: PlannedChange) -> list[Lost]:
    """Without force, the other contents refuse the deletion anyway."""
    return [each for each in change.contents if change.force or each.incidental]


def _some(change: PlannedChange, contents: Sequence[Lost]) -> str:
    names = [repr(lost.name.removeprefix(f"{change.name}/")) for lost in contents[:MOST_NAMED]]
    return ", ".join(names) + (f" and {len(contents) - MOST_NAMED} more" if len(contents) > MOST_NAMED else "")


def _circle(needs: dict[int, list[int]]) -> list[int]:
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        return sorted(set(error.args[1]))
    return []
