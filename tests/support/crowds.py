"""For each service that writes side by side: several objects of a kind, as they are and as they are to become."""

from __future__ import annotations

KEPT, GONE, NEW = ("Kept 1", "Kept 2"), ("Gone 1", "Gone 2"), ("New 1", "New 2", "New 3")


def _crowd(entry, changed):
    """Of one kind. `entry` gives the options for a name."""
    before = [entry(name) for name in KEPT + GONE]
    after = [entry(name) | changed for name in KEPT + NEW] + [entry(name) | {"state": "absent"} for name in GONE]
    return before, after


def _configurations(**kinds):
    return tuple({plural: lists[side] for plural, lists in kinds.items()} for side in (0, 1))


def _word(name):
    return name.replace(" ", "").lower()


def _named(name):
    return {"name": name}


_GRANTS = [{"path": f"meetings/{name}", "grants": [{"user": _word(name), "permission": "host"}]} for name in NEW]

CROWDS = {
    "athoc": _configurations(
        attributes=_crowd(lambda name: {"common_name": _word(name), "name": name, "type": "text"}, {"tooltip": "Hi"}),
    ),
    "connect": _configurations(
        users=_crowd(lambda name: {"login": _word(name), "first_name": "A", "last_name": name}, {"first_name": "B"}),
        meetings=_crowd(lambda name: {"name": name, "url_path": _word(name)}, {"description": "Weekly"}),
        permissions=([], _GRANTS),
    ),
    "keyclic": _configurations(
        places=_crowd(_named, {"description": "By the river"}),
        categories=_crowd(_named, {"type": "Incident"}),
    ),
    "workspaces": _configurations(
        rooms=_crowd(_named, {"description": "A deal"}),
        groups=([], [{"room": room, "name": name} for room in NEW[:2] for name in ("Buyers", "Sellers")]),
        folders=([], [{"room": room, "path": path} for room in NEW[:2] for path in ("Legal", "Finance")]),
    ),
}
