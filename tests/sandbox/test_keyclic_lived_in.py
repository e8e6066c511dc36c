"""The lived-in Keyclic tenant is served whole, with its oddities, in both generations."""

from __future__ import annotations

from collections import Counter

import pytest

from tests.support.keyclic_http import serve
from tests.support.keyclic_spec import problems


def read_all(api, path):
    rows = []
    for number in range(1, 10):
        page = api.get(f"{path}?limit=50&page={number}")
        rows += page["_embedded"].get("item") or page["_embedded"]["items"]
        if "next" not in page["_links"]:
            return rows
    raise AssertionError(f"{path} does not end")


def test_the_current_generation_conforms_to_the_vendors_files():
    with serve(lived_in=True) as api:
        below = ("internal-services", "external-services", "reports", "operations")
        paths = [
            "/organizations",
            "/asset-places",
            "/categories",
            "/members",
            "/equipments",
            "/contracts",
            "/occupants",
        ]
        paths += [f"/organizations/{api.org}/{name}" for name in below]
        paths.append(f"/dispatchers/{api.tenant.organization.dispatcher}/rules")
        assert sum(len(read_all(api, path)) for path in paths) > 300
        api.get(f"/organizations/{api.org}/configuration")
        assert [problem for exchange in api.server.exchanges for problem in problems(exchange)] == []


def test_odd_members_categories_and_rules_reach_the_wire():
    with serve(lived_in=True) as api:
        members = Counter((row["type"], row["contactPoint"]["email"]) for row in read_all(api, "/members"))
        assert members["Contact", "famille.roux@residents.example.org"] == members["Contact", "néant"] == 2
        assert members["Contact", None] == 2
        assert "Christmas lights" in api.names("/categories?enabled=false")
        rules = read_all(api, f"/dispatchers/{api.tenant.organization.dispatcher}/rules")
        scopes = Counter(str(row["_links"] | {"self": None}) for row in rules)
        assert max(scopes.values()) == 2
        assert sum("service" not in row["_links"] for row in rules) == 1


@pytest.mark.parametrize("generation", ["current", "v1"])
def test_odd_places_reach_the_wire_and_are_the_same_each_time(generation):
    with serve(generation, lived_in=True) as api, serve(generation, lived_in=True) as again:
        places = read_all(api, f"/organizations/{api.org}/places")
        assert places == read_all(again, f"/organizations/{api.org}/places")
        assert len(places) > 50
        assert {row.get("branchCode") for row in places if row["name"] == "Parking"} == {"PK-1", "PK-2"}
        assert set("\x0b\u200b\x1b\u2019/") <= set("".join(row["name"] for row in places))


def test_v1_holds_only_what_it_can_show():
    with serve("v1", lived_in=True) as api:
        base = f"/organizations/{api.org}"
        assert all("person" in row["_links"] for row in read_all(api, f"{base}/members"))
        assert all("polygon" in row["geo"] for row in read_all(api, f"{base}/places"))
        assert all("color" in row for row in read_all(api, f"{base}/categories"))
        assert (len(read_all(api, f"{base}/relationships")), len(api.tenant.teams)) == (5, 0)
