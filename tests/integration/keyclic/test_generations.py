"""What one generation has and the other lacks."""

from __future__ import annotations

import pytest
import yaml

RING = [[4.83, 45.76], [4.84, 45.76], [4.84, 45.77], [4.83, 45.77]]
AREA = {"type": "Polygon", "coordinates": [RING]}


@pytest.mark.parametrize(
    ("module", "args", "lacking"),
    [
        ("place", {"name": "A", "polygon": AREA}, "polygon"),
        ("category", {"name": "A", "color": "#fff", "icon": "fa-road"}, "color, icon"),
        ("organization", {"name": "Riverton", "billing_email": "a@example.org"}, "billing_email"),
    ],
)
def test_what_todays_api_lacks(site, module, args, lacking):
    assert f"today's API does not have the option {lacking}" in site.refuse(module, **args)


@pytest.mark.parametrize(
    ("module", "args", "lacking"),
    [
        ("place", {"name": "A", "polygon": AREA, "visibility": "public"}, "visibility"),
        ("category", {"name": "A", "parent": "B", "state": "absent"}, "parent"),
        ("equipment_info", {}, "no equipment"),
        ("category", {"name": "A", "type": "Incident"}, "type"),
        ("organization", {"name": "Riverton", "archived": False}, "archived"),
        ("member", {"email": "citizen@example.org", "send_email": True}, "send_email"),
        ("partner", {"name": "Roadworks", "previous_name": "Old"}, "previous_name"),
        ("operation", {"report": "R-1", "name": "A", "start": "2027-01-01T00:00Z"}, "start"),
        ("team", {"name": "A"}, "no teams"),
        ("dispatch_rule", {"partner": "A"}, "no dispatch rules"),
        ("export", {"dest": "never-written.yml", "kinds": ["teams"], "check": True}, "no teams"),
    ],
)
def test_what_v1_lacks(v1, module, args, lacking):
    message = v1.refuse(module, **args)
    assert "the 2018 API (v1)" in message and lacking in message


def test_a_configuration_reports_all_that_is_lacking_at_once(v1):
    config = {
        "places": [{"name": "A", "description": "B"}],
        "teams": [{"name": "C"}],
        "partners": [{"name": "Roadworks"}],
    }
    assert "2 mistakes" in v1.refuse("config", config=config)


def test_a_v1_export_holds_only_what_v1_has(v1, tmp_path):
    v1.tenant.add_place("Depot", polygon=[[*RING, RING[0]]], description="Not on v1")
    v1.run("export", dest=tmp_path / "out.yml")
    document = yaml.safe_load((tmp_path / "out.yml").read_text("utf-8"))
    assert list(document) == ["format_version", "organizations", "places", "categories", "members", "partners"]
    assert set(document["places"][0]) == {"name", "branch_code", "polygon"}
    assert [each["name"] for each in document["organizations"]] == ["Riverton"]


def test_a_polygon_is_compared_as_a_shape_and_never_changes(v1):
    v1.run("place", name="Depot", polygon=AREA)
    assert [place.polygon for place in v1.tenant.places] == [[[*RING, RING[0]]]]
    turned = {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [(RING[2:] + RING[:2])[::-1]]}}
    assert not v1.run("place", name="Depot", polygon=turned)["changed"]
    smaller = {"name": "Depot", "branch_code": "D", "polygon": AREA | {"coordinates": [RING[:3]]}}
    assert v1.run("place", check=True, **smaller)["changed"]
    assert "cannot change polygon" in v1.refuse("place", **smaller)


def test_what_creation_needs_on_v1(v1):
    assert "needs polygon" in v1.refuse("place", name="Depot")
    assert "254" in v1.refuse("place", name="x" * 255, polygon=AREA)
    assert "needs icon" in v1.refuse("category", name="Roads", color="#fff")
    assert "register" in v1.refuse("member", email="itizen@example.org")
    assert "organization 'Road' does not exist" in v1.refuse("partner", name="Road")


