"""A dispatch rule goes to another team or partner by an edit."""

from __future__ import annotations

import pytest

from tests.support.orders import order, passed, undo


@pytest.fixture
def rule(site):
    tenant = site.tenant
    tenant.add_team("New")
    tenant.add_partner("Old")
    return tenant.add_rule(tenant.add_team("Old").id, category=tenant.add_category("Roads").id)


@pytest.mark.parametrize(("option", "table", "name"), [("team", "teams", "New"), ("partner", "partners", "Old")])
def test_the_rule_is_edited_once_and_undo_hands_it_back(site, rule, tmp_path, option, table, name):
    (service,) = (row for row in getattr(site.tenant, table) if row.name == name)
    entry, before = {"category": "Roads", option: name, "previous_team": "Old"}, rule.service
    record = tmp_path / "applied.json"
    passed(order(site, "apply", config={"dispatch_rules": [entry]}, prune=["dispatch_rules"], record=record))
    assert not site.run("dispatch_rule", **entry)["changed"]
    assert (site.operations("write"), rule.service) == (["update_rule"], service.id)
    passed(undo(site, record))
    assert (list(site.tenant.rules), rule.service) == ([rule], before)


def test_it_goes_to_a_namesake_by_id_or_to_a_team_of_the_same_run(site, rule):
    twin = site.tenant.add_team("New")
    assert "keep one of that name" in site.refuse("dispatch_rule", category="Roads", team="New", previous_team="Old")
    site.run("dispatch_rule", category="Roads", team=twin.id, previous_team="Old")
    assert rule.service == twin.id
    entry = {"category": "Roads", "team": "Third", "previous_team": twin.id}
    site.run("config", config={"teams": [{"name": "Third"}], "dispatch_rules": [entry]})
    assert [site.tenant.teams[each.service].name for each in site.tenant.rules] == ["Third"]


def test_the_former_team_can_go_in_the_same_run(site, rule):
    entry = {"category": "Roads", "team": "New", "previous_team": "Old"}
    site.run("config", config={"teams": [{"name": "Old", "state": "absent"}], "dispatch_rules": [entry]})
    assert (site.operations("write"), list(site.tenant.rules)) == (["update_rule", "delete_team"], [rule])


def test_a_second_rule_warns_unless_the_first_is_declared(site, rule):
    rules = [{"category": "Roads", "team": name} for name in ("Old", "New")]
    assert "warnings" not in site.run("config", config={"dispatch_rules": rules}, check=True)
    assert (
        "does not replace the rule 'Roads at any place to team Old'"
        in site.run("dispatch_rule", **rules[1])["warnings"][0]
    )
    assert "matches" in site.refuse("dispatch_rule", **rules[1], previous_team="Old")
    assert "at most one" in site.refuse("dispatch_rule", **rules[1], previous_team="Old", previous_partner="Old")
