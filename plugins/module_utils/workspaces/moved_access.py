"""Who gains or loses access when a folder or a document is moved."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import Failure, Refused
from ..core.fields.scalars import Address, Record
from ..core.http import pacing
from ..core.model.effects import Effect
from . import access, access_lists, access_writes
from .access import Grants
from .access_lists import BUILT_IN
from .forecast import Forecast
from .reach import MOST_NAMED_DOCUMENTS, Edit, Reach, effects_on
from .workspace import Node, Workspace


def effects(room: Workspace, node: Node, destination: Address, forecast: Forecast) -> Iterator[Effect]:
    if access_lists.read(room, node).inherits is False:
        yield Effect("note", "keeps its own access list")
        return
    edits = list(_edits(room, node, forecast.at(destination), forecast))
    documents = [pair for pair in edits if pair[0].sort == "document" and pair[1]]
    size = len(access_lists.read(room, node).grants.keys() - {BUILT_IN})
    for item, edit in [pair for pair in edits if pair[0].sort == "folder"] + documents[:MOST_NAMED_DOCUMENTS]:
        yield from effects_on("/".join(forecast.address(room, item.names)), edit, size)
    if more := [edit for _item, edit in documents[MOST_NAMED_DOCUMENTS:]]:
        label = "/".join(forecast.address(room, node.names))
        yield from effects_on(f"{len(more)} more documents in {label}", _joined(more), size)
    if room.may_hold_documents and not room.joined():
        yield from effects_on("the documents that inherit it, which the API account cannot see", edits[0][1], size)


def has_undeclared_list(address: Address, forecast: Forecast) -> bool:
    """Whether the folder takes its access from a list that no entry describes."""
    if len(address) < 2 or address in forecast.permissions:
        return False
    folder = forecast.folder_at(address)
    return bool(folder and folder.inherits is False) or has_undeclared_list(address[:-1], forecast)


def arrived(room: Workspace, node: Node, destination: Node) -> Node | None:
    """The node once reads show it in that folder. None if they do not in time."""
    for _last in pacing.polls(room.client.settings["read_back_timeout"]):
        room.client.forget()
        node = room.refreshed(node)
        if node.parent and node.parent.guid == destination.guid:
            return node
    return None


def settle(room: Workspace, node: Node, forecast: Forecast) -> None:
    """A server may let a moved heir keep its old list, as its own. Either way, its access ends as the plan said."""
    held = access_lists.read(room, node)
    if held.inherits is not False or not node.parent:
        return
    after = _inherited(access_lists.handed_down(room, node.parent), node, held.grants)
    edit = _difference(held.grants, after, node.sort).past(forecast.declared_entry(room, node))
    sorts = access.ON_DOCUMENT_ROUTES if node.sort == "document" else access.ENTITY_TYPES

    def writable(grants: list[Record]) -> list[Record]:
        return access_writes.marked(room, [grant for grant in grants if access.holder(grant)[0] in sorts])

    possible = Edit(writable(edit.new), writable(edit.altered), writable(edit.revoked))
    advice = "it was moved, but kept its old access list: make it inherit in the console"
    try:
        access_writes.write(Reach(room, node, forecast), possible)
    except Refused as error:
        raise Failure(f"{advice} ({error})") from None
    if left := [grant for grant in edit.new + edit.altered + edit.revoked if access.holder(grant)[0] not in sorts]:
        raise Failure(f"{advice}, as the API cannot change that of {', '.join(map(access.holder_name, left))}")


def _edits(room: Workspace, node: Node, above: Grants, forecast: Forecast) -> Iterator[tuple[Node, Edit]]:
    """The node and its heirs, each with what its list gains and loses once it lies below that one."""
    held = access_lists.read(room, node)
    if held.inherits is False:
        return
    before = forecast.present(room, held.grants)
    entry = forecast.declared_entry(room, node)
    after = forecast.with_entry(_inherited(above, node, before), entry, on_room=False)
    yield node, _difference(before, after, node.sort)
    # Each heir is read, because a document can lack an entry of its folder, and a move may give it all.
    heirs = [item for item in room.items_in(node) if item.inherits is not False and not forecast.moves(room, item)]
    list(room.client.each(lambda item: access_lists.read(room, item), heirs))
    for item in heirs:
        yield from _edits(room, item, after, forecast)


def _inherited(above: Grants, node: Node, held: Grants) -> Grants:
    return {key: access_lists.as_inherited(grant, node, held.get(key)) for key, grant in above.items()}


def _difference(before: Grants, after: Grants, sort: str) -> Edit:
    keys = [key for key in after if key != BUILT_IN]
    return Edit(
        new=[after[key] for key in keys if key not in before],
        altered=[after[key] for key in keys if key in before and not access.same(before[key], after[key], sort)],
        revoked=[grant for key, grant in before.items() if key not in after and key != BUILT_IN],
    )


def _joined(edits: list[Edit]) -> Edit:
    def distinct(lists: Iterator[list[Record]]) -> list[Record]:
        return list(access.by_holder(grant for grants in lists for grant in grants).values())

    return Edit(
        new=distinct(edit.new for edit in edits),
        altered=distinct(edit.altered for edit in edits),
        revoked=distinct(edit.revoked for edit in edits),
    )
