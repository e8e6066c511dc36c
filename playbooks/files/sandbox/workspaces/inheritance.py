"""How far a write to an access list reaches.

A folder that inherits reads its parent's list. A file always keeps a list, because it starts with the default entries
alone. A folder's heirs are the items joined to it by an unbroken chain of inheriting items.
"""

from __future__ import annotations

from collections.abc import Iterator

from .model import Document, Folder, Grant, Item, Key
from .switches import Switches


def live(grants: dict[Key, Grant]) -> dict[Key, Grant]:
    return {key: grant for key, grant in grants.items() if not grant.revoked}


def heir_files(folder: Folder) -> Iterator[Document]:
    yield from (document for document in folder.documents.values() if document.inherits)
    for child in folder.folders.values():
        if child.inherits:
            yield from heir_files(child)


def own_access_below(folder: Folder) -> list[Item]:
    return [item for item in folder.descendants() if not item.inherits]


def set_entry(grants: dict[Key, Grant], key: Key, grant: Grant | None) -> None:
    if grant:
        grants[key] = grant
    else:
        grants.pop(key, None)


def write_list(switches: Switches, item: Item, key: Key, grant: Grant | None) -> None:
    """Sets or, without a grant, removes one entry of the item's list. That ends its inheritance."""
    if item.access().get(key) == grant and not switches.unchanged_write_breaks_inheritance:
        return
    set_entry(item.own_grants(), key, grant)
    if switches.equal_lists_restore_inheritance and item.parent and live(item.grants) == item.parent.access():
        item.inherit()


def write_heir_files(
    switches: Switches, folder: Folder, key: Key, grant: Grant | None, *, only_if_listed: bool = False
) -> None:
    for document in heir_files(folder):
        if only_if_listed and key not in document.grants:
            continue
        if not document.stale_reads and switches.heir_stale_reads:
            document.stale_grants, document.stale_reads = dict(document.grants), switches.heir_stale_reads
        set_entry(document.grants, key, grant)


def write(switches: Switches, item: Item, key: Key, grant: Grant | None, *, only_if_listed: bool = False) -> None:
    """The same edit is repeated on the heirs, which go on inheriting."""
    write_list(switches, item, key, grant)
    if isinstance(item, Folder):
        write_heir_files(switches, item, key, grant, only_if_listed=only_if_listed)


def restore(item: Item) -> None:
    """The item and its heirs take its parent's list."""
    item.inherit()
    if isinstance(item, Folder):
        for document in heir_files(item):
            document.inherit()


def restore_below(folder: Folder) -> None:
    for item in folder.descendants():
        item.inherit()


def grant_below(switches: Switches, folder: Folder, key: Key, grant: Grant) -> None:
    """Reaches the items that have access of their own."""
    if switches.all_sub_items_restores_inheritance:
        restore_below(folder)
    for item in own_access_below(folder):
        write(switches, item, key, grant)


def revoke_below(switches: Switches, folder: Folder, key: Key) -> None:
    for item in own_access_below(folder):
        write(switches, item, key, None)


def move(switches: Switches, item: Item, parent: Folder) -> None:
    if not item.parent or item.parent is parent:
        return
    if not switches.moved_item_follows_new_parent:
        item.own_grants()
    item.parent.detach(item)
    parent.attach(item)
    if item.inherits:
        restore(item)
