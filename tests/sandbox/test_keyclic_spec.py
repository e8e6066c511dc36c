"""The stand-in conforms to the vendor's OpenAPI files, and the check that says so can fail."""

from __future__ import annotations

import json
from dataclasses import replace

import pytest

from sandbox.faults import FAULTS
from sandbox.keyclic.service import AREAS
from sandbox.service import Settings
from sandbox.wire import Reply
from tests.support import keyclic_spec
from tests.support.keyclic_http import serve
from tests.support.keyclic_spec import problems

ADDRESS = {"streetAddress": "1 Mill Lane", "postalCode": "69001", "locality": "Lyon"}
CONTACT = {"name": "Desk", "email": "desk@example.org", "telephone": "0100"}
WHEN = "2025-03-01T10:00:00+01:00"
NOBODY = "00000000-0000-4000-8000-000000000000"


@pytest.fixture
def api():
    with serve() as api:
        yield api


def found(api):
    return [problem for exchange in api.server.exchanges for problem in problems(exchange)]


def advance(api, path):
    step = api.get(path)["_embedded"]["workflow"]["transitions"][0]
    api.ok("POST", f"{path}/workflow", {"transition": step["id"]})


def tour_estate(api, place, partner):
    tenant = api.tenant
    brand, kind, contract_type = (
        api.get(path)["_links"]["item"][0]["href"] for path in ("/brands", "/asset-types", "/contract-types")
    )
    api.get("/services")
    bodies = {
        "/equipments": {"name": "Boiler"},
        "/contracts": {
            "name": "Heat",
            "number": "1",
            "state": "ACTIVE",
            "provider": f"/services/{partner}",
            "type": contract_type,
        },
    }
    edits = {
        "/equipments": {
            "parent": f"/assets/{place}",
            "brand": brand,
            "type": kind,
            "warranty": {"startDate": WHEN, "duration": "P2Y"},
        },
        "/contracts": {
            "places": [f"/assets/{place}"],
            "renewal": {"duration": "P1Y"},
            "billing": {"initialCost": {"value": 9.5}},
        },
    }
    bodies["/occupants"] = {"asset": place, "member": tenant.add_contact("ida@example.org").id}
    for path, body in bodies.items():
        own = f"{path}/{api.ok('POST', path, body)['id']}"
        if path in edits:
            api.ok("PATCH", own, edits[path])
        api.get(path)
        api.get(own)
        api.ok("DELETE", own)


