"""The objects of an Adobe Connect account, and a table that finds them by key."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Generic, TypeVar

Key = tuple[str, ...]
PUBLIC = "public-access"
LOGGED_IN = "logged-in-access"
PASSCODE = "meeting-passcode"
TELEPHONY = "telephony-profile"


@dataclass
class Sco:
    """Any library object."""

    id: str
    folder_id: str
    tree_id: str
    type: str
    icon: str
    name: str
    url_path: str
    owner_id: str
    date_created: datetime
    date_modified: datetime
    lang: str = "en"
    description: str = ""
    sco_tag: str = ""
    source_sco_id: str = ""
    date_begin: datetime | None = None
    date_end: datetime | None = None
    version: int = 0
    files: dict[str, Path] = field(default_factory=dict)
    named_vc_model: bool = False  # A virtual classroom's licence, which no action reads back.

    @property
    def is_recording(self) -> bool:
        return self.type == "content" and self.icon in ("archive", "mp4-archive")

    def filed_under(self) -> list[Key]:
        return [
            ("folder", self.folder_id),
            ("name", self.folder_id, self.name),
            ("url-path", self.url_path),
            ("type", self.type),
        ]


@dataclass
class Principal:
    """A user or a group. A group's login is its name."""

    id: str
    type: str
    login: str
    group_name: str = ""
    description: str = ""
    first_name: str = ""
    last_name: str = ""
    email: str = ""
    ext_login: str = ""
    password: str = ""
    lang: str = "en"
    time_zone_id: str = "85"
    manager_id: str = ""
    disabled: datetime | None = None
    built_in: bool = False

    @property
    def is_group(self) -> bool:
        return self.type not in ("user", "guest", "external-user")

    @property
    def name(self) -> str:
        return self.group_name or f"{self.first_name} {self.last_name}"

    def filed_under(self) -> list[Key]:
        return [
            ("login", self.login),
            ("ext-login", self.ext_login),
            ("name", self.name),
            ("email", self.email),
            ("type", self.type),
        ]


@dataclass
class CustomField:
    id: str
    name: str
    object_type: str = "object-type-principal"
    field_type: str = "text"
    comments: str = ""
    display_seq: str = "0"
    is_required: bool = False
    is_primary: bool = False


@dataclass
class Provider:
    """A telephony provider of the account, or one that a user set up."""

    id: str
    name: str
    owner_id: str
    type: str
    adaptor_id: str
    fields: dict[str, str]  # Field: input type.


@dataclass
class Profile:
    id: str
    name: str
    owner_id: str
    provider_id: str
    status: str = "enabled"
    values: dict[str, str] = field(default_factory=dict)
    numbers: list[Key] = field(default_factory=list)  # With their countries. No action reads them back.


@dataclass
class Transcript:
    id: str
    status: str
    score: int
    date_taken: datetime


Row = TypeVar("Row", Sco, Principal)


@dataclass
class Table(Generic[Row]):
    """Change a row with put(), so that its keys follow. Keys ignore case."""

    rows: dict[str, Row] = field(default_factory=dict)
    index: dict[Key, dict[str, Row]] = field(default_factory=dict)
    filed: dict[str, list[Key]] = field(default_factory=dict)

    def find(self, *key: str) -> list[Row]:
        return list(self.index.get(_folded(key), {}).values())

    def first(self, *key: str) -> Row | None:
        return next(iter(self.index.get(_folded(key), {}).values()), None)

    def put(self, row: Row, **changes: Any) -> Row:
        for name, value in changes.items():
            getattr(row, name)  # A misspelt field must fail.
            setattr(row, name, value)
        self._file(row, [_folded(key) for key in row.filed_under()])
        self.rows[row.id] = row
        return row

    def remove(self, row: Row) -> None:
        self._file(row, [])
        del self.rows[row.id], self.filed[row.id]

    def _file(self, row: Row, keys: list[Key]) -> None:
        for key in set(self.filed.get(row.id, ())) - set(keys):
            del self.index[key][row.id]
            if not self.index[key]:
                del self.index[key]
        for key in keys:
            self.index.setdefault(key, {})[row.id] = row
        self.filed[row.id] = keys


def _folded(key: Key) -> Key:
    return tuple(part.lower() for part in key)
