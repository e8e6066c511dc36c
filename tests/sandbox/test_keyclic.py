"""The traps that the Keyclic stand-in shows in the current generation."""

from __future__ import annotations

import re

import pytest

from sandbox.keyclic.service import AREAS
from sandbox.service import Settings
from tests.support.keyclic_http import serve


@pytest.fixture
def api():
    with serve() as api:
        yield api


def test_login_gives_a_token_that_expires(api):
    reply = api.login().json()
    assert reply.keys() == {"accessToken", "idToken", "tokenType"}
    bearer = {"Authorization": f"Bearer {reply['accessToken']}"}
    assert api.status("GET", "/places", headers=bearer) == 200
    with serve() as other:
        assert other.status("GET", "/places", headers=bearer) == 401
    api.server.service.expire_tokens()
    assert api.status("GET", "/places", headers=bearer) == 401
    assert api.login("wrong").status_code == 401
    api.tenant.login_gives_token = False
    assert api.login().status_code == 204


def test_the_environment_can_be_sourced(api):
    environment = api.server.service.environment()
    assert environment["KEYCLIC_ORGANIZATION"] == api.tenant.organization.name
    assert all(re.fullmatch(r"[\w@:/.-]+", value) for value in environment.values())


def test_another_application_key_sees_nothing(api):
    assert api.ok("GET", "/organizations", headers={"X-Keyclic-App": "org.example"})["total"] == 0
    assert api.status("GET", "/organizations", headers={"X-Keyclic-App": None}) == 400


def test_lists_cover_organizations_that_are_not_the_callers(api):
    other = api.tenant.other_organization.id
    api.tenant.add_place("Theirs", organization=other)
    assert other in [row["id"] for row in api.items("/organizations")]
    assert (api.get("/places")["total"], api.get(f"/places?organization={api.org}")["total"]) == (1, 0)
    assert api.status("PATCH", f"/organizations/{other}", {"name": "Mine"}) == 403


@pytest.mark.parametrize(
    "route",
    [
        "POST /organizations",
        "POST /organizations/{}/places",
        "POST /organizations/{}/categories",
        "GET /organizations/{}/members",
        "GET /organizations/{}/relationships",
        "GET /people",
        "PATCH /reports/{}/state",
        "PATCH /places/{}",
    ],
)
def test_the_guides_routes_are_gone(api, route):
    assert api.status(*route.format(api.org).split(), {}) in (404, 405)
    assert api.server.operations() == ["unknown_route"]


def test_the_two_families_have_their_own_envelopes(api):
    assert "_embedded" not in api.get("/categories")
    assert api.items("/places") == []
    api.tenant.add_category("Roads")
    assert api.get("/categories")["_embedded"].keys() == {"item"}
    assert api.status("GET", "/categories", headers={"X-Organization-Id": None}) == 400


def test_pages_are_short_and_capped(api):
    for number in range(51):
        api.tenant.add_category(f"C{number}")
    assert len(api.get("/categories")["_embedded"]["item"]) == 10
    first, last = api.get("/categories?limit=99"), api.get("/categories?limit=99&page=2")
    assert (len(first["_embedded"]["item"]), len(last["_embedded"]["item"])) == (50, 1)
    assert ("next" in first["_links"], "next" in last["_links"]) == (True, False)


def test_search_is_loose_and_names_repeat(api):
    for name in ("Roads", "Roads", "Railroads", "Parks"):
        api.ok("POST", "/categories", {"name": name, "organization": api.org})
    assert api.get("/categories?search=Roads")["totalItems"] == 3
    assert api.get("/categories?query=Roads")["totalItems"] == 4


def test_each_family_has_its_own_patch(api):
    place, category = api.tenant.add_place("Hall"), api.tenant.add_category("Roads")
    assert api.status("PATCH", f"/v2/places/{place.id}", {}, {"Content-Type": "application/json"}) == 415
    assert (
        api.status("PATCH", f"/categories/{category.id}", {}, {"Content-Type": "application/merge-patch+json"}) == 400
    )
    assert api.status("PATCH", f"/v2/places/{place.id}", [{"op": "remove", "path": "/name"}]) == 400


