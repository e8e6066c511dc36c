"""Logging in, finding the organization and the generation, reading listings, and hand-made requests."""

from __future__ import annotations

import pytest
import yaml

from sandbox.wire import Reply
from tests.support.playbooks import ROOT


def test_a_run_logs_in_and_detects_the_generation_once(either):
    for module in ("place_info", "member_info", "report_info"):
        either.run(module)
    reads = 1 if either.settings.keyclic_api == "v1" else 0  # Today's login says enough.
    assert (either.operations().count("login"), either.operations().count("list_categories")) == (1, reads)


def test_a_given_generation_is_not_detected(either):
    either.run("place_info", api_version=either.settings.keyclic_api)
    assert "list_categories" not in either.operations()


def test_the_generation_is_detected_without_an_organization(either):
    del either.environment["KEYCLIC_ORGANIZATION"]
    (found,) = either.run("organization_info", name="Roadworks")["organizations"]
    assert ("archived" in found) == (either.settings.keyclic_api == "current")
    assert "KEYCLIC_ORGANIZATION" in either.refuse("place_info")


def test_the_wrong_generation_never_reads_as_empty(v1):
    v1.tenant.add_category("Roads")
    assert "api_version" in v1.refuse("category", name="Roads", state="absent", api_version="current")


def test_a_token_needs_no_login(either):
    del either.environment["KEYCLIC_USERNAME"], either.environment["KEYCLIC_PASSWORD"]
    assert "api_token" in either.refuse("place_info")
    assert len(either.run("member_info", api_token=either.tenant.token)["members"]) == 1
    assert "api_token is wrong" in either.refuse("member_info", api_token="stale")
    assert either.operations("login") == []


@pytest.mark.parametrize("empty_reply", [False, True])
def test_a_failed_login_is_not_repeated(either, empty_reply):
    either.tenant.login_gives_token = not empty_reply
    password = either.tenant.password if empty_reply else "not-this-one"
    for module in ("place_info", "member_info"):
        message = either.refuse(module, api_password=password)
        assert "api_password" in message and password not in message
    assert either.operations() == ["login"]


@pytest.mark.parametrize(("fault", "logins"), [("expired_token", 2), ("429", 1), ("504_after", 1), ("reset_after", 1)])
def test_a_fault_on_creation_leaves_exactly_one_finished_object(site, fault, logins):
    site.inject(fault, operation="create_place")
    assert site.run("place", name="Depot", branch_code="D")["changed"]
    assert [(place.name, place.branch_code) for place in site.tenant.places] == [("Depot", "D")]
    assert len(site.operations("login")) == logins


def test_the_organization_is_an_exact_name_or_an_id(either):
    tenant = either.tenant
    east = tenant.add_organization("Riverton East")
    tenant.add_place("Quay", organization=east.id)
    assert either.run("place_info")["places"] == []
    for given in (east.name, east.id, east.id.upper()):
        assert [place["name"] for place in either.run("place_info", organization=given)["places"]] == ["Quay"]
    twin = tenant.add_organization("Riverton")
    assert twin.id in either.refuse("place_info")


@pytest.mark.parametrize("wrong", [{"organization": "Rivertn"}, {"app_key": "org.example.other"}])
@pytest.mark.parametrize("check", [False, True])
def test_a_wrong_organization_never_proves_absence(either, wrong, check):
    assert "does not exist" in either.refuse("member", email="a@example.org", state="absent", check=check, **wrong)


def test_a_wrong_address_never_proves_absence(v1):
    assert "api_url" in v1.fail("place", name="Depot", state="absent", api_url=v1.server.url + "/api")["msg"]


def test_a_foreign_organization_names_the_mend(either):
    assert "administrator" in either.refuse("place_info", organization="Roadworks")


@pytest.mark.parametrize(
    "body",
    [
        {"total": 1, "pages": 1, "_embedded": {"items": [{"id": "1", "name": "Depot"}]}},
        {"totalItems": 1, "_embedded": {"items": [{"id": "1", "name": "Depot"}]}},
        {"totalItems": 1},
        {"_links": {}, "_embedded": {"items": [{"id": "1", "name": "Depot"}]}},
        {"_links": {"item": [{"href": "/assets/1"}]}},
        {"totalItems": 1, "_embedded": {"item": [{"id": "1", "name": "Depot"}]}},
        [],
    ],
)
def test_a_listing_that_is_not_understood_creates_nothing(site, body):
    site.inject(lambda service, act: Reply.json(body), operation="list_asset_places", times=9)
    message = site.refuse("place", name="Depot")
    assert "not understood" in message or "may be incomplete" in message
    site.server.exchanges.clear()  # These replies break the vendor's files on purpose.


