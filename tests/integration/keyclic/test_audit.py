"""Namesakes and odd objects, and the access that only some fields show."""

from __future__ import annotations

import pytest
import yaml

from sandbox.faults import after
from tests.integration.keyclic.test_sparse_replies import rewrite

ADA, BO = "ada@example.org", "bo@example.org"


@pytest.fixture
def dest(tmp_path):
    return tmp_path / "tenant.yml"


def export(site, dest, **options):
    site.run("export", dest=dest, **options)
    return yaml.safe_load(dest.read_text("utf-8"))


def drift(site, dest):
    return [(change["name"], *change["fields"]) for change in site.run("config", check=True, src=dest)["changes"]]


def test_sibling_places_are_told_apart_by_branch_code_or_else_by_id(site, dest):
    places = [site.tenant.add_place("Parking", branch_code=code) for code in ("P1", None, None)]
    ids = {entry.get("namesake_id") for entry in export(site, dest)["places"]}
    assert ids == {None, places[1].id, places[2].id} and drift(site, dest) == []
    for place in places:
        place.preferences = {"public": True}
    site.run("place", name="Parking", branch_code="P1", public=False)
    site.run("place", name="Parking", namesake_id=places[2].id, public=False)
    assert [place.preferences["public"] for place in places] == [False, True, False]
    assert drift(site, dest) == [("Parking", "public")]


def test_an_entry_with_an_id_never_creates_and_stops_nothing_else(site):
    teams = [{"name": "Crew", "namesake_id": site.tenant.organization.id}, {"name": "Gang"}]
    assert "namesake_id" in site.fail("config", config={"teams": teams})["msg"]
    assert [team.name for team in site.tenant.teams] == ["Gang"]


def test_identical_rules_and_contacts_are_spared_until_one_is_named(site):
    tenant = site.tenant
    team = tenant.add_team("Crew")
    first, second = tenant.add_rule(team.id), tenant.add_rule(team.id)
    tenant.add_contact(ADA)
    tenant.add_contact(ADA)
    config = {"members": [], "dispatch_rules": []}
    result = site.run("config", config=config, prune=list(config), include_contacts=True)
    assert not result["changed"] and len(result["left_out"]) == 4
    site.run("dispatch_rule", team="Crew", namesake_id=second.id, state="absent")
    assert list(tenant.rules) == [first]


def test_a_rule_that_moves_to_a_namesake_is_put_back(site, dest):
    tenant = site.tenant
    first, second = tenant.add_team("Crew"), tenant.add_team("Crew")
    rule = tenant.add_rule(first.id)
    export(site, dest)
    assert not site.run("dispatch_rule", team="Crew")["changed"]
    tenant.rules.change(rule, service=second.id)
    site.run("config", src=dest, prune=["dispatch_rules"])
    assert [rule.service for rule in tenant.rules] == [first.id]


def test_a_rule_without_a_service_is_named_and_spared(site, dest):
    site.tenant.add_rule(None, category=site.tenant.add_category("Snow").id)
    (odd,) = site.run("export", dest=dest)["left_out"]
    assert (odd["name"], odd["reason"]) == ("Snow to nobody", "it has no service")
    assert not site.run("config", src=dest, prune=["dispatch_rules"])["changed"]


def test_an_account_deleted_during_an_export_is_named(v1, dest):
    gone, _kept = v1.tenant.add_member(ADA), v1.tenant.add_member(BO)
    v1.inject(after(lambda tenant: tenant.remove_person(tenant.people[gone.person])), operation="list_members")
    result = v1.run("export", dest=dest)
    assert ([odd["id"] for odd in result["left_out"]], result["counts"]["members"]) == ([gone.id], 1)


def test_a_row_that_is_not_understood_is_never_taken_for_absent(site):
    site.tenant.add_place("Depot")
    site.tenant.add_place("Yard")
    rewrite(site, lambda value: value.pop("path", None) if value.get("name") == "Depot" else None)
    for state in ("present", "absent"):
        assert "not understood" in site.refuse("place", name="Depot", state=state)
    listed = site.run("place_info")
    assert [place["name"] for place in listed["places"]] == ["Yard"] and "Depot" in listed["warnings"][0]
    site.server.exchanges.clear()  # These replies break the vendor's files on purpose.


def test_a_role_that_is_widened_is_drift(site, dest):
    export(site, dest)
    site.tenant.role("Reader").permissions.append("EXPORT:ALL")
    assert drift(site, dest) == [("Riverton", "role_permissions")]
    assert "cannot change role_permissions" in site.refuse("config", src=dest)


def test_an_invitation_is_drift_only_if_somebody_else_redeems_it(site, dest):
    tenant = site.tenant
    invited = tenant.add_member(roles=["Agent"], contact_point={"email": ADA})
    export(site, dest)
    for email, expected in ((ADA, []), (BO, [(ADA, "account")])):
        tenant.members.change(invited, person=tenant.add_person(email).id)
        assert drift(site, dest) == expected


def test_a_provider_with_a_namesake_is_exported_by_id(site, dest):
    site.tenant.add_partner("Tar")
    site.tenant.add_organization("Roadworks", managed=False)
    assert export(site, dest)["partners"][0]["provider"] == site.tenant.other_organization.id


def test_unmanaged_objects_show_their_access(site):
    site.tenant.add_place("Square", preferences={"visibility": "VISIBILITY_PUBLIC"})
    site.tenant.add_member(ADA, ["Administrator"])
    site.tenant.add_contact(BO)
    place, member = site.run("config", check=True, config={"places": [], "members": []})["unmanaged"]
    assert (place["fields"]["visibility"], member["fields"]) == ("public", {"roles": ["Administrator"]})


@pytest.mark.parametrize("kind", ["place", "category", "team"])
def test_absence_in_another_case_names_what_is_there(site, kind):
    getattr(site.tenant, f"add_{kind}")("Legal")
    result = site.run(kind, name="legal", state="absent")
    assert not result["changed"] and "'Legal' is" in result["warnings"][0]


def test_a_rule_on_a_place_with_an_odd_name_is_pruned(site):
    site.tenant.add_rule(site.tenant.add_team("Crew").id, place=site.tenant.add_place("Hall\x0bB").id)
    site.run("config", config={"dispatch_rules": []}, prune=["dispatch_rules"])
    assert len(site.tenant.rules) == 0


def test_a_member_with_an_invisible_character_is_not_replaced_by_a_lookalike(site, dest):
    member = site.tenant.add_member(f"\u200b{ADA}", ["Agent"])
    export(site, dest)
    site.tenant.remove_member(member)
    assert "the account's address" in site.refuse("config", src=dest)