def test_places_take_iris_and_categories_take_ids(api):
    iri, parent = f"/organizations/{api.org}", api.tenant.add_place("Site")
    assert api.status("POST", "/places", {"name": "a", "organization": api.org}) == 400
    assert api.status("POST", "/categories", {"name": "a", "organization": iri}) == 400
    assert api.status("POST", "/places", {"name": "a", "organization": iri, "parent": f"/places/{parent.id}"}) == 400
    href = api.get("/asset-places")["_embedded"]["item"][0]["_links"]["self"]["href"]
    assert api.ok("POST", "/places", {"name": "a", "organization": iri, "parent": href})["path"][0]["name"] == "Site"


def test_deleting_a_place_needs_undocumented_routes(api):
    path = f"/places/{api.tenant.add_place('Hall').id}"
    assert api.status("DELETE", path) == 405
    api.server.service.settings = Settings(undocumented_routes=True)
    assert (api.status("DELETE", path), api.status("GET", path)) == (204, 404)


def test_what_is_not_writable_is_dropped_behind_an_ok(api):
    site, category = api.tenant.add_place("Site"), api.tenant.add_category("Roads")
    made = api.ok("POST", "/places", {"name": "a", "organization": f"/organizations/{api.org}", "branchCode": "A"})
    assert made["branchCode"] is None
    assert api.ok("PATCH", f"/v2/places/{made['id']}", {"parent": f"/assets/{site.id}"})["_links"]["parent"] is None
    assert api.ok("PATCH", f"/categories/{category.id}", {"enabled": False})["enabled"]
    member = api.ok("POST", "/members", {"organization": api.org, "roles": [api.tenant.role("Agent").id]})
    assert member["_embedded"]["roles"] == []
    api.tenant.rejects_unknown_keys = True
    assert api.status("PATCH", f"/categories/{category.id}", {"enabled": False}) == 400


def test_writes_and_reads_differ_in_shape(api):
    root = api.tenant.add_category("Roads")
    written = api.ok("POST", "/categories", {"name": "Holes", "organization": api.org, "parent": root.id})
    read = api.get(f"/categories/{written['id']}")
    assert "path" not in written
    assert written["_embedded"]["path"] == read["path"]
    assert [step["name"] for step in read["path"]] == ["Roads", "Holes"]
    api.tenant.path_includes_self = False
    assert api.get(f"/categories/{root.id}")["path"] == []


def test_null_clears_only_in_a_merge_patch_and_nested_objects_are_replaced(api):
    place = api.tenant.add_place("Hall", description="Old", address={"locality": "Lyon"})
    team = api.tenant.add_team("Crew", description="Old")
    api.ok("PATCH", f"/v2/places/{place.id}", {"description": None, "address": {"postalCode": "1"}})
    api.ok("PATCH", f"/internal-services/{team.id}", {"description": None})
    assert (place.description, place.address, team.description) == (None, {"postalCode": "1"}, "Old")


def test_deleting_a_category_takes_its_children_or_only_disables(api):
    first, second = api.tenant.add_category("Roads"), api.tenant.add_category("Parks")
    api.tenant.add_category("Holes", parent=first.id)
    api.ok("DELETE", f"/categories/{first.id}")
    api.tenant.deletion_disables_categories = True
    api.ok("DELETE", f"/categories/{second.id}")
    assert [(row["name"], row["enabled"]) for row in api.get("/categories")["_embedded"]["item"]] == [("Parks", False)]


def test_roles_are_ids_and_come_back_in_another_order(api):
    member = api.tenant.add_member("lea@example.org", ["Operator"])
    path, roles = f"/members/{member.id}", [api.tenant.role(name).id for name in ("Reader", "Agent")]
    assert api.status("PATCH", path, {"roles": ["ORGANIZATION:AGENT"]}) == 400
    assert api.status("PATCH", f"/members/{member.person}", {"roles": roles}) == 404
    assert [role["id"] for role in api.ok("PATCH", path, {"roles": roles})["_embedded"]["roles"]] == roles[::-1]


