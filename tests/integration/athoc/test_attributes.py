from __future__ import annotations

import json

import pytest

from sandbox.wire import Reply

SITE = {"common_name": "Work-Site"}
NORTH, DEPOT = {"common_name": "NORTH"}, {"common_name": "DEPOT", "name": "River depot"}
OF_SITE = {"attribute": "Work-Site"}


def values(site):
    return {each.common_name: each.name for each in site.tenant.attributes["work-site"].values.values()}


def relist(site, edit):
    """Passes each attribute of the listing through `edit`."""

    def fault(service, act):
        return Reply.json([edit(row) for row in json.loads(act().body)])

    site.inject(fault, operation="get_attributes", times=99)


@pytest.mark.parametrize(
    ("args", "step"),
    [
        ({"common_name": "Floor", "type": "number"}, "create it in the console"),
        ({"common_name": "Spare", "state": "absent"}, "delete it in the console"),
    ],
)
def test_a_refused_create_or_delete_names_the_console_step(site, args, step):
    site.tenant.add_attribute("Spare")
    before = list(site.tenant.attributes)
    assert site.run("attribute", check=True, **args)["changed"]
    result = site.fail("attribute", **args)
    assert step in result["msg"] and not result["changed"] and list(site.tenant.attributes) == before


@pytest.mark.parametrize("fault", ["504_after", "reset_after", "reset_before"])
def test_an_unclear_create_makes_one_attribute_with_its_values(open_site, fault):
    open_site.inject(fault, operation="create_attribute")
    open_site.converge("attribute", common_name="Shift", type="multi_picklist", picklist_values=[DEPOT])
    assert list(open_site.tenant.attributes["shift"].values) == ["depot"]
    assert open_site.operations().count("create_attribute") == 1 + (fault == "reset_before")


def test_deleting_users_data_needs_force(open_site):
    assert "the data of ada" in open_site.refuse("attribute", **SITE, state="absent")
    assert "force" in open_site.refuse("config", config={"attributes": []}, prune=["attributes"])
    open_site.run("attribute", **SITE, state="absent", force=True)
    assert "work-site" not in open_site.tenant.attributes


def test_built_in_attributes_are_spared(open_site):
    open_site.tenant.remove_user("ada")
    result = open_site.run("config", config={"attributes": []}, prune=["attributes"])
    assert [change["name"] for change in result["changes"]] == ["Work-Site"]
    assert "built in" in open_site.refuse("attribute", common_name="FIRSTNAME", state="absent", force=True)
    assert "built in" in open_site.refuse("attribute_value", attribute="STATUS", common_name="DSB", state="absent")
    assert "built in" in open_site.refuse("attribute_value", attribute="STATUS", common_name="AWAY")


@pytest.mark.parametrize("name", ["a/b", "a+b", "a@b", "a#b", ".."])
def test_names_that_cannot_be_addressed_are_refused_before_any_call(site, name):
    for module, args in [
        ("attribute", {"common_name": name, "state": "absent"}),
        ("attribute_value", {"attribute": name, "common_name": "A"}),
        ("attribute_info", {"common_name": name}),
    ]:
        assert "none of / + @ #" in site.refuse(module, **args)
    assert site.operations() == []


def test_only_a_slash_keeps_a_value_from_being_managed(site):
    assert "without a /" in site.refuse("attribute", **SITE, picklist_values=[{"common_name": "a/b"}])
    for name in ("Rh positive", "Positive"):
        site.run("attribute_value", **OF_SITE, common_name="A+", name=name)
    assert values(site)["A+"] == "Positive"
    site.run("attribute_value", **OF_SITE, common_name="A+", state="absent")
    assert list(values(site)) == ["NORTH", "SOUTH"]


@pytest.mark.parametrize(
    ("module", "args", "words"),
    [
        ("attribute", SITE | {"type": "text"}, "cannot change type"),
        ("attribute", {"common_name": "New"}, "creating it needs type"),
        ("attribute", {"common_name": "New", "type": "text", "picklist_values": [NORTH]}, "only a picklist has values"),
        ("attribute", SITE | {"name": "x" * 129}, "at most 128"),
        (
            "attribute",
            {
                "common_name": "New",
                "type": "status",
                "picklist_values": [{"common_name": each} for each in "abcdefghij"],
            },
            "at most 9 values",
        ),
        ("attribute_value", {"attribute": "Work", "common_name": "A"}, "attribute 'Work' does not exist"),
        ("attribute_value", {"attribute": "Badge", "common_name": "A"}, "only a picklist has values"),
    ],
)
def test_bad_input_is_refused(open_site, module, args, words):
    open_site.tenant.add_attribute("Badge", type="Text")
    assert words in open_site.refuse(module, **args)


