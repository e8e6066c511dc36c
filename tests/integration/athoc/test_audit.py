"""What an export records, and what an audit makes of a tenant's oddities."""

from __future__ import annotations

import json

import pytest
import yaml

from sandbox.wire import Reply


@pytest.fixture
def export(site, tmp_path):
    def run():
        site.src = tmp_path / "athoc.yml"
        site.exported = site.run("export", dest=site.src)
        return yaml.safe_load(site.src.read_text("utf-8"))

    return run


def test_an_export_never_takes_back_an_answer_to_an_alert(site, export):
    site.tenant.add_system_attributes()
    site.tenant.add_attribute("Safety", type="Status")
    for answer in ("SAFE", "HELP"):
        site.tenant.add_value("Safety", answer)
    site.tenant.answer_alert("ada", "Safety", "SAFE")
    export()
    site.tenant.answer_alert("ada", "Safety", "HELP")
    site.tenant.change_user("ada", {"LAST-KNOWN-LOCATION": "POINT(2.0 48.0)"}, FIRSTNAME="Drifted")
    site.run("config", src=site.src)
    assert site.tenant.users["ada"].fields.items() >= {"Safety": ("help",), "FIRSTNAME": "Ada"}.items()
    assert not site.run("config", src=site.src)["changed"]
    assert (
        "answer to an alert" in site.run("user", check=True, login="ada", attributes={"Safety": "SAFE"})["warnings"][0]
    )


def test_a_new_role_is_drift_that_holds_nothing_back(site, export):
    site.tenant.grant_roles("ada", "RAPUB")
    assert export()["operators"] == [{"login": "ada", "roles": ["RAPUB"]}]
    site.tenant.grant_roles("ada", "RORGADM", org=site.tenant.sub_orgs["acme-west"])
    site.tenant.change_user("ada", FIRSTNAME="Drifted")
    site.tenant.add_user("stranger")
    result = site.fail("config", src=site.src, prune=["users"])
    assert "operator 'ada': cannot be changed through the API" in result["msg"]
    assert result["changes"][0]["fields"]["roles"]["before"] == ["ACME-WEST/RORGADM", "RAPUB"]
    assert site.tenant.users["ada"].fields["FIRSTNAME"] == "Ada" and "stranger" not in site.tenant.users


def test_an_export_names_the_operators_that_it_may_not_read(site, export):
    site.tenant.set_roles("REUM", "RSDK")
    assert len(export()["users"]) == 2
    assert [(each["kind"], each["name"]) for each in site.exported["left_out"]] == [("operator", "*")]
    assert not site.run("config", src=site.src)["changed"]


def test_whom_a_dynamic_list_reaches_is_shown_and_is_no_drift(site, export):
    northern = site.tenant.add_list("NORTHERN", criteria="Work-Site eq 'NORTH'")
    assert export()["dynamic_lists"] == [
        {"common_name": "ALL-USERS", "name": "All users", "everyone": True},
        {"common_name": "NORTHERN", "name": "NORTHERN", "members": ["ada"]},
    ]
    northern.criteria = "FIRSTNAME eq 'Bo'"
    audit = site.run("config", check=True, src=site.src)
    assert not audit["changed"] and not site.run("config", src=site.src)["changed"]
    assert [each["fields"] for each in audit["unmanaged"]] == [{"members gained": ["bo"], "members lost": ["ada"]}]
    assert site.run("config", check=True, src=site.src, unmanaged="drift")["changed"]
    assert "cannot be changed through the API" in site.fail("config", src=site.src, prune=["dynamic_lists"])["msg"]


def test_odd_names_are_exported_or_named(site, export):
    for value in ("A+", "N/A"):
        site.tenant.add_value("Work-Site", value)
    site.tenant.add_attribute("Building/Room", type="Text")
    site.tenant.add_user("front desk", {"Device:Email-Work": "néant"})
    values = [each["common_name"] for each in export()["attributes"][0]["picklist_values"]]
    assert values == ["A+", {"as_is": "N/A"}, "NORTH", "SOUTH"]
    assert [each["name"] for each in site.exported["left_out"]] == ["Building/Room"]
    assert not site.run("config", src=site.src, prune=["attributes", "users"])["changed"]


@pytest.mark.parametrize("limit", [2, 1000])
def test_a_login_that_two_organizations_hold_is_spared(site, limit):
    site.tenant.max_limit, west = limit, site.tenant.sub_orgs["acme-west"]
    west.add_user("ada")
    result = site.run("config", config={"users": []}, prune=["users"])
    assert [each["name"] for each in result["left_out"]] == ["ada", "ada"]
    assert (set(site.tenant.users), set(west.users)) == ({"api.account", "ada"}, {"ada"})


def test_a_row_that_a_shifting_listing_repeats_is_no_namesake(site):
    def add_one(service, act):
        service.tenant.add_user("cy")
        return act()

    site.tenant.max_limit, site.tenant.search_newest_first = 2, True
    site.inject(add_one, operation="search_users", skip=1)
    assert [user["login"] for user in site.run("user_info")["users"]] == ["ada", "api.account", "bo", "cy"]


@pytest.mark.parametrize("operation", ["search_users", "get_attributes", "get_static_lists"])
def test_a_row_without_its_key_is_named_and_the_rest_goes_on(site, export, operation):
    def add_one(service, act):
        reply = json.loads(act().body)
        if isinstance(reply, list):
            return Reply.json([*reply, {"Name": "Nameless"}])
        if reply["TotalUsers"] != len(reply["Users"]) or len(reply["Users"]) < 3:
            return Reply.json(reply)
        return Reply.json({"TotalUsers": 4, "Users": [*reply["Users"], {"FIRSTNAME": "Nameless"}]})

    site.tenant.add_list("CREW", members=["ada"])
    site.inject(add_one, operation=operation, times=99)
    assert [len(export()[kind]) for kind in ("attributes", "users", "static_lists")] == [1, 2, 1]
    assert [each["name"] for each in site.exported["left_out"]] == ["Nameless"]
    assert not site.run("config", src=site.src, prune=["attributes", "users", "static_lists"])["changed"]


def test_a_value_that_would_be_taken_for_two_is_refused(site, export):
    site.tenant.add_attribute("Skills", type="MultiPicklist")
    for value in ("Fire", "Rescue", "Fire,Rescue"):
        site.tenant.add_value("Skills", value)
    for third in ("Fire,Rescue", ["Fire,Rescue"]):
        assert "take for Fire and Rescue" in site.refuse("user", login="bo", attributes={"Skills": third})
    both = {"login": "bo", "attributes": {"Skills": ["Rescue", "Fire"]}}
    assert [site.run("user", **both)["changed"] for run in range(2)] == [True, False]
    assert "take for Fire and Rescue" in site.refuse("user", login="bo", attributes={"Skills": ["Fire,Rescue"]})
    export()
    assert "user 'bo': attributes.Skills is left out" in site.exported["warnings"][0]
