"""A server that differs from what is inferred is mended with settings alone."""

from __future__ import annotations

import json
import re

import pytest

from plugins.module_utils.athoc.guesses import GUESSES
from sandbox.wire import Reply
from tests.support.playbooks import ROOT

RIGHT = {
    "get_attributes": "user-fields",
    "create_attribute": "POST /api/v2/orgs/ACME/user-fields",
    "update_attribute": "user-fields/{name}",
    "delete_attribute": "DELETE user-fields/{name}",
    "envelope": "Result",
    "attribute_common_name": "Code",
    "attribute_name": "Label",
    "attribute_type": "DataType",
    "attribute_tooltip": "Hint",
    "value_name": "Text",
    "value_common_name": "Key",
}


def test_each_failure_names_the_override_that_mends_it(open_site, tmp_path):
    site, tenant, overrides = open_site, open_site.tenant, {}
    tenant.definitions_path, tenant.value_keys = "user-fields", ("Text", "Key")
    tenant.attribute_keys = {"CommonName": "Code", "Name": "Label", "AttributeType": "DataType", "Tooltip": "Hint"}
    tenant.wrapped_operations.add("get_attributes")
    tenant.add_attribute("Spare", type="Text")
    config = {
        "attributes": [
            {"common_name": "Work-Site", "name": "Site", "tooltip": "Where", "picklist_values": [{"common_name": "A"}]},
            {"common_name": "Floor", "type": "number"},
        ],
        "users": [{"login": "bo", "attributes": {"Work-Site": "A", "Floor": 3}}],
    }
    for _run in range(len(RIGHT) + 1):
        site.environment["ATHOC_OVERRIDES"] = json.dumps(overrides)
        if not (result := site.attempt("config", config=config, prune=["attributes"])).get("failed"):
            break
        overrides |= {name: RIGHT[name] for name in re.findall(r"overrides\.(\w+)", result["msg"])}
    assert overrides == RIGHT and not result.get("failed"), result.get("msg")
    assert (tenant.attributes["work-site"].name, tenant.attributes["work-site"].tooltip) == ("Site", "Where")
    assert tenant.users["bo"].fields.items() >= {"Work-Site": ("a",), "Floor": 3}.items()
    assert "spare" not in tenant.attributes
    site.run("export", dest=tmp_path / "athoc.yml")
    assert not site.run("config", src=tmp_path / "athoc.yml")["changed"]


def test_a_lists_column_can_be_named_otherwise(site):
    site.tenant.list_columns_by_name = True
    crew = site.tenant.add_list("CREW", "The crew", members=["ada"])
    site.run("static_list", common_name="CREW", members=["bo"], exclusive=True, overrides={"list_column": "SDL:{name}"})
    assert crew.members == {"bo"}


@pytest.mark.parametrize("key", ["Data", "Attributes"])
def test_the_envelopes_that_the_api_uses_elsewhere_need_no_override(site, key):
    site.tenant.missing_operations.add("get_attribute")
    site.inject(lambda service, act: Reply.json({key: json.loads(act().body)}), operation="get_attributes")
    assert not site.run("attribute", common_name="Work-Site", type="picklist")["changed"]


@pytest.mark.parametrize("reply", [{"errors": []}, {"Data": [], "TotalCount": 9}])
def test_a_reply_that_may_hide_rows_is_not_absence(site, reply):
    site.inject(lambda service, act: Reply.json(reply), operation="get_static_lists")
    assert "not understood" in site.refuse("static_list", common_name="CREW", state="absent")


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"get_atributes": "fields"}, "Did you mean 'get_attributes'?"),
        ({"delete_attribute": "attributes"}, "must be a path like 'DELETE attributes/{name}'"),
        ({"get_attributes": "DELETE attributes"}, "only reads"),
        ({"get_attributes": "../attributes"}, "must be a path"),
    ],
)
def test_a_bad_override_is_refused_before_any_request(site, overrides, words):
    assert words in site.refuse("attribute_info", overrides=overrides) and site.operations() == []


def test_the_guide_lists_every_override():
    guide = (ROOT / "docs/athoc.md").read_text("utf-8")
    assert [name for name in GUESSES if f"`{name}`" not in guide and not name.startswith("type_")] == []
