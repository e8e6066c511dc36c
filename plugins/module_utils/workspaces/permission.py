"""Who may do what with a room, a folder or a document."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import groupby

from ..core.errors import Blocked, Invalid, Missing
from ..core.fields.compounds import Set, Struct
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Address, Boolean, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change, compare
from . import access, members
from .client import items
from .document import DOCUMENT_STAGE, Document
from .folder import Folder
from .group import Group
from .in_room import ROOM, InRoom, RoomPath, full_path
from .inferred import ROOT_FOLDER
from .workspace import ADMINISTRATORS, Node, Rooms, Workspace

HOLDERS = {
    "user": members.EMAIL,
    "group": Text(clearable=False, refers=(Group,), within=("room",)),
    "domain": Text(ignore_case=True, clearable=False, pattern=r"[^@\s]+", rule="be a domain such as example.org"),
    "everyone": Boolean(),
}
GRANTS = Set(
    item=Struct(fields={**HOLDERS, **access.ON_ROOMS, "timezone": TimeZone()}, one_of=tuple(HOLDERS)),
    exclusive="exclusive",
)
RIGHTS = {"room": access.ON_ROOMS, "folder": access.ON_FOLDERS, "document": access.ON_DOCUMENTS}


class Permission(InRoom):
    name, plural = "permission", "permissions"
    fields = {
        "room": ROOM,
        "path": RoomPath(assumed="", refers=(Folder, Document), within=("room",)),
        "grants": GRANTS,
        "inherited": Boolean(derived=True),
    }
    key = ("room", "path")
    settings = {name: Boolean(default=False) for name in ("exclusive", "apply_to_existing", "send_email")}
    renamable, attached = False, True

    def record(self, room: Workspace, names: Address, guid: str, sort: str) -> Record:
        return {"id": guid, "room": room.name, "path": RoomPath.of(names), "type": sort, "_room": room}

    def of_folder(self, room: Workspace, folder: Node) -> Record:
        if not folder.names:
            return self.record(room, (), room.id, "room")
        inherits = pick(folder.row, "isPermsInherited", bool)
        marks = {"_protected": "it inherits" * inherits, "_exported_empty": True}
        return self.record(room, folder.names, folder.guid, "folder") | marks

    def list_in(self, room: Workspace) -> Iterable[Record]:
        return [self.of_folder(room, folder) for folder in room.walk(room.root())]

    def find_in(self, room: Workspace, addresses: Collection[Address]) -> Iterator[Record]:
        folders = {address: room.folder(address) for address in addresses}
        yield from (self.of_folder(room, folder) for folder in folders.values() if folder)
        for folder, row in room.find_documents([address for address in folders if not folders[address]]):
            record = self.record(room, (*folder.names, row["name"]), pick(row, "guid", str), "document")
            yield record | {"_protected": "documents are not listed"}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        room, details = record["_room"], {}
        if record["type"] == "document":
            path = f"{room.path}/documents/{segment(record['id'])}/permissions"
            held = access.grants(items(self.client.get("read document access", path)), on_folder=False)
        else:
            reply = room.access(_which(record))
            held = access.grants(pick(reply, "entitiesInFolder"), on_folder=True)
            if record["type"] == "folder":
                details["inherited"] = pick(reply, "arePermsInherited", bool)
            else:
                held = [_marked(grant, self._defaults(room)) for grant in held]
        grants = [grant for grant in held if grant.get("group") != ADMINISTRATORS]
        own = [grant for grant in grants if "user" in grant and members.EMAIL.same(grant["user"], self.client.account)]
        # What a group may do in its room belongs to the group, which comes and goes as a kind of its own.
        groups = [grant for grant in grants if "group" in grant and record["type"] == "room"]
        return details | {"grants": grants, "_held": held, "_kept": {"grants": own + groups}}

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "grants" not in entry:
            raise Invalid("grants is required")
        if any(grant.get("everyone") is False for grant in entry["grants"]):
            raise Invalid("everyone can only be true: to revoke it, use state absent")
        if any(grant.get("group") == ADMINISTRATORS for grant in entry["grants"]):
            raise Invalid(f"the group {ADMINISTRATORS} is built in, and its access is not managed")
        if entry["state"] == "absent" and entry["apply_to_existing"]:
            raise Invalid("apply_to_existing cannot revoke: name each folder and document")
        kept = HOLDERS | access.ON_ROOMS if entry["state"] == "present" else HOLDERS
        return entry | {"grants": [{name: grant[name] for name in grant if name in kept} for grant in entry["grants"]]}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        # What a folder inherits can change under it, so a list that must hold has to be its own.
        if entry["state"] == "present" and self._type(entry, current) == "folder":
            address, declared = full_path(entry), self.client.remember("access declared", self._declared_access)
            if entry.get("exclusive") or any(address[:length] in declared for length in range(1, len(address))):
                return entry | {"inherited": False}
        return entry

    def check(self, change: Change) -> None:
        sort = self._type(change.target, change.current)
        for grant in change.wanted["grants"]:
            if wrong := [name for name in grant if name not in HOLDERS and name not in RIGHTS[sort]]:
                raise Invalid(f"{' and '.join(wrong)} cannot be set on a {sort}")
        added, removed = change.added("grants"), change.removed("grants")
        if sort == "document" and any("everyone" in grant for grant in added + removed):
            raise Blocked("the API cannot change everyone's access to a document: change it in the console")
        members.protect_the_account(self.client, change, [grant for grant in removed if "user" in grant])
        held, marks = GRANTS.indexed(change.current.get("grants")), self._coming_defaults(change)
        for grant in added if sort != "document" else ():
            access.refuse_lasting_access(_marked(grant, marks), held.get(GRANTS.identity(grant), {}))

    def stage(self, change: Change) -> float:
        """Outermost first, pruned or not: a folder that stops inheriting keeps what it had at that moment."""
        on_document = self._type(change.target, change.current) == "document"
        return DOCUMENT_STAGE if on_document else len(full_path(change.target))

    def update(self, change: Change) -> None:
        if not change.current:
            raise Missing(f"{self.label(change.values)} does not exist")
        # An earlier write of this run may have changed what the target holds or inherits.
        current = change.current | self.complete(change.current, ())
        if rest := compare(self, change.entry, change.wanted, current):
            self.check(rest)
            held = GRANTS.indexed(rest.current["grants"])
            new = [grant for grant in rest.added("grants") if GRANTS.identity(grant) not in held]
            altered = [grant for grant in rest.added("grants") if GRANTS.identity(grant) in held]
            (self._write_document if current["type"] == "document" else self._write_folder)(rest, new, altered)

    def _write_folder(self, change: Change, new: list[Record], altered: list[Record]) -> None:
        record, deep = change.current, change.wanted.get("apply_to_existing", False)
        room, revoked, marks = record["_room"], change.removed("grants"), self._coming_defaults(change)
        if "grants" not in change.values:  # No call just ends inheritance, but any write does.
            altered, deep = record["_held"][:1], False
        new, altered = ([_marked(grant, marks) for grant in grants] for grants in (new, altered))
        if altered or revoked:
            access.change_on_folder(room, _which(record), altered, revoked)

        def terms(grant: Record) -> Record:
            standing = {"role": grant.get("role", access.LEAST_ROLE), "isDefaultEntity": access.is_default(grant)}
            return standing | {"newPermissions": access.perms(grant)}

        options = {"includeAllSubItems": deep, "isSendMail": change.wanted.get("send_email", False)}
        for body, entities in _alike(new + altered * deep, terms):
            body |= room.selector | options | {"folderPathOrId": _which(record), "roomEntities": entities}
            self.client.write("grant access", "/rooms/folders/entity/add", body)

    def _write_document(self, change: Change, new: list[Record], altered: list[Record]) -> None:
        def terms(grant: Record) -> Record:
            return {"permissionSet": access.permission_set(grant)}

        calls = [("revoke", *call) for call in _alike(change.removed("grants"), lambda grant: {})]
        calls += [("edit", *call) for call in _alike(altered, terms)]
        calls += [("add", body | {"isSendMail": change.wanted["send_email"]}, who) for body, who in _alike(new, terms)]
        for verb, body, entities in calls:
            path = f"{change.current['_room'].path}/documents/permissions/{verb}"
            self.client.write(
                f"{verb} access", path, body | {"documentGuids": [change.current["id"]], "permittedEntities": entities}
            )

    def _defaults(self, room: Workspace) -> dict[str, bool]:
        """Whether each of a room's entities is a default one."""
        return {GRANTS.identity(access.holder(row)): pick(row, "isDefaultEntity", bool) for row in room.entities()}

    def _coming_defaults(self, change: Change) -> dict[str, bool]:
        """The same once this task is done. A folder's list does not say, and each write to it must."""

        def work_out() -> dict[str, bool]:
            room = change.current.get("_room") or Rooms.of(self.client).find(name)
            marks = self._defaults(room) if room else {}
            for grant in self._declared_in_room(name):
                marks[GRANTS.identity(grant)] = access.is_default(_marked(grant, marks))
            return marks

        name = change.target["room"]
        return self.client.remember(("defaults", name), work_out)

    def _declared_in_room(self, name: str) -> Iterator[Record]:
        for kind in (Group.name, self.name):
            for entry in self.declared.get(kind, ()):
                if full_path(entry) == (name,) and entry["state"] == "present":
                    yield from entry.get("grants", [entry | {"group": entry.get("name")}])

    def _type(self, entry: Record, current: Record | None) -> str:
        """Of the target, which this task may be about to create."""
        if current:
            return current["type"]
        documents = self.client.remember(
            "declared documents", lambda: set(map(full_path, self.declared.get("document", ())))
        )
        return "document" if full_path(entry) in documents else "folder" if entry.get("path") else "room"

    def _declared_access(self) -> set[Address]:
        """The rooms and folders whose access this task may change."""
        return {full_path(entry) for kind in (self.name, Group.name) for entry in self.declared.get(kind, ())}


def _which(record: Record) -> Record:
    return ROOT_FOLDER if record["type"] == "room" else {"folderGuid": record["id"]}


def _marked(grant: Record, defaults: dict[str, bool]) -> Record:
    mark = defaults.get(GRANTS.identity(grant))
    return grant if mark is None else {"is_default": mark} | grant


def _alike(grants: list[Record], terms: Callable[[Record], Record]) -> Iterator[tuple[Record, list[Record]]]:
    """Each distinct set of terms, with the entities that get it: one call serves them all."""

    def text(grant: Record) -> str:
        return json.dumps(terms(grant))

    for shared, alike in groupby(sorted(grants, key=text), key=text):
        yield json.loads(shared), list(map(access.entity, alike))
