"""A user's attributes and devices, compared by their types."""

from __future__ import annotations

from datetime import datetime

import pytest

DAY_FIRST = {"date_format": "DD/MM/YYYY"}
NAN = {"common_name": "NAN", "name": "Nantes"}


@pytest.fixture(autouse=True)
def typed(site):
    for kind in ("Text", "Number", "Checkbox", "Date", "DateTime", "Geolocation", "MultiPicklist"):
        site.tenant.add_attribute(kind, type=kind)
    for common_name, name in (("FR", "French"), ("DE", "German"), ("ZH", "Chinese, simplified")):
        site.tenant.add_value("MultiPicklist", common_name, name)


@pytest.mark.parametrize("codes", [False, True])
@pytest.mark.parametrize(
    ("name", "spellings", "held"),
    [
        ("Text", ["é 007", " e\u0301 007 "], "é 007"),
        ("Number", [1.5, "1.50", "+01.5"], 1.5),
        ("Number", [0, "0.0", "-0"], 0),
        ("Number", [1200, "1.2e3"], 1200),
        ("Checkbox", [True, "yes", "TRUE"], True),
        ("Date", ["2027-03-01", "1/3/2027", "01/03/2027 00:00"], datetime(2027, 3, 1)),
        ("DateTime", ["2027-03-01T14:05:00", "2027-03-01 14:05", "1/3/2027 2:05 PM"], datetime(2027, 3, 1, 14, 5)),
        ("Geolocation", ["48.850, -2", "POINT(-2.0 48.85)"], "POINT(-2.0 48.85)"),
        ("Work-Site", ["SOUTH", "south yard"], ("south",)),
        ("MultiPicklist", [["ZH", "French"], "Chinese, simplified, fr", "FR,ZH,FR"], ("fr", "zh")),
        ("ORGANIZATION HIERARCHY", ["Ops/North", "/Ops/North/"], "/Ops/North/"),
    ],
)
def test_a_value_is_written_once_however_it_is_spelt(site, name, spellings, held, codes):
    site.tenant.reads_back_codes = codes
    for value in spellings:
        site.run("user", login="bo", status="enabled", attributes={name.lower(): value}, **DAY_FIRST)
    assert (site.tenant.users["bo"].fields[name], site.operations("write")) == (held, ["sync_users"])
    for repeat in (False, True):
        assert site.run("user", login="bo", attributes={name: ""}, **DAY_FIRST)["changed"] != repeat
    assert name not in site.tenant.users["bo"].fields


def test_dates_follow_the_organizations_format(site):
    site.tenant.date_format = "%m/%d/%Y"
    result = site.run("user", login="bo", attributes={"Date": "2027-03-01"}, date_format="MM/DD/YYYY")
    assert (site.tenant.users["bo"].fields["Date"], result["user"]["attributes"]) == (
        datetime(2027, 3, 1),
        {"Date": "2027-03-01"},
    )
    assert not site.run("user", login="bo", attributes={"Date": "3/1/2027"})["changed"]


def test_unquoted_yaml_dates_work_both_ways_of_running(site, ansible):
    task = "{driftless.saas.athoc_user: {login: bo, attributes: {Date: 2027-03-01, DateTime: 2027-03-01 14:05:00}}"
    tasks = f"[{task}, name: first}}, {task}, name: second, vars: {{driftless_in_process: false}}}}]"
    playbook = ansible.write("dates.yml", f"- {{hosts: localhost, gather_facts: false, tasks: {tasks}}}")
    assert ansible.run(playbook, sites=[site], env={"ATHOC_DATE_FORMAT": "DD/MM/YYYY"}).passed().changed() == ["first"]
    assert site.tenant.users["bo"].fields["DateTime"] == datetime(2027, 3, 1, 14, 5)


@pytest.mark.parametrize("strips", [False, True])
def test_addresses_ignore_punctuation_and_case(site, strips):
    site.tenant.strips_phone_punctuation = strips
    site.run("user", login="bo", devices={"Phone - Mobile": "+1 (202) 555-0143", "Email-Work": "Bo@example.org"})
    mobile = next(key for key, name in site.tenant.devices.items() if name == "Phone - Mobile")
    same = {mobile: "+1.202.555.0143", "email-work": "bo@EXAMPLE.org"}
    assert not site.run("user", login="bo", devices=same)["changed"]
    assert site.run("user", check=True, login="bo", devices={mobile: "1 212 555 0143"})["changed"]


