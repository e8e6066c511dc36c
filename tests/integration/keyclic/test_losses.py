"""Nothing is deleted, duplicated or opened up that the plan did not show."""

from __future__ import annotations

import pytest

from sandbox.faults import after
from sandbox.service import Settings
from tests.support import keyclic_held as held
from tests.support.playbooks import ROOT
from tests.support.suites import SUITES

ADA, BO = "ada@example.org", "bo@example.org"
AREA = {"type": "Polygon", "coordinates": [[[4.83, 45.76], [4.84, 45.76], [4.84, 45.77]]]}


def names(table):
    return sorted(row.name for row in table)


def effects(result):
    return [(effect["type"], effect["what"]) for change in result["changes"] for effect in change.get("effects", ())]


def test_a_creation_that_commits_after_its_error_is_made_once(site):
    site.inject("502_late", operation="create_category")
    site.run("category", name="Roads")
    site.server.settle()
    assert (names(site.tenant.categories), site.operations("write")) == (["Roads"], ["create_category"])


def test_a_delegation_in_flight_is_not_sent_again(site):
    site.tenant.add_team("Crew")
    site.inject("502_late", operation="delegate_report")
    site.server.commit_delay = 60
    assert "not sent twice" in site.fail("report", reference="R-1", delegated_to=["Crew"])["msg"]
    site.server.settle()
    assert len(site.tenant.assignments) == 1


def test_the_example_applies_in_one_run_while_reads_lag(start):
    site, src = start("keyclic", read_lag=1.0), ROOT / "examples/config/keyclic.yml"
    assert site.run("config", src=src)["counts"]["create"] == 14
    assert not site.run("config", src=src)["changed"]


@pytest.mark.parametrize("suite", [SUITES["keyclic"], SUITES["keyclic_v1"]], ids=["current", "v1"])
def test_every_kind_is_made_and_changed_in_one_run_while_reads_lag(suite):
    with suite.site(read_lag=1.0) as site:
        site.run("config", config=suite.configuration(suite.cases))
        for case in suite.cases:
            site.run(case.kind.name, **case.create | case.changes)
            assert len(case.found(site.tenant, case.create)) == 1


def test_a_place_that_slips_between_pages_is_not_made_again(site):
    places = [site.tenant.add_place(f"Place {number}") for number in range(60)]

    def shift(tenant):
        tenant.remove_place(places[0])
        tenant.add_place("Late")

    site.inject(after(shift), operation="list_asset_places")
    assert not site.run("config", config={"places": [{"name": place.name} for place in places[45:55]]})["changed"]


def test_residents_are_left_alone(site, tmp_path):
    tenant, dest = site.tenant, tmp_path / "out.yml"
    resident = tenant.add_contact(ADA, familyName="Roux", telephone="0639")
    representative = tenant.add_member(None, ["Reader"], type="Contact", contact_point={"email": BO, "telephone": "07"})
    site.run("export", dest=dest)
    text = dest.read_text("utf-8")
    assert BO in text and not any(personal in text for personal in (ADA, "Roux", "0639", "07"))
    assert not site.run("member", email=ADA, type="collaborator", state="absent")["changed"]
    assert ADA in site.run("member", email=ADA, state="absent")["warnings"][0]
    site.run("config", config={"members": []}, prune=["members"])
    assert tenant.members.get(resident.id) and tenant.members.get(representative.id).roles == []


@pytest.mark.parametrize(("listed", "lower_case"), [(True, False), (False, False), (False, True)])
def test_residents_are_managed_when_asked_for(site, tmp_path, listed, lower_case):
    tenant, dest = site.tenant, tmp_path / "out.yml"
    tenant.lists_contacts, tenant.resource_type_is_lower_case = listed, lower_case
    staff, _resident = tenant.add_member(ADA), tenant.add_contact(ADA, telephone="0639")
    assert not site.run("member", email=ADA, type="contact", phone="0639")["changed"]
    site.run("export", dest=dest, include_contacts=True)
    assert "0639" in dest.read_text("utf-8")
    tenant.add_contact(BO)
    assert [change["name"] for change in site.run("config", src=dest, prune=["members"])["changes"]] == [BO]
    site.run("member", email=ADA, type="contact", state="absent")
    assert [member for member in tenant.members if tenant.address_of(member) == ADA] == [staff]


