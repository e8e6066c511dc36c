"""Places and categories on today's API."""

from __future__ import annotations

import unicodedata

import pytest

from sandbox.service import Settings
from tests.support import keyclic_held as held

each_tree = pytest.mark.parametrize(("kind", "plural"), [("place", "places"), ("category", "categories")])


@pytest.fixture
def deleting(start):
    return start("keyclic", Settings(undocumented_routes=True))


def paths(site, plural):
    table = getattr(site.tenant, plural)
    return sorted(held.path(table, row.id) for row in table)


@each_tree
@pytest.mark.parametrize("includes_self", [True, False])
@pytest.mark.parametrize("from_root", [True, False])
def test_any_reading_of_path(site, kind, plural, includes_self, from_root):
    tenant = site.tenant
    tenant.path_includes_self, tenant.path_starts_at_root, tenant.place_iri_prefix = includes_self, from_root, "/sites/"
    entries = [{"name": name, "parent": parent} for name, parent in zip("ABCA", ["", "A", "A/B", "A/B/C"], strict=True)]
    site.run("config", config={plural: entries[::-1]})
    assert paths(site, plural) == ["A", "A/B", "A/B/C", "A/B/C/A"]
    assert not site.run(kind, **entries[-1])["changed"]
    assert [each["parent"] for each in site.run(f"{kind}_info", name="A")[plural]] == ["", "A/B/C"]
    assert [each["name"] for each in site.run(f"{kind}_info", parent="A")[plural]] == ["B"]


@each_tree
def test_a_missing_parent_is_predicted_and_then_refused(site, kind, plural):
    predicted = site.run(kind, check=True, name="B", parent="A")
    assert predicted["changed"] and f"{kind} 'A' does not exist" in predicted["warnings"][0]
    assert f"{kind} 'A' does not exist" in site.refuse(kind, name="B", parent="A")


@each_tree
def test_namesakes_are_never_chosen_between(site, kind, plural):
    twins = [getattr(site.tenant, f"add_{kind}")("A") for _twin in range(2)]
    for task in ({"name": "A", "state": "absent"}, {"name": "B", "parent": "A"}):
        message = site.refuse(kind, **task)
        assert all(twin.id in message for twin in twins)


@each_tree
def test_a_parent_is_renamed_with_its_children_in_place(site, kind, plural):
    add = getattr(site.tenant, f"add_{kind}")
    add("B", parent=add("A").id)
    entries = [{"name": "C", "parent": ["In/Out"]}, {"name": "B", "parent": ["In/Out"]}]
    site.run("config", config={plural: [*entries, {"name": "In/Out", "previous_name": "A"}]}, prune=[plural])
    assert paths(site, plural) == ["In/Out", "In/Out/B", "In/Out/C"]


@each_tree
@pytest.mark.parametrize("content", ["child", "rule"])
def test_deleting_what_has_contents_needs_force(deleting, kind, plural, content):
    tenant, add = deleting.tenant, getattr(deleting.tenant, f"add_{kind}")
    doomed, spared = add("A"), add("AB")
    kept = tenant.add_rule(tenant.add_team("Crew").id, **{kind: spared.id})
    inside = (
        add("B", parent=doomed.id).name if content == "child" else tenant.add_rule(kept.service, **{kind: doomed.id}).id
    )
    message = deleting.refuse(kind, name="A", state="absent")
    assert f"{inside}'" in message and "force" in message
    deleting.run(kind, name="A", state="absent", force=True)
    assert (paths(deleting, plural), list(tenant.rules)) == (["AB"], [kept])


@each_tree
def test_prune_goes_inside_out_and_spares_what_is_ignored(deleting, kind, plural):
    tenant, add = deleting.tenant, getattr(deleting.tenant, f"add_{kind}")
    tenant.add_rule(tenant.add_team("Crew").id, **{kind: add("B", parent=add("A").id).id})
    task = {"config": {plural: [], "dispatch_rules": []}, "prune": [plural, "dispatch_rules"]}
    sparing = deleting.run("config", check=True, ignore=["A/B"], **task)
    assert [change["kind"] for change in sparing["changes"]] == ["dispatch_rule"]
    assert "is spared, as it holds 'B'" in sparing["warnings"][0]
    deleting.run("config", **task)
    assert deleting.operations("write") == ["delete_rule", f"delete_{kind}", f"delete_{kind}"]
    assert paths(deleting, plural) == []


def test_a_refused_place_deletion_points_to_the_console(either):
    either.tenant.add_place("Depot")
    assert either.run("place", check=True, name="Depot", state="absent")["changed"]
    result = either.fail("place", name="Depot", state="absent")
    assert "console" in result["msg"] and not result["changed"] and len(either.tenant.places) == 1


def test_a_dropped_place_deletion_fails(deleting):
    deleting.tenant.add_place("Depot")
    deleting.inject("dropped", operation="delete_place")
    assert "still there" in deleting.fail("place", name="Depot", state="absent")["msg"]


def test_accents_and_white_space_make_no_twin(either):
    either.tenant.add_place(unicodedata.normalize("NFD", "Hôtel de ville "), branch_code="12")
    assert not either.run("place", name=" Hôtel de ville", branch_code=12)["changed"]


def test_only_what_differs_is_sent_and_nested_objects_go_whole(site):
    place = site.tenant.add_place("Depot", address={"locality": "Lyon"}, preferences={"public": True}, description="A")
    site.run("place", name="Depot", description="A", address={"postal_code": "69001"}, visibility="shared")
    (sent,) = (each.request.json() for each in site.server.exchanges if each.effect == "write")
    assert set(sent) == {"address", "preferences"}
    assert (place.address["locality"], place.address["postalCode"]) == ("Lyon", "69001")
    assert place.preferences == {"public": True, "visibility": "VISIBILITY_SHARED"}


def test_a_listing_of_roots_alone_hides_no_category(site):
    tenant = site.tenant
    tenant.lists_child_categories = False
    tenant.add_category("é", parent=tenant.add_category("B", parent=tenant.add_category("A").id).id)
    assert [each["name"] for each in site.run("category_info")["categories"]] == ["A", "B", "é"]
    assert not site.run("category", name="é", parent="A/B")["changed"]


def test_a_category_that_deletion_only_disables_is_absent_with_its_rules(site):
    tenant = site.tenant
    tenant.deletion_disables_categories = True
    tenant.add_rule(tenant.add_team("Crew").id, category=tenant.add_category("Roads").id)
    assert site.run("category", name="Roads", state="absent", force=True)["changed"]
    assert not site.run("category", name="Roads", state="absent")["changed"]
    again = {"name": "Roads", "allow_twin": True}
    site.run("config", config={"categories": [again], "dispatch_rules": [{"category": "Roads", "team": "Crew"}]})
    assert [tenant.categories[rule.category].enabled for rule in tenant.rules] == [False, True]


def test_a_categorys_type_and_number(site):
    site.tenant.add_category("Roads", identification_number="1")
    assert "Did you mean 'Incident'" in site.refuse("category", name="Lights", type="Incidnt")
    assert "cannot clear identification_number" in site.refuse("category", name="Roads", identification_number="")
    assert site.run("category", name="Roads", type="incident")["category"]["type"] == "Incident"
