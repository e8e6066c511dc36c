"""Alerts, and the other things that are only read."""

from __future__ import annotations

from datetime import timedelta

import pytest

from sandbox.wire import Reply

DRILL = {"template": "FIRE-DRILL"}


def test_an_alert_carries_its_content_and_targets(site):
    content = {"title": "Évacuez <now>", "body": "Go", "info_link": "https://example.org/?a=1&b=2", "type": "safety"}
    args = {"template": "site closed", "severity": "HIGH", "users": ["ADA"], "duration_minutes": 5} | content
    assert site.run("alert", check=True, **args)["changed"] and not site.tenant.alerts
    alert = site.tenant.alerts[site.run("alert", **args)["alert"]["id"]]
    assert (alert.template[:8], alert.targets, alert.end - alert.start) == ("8b1f64e0", ["ada"], timedelta(minutes=5))
    assert list(alert.content.values()) == ["Évacuez <now>", "Go", "High", "Safety", content["info_link"]]


def test_what_is_left_out_is_left_to_the_template(site, sent):
    site.run("alert", **DRILL)
    assert sent("publish_alert") == [{"TemplateCommonName": "FIRE-DRILL"}]


def test_a_list_targets_its_enabled_members_and_those_below(site):
    site.tenant.add_user("cy", STATUS="DSB")
    site.tenant.add_list("INNER", members=["bo", "cy"])
    site.tenant.add_list("OUTER", members=["ada"], children=["INNER"])
    result = site.run("alert", **DRILL, lists=["outer"], users=["ada"])
    assert site.tenant.alerts[result["alert"]["id"]].targets == ["ada", "bo"]
    assert "will not reach disabled users: cy" in site.run("alert", **DRILL, users=["cy"])["warnings"][0]


@pytest.mark.parametrize("check", [False, True])
@pytest.mark.parametrize(
    ("args", "words"),
    [
        ({"template": "FIRE-DRIL"}, "Did you mean 'FIRE-DRILL'?"),
        ({"type": "Flood"}, "type 'Flood' does not exist"),
        ({"title": "x" * 101}, "at most 100"),
        ({"users": ["ada", "ad"]}, "'ad', who could not be found"),
        ({"users": []}, "come to nobody"),
        ({"lists": ["EMPTY"]}, "come to nobody"),
        ({"lists": ["NONE"]}, "list 'NONE' does not exist"),
    ],
)
def test_a_bad_alert_is_refused(site, args, words, check):
    site.tenant.add_list("EMPTY")
    assert words in site.refuse("alert", check=check, **DRILL | args)


def test_a_mere_publisher_can_publish(site):
    site.tenant.set_roles("RAPUB", "RSDK")
    site.tenant.missing_operations.add("get_alert_templates")
    result = site.run("alert", **DRILL, users=["ada"])
    assert [warning.split()[0] for warning in result["warnings"]] == ["template", "users"]
    assert len(site.tenant.alerts) == 1


CHECKS = ["get_alert_templates", "get_alert_types", "get_static_lists", "get_dynamic_lists", "get_list_relations"]


@pytest.mark.parametrize(
    "fault",
    [
        *("500", "429", "reset_before", "html"),
        lambda service, act: Reply.json({"Message": "No"}, 400),
        lambda service, act: Reply.json({"Message": "No"}, 404),
        lambda service, act: Reply.json({"Other": "shape"}),
        lambda service, act: Reply.json([{"Title": "Other keys"}]),
        lambda service, act: Reply(302, b"", [("Location", "/login")]),
        lambda service, act: Reply(503, b"", [("Retry-After", "200")]),
    ],
)
def test_no_check_that_cannot_be_made_stops_an_alert(site, fault):
    site.tenant.add_list("CREW", members=["bo"])
    site.inject(fault, operation="search_users")
    for operation in CHECKS:
        site.inject(fault, operation=operation, times=99)
    result = site.run("alert", **DRILL, type="Fire", users=["ada"], lists=["CREW"])
    assert [alert.targets for alert in site.tenant.alerts.values()] == [["ada", "bo"]]
    assert {"template", "type", "users", "lists"} <= {warning.split()[0] for warning in result["warnings"]}
    assert site.operations().count("get_alert_templates") == 1


