"""One authenticated request: what it names, and whether the caller may reach it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ..wire import Request
from . import inheritance
from .body import Body
from .errors import Code, Failure
from .membership import expand
from .model import ADMINISTRATORS, EVERYONE, Document, Folder, Grant, Key, Room
from .tenant import Tenant

PATH_OR_ID = ("path", "folderId", "folderGuid")


@dataclass
class Call:
    tenant: Tenant
    request: Request
    url: str
    user: str = ""

    @cached_property
    def body(self) -> Body:
        if not self.request.body:
            return Body({})
        if self.request.headers.get_content_type() != "application/json":
            raise Failure("the body must be application/json")
        try:
            return Body({"body": self.request.json()}).child("body")
        except (ValueError, RecursionError):
            raise Failure("the body is not JSON") from None

    def asks(self, name: str) -> bool:
        return dict(self.request.query).get(name, "").lower() == "true"

    @property
    def is_org_admin(self) -> bool:
        user = self.tenant.users.get(self.user)
        return user is not None and not {"ORG_ADMIN", "SUPER_ADMIN"}.isdisjoint(user.roles)

    def need_org_admin(self) -> None:
        if not self.is_org_admin:
            raise Failure("only an organization administrator may do this", Code.NO_PERMISSION)

    def is_among(self, keys: Iterable[Key], room: Room | None = None) -> bool:
        mine = {("USER", self.user), ("DOMAIN", self.user.partition("@")[2]), EVERYONE}
        return not mine.isdisjoint(expand(self.tenant, keys, room))

    def held(self, grants: dict[Key, Grant], room: Room | None) -> list[Grant]:
        """Those of the grants that reach the caller."""
        return [grant for key, grant in grants.items() if not grant.revoked and self.is_among([key], room)]

    def level(self, room: Room) -> str | None:
        if self.is_among(room.entities[ADMINISTRATORS].members):
            return "ADMIN"
        # The levels sort from strongest to weakest.
        return min((grant.level for grant in self.held(room.root.grants, room)), default=None)

    def room_handle(self) -> str:
        if self.body.has("roomId") == self.body.has("roomGuid"):
            raise Failure("give either roomId or roomGuid")
        return str(self.body.need("roomId", int)) if self.body.has("roomId") else self.body.guid("roomGuid")

    def find_room(self, handle: str | None = None, *, even_recycled: bool = False) -> Room:
        """By the handle in the path, or else by the body."""
        room = self.tenant.handles.get(self.room_handle() if handle is None else handle)
        if not isinstance(room, Room) or room.deleted == "permanent" or (room.deleted and not even_recycled):
            raise Failure("no such workspace", Code.ROOM_NOT_FOUND)
        return room

    def room(self, handle: str | None = None) -> Room:
        room = self.find_room(handle)
        if not self.is_org_admin:
            self.need_member(room)
        return room

    def managed_room(self, handle: str | None = None, *, even_recycled: bool = False) -> Room:
        room = self.find_room(handle, even_recycled=even_recycled)
        if not self.is_org_admin and self.level(room) != "ADMIN":
            raise Failure("not an administrator of this workspace", Code.NOT_ROOM_ADMIN)
        return room

    def writable_room(self, handle: str | None = None) -> Room:
        room = self.find_room(handle)
        self.need_member(room, writes=True)
        return room

    def need_member(self, room: Room, *, writes: bool = False) -> Room:
        """An organization administrator is no exception."""
        if self.level(room) in ((None, "VIEWER") if writes else (None,)):
            raise Failure("no permission in this workspace", Code.NO_PERMISSION)
        return room

    def folder(self, room: Room, body: Body, keys: tuple[str, str, str] = PATH_OR_ID) -> Folder:
        """The root, when the body names none."""
        path, number, guid = keys
        if body.has(guid):
            return self.folder_by_handle(room, body.guid(guid))
        if body.get(number, 0):
            return self.folder_by_handle(room, str(body.get(number, 0)))
        return self.folder_at(room, body.get(path, "/"))

    def folder_by_handle(self, room: Room, handle: str) -> Folder:
        folder = self.tenant.handles.get(handle)
        if not isinstance(folder, Folder) or folder.room is not room or folder.deleted:
            raise Failure("no such folder", Code.FOLDER_NOT_FOUND)
        return folder

    def folder_at(self, room: Room, path: str) -> Folder:
        folder = room.root
        for name in filter(None, path.split("/")):
            if name not in folder.folders:
                raise Failure("no such folder", Code.FOLDER_NOT_FOUND)
            folder = folder.folders[name]
        return folder

    def selection(self, *, folders: bool) -> list[str | Body]:
        """The guid of each selected file, and a PathOrId for each selected folder."""
        items: list[str | Body] = [*self.body.array("documentGuids", str)]
        if folders:
            items += [Body({"path": path}) for path in self.body.array("folderPaths", str)]
            items += [Body({"folderId": number}) for number in self.body.array("folderIds", int)]
            items += [Body({"folderGuid": guid}) for guid in self.body.array("folderGuids", str)]
        if not items:
            raise Failure("nothing is selected")
        return items

    def document(
        self, guid: str, room: str | None = None, *, writes: bool = False, even_recycled: bool = False
    ) -> Document:
        expected = self.find_room(room) if room else None
        document = self.tenant.documents.get(guid)
        if not document or (document.room and document.room.deleted):
            raise Failure("no such file", Code.DOCUMENT_NOT_FOUND)
        if expected and document.room is not expected:
            raise Failure("the file is in another workspace", Code.IN_ANOTHER_ROOM)
        if document.room:
            self.need_member(document.room, writes=writes)
        elif document.sender != self.user and (writes or not self.held(document.grants, None)):
            raise Failure("no permission on this file", Code.NO_PERMISSION)
        if document.deleted == "permanent":
            raise Failure("the file was permanently deleted", Code.PERMANENTLY_DELETED)
        if document.deleted and not even_recycled:
            raise Failure("the file was deleted", Code.ALREADY_DELETED)
        if writes and document.locked_by not in (None, self.user):
            raise Failure(f"the file is locked by {document.locked_by}", Code.DOCUMENT_LOCKED)
        return document

    def rights(self, document: Document) -> Grant:
        flags = frozenset(flag for grant in self.held(document.grants, document.room) for flag in grant.flags)
        owns = self.level(document.room) == "ADMIN" if document.room else document.sender == self.user
        if owns:
            flags |= {"downloadOriginal", "download"}
        return Grant(flags - self.tenant.forbidden_flags, "ADMINS" if owns else "VISITORS")

    def name_is_taken(self, parent: Folder, name: str, item: Folder | Document | None = None) -> bool:
        """`item` is what would bear the name; a new folder has none."""
        siblings = parent.documents if isinstance(item, Document) else parent.folders
        held = self.tenant.recycled_hold_names and name in parent.recycled_names
        return held or self.tenant.taken(name, siblings, item.name if item and item.parent is parent else None)

    def check_name(self, parent: Folder, name: str, item: Folder | Document | None = None) -> None:
        if "/" in name or "\\" in name:
            raise Failure("a name cannot hold a slash")
        if self.name_is_taken(parent, name, item):
            raise Failure(f"{name} exists", Code.NAME_TAKEN if isinstance(item, Document) else Code.FOLDER_EXISTS)

    def relocate(self, item: Folder | Document, parent: Folder | None, name: str) -> None:
        if not item.parent or not parent or any(item is above for above in parent.lineage()):
            raise Failure("this cannot be moved or renamed so")
        self.check_name(parent, name, item)
        item.parent.detach(item)
        item.name = name
        item.parent.attach(item)
        inheritance.move(self.tenant, item, parent)

    def listed_entity(self, body: Body) -> Key:
        """The entity of a change or a revocation, which must be named as it was read."""
        key = body.entity()
        if key == EVERYONE and body.text("address") != self.tenant.everyone_address:
            raise Failure(f"no such entity: {body.text('address')}")
        return key

    def check_grantee(self, key: Key) -> None:
        if key[0] == "DISTRIBUTION_LIST":
            self.check_known([key])
            if not self.tenant.lists_take_grants:
                raise Failure("a distribution list can only be a member of a group")

    def check_role_change(self, key: Key, old: str, new: str) -> None:
        fixed = self.tenant.admin_role_is_fixed or key[0] == "ACTIVE_DIRECTORY_GROUP" or key == ADMINISTRATORS
        if fixed and (old == "ADMINS") != (new == "ADMINS"):
            raise Failure("an edit can neither give nor take the administrator role")

    def check_known(self, keys: Iterable[Key], room: Room | None = None) -> None:
        for kind, name in keys:
            if kind == "GROUP" and not (room and (kind, name) in room.entities):
                raise Failure(f"no such group: {name}")
            if kind == "DISTRIBUTION_LIST" and name not in self.tenant.lists:
                raise Failure(f"no such distribution list: {name}")

    def mail(self, wanted: bool, keys: Iterable[Key]) -> None:
        if wanted:
            self.tenant.mails += sorted(key[1] for key in keys)
