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
    duplicate_room_names: bool = False  # Of one creator. Rooms of different creators can always share a name.
    omitted_description_clears: bool = True  # Of a room.
    add_updates_users: bool = False
    forbidden_flags: set[str] = field(default_factory=set)  # Turned off in silence, as a policy might.
    default_grants_ignore_dates: bool = True  # On rooms and folders, a default entity expires by days alone.
    delete_user_needs_successor: bool = False  # When the user administers a room.

    # How far a write reaches.
    room_entity_writes_reach_files: bool = True  # entities/add and entities/permissions/change, with no flag.
    revoke_reaches_own_access: bool = False  # A folder's revocation also hits items below that do not inherit.
    revoke_keeps_default_entry: bool = True  # revokePermissions with isDefault true spares files to come.
    apply_to_existing_reaches_own_access: bool = True
    all_sub_items_restores_inheritance: bool = False  # includeAllSubItems also resets what has its own access.
    unchanged_write_breaks_inheritance: bool = True
    equal_lists_restore_inheritance: bool = False
    moved_item_follows_new_parent: bool = True  # Otherwise it keeps its list, as its own.
    heir_stale_reads: int = 0  # How many reads of an inheriting file's access miss a write to its folder.

    # Entities.
    everyone_address: str = "Everyone"  # What is read, and what a change or a revocation must echo.
    directory_groups_become_groups: bool = False  # A grant to one makes a room group, named by its guid, around it.
    lists_take_grants: bool = True  # On rooms and folders.
    admin_role_is_fixed: bool = False  # No edit gives or takes ADMINS. Always so for a directory group.
    revoked_entities_stay_listed: bool = False  # In the room's entity list. A group always does.
    sent_files_take_any_entity: bool = False  # Otherwise later writes name only what a room's file takes.
    revoked_can_be_granted_again: bool = True  # On a file.

    # What replies hold.
    heirs_list_inherited_entries: bool = True
    folders_list_non_default_entries: bool = True
    entity_list_has_all_types: bool = False  # Otherwise only groups, users, domains and everyone.
    actual_admins_are_expanded: bool = False  # Through lists, directory groups and the role ADMINS.
    admin_list_has_personal_rooms: bool = True
    false_flags: Literal["false", "null", "omitted"] = "false"
    inheritance_marks: bool = True
    pages_have_offset: bool = True
    short_activity_records: bool = False  # Without user, actionType, documentUuid and offset; the time is prose.
    folder_size_in_megabytes: bool = True