@pytest.mark.parametrize("form", ["name", "common_name"])
def test_a_picklist_is_written_in_whichever_form_the_server_takes(site, form):
    site.tenant.picklist_input = (form,)
    site.run("user", login="cy", attributes={"Work-Site": "SOUTH", "MultiPicklist": ["FR", "DE"]})
    fields = site.tenant.users["cy"].fields
    assert (fields["Work-Site"], fields["MultiPicklist"]) == (("south",), ("fr", "de"))


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ({"attributes": {"Work-Sight": ""}}, "attribute 'Work-Sight' does not exist. Did you mean 'Work-Site'?"),
        ({"attributes": {"Work-Site": "Nort"}}, "has no value 'Nort'. Did you mean 'NORTH'?"),
        ({"attributes": {"Work-Site": "NORTH", "work-site": "SOUTH"}}, "is given twice"),
        ({"attributes": {"Work-Site": ["NORTH", "SOUTH"]}}, "not a list"),
        ({"attributes": {"STATUS": "DEL"}}, "is set by the option status"),
        ({"attributes": {"login_id": "ada"}}, "is set by the option login"),
        ({"attributes": {"Text": 1.10}}, "put it in quotes"),
        ({"attributes": {"Text": {"a": 1}}}, "must be one value"),
        ({"attributes": {"Number": "1,5", "Checkbox": "maybe"}}, "must be true or false"),
        ({"attributes": {"Number": True}}, "must be a number"),
        ({"attributes": {"Geolocation": "91,0"}}, "must be latitude,longitude"),
        ({"attributes": {"Date": "2027-03-01"}}, "needs date_format"),
        ({"attributes": {"Date": "1/3/27"}}, "a year of four digits"),
        ({"attributes": {"Date": "2027-02-30"}} | DAY_FIRST, "must be a real date"),
        ({"attributes": {"Date": "2027-03-01 09:00"}} | DAY_FIRST, "without a time"),
        ({"attributes": {"DateTime": "2027-03-01T09:00:00Z"}} | DAY_FIRST, "with no offset"),
        ({"devices": {"pager": "1"}}, "device 'pager' does not exist. The devices are"),
        ({"devices": {"sms": 12025550143}}, "must be in quotes"),
        ({"login": "a b"}, "hold no space"),
    ],
)
def test_bad_values_are_refused(site, args, words):
    assert words in site.refuse("user", **{"login": "bo"} | args)


def test_two_values_with_one_name_are_never_taken_for_each_other(site):
    site.tenant.add_value("Work-Site", "NORTH-2", "North gate")
    assert "which both go by" in site.refuse("user", login="ada", attributes={"Work-Site": "North gate"})
    assert site.run("user", check=True, login="ada", attributes={"Work-Site": "NORTH-2"})["changed"]


@pytest.mark.parametrize(
    "declared",
    [
        {"attribute_values": [NAN | {"attribute": "Work-Site"}]},
        {"attributes": [{"common_name": "Work-Site", "picklist_values": [NAN]}]},
    ],
)
def test_a_value_and_its_holder_come_in_one_run(site, declared):
    config = {"users": [{"login": "cy", "attributes": {"Work-Site": "Nantes"}}]} | declared
    predicted, done = (site.run("config", config=config, check=check) for check in (True, False))
    assert predicted["diff"] == done["diff"] and site.tenant.users["cy"].fields["Work-Site"] == ("nan",)
    assert not site.run("config", config=config)["changed"]


def test_renaming_a_value_does_not_change_its_holders(site):
    config = {
        "attribute_values": [{"attribute": "Work-Site", "common_name": "NORTH", "name": "Gate N"}],
        "users": [{"login": login, "attributes": {"Work-Site": "Gate N"}} for login in ("ada", "bo")],
    }
    assert [change["name"] for change in site.run("config", config=config)["changes"]] == ["Work-Site/NORTH", "bo"]
    assert site.tenant.users["bo"].fields["Work-Site"] == ("north",)


@pytest.mark.parametrize(
    ("declared", "prune", "words"),
    [
        ({"attribute_values": [{"attribute": "Work-Site", "common_name": "NORTH", "state": "absent"}]}, [], "no value"),
        (
            {"attributes": [{"common_name": "Work-Site", "picklist_values": [], "purge_picklist_values": True}]},
            [],
            "no value",
        ),
        ({"attribute_values": []}, ["attribute_values"], "a declared user holds it"),
        ({"attributes": [{"common_name": "Work-Site", "state": "absent", "force": True}]}, [], "this run would delete"),
    ],
)
def test_what_a_declared_user_holds_is_not_deleted(site, declared, prune, words):
    config = declared | {"users": [{"login": "ada", "attributes": {"Work-Site": "North gate"}}]}
    assert words in site.refuse("config", config=config, prune=prune)


def test_check_mode_goes_past_a_missing_value(site):
    result = site.run("user", check=True, login="bo", attributes={"Work-Site": "DEPOT"})
    assert result["changed"] and "has no value 'DEPOT'" in result["warnings"][0]


@pytest.mark.parametrize("dates", [{}, DAY_FIRST])
def test_an_export_of_every_type_audits_clean_and_notices_an_addition(site, tmp_path, dates):
    held = {"Text": "NO", "Number": 0.0000001, "Checkbox": True, "MultiPicklist": "zh,de", "Device:sms": "0123"}
    moments = {"Date": datetime(2027, 3, 1), "DateTime": datetime(2027, 3, 1, 9), "Geolocation": "POINT(2.35 48.85)"}
    site.tenant.change_user("ada", held | moments)
    path = tmp_path / "athoc.yml"
    assert "warnings" not in site.run("export", dest=path, **dates)
    assert not site.run("config", check=True, src=path, prune=["users"], **dates)["changed"]
    site.tenant.change_user("bo", {"Device:sms": "555"})
    (change,) = site.run("config", check=True, src=path, **dates)["changes"]
    assert change["fields"] == {"devices": {"before": {"sms": "555"}, "after": {"sms": ""}}}
