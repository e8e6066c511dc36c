"""The words for the entries of an access list, where each applies, and what changing one does."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.fields.compounds import Set, Struct
from ..core.fields.scalars import Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect, EffectType
from .directory import PrincipalName
from .group import Group
from .user import User

MEETING_ROLES = {"presenter": "mini-host", "participant": "view"}
LEGACY = ("view-only", "view-hidden", "view-denied")  # Never granted, but an export must be able to name them.
DENIALS = ("denied", "view-denied")
ALLOWED = {
    "meeting": ("host", "presenter", "participant", "denied"),
    "content": ("view", "publish", "manage", "denied"),
    "recording": ("view", "publish", "manage", "denied"),
    "folder": ("view", "manage", "denied"),  # Outside the content libraries.
    "course": ("view", "manage", "denied"),
    "curriculum": ("view", "manage", "denied"),
}
GRANT = {
    "user": Text(ignore_case=True, clearable=False, refers=(User,)),
    "group": PrincipalName(clearable=False, refers=(Group,)),
    "permission": Text(choices=("host", "presenter", "participant", "view", "publish", "manage", "denied", *LEGACY)),
}
GRANTS = Set(item=Struct(fields=GRANT, one_of=("user", "group")), exclusive="exclusive", access=True)


def word_for(value: str, sco_type: str) -> str:
    words = {held: word for word, held in MEETING_ROLES.items()} if sco_type == "meeting" else {}
    return words.get(value, value)


def allowed_on(sco_type: str, shortcut: str) -> tuple[str, ...]:
    """Empty where no source says."""
    return ALLOWED.get("content" if sco_type == "folder" and "content" in shortcut else sco_type, ())


def effects_of_grants(change: Change) -> Iterator[Effect]:
    """A denial works the other way round: giving one is a loss, and lifting one is a gain."""
    held = GRANTS.indexed(change.current.get("grants"))
    people: dict[EffectType, list[Record]] = {"gain": [], "access": [], "loss": []}
    for grant in change.added("grants"):
        before = held.get(GRANTS.identity(grant))
        if _denies(grant):
            people["loss"].append(grant)
        else:
            people["access" if before and not _denies(before) else "gain"].append(grant)
    for grant in change.removed("grants"):
        people["gain" if _denies(grant) else "loss"].append(grant)
    for sort, grants in people.items():
        if grants:
            yield Effect(sort, "grants", list(map(GRANTS.holder, grants)), max(len(held), len(grants)), option="grants")


def _denies(grant: Record) -> bool:
    return grant["permission"] in DENIALS
