"""Carries out a plan, wave by wave. A failed change holds back what depends on it, and pruning."""

from __future__ import annotations

from collections.abc import Callable

from ..errors import Failure, Fatal, listing
from ..model.change import Change
from .draft import Draft
from .ordering import waves
from .read_back import Rest, look_again, read_back, shortfall
from .sending import Sender


def apply(draft: Draft, observer: Callable[[], None] = lambda: None) -> None:
    """Leaves each change's outcome in the plan, and raises if any failed.

    The observer is called whenever the plan's statuses have changed: before each wave is sent, and at the end.
    """
    for change in draft.steps:
        change.status = "not_applied"
    sender, failed = Sender(draft), False
    try:
        for wave in waves(draft):
            ready = [change for change in wave if _may_start(draft, change, failed)]
            if ready and not sender.stopped_by:
                _publish(draft, observer, starting=ready)
                _apply_wave(draft, sender, ready)
                failed = failed or any(change.problem for change in ready)
    finally:
        _publish(draft, observer, starting=[])
    if problems := [planned.about(planned.problem) for planned in draft.steps.values() if planned.problem]:
        raise Failure(listing(problems, "changes failed"))
    if sender.stopped_by and any(change.status == "not_applied" for change in draft.steps):
        raise sender.stopped_by


def _may_start(draft: Draft, change: Change, after_a_failure: bool) -> bool:
    if change.entry.pruned and after_a_failure:  # The failed change may have been meant to replace the object.
        return False
    return all(needed.status == "applied" for needed in draft.prerequisites[change])


def _publish(draft: Draft, observer: Callable[[], None], starting: list[Change]) -> None:
    for change, planned in draft.steps.items():
        planned.status, planned.problem = change.status, change.problem
    for change in starting:
        draft.steps[change].status = "unverified"
    observer()


def _apply_wave(draft: Draft, sender: Sender, wave: list[Change]) -> None:
    work = _work_of(draft, sender, wave)
    for attempt in range(draft.client.settings["retries"] + 1):
        tried = sender.send(work) if work else []
        if not tried:
            return
        rests = _outcomes(draft, tried)
        may_retry = attempt < draft.client.settings["retries"] and not sender.stopped_by
        work = {}
        for change, rest in rests.items():
            if isinstance(rest, Fatal):
                sender.stopped_by = rest
            unanswered = sender.unanswered.get(change)
            if not unanswered or not isinstance(rest, Change):
                _conclude(draft, change, rest)
            elif not draft.kind_of(change).repeatable(rest):
                hint = "It has not appeared but may yet, so it was not sent twice: run again"
                _fail(change, f"could not {change.action} it: {unanswered}. {hint}")
            elif may_retry:
                work[change] = rest
            else:
                _fail(change, f"could not {change.action} it: {unanswered}")


def _work_of(draft: Draft, sender: Sender, wave: list[Change]) -> dict[Change, Change]:
    """What is attached to an object that this run made could not be read before now."""
    if not any(change.kind.attached and not change.current for change in wave):
        return {change: change for change in wave}
    work = {}
    # What the client remembers was read after the last write, so it serves here too.
    for change, rest in look_again(draft, wave).items():
        if isinstance(rest, Fatal):
            sender.stopped_by = rest
        if isinstance(rest, Change):
            work[change] = rest
        elif rest:
            change.problem = str(rest)
        else:
            _conclude(draft, change, None)
    return work


def _outcomes(draft: Draft, tried: list[Change]) -> dict[Change, Rest]:
    awaited = {change for change in tried if not change.problem}
    if not awaited and not draft.client.wrote:  # All were refused, so there is nothing to read.
        return {change: change for change in tried}
    return read_back(draft, tried, awaited)


def _conclude(draft: Draft, change: Change, rest: Rest) -> None:
    change.problem = change.problem or shortfall(rest)
    if not isinstance(rest, Failure):
        change.status = "failed" if change.problem and rest else "applied"
    if change.result and not change.destroys:
        draft.steps[change].id = change.result["id"]


def _fail(change: Change, problem: str) -> None:
    change.status, change.problem = "failed", problem
