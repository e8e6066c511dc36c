"""The ways in which one Adobe Connect server differs from the next. Tests set them on the tenant."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


@dataclass
class Switches:
    # Documented settings.
    cookie_changes_at_login: bool = True
    csrf: bool = True
    csrf_element: str = "OWASP_CSRFTOKEN"  # Version 9.2 has OWASP_CSRF_TOKEN.
    csrf_token_in: Literal["common-info", "login", "both"] = "common-info"
    external_auth_header: str | None = "x-user-id"
    login_in_several_accounts: bool = False
    cookieless_logins: int = 0  # So many logins answer "ok" and set no cookie.
    max_failed_logins: int = 5
    plain_http: Literal["served", "redirected", "not-secure"] = "served"
    reply_encoding: str = "utf-8"
    email_as_login: bool = False
    min_password_length: int = 4
    passcodes_allowed: bool = (
        True  # False on a new account. Then a passcode is stored all the same, and protects nothing.
    )
    row_cap: int = 20_000
    membership_cap: int = 200
    last_reported_id: int | None = None  # The bulk reports' database lags: it lacks all that has a higher id.

    # No source settles these. Each default is the most probable reading.
    first_row: int = 0
    form_posts: bool = True
    repeats_in_xml_body: bool = True
    max_name_length: int = 60
    max_description_length: int = 1000
    empty_value_clears: bool = True
    lowers_logins: bool = False
    sends_email_by_default: bool = True
    creator_becomes_host: bool = False
    remove_works_outside_meetings: bool = True
    serves_originals: bool = True
    missing_url_is_denied: bool = False
    missing_entry: Literal["empty", "absent", "no-data"] = "empty"
    unknown_filter_is_refused: bool = False

    # Nor these, on library objects.
    ref_count: Literal["never", "with-counters", "always"] = "never"
    expanded_contents_has_sco_tag: bool = False
    names_clash_across_types: bool = True
    trims_text: bool = False
    refuses_end_before_begin: bool = False
    update_moves: bool = False
    update_changes_source: bool = False
    update_changes_icon: bool = False
    moves_across_libraries: bool = True
    moved_recording_keeps_access: bool = True
    classrooms_only_in_training: bool = False

    # Nor these, on permissions.
    first_entry_stops_inheritance: bool = False
    shows_inherited_entries: bool = False
    group_denial_wins: bool = True  # Over what another of the user's groups is granted on the same object.
    logged_in_permission: str = "view"  # What the console writes for logged-in-access.
    logged_in_access_is_writable: bool = True
    manage_works_on_courses: bool = False
    passcode_call_sets_access: bool = False

    # Nor these, on principals and their fields.
    lists_guests: Literal["never", "as-members", "always"] = "as-members"
    is_member_counts_nested: bool = False
    allows_group_cycles: bool = True
    group_rename_changes_login: bool = True
    update_needs_has_children: bool = False
    missing_principal_is_denied: bool = False
    reports_deleted_users: bool = False
    bulk_user_type_is_attribute: bool = False
    lists_last_names: bool = True
    row_cap_hits_field_list: bool = True
    refuses_duplicate_field_names: bool = False
    manager_update_exists: bool = True

    # Nor these, on the account and telephony.
    unknown_feature: Literal["stored", "ignored", "refused"] = "stored"
    enabling_dates_the_feature: bool = False  # Its row stays among the disabled ones, with an end in the past.
    missing_disclaimer: Literal["empty", "absent", "no-data"] = "empty"
    telephony_passwords_read_back: bool = True
    profile_names_clash_across_users: bool = False
