"""Caps, and the other readings of what no source settles. Each is a plain attribute of the tenant."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(kw_only=True)
class Switches:
    clock_offset: float = 0  # Seconds that the server's clock runs ahead.
    token_lifetime: int = 3600
    refresh_single_use: bool = True
    login_revokes_tokens: bool = False
    lock_after: int = 5  # Wrong passwords in a row.
    requires_sdk_role: bool = True
    other_org_status: int = 403  # For a token used on another organization's path.
    error_style: str = "Message"  # Or error, errors, text, html, empty.
    throttled: int = 0  # So many of the next API requests get a 429 without Retry-After.
    missing_operations: set[str] = field(default_factory=set)  # These answer 404, as a wrongly guessed path would.
    max_query_bytes: int = 2048

    value_keys: tuple[str, str] = ("Name", "CommonName")
    put_values_replaces: bool = False
    delete_ignores_selection: bool = False  # An empty or missing selection always means "all".
    keeps_values_in_use: bool = False

    max_sync_rows: int = 1000
    sync_ignores_unknown_keys: bool = False
    picklist_input: tuple[str, ...] = ("name", "common_name")  # What sync and AQL take for a picklist value.
    reads_back_codes: bool = False  # VLD and NORTH, instead of Enabled and North gate.
    strips_phone_punctuation: bool = True
    empty_fields: tuple[str, ...] = ("absent", "null", "blank")  # Users take these forms in turn.
    default_limit: int = 100
    max_limit: int = 1000  # A larger Limit is lowered without a word.
    search_hides_disabled: bool = False  # Unless the criteria name STATUS.
    user_base: str = ""  # AQL for the only users whom a search shows.

    posting_members_replaces: bool = False
    lists_include_nested: bool = False  # In a search by :LISTS.
    list_columns: bool = True  # User sync takes a static list's common name with Yes or No.
    lists_need_sync_source: bool = False
    alert_offset_counts_pages: bool = True
