"""Limits, and the other readings of what no source settles. Each is a plain attribute of the tenant."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from .errors import Code

STATUSES = {Code.UNAUTHORIZED: 401, Code.INVALID_TOKEN: 401, Code.NO_PERMISSION: 403, Code.NOT_ROOM_ADMIN: 403}


@dataclass(kw_only=True)
class Switches:
    password_login: bool = True
    token_lifetime: int = 3600
    refresh_token_rotates: bool = True  # A refresh kills the token that it used.
    token_error_status: int = 200
    clock_skew: int = 0  # Seconds by which the server is ahead, when it judges a signed token.
    max_signed_lifetime: int = 3600

    statuses: dict[Code, int] = field(default_factory=STATUSES.copy)  # 400 for every other code.
    text_reply: bytes = b"OK"  # The body of a reply that has no model.
    max_page_size: int = 100  # A larger size is lowered without a word.
    tree_depth: int = 1000

    busy_reads: int = 1  # How many reads show an upload as IN_PROGRESS.
    conversion_fails: bool = False
    name_clash: Literal["existing_document", "error"] = "existing_document"
    file_hash: Literal["base64", "hex", "opaque", "missing"] = "base64"
    submit_creates_folders: bool = False

    recycled_hold_names: bool = False
    names_ignore_case: bool = False  # When judging whether a name is taken.
    duplicate_room_names: bool = False
    omitted_description_clears: bool = True  # Of a room.
    add_updates_users: bool = False
    forbidden_flags: set[str] = field(default_factory=set)  # Turned off in silence, as a policy might.
    default_grants_ignore_dates: bool = True  # On rooms and folders, a default entity expires by days alone.