def test_order_case_and_spaces_are_no_change(site):
    listed = [{"common_name": "south", "name": " South yard "}, {"common_name": "North"}]
    args = {"common_name": "WORK-SITE", "picklist_values": listed, "purge_picklist_values": True}
    assert not site.run("attribute", **args)["changed"]


def test_values_are_only_added_unless_purged(site, sent):
    site.tenant.put_values_replaces = True
    site.tenant.add_value("Work-Site", "N/A")
    site.run("attribute", **SITE, picklist_values=[DEPOT, NORTH | {"name": "Gate N"}])
    assert values(site) == {"NORTH": "Gate N", "SOUTH": "South yard", "N/A": "N/A", "DEPOT": "River depot"}
    site.run("attribute", **SITE, picklist_values=[NORTH], purge_picklist_values=True)
    assert list(values(site)) == ["NORTH", "N/A"]
    assert sent("delete_values") == [["SOUTH", "DEPOT"]]


@pytest.mark.parametrize("fault", [None, "504_after"])
@pytest.mark.parametrize(
    ("module", "args"),
    [
        ("attribute", SITE | {"picklist_values": [NORTH], "purge_picklist_values": True}),
        ("attribute_value", OF_SITE | {"common_name": "SOUTH", "state": "absent"}),
    ],
)
def test_a_delete_that_takes_more_fails_naming_it(site, module, args, fault):
    site.tenant.delete_ignores_selection = True
    if fault:
        site.inject(fault, operation="delete_values")
    result = site.fail(module, **args)
    assert result["changed"] and "more than was asked, namely 'NORTH'" in result["msg"]


def test_no_empty_selection_is_sent_for_a_value_that_has_just_gone(site):
    def vanish(service, act):
        del service.tenant.attributes["work-site"].values["south"]
        return act()

    site.inject(vanish, operation="get_values")
    site.run("attribute_value", **OF_SITE, common_name="SOUTH", state="absent")
    assert (site.operations("write"), list(values(site))) == ([], ["NORTH"])


def test_the_servers_refusals_are_passed_on(site):
    site.tenant.keeps_values_in_use = True
    assert "users hold" in site.fail("attribute_value", **OF_SITE, **NORTH, state="absent")["msg"]
    assert "inherited" in site.fail("attribute", org_code="ACME-WEST", **SITE, tooltip="Where")["msg"]


def test_the_spelling_of_a_values_keys_is_taken_from_replies(site):
    site.tenant.value_keys = ("ValueName", "ValueCommonName")
    site.tenant.add_attribute("Shift")
    site.run("attribute", **SITE, picklist_values=[DEPOT, NORTH | {"name": "Gate N"}])
    site.run("attribute_value", attribute="Shift", **DEPOT)
    assert values(site) == {"NORTH": "Gate N", "SOUTH": "South yard", "DEPOT": "River depot"}
    assert site.tenant.attributes["shift"].values["depot"].name == "River depot"


def test_an_update_tries_the_other_path_and_sends_back_what_it_read(site, sent):
    site.tenant.missing_operations.add("update_attribute")
    site.run("attribute", **SITE, tooltip="Where")
    ((body,), held) = sent("update_attribute_by_body"), site.tenant.attributes["work-site"]
    assert (held.tooltip, body["Name"], body["UsersCanUpdate"]) == ("Where", "Work site", True)


@pytest.mark.parametrize(
    "edit",
    [
        lambda row: row | {"Values": []},
        lambda row: {key: row[key] for key in row if key != "Values"},
        lambda row: {key.lower(): row[key] for key in row} | {"userscanupdate": "True", "tooltip": None},
        lambda row: row | {"AttributeType": row["AttributeType"].replace("Picklist", "Single-select Picklist")},
    ],
)
def test_other_shapes_of_the_listing_read_the_same(site, edit):
    relist(site, edit)
    args = {"type": "picklist", "users_can_update": True, "tooltip": "", "picklist_values": [NORTH]}
    assert not site.run("attribute", **SITE, **args)["changed"]


