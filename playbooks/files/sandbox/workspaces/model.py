"""The things that an organization holds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Literal

from .signature import PublicKey

Key = tuple[str, str]  # An entity's type, and its name or address.
Deletion = Literal["recycled", "permanent"]

ADMINISTRATORS: Key = ("GROUP", "Administrators")
EVERYONE: Key = ("EVERYONE", "Everyone")
FLAGS = ("downloadOriginal", "download", "copy", "print", "edit", "spotlight", "watermark", "progAccess", "comment")


@dataclass(frozen=True)
class Grant:
    flags: frozenset[str] = frozenset()  # Those of FLAGS that are on.
    role: str = "VISITORS"
    is_default: bool = False
    expiration_date: datetime | None = None
    expiration_days: int | None = None
    revoked: bool = False
    null_flags: bool = field(default=False, compare=False)  # Flags that are off are read as null.

    @property
    def level(self) -> str:
        return {"ADMINS": "ADMIN", "CONTRIBUTORS": "CONTRIBUTOR"}.get(self.role, "VIEWER")


FULL_ACCESS = Grant(frozenset(FLAGS) - {"spotlight", "watermark"}, "ADMINS", is_default=True)


@dataclass
class Entity:
    """A line of a room's own list. What it may do is in the grants of the room's root folder."""

    id: int
    description: str = ""
    identifier: str = ""
    members: set[Key] = field(default_factory=set)
    managers: set[Key] = field(default_factory=set)


@dataclass(eq=False)
class Room:
    id: int
    uuid: str
    name: str
    description: str
    creator: str
    created: datetime
    root: Folder = field(init=False, repr=False)
    entities: dict[Key, Entity] = field(default_factory=dict)
    personal: bool = False
    force_pin: bool = False
    log_access: bool = False
    deleted: Deletion | None = None
    deleted_at: datetime | None = None


@dataclass(eq=False)
class Folder:
    id: int
    uuid: str
    name: str
    room: Room = field(repr=False)
    updated: datetime
    parent: Folder | None = field(default=None, repr=False)
    folders: dict[str, Folder] = field(default_factory=dict)
    documents: dict[str, Document] = field(default_factory=dict)
    grants: dict[Key, Grant] = field(default_factory=dict)
    inherits: bool = True
    hides_mark: bool = False  # Replies do not say whether it inherits.
    file_count: int = 0  # Subfolders included, as in file_size.
    file_size: int = 0
    recycled_names: set[str] = field(default_factory=set)
    deleted: Deletion | None = None

    @property
    def path(self) -> str:
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else "/"

    def lineage(self) -> Iterator[Folder]:
        yield self
        if self.parent:
            yield from self.parent.lineage()

    def walk(self) -> Iterator[Folder]:
        yield self
        for child in self.folders.values():
            yield from child.walk()

    def all_documents(self) -> list[Document]:
        return [document for folder in self.walk() for document in folder.documents.values()]

    def descendants(self) -> list[Item]:
        """Parents come before their contents."""
        return [*list(self.walk())[1:], *self.all_documents()]

    def access(self) -> dict[Key, Grant]:
        return next(folder.grants for folder in self.lineage() if not folder.inherits)

    def own_grants(self) -> dict[Key, Grant]:
        """Ends inheritance, keeping what was inherited."""
        self.grants, self.inherits = dict(self.access()), False
        return self.grants

    def inherit(self) -> None:
        if self.parent:
            self.grants, self.inherits = {}, True

    def count(self, files: int, size: int) -> None:
        for folder in self.lineage():
            folder.file_count += files
            folder.file_size += size

    def attach(self, item: Folder | Document) -> None:
        item.parent = self
        if isinstance(item, Folder):
            self.folders[item.name] = item
        else:
            self.documents[item.name] = item
        self.count(item.file_count, item.file_size)

    def detach(self, item: Folder | Document) -> None:
        del (self.folders if isinstance(item, Folder) else self.documents)[item.name]
        self.count(-item.file_count, -item.file_size)


@dataclass(frozen=True)
class Version:
    uuid: str
    file: Path  # Never rewritten, so that a copy of the tenant keeps its contents.
    size: int
    sha256: bytes
    created: datetime


@dataclass(eq=False)
class Document:
    guid: str
    sender: str
    created: datetime
    room: Room | None = field(default=None, repr=False)  # None for a sent file.
    parent: Folder | None = field(default=None, repr=False)
    name: str = ""
    versions: list[Version] = field(default_factory=list)
    chunks: list[Path] = field(default_factory=list)  # Of an upload that has not been completed.
    submitted: bool = False
    busy_reads: int = 0
    conversion_failed: bool = False
    modified: datetime | None = None
    grants: dict[Key, Grant] = field(default_factory=dict)
    inherits: bool = True
    hides_mark: bool = False  # Replies do not say whether it inherits.
    stale_grants: dict[Key, Grant] = field(default_factory=dict)  # Shown for as many reads as stale_reads.
    stale_reads: int = 0
    object_type: str = "DOCUMENT"
    who_can_view: str = "RECEIPIENTS_ONLY"
    tags: set[tuple[int, str]] = field(default_factory=set)  # A tag's id, and a value.
    activity: list[tuple[datetime, str, str]] = field(default_factory=list)  # When, who and what.
    locked_by: str | None = None
    deleted: Deletion | None = None
    file_count = 1

    @property
    def file_size(self) -> int:
        return self.versions[-1].size if self.versions else 0

    @property
    def updated(self) -> datetime:
        return self.versions[-1].created if self.versions else self.created

    @property
    def content(self) -> bytes:
        return self.versions[-1].file.read_bytes()

    @property
    def path(self) -> str:
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else self.name

    def access(self) -> dict[Key, Grant]:
        return self.grants

    def own_grants(self) -> dict[Key, Grant]:
        self.inherits = False
        return self.grants

    def inherit(self) -> None:
        if self.parent:
            self.grants, self.inherits = dict(self.parent.access()), True


Item = Folder | Document


@dataclass
class User:
    name: str = ""
    password: str | None = None
    roles: list[str] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)


@dataclass
class ServiceAccount:
    id: int
    key: PublicKey
    addresses: list[str]
    domains: list[str]


@dataclass
class DistributionList:
    id: int
    description: str = ""
    members: set[Key] = field(default_factory=set)


@dataclass
class Tag:
    id: int
    type: str = "STRING"


@dataclass
class Watermark:
    color: str = "GRAY"
    font_size: int = 12
    transparency: int = 50
    lines: list[tuple[str, str]] = field(default_factory=list)  # Type and text.


def default_policies() -> dict[str, dict[str, Any]]:
    def flags(on: str, off: str) -> dict[str, Any]:
        return dict.fromkeys(on.split(), True) | dict.fromkeys(off.split(), False)

    def file_policy(on: str, off: str) -> dict[str, Any]:
        shared = flags(
            "allowNonControllableFileTypes useAutoComplete", "allowPrintingToPdf disableCurtain disablePasscodeLock"
        )
        return shared | flags(on, off) | {"supportedTypes": ["docx", "pdf", "pptx", "xlsx"]}

    general = flags(
        "allowDownloadOriginal allowDownloadProtected allowLockingDocuments allowMobileIos allowMobileAndroid "
        "enableComments",
        "blockNonProvisionedUsers deleteFromDisk enableCloudStorageWorkspaces enableRmsSealing",
    )
    return {
        "general": general | {"licenseHoursValid": 72, "wopiDiscoveryUrl": ""},
        "room": file_policy(
            "allowEditDescription protectImagesInWorkspaces",
            "logAccessActionsToFiles enableReadConfirmation readConfirmByDefault "
            "fileUploadNotifyWorkspaceMembersDefault",
        ),
        "send": file_policy(
            "enableSimpleSharing protectImagesInExchangeDocuments", "simpleSharingDefault disableWdSentItems"
        ),
    }
