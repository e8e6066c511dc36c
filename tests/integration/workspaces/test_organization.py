"""Distribution lists, tags, watermarks, policies and hand-made requests."""

from __future__ import annotations

import pytest

from sandbox.workspaces.model import default_policies
from tests.cases.workspaces import ADA, API, BO, distribution_lists


def test_what_the_api_cannot_change_is_still_drift(site):
    site.tenant.add_list("Board", description="Old")
    site.tenant.add_tag("Due", "DATE")
    for module, args in [
        ("distribution_list", {"name": "Board", "description": "New"}),
        ("tag", {"name": "Due", "type": "number"}),
        ("policy", {"name": "general", "settings": {"enableRmsSealing": True}}),
    ]:
        assert site.run(module, check=True, **args)["changed"]
        assert "the API cannot change" in site.refuse(module, **args)


def test_a_list_keeps_the_api_account_and_may_hold_one_declared_later(site):
    site.tenant.add_list("All", [API, BO])
    lists = [{"name": "All", "members": [ADA], "distribution_lists": ["Board"], "exclusive": True}, {"name": "Board"}]
    site.run("config", config={"distribution_lists": lists})
    held = distribution_lists(site.tenant)[0]
    assert (held["members"], held["distribution_lists"]) == ([ADA, API], ["Board"])


def test_pruning_reads_every_page_of_lists(site):
    site.tenant.max_page_size = 3
    for number in range(8):
        site.tenant.add_list(f"List {number}")
    site.run("config", config={"distribution_lists": [{"name": "List 7"}]}, prune=["distribution_lists"])
    assert list(site.tenant.lists) == ["List 7"]


@pytest.mark.parametrize("name", ["room", "send"])
def test_a_policy_keeps_the_settings_that_are_left_out(site, name):
    site.tenant.policies[name]["disableCurtain"] = True
    site.run("policy", name=name, settings={"useAutoComplete": False})
    assert site.tenant.policies[name] == default_policies()[name] | {"disableCurtain": True, "useAutoComplete": False}


def test_the_general_policy_is_sent_just_its_changes(site, bodies):
    site.run("policy", name="general", settings={"licenseHoursValid": "24", "enableComments": "yes"})
    assert bodies("edit_general_policy") == [{"licenseHoursValid": 24}]


def test_a_policy_ignores_order_and_spelling(site):
    settings = {"supportedTypes": "xlsx, pptx, pdf, docx", "disableCurtain": "no"}
    assert not site.run("policy", name="send", settings=settings)["changed"]


@pytest.mark.parametrize(
    ("module", "args", "words"),
    [
        ("policy", {"name": "room", "settings": {"disableCurtian": True}}, "Did you mean 'disableCurtain'?"),
        ("policy", {"name": "room", "settings": {"disableCurtain": "maybe"}}, "true or false"),
        ("tag", {"name": "Due"}, "needs type"),
        ("watermark", {"position": "top", "lines": [{"type": "viewer_name"}] * 5}, "at most 4"),
        ("watermark", {"position": "top", "lines": [{"type": "text"}]}, "needs text"),
        ("distribution_list", {"name": ".."}, "cannot be part of a URL"),
        ("distribution_list", {"name": "All", "distribution_lists": ["All"]}, "its own member"),
    ],
)
def test_bad_input(site, module, args, words):
    assert words in site.refuse(module, **args)


def test_a_request_fails_on_a_bulk_error_and_says_if_part_was_done(site):
    site.tenant.add_tag("Due")
    call = {"effect": "write", "method": "POST", "path": "/organizations/tags/delete"}
    for changed in (True, False):
        result = site.fail("request", **call, body={"tagNames": ["Due", "None"]})
        assert "no such tag: None" in result["msg"] and (result["changed"], site.tenant.tags) == (changed, {})
        assert ("in part" in result["msg"]) == changed


def test_a_post_without_a_body_still_says_that_it_is_json(site):
    reply = site.run("request", effect="read", method="POST", path="/organizations/policy/list")["response"]
    assert reply == site.tenant.policies["general"]
    assert site.server.exchanges[-1].request.headers["Content-Type"] == "application/json"
