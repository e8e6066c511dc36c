"""What no source settles about the service. Each default is the most probable reading; a test may turn any of them."""

from __future__ import annotations

from collections.abc import Collection
from typing import Literal


class Switches:
    # Logins and rights.
    token_life = 24 * 3600
    login_gives_token = True  # Or the empty 204 that the specification lists.
    denied_operations: Collection[str] = ()  # These answer 403: no source maps permissions to routes.

    # Bodies and errors.
    rejects_unknown_keys = False  # Or drops them behind a 200.
    null_clears = False  # In family A and v1; a merge patch always clears.
    merges_nested_objects = False  # Or a partial address loses its other keys.
    refuses_duplicate_names = False  # Among sibling places, sibling categories, teams or partners.
    b_invalid_status = 422  # Or 400.
    b_errors_have_violations = True  # Or only `detail` names the field.

    # Lists.
    page_size = 10
    max_limit_a: int | None = None  # Also v1.
    max_limit_b: int | None = 50
    refuses_limit_above_max = False  # Or lowers it without a word.
    refuses_page_past_end = False
    honours_pagination_false = False
    empty_embedded_is_null = False  # Or an empty family B list has no `_embedded`.
    search_matches: Literal["part", "word", "whole"] = "part"  # How much of a text the search term must be.

    # IRIs.
    organization_iri_prefix = "/organizations/"
    place_iri_prefix = "/assets/"
    state_iri_prefix = "/workflow-states/"
    equipment_iri_prefix = "/equipments/"
    service_iri_prefix = "/services/"
    b_bodies_take_ids = False  # As well as IRIs.
    b_filters_take_ids = True  # Or a filter that holds a bare id is ignored.

    # Trees.
    path_includes_self = True
    path_starts_at_root = True
    first_level = 0
    parent_filter: Literal["children", "descendants", "ignored"] = "children"
    missing_geometry_is_404 = False  # Or a shape without a polygon.

    # Categories.
    lists_child_categories = True  # Or an unfiltered list has roots only.
    lists_disabled_categories = True  # Or only `enabled=false` lists them, and no parent shows them as children.
    deletion_disables_categories = False
    refuses_deleting_used_categories = False  # Those with children or reports.

    # Members.
    lists_contacts = True  # Or only `resourceType` lists them.
    resource_type_is_lower_case = False  # The values that this filter takes.
    default_member_type = "Collaborator"
    refuses_duplicate_members = False  # Of one type, with one account or address.
    links_accounts_by_email = False
    creation_invites_members = False
    deletion_archives_members = False  # Then a person's memberships list them under `archived=true`.
    roles_named_by: Literal["id", "name", "iri"] = "id"  # In the current generation; v1 takes fixed strings.
    roles_accumulate = False  # Or `roles` replaces the set.

    # Equipment and contracts.
    features_off: Collection[str] = ()  # "equipment" or "contract": an organization has a switch for each.
    feature_off_status = 403
    spells_durations_in_full = True  # P2Y reads as P2Y0M0DT0H0M0S, or as it was written.
    contract_state_follows_dates = True  # ACTIVE then reads as PENDING, EXPIRED or TERMINATED.
    hides_billing = False  # Reading it is a permission of its own.
    filters_places_by_contract = True  # Or that filter is ignored.

    # Dispatch rules and workflows.
    lists_rules_by_position = False  # Or by date, as other lists are.
    patch_clears_rule_scope = True  # Or an empty `category` or `place` is dropped behind a 200.
    transitions_by_name = False  # In the current generation; v1 always takes names.

    # Where the guide and the specifications of v1 disagree, or say too little.
    v1_state_is_text = False  # Or a list of one.
    v1_needs_business_activity = False  # Its specification says so; its guide does not.
    v1_delegation_links_name_reports = False  # Or `delegatedTo` and `delegatedFrom` name organizations.

    # True is the last release of v1 (1.42.1); False is that of 2018.
    v1_filters_by_delegate = True
    v1_reports_have_reference = True
    v1_deletes_categories = False
    v1_links_parent_place = False
    v1_searches_by_query = False  # In place of `search[field]`.
    v1_new_member_is_201 = False
