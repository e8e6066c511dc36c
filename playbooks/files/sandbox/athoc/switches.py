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
    wrapped_operations: set[str] = field(default_factory=set)  # These reply in another shape: {"Result": ...}.
    max_query_bytes: int = 2048

    definitions_path: str = "attributes"  # Of the attribute operations whose path no source gives.
    attribute_keys: dict[str, str] = field(default_factory=dict)  # Other spellings, by the reference's.
    value_keys: tuple[str, str] = ("Name", "CommonName")
    put_values_replaces: bool = False
    delete_ignores_selection: bool = False  # An empty or missing selection always means "all".
    keeps_values_in_use: bool = False
    value_paths_take_signs: bool = True  # Otherwise a value with +, @ or # in its common name is a 404 on a path.
    inherited_are_editable: bool = False  # From a sub-organization. They can never be deleted from there.
    lists_system_attributes: bool = True  # Those that the system writes.

    unique_users: bool = False  # The enterprise option: logins and mapping ids are unique over the whole tree.
    search_shows_sub_orgs: bool = True  # An enterprise's search returns the users below it, with nothing to mark them.
    sync_reaches_sub_orgs: bool = True  # An enterprise's sync changes and deletes them.
    search_shows_dependents: bool = True
    shows_users_without_roles: bool = False  # As an operator with no Orgs, instead of a 404.

    max_sync_rows: int = 1000
    partial_update_by_default: bool = False  # When AllowPartialUpdate is left out.
    strict_mapping_ids: bool = False  # 2 to 80 letters and digits, as in v1.
    mapping_id_renames: bool = False  # A new login with a known mapping id renames that user, instead of failing.
    deleted_logins_reusable: bool = True
    max_subscriptions: int = 10
    sync_ignores_unknown_keys: bool = False
    picklist_input: tuple[str, ...] = ("name", "common_name")  # What sync and AQL take for a picklist value.
    reads_back_codes: bool = False  # VLD and NORTH, instead of Enabled and North gate.
    phones_in_e164: bool = True  # Otherwise a sync takes any digits, and adds no country code.
    strips_phone_punctuation: bool = True  # Otherwise a number that is accepted reads back as it was typed.
    empty_fields: tuple[str, ...] = ("absent", "null", "blank")  # Users take these forms in turn.
    default_limit: int = 100
    max_limit: int = 1000  # A larger Limit is lowered without a word.
    search_newest_first: bool = False
    search_hides_disabled: bool = False  # Unless the criteria name STATUS.
    user_base: str = ""  # AQL for the only users whom a search shows.

    posting_members_replaces: bool = False
    lists_include_nested: bool = False  # In a search by :LISTS.
    list_columns: bool = True  # User sync takes a static list's common name with Yes or No.
    list_columns_by_name: bool = False  # The column is SDL: and the list's name instead, as in CSV before 7.18.
    lists_need_sync_source: bool = False
    publish_skips_unknown_users: bool = False  # Instead of refusing the alert.
    alert_offset_counts_pages: bool = True
    device_summary_by_number: bool = False  # Its path takes the alert's Id, and not its Auid.
