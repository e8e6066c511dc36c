from __future__ import annotations

import pytest

from sandbox.wire import Reply
from tests.support.playbooks import ROOT

CREW = {"common_name": "CREW"}


@pytest.fixture(autouse=True)
def crew(site):
    site.tenant.add_list("CREW-2", "Reserves", members=["bo"])
    return site.tenant.add_list("CREW", "The crew", members=["ada"], description="Rows", folder="/Boats")


def test_members_are_only_added_unless_exclusive(site, crew):
    site.tenant.posting_members_replaces = True
    site.run("static_list", **CREW, members=["BO"])
    assert crew.members == {"ada", "bo"}
    assert not site.run("static_list", common_name="crew", members=["bo", " Ada"], exclusive=True)["changed"]
    site.run("static_list", **CREW, members=["bo"], exclusive=True)
    assert crew.members == {"bo"}


def test_a_new_name_keeps_the_rest(site, crew):
    site.run("static_list", **CREW, name="Rowers", exclusive=True)
    assert (crew.name, crew.description, crew.folder, crew.members) == ("Rowers", "Rows", "/Boats", {"ada"})


def test_the_members_of_many_lists_go_in_one_sync(site):
    lists = [{"common_name": f"L{number}", "members": ["ada", "cy"]} for number in range(5)]
    site.run("config", config={"static_lists": lists, "users": [{"login": "cy"}]})
    assert site.operations("write") == ["sync_users", "sync_static_lists", "sync_users"]
    assert site.tenant.lists["l4"].members == {"ada", "cy"}


@pytest.mark.parametrize("replaces", [False, True])
def test_members_are_posted_where_sync_takes_no_lists(site, crew, replaces):
    site.tenant.list_columns, site.tenant.posting_members_replaces = False, replaces
    site.run("static_list", **CREW, members=["bo"])
    assert crew.members == {"ada", "bo"}
    assert "refused the members 'ada'" in site.fail("static_list", **CREW, members=[], exclusive=True)["msg"]


def test_members_are_posted_where_sync_ignores_lists_without_a_word(site, crew):
    site.tenant.list_columns, site.tenant.sync_ignores_unknown_keys = False, True
    site.run("static_list", **CREW, members=["bo"])
    assert crew.members == {"ada", "bo"}
    assert "reads back as ['ada', 'bo']" in site.fail("static_list", **CREW, members=["bo"], exclusive=True)["msg"]
    site.tenant.posting_members_replaces = True
    site.run("static_list", **CREW, members=["bo"], exclusive=True)
    assert crew.members == {"bo"}


@pytest.mark.parametrize("name", ["FIRSTNAME", "work-site"])
def test_a_list_with_the_name_of_a_field_never_overwrites_it(site, name):
    before = dict(site.tenant.users["ada"].fields)
    site.run("static_list", common_name=name, members=["ada"])
    assert (site.tenant.lists[name.lower()].members, site.tenant.users["ada"].fields) == ({"ada"}, before)
    assert "sync_users" not in site.operations()


def test_a_search_that_includes_nested_members_gives_no_false_ok(site, crew):
    site.tenant.lists_include_nested = True
    crew.children.add("crew-2")
    assert not site.run("static_list", **CREW, members=["ada", "bo"], exclusive=True)["changed"]
    assert "reads back as ['ada', 'bo']" in site.fail("static_list", **CREW, members=["ada"], exclusive=True)["msg"]
    assert site.tenant.lists["crew-2"].members == {"bo"}


def test_a_sync_source_can_be_named(site):
    site.tenant.lists_need_sync_source = True
    assert "sync source is required" in site.fail("static_list", common_name="NEW")["msg"]
    site.run("static_list", common_name="NEW", sync_source="ROSTER")
    assert site.tenant.lists["new"].name == "NEW"


def test_two_lists_can_swap_places(site, crew):
    crew.children.add("crew-2")
    lists = [{"common_name": "CREW-2", "nested_lists": ["CREW"]}, CREW | {"nested_lists": [], "exclusive": True}]
    site.run("config", config={"static_lists": lists})
    assert (crew.children, site.tenant.lists["crew-2"].children) == (set(), {"crew"})


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (CREW | {"members": ["ad"]}, "user 'ad' does not exist"),
        (CREW | {"nested_lists": ["ALL-USERS"]}, "static list 'ALL-USERS' does not exist"),
        (CREW | {"nested_lists": ["crew"]}, "nested inside itself"),
        ({"common_name": "CREW-2", "nested_lists": ["CREW"]}, "nested inside itself"),
        (CREW | {"name": "reserves"}, "another list is named"),
        ({"common_name": "ALL-USERS"}, "is a dynamic list"),
        ({"common_name": "A,CREW"}, "no quote or comma"),
        ({"common_name": "A' or LOGIN_ID pr"}, "no quote or comma"),
    ],
)
def test_bad_input_is_refused(site, crew, args, words):
    crew.children.add("crew-2")
    assert words in site.refuse("static_list", **args)


def test_a_delete_that_takes_more_fails_naming_it(site):
    site.tenant.delete_ignores_selection = True
    assert "namely 'CREW-2'" in site.fail("static_list", **CREW, state="absent")["msg"]


def test_prune_spares_dynamic_lists(site, sent):
    site.run("config", config={"static_lists": [CREW]}, prune=["static_lists"])
    assert (set(site.tenant.lists), sent("delete_static_lists")) == ({"all-users", "crew"}, [["CREW-2"]])


def test_a_missing_listing_is_not_absence(site):
    site.tenant.missing_operations.add("get_static_lists")
    assert "HTTP 404" in site.refuse("static_list", **CREW, state="absent")


def test_a_list_may_come_without_a_description(site):
    row = {"CommonName": "CREW", "Name": "The crew"}
    site.inject(lambda service, act: Reply.json([row]), operation="get_static_lists")
    assert site.run("static_list", **CREW, members=["ada"])["static_list"]["description"] == ""


def test_info_covers_dynamic_lists(site, crew):
    crew.children.add("crew-2")
    assert [(each["type"], each["members"], each["nested_lists"]) for each in site.run("list_info")["lists"]] == [
        ("dynamic", ["ada", "api.account", "bo"], []),
        ("static", ["ada"], ["CREW-2"]),
        ("static", ["bo"], []),
    ]
    site.forget_requests()
    (found,) = site.run("list_info", **CREW, include_members=False)["lists"]
    assert found["name"] == "The crew" and "search_users" not in site.operations()


def test_the_example_configuration_applies_once(start):
    fresh = start("athoc")
    results = [fresh.run("config", src=ROOT / "examples/config/athoc.yml") for run in range(2)]
    assert [result["changed"] for result in results] == [True, False]
    assert fresh.tenant.lists["responders"].children == {"wardens"}
