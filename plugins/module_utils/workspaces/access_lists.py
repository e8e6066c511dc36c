"""Reads the access list of a room, a folder or a document, however little of it the server's reply spells out."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..core.fields.scalars import Record
from ..core.http.replies import pick, rows
from ..core.http.transport import segment
from . import access
from .access import Grants
from .client import Workspaces, items
from .workspace import ADMINISTRATORS, Node, Workspace

BUILT_IN = ("group", ADMINISTRATORS)


class AccessList(NamedTuple):
    grants: Grants  # With that of the built-in group.
    inherits: bool | None  # None where the server does not say, and the list is what it would inherit.


def read(room: Workspace, node: Node) -> AccessList:
    if not node.parent:
        return of_room(room)
    reader = _of_document if node.sort == "document" else _of_folder
    return room.client.remember(("access", node.guid), lambda: reader(room, node, node.parent))


def of_room(room: Workspace) -> AccessList:
    return room.client.remember(("access", room.id), lambda: _of_room(room))


def handed_down(room: Workspace, folder: Node) -> Grants:
    """What the folder's heirs get. Only the nearest list that may be its holder's own is read."""
    while folder.parent and folder.inherits:
        folder = folder.parent
    return read(room, folder).grants


def default_marks(room: Workspace) -> dict[access.Holder, bool]:
    """Whether new documents get each of the room's entries. No folder's list says so."""
    return {key: grant["is_default"] for key, grant in of_room(room).grants.items() if "is_default" in grant}


def as_inherited(grant: Record, node: Node, held: Record | None = None) -> Record:
    """A folder's grant as the node has it when it inherits."""
    if node.sort != "document":
        return access.on_folder(grant)
    inherited = access.on_document(grant, node.row)
    # How the server turns days into a date is not known, so an heir's own date stands.
    if node.inherits and grant.get("expires_after_days") and held and held["expires"]:
        inherited["expires"] = held["expires"]
    return inherited


def follows(room: Workspace, node: Node, grants: Grants) -> bool:
    """Whether the list is what the node would inherit. A document may have come after an entry that is no default."""
    above = handed_down(room, node.parent) if node.parent else {}
    for key, grant in grants.items():
        if key != BUILT_IN and not (key in above and access.same(grant, as_inherited(above[key], node, grant))):
            return False
    lacking = above.keys() - grants.keys() - {BUILT_IN}
    if node.sort != "document" or not lacking:
        return not lacking
    return bool(node.inherits) or not any(is_default(room, above[key]) for key in lacking)


def is_default(room: Workspace, grant: Record) -> bool:
    return not grant.get("expires") and default_marks(room).get(access.holder(grant), True)


def path_or_id(room: Workspace, node: Node | None) -> Record:
    return {"folderGuid": node.guid} if node and node.parent else {"path": room.client.inferred["root_path"]}


def _of_room(room: Workspace) -> AccessList:
    grants = _grants(room.client, pick(_folder_reply(room, None), "entitiesInFolder"))
    for row in room.entities():
        whose, terms = access.holder_of_row(room.client, row), access.of_room_entity(row)
        key = access.holder(whose)
        if key in grants:
            grants[key]["is_default"] = terms["is_default"]
        # The reply may hold default entries only. But an entity with no access stays listed too, without any right.
        elif not terms["is_default"] and not access.same(access.LEAST | terms, access.LEAST):
            grants[key] = whose | access.LEAST | terms
    return AccessList(grants, False)


def _of_folder(room: Workspace, node: Node, parent: Any) -> AccessList:
    reply = _folder_reply(room, node)
    grants, mark = _grants(room.client, pick(reply, "entitiesInFolder")), reply.get("arePermsInherited")
    inherits = mark if isinstance(mark, bool) else node.inherits
    if inherits is False:
        return AccessList(grants, False)
    above = {key: access.on_folder(grant) for key, grant in handed_down(room, parent).items()}
    if not grants:  # An heir may not list what it inherits.
        return AccessList(above, inherits)
    if inherits:
        return AccessList({key: above[key] for key in above if not is_default(room, above[key])} | grants, True)
    return AccessList(grants, None if follows(room, node, grants) else False)


def _of_document(room: Workspace, node: Node, parent: Any) -> AccessList:
    entries = items(room.client.get("read document access", f"{room.path}/documents/{segment(node.guid)}/permissions"))
    grants = {key: access.on_document(grant, node.row) for key, grant in _grants(room.client, entries).items()}
    if not entries and node.inherits is not False:  # An heir may not list what it inherits.
        grants = {key: as_inherited(grant, node) for key, grant in handed_down(room, parent).items()}
    if node.inherits is None and not follows(room, node, grants):
        return AccessList(grants, False)
    return AccessList(grants, node.inherits)


def _folder_reply(room: Workspace, node: Node | None) -> Record:
    body = room.selector | {"folderPathOrId": path_or_id(room, node)}
    with room.client.guessing("root_path", "path", applies=node is None):
        return room.client.read("read folder access", "/rooms/permissionDetails/list/folder", body)


def _grants(client: Workspaces, entries: Any) -> Grants:
    found = []
    for entry in rows(entries):
        held = pick(entry, "permissions", dict)
        if not held.get("revoked"):
            role = {"role": entry.get("folderRole") or access.LEAST_ROLE}
            found.append(access.holder_of_row(client, pick(entry, "permittedEntity")) | role | access.rights(held))
    return access.by_holder(found)
