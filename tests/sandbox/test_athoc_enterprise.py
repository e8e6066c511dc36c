"""The AtHoc stand-in's sub-organizations, dependents, operators, identifiers and phone numbers."""

from __future__ import annotations

import pytest
import requests

from sandbox.athoc.tenant import LAST_LOCATION, LAST_SOURCE
from sandbox.server import Server
from sandbox.service import Settings
from tests.sandbox.test_athoc import Api


@pytest.fixture
def api():
    with Server("athoc") as server, requests.Session() as session:
        session.trust_env = False
        server.tenant.add_user("ann", MAPPING_ID="E1")
        server.tenant.org("ACME-WEST").add_user("wes", MAPPING_ID="W1")
        yield Api(server, session)
        assert server.crashes == []


@pytest.fixture
def west(api):
    return api.tenant.org("ACME-WEST")


def status(api, query=None, **row):
    return api.sync(row, **query or {})[0][":SyncStatus"]


def enter_west(api):
    api.token, api.org = api.grant(acr_values="tenant:ACME-WEST").json()["access_token"], "ACME-WEST"


def test_an_enterprise_s_search_shows_the_users_below_it(api, west):
    west.add_user("ann")
    assert api.logins() == ["api.account", "ann", "wes", "ann"]
    assert api.logins("LOGIN_ID eq 'wes'") == ["wes"]
    api.tenant.search_shows_sub_orgs = False
    assert api.logins() == ["api.account", "ann"]
    enter_west(api)
    assert api.logins() == ["wes", "ann"]


@pytest.mark.parametrize(("reaches", "left"), [(True, []), (False, ["wes"])])
def test_an_enterprise_s_sync_may_delete_a_user_below_it(api, west, reaches, left):
    api.tenant.sync_reaches_sub_orgs = reaches
    leads = api.tenant.add_list("LEADS")
    api("POST", "lists/static/LEADS/members", ["wes"])
    assert api.logins(":LISTS eq 'LEADS'") == ["wes"]
    api.sync({"LOGIN_ID": "wes", "STATUS": "DEL"})
    assert list(west.users) == list(leads.members) == left


@pytest.mark.parametrize(("unique", "expected"), [(False, "OK"), (True, "Error")])
@pytest.mark.parametrize("row", [{"LOGIN_ID": "ann"}, {"LOGIN_ID": "new", "MAPPING_ID": "E1"}])
def test_identifiers_may_be_unique_over_the_tree(api, unique, expected, row):
    api.tenant.unique_users = unique
    enter_west(api)
    assert status(api, **row) == expected


def test_deleting_an_attribute_erases_it_below(api, west):
    api.server.service.settings = Settings(undocumented_routes=True)
    api.tenant.add_attribute("Pass", type="Text")
    west.change_user("wes", Pass="17")
    assert api("DELETE", "attributes/Pass").ok
    assert "Pass" not in west.users["wes"].fields


def test_an_inherited_attribute_may_be_editable_from_below(api, west):
    enter_west(api)
    assert api("PUT", "attributes/Work-Site", {"Name": "Site"}).status_code == 400
    api.tenant.inherited_are_editable = True
    assert api("PUT", "attributes/Work-Site", {"Name": "Site"}).ok
    assert (api.tenant.attributes["work-site"].name, west.attributes.maps[0]) == ("Site", {})


def test_dependents_look_like_users_and_go_with_their_sponsor(api):
    api.tenant.add_dependent("ann", "kid")
    assert "kid" in api.logins()
    api.tenant.search_shows_dependents = False
    assert "kid" not in api.logins()
    api.sync({"LOGIN_ID": "ann", "STATUS": "DEL"})
    assert list(api.tenant.users) == ["api.account"]


def test_a_deleted_operator_s_roles_do_not_come_back_with_the_login(api):
    api.tenant.grant_roles("ann", "RAM")
    assert api.logins("SYS:role eq 'RAM'") == ["ann"]
    api.sync({"LOGIN_ID": "ann", "STATUS": "DEL"})
    api.sync({"LOGIN_ID": "ann"})
    assert (api("GET", "operators/ann").status_code, api.logins("SYS:role eq 'RAM'")) == (404, [])
    api.tenant.shows_users_without_roles = True
    assert api("GET", "operators/ann").json()["Orgs"] == []


def test_an_operator_may_belong_to_a_sub_organization(api):
    api.tenant.grant_roles("wes", "RAM")
    reply = api("GET", "operators/wes").json()
    assert (reply["HomeOrg"], reply["Orgs"]) == ("ACME-WEST", [{"OrgCode": "ACME", "Roles": ["RAM"]}])


def test_an_operator_sees_only_their_user_base(api):
    api.tenant.account.user_base = "MAPPING_ID sw 'W'"
    assert api.logins() == ["wes"]


def test_a_mapping_id_refuses_a_new_login_or_renames(api):
    wardens = api.tenant.add_list("WARDENS", members=["ann"])
    assert status(api, LOGIN_ID="ann.lee", MAPPING_ID="E1") == "Error"
    api.tenant.mapping_id_renames = True
    assert status(api, LOGIN_ID="ann.lee", MAPPING_ID="E1") == "OK"
    assert (list(api.tenant.users), wardens.members) == (["api.account", "ann.lee"], {"ann.lee"})