def tour(api):
    """Calls every route of the current generation, on records whose optional fields are both set and unset."""
    tenant, org = api.tenant, api.org
    api.server.service.settings = Settings(undocumented_routes=True)
    api.login()

    def create(path, **body):
        return api.ok("POST", path, body)["id"]

    kind = tenant.category_types.where("organization", org)[0].id
    role = tenant.role("Agent").id
    site = tenant.add_place("Site", polygon=[[[4, 45], [5, 45], [5, 46], [4, 45]]]).id
    place = create("/places", name="Hall", organization=f"/organizations/{org}", parent=f"/assets/{site}")
    roads = create("/categories", name="Roads", organization=org)
    category = create("/categories", name="Holes", organization=org, parent=roads, type=kind)
    member = create("/members", organization=org, contactPoint=CONTACT)
    api.get("/members")
    invitation = create("/invitations", member=member)
    sign_up = {"email": "lea@example.org", "password": "pw", "invitation": create("/invitations", member=member)}
    api.ok("POST", "/security/register", sign_up, {"Authorization": None})
    team = create("/internal-services", organization=org, name="Crew", manager=member)
    partner = create("/external-services", organization=org, name="Works", provider=tenant.other_organization.id)
    rule = create("/rules", dispatcher=tenant.organization.dispatcher, service=team, category=category, position=1)
    feedback = create(
        "/feedbacks/issues", place=place, category=category, geo={"point": {"latitude": 1, "longitude": 2}}
    )
    report = tenant.reports.where("feedback", feedback)[0].id
    operation = create("/operations", report=report, name="Fill")
    assignment = create("/assignments", report=report, service=partner)
    create(f"/operations/{operation}/assign", member=member)
    create(f"/internal-services/{team}/members", member=member)
    for path in (f"/feedbacks/{feedback}/comments", f"/operations/{operation}/comments"):
        create(path, text="Seen")
        api.get(path)
    for path in (f"/places/{place}", f"/reports/{report}", f"/operations/{operation}"):
        advance(api, path)
    tour_estate(api, place, partner)

    task = {"priority": tenant.priorities.where("organization", org)[0].id, "dueBy": WHEN, "tags": ["a"]}
    edits = {
        f"/organizations/{org}": {"address": ADDRESS, "startDate": WHEN, "preferences": {"reference": {"prefix": "R"}}},
        f"/people/{tenant.account.id}": {"givenName": "Api"},
        f"/v2/places/{place}": {"branchCode": "H", "description": None, "address": {**ADDRESS, "locality": None}},
        f"/categories/{category}": {"identificationNumber": "7"},
        f"/members/{member}": {"roles": [role]},
        f"/internal-services/{team}": {"address": ADDRESS, "contactPoint": CONTACT},
        f"/external-services/{partner}": {"address": ADDRESS, "contactPoint": CONTACT},
        f"/rules/{rule}": {"place": place},
        f"/reports/{report}": task,
        f"/operations/{operation}": task,
    }
    for path, body in edits.items():
        api.ok("PATCH", path, body)
        api.get(path.removeprefix("/v2"))

    below = ("configuration", "places", "internal-services", "external-services", "reports", "operations")
    reads = f"""
        /organizations /places?limit=1&page=2&after=2020-01-01T00:00:00Z /asset-places?limit=1&page=2
        /categories /categories?search=none
        /category-types /category-types/{kind} /members /feedbacks /feedbacks/{feedback} /assets/{place}
        /places/{site}/geo /places/{place}/geo /roles/{role} /workflows/{tenant.organization.workflows["report"].id}
        /people/{tenant.account.id}/memberships /invitations/{invitation} /internal-services/{team}/members
        /dispatchers/{tenant.organization.dispatcher}/rules /assignments/{assignment}
        /reports/{report}/assignments /reports/{report}/operations
        /workflow-states/{tenant.organization.workflows["place"].states["OPEN"].id}
    """
    for path in [*reads.split(), *(f"/organizations/{org}/{name}" for name in below)]:
        api.get(path)
    deletions = f"""
        /rules/{rule} /internal-services/{team}/members/{member} /internal-services/{team} /external-services/{partner}
        /invitations/{invitation} /members/{member} /operations/{operation} /feedbacks/{feedback} /categories/{roads}
        /places/{site}
    """
    for path in deletions.split():
        api.ok("DELETE", path)
        api.get(f"/reports/{report}")
    api.ok("DELETE", f"/people/{tenant.account.id}")
    assert api.status("GET", "/categories") == 401
    api.server.inject("503")
    assert api.status("GET", "/places") == 503


def test_every_current_route_conforms(api):
    tour(api)
    assert found(api) == []
    routers = [area.routes.routers[family] for area in AREAS for family in ("A", "B")]
    reached = {
        hit[0] for exchange in api.server.exchanges for router in routers if (hit := router.find(exchange.request))
    }
    assert {route for router in routers for route in router.routes} - reached == set()


def test_every_exception_is_needed(api, monkeypatch):
    tour(api)
    table = keyclic_spec.EXCEPTIONS
    try:
        for name in table:
            monkeypatch.setattr(keyclic_spec, "EXCEPTIONS", table.keys() - {name})
            keyclic_spec.routes.cache_clear()
            assert any(problems(exchange) for exchange in api.server.exchanges), name
    finally:
        keyclic_spec.routes.cache_clear()


def test_refusals_conform(api):
    statuses = [
        api.login("wrong").status_code,
        api.status("GET", f"/places/{NOBODY}"),
        api.status("GET", f"/categories/{NOBODY}"),
        api.status("GET", f"/organizations/{api.tenant.other_organization.id}/places"),
        api.status("POST", "/categories", {"name": "Roads", "organization": NOBODY}),
        api.status("POST", "/places", {"name": "", "organization": f"/organizations/{api.org}"}),
    ]
    assert statuses == [401, 404, 404, 403, 400, 422]
    assert found(api) == []


