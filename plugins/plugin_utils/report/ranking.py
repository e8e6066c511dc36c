"""Which findings a reader must see first, and how many of each sort there are."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import differences, literal

CONCERNS = ("access_gained", "deletion", "access_lost")  # The worst first.


def concern(change: Record, purpose: str) -> str:
    """One of CONCERNS, or "" for an ordinary change.

    Effects say what an apply does. An audit looks the other way: what an apply would take away, somebody has gained.
    """
    if change["action"] == "delete" or change.get("contents"):
        return "deletion"
    effects = {effect["type"] for effect in change.get("effects", ())}
    if effects.isdisjoint(("gain", "loss", "access")):
        return ""
    if purpose != "audit":
        return "access_gained" if effects & {"gain", "access"} else "access_lost"
    exists = change["action"] != "create"
    return "access_gained" if exists and effects & {"loss", "access"} else "access_lost"


def urgent(changes: Sequence[Record], purpose: str) -> list[Record]:
    found = [{"concern": concern(each, purpose), "kind": each["kind"], "name": each["name"]} for each in changes]
    return sorted((each for each in found if each["concern"]), key=lambda each: CONCERNS.index(each["concern"]))


def breakdown(changes: Sequence[Record]) -> list[Record]:
    """Counts by kind and action, the largest first. An update counts once for each of its fields."""
    counts: Counter[tuple[str, str, str | None]] = Counter()
    for change in changes:
        names: list[str | None] = [each.name for each in differences(change)] if change["action"] == "update" else []
        counts.update((change["kind"], change["action"], name) for name in names or [None])
    return [
        {"kind": kind, "action": action, "field": name, "count": count}
        for (kind, action, name), count in counts.most_common()
    ]


def unusual_first(objects: Sequence[Record]) -> list[Record]:
    """Those with access, and the rarest access first: one administrator leads a thousand plain users."""

    def access(noted: Record) -> str:
        return literal([noted["kind"], noted["fields"]])

    alike = Counter(map(access, objects))
    return sorted(objects, key=lambda noted: (not noted["fields"], alike[access(noted)]))
