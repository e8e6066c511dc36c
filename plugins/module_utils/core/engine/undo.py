"""Plans a reversal. What a guard would block, or what others have come to rely on, is left out and named."""

from __future__ import annotations

from collections.abc import Sequence

from ..client import Client
from ..fields.compounds import Set
from ..fields.scalars import Secret
from ..model.entry import Entry
from ..model.plan import Noted, PlannedChange, described
from ..model.references import KindClass, Reference, references
from ..model.settings import Settings
from . import lookup
from .consequences import note_consequences
from .draft import Draft, Scope
from .guards import judge
from .planner import make_plan
from .reversal import Reversal


def plan_undo(
    client: Client, kinds: Sequence[KindClass], reversal: Reversal, settings: Settings, progress: lookup.Progress
) -> Draft:
    """Leaving one entry out can block another, so it plans until all that is left can be applied."""
    while True:
        entries = {kind: listed for kind, listed in reversal.entries.items() if listed}
        draft = make_plan(client, Scope(entries, kinds, settings=settings, exact_names=True), progress)
        judge(draft.plan)
        if not (_drop_dangling_items(draft, reversal) or _drop_blocked(draft, reversal) or _drop_used(draft, reversal)):
            _note_what_is_new(draft, reversal)
            _note_what_may_fail(draft, reversal)
            return draft


def _drop_dangling_items(draft: Draft, reversal: Reversal) -> bool:
    """A member who is gone must not keep all the others out of a list."""
    missing: dict[Entry, set[Reference]] = {}
    for entry, reference in draft.dangling:
        missing.setdefault(entry, set()).add(reference)
    dropped = False
    for kind, entries in reversal.entries.items():
        for entry in [entry for entry in entries if entry in missing]:
            for name in [name for name in entry.values if isinstance(kind.fields.get(name), Set)]:
                for item in list(entry.values[name]):
                    if gone := missing[entry].intersection(references(kind, entry.values | {name: [item]}, [name])):
                        entry.values[name].remove(item)
                        reversal.cannot.append(Noted(kind.name, kind.label(entry.values), f"{gone.pop()} is gone"))
                        dropped = True
    return dropped


def _drop_blocked(draft: Draft, reversal: Reversal) -> bool:
    cannot = {entry: str(error) for entry, error in draft.faulty.items()}
    changed_since = {}
    for change, planned in draft.steps.items():
        undocumented = [effect.what for effect in planned.effects if effect.type == "undocumented"]
        if change.destroys and planned.contents:
            changed_since[change.entry] = f"it holds '{planned.contents[0].name}'"
        elif planned.needed_by:
            changed_since[change.entry] = planned.needed_by[0]
        elif planned.problem or planned.built_in:
            cannot[change.entry] = planned.problem or planned.built_in
        elif change.destroys and undocumented:
            cannot[change.entry] = f"it stays, since its deletion {undocumented[0]}"
    return _drop(reversal, cannot, reversal.cannot) | _drop(reversal, changed_since, reversal.changed_since)


def _drop_used(draft: Draft, reversal: Reversal) -> bool:
    """A created object that has since been given access, or made a member, has changed too."""
    note_consequences(draft, once_applied=True)
    used = {}
    for change, planned in draft.steps.items():
        if others := [each for each in planned.consequences if not _is_from_the_apply(each, reversal)]:
            used[change.entry] = f"{described(others[0].kind, others[0].name)} has come to depend on it"
        planned.consequences = []
    return _drop(reversal, used, reversal.changed_since)


def _is_from_the_apply(consequence: PlannedChange, reversal: Reversal) -> bool:
    return (consequence.kind, consequence.id) in reversal.own_access


def _drop(reversal: Reversal, reasons: dict[Entry, str], notes: list[Noted]) -> bool:
    before = len(notes)
    for kind, entries in reversal.entries.items():
        notes += [Noted(kind.name, kind.label(entry.values), reasons[entry]) for entry in entries if entry in reasons]
        entries[:] = [entry for entry in entries if entry not in reasons]
    return len(notes) > before


def _note_what_is_new(draft: Draft, reversal: Reversal) -> None:
    for change, planned in draft.steps.items():
        if change.action == "create":
            secrets = [name for name, option in change.kind.fields.items() if isinstance(option, Secret)]
            without = f", and without any {' or '.join(secrets)} that it had" if secrets else ""
            reason = f"it comes back as a new object, with another id and no history{without}"
            reversal.cannot.append(Noted(planned.kind, planned.name, reason))
            if lacking := draft.kind_of(change).not_restored(change):
                reversal.cannot.append(Noted(planned.kind, planned.name, lacking))


def _note_what_may_fail(draft: Draft, reversal: Reversal) -> None:
    for planned in draft.steps.values():
        doubts = [effect.what for effect in planned.effects if effect.may_fail]
        reversal.cannot += [Noted(planned.kind, planned.name, f"it {doubt}") for doubt in doubts]
