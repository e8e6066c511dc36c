"""Where no source settles what Keyclic does, the stand-in can do either."""

from __future__ import annotations

import pytest

from tests.support.keyclic_http import serve


@pytest.fixture
def api():
    with serve() as api:
        yield api


@pytest.fixture
def v1():
    with serve("v1") as api:
        yield api


def add_site(tenant):
    site = tenant.add_place("Site")
    tenant.add_place("Room", parent=tenant.add_place("Main hall", parent=site.id).id)
    return site


@pytest.mark.parametrize(
    ("reading", "expected"),
    [("children", ["Main hall"]), ("descendants", ["Main hall", "Room"]), ("ignored", ["Main hall", "Room", "Site"])],
)
def test_the_parent_filter(api, reading, expected):
    site = add_site(api.tenant)
    api.tenant.parent_filter = reading
    assert sorted(api.names(f"/asset-places?parent=/assets/{site.id}")) == expected
    assert sorted(api.names(f"/places?parents[]={site.id}")) == expected


def test_ids_in_place_of_iris(api):
    site = add_site(api.tenant)
    assert len(api.names(f"/asset-places?parent=/places/{site.id}")) == 3
    assert len(api.names(f"/asset-places?parent={site.id}")) == 1
    api.tenant.b_filters_take_ids = False
    assert len(api.names(f"/asset-places?parent={site.id}")) == 3
    api.tenant.b_bodies_take_ids = True
    assert api.status("POST", "/places", {"name": "a", "organization": api.org, "parent": site.id}) == 201


@pytest.mark.parametrize(("reading", "found"), [("part", [1, 1, 1]), ("word", [0, 1, 0]), ("whole", [0, 0, 1])])
def test_what_a_search_matches(api, reading, found):
    add_site(api.tenant)
    api.tenant.search_matches = reading
    assert [len(api.names(f"/asset-places?search={term}")) for term in ("hal", "hall", "main hall")] == found


def test_limits_and_pagination(api):
    for number in range(11):
        api.tenant.add_category(f"C{number}")
    assert len(api.names("/categories?pagination=false")) == 10
    api.tenant.honours_pagination_false = api.tenant.refuses_limit_above_max = True
    assert len(api.names("/categories?pagination=false")) == 11
    assert api.status("GET", "/categories?limit=51") == 400


def test_an_invalid_field_is_named_by_property_path(api):
    body = {"name": "a", "organization": f"/organizations/{api.org}", "address": {"locality": 7}}
    reply = api.send("POST", "/places", body)
    assert (reply.status_code, reply.json()["violations"][0]["propertyPath"]) == (422, "address.locality")
    api.tenant.b_invalid_status, api.tenant.b_errors_have_violations = 400, False
    reply = api.send("POST", "/places", body)
    assert (reply.status_code, "violations" in reply.json()) == (400, False)


def test_a_listing_can_be_denied(api):
    api.tenant.denied_operations = {"list_members"}
    assert (api.status("GET", "/members"), api.status("GET", "/categories")) == (403, 200)


def test_a_missing_geometry(api):
    path = f"/places/{api.tenant.add_place('Hall').id}/geo"
    assert "polygon" not in api.get(path)
    api.tenant.missing_geometry_is_404 = True
    assert api.status("GET", path) == 404


def test_disabled_categories_can_be_hidden_and_parents_kept(api):
    root = api.tenant.add_category("Roads")
    api.tenant.add_category("Snow", parent=root.id, enabled=False)
    assert api.names("/categories") == ["Roads", "Snow"]
    api.tenant.lists_disabled_categories = False
    assert (api.names("/categories"), api.names("/categories?enabled=false")) == (["Roads"], ["Snow"])
    assert api.get(f"/categories/{root.id}")["_embedded"]["children"] is None
    api.tenant.refuses_deleting_used_categories = True
    assert api.status("DELETE", f"/categories/{root.id}") == 400


def test_namesakes_can_be_refused_among_siblings(api):
    api.tenant.refuses_duplicate_names = True
    roads, parks = api.tenant.add_category("Roads"), api.tenant.add_category("Parks")
    body = {"name": "Roads", "organization": api.org}
    assert api.status("POST", "/categories", body) == 400
    assert api.status("POST", "/categories", {**body, "parent": parks.id}) == 201
    assert [api.status("PATCH", f"/categories/{row.id}", {"name": "Roads"}) for row in (roads, parks)] == [200, 400]


def test_contacts_are_listed_with_the_staff_or_only_by_type(api):
    def types(query=""):
        return [row["type"] for row in api.get(f"/members{query}").get("_embedded", {}).get("item", [])]

    contact = api.tenant.add_contact(familyName="Roux")
    assert api.get(f"/members/{contact.id}")["contactPoint"]["email"] is None
    assert types() == ["Collaborator", "Contact"]
    api.tenant.lists_contacts = False
    assert (types(), types("?resourceType=Contact")) == (["Collaborator"], ["Contact"])
    api.tenant.resource_type_is_lower_case = True
    assert (types("?resourceType=Contact"), types("?resourceType=contact")) == ([], ["Contact"])