def test_a_resident_who_joins_the_staff_and_leaves_stays_a_resident(site):
    site.tenant.default_member_type = "Contact"
    resident = site.tenant.add_contact(ADA)
    assert site.run("member", email=ADA, roles=["Agent"])["member"]["type"] == "collaborator"
    for changed in (True, False):
        assert site.run("member", email=ADA, state="absent")["changed"] == changed
    assert site.tenant.members.get(resident.id).roles == []


def test_a_member_is_spared_by_either_address_and_by_exact_spelling(site):
    site.tenant.add_member(ADA, contact_point={"email": BO})
    site.tenant.add_member("weiß@example.org")
    assert not site.run("member", email="weiss@example.org", state="absent")["changed"]
    assert not site.run("config", config={"members": []}, prune=["members"], ignore=[BO, "weiß*"])["changed"]


def test_people_who_lose_something_count_as_removals(site):
    members = [site.tenant.add_member(f"m{number}@example.org", ["Agent"]) for number in range(3)]
    site.tenant.add_team("Crew", members=[member.id for member in members])
    for config, prune in (
        ({"teams": [{"name": "Crew", "members": [], "exclusive": True}]}, []),
        ({"members": [{"email": f"m{number}@example.org", "roles": []} for number in range(3)]}, []),
        ({"members": []}, ["members"]),
    ):
        assert "limits.removals" in site.refuse("config", config=config, prune=prune, limits={"removals": 2})


def test_another_organization_is_written_only_beside_the_chosen_one(either):
    tenant = either.tenant
    tenant.add_organization("Staging")
    riverton = {"name": "Riverton", "description": "Test"}
    assert "is not 'Staging'" in either.refuse("config", organization="Staging", config={"organizations": [riverton]})
    either.run("config", organization="Staging", config={"organizations": [riverton, {"name": "Staging"}]})
    assert tenant.organization.description == "Test"
    assert either.run("organization", organization="Staging", name="Riverton", description="Named")["changed"]


@pytest.mark.parametrize("others", [0, 6], ids=["searched", "listed"])
@pytest.mark.parametrize(
    ("new", "likeness"),
    [
        ({"name": "l'Orée"}, "nearly the same name"),
        ({"name": "L\u2019 OREE"}, "nearly the same name"),
        ({"name": "Old name", "branch_code": "B1"}, "the same branch code"),
    ],
)
def test_a_near_twin_of_a_place_is_refused_unless_allowed(either, others, new, likeness):
    either.tenant.add_place("l\u2019Orée", branch_code="B1")
    shape = {"polygon": AREA} if either.settings.keyclic_api == "v1" else {}
    more = [{"name": either.tenant.add_place(f"Other {number}").name} for number in range(others)]
    assert f"'l\u2019Orée' has {likeness}" in either.refuse("config", config={"places": [new | shape, *more]})
    assert either.run("place", **new, **shape, allow_twin=True)["changed"]


def test_twins_are_found_in_one_file_and_below_a_renamed_parent(site):
    assert "declared too" in site.refuse("config", config={"places": [{"name": "Depot"}, {"name": "DEPOT"}]})
    site.tenant.add_place("Depot", parent=site.tenant.add_place("Old").id)
    places = [{"name": "New", "previous_name": "Old"}, {"name": "depot", "parent": "New"}]
    assert "'Old/Depot' has nearly" in site.refuse("config", config={"places": places})


def test_what_only_resembles_a_twin_is_created(site):
    site.tenant.add_place("Level 1", branch_code="A")
    site.tenant.add_place("Parking", branch_code="P1")
    places = [
        {"name": "Level 1", "branch_code": "B"},
        {"name": "Level -1", "branch_code": "A"},
        {"name": "Level 1", "parent": "Level -1"},
        {"name": "Parking", "branch_code": "P1"},
        {"name": "Parking", "branch_code": "P2"},
    ]
    assert site.run("config", config={"places": places})["counts"]["create"] == 3