@pytest.mark.parametrize("key", ["CommonName", "Tooltip"])
def test_a_missing_key_fails_and_shows_the_keys_received(site, key):
    relist(site, lambda row: {name: row[name] for name in row if name != key})
    message = site.refuse("attribute", **SITE, tooltip="")
    assert f"expected '{key}' (set overrides.attribute_" in message and "received the keys Id, Name" in message


def test_a_key_is_required_only_by_the_task_that_needs_it(site):
    relist(site, lambda row: {name: row[name] for name in row if name not in ("AttributeType", "HelpText")})
    site.run("attribute", **SITE, tooltip="Where")
    assert site.tenant.attributes["work-site"].tooltip == "Where"
    assert "overrides.attribute_type" in site.refuse("user", login="bo", attributes={"Work-Site": "NORTH"})


def test_a_missing_listing_is_not_absence(site):
    site.tenant.missing_operations.add("get_attributes")
    assert "HTTP 404" in site.refuse("attribute_value", attribute="Shift", **NORTH, state="absent")
    assert "HTTP 404" in site.refuse("config", config={"attributes": []}, prune=["attributes"])


def test_existing_attributes_and_devices_need_no_inferred_listing(site):
    site.tenant.missing_operations |= {"get_attributes", "get_org_devices"}
    site.run("attribute_value", **OF_SITE, **DEPOT)
    site.run("attribute", **SITE, picklist_values=[NORTH, DEPOT], purge_picklist_values=True)
    site.run("user", login="bo", attributes={"Work-Site": "DEPOT"}, devices={"sms": "+12025550143"})
    assert list(values(site)) == ["NORTH", "DEPOT"]
    assert site.tenant.users["bo"].fields.items() >= {"Work-Site": ("depot",), "Device:sms": "+12025550143"}.items()
    assert "HTTP 404" in site.refuse("user_info", fields=["Device:sms"])


@pytest.mark.parametrize("word", ["Picklist", "Single-select Picklist", "single_select_picklist"])
def test_a_type_may_be_spelt_as_in_the_console(site, word):
    assert not site.run("attribute", **SITE, type=word)["changed"]
    assert "must be one of text, memo" in site.refuse("attribute", **SITE, type=word + "s")


def test_purged_values_count_as_deletions(site):
    config = {"attributes": [SITE | {"picklist_values": [], "purge_picklist_values": True}]}
    assert "2 deletions, and max_deletions is 1" in site.refuse("config", config=config, max_deletions=1)
    assert "max_deletions is 1" in site.run("config", check=True, config=config, max_deletions=1)["warnings"][0]
    site.run("config", config=config, max_deletions=2)
    assert values(site) == {}


def test_check_mode_goes_past_a_missing_attribute(site):
    result = site.run("attribute_value", check=True, attribute="Shift", **DEPOT)
    assert result["changed"] and "attribute 'Shift' does not exist" in result["warnings"][0]


@pytest.mark.parametrize("purge", [False, True])
@pytest.mark.parametrize("prune", [[], ["attribute_values"]])
def test_a_value_declared_both_ways_changes_once(site, purge, prune):
    config = {
        "attributes": [SITE | {"picklist_values": [NORTH, DEPOT], "purge_picklist_values": purge}],
        "attribute_values": [OF_SITE | {"common_name": "depot"}, OF_SITE | {"common_name": "ANNEX"}],
    }
    result = site.run("config", config=config, prune=prune)
    spared = {} if purge or prune else {"SOUTH": "South yard"}
    assert values(site) == {"NORTH": "North gate", "depot": "River depot", "ANNEX": "ANNEX"} | spared
    assert len(result["changes"]) == 3 - len(spared) and site.operations().count("add_values") == 1
    assert not site.run("config", config=config, prune=prune)["changed"]


@pytest.mark.parametrize("apart", [{"state": "absent"}, {"name": "Another"}])
def test_two_declarations_that_disagree_are_refused(site, apart):
    config = {"attributes": [SITE | {"picklist_values": [DEPOT]}], "attribute_values": [OF_SITE | DEPOT | apart]}
    assert "disagree on 'DEPOT'" in site.refuse("config", config=config)


def test_info_filters_exactly(site):
    site.tenant.add_attribute("Work-Site-2", type="Memo")
    (found,) = site.run("attribute_info", common_name="work-site")["attributes"]
    assert [value["name"] for value in found["picklist_values"]] == ["North gate", "South yard"]
    assert [each["common_name"] for each in site.run("attribute_info", type="memo")["attributes"]] == ["Work-Site-2"]