def test_a_resident_without_a_role_reads_nothing(api):
    resident = api.tenant.add_member(api.tenant.citizen.email, type="Contact")
    bearer = {"Authorization": f"Bearer {api.tenant.issue_token(api.tenant.citizen)}"}
    assert api.status("GET", "/members", headers=bearer) == 403
    resident.roles.append(api.tenant.role("Reader").id)
    assert api.status("GET", "/members", headers=bearer) == 200


def test_what_creating_a_member_does(api):
    tenant = api.tenant
    tenant.default_member_type = "Contact"
    tenant.creation_invites_members = tenant.refuses_duplicate_members = True
    body = {"organization": api.org, "contactPoint": {"email": "lea@example.org"}}
    assert (api.ok("POST", "/members", body)["type"], len(tenant.invitations)) == ("Contact", 1)
    assert api.status("POST", "/members", body) == 400
    assert api.status("POST", "/members", {**body, "type": "Collaborator"}) == 201


def test_a_deleted_member_can_stay_as_archived(api):
    api.tenant.deletion_archives_members = True
    member = api.tenant.add_member("lea@example.org")
    api.ok("DELETE", f"/members/{member.id}")
    path = f"/people/{member.person}/memberships"
    assert (api.get(path)["total"], api.get(f"{path}?archived=true")["total"]) == (0, 1)


@pytest.mark.parametrize("form", ["name", "iri"])
def test_roles_can_be_named_otherwise(api, form):
    api.tenant.roles_named_by = form
    path, role = f"/members/{api.tenant.add_member('lea@example.org').id}", api.tenant.role("Agent")
    assert api.status("PATCH", path, {"roles": [role.id]}) == 400
    assert api.status("PATCH", path, {"roles": [role.name if form == "name" else f"/roles/{role.id}"]}) == 200


def test_rules(api):
    tenant = api.tenant
    first = tenant.add_rule(None, name="First", position=1, category=tenant.add_category("Roads").id)
    tenant.add_rule(tenant.add_team("Crew").id, name="Second", position=2)
    assert "service" not in api.get(f"/rules/{first.id}")["_links"]
    path = f"/dispatchers/{tenant.organization.dispatcher}/rules"
    assert api.names(path) == ["Second", "First"]
    tenant.lists_rules_by_position, tenant.patch_clears_rule_scope = True, False
    assert api.names(path) == ["First", "Second"]
    assert "category" in api.ok("PATCH", f"/rules/{first.id}", {"category": ""})["_links"]
    tenant.patch_clears_rule_scope = True
    assert "category" not in api.ok("PATCH", f"/rules/{first.id}", {"category": ""})["_links"]


def test_a_refused_report_can_close_and_a_transition_can_need_a_text(api):
    api.tenant.transitions_by_name = True
    api.tenant.add_transition("report", "close", "REFUSED", "CLOSED", required=["text"])
    report = api.tenant.add_report()
    path = f"/reports/{report.id}/workflow"
    workflow = api.ok("POST", path, {"transition": "refuse"})["_embedded"]["workflow"]
    assert (workflow["state"]["end"], workflow["transitions"][0]["required"]) == (False, ["text"])
    assert api.status("POST", path, {"transition": "close"}) == 400
    api.ok("POST", path, {"transition": "close", "text": "Duplicate"})
    assert report.history == ["REFUSED", "CLOSED"]


def test_v1_places_have_parents(v1):
    site = add_site(v1.tenant)
    (hall,) = v1.items(v1.get(f"/places/{site.id}")["_links"]["containsPlaces"]["href"])
    assert "containedInPlace" not in hall["_links"]
    v1.tenant.v1_links_parent_place = True
    assert v1.get(f"/places/{hall['id']}")["_links"]["containedInPlace"]["href"] == f"/places/{site.id}"


def test_a_v1_report_has_no_name_and_links_to_its_delegate(v1):
    report, other = v1.tenant.add_report("Leak"), v1.tenant.add_organization("Works")
    child = v1.tenant.add_report(parent=report.id, organization=other.id)
    shown = v1.get(f"/reports/{report.id}")
    assert shown.keys() & {"name", "reference"} == {"reference"}
    assert shown["_links"]["delegatedTo"]["href"] == f"/organizations/{other.id}"
    v1.tenant.v1_reports_have_reference, v1.tenant.v1_delegation_links_name_reports = False, True
    shown = v1.get(f"/reports/{child.id}")
    assert ("reference" in shown, shown["_links"]["delegatedFrom"]["href"]) == (False, f"/reports/{report.id}")


def test_the_last_v1_release_searches_by_query_and_answers_201(v1):
    queries = ("/people?search[email]=citizen", "/people?query=citizen")
    assert [v1.get(query)["total"] for query in queries] == [1, 2]
    v1.tenant.v1_searches_by_query = v1.tenant.v1_new_member_is_201 = True
    assert [v1.get(query)["total"] for query in queries] == [2, 1]
    assert v1.status("POST", f"/organizations/{v1.org}/members", {"person": v1.tenant.citizen.id}) == 201
