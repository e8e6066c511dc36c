"""What becomes of the users whom a roster does not name, and of all who lose something."""

from __future__ import annotations

import pytest

from tests.support.orders import order, passed, undo

DISABLING = {"prune": ["users"], "leavers": "disable"}


def enabled(site):
    return {login for login, user in site.tenant.users.items() if user.enabled}


def test_leavers_can_be_disabled_instead_of_deleted(site):
    config = {"settings": DISABLING, "users": [{"login": "ada"}]}
    results = [site.run("config", config=config, max_deletions=0) for run in range(2)]
    assert [result["changed"] for result in results] == [True, False]
    assert "bo" in site.tenant.users and enabled(site) == {"api.account", "ada"}
    site.run("config", config=config, leavers="delete")
    assert "bo" not in site.tenant.users


def test_disabling_is_a_removal_and_no_deletion(site):
    args = {"config": {"users": []}, **DISABLING}
    assert "2 removals, and limits.removals is 1" in site.refuse("config", limits={"removals": 1}, **args)
    site.run("config", limits={"removals": 2, "deletions": 0}, **args)
    assert enabled(site) == {"api.account"}


def test_nobody_is_disabled_after_a_failure(site):
    users = [{"login": "ada"}, {"login": "bo.new", "attributes": {"ORGANIZATION HIERARCHY": "/Nowhere/"}}]
    site.fail("config", config={"users": users}, **DISABLING)
    assert "bo" in enabled(site)


@pytest.mark.parametrize("leavers", ["delete", "disable"])
@pytest.mark.parametrize("missing", [set(), {"get_operators"}])
def test_pruning_spares_operators(site, leavers, missing):
    site.tenant.grant_roles("ada", "RAPUB")
    site.tenant.missing_operations |= missing
    result = site.run("config", config={"users": []}, prune=["users"], leavers=leavers)
    assert enabled(site) == {"api.account", "ada"}
    assert "user 'ada': is spared: it is an operator" in result["warnings"][0]
    site.run("user", login="ada", state="absent")
    assert "ada" not in site.tenant.users


def test_pruning_warns_where_operators_cannot_be_read(site):
    site.tenant.set_roles("REUM", "RSDK")
    assert "may be an operator" in str(
        site.run("config", check=True, config={"users": []}, prune=["users"])["warnings"]
    )


@pytest.mark.parametrize(
    "args",
    [
        {"config": {"users": []}, "prune": ["users"]},
        {"config": {"attributes": [{"common_name": "Work-Site", "state": "absent", "force": True}]}},
    ],
)
def test_the_plan_warns_where_there_may_be_sub_organizations(site, args):
    def warns():
        return "ACME-WEST" in str(site.run("config", check=True, **args).get("warnings"))

    assert warns()
    site.tenant.sub_orgs.clear()
    assert not warns()


@pytest.mark.parametrize("prune", [[], ["users"]])
def test_a_new_login_with_an_old_mapping_id_is_pointed_out(site, prune):
    site.tenant.add_user("ada.ray", MAPPING_ID="E42")
    users = [{"login": "ada"}, {"login": "bo"}, {"login": "a.lee", "attributes": {"mapping_id": "E42"}}]
    result = site.fail("config", config={"users": users}, prune=prune)
    assert any("'ada.ray'" in each and "the same mapping id" in each for each in result["warnings"])
    assert "ada.ray" in site.tenant.users


def test_a_login_that_lost_its_zeros_is_pointed_out(site):
    site.tenant.add_user("00123")
    result = site.run("config", check=True, config={"users": [{"login": "123"}]}, prune=["users"])
    assert any("'00123'" in each and "nearly the same name" in each for each in result["warnings"])


def test_a_login_is_what_it_looks_like_and_no_more(site):
    before = {login: site.tenant.add_user(login).id for login in ("weiß", "dana")}
    users = [{"login": login} for login in ("ada", "bo", "weiß", "\u200bdana")] + [
        {"login": "weiss", "state": "absent"}
    ]
    assert not site.run("config", config={"users": users}, prune=["users"])["changed"]
    assert {login: site.tenant.users[login].id for login in before} == before


def test_a_refused_row_holds_back_only_what_needs_it(site):
    users = [{"login": "cy", "attributes": {"ORGANIZATION HIERARCHY": "/Nowhere/"}}, {"login": "bo", "state": "absent"}]
    lists = [{"common_name": "CREW", "members": ["ada"]}, {"common_name": "NEW", "members": ["cy"]}]
    site.fail("config", config={"users": users, "static_lists": lists})
    assert "bo" not in site.tenant.users and set(site.tenant.lists) == {"all-users", "crew"}


@pytest.mark.parametrize(
    "config",
    [
        {"static_lists": [{"common_name": "CREW", "members": ["user0"], "exclusive": True}]},
        {"static_lists": [{"common_name": "ALL", "nested_lists": [], "exclusive": True}]},
        {"users": [{"login": f"user{number}", "status": "disabled"} for number in range(12)]},
        {"attributes": [{"common_name": "Work-Site", "picklist_values": [], "purge_picklist_values": True}]},
    ],
)
def test_all_who_lose_something_count_as_removals(site, config):
    logins = [site.tenant.add_user(f"user{number}", {"Work-Site": "SOUTH"}).login for number in range(12)]
    site.tenant.add_list("CREW", members=logins)
    site.tenant.add_list("ALL", children=["CREW"])
    for limit in (10, "25%"):
        assert f"limits.removals is {limit}" in site.refuse("config", config=config, limits={"removals": limit})
    assert "set limits.removals" in str(site.run("config", config=config)["warnings"])


def test_the_holders_of_a_deleted_value_lose_it(site):
    (change,) = site.run("attribute_value", attribute="Work-Site", common_name="NORTH", state="absent")["changes"]
    assert [(effect["type"], effect["who"]) for effect in change["effects"]] == [("loss", ["ada"])]


def test_a_forced_deletion_takes_the_data_of_declared_users(open_site):
    config = {
        "attributes": [{"common_name": "Work-Site", "state": "absent", "force": True}],
        "users": [{"login": "ada"}],
    }
    open_site.run("config", config=config)
    assert "Work-Site" not in open_site.tenant.users["ada"].fields


def test_undo_says_what_a_user_comes_back_without(site, tmp_path):
    record = tmp_path / "applied.json"
    passed(order(site, "apply", config={"users": [{"login": "bo", "state": "absent"}]}, record=record))
    said = passed(undo(site, record, check=True))["said"]
    assert "without operator roles, a sponsor or dependents" in said and "ACME-WEST" in said
    site.tenant.sub_orgs.clear()
    assert "sub-organization" not in passed(undo(site, record, check=True))["said"]
