"""Carries out a plan, and proves each change by reading it back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from ..errors import Failure, Fatal, Unclear, listing
from ..fields.scalars import Record
from ..model.change import Change, compare, write_only
from ..model.kind import LAST_STAGE
from ..model.references import names_of, references
from . import lookup
from .planner import Plan, check, check_contents


def apply(plan: Plan) -> None:
    """Leaves each change's outcome in its status. Raises at the end of the first wave in which one failed."""
    if blocked := _problems(plan.changes):
        raise Failure(listing(blocked, "changes cannot be made, so nothing was written"))
    waves = list(_waves(plan.changes))
    for change in plan.changes:
        change.status = "not_applied"
    for wave in waves:
        _apply_wave(plan, wave)
        if problems := _problems(wave):
            raise Failure(listing(problems, "changes failed"))


def _problems(changes: Sequence[Change]) -> list[str]:
    return [change.entry.problem(type(change.kind), change.problem) for change in changes if change.problem]


def _waves(changes: Sequence[Change]) -> Iterator[list[Change]]:
    """Groups of one kind that do not depend on each other: what is needed first, and deletions last, inside out."""
    by_kind = [list(group) for _kind, group in groupby(changes, key=lambda change: change.kind)]
    stages = {change: change.kind.stage(change) for change in changes}
    for stage, group in product(sorted(set(stages.values()) - {LAST_STAGE}), by_kind):
        yield from _needed_first([change for change in group if stages[change] == stage])
    for group in reversed(by_kind):
        depths = {change: len(change.kind.address(change.current)) for change in group if stages[change] == LAST_STAGE}
        for depth in sorted(set(depths.values()), reverse=True):
            yield [change for change in depths if depths[change] == depth]


def _needed_first(waiting: list[Change]) -> Iterator[list[Change]]:
    while waiting:
        kind = type(waiting[0].kind)
        own = [name for name, field in kind.fields.items() if kind in kind.targets(field)]
        naming = [change for change in waiting if own and set(kind.key) & set(change.values)]
        unmade = {name for change in naming for name in names_of(kind, change.target)}
        later = {
            change: None
            for change in (waiting if unmade else ())
            for reference in references(kind, change.target, own)
            if any(unmade.intersection(names_of(*candidate)) for candidate in reference.containers())
        }
        if len(later) == len(waiting):
            circle = ", ".join(kind.describe(change.target) for change in waiting)
            raise Failure(f"these need each other, so none can come first: {circle}")
        yield [change for change in waiting if change not in later]
        waiting = list(later)


def _apply_wave(plan: Plan, wave: list[Change]) -> None:
    kind, sent = wave[0].kind, []
    try:
        # What is attached to an object that this run made could not be read before now.
        again = _look_again(plan, wave) if any(kind.attached and not change.current for change in wave) else None
    except Failure as error:
        wave[0].problem = str(error)
        return
    for start in range(0, len(wave), kind.batch_size):
        batch = wave[start : start + kind.batch_size]
        sent += batch
        for change in batch:
            change.status = "unverified"
        try:
            _write(plan, {change: change if again is None else again[change] for change in batch})
        except Failure as error:
            for change in batch:
                change.problem = change.problem or f"could not {change.action} it: {error}"
            break
        plan.progress(f"wrote {len(sent)} of {len(wave)} {kind.plural}")
    _read_back(plan, sent)


def _write(plan: Plan, work: dict[Change, Change | None]) -> None:
    """`work` maps each planned change to what is left of it."""
    attempt = 0
    while left := {planned: rest for planned, rest in work.items() if rest}:
        for planned, rest in left.items():
            if rest is not planned:
                check(rest)
            check_contents(rest)  # Whatever was to leave a container has left by now.
        try:
            next(iter(left)).kind.write(list(left.values()))
            return
        except Unclear as error:
            plan.client.back_off(attempt)
            try:
                work = _look_again(plan, [planned for planned, rest in left.items() if not rest.problem])
            except Failure as second:
                raise Fatal(f"{error}; then {second}") from None
            rests = [rest for rest in work.values() if rest]
            if error.pending and any(rest.action == "create" for rest in rests):
                raise Fatal(f"{error}. It may yet appear, so it was not sent twice: run again") from None
            if rests and attempt >= plan.client.settings["retries"]:
                raise
        finally:
            for planned, rest in left.items():
                planned.problem = rest.problem
        attempt += 1


def _look_again(plan: Plan, changes: Sequence[Change]) -> dict[Change, Change | None]:
    """What is still to do of each change, from fresh reads."""
    if not changes:
        return {}
    kind = changes[0].kind
    plan.client.forget()
    index = lookup.Index(kind, lookup.read(kind, [change.entry.values for change in changes]))
    for change in changes:
        change.result = index.match(change.entry)
    lookup.complete(
        kind, [(each.result, plan.needs(kind, each.entry)) for each in changes if each.result], plan.progress
    )
    return {change: compare(kind, change.entry, _wanted(change), change.result) for change in changes}


def _wanted(change: Change) -> Record:
    if change.entry.present or (change.kind.attached and change.result):
        return change.kind.resolve(change.entry.values, change.result)
    return change.entry.values


def _read_back(plan: Plan, sent: list[Change]) -> None:
    try:
        all_refused = not plan.client.wrote and all(change.problem for change in sent)
        left = {change: change for change in sent} if all_refused else _look_again(plan, sent)
    except Failure as error:
        for change in sent:
            change.problem = change.problem or f"was sent, but could not be read back: {error}"
        return
    for change, rest in left.items():
        change.problem = change.problem or (_shortfall(rest) if rest else "")
        change.status = "failed" if change.problem and rest else "applied"


def _shortfall(rest: Change) -> str:
    if not rest.current:
        return "the service accepted the write, but it is not there afterwards"
    if not rest.values:
        return "the service accepted the deletion, but it is still there afterwards"
    differences = {name: pair for name, pair in rest.differences().items() if not write_only(rest.kind.fields[name])}
    wrong = "; ".join(f"{name} reads back as {held!r}, not {wanted!r}" for name, (held, wanted) in differences.items())
    return wrong and f"the service accepted the write, but {wrong}"
