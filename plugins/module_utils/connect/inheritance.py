"""Who gains by a move. The API does not show what an object inherits, so it is worked out from the folders above."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import Refused
from ..core.fields.scalars import Address, Record
from ..core.model.change import Change
from . import acl
from .directory import PRINCIPAL, Directory
from .folder import LibraryKind
from .grants import DENIALS, GRANTS
from .library import LibraryPath

ANYONE = "anyone"

Holders = dict[str, str]  # A permission for each name.


def gainers(kind: LibraryKind, change: Change) -> list[str]:
    """It may name too many: some servers stop inheritance at an object's first entry."""
    origin, destination = (kind.address(values)[:-1] for values in (change.current, change.target))
    try:
        own = _entries(kind, change.current["id"])
        before, after = _handed_down(kind, origin), _handed_down(kind, destination)
    except Refused as error:
        if error.status:  # Otherwise this account may move the object, but not read those lists.
            raise
        return []
    if kind.name == "meeting" or change.values.get("access") in ("public", "private"):
        own[ANYONE] = ""  # It does not inherit public access: it is a meeting, or is given its own.
    elif change.values.get("access") == "inherited":
        own.pop(ANYONE, None)
    offered = {*after.items(), *_declared(kind, destination)} - before.items()
    names = {PRINCIPAL.key(name): name for name, word in offered if word not in DENIALS and name not in own}
    return sorted(names.values())


def _handed_down(kind: LibraryKind, address: Address) -> Holders:
    """The nearest folder with an entry for somebody decides."""
    holders: Holders = {}
    for length in range(1, len(address) + 1):
        for folder in kind.library.at(address[:length]):
            holders |= _entries(kind, folder.id)
    return holders


def _entries(kind: LibraryKind, sco_id: str) -> Holders:
    directory, rows = Directory(kind.client), acl.named_entries(kind.client, sco_id)
    holders = {directory.name_of(row): row["permission-id"] for row in rows}
    if public := acl.public_entry(kind.client, sco_id):
        holders[ANYONE] = "view" if acl.access_word(public, "folder") == "public" else "denied"
    return holders


def _declared(kind: LibraryKind, address: Address) -> Iterator[tuple[str, str]]:
    """What this task grants there, which will be inherited too."""
    place = LibraryPath().key(LibraryPath.of(address))

    def is_above(entry: Record) -> bool:
        path = LibraryPath().key(entry.get("path"))
        return bool(path) and place[: len(path)] == path

    for entry in kind.declared.get("permission", ()):
        if entry["state"] == "present" and is_above(entry):
            yield from ((GRANTS.holder(grant), grant["permission"]) for grant in entry.get("grants", ()))
            if entry.get("access") == "public":
                yield ANYONE, "view"
