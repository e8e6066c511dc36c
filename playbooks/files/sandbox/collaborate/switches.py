"""Site settings, and the other readings of what no source settles. Each is a plain attribute of the tenant."""

from __future__ import annotations

from dataclasses import dataclass, field

# Keyed by the words of Collaborate's own guide; these are the words of its sister product, Plan.
PLAN_WORDS = {
    "Not Started": "NOT_STARTED",
    "In Progress": "IN_PROGRESS",
    "Paused": "ON_HOLD",
    "Canceled": "CANCELLED",
    "Finished": "COMPLETED",
}


@dataclass(kw_only=True)
class Switches:
    clock_offset: float = 0  # Seconds that the server's clock runs ahead.
    token_lifetime: float = 15
    single_use_tokens: bool = True
    login_cancels_tokens: bool = True
    single_use_federated_tokens: bool = False
    lock_after: int = 3  # Wrong passwords in a row.
    header_encoding: str = "latin-1"
    drops_underscore_headers: bool = False  # As nginx does unless told otherwise.
    api_blocked: bool = False  # The Platform's filter answers 403, as it also does when it demands HTTPS.

    missing_operations: set[str] = field(default_factory=set)  # These answer 404: "login", "login_v1" or any other.
    renamed_keys: dict[str, str] = field(default_factory=dict)  # In requests and replies, as if a guess were wrong.
    hidden_keys: set[str] = field(default_factory=set)  # Left out of replies.
    ids_as_text: bool = False
    error_style: str = "html"  # Or json, empty.
    empty_is_404: bool = True
    location_prefix: str = "/behind-the-proxy"  # Makes Location useless as an address, without naming another host.
    unique_names: bool = False
    names_ignore_case: bool = True  # Where they must be unique.
    put_clears_description: bool = True  # When the body has none.
    put_clears_dates: bool = True  # Each of a project's two dates that the body leaves out.
    put_sets_dates: bool = True  # Otherwise a PUT never touches them.
    empty_description_is_null: bool = False
    shows_security_policy: bool = False  # In a project's replies.

    lists_nested_folders: bool = True
    top_parent_id: int | None = None  # What a top-level folder gives as its parent; None gives no such key.
    deletes_full_folders: bool = True  # With all that is in them.

    range_in: str = "header"  # Or query; anything else ignores Range.
    range_gives_one_more: bool = True  # 10-4 is items 10 to 14.
    max_page: int = 50  # A larger page is cut without a word.
    newest_first: bool = False
    hides_final_projects: bool = False
    final_is_read_only: bool = True
    required_to_create: tuple[str, ...] = ("Security_Policy", "Description")  # Besides the name and the template.
    status_words: dict[str, str] = field(default_factory=PLAN_WORDS.copy)  # Empty for Collaborate's own.
    resume_action: str = "CONTINUE"
    accepts_repeated_action: bool = False

    form_put_replaces: bool = False
    drops_bad_values: bool = False  # Behind a 204, instead of a 422.
    empty_offers_clear: bool = True
    no_recurrence_is_404: bool = False

    lists_have_workflow: bool = False  # With it, simple lists have workflowrows and recurrence instead of run.
    run_needs_start: bool = True
    pending_statuses: tuple[str, ...] = ("QUEUED", "RUNNING")  # One for each read of a run.
    outputs_lag: int = 1  # Reads that show the final status without the outputs.

    upload_part: str = "file"
    allowed_file_types: tuple[str, ...] = ()  # Such as ".pdf"; empty allows all.
    max_file_size: int = 10 << 20
