"""An alert's delivery reports, and one operator's roles."""

from __future__ import annotations

import pytest

REPORTS = {"devices": [{"CommonName": "sms", "Targeted": 1}], "users": [{"LOGIN_ID": "cy"}, {"LOGIN_ID": "bo"}]}


@pytest.fixture
def auid(site):
    site.tenant.add_user("cy", {"Device:sms": "+12025550143"})
    return site.run("alert", template="FIRE-DRILL", users=["cy", "bo"])["alert"]["id"]


@pytest.mark.parametrize("by_number", [False, True])
def test_reports_are_returned_as_they_come(site, auid, by_number):
    site.tenant.device_summary_by_number = by_number
    (alert,) = site.run("alert_info", id=auid, reports=["devices", "users"], check=True)["alerts"]
    assert (alert["id"], alert["title"], alert["reports"]) == (auid, "Fire drill", REPORTS)


def test_each_listed_alert_has_only_the_reports_asked_for(site, auid):
    site.run("alert", template="FIRE-DRILL", users=["ada"])
    assert not any("reports" in alert for alert in site.run("alert_info")["alerts"])
    reports = [alert["reports"] for alert in site.run("alert_info", reports=["users"])["alerts"]]
    assert reports == [{"users": [{"LOGIN_ID": "ada"}]}, {"users": REPORTS["users"]}]
    assert "get_alert_device_summary" not in site.operations()


def test_reports_do_not_depend_on_the_inferred_path_of_an_alert(site, auid):
    site.tenant.missing_operations.add("get_alert")
    result = site.run("alert_info", id=auid, reports=["devices", "users"])
    assert result["alerts"][0]["reports"] == REPORTS and "overrides.get_alert" in result["warnings"][0]


def test_a_report_that_cannot_be_read_fails(site, auid):
    assert "HTTP 404" in site.refuse("alert_info", id="no such", reports=["users"])
    assert "set org_code" in site.refuse("alert_info", include_sub_orgs=True, reports=["users"])
    site.tenant.account.roles["ACME"] = {"RSDK", "RAPUB"}
    assert "Report Manager" in site.refuse("alert_info", id=auid, reports=["users"])


def test_an_operators_roles_are_those_in_this_organization(site):
    site.tenant.grant_roles("ada", "RRM", "RAPUB")
    site.tenant.grant_roles("ada", "RAM", org=site.tenant.org("ACME-WEST"))
    result = site.run("info", operator="ADA")
    assert result["operator"]["roles"] == ["RAPUB", "RRM"]
    assert {"org_code": "ACME-WEST", "roles": ["RAM"]} in result["operator"]["orgs"]
    assert site.operations("read") == ["get_operator"]
    assert set(site.run("info", operator="ada", kinds=["roles"])) == {"changed", "operator", "roles"}


@pytest.mark.parametrize("shown", [False, True])
@pytest.mark.parametrize("login", ["bo", "nobody"])
def test_somebody_who_is_no_operator_has_no_roles(site, shown, login):
    site.tenant.shows_users_without_roles = shown
    operator = site.run("info", operator=login)["operator"]
    assert (operator["login"], operator["roles"], operator["orgs"]) == (login, [], [])


def test_a_wrong_path_or_shape_is_not_taken_for_no_roles(site):
    site.tenant.grant_roles("ada", "RAPUB")
    site.tenant.wrapped_operations.add("get_operator")
    assert "'Orgs'" in site.refuse("info", operator="ada")
    site.tenant.missing_operations.add("get_operator")
    assert site.run("info", operator="ada")["operator"]["roles"] == ["RAPUB"]
    site.tenant.missing_operations.add("get_operators")
    assert "HTTP 404" in site.refuse("info", operator="ada")
