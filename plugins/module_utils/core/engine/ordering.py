"""Which changes must succeed before which, and the order that follows from it."""

from __future__ import annotations

from graphlib import TopologicalSorter
from typing import Any

from ..fields.scalars import Address
from ..model.change import Change
from ..model.kind import LAST_STAGE
from ..model.references import names_of, references
from .draft import Draft

Rank = tuple[float, int, int]


def note_prerequisites(draft: Draft) -> None:
    changes = list(draft.steps)
    new_names = {name: each for each in changes if _names_it(each) for name in names_of(type(each.kind), each.target)}
    named_kinds = {name[0] for name in new_names}
    access_lists = {each.kind.address(each.target): each for each in changes if each.kind.access_list}
    ranks = _ranks(draft) if access_lists else {}
    by_name: dict[tuple[Any, ...], Change] = {}
    positions = {change: position for position, change in enumerate(changes)}
    for change in changes:
        needed = draft.prerequisites.get(change, [])
        needed += [new_names[name] for name in _referred_to(change, named_kinds) if name in new_names]
        if access_lists:  # Nothing is put into a folder that could not be closed.
            needed += [each for each in _above(change, access_lists) if ranks[each] < ranks[change]]
        for cls, key in draft.kind_of(change).waits_for(change):
            by_name = by_name or {name: each for each in changes for name in names_of(type(each.kind), each.target)}
            needed += [by_name[name] for name in names_of(cls, key) if name in by_name]
        needed = [each for each in dict.fromkeys(needed) if each is not change and each in positions]
        draft.prerequisites[change] = needed
        draft.steps[change].needs = sorted(positions[each] for each in needed)


def waves(draft: Draft) -> list[list[Change]]:
    """Groups of changes that do not depend on each other, in the order in which to make them."""
    ranks = _ranks(draft)
    turns: dict[Change, tuple[Rank, int]] = {}
    for change in TopologicalSorter(draft.prerequisites).static_order():
        after_the_needed = [(turns[each][0], turns[each][1] + 1) for each in draft.prerequisites[change]]
        turns[change] = max([(ranks[change], 0), *after_the_needed])
    groups: dict[Any, list[Change]] = {}
    for change in draft.steps:
        groups.setdefault((turns[change], ranks[change], change.action == "delete"), []).append(change)
    joined: list[list[Change]] = []
    for turn in sorted(groups):
        if joined and _may_join(draft, joined[-1], groups[turn]):
            joined[-1] += groups[turn]
        else:
            joined.append(groups[turn])
    return joined


def _may_join(draft: Draft, wave: list[Change], following: list[Change]) -> bool:
    """A wave is of one kind, unless the kinds allow otherwise: a service may rely on their order."""
    first = following[0]
    if any(change.kind is first.kind for change in wave):
        return False
    stage = draft.kind_of(first).stage(first)
    for change in (*wave, *following):
        kind = draft.kind_of(change)
        # Deletions and pruning must first know that all else succeeded.
        if change.action == "delete" or change.entry.pruned:
            return False
        if not kind.independent(change) or kind.stage(change) != stage:
            return False
    earlier = set(wave)
    return all(earlier.isdisjoint(draft.prerequisites[change]) for change in following)


def _ranks(draft: Draft) -> dict[Change, Rank]:
    """By stage, then by kind. The last stage goes through the kinds backwards, and from the inside out."""
    order = {cls.name: position for position, cls in enumerate(draft.scope.entries)}
    ranks = {}
    for change in draft.steps:
        kind = draft.kind_of(change)
        stage = kind.stage(change)
        if stage == LAST_STAGE:
            ranks[change] = (stage, -order[kind.name], -len(kind.address(change.current)))
        else:
            ranks[change] = (stage, order[kind.name], 0)
    return ranks


def _names_it(change: Change) -> bool:
    """Whether the change makes an object answer to a name, by creating, renaming or moving it."""
    kind = change.kind
    return not kind.attached and any(name in change.values for name in (*kind.key, kind.alternate_key))


def _referred_to(change: Change, kinds: set[Any]) -> list[tuple[Any, ...]]:
    kind = change.kind
    options = [name for name, field in kind.fields.items() if kinds.intersection(kind.targets(field))]
    if not options:
        return []
    values = change.wanted | kind.key_of(change.target)
    return [name for reference in references(type(kind), values, options) for name in reference.names()]


def _above(change: Change, access_lists: dict[Address, Change]) -> list[Change]:
    address = change.kind.address(change.target)
    containers = [address[:length] for length in range(1, len(address))]
    return [access_lists[each] for each in containers if each in access_lists and change.action != "delete"]
