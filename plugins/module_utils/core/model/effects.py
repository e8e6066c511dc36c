"""What a change does to people, and what else a reviewer must know of it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from ..fields.compounds import Set
from .change import Change

EffectType = Literal["gain", "loss", "access", "note", "warning", "undocumented"]


@dataclass(slots=True)
class Effect:
    """For `gain`, `loss` and `access` (which changes, either way), `what` names the thing: "read on Board/Price.txt".

    For the others it is a sentence without its subject: "goes through Accepted first". A `note` is shown with the
    change. A `warning`, and an operation that is `undocumented`, also warn.
    """

    type: EffectType
    what: str
    who: list[str] = field(default_factory=list)  # Those who lose something count towards the limit on removals.
    among: int = 0  # The size of the list that they leave. Without one, they are a share of the change's kind.
    option: str = ""  # The field whose difference shows this already.
    lasting: bool = False  # Putting the fields back does not reverse it.
    may_fail: bool = False  # It warns that the service may refuse the change.


def effects_of_fields(change: Change) -> Iterator[Effect]:
    kind = change.kind
    if change.destroys and kind.people:
        yield Effect("loss", "the account", [kind.label(change.current)])
    for name, option in kind.fields.items():
        if not option.access:
            continue
        if isinstance(option, Set):
            yield from _of_set(change, name, option)
        elif name in change.values:
            yield Effect("access", name, option=name)


def _of_set(change: Change, name: str, option: Set) -> Iterator[Effect]:
    if name not in change.values and not change.destroys:
        return
    held = option.indexed(change.current.get(name))
    added = change.added(name)
    groups: dict[EffectType, list[Any]] = {
        "gain": [item for item in added if option.identity(item) not in held],
        "access": [item for item in added if option.identity(item) in held],
        "loss": list(held.values()) if change.destroys else change.removed(name),
    }
    for sort, items in groups.items():
        if items and change.kind.people:  # The items are the person's own rights, such as roles.
            rights = ", ".join(map(option.holder, items))
            yield Effect(sort, f"{name} {rights}", [change.kind.label(change.target)], option=name)
        elif items:
            yield Effect(sort, name, list(map(option.holder, items)), len(held), option=name)
