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
