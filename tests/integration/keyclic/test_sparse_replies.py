"""Replies that the vendor's files allow, but that the sandbox does not give by itself."""

from __future__ import annotations

import json

from sandbox.wire import Reply

ADA = "ada@example.org"


def rewrite(site, edit):
    """Passes every JSON object of every reply through `edit`, innermost first."""

    def hook(value):
        edit(value)
        return value

    def outcome(service, act):
        reply = act()
        if not reply.body:
            return reply
        return Reply(reply.status, json.dumps(json.loads(reply.body, object_hook=hook)).encode(), reply.headers)

    site.inject(outcome, times=999)


def test_a_listing_without_a_total_is_read_to_its_last_page(site):
    site.tenant.max_limit_b = 2
    rewrite(site, lambda value: value.pop("totalItems", None))
    assert site.run("place_info")["places"] == []
    for name in "ABCDE":
        site.tenant.add_place(name)
    assert [place["name"] for place in site.run("place_info")["places"]] == list("ABCDE")


def test_children_that_are_only_embedded_still_need_force(site):
    site.tenant.add_category("B", parent=site.tenant.add_category("A").id)
    rewrite(site, lambda value: value.get("_links", {}).pop("children", None))
    assert "still holds 'B'" in site.refuse("category", name="A", state="absent")


def test_a_manager_whose_account_is_only_linked(site):
    site.tenant.add_team("Crew", manager=site.tenant.add_member(ADA).id)
    rewrite(site, lambda value: value.get("manager", {}).pop("_embedded", None))
    assert not site.run("team", name="Crew", manager=ADA)["changed"]


def test_an_id_is_read_from_a_links_mapping(site):
    def lengthen(value):
        if value.get("href", "").startswith("/dispatchers/") and "iriTemplate" in value:
            value["href"] += "/rules"

    team = site.tenant.add_team("Crew")
    rewrite(site, lengthen)
    site.run("dispatch_rule", team="Crew")
    assert [rule.service for rule in site.tenant.rules] == [team.id]


def test_an_api_account_that_goes_by_a_user_name_is_not_pruned(site):
    def rename(value):
        if value.get("username") == site.tenant.username:
            value["username"] = "robot"

    site.tenant.tokens["opaque"] = site.tenant.tokens[site.tenant.token]
    site.environment |= {"KEYCLIC_USERNAME": "robot", "KEYCLIC_TOKEN": "opaque"}
    site.tenant.add_member(ADA, ["Administrator"])
    rewrite(site, rename)
    site.run("config", config={"members": []}, prune=["members"])
    assert [member.person for member in site.tenant.members] == [site.tenant.account.id]