@pytest.mark.parametrize("deletable", [False, True])
def test_a_moved_place_is_copied_only_once_the_original_is_gone(start, deletable):
    site = start("keyclic", Settings(undocumented_routes=deletable))
    for name in ("A", "B"):
        site.tenant.add_place("Shed", parent=site.tenant.add_place(name).id)
    places = [{"name": name} for name in "ABCD"] + [{"name": "Shed", "parent": name} for name in "CD"]
    task = {"config": {"places": places}, "prune": ["places"]}
    assert any("does not document" in warning for warning in site.run("config", check=True, **task)["warnings"])
    assert bool(site.attempt("config", **task).get("failed")) != deletable
    sheds = sorted(place["parent"] for place in held.places(site.tenant) if place["name"] == "Shed")
    assert sheds == (["C", "D"] if deletable else ["A", "B"])


@pytest.mark.parametrize("switch", ["", "lists_disabled_categories", "lists_child_categories"])
def test_disabled_categories_are_neither_lost_nor_doubled(site, switch):
    tenant = site.tenant
    if switch:
        setattr(tenant, switch, False)
    child = tenant.add_category("Lights", parent=tenant.add_category("Seasonal").id, enabled=False)
    tenant.add_category("Bulbs", parent=child.id)
    assert "still holds 'Lights'" in site.refuse("category", name="Seasonal", state="absent")
    assert "is disabled" in site.refuse("category", name="Lights", parent="Seasonal")
    (change,) = site.run("category", check=True, name="Seasonal", state="absent", force=True)["changes"]
    assert [lost["name"] for lost in change["contents"]] == ["Seasonal/Lights", "Seasonal/Lights/Bulbs"]


def test_a_tree_is_pruned_where_deleting_only_disables(site):
    site.tenant.deletion_disables_categories = True
    site.tenant.add_category("B", parent=site.tenant.add_category("A").id)
    site.run("config", config={"categories": []}, prune=["categories"])
    assert [category.enabled for category in site.tenant.categories] == [False, False]


@pytest.mark.parametrize("parent_filter", ["children", "descendants", "ignored"])
def test_a_forced_deletion_names_all_inside_and_respects_protection(site, parent_filter):
    tenant = site.tenant
    tenant.parent_filter, tenant.b_filters_take_ids = parent_filter, False
    tenant.add_place("Elsewhere")
    room = tenant.add_place("C", parent=tenant.add_place("B", parent=tenant.add_place("A").id).id)
    rule = tenant.add_rule(tenant.add_team("Crew").id, place=room.id)
    task = {"config": {"places": [{"name": "A", "state": "absent", "force": True}]}}
    (change,) = site.run("config", check=True, **task)["changes"]
    assert [lost["id"] for lost in change["contents"]] == [room.parent, room.id, rule.id]
    assert "protects" in site.refuse("config", protect=["any category at A/B/C to team Crew"], **task)


def test_a_v1_place_with_children_needs_force(v1):
    v1.tenant.add_place("Room", parent=v1.tenant.add_place("Hall").id)
    assert "still holds 'Room'" in v1.refuse("place", name="Hall", state="absent")


def test_a_report_is_never_refused_on_its_way(site):
    tenant = site.tenant
    tenant.add_transition("report", "close", "REFUSED", "CLOSED")
    tenant.add_transition("report", "file", "REFUSED", "FILED")
    result = site.run("report", reference="R-1", status="Closed")
    assert effects(result) == [("note", "goes through Accepted, In progress first")]
    assert next(iter(tenant.reports)).history == ["ACCEPTED", "IN_PROGRESS", "CLOSED"]
    assert "is through Refused" in site.refuse("report", reference="R-2", status="Filed")
    assert "notifies" in effects(site.run("report", reference="R-2", status="Refused"))[0][1]


def test_the_plan_shows_who_is_reached(site):
    config = {
        "members": [{"email": ADA, "send_email": True}],
        "partners": [{"name": "Roadworks"}],
        "dispatch_rules": [{"partner": "Roadworks"}],
    }
    assert effects(site.run("config", check=True, config=config)) == [
        ("gain", "membership"),
        ("note", "is invited by e-mail"),
        ("gain", "delegated reports, for the staff of Roadworks"),
        ("gain", "the reports of any category at any place to partner Roadworks"),
    ]