def test_a_colour_has_several_spellings(v1):
    v1.tenant.add_category("Roads", color="#ffaa00", icon="fa-road")
    assert not v1.run("category", name="Roads", color="#FA0")["changed"]
    assert "#rgb" in v1.refuse("category", name="Roads", color="orange")


def test_an_early_v1_cannot_delete_a_category(v1):
    v1.tenant.add_category("Roads")
    result = v1.fail("category", name="Roads", state="absent")
    assert "console" in result["msg"] and not result["changed"] and len(v1.tenant.categories) == 1


def test_v1_creates_an_organization_and_a_partnership_with_it(v1):
    v1.tenant.v1_needs_business_activity = True
    new = {"name": "Sparks", "description": "Lights", "business_activity": "energy"}
    config = {"partners": [{"name": "Sparks"}], "organizations": [new]}
    v1.run("config", config=config)
    (partner,) = v1.tenant.organization.relationships
    assert v1.tenant.organizations[partner].description == "Lights"
    assert not v1.run("config", config=config)["changed"]
    assert "rather than an id" in v1.refuse("organization", name=partner)


def test_v1_creates_an_organization_and_fills_it(v1):
    config = {
        "organizations": [{"name": "Newtown"}],
        "places": [{"name": "Depot", "polygon": AREA}],
        "members": [{"email": "citizen@example.org", "roles": ["agent"]}],
        "partners": [{"name": "Roadworks"}],
    }
    task = {"organization": "Newtown", "config": config, "prune": list(config)}
    assert "leave this entry out" in v1.refuse(
        "config", **task | {"config": config | {"members": [{"email": v1.tenant.username}]}}
    )
    assert v1.run("config", check=True, **task)["diff"] == v1.run("config", **task)["diff"]
    (place,), (member,) = v1.tenant.places, v1.tenant.members.where("person", v1.tenant.citizen.id)
    assert v1.tenant.organizations[place.organization].name == "Newtown"
    assert (member.organization, v1.tenant.role_keys(member)) == (place.organization, ["ORGANIZATION:AGENT"])
    assert not v1.run("config", **task)["changed"]


def test_an_organization_that_is_yet_to_be_renamed_is_not_taken_for_an_empty_one(v1):
    config = {"organizations": [{"name": "Newtown", "previous_name": "Riverton"}], "members": []}
    assert "does not exist" in v1.refuse("config", organization="Newtown", config=config, prune=["members"])


def test_an_id_tells_our_organization_from_a_namesake(either):
    twin = either.tenant.add_organization("Riverton", managed=False)
    either.run("organization", organization=either.tenant.organization.id, name="Riverton", description="Ours")
    assert (either.tenant.organization.description, twin.description) == ("Ours", None)


def test_check_mode_goes_on_past_an_organization_that_v1_could_create(v1):
    task = {"organization": "Newtown", "name": "Depot", "polygon": AREA}
    result = v1.run("place", check=True, **task)
    assert result["changed"] and "'Newtown' does not exist" in result["warnings"][0]
    assert "'Newtown' does not exist" in v1.refuse("place", **task)


def test_what_cannot_be_done_to_an_organization_today(site):
    site.tenant.organization.end_date = "2030-01-01T00:00:00+00:00"
    assert not site.run("organization", name="Riverton", end="2030-01-01 01:00", timezone="Europe/Paris")["changed"]
    assert "cannot clear end" in site.refuse("organization", name="Riverton", end="")
    assert "cannot create" in site.refuse("organization", name="River")
    assert "archived" in site.refuse("organization", name="Riverton", state="absent")


def test_a_configuration_may_rename_its_own_organization(site):
    config = {"organizations": [{"name": "Rivertown", "previous_name": "Riverton"}], "places": [{"name": "Depot"}]}
    site.run("config", config=config)
    assert (site.tenant.organization.name, len(site.tenant.places)) == ("Rivertown", 1)
