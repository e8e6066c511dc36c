"""One Workspaces organization, and the ways to seed it."""

from __future__ import annotations

import hashlib
import secrets
import shutil
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, timezone
from functools import partial
from pathlib import Path
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from ..wire import CHUNK
from . import inheritance
from .model import (
    ADMINISTRATORS,
    FULL_ACCESS,
    DistributionList,
    Document,
    Entity,
    Folder,
    Grant,
    Item,
    Key,
    Room,
    ServiceAccount,
    Tag,
    User,
    Version,
    Watermark,
    default_policies,
)
from .signature import PublicKey
from .switches import Switches

# West of UTC, so that a date comes back spelt differently from how it was sent.
ZONE = timezone(timedelta(hours=-7))
EPOCH = datetime(2026, 1, 5, 9, tzinfo=ZONE)  # Where the clock of a tenant starts.


def new_secret() -> str:
    return f"wsp-{secrets.token_hex(20)}"


def user_keys(addresses: Iterable[str]) -> set[Key]:
    return {("USER", address.lower()) for address in addresses}


@dataclass
class Tenant(Switches):
    storage: Path
    username: str = "api@example.org"
    password: str = field(default_factory=new_secret)
    api_token: str = field(default_factory=new_secret)  # Outlives expire_tokens(); change it to revoke it.
    client_id: str = "driftless-sandbox"
    client_secret: str = field(default_factory=new_secret)
    refresh_token: str = field(default_factory=new_secret)
    authorization_codes: set[str] = field(default_factory=set)  # Each is good for one exchange.

    users: dict[str, User] = field(default_factory=dict)
    service_accounts: dict[str, ServiceAccount] = field(default_factory=dict)
    rooms: dict[int, Room] = field(default_factory=dict)  # Deleted ones too, as in documents.
    rooms_by_name: dict[str, list[Room]] = field(default_factory=dict)  # In lower case.
    handles: dict[str, Room | Folder] = field(default_factory=dict)  # By id and by uuid.
    documents: dict[str, Document] = field(default_factory=dict)
    sent: list[Document] = field(default_factory=list)
    lists: dict[str, DistributionList] = field(default_factory=dict)
    directory_groups: dict[str, set[Key]] = field(default_factory=dict)  # Members by guid. No route shows them.
    tags: dict[str, Tag] = field(default_factory=dict)
    watermarks: dict[str, Watermark] = field(default_factory=dict)
    policies: dict[str, dict[str, Any]] = field(default_factory=default_policies)
    role_log: list[tuple[datetime, str, str, str]] = field(default_factory=list)  # When, to whom, role and action.
    mails: list[str] = field(default_factory=list)  # The recipient of each e-mail that would have gone out.
    serial: int = 1000

    def __post_init__(self) -> None:
        self.add_user(self.username, "API Account", roles=["ORG_ADMIN", "VDR_OWNER"])

    def next_id(self) -> int:
        self.serial += 1
        return self.serial

    def next_uuid(self) -> str:
        return str(uuid5(NAMESPACE_OID, str(self.next_id())))

    def now(self) -> datetime:
        return EPOCH + timedelta(seconds=self.next_id())

    def taken(self, name: str, names: Collection[str], own: str | None = None) -> bool:
        """`own` is the present name of what is being renamed."""
        if self.names_ignore_case:
            return any(other != own and other.lower() == name.lower() for other in names)
        return name != own and name in names

    def add_user(self, address: str, name: str = "", password: str | None = None, roles: Iterable[str] = ()) -> User:
        user = self.users[address.lower()] = User(name, password, list(roles))
        self.role_log += [(self.now(), address.lower(), role, "ADD_ORG_ROLE_TO_ENTITY") for role in user.roles]
        return user

    def add_service_account(
        self,
        issuer: str,
        public_key: str | bytes | tuple[int, int],
        addresses: Iterable[str] | None = None,
        domains: Iterable[str] = (),
    ) -> ServiceAccount:
        """The key is PEM, or modulus and exponent. Unless told, the issuer may act as the API account alone."""
        key = PublicKey(*public_key) if isinstance(public_key, tuple) else PublicKey.from_pem(public_key)
        allowed = [address.lower() for address in ([self.username] if addresses is None else addresses)]
        self.service_accounts[issuer] = ServiceAccount(self.next_id(), key, allowed, [name.lower() for name in domains])
        return self.service_accounts[issuer]

    def add_room(
        self, name: str, description: str = "", administrators: Iterable[str] | None = None, creator: str | None = None
    ) -> Room:
        room = Room(self.next_id(), self.next_uuid(), name, description, creator or self.username, self.now())
        room.root = self.new_folder(room, f"{room.id}_root")
        room.root.inherits = False
        self.rooms[room.id] = self.handles[str(room.id)] = self.handles[room.uuid] = room
        self.rooms_by_name.setdefault(name.lower(), []).append(room)
        members = [self.username] if administrators is None else administrators
        self.add_group(room, ADMINISTRATORS[1], members, FULL_ACCESS)
        return room

    def room(self, name: str) -> Room:
        (room,) = (room for room in self.rooms_by_name[name.lower()] if room.name == name and not room.deleted)
        return room

    def rename_room(self, room: Room, name: str) -> None:
        self.rooms_by_name[room.name.lower()].remove(room)
        self.rooms_by_name.setdefault(name.lower(), []).append(room)
        room.name = name

    def add_group(self, room: Room, name: str, members: Iterable[str] = (), grant: Grant | None = None) -> Entity:
        self.grant(room.root, ("GROUP", name), grant or Grant())
        room.entities["GROUP", name].members = user_keys(members)
        return room.entities["GROUP", name]

    def as_stored(self, target: Item, grant: Grant) -> Grant:
        if isinstance(target, Folder) and grant.is_default and self.default_grants_ignore_dates:
            grant = replace(grant, expiration_date=None)
        return replace(grant, flags=frozenset(grant.flags) - self.forbidden_flags)

    def grantee(self, room: Room | None, key: Key) -> Key:
        if not room or key[0] != "ACTIVE_DIRECTORY_GROUP" or not self.directory_groups_become_groups:
            return key
        room.entities.setdefault(("GROUP", key[1]), Entity(self.next_id(), members={key}))
        return "GROUP", key[1]

    def grant(self, target: Item, key: Key, grant: Grant, *, all_sub_items: bool = False) -> None:
        """Reaches the heirs of a folder. A grant on a room's root folder is a grant on the room."""
        key, grant = self.grantee(target.room, key), self.as_stored(target, grant)
        inheritance.write(self, target, key, grant)
        if isinstance(target, Document):
            return
        if all_sub_items:
            inheritance.grant_below(self, target, key, grant)
        if not target.parent and key not in target.room.entities:
            target.room.entities[key] = Entity(self.next_id())

    def revoke(self, target: Item, key: Key) -> None:
        """A file keeps the entry, marked as revoked. A group stays in its room, with no rights."""
        if isinstance(target, Document):
            inheritance.write(self, target, key, replace(target.grants[key], revoked=True))
            return
        inheritance.write(self, target, key, None)
        if self.revoke_reaches_own_access:
            inheritance.revoke_below(self, target, key)
        if not target.parent and key[0] != "GROUP" and not self.revoked_entities_stay_listed:
            target.room.entities.pop(key, None)

    def new_folder(self, room: Room, name: str) -> Folder:
        folder = Folder(self.next_id(), self.next_uuid(), name, room, self.now())
        self.handles[str(folder.id)] = self.handles[folder.uuid] = folder
        return folder

    def add_folder(self, room: Room, path: str) -> Folder:
        """Makes whichever levels are missing."""
        folder = room.root
        for name in filter(None, path.split("/")):
            if name not in folder.folders:
                folder.attach(self.new_folder(room, name))
            folder = folder.folders[name]
        return folder

    def reserve(self, room: Room | None, sender: str) -> Document:
        document = Document(self.next_uuid(), sender, self.now(), room)
        self.documents[document.guid] = document
        return document

    def add_document(self, room: Room, path: str, content: bytes | Path = b"content") -> Document:
        parent, _slash, name = path.rpartition("/")
        return self.add_document_to(self.add_folder(room, parent), name, content)

    def add_document_to(self, folder: Folder, name: str, content: bytes | Path = b"content") -> Document:
        document = self.reserve(folder.room, self.username)
        document.name, document.submitted = name, True
        document.grants = {key: grant for key, grant in folder.access().items() if grant.is_default}
        self.add_version(document, content)
        folder.attach(document)
        return document

    def add_sent_file(
        self, name: str, grants: dict[Key, Grant], content: bytes = b"content", sender: str | None = None
    ) -> Document:
        document = self.reserve(None, sender or self.username)
        document.name, document.submitted, document.grants, document.inherits = name, True, dict(grants), False
        self.add_version(document, content)
        self.sent.append(document)
        return document

    def new_file(self) -> Path:
        return self.storage / secrets.token_hex(16)

    def add_version(self, document: Document, content: bytes | Path | Callable[[Path], None]) -> None:
        """The content is bytes, a file to copy, or a function that writes the file it is given."""
        file = self.new_file()
        if isinstance(content, bytes):
            file.write_bytes(content)
        elif isinstance(content, Path):
            shutil.copyfile(content, file)
        else:
            content(file)
        digest = hashlib.sha256()
        with file.open("rb") as stored:
            for chunk in iter(partial(stored.read, CHUNK), b""):
                digest.update(chunk)
        version = Version(self.next_uuid(), file, file.stat().st_size, digest.digest(), self.now())
        if document.parent:
            document.parent.count(0, version.size - document.file_size)
        document.versions.append(version)

    def add_activity(self, document: Document, user: str, action: str) -> None:
        document.activity.append((self.now(), user, action))

    def delete(self, item: Room | Folder | Document, permanent: bool = False) -> None:
        """Takes the contents along."""
        attached = not item.deleted
        item.deleted = "permanent" if permanent else "recycled"
        if isinstance(item, Room):
            item.deleted_at = self.now()
            return
        if item.parent and attached:
            item.parent.detach(item)
            if not permanent:
                item.parent.recycled_names.add(item.name)
        elif item.parent and permanent:
            item.parent.recycled_names.discard(item.name)
        if isinstance(item, Folder):
            contents: list[Folder | Document] = [*item.walk(), *item.all_documents()]
            for inner in contents:
                inner.deleted = item.deleted

    def add_list(self, name: str, members: Iterable[str] = (), description: str = "") -> DistributionList:
        self.lists[name] = DistributionList(self.next_id(), description, user_keys(members))
        return self.lists[name]

    def add_directory_group(self, members: Iterable[str] = ()) -> Key:
        guid = self.next_uuid()
        self.directory_groups[guid] = user_keys(members)
        return "ACTIVE_DIRECTORY_GROUP", guid

    def add_tag(self, name: str, tag_type: str = "STRING") -> Tag:
        self.tags[name] = Tag(self.next_id(), tag_type)
        return self.tags[name]

    def add_watermark(self, position: str, **fields: Any) -> Watermark:
        self.watermarks[position] = Watermark(**fields)
        return self.watermarks[position]
