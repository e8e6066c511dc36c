"""Measures a plan against `limits`."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import NamedTuple

from ..model.plan import Plan, described
from ..model.settings import USUAL_LIMITS

ALWAYS_ALLOWED = 5  # A share never refuses so few, or a list of two could never lose a member.


class Part(NamedTuple):
    """What a plan does to one kind or one list."""

    changes: int
    kind: str  # For a list, its description.
    size: int = 0  # Of a list. That of a kind is in the plan.


class Tally(NamedTuple):
    total: int
    parts: list[Part]


def deletions(plan: Plan) -> Tally:
    """Objects destroyed, with all that is inside them."""
    destroyed = {(change.kind, change.id): 1 for change in plan.changes if change.destroys}
    for change in plan.changes:
        destroyed |= {(lost.kind, lost.id or lost.name): lost.objects for lost in change.contents}
    by_kind: Counter[str] = Counter()
    for (kind, _id), objects in destroyed.items():
        by_kind[kind] += objects
    return _tally(by_kind)


def updates(plan: Plan) -> Tally:
    changed = [change for change in plan.changes if change.action != "create" and not change.destroys]
    return _tally(Counter(change.kind for change in changed if change.id))


def removals(plan: Plan) -> Tally:
    """People who lose something. Each counts once, however much that is."""
    people: set[str] = set()
    accounts: dict[str, set[str]] = defaultdict(set)
    parts = []
    for change in plan.changes:
        for effect in change.effects:
            if effect.type != "loss":
                continue
            people.update(who.lower() for who in effect.who)
            if not effect.among:
                accounts[change.kind].update(effect.who)
            elif not change.destroys:  # A deleted list always loses all, and `deletions` is the limit on that.
                where = f"{effect.what} of {described(change.kind, change.name)}"
                parts.append(Part(len(effect.who), where, effect.among))
    return Tally(len(people), parts + [Part(len(who), kind) for kind, who in accounts.items()])


MEASURES: dict[str, Callable[[Plan], Tally]] = {"deletions": deletions, "removals": removals, "updates": updates}


def excess(plan: Plan, name: str, limit: int | str) -> tuple[str, str] | None:
    """What the plan has too much of, and the value that would let it pass."""
    tally = MEASURES[name](plan)
    if isinstance(limit, int):
        return (f"{tally.total} {name}", str(tally.total)) if tally.total > limit else None
    large = [part for part in tally.parts if part.changes > ALWAYS_ALLOWED]
    worst = max(large, key=lambda part: _percentage(plan, part), default=None)
    if not worst or _percentage(plan, worst) <= float(limit.removesuffix("%")):
        return None
    share = math.ceil(_percentage(plan, worst))
    among = worst.kind if worst.size else f"objects of the kind {worst.kind}"
    return f"{worst.changes} {name} among the {_size(plan, worst)} {among} ({share}%)", f"{share}% or {tally.total}"


def kinds_to_count(plan: Plan) -> set[str]:
    """Those whose size a share could be taken of."""
    limits = plan.settings.limits if plan.settings else {}
    shares = [name for name in MEASURES if isinstance(limits.get(name, USUAL_LIMITS[name]), str)]
    parts = [part for name in shares for part in MEASURES[name](plan).parts]
    return {part.kind for part in parts if part.changes > ALWAYS_ALLOWED and not part.size}


def _tally(by_kind: Counter[str]) -> Tally:
    return Tally(sum(by_kind.values()), [Part(changes, kind) for kind, changes in by_kind.items()])


def _size(plan: Plan, part: Part) -> int:
    """Where it is not known, the plan is taken to touch all there is."""
    return max(part.size or plan.held.get(part.kind, 0), part.changes)


def _percentage(plan: Plan, part: Part) -> float:
    return 100 * part.changes / _size(plan, part)