def test_an_alert_can_go_to_whoever_was_found(site):
    site.tenant.add_list("CREW", members=["bo"])
    args = DRILL | {"users": ["ada", "left.in.2020"], "lists": ["CREW", "GONE"]}
    assert "missing_targets: skip" in site.refuse("alert", **args)
    warnings = site.run("alert", **args, missing_targets="skip")["warnings"]
    assert [alert.targets for alert in site.tenant.alerts.values()] == [["ada", "bo"]]
    assert "'left.in.2020'" in warnings[0] and "'GONE'" in warnings[1]
    assert "come to nobody" in site.refuse("alert", **DRILL, users=["left.in.2020"], missing_targets="skip")


def test_a_list_that_cannot_be_read_does_not_stop_the_alert_to_the_others(site):
    site.tenant.add_list("LYON,PARIS", members=["bo"])
    site.tenant.add_list("CREW", members=["ada"], children=["LYON,PARIS"])
    (warning,) = site.run("alert", **DRILL, lists=["CREW"])["warnings"]
    assert "misses the members of 'LYON,PARIS'" in warning
    assert [alert.targets for alert in site.tenant.alerts.values()] == [["ada"]]


@pytest.mark.parametrize("fault", ["reset_before", "reset_after", "500", "503", "504_after", "truncated", "html"])
def test_an_alert_is_never_resent_after_an_unclear_reply(site, fault):
    site.inject(fault, operation="publish_alert")
    result = site.fail("alert", **DRILL)
    assert result["changed"] and "may be out" in result["msg"] and site.operations("write") == ["publish_alert"]


@pytest.mark.parametrize("fault", ["429", "expired_token"])
def test_an_alert_that_was_turned_away_is_sent_again(site, fault):
    site.inject(fault, operation="publish_alert")
    site.run("alert", **DRILL)
    assert len(site.tenant.alerts) == 1


@pytest.mark.parametrize("by_pages", [False, True])
@pytest.mark.parametrize("limit", [1, 2, 1000])
def test_alerts_are_read_to_the_end_however_offset_counts(site, by_pages, limit):
    ids = [site.run("alert", **DRILL)["alert"]["id"] for number in range(5)]
    site.tenant.alert_offset_counts_pages, site.tenant.max_limit = by_pages, limit
    assert [alert["id"] for alert in site.run("alert_info")["alerts"]] == ids[::-1]


def test_alerts_can_be_chosen(site):
    ended = site.run("alert", **DRILL, duration_minutes=1, users=["bo"])["alert"]["id"]
    site.tenant.clock_offset = 120
    west = site.run("alert", **DRILL, org_code="ACME-WEST")["alert"]["id"]

    def ids(**args):
        return [alert["id"] for alert in site.run("alert_info", **args)["alerts"]]

    assert (ids(status=["ended"]), ids(status=["live"], include_sub_orgs=True)) == ([ended], [west])
    assert ids(start="2999-01-01") == ids(end="2000-01-01") == []
    assert site.run("alert_info", id=ended)["alerts"][0]["target_users"] == {"target_user_names": ["bo"]}
    assert "HTTP 404" in site.refuse("alert_info", id="no such")


def test_info_lists_every_catalog(site):
    result = site.run("info")
    assert [each["org_code"] for each in result["organizations"]] == ["ACME", "ACME-WEST"]
    assert [each["common_name"] for each in result["devices"]] == list(site.tenant.devices)
    assert {"common_name": "REUM", "name": "End Users Manager"} in result["roles"]
    assert [(each["login"], each["orgs"][0]["roles"]) for each in result["operators"]] == [
        ("api.account", ["RENTADM", "RSDK"])
    ]
    assert result["alert_templates"][0]["content"]["title"] == "Fire drill"
    for name in ("alert_folders", "alert_types", "alert_severities"):
        assert tuple(each["name"] for each in result[name]) == site.tenant.catalogs[name.replace("_", "")]


def test_info_reads_only_what_is_asked_for(site):
    assert set(site.run("info", kinds=["devices"])) == {"changed", "devices"}
    assert site.operations("read") == ["get_org_devices"]


def test_a_request_can_name_the_organization(site):
    args = {"effect": "write", "method": "PUT", "path": "/orgs/{org_code}/attributes/Work-Site/values/SOUTH/users"}
    site.run("request", check=True, body=["bo"], **args)
    assert site.operations("write") == []
    site.run("request", body=["bo"], **args)
    assert site.tenant.users["bo"].fields["Work-Site"] == ("south",)
