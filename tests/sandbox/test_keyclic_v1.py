"""The traps that the Keyclic stand-in shows in the 2018 generation."""

from __future__ import annotations

import pytest

from tests.support.keyclic_http import serve

RING = [[4.83, 45.76], [4.84, 45.76], [4.84, 45.77], [4.83, 45.76]]


@pytest.fixture
def api():
    with serve("v1") as api:
        yield api


def polygon(ring):
    return {"srid": 4326, "rings": [{"points": [{"longitude": x, "latitude": y} for x, y in ring]}]}


def test_reads_tell_the_generation(api):
    assert api.login().json()["credentials"]["memberOf"][0]["roles"] == ["ORGANIZATION:ADMIN"]
    assert api.get("/categories").keys() >= {"total", "pages"}
    assert (api.status("POST", "/categories", {}), api.status("GET", "/asset-places")) == (405, 404)


def test_a_polygon_is_written_as_rings_and_read_as_geojson(api):
    path = f"/organizations/{api.org}/places"
    assert api.status("POST", path, {"name": "Depot", "polygon": polygon(RING[:-1])}) == 400
    refusal = api.send("POST", path, {"name": "Depot"}).json()
    assert (refusal["@type"], refusal["_embedded"]["errors"][0]["path"]) == ("ValidationError", "polygon")
    place = api.ok("POST", path, {"name": "Depot", "polygon": polygon(RING)})
    edited = api.ok("PATCH", f"/places/{place['id']}", {"branchCode": "D", "polygon": polygon(RING[::-1])})
    assert edited["geo"]["polygon"]["features"][0]["geometry"]["coordinates"] == [RING]
    assert api.items(path) == [edited]


def test_a_category_needs_a_color_and_an_icon_and_stays(api):
    path = f"/organizations/{api.org}/categories"
    assert api.status("POST", path, {"name": "Roads", "color": "red", "icon": "fa-road"}) == 400
    category = api.ok("POST", path, {"name": "Roads", "color": "#f00", "icon": "fa-road"})
    assert api.status("DELETE", f"/categories/{category['id']}") == 405
    assert api.items(path) == [category]


def test_people_search_is_not_equality(api):
    for email in ("lea@example.org", "azalea@example.org"):
        api.tenant.add_person(email)
    assert api.get("/people?search[email]=lea@example.org")["total"] == 2


def test_members_answer_200_and_show_no_email(api):
    path = f"/organizations/{api.org}/members"
    added = api.send("POST", path, {"person": api.tenant.citizen.id})
    assert (added.status_code, "@" in added.text) == (200, False)
    member = f"{path}/{added.json()['id']}"
    assert api.ok("PATCH", member, {"roles": ["ORGANIZATION:EXPORT"]})["roles"] == ["ORGANIZATION:EXPORT"]
    assert api.ok("DELETE", member)["type"] == "Organization"


def test_a_person_is_an_agent_in_one_organization(api):
    api.tenant.add_member("lea@example.org", ["Agent"], organization=api.tenant.other_organization.id)
    path = f"/organizations/{api.org}/members/{api.tenant.add_member('lea@example.org').id}"
    assert api.status("PATCH", path, {"roles": ["ORGANIZATION:AGENT"]}) == 400


def test_the_creator_administers_a_new_organization(api):
    made = api.ok("POST", "/organizations", {"name": "Lakeside", "billingEmailAddress": "bill@example.org"})
    assert api.items(f"/organizations/{made['id']}/members")[0]["roles"] == ["ORGANIZATION:ADMIN"]
    api.tenant.v1_needs_business_activity = True
    assert api.status("POST", "/organizations", {"name": "Hillside"}) == 400


def test_a_state_is_a_list_and_transitions_are_names(api):
    path = f"/reports/{api.tenant.add_report().id}"
    assert api.status("PATCH", f"{path}/state", {"transition": "close"}) == 400
    shown = api.ok("PATCH", f"{path}/state", {"transition": "accept"})
    assert (shown["state"], shown["_embedded"]["stateTransitions"]) == (["ACCEPTED"], ["refuse", "hold", "progress"])
    api.tenant.v1_state_is_text = True
    assert api.ok("POST", f"{path}/workflow/transition", {"transition": "hold"})["state"] == "ON_HOLD"


def test_delegation_needs_a_partner_and_holds_the_report_open(api):
    base, other = f"/organizations/{api.org}", api.tenant.other_organization
    report = api.tenant.add_report(state="IN_PROGRESS")
    body = {"report": report.id, "organization": other.id}
    assert api.status("POST", f"{base}/delegates", body) == 400
    api.ok("POST", f"{base}/relationships", {"organization": other.id})
    assert ([row["id"] for row in api.items(f"{base}/relationships")], other.relationships) == ([other.id], [])
    assert api.status("POST", f"{base}/delegates", body) == 200
    assert [row["id"] for row in api.items(f"{base}/reports?delegated_to={other.id}")] == [report.id]
    api.tenant.v1_filters_by_delegate = False
    assert api.get(f"{base}/reports?delegated_to={other.id}")["total"] == 3
    assert api.status("PATCH", f"/reports/{report.id}/state", {"transition": "close"}) == 400
    assert api.ok("DELETE", f"{base}/relationships/{other.id}")["id"] == api.org
