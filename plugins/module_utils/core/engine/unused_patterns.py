"""Finds the patterns of `ignore` and `protect` that spare nothing, or soon will not."""

from __future__ import annotations

from ..errors import Failure
from . import lookup
from .draft import Draft


def note_patterns(draft: Draft) -> None:
    plan, both = draft.plan, (draft.ignore, draft.protect)
    for change in draft.steps:
        if change.current and not change.destroys:
            before = change.current.get("_former_label") or change.kind.label(change.current)
            after = change.kind.label(change.target)
            for patterns in both if before != after else ():
                if (pattern := patterns.match(before)) and not patterns.match(after):
                    plan.outdated_patterns[pattern] = after
    # A pattern can only matter to a run that deletes or reports, and proving it unused takes listings.
    matters = draft.scope.survey or draft.settings.prune or any(change.destroys for change in draft.steps)
    if not matters or draft.scope.unselected or not _all_listed(draft):
        return
    plan.unused_patterns = draft.ignore.unused() + draft.protect.unused()


def _all_listed(draft: Draft) -> bool:
    """Tries the patterns on each kind in turn, the declared ones first, until all have matched."""
    both = (draft.ignore, draft.protect)
    others = [cls for cls in draft.scope.kinds if cls.surveyed and not cls.attached]
    for cls in dict.fromkeys([*draft.scope.entries, *others]):
        if not any(patterns.unused() for patterns in both):
            break
        kind = draft.kind(cls)
        try:
            records = [] if kind.unsupported({}) else kind.everything()
        except Failure as error:
            if not lookup.concerns_one_object(error):
                raise
            if cls in draft.scope.entries:
                return False
            continue
        for values in (*records, *draft.declared.get(cls.name, ())):
            for patterns in both:
                patterns.match(kind.label(values))
    return True
