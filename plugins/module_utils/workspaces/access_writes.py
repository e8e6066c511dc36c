"""Writes access lists, by the routes whose reach is known.

The flags that reach past broken inheritance are never sent, because they open what was closed on purpose.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from itertools import groupby

from ..core.errors import Refused
from ..core.fields.scalars import Record
from ..core.http import pacing
from . import access, access_lists
from .access import Grants
from .reach import Edit, Reach
from .workspace import Node, Workspace


def write(reach: Reach, edit: Edit, *, send_email: bool = False) -> None:
    """Edits the target's list, which its heirs follow."""
    room, target = reach.room, reach.target
    if target.sort == "document":
        _write_document(room, target, edit, send_email=send_email)
        return
    # All is read first: after the first write, reads may lag.
    existing, own_lists = reach.existing(edit), reach.own_lists(edit.revoked)
    _write_folder(room, target, edit, send_email=send_email)
    if own_lists:
        _settle_own_lists(reach, edit, own_lists, existing)
    for item, more in existing:
        if more.altered:
            _write_document(room, item, Edit(altered=more.altered))


def grant(room: Workspace, folder: Node | None, grants: list[Record], *, send_email: bool = False) -> None:
    """`folder` is None for the room itself."""

    def terms(grant: Record) -> Record:
        standing = {"role": grant.get("role", access.LEAST_ROLE), "isDefaultEntity": access.is_default(grant)}
        return standing | {"newPermissions": access.perms(grant)}

    where = room.selector | {"folderPathOrId": access_lists.path_or_id(room, folder), "isSendMail": send_email}
    for body, entities in _alike(room, grants, terms):
        with room.client.guessing("everyone_address", "address", applies=any("everyone" in each for each in grants)):
            room.client.write("grant access", "/rooms/folders/entity/add", where | body | {"roomEntities": entities})


def change(room: Workspace, folder: Node | None, altered: list[Record], revoked: list[Record], **more: bool) -> None:
    def entry(grant: Record, *, revokes: bool) -> Record:
        return {
            "permittedEntity": access.entity(room.client, grant),
            "permissions": access.perms(grant),
            "role": grant.get("role", access.LEAST_ROLE),
            # One concerns the documents to come, and the other those that are there.
            "isDefault": access.is_default(grant) and not revokes,
            "revokePermissions": revokes,
        }

    entries = [entry(each, revokes=False) for each in altered] + [entry(each, revokes=True) for each in revoked]
    if entries:
        body = {
            "folderPathsOrIds": [access_lists.path_or_id(room, folder)],
            "permittedEntitiesWithPermissions": entries,
        }
        room.client.write("change access", "/rooms/entities/permissions/change/bulk", room.selector | body | more)


def end_inheritance(reach: Reach, held: Grants) -> None:
    """No call just does that, and a write that changes nothing may not. So the API account comes and goes."""
    room, own = reach.room, {"user": reach.room.client.account} | access.LEAST | {"is_default": False}
    if own["user"] and access.holder(own) not in held and not reach.own_lists([own]):
        grant(room, reach.target, [own])
        change(room, reach.target, [], [own])
    else:
        writable = [each for each in held.values() if "other" not in each]
        change(room, reach.target, marked(room, writable[:1]), [])


def restore_inheritance_below(room: Workspace, folder: Node) -> None:
    """The call must carry an entry, so one is sent unchanged."""
    unchanged = access_lists.read(room, folder).grants[access_lists.BUILT_IN]
    change(room, folder, [unchanged], [], forceInheritanceOnDescendants=True)


def _write_folder(room: Workspace, folder: Node, edit: Edit, *, send_email: bool = False) -> None:
    held = access_lists.read(room, folder).grants if edit.altered else {}
    promoted = [each for each in edit.altered if _is_admin(each) != _is_admin(held.get(access.holder(each), each))]
    change(room, folder, [each for each in edit.altered if each not in promoted], edit.revoked)
    for each in promoted:
        try:
            change(room, folder, [each], [])
        except Refused as error:  # An edit may be unable to give or take the administrator role. A new grant can.
            if error.status not in (200, 400):
                raise
            change(room, folder, [], [each])
            grant(room, folder, [each])
    # A change reaches the heirs that list the holder, and a grant reaches them all.
    grant(room, folder, edit.new + (edit.altered if edit.to_existing else []), send_email=send_email)


def _write_document(room: Workspace, document: Node, edit: Edit, *, send_email: bool = False) -> None:
    def terms(grant: Record) -> Record:
        return {"permissionSet": access.permission_set(grant)}

    calls = [("revoke", body, who) for body, who in _alike(room, edit.revoked, lambda grant: {})]
    calls += [("edit", body, who) for body, who in _alike(room, edit.altered, terms)]
    calls += [("add", body | {"isSendMail": send_email}, who) for body, who in _alike(room, edit.new, terms)]
    for verb, body, entities in calls:
        which = {"documentGuids": [document.guid], "permittedEntities": entities}
        room.client.write(f"{verb} access", f"{room.path}/documents/permissions/{verb}", body | which)


def _settle_own_lists(
    reach: Reach, edit: Edit, own_lists: list[tuple[Node, Grants]], existing: list[tuple[Node, Edit]]
) -> None:
    """A server may or may not carry a revocation into lists of their own. Either way, they end as the plan said."""
    room = reach.room
    for _last in pacing.polls(room.client.settings["read_back_timeout"]):
        room.client.forget()
        if access_lists.read(room, reach.target).grants.keys().isdisjoint(access.by_holder(edit.revoked)):
            break
    leaving = {item.guid: access.by_holder(more.revoked) for item, more in existing}
    now = {item.guid: access_lists.read(room, item).grants for item, _before in own_lists}
    for item, before in own_lists:
        unwanted, entry = leaving.get(item.guid, {}), reach.forecast.entry(room, item)
        lost = [before[key] for key in before if key not in unwanted and key not in now[item.guid]]
        mending = Edit(new=marked(room, lost), revoked=[before[key] for key in unwanted if key in now[item.guid]])
        writer = _write_document if item.sort == "document" else _write_folder
        writer(room, item, Edit(new=mending.past(entry).new, revoked=mending.revoked))


def marked(room: Workspace, grants: list[Record]) -> list[Record]:
    return [each | {"is_default": access_lists.is_default(room, each)} for each in grants]


def _is_admin(grant: Record) -> bool:
    return grant.get("role") == "ADMINS"


def _alike(
    room: Workspace, grants: list[Record], terms: Callable[[Record], Record]
) -> Iterator[tuple[Record, list[Record]]]:
    """Each distinct set of terms, with the entities that get it: one call serves them all."""

    def text(grant: Record) -> str:
        return json.dumps(terms(grant))

    for shared, alike in groupby(sorted(grants, key=text), key=text):
        yield json.loads(shared), [access.entity(room.client, each) for each in alike]
