"""Each guard, by an input that only it stops. Check mode runs them all."""

from __future__ import annotations

import json

import pytest

from plugins.module_utils.core.model.plan import Plan
from tests.support.orders import order, passed

FORCED = {"path": "meetings/Old", "state": "absent", "force": True}
BOARD = {"name": "Board", "folder": "meetings/Old"}
LOGINS = [f"user{number}" for number in range(12)]


@pytest.fixture
def site(start):
    site = start("connect")
    folder = site.tenant.add_folder("meetings/Old")
    site.tenant.add_meeting("Board", folder, url_path="board")
    site.tenant.add_meeting("Draft", site.tenant.add_folder("meetings/Old/Inner"))
    for login in LOGINS:
        site.tenant.add_user(login)
    site.run("group", name="Staff", members=LOGINS)
    site.forget_requests()
    return site


def held(site):
    return {sco.name for sco in site.tenant.scos.rows.values()}


def warnings(result):
    return "\n".join(result.get("warnings", ()))


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"groups": [{"name": "admins", "state": "absent"}]}, "cannot be deleted"),
        ({"folders": [FORCED], "meetings": [{"url_path": "board"}]}, "which this run would delete"),
        (
            {"users": [{"login": "user1", "state": "absent"}], "groups": [{"name": "Staff", "members": ["user1"]}]},
            "which this run would delete",
        ),
    ],
)
def test_a_mistake_fails_check_mode_too(site, config, message):
    assert message in site.refuse("config", config=config)
    assert message in site.refuse("config", config=config, check=True)


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"settings": {"protect": ["Board"]}, "meetings": [BOARD | {"state": "absent"}]}, "is protected by 'Board'"),
        ({"settings": {"protect": ["Draft"]}, "folders": [FORCED]}, "'Inner/Draft', which 'Draft' protects"),
        ({"settings": {"ignore": ["Dra*"]}, "folders": [FORCED]}, "'Inner/Draft', which is ignored"),
        ({"folders": [FORCED | {"force": False}]}, "still holds 'Board'"),
        ({"users": [{"login": "new"}]}, "creating it needs first_name"),
        ({"groups": [{"name": "A", "members": ["B"]}, {"name": "B", "members": ["A"]}]}, "need each other"),
        ({"settings": {"prune": ["users"]}, "users": []}, "12 deletions, and max_deletions is 10: 12 would pass"),
        (
            {"settings": {"limits": {"deletions": 3}}, "folders": [FORCED]},
            "the plan has 4 deletions, and limits.deletions is 3: 4 would pass",
        ),
        (
            {
                "settings": {"limits": {"removals": "25%"}},
                "groups": [{"name": "Staff", "members": [], "exclusive": True}],
            },
            "12 removals among the 12 members of group 'Staff' (100%), and limits.removals is 25%: 100% or 12 would",
        ),
        (
            {
                "settings": {"limits": {"updates": "50%"}},
                "users": [{"login": each, "last_name": "X"} for each in LOGINS],
            },
            "12 updates among the 13",
        ),
    ],
)
def test_a_refusal_stops_a_run_and_check_mode_says_so(site, config, message):
    assert message in site.refuse("config", config=config)
    predicted = site.run("config", config=config, check=True)
    assert message in " ".join(predicted["refusals"]) and "a real run would fail" in warnings(predicted)


def test_a_share_never_refuses_five_changes(site):
    site.run(
        "config",
        config={"groups": [{"name": "Staff", "members": LOGINS[5:], "exclusive": True}]},
        limits={"removals": "1%"},
    )
    assert len(site.run("group", name="Staff")["group"]["members"]) == 7


def test_an_option_wins_over_the_file_limit_by_limit(site):
    config = {"settings": {"prune": ["users"], "limits": {"deletions": 1, "removals": 1}}, "users": []}
    assert "limits.removals is 1" in site.refuse("config", config=config, limits={"deletions": 12})
    assert site.run("config", config=config, limits={"deletions": 12, "removals": 12})["counts"]["to_delete"] == 12


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"groups": [{"name": "Staff", "members": ["user1"], "exclusive": True}]}, "set limits.removals"),
        ({"groups": [{"name": "Staff!"}]}, "'Staff', which is not declared, has nearly the same name"),
        ({"settings": {"ignore": ["Nothing*"]}, "groups": []}, "'Nothing*' matches nothing"),
    ],
)
def test_a_warning_lets_the_run_go_on(site, config, message):
    result = site.run("config", config=config, check=True)
    assert message in warnings(result) and result["refusals"] == []


def test_a_pattern_holds_through_a_rename_and_is_told_to_follow(site):
    config = {"folders": [{"path": "meetings/New", "previous_name": "Old"}], "meetings": []}
    result = site.run("config", config=config, prune=["meetings"], ignore=["meetings/Old"])
    assert {"New", "Board", "Draft"} <= held(site) and "must follow the rename" in warnings(result)


def test_brackets_in_a_pattern_are_also_text(site):
    site.tenant.add_group("[EXT] Partners")
    plan = site.run("config", config={"groups": []}, prune=["groups"], ignore=["[EXT]*"], check=True)
    assert [change["name"] for change in plan["changes"]] == ["Staff"]


def test_prune_spares_what_is_protected(site):
    result = site.run("config", config={"meetings": []}, prune=["meetings"], protect=["Board"])
    assert "Board" in held(site) and "Draft" not in held(site) and result["counts"]["to_delete"] == 1


def test_a_kind_that_is_not_selected_is_neither_pruned_nor_lost(site):
    config = {"users": [], "folders": [FORCED], "meetings": [{"url_path": "board"}]}
    message = site.refuse("config", config=config, prune=["users"], only=["folders"])
    assert "holds 'Board', which" in message and "declares present" in message and "deletions" not in message


def test_a_plan_names_all_that_goes_and_comes_back_from_json(site):
    config = {"folders": [FORCED], "groups": [{"name": "Staff", "members": LOGINS[1:], "exclusive": True}]}
    saved = json.loads(json.dumps(passed(order(site, "plan", config=config, limits={"updates": "9%"}))["plan"]))
    plan = Plan.from_json(saved)
    assert plan.to_json() == saved and plan.settings.limits == {"updates": "9%"}
    group, folder = plan.changes
    assert sorted(lost.name.removeprefix("meetings/Old/") for lost in folder.contents) == [
        "Board",
        "Inner",
        "Inner/Draft",
    ]
    assert [(effect.type, effect.who) for effect in group.effects] == [("loss", ["user0"])]


def test_a_failed_change_holds_back_pruning_alone(site):
    config = {"groups": [{"name": "New"}], "meetings": [BOARD | {"state": "absent"}, {"name": "Fresh"}]}
    site.inject("500", effect="write")
    result = site.fail("config", config=config, prune=["meetings"], concurrency=1)
    assert {change["name"].rpartition("/")[2]: change["status"] for change in result["changes"]} == {
        "New": "failed",
        "Board": "applied",
        "Fresh": "applied",
        "Draft": "not_applied",
    }
    assert {"Fresh", "Draft"} <= held(site) and "Board" not in held(site)


def test_a_field_that_the_api_cannot_change_stops_a_run(start):
    site = start("workspaces")
    site.run("tag", name="Due", type="date")
    assert "the API cannot change type" in site.refuse("config", config={"tags": [{"name": "Due", "type": "number"}]})


def test_an_undocumented_operation_warns(start):
    site = start("keyclic")
    site.tenant.add_place("Depot")
    result = site.run("place", name="Depot", state="absent", check=True)
    assert result["changes"][0]["effects"][0]["what"] in warnings(result)
