"""Folders, templates and forms in the Collaborate stand-in."""

from __future__ import annotations

import pytest

from tests.support.collaborate_wire import open_wire


@pytest.fixture
def wire():
    with open_wire() as result:
        yield result


@pytest.mark.parametrize(("kind", "other"), [("template", "form"), ("form", "template")])
def test_the_life_of_a_folder(wire, kind, other):
    root = f"/{kind}folders"
    top = wire.create(root, {"Folder_Name": "Regional"})
    assert wire.status("GET", f"{root}/{top}/subfolders") == 404
    child = wire.create(f"{root}/{top}/subfolders", {"Folder_Name": "North", "Description": "Cold"})
    expected = {"Folder_ID": child, "Folder_Name": "North", "Description": "Cold", "Parent_Folder_ID": top}
    assert wire.get(f"{root}/{top}/subfolders") == [wire.get(f"{root}/{child}")] == [expected]
    assert wire.status("GET", f"/{other}folders/{child}") == 404
    assert wire.status("PUT", f"{root}/{child}", {"Folder_Name": "Arctic"}) == 204
    assert wire.tenant.folder(kind, "Regional", "Arctic").description == ""
    assert [wire.status("DELETE", f"{root}/{child}") for dummy in range(2)] == [204, 404]
    assert list(wire.tenant.folders[kind]) == [top]


def test_the_list_of_folders_may_hold_nested_ones(wire):
    top = wire.tenant.add_folder("form", "Top")
    wire.tenant.add_folder("form", "Nested", parent=top)
    assert [folder.get("Parent_Folder_ID") for folder in wire.get("/formfolders")] == [None, top.id]
    wire.tenant.lists_nested_folders = False
    wire.tenant.top_parent_id = 0
    assert wire.column("/formfolders", "Parent_Folder_ID") == [0]


def test_names_repeat_unless_the_site_forbids_it(wire):
    first = wire.create("/formfolders", {"Folder_Name": "A"})
    wire.tenant.unique_names = True
    assert wire.status("POST", "/formfolders", {"Folder_Name": "a"}) == 422
    assert wire.status("PUT", f"/formfolders/{first}", {"Folder_Name": "A"}) == 204
    wire.tenant.unique_names = False
    wire.create("/formfolders", {"Folder_Name": "A"})
    assert wire.column("/formfolders", "Folder_Name") == ["A", "A"]


@pytest.mark.parametrize(("deletes", "status", "left"), [(True, 204, 0), (False, 422, 2)])
def test_deleting_a_folder_may_take_all_that_is_in_it(wire, deletes, status, left):
    tenant = wire.tenant
    tenant.deletes_full_folders = deletes
    top = tenant.add_folder("template", "Top")
    template = tenant.add_template("locals", "Filed", folder_id=tenant.add_folder("template", "In", parent=top).id)
    assert wire.status("DELETE", f"/templatefolders/{top.id}") == status
    assert len(tenant.folders["template"]) == left
    assert (template.id in tenant.templates) is not deletes


def test_there_is_a_template_for_each_kind_of_project(wire):
    kinds = ("lists", "advlists", "locals")
    names = [wire.column("/templates", "Template_Name", params={"templateType": kind}) for kind in kinds]
    assert names == [["Simple List"], ["Advanced List"], ["On-demand Campaign"]]
    first = wire.get("/templates")[0]
    assert wire.get(f"/templates/{first['Template_DB_ID']}") == first
    assert wire.status("GET", f"/templates/{first['Template_ID']}") == 404
    image = wire.send("GET", f"/templates/{first['Template_DB_ID']}/graphicimages")
    assert image.headers["Content-Type"].startswith("image/")


@pytest.mark.parametrize(("kind", "name"), [("template", "Simple List"), ("form", "Audience")])
def test_a_folder_serves_only_what_is_filed_in_it(wire, kind, name):
    item = getattr(wire.tenant, kind)(name)
    folder = wire.tenant.add_folder(kind, "Top")
    path = f"/{kind}folders/{folder.id}/{kind}s"
    assert [wire.status("GET", path), wire.status("GET", f"{path}/{item.id}")] == [404, 404]
    item.folder_id = folder.id
    assert wire.get(path) == [wire.get(f"{path}/{item.id}")] == [wire.get(f"/{kind}s/{item.id}")]


def test_a_form_describes_its_attributes_and_offers(wire):
    form = wire.tenant.form("Message")
    path = f"/forms/{form.id}"
    assert wire.column(f"{path}/attributes", "Attribute_Type") == ["text", "radiogroup"]
    assert wire.get(f"{path}/attributes/{form.attributes['channel'].id}") == {
        "Internal_Name": "channel",
        "Display_Name": "Channel",
        "Attribute_Type": "radiogroup",
        "Lookup_Options": ["Email", "SMS", "Post"],
        "Default_Value_For_Options": "Email",
    }
    (offer,) = wire.get(f"{path}/offers")
    assert wire.get(f"{path}/offers/{offer['Offer_ID']}")["Offer_Name"] == "Free delivery"


def test_forms_can_be_filtered(wire):
    wire.tenant.add_form("Draft", publish_status="Unpublished", created="2025-06-01")
    assert wire.column("/forms?publishStatus=Published", "Form_Name") == ["Audience", "Message"]
    assert wire.column("/forms?createdDate=2025-06-01", "Form_Name") == ["Draft"]
    assert wire.status("GET", "/forms?state=Disabled") == 404
    assert wire.status("GET", "/forms?lastModifiedDate=06/01/2025") == 400
