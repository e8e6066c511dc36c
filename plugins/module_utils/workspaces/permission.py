"""Who may do what with a room, a folder or a document."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence

from ..core.errors import Blocked, Gone, Invalid, Missing
from ..core.fields.scalars import Address, Boolean, Record, Text
from ..core.model.change import Change, compare
from ..core.model.effects import Effect
from ..core.model.entry import Entry
from . import access, access_lists, access_writes, members, restoring
from .access import Grants
from .access_lists import BUILT_IN
from .document import DOCUMENT_STAGE, Document
from .folder import Folder
from .forecast import UNDECLARED, place
from .grants import GRANTS, HOLDERS, edit_of, validated
from .in_room import ROOM, InRoom, RoomPath
from .reach import Reach
from .relocations import full_path
from .workspace import Node, Workspace

COPY_WARNING = "gets a copy of its parent's list: only the console can make one item inherit again"


class Permission(InRoom):
    name, plural = "permission", "permissions"
    fields = {
        "room": ROOM,
        "path": RoomPath(assumed="", refers=(Folder, Document), within=("room",)),
        "type": Text(choices=tuple(access.RIGHTS), fixed=True),
        "grants": GRANTS,
        "inherited": Boolean(derived=True),
    }
    key = ("room", "path")
    distinguished_by = ("type",)
    settings = {name: Boolean(default=False) for name in ("exclusive", "apply_to_existing", "send_email")}
    renamable, attached, access_list = False, True, True

    def record(self, room: Workspace, node: Node) -> Record:
        record = {"id": node.guid if node.parent else room.id} | self.placed(room, node.names)
        # A document is read even if it inherits, because its list can still differ from its folder's.
        protected = "it inherits" if node.sort == "folder" and node.inherits else ""
        return record | {
            "type": node.sort,
            "_node": node,
            "_protected": protected,
            "_exported_empty": bool(node.parent),
        }

    def list_in(self, room: Workspace) -> Iterable[Record]:
        yield from (self.record(room, node) for node in (room.root(), *room.items_below(room.root())))
        if room.may_hold_documents and not room.joined():
            reason = "the API account is not in the room, so it cannot see the access to its documents"
            yield {"id": f"documents in {room.id}", "_label": f"{room.unique_name}/*", "_odd": reason}

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterator[Record]:
        folders = {address: room.folders(address) for address in addresses}
        declared, prefix = self.forecast().permissions, self.forecast().address

        def may_be_document(address: Address) -> bool:
            entries = declared.get(prefix(room, address), ())
            return not folders[address] or any(entry.get("type") == "document" for entry in entries)

        documents = room.find_documents([address for address in addresses if address and may_be_document(address)])
        for node in (*(folder for found in folders.values() for folder in found), *documents):
            yield self.record(room, node)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        """A revocation from a misspelt path must not pass for done."""
        records = list(super().find(entries))
        found = set(map(self.identity, records))
        for entry in entries if not self.forecast().relocations else ():
            if entry.get("state") == "absent" and self.identity(entry) not in found:
                for other in list(self.lookalikes([entry]))[:1]:
                    problem = f"is not there, but '{self.label(other)}' is, with nearly the same name"
                    records.append(self.odd_record(self.address(entry), problem))
        return records

    def similar_in(self, room: Workspace, names: Address, entry: Record) -> Iterable[Record]:
        return [self.record(room, node) for node in room.similar_folders(names) or room.similar_documents(names)]

    def may_match(self, entry: Record, record: Record) -> bool:
        """A folder and a document can share a path. Without `type`, it means the folder."""
        if "type" in entry or record.get("type") != "document":
            return record.get("type") in (None, entry.get("type", record.get("type")))
        return not record["_room"].folders(record["_node"].names)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        room, node = record["_room"], record["_node"]
        held = access_lists.read(room, node)
        details = self._listed(node, held.grants)
        if node.parent:
            details["inherited"] = held.inherits
            details["_follows"] = held.inherits is not False and access_lists.follows(room, node, held.grants)
        return details

    @classmethod
    def validate(cls, entry: Record) -> Record:
        return validated(entry)

    def pruned(self, record: Record) -> Record:
        """resolve() fills it in: it loses what its parent lacks, and gains nothing."""
        entry = super().pruned(record) | {"type": record["type"], UNDECLARED: "pruned"}
        return entry | {"exclusive": not record.get("_follows")}

    def inheriting(self, record: Record) -> Record:
        return self.pruned(record) | {UNDECLARED: "inherits"}

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        return None if record.get("_follows") else entry

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """An heir is compared as it will be once the lists above it are written."""
        if not current:
            if entry.get("type") == "document" and place(entry) not in self.forecast().documents:
                raise Gone("the document does not exist: restore it in the console, or remove the entry")
            return entry
        room, node, forecast = current["_room"], current["_node"], self.forecast()
        if node.parent and current["inherited"] is not False and not self._closes_first(entry, current):
            held = forecast.present(room, access_lists.read(room, node).grants)
            # Where it is not known to inherit, it must be right either way.
            if current["inherited"] or not self._differs(self._filled_in(entry, current), current):
                coming = forecast.inherited(room, node, held)
                current.setdefault("_as_read", {"grants": current["grants"]})
                current |= self._listed(node, coming) | {"_is_forecast": coming != held}
        entry = self._filled_in(entry, current)
        # What a folder inherits can change under it, so a list that must be exact has to be its own.
        if node.sort == "folder" and current["inherited"] and _is_exact(entry):
            return entry | {"inherited": False}
        return entry

    def check(self, change: Change) -> None:
        sort, edit = self._type(change), edit_of(change)
        for grant in change.wanted["grants"]:
            if wrong := [name for name in grant if name not in HOLDERS and name not in access.RIGHTS[sort]]:
                raise Invalid(f"{' and '.join(wrong)} cannot be set on a {sort}")
        writable = access.ON_DOCUMENT_ROUTES if sort == "document" else access.ENTITY_TYPES
        for grant in [] if self._restored_from(change) else edit.new + edit.altered + edit.revoked:
            if access.holder(grant)[0] not in writable:
                whose = access.holder_name(grant)
                raise Blocked(f"the API cannot change the access of {whose} to a {sort}: change it in the console")
        members.protect_the_account(self.client, change, [grant for grant in edit.revoked if "user" in grant])
        held = access.by_holder(change.current.get("grants", ()))
        for grant in self._marked(change, edit.new + edit.altered) if sort != "document" else ():
            access.refuse_lasting_access(grant, held.get(access.holder(grant), {}))

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        record = change.current
        if record:
            reach = Reach(record["_room"], record["_node"], self.forecast())
            yield from reach.effects(edit_of(change), len(record["grants"]))
        if change.wanted.get(UNDECLARED) == "inherits" and record["type"] != "room" and not self._restored_from(change):
            yield Effect("warning", COPY_WARNING)
        if change.wanted.get("send_email") and edit_of(change).new:
            yield Effect("note", "sends e-mail to those who get access")

    def stage(self, change: Change) -> float:
        """A folder is closed before anything is handed down to it. Otherwise the outermost list comes first."""
        depth = len(full_path(change.target))
        if change.current.get("inherited") and self._closes_first(change.wanted, change.current):
            return -depth
        return DOCUMENT_STAGE if self._type(change) == "document" else depth

    def lane(self, change: Change) -> Hashable:
        """The lists of one wave lie side by side, but restoring inheritance writes a whole folder."""
        return change.current["_room"].id if UNDECLARED in change.wanted else change

    def repeatable(self, change: Change) -> bool:
        return not change.wanted.get("send_email")

    def update(self, change: Change) -> None:
        if not change.current:
            raise Missing(f"{self.label(change.values)} does not exist")
        room = change.current["_room"]
        node = room.refreshed(change.current["_node"])
        current = change.current | {"_node": node}
        # An earlier write of this run may have changed the list. An inheriting document can be slow to show that.
        if not (node.sort == "document" and node.inherits and current.get("_is_forecast")):
            current |= self.complete(current, ())
        rest = compare(self, change.entry, change.wanted, current)
        if not rest:
            return
        self.check(rest)
        reach, edit = Reach(room, node, self.forecast()), edit_of(rest)
        if folder := self._restored_from(rest):
            access_writes.restore_inheritance_below(room, folder)
        elif edit:
            edit.new, edit.altered = self._marked(rest, edit.new), self._marked(rest, edit.altered)
            access_writes.write(reach, edit, send_email=change.wanted.get("send_email", False))
        else:
            access_writes.end_inheritance(reach, access_lists.read(room, node).grants)

    def _listed(self, node: Node, held: Grants) -> Record:
        # What a group may do in its room belongs to the group, which comes and goes as a kind of its own.
        kept = [key for key in held if key == ("user", self.client.account) or (key[0] == "group" and not node.parent)]
        grants = [grant for key, grant in held.items() if key != BUILT_IN]
        return {"grants": grants, "_kept": {"grants": [held[key] for key in kept if key != BUILT_IN]}}

    def _filled_in(self, entry: Record, current: Record) -> Record:
        if UNDECLARED not in entry:
            return entry
        held = access.by_holder(current["grants"])
        return entry | {"grants": self.forecast().undeclared(current["_room"], current["_node"], held, entry)}

    def _differs(self, entry: Record, current: Record) -> bool:
        change = compare(self, Entry(entry), entry, current)
        return bool(change and "grants" in change.values)

    def _closes_first(self, entry: Record, current: Record) -> bool:
        return _is_exact(entry) and not current.get("_is_forecast") and self._differs(entry, current)

    def _restored_from(self, change: Change) -> Node | None:
        if change.wanted.get(UNDECLARED) != "inherits":
            return None
        return restoring.folder_to_restore_from(change.current["_room"], change.current["_node"], self.forecast())

    def _marked(self, change: Change, grants: list[Record]) -> list[Record]:
        """Each write to a folder must say whether the entry is a default one, so it follows the room's."""
        if not grants or self._type(change) == "document":
            return grants
        marks = self.forecast().default_marks(change.target["room"])
        # Only a list that is already its own can show that a date was meant to differ from the room.
        may_end = change.current.get("inherited") is False or UNDECLARED in change.wanted
        marked = []
        for grant in grants:
            follows_room = access.holder(grant) in marks and not (may_end and grant.get("expires"))
            marked.append({"is_default": marks[access.holder(grant)]} | grant if follows_room else grant)
        return marked

    def _type(self, change: Change) -> str:
        """Of the target, which this task may be about to create."""
        entry = change.target
        if "type" in entry:
            return entry["type"]
        return "document" if place(entry) in self.forecast().documents else "folder" if entry.get("path") else "room"


def _is_exact(entry: Record) -> bool:
    return entry["state"] == "present" and entry["exclusive"] and UNDECLARED not in entry
