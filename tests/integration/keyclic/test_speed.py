"""How many requests a job takes, and which of them are under way together."""

from __future__ import annotations

from collections import Counter


def test_a_place_is_found_without_listing_its_cousins(site):
    tenant = site.tenant
    north, south = tenant.add_place("North"), tenant.add_place("South")
    for number in range(200):
        tenant.add_place(f"Allée A{number}", parent=south.id)
    for parent in ("", "North"):
        site.forget_requests()
        site.run("place", name="Bât. A", parent=parent)
        assert site.operations().count("list_asset_places") <= 5
    assert [place.parent for place in tenant.places if place.name == "Bât. A"] == [None, north.id]


def test_a_bulk_creation_costs_one_write_each_and_they_overlap(start):
    site = start("keyclic", latency=0.02)
    entries = [{"name": f"Number {number}"} for number in range(20)]
    site.run("config", config={"places": entries, "categories": entries}, concurrency=4)
    assert Counter(site.operations()) == {
        "login": 1,
        "list_organizations": 1,
        "list_asset_places": 2,
        "list_categories": 6,
        "create_place": 20,
        "create_category": 20,
    }
    site.server.most_under_way = 0
    site.run("config", config={"teams": entries}, concurrency=4)
    assert 1 < site.server.most_under_way <= 4


def test_an_audit_reads_its_listings_together(start):
    site = start("keyclic", latency=0.05)
    site.run("config", check=True, config={"places": [], "teams": [], "partners": []})
    assert site.server.most_under_way > 1


def test_rules_are_created_in_the_order_of_the_file(site):
    teams = [site.tenant.add_team(f"Team {number}") for number in range(12)][::-1]
    site.run("config", config={"dispatch_rules": [{"team": team.name} for team in teams]})
    assert [rule.service for rule in site.tenant.rules] == [team.id for team in teams]
