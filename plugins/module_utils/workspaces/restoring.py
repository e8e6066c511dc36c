"""When an item can be made to inherit again. The only call for that resets all that lies below a folder."""

from __future__ import annotations

from . import access_lists
from .access import Grants
from .forecast import UNDECLARED, Forecast
from .workspace import Node, Workspace


def folder_to_restore_from(room: Workspace, node: Node, forecast: Forecast) -> Node | None:
    """The nearest folder above with a list of its own, if the call would change only what is meant to inherit."""
    folder = node.parent
    while folder and folder.inherits:
        folder = folder.parent
    # In a room that it is not in, the API account could open documents without seeing them.
    if not folder or not room.joined():
        return None
    key = ("can restore", folder.guid, id(forecast))
    return folder if room.client.remember(key, lambda: _is_harmless(room, folder, forecast)) else None


def _is_harmless(room: Workspace, folder: Node, forecast: Forecast) -> bool:
    held = access_lists.read(room, folder)
    if held.inherits is not False or access_lists.BUILT_IN not in held.grants:
        return False
    # Documents that came later would gain an entry that is no default.
    if not all(access_lists.is_default(room, grant) for grant in held.grants.values()):
        return False
    if forecast.of_folder(room, folder) != held.grants:  # Its own write might fail.
        return False
    return all(_may_be_reset(room, item, forecast, held.grants) for item in room.items_below(folder))


def _may_be_reset(room: Workspace, item: Node, forecast: Forecast, grants: Grants) -> bool:
    entry = forecast.entry(room, item)
    if item.sort == "folder":
        return entry.get(UNDECLARED) == "inherits" if entry else bool(item.inherits)
    document = forecast.documents.get(forecast.address(room, item.names), {})
    if entry.get(UNDECLARED) != "inherits" or not document.get("default_access", True):
        return False
    # An heir that lacks an entry shows that it is no default, which a folder's list does not say.
    held = access_lists.read(room, item)
    return held.inherits is False or grants.keys() <= held.grants.keys()
