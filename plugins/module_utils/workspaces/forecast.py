"""The access lists of a room as they will be once the task is done, worked out from what it declares."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..core.fields.scalars import Address, Record
from . import access, access_lists
from .access import Grants, Holder
from .access_lists import BUILT_IN
from .client import Workspaces
from .relocations import Relocations, full_path, keyed
from .room_list import Rooms
from .workspace import NAME, Node, Workspace

Declared = Mapping[str, Sequence[Record]]
# In the entry of a list that is not declared: whether it takes its parent's, or only loses what that lacks.
UNDECLARED = "_undeclared"


def place(entry: Record) -> Address:
    return keyed(full_path(entry))


class Forecast:
    def __init__(self, client: Workspaces, declared: Declared) -> None:
        self.client = client
        self.permissions: dict[Address, list[Record]] = {}
        for entry in declared.get("permission", ()):
            self.permissions.setdefault(place(entry), []).append(entry)
        self.groups: dict[str, list[Record]] = {}
        for entry in declared.get("group", ()):
            self.groups.setdefault(NAME.key(entry["room"]), []).append(entry)
        self.documents = {place(entry): entry for entry in declared.get("document", ())}
        self.relocations = Relocations(declared)
        self.lists: dict[str, Grants] = {}

    @classmethod
    def of(cls, client: Workspaces, declared: Declared) -> Forecast:
        # The entries of undeclared lists join the declared ones while the plan is made.
        key = ("forecast", id(declared), len(declared.get("permission", ())))
        return client.remember(key, lambda: cls(client, declared))

    def address(self, room: Workspace, names: Address = ()) -> Address:
        """After the task's renames and moves."""
        return self.relocations.after((Rooms.of(self.client).label(room), *names))

    def moves(self, room: Workspace, node: Node) -> bool:
        """Whether the task takes it out of its folder."""
        if not node.parent or not self.relocations:
            return False
        return self.address(room, node.names)[:-1] != self.address(room, node.parent.names)

    def room_at(self, name: str) -> Workspace | None:
        """The room that has this name, or will."""
        rooms = Rooms.of(self.client)
        return next((room for (each,) in self.relocations.spellings((name,)) for room in rooms.named(each)), None)

    def folder_at(self, address: Address) -> Node | None:
        """The folder that has this address, or will. None if it is yet to be created."""
        room = self.room_at(address[0])
        if not room:
            return None
        found = [node for each in self.relocations.spellings(address) for node in room.folders(each[1:])]
        return next((node for node in found if self.address(room, node.names)[1:] == address[1:]), None)

    def above(self, room: Workspace, node: Node) -> Grants:
        """The list of the folder in which the node will be."""
        if self.moves(room, node):
            return self.at(self.address(room, node.names)[:-1])
        return self.of_folder(room, node.parent) if node.parent else {}

    def entry(self, room: Workspace, node: Node) -> Record:
        """The entry for the node's list. Empty if it has none."""
        entries = self.permissions.get(self.address(room, node.names), [])
        return next((entry for entry in entries if entry.get("type", node.sort) == node.sort), {})

    def declared_entry(self, room: Workspace, node: Node) -> Record:
        entry = self.entry(room, node)
        return {} if UNDECLARED in entry else entry

    def present(self, room: Workspace, grants: Grants) -> Grants:
        """A list that was read, with its groups under their new names."""
        groups = self.groups.get(self.address(room)[0], ())
        renamed = {("group", NAME.key(each["previous_name"])): each for each in groups if "previous_name" in each}
        return access.by_holder(
            grant | {"group": renamed[key]["name"]} if key in renamed else grant for key, grant in grants.items()
        )

    def inherited(self, room: Workspace, node: Node, held: Grants) -> Grants:
        """An heir's list once the writes above it are made. A change reaches only those that it lists."""
        if not node.parent:
            return held
        before, after = self.present(room, access_lists.handed_down(room, node.parent)), self.above(room, node)
        grants = {key: grant for key, grant in held.items() if key in after or key not in before}
        for key, grant in after.items():
            if key not in before or (key in held and not access.same(before[key], grant)):
                grants[key] = access_lists.as_inherited(grant, node)
        return grants

    def of_folder(self, room: Workspace, folder: Node) -> Grants:
        if folder.guid not in self.lists:
            if folder.parent and folder.inherits:
                grants = self.above(room, folder)
            else:
                held = access_lists.read(room, folder)
                grants = self.present(room, held.grants)
                grants = grants if held.inherits is False else self.inherited(room, folder, grants)
            if not folder.parent:
                grants = self._with_groups(self.address(room)[0], grants, self._group_names(room))
            entry = self.entry(room, folder)
            if UNDECLARED in entry:
                entry = entry | {"grants": self.undeclared(room, folder, grants, entry)}
            self.lists[folder.guid] = self.with_entry(grants, entry, on_room=not folder.parent)
        return self.lists[folder.guid]

    def at(self, address: Address) -> Grants:
        """The list of a room or a folder that may not exist yet."""
        room = self.room_at(address[0])
        if room and len(address) == 1:
            return self.of_folder(room, room.root())
        if room and (folder := self.folder_at(address)):
            return self.of_folder(room, folder)
        grants = self.at(address[:-1]) if address[1:] else self._with_groups(address[0], {}, set())
        entry = next(iter(self.permissions.get(address, ())), {})
        return self.with_entry(grants, entry, on_room=not address[1:])

    def default_marks(self, name: str) -> dict[Holder, bool]:
        """A folder's list does not say whether an entry is a default one, and each write to it must."""
        return {key: access.is_default(grant) for key, grant in self.at((NAME.key(name),)).items()}

    def undeclared(self, room: Workspace, node: Node, held: Grants, entry: Record) -> list[Record]:
        """What a list that is not declared should hold."""
        above = self.above(room, node)
        document = self.documents.get(self.address(room, node.names), {})
        only_loses = entry[UNDECLARED] == "pruned" or not document.get("default_access", True)
        grants = []
        for key, grant in above.items():
            inherited = access_lists.as_inherited(grant, node, held.get(key))
            if key in held:
                grants.append(access.narrower(held[key], inherited) if only_loses else inherited)
            elif not only_loses and self._would_get(room, node, grant):
                grants.append(inherited)
        return [grant for grant in grants if access.holder(grant) != BUILT_IN]

    def _would_get(self, room: Workspace, node: Node, grant: Record) -> bool:
        key = access.holder(grant)
        if node.sort != "document":
            return True
        if access_lists.read(room, node).inherits is not False:
            return False
        return not grant["expires"] and access.is_default(self.of_folder(room, room.root()).get(key, {}))

    def _group_names(self, room: Workspace) -> set[str]:
        return {NAME.key(row.get("name")) for row in room.entities() if row["entityType"] == "GROUP"}

    def _with_groups(self, room: str, held: Grants, existing: set[str]) -> Grants:
        grants = dict(held)
        for entry in self.groups.get(room, ()):
            key, terms = ("group", NAME.key(entry["name"])), {k: entry[k] for k in access.ON_ROOMS if k in entry}
            is_new = existing.isdisjoint({key[1], NAME.key(entry.get("previous_name"))})
            gets_rights = not access.same(access.LEAST | terms, access.LEAST) or terms.get("is_default")
            if entry["state"] == "absent" or entry.get("has_access") is False:
                grants.pop(key, None)
            elif key in grants or is_new or gets_rights or entry.get("has_access"):
                grants[key] = {"group": entry["name"]} | access.LEAST | grants.get(key, {}) | terms
        return grants

    def with_entry(self, held: Grants, entry: Record, *, on_room: bool) -> Grants:
        listed = access.by_holder(entry.get("grants", ()))
        if entry.get("state") == "absent":
            return {key: grant for key, grant in held.items() if key not in listed}
        grants = dict(held)
        if entry.get("exclusive"):
            spared = (BUILT_IN, ("user", self.client.account))
            grants = {key: held[key] for key in held if key in spared or (on_room and key[0] == "group")}
        return grants | {key: access.LEAST | held.get(key, {}) | grant for key, grant in listed.items()}