@pytest.mark.parametrize("fault", FAULTS)
def test_injected_faults_are_no_problem(api, fault):
    api.get("/categories")
    exchange = api.server.exchanges.pop()
    api.server.inject(fault)
    api.server.answer(exchange.request)
    assert problems(api.server.exchanges[0]) == []


@pytest.mark.parametrize(
    ("method", "path", "body", "headers", "expected"),
    [
        ("PATCH", f"/places/{NOBODY}", {"name": "a"}, {}, "in neither file"),
        ("GET", "/places/Depot", None, {}, "path parameter place: 'Depot' is not a 'uuid'"),
        ("GET", "/categories?query=a", None, {}, "query parameter query is not declared"),
        ("GET", "/categories?limit=51", None, {}, "greater than the maximum of 50"),
        ("GET", "/places?page=one", None, {}, "not of type 'integer'"),
        ("GET", "/places?page=1&page=2", None, {}, "page is repeated"),
        ("GET", "/places?leaf=True", None, {}, "not of type 'boolean'"),
        ("GET", "/places?order[]=up", None, {}, "'up' is not one of"),
        ("GET", "/places?after=today", None, {}, "not a 'date-time'"),
        ("GET", "/categories", None, {"X-Organization-Id": None}, "X-Organization-Id is missing"),
        ("GET", "/places", None, {"X-Keyclic-App": None}, "x-keyclic-app is missing"),
        ("GET", "/places", None, {"Authorization": None}, "no bearer token"),
        ("GET", "/categories", None, {"Authorization": None}, "no bearer token"),
        ("GET", "/places", None, {"Accept": "application/xml"}, "Accept admits none"),
        ("GET", "/places", None, {"Accept-Language": "de-DE"}, "'de-DE' is not one of"),
        ("GET", "/places", {"name": "a"}, {}, "request body is not declared"),
        ("PATCH", f"/v2/places/{NOBODY}", {}, {"Content-Type": "application/json"}, "has content type"),
        ("PATCH", f"/v2/places/{NOBODY}", {"address": {"city": "a"}}, {}, "request body.address"),
        ("PATCH", f"/categories/{NOBODY}", [{"op": "remove"}], {}, "not of type 'object'"),
        ("PATCH", f"/categories/{NOBODY}", {"name": None}, {}, "None is not of type 'string'"),
        ("POST", "/categories", None, {}, "request body is not JSON"),
        ("POST", "/categories", {"name": "a"}, {}, "'organization' is a required property"),
        ("POST", "/places", {"name": "a", "organization": "/o", "branchCode": "b"}, {}, "'branchCode' was unexpected"),
    ],
)
def test_a_wrong_request_is_caught(api, method, path, body, headers, expected):
    api.send(method, path, body, headers)
    assert expected in "\n".join(found(api))


@pytest.mark.parametrize(
    ("path", "change", "expected"),
    [
        ("/places", {"total": "1"}, "reply body.total"),
        ("/places", {"totalItems": 1}, "'totalItems' was unexpected"),
        ("/places", {"_embedded": {"items": [{}]}}, "'name' is a required property"),
        ("/places", {"_embedded": {"items": [{"name": "a", "id": "7"}]}}, "items[0].id"),
        ("/places", {"_embedded": None}, "None is not of type 'object'"),
        ("/categories", {"_embedded": {"items": []}}, "'item' is a required property"),
        ("/categories", {"_embedded": {"item": [{"id": "7"}]}}, "'name' is a required property"),
        ("/members", {"_embedded": {"item": [{"_embedded": {"person": {"email": 7}}}]}}, "person"),
    ],
)
def test_a_wrong_reply_body_is_caught(api, path, change, expected):
    body = json.dumps(api.get(path) | change).encode()
    exchange = api.server.exchanges[0]
    assert problems(exchange) == []
    assert expected in "\n".join(problems(replace(exchange, outcome=replace(exchange.outcome, body=body))))


@pytest.mark.parametrize(("reply", "expected"), [(Reply(202), "status 202"), (Reply.json({}), "has content type")])
def test_a_wrong_reply_head_is_caught(api, reply, expected):
    api.get("/places")
    assert expected in "\n".join(problems(replace(api.server.exchanges[0], outcome=reply)))
