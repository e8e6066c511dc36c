"""What becomes of the users whom a roster does not name."""

from __future__ import annotations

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