def test_a_deletion_between_pages_hides_no_other_place(site):
    site.tenant.max_limit_b = 2
    places = [site.tenant.add_place(name) for name in "ABC"]

    def shrink(service, act):
        site.tenant.remove_place(places[0])
        return act()

    site.inject(shrink, operation="list_asset_places", skip=1)
    assert [place["name"] for place in site.run("place_info")["places"]] == ["B", "C"]


def test_an_object_past_the_first_page_among_partial_matches(either):
    tenant = either.tenant
    tenant.max_limit_a = tenant.max_limit_b = 2
    tenant.refuses_page_past_end = tenant.empty_embedded_is_null = True
    assert either.run("place_info")["places"] == []
    places = [tenant.add_place(name) for name in ("Depot 1", "depot", "Depot 2", "Depot", "Old Depot", "Depots")]
    either.run("place", name="Depot", branch_code="D")
    assert [place.branch_code for place in places] == [None, None, None, "D", None, None]


def test_a_single_task_costs_the_same_in_a_large_tenant(site):
    tenant = site.tenant
    tasks = [
        ("place", {"name": "North depot", "branch_code": "ND"}),
        ("category", {"name": "Éclairage"}),
        ("place", {"name": "Not there", "state": "absent"}),
        ("place_info", {"branch_code": "ND"}),
        ("place_info", {"parent": "Town centre"}),
        ("category", {"name": "Potholes", "parent": "Roads"}),
        ("category_info", {"name": "Potholes"}),
        ("member", {"email": "ada@example.org", "roles": ["Administrator"]}),
        ("team", {"name": "Lighting", "members": ["bo@example.org"]}),
        ("partner", {"name": "Resurfacing"}),
        ("dispatch_rule", {"category": "Street lights", "team": "Lighting"}),
        ("report", {"reference": "R-2", "status": "New"}),
    ]

    def requests():
        site.forget_requests()
        assert not any(site.run(module, **args)["changed"] for module, args in tasks)
        return site.operations()

    site.run("config", src=ROOT / "examples/config/keyclic.yml")
    tenant.add_category("Éclairage")
    before, (team,) = requests(), tenant.teams
    estate = tenant.add_place("Estate")
    for number in range(60):
        name = f"Other {number}"
        tenant.add_rule(
            team.id, category=tenant.add_category(name).id, place=tenant.add_place(name, parent=estate.id).id
        )
        tenant.add_member(f"other{number}@example.org")
        tenant.add_team(name)
        tenant.add_partner(name)
        tenant.add_report(name, reference=name)
    assert requests() == before


def test_a_configuration_reads_each_listing_once(site):
    config = {"places": [{"name": f"Place {number}"} for number in range(20)]}
    for entry in config["places"]:
        site.tenant.add_place(entry["name"])
    assert not site.run("config", config=config, api_version="current")["changed"]
    assert site.operations("read") == ["list_organizations", "list_asset_places"]


def test_the_example_converges_on_a_strict_server(site):
    site.tenant.rejects_unknown_keys = site.tenant.null_clears = site.tenant.merges_nested_objects = True
    path = ROOT / "examples/config/keyclic.yml"
    assert site.run("config", src=path)["counts"]["create"] == 14
    assert not site.run("config", src=path, prune=list(yaml.safe_load(path.read_text("utf-8")))[1:])["changed"]


def test_a_request_reaches_both_families(site):
    place = site.tenant.add_place("Depot")
    listed = site.run("request", effect="read", path="/organizations/{organization}/places")
    assert (listed["changed"], listed["response"]["total"]) == (False, 1)
    patch = {"effect": "write", "method": "PATCH", "path": f"/v2/places/{place.id}", "body": {"name": "Yard"}}
    patch["headers"] = {"content-type": "application/merge-patch+json"}
    assert site.run("request", check=True, **patch)["changed"] and place.name == "Depot"
    assert site.run("request", **patch)["changed"] and place.name == "Yard"


def test_a_refusal_gives_the_servers_reason(either):
    body = {"report": either.tenant.organization.id}
    message = either.fail("request", effect="write", method="POST", path="/operations", body=body)["msg"]
    assert "report: This value names no known resource." in message