def test_rows_that_share_a_mapping_id_are_all_refused(api):
    api.sync({"LOGIN_ID": "bo", "MAPPING_ID": "E2"}, {"LOGIN_ID": "cy", "MAPPING_ID": "e2"}, {"LOGIN_ID": "di"})
    assert list(api.tenant.users) == ["api.account", "ann", "di"]


@pytest.mark.parametrize(
    ("switches", "fields", "expected"),
    [
        ({}, {"ORGANIZATION HIERARCHY": "/Nowhere/"}, "Error"),
        ({"partial_update_by_default": True}, {"ORGANIZATION HIERARCHY": "/Nowhere/"}, "Partial"),
        ({}, {"MAPPING_ID": "E-2"}, "OK"),
        ({"strict_mapping_ids": True}, {"MAPPING_ID": "E-2"}, "Error"),
        ({}, {"SUBSCRIBED-ORGANIZATIONS": "ORG-2002"}, "OK"),
        ({}, {"SUBSCRIBED-ORGANIZATIONS": "ACME-WEST"}, "Error"),
        ({}, {"SDL:Fire wardens": "Yes"}, "Error"),
        ({"list_columns_by_name": True}, {"SDL:Fire wardens": "Yes"}, "OK"),
        ({"phones_in_e164": False}, {"Device:sms": "555"}, "OK"),
    ],
)
def test_each_row_has_its_own_outcome(api, switches, fields, expected):
    api.tenant.add_list("WARDENS", "Fire wardens")
    vars(api.tenant).update(switches)
    rows = api.sync({"LOGIN_ID": "bo"} | fields, {"LOGIN_ID": "cy"})
    assert {row["LOGIN_ID"]: row[":SyncStatus"] for row in rows} == {"bo": expected, "cy": "OK"}


def test_a_deleted_login_may_stay_taken(api):
    api.tenant.deleted_logins_reusable = False
    api.sync({"LOGIN_ID": "ann", "STATUS": "DEL"})
    assert status(api, LOGIN_ID="ann") == "Error"


def test_a_sync_overwrites_an_answer_but_not_what_the_system_writes(api):
    api.tenant.add_system_attributes()
    api.tenant.add_attribute("Safety", type="Status")
    for value in ("SAFE", "HELP"):
        api.tenant.add_value("Safety", value)
    api.tenant.answer_alert("ann", "Safety", "HELP")
    assert api.logins("Safety eq 'HELP'") == ["ann"]
    assert status(api, LOGIN_ID="ann", **{LAST_LOCATION: "1,2"}) == "Error"
    api.sync({"LOGIN_ID": "ann", "Safety": "SAFE"})
    assert api.logins(f"Safety eq 'SAFE' and {LAST_SOURCE} eq 'API'") == ["ann"]
    assert LAST_SOURCE in api.names("attributes")
    api.tenant.lists_system_attributes = False
    assert LAST_SOURCE not in api.names("attributes")


@pytest.mark.parametrize(
    ("country", "written", "stored"),
    [
        ("US", "(202) 555-0143", "+12025550143"),
        ("US", "1_202.555.0143", "+12025550143"),
        ("US", "011 33 1 99 00 12 34", "+33199001234"),
        ("US", "202-555-HELP", "+12025554357"),
        ("US", "202 555 0143 x12,,3#", "+12025550143x12,,3#"),
        ("US", "+44 (0)20 7946 0958", "+442079460958"),
        ("US", "+81 3 1234 5678", "+81312345678"),
        ("FR", "01 99 00 12 34", "+33199001234"),
        ("FR", "001 202 555 0143", "+12025550143"),
        ("IT", "06 1234 5678", "+390612345678"),
        ("US", "N/A", None),
        ("US", "555-0143", None),
        ("US", "120255501430", None),
        ("US", "2025550143#", None),
        ("US", "+8131234567890123", None),
    ],
)
def test_phone_numbers_are_stored_in_e164(api, country, written, stored):
    api.tenant.country = country
    assert status(api, LOGIN_ID="ann", **{"Device:sms": written}) == ("OK" if stored else "Error")
    assert api.tenant.users["ann"].fields.get("Device:sms") == stored


def test_a_stale_login_refuses_an_alert_or_is_skipped(api):
    body = {"TemplateCommonName": "FIRE-DRILL", "TargetUsers": {"TargetUserNames": ["ann", "gone", "wes"]}}
    assert api("POST", "alerts", body).status_code == 400
    api.tenant.publish_skips_unknown_users = True
    assert api.tenant.alerts[api("POST", "alerts", body).json()["Auid"]].targets == ["ann", "wes"]


def test_replies_may_come_in_another_shape_or_order(api):
    api.tenant.wrapped_operations.add("get_static_lists")
    api.tenant.search_newest_first = True
    assert api("GET", "lists/static").json() == {"Result": []}
    assert api.logins() == ["wes", "ann", "api.account"]


def test_a_plus_in_a_value_may_not_survive_a_path(api):
    api.tenant.add_value("Work-Site", "A+")
    assert api("GET", "attributes/Work-Site/values/A%2B").json()["CommonName"] == "A+"
    api.tenant.value_paths_take_signs = False
    assert api("GET", "attributes/Work-Site/values/A%2B").status_code == 404