def test_the_last_administrator_stays(api):
    path = f"/members/{api.tenant.members.where('organization', api.org)[0].id}"
    assert (api.status("DELETE", path), api.status("PATCH", path, {"roles": []})) == (400, 400)


def test_a_member_has_no_person_until_the_invitation_is_redeemed(api):
    member = api.ok("POST", "/members", {"organization": api.org, "contactPoint": {"email": "Lea@example.org"}})["id"]
    invitation = api.ok("POST", "/invitations", {"member": member})["id"]
    assert api.get(f"/members/{member}")["_embedded"]["person"] is None
    api.ok("POST", "/security/register", {"email": "Lea@example.org", "password": "pw", "invitation": invitation})
    assert api.get(f"/members/{member}")["_embedded"]["person"]["email"] == "lea@example.org"


def test_a_report_moves_by_transition_id_and_closes_after_its_operations(api):
    report = api.tenant.add_report("Leak", state="IN_PROGRESS")
    operation, path = api.tenant.add_operation(report.id), f"/reports/{report.id}"
    shown = api.get(path)
    assert "state" not in shown
    close = {"transition": shown["_embedded"]["workflow"]["transitions"][0]["id"]}
    assert api.status("POST", f"{path}/workflow", close) == 400
    operation.state = "RESOLVED"
    assert api.status("POST", f"{path}/workflow", {"transition": "close"}) == 400
    assert api.ok("POST", f"{path}/workflow", close)["_embedded"]["workflow"]["state"]["name"] == "Closed"
    assert api.status("POST", f"{path}/workflow", close) == 400


def test_an_operation_is_assigned_to_a_member_and_shows_a_person(api):
    member = api.tenant.add_member("lea@example.org")
    path = f"/operations/{api.tenant.add_operation(api.tenant.add_report().id).id}/assign"
    assert api.status("POST", path, {"member": member.person}) == 400
    shown = api.ok("POST", path, {"member": member.id})["_embedded"]
    assert (shown["operator"]["id"], shown["workflow"]["state"]["reference"]) == (member.person, "ASSIGNED")


def test_a_repeated_delegation_is_made_twice(api):
    body = {"report": api.tenant.add_report().id, "service": api.tenant.add_partner("Works").id}
    assert [api.status("POST", "/assignments", body) for _attempt in range(2)] == [201, 201]
    assert api.get(f"/reports/{body['report']}/assignments")["total"] == 2


def test_dates_come_back_in_utc(api):
    shown = api.ok("PATCH", f"/organizations/{api.org}", {"startDate": "2025-03-01T10:00:00+01:00"})
    assert shown["startDate"] == "2025-03-01T09:00:00+00:00"


def test_a_dropped_write_leaves_the_indexes_whole(api):
    api.server.inject("dropped")
    for name in ("Lost", "Kept"):
        api.ok("POST", "/categories", {"name": name, "organization": api.org})
    assert [row["name"] for row in api.get("/categories")["_embedded"]["item"]] == ["Kept"]


@pytest.mark.parametrize("generation", ["current", "v1"])
def test_malformed_requests_never_crash(generation):
    with serve(generation) as api:
        tenant = api.tenant
        report = tenant.add_report()
        rows = {
            "organizations": tenant.organization,
            "places": tenant.add_place("a"),
            "categories": tenant.add_category("a"),
            "members": tenant.add_member("a@example.org"),
            "reports": report,
            "operations": tenant.add_operation(report.id),
        }
        keys = ("name", "organization", "roles", "polygon", "member", "report", "transition", "login", "address")
        bodies = [None, [], *(dict.fromkeys(keys, value) for value in (None, 7, "x", [{}], {"rings": 1}))]
        for route in (route for area in AREAS for router in area.routes.routers.values() for route in router.routes):
            path = route.pattern.pattern.replace("\\", "")
            row = rows.get(path.removeprefix("/v2").split("/")[1], report)
            path = re.sub(r"\(.*?\)", row.id, path)
            for body in bodies if route.method in ("POST", "PATCH") else [None]:
                assert api.status(route.method, f"{path}?page=x", body) < 500
