"""Folders, and the templates and forms in them."""

from __future__ import annotations

import pytest

from tests.cases.collaborate import folders


def paths(site):
    return sorted(folder["path"] for folder in folders(site.tenant))


@pytest.mark.parametrize(
    "switches",
    [
        {},
        {"lists_nested_folders": False},
        {"hidden_keys": {"Parent_Folder_ID"}},
        {"top_parent_id": 0, "ids_as_text": True},
        {"top_parent_id": 1, "lists_nested_folders": False, "empty_is_404": False},
    ],
    ids=str,
)
def test_the_tree_is_read_however_it_is_listed(site, switches):
    vars(site.tenant).update(switches)
    site.run("folder", kind="template", path="A/B/A")
    site.run("folder", kind="template", path="B")
    assert not site.run("folder", kind="template", path=" a/b/a/")["changed"]
    assert paths(site) == ["A", "A/B", "A/B/A", "B"]
    site.run("folder", kind="template", path="B", state="absent")
    assert paths(site) == ["A", "A/B", "A/B/A"]


def test_a_listing_that_names_parents_is_read_in_one_request(site):
    top = site.tenant.add_folder("form", "Top")
    for number in range(30):
        site.tenant.add_folder("form", f"Child {number}", parent=top)
    assert not site.run("folder", kind="form", path="Top/Child 29")["changed"]
    assert site.operations("read") == ["list_folders"]


@pytest.mark.parametrize("nested", [True, False])
def test_an_audit_of_top_level_folders_does_not_ask_each_for_its_children(site, nested):
    site.tenant.lists_nested_folders = nested
    config = {"folders": [{"kind": "form", "path": f"Top {number}"} for number in range(50)]}
    folders = [site.tenant.add_folder("form", entry["path"]) for entry in config["folders"]]
    assert site.run("config", check=True, config=config, unmanaged="ignore")["counts"]["unchanged"] == 50
    assert len(site.operations("read")) <= 5
    site.tenant.add_folder("form", "Inner", parent=folders[30])
    folders[20].parent_id = folders[10].id
    config["folders"].append({"kind": "form", "path": "Top 30/Inner"})
    changes = site.run("config", check=True, config=config, unmanaged="ignore")["changes"]
    assert [change["name"] for change in changes] == ["form/Top 20"]


def test_a_listing_of_every_level_without_parents_never_misleads_a_write(site):
    site.tenant.hidden_keys = {"Parent_Folder_ID"}
    site.tenant.add_folder("form", "First")
    site.tenant.add_folder("form", "Inner", parent=site.tenant.add_folder("form", "Outer"))
    gone = {"kind": "form", "path": "Inner", "state": "absent"}
    assert not site.run("folder", **gone)["changed"]
    assert not site.run("folder", check=True, overrides={"folder_listing": "all"}, **gone)["changed"]
    site.tenant.hidden_keys, site.tenant.renamed_keys = set(), {"Parent_Folder_ID": "Inside"}
    assert not site.run("folder", check=True, **gone)["changed"]


def test_folders_inside_each_other_fail(site):
    one = site.tenant.add_folder("form", "One")
    one.parent_id = site.tenant.add_folder("form", "Two", parent=one).id
    assert "not understood" in site.refuse("folder", kind="form", path="One", state="absent")


def test_the_two_kinds_may_share_an_id(site):
    folder = site.tenant.add_folder("template", "Shared")
    site.tenant.folders["form"][folder.id] = folder
    site.run("config", config={"folders": [{"kind": "form", "path": "Shared"}]}, prune=["folders"])
    assert [each["kind"] for each in folders(site.tenant)] == ["form"]


def test_a_name_with_a_slash_a_partial_name_and_a_namesake(site):
    site.run("folder", kind="form", path=["2027/28", "Drafts and more"])
    assert not site.run("folder", kind="form", path=["2027/28", "Drafts"], state="absent")["changed"]
    assert site.tenant.folder("form", "2027/28", "Drafts and more")
    site.tenant.add_folder("form", "2027/28")
    assert "matches" in site.refuse("folder", kind="form", path=["2027/28"], state="absent")


def test_a_folder_with_contents_needs_force(site):
    site.tenant.template("Simple List").folder_id = site.tenant.add_folder("template", "Full").id
    site.tenant.add_folder("template", "Inner", parent=site.tenant.add_folder("template", "Outer"))
    assert "'Simple List'" in site.refuse("folder", kind="template", path="Full", state="absent")
    assert "'Inner'" in site.refuse("folder", kind="template", path="Outer", state="absent")
    assert "'Simple List'" in site.refuse("config", config={"folders": []}, prune=["folders"])
    site.run("config", config={"folders": [{"kind": "template", "path": "Full"}]}, prune=["folders"])
    assert paths(site) == ["Full"]

    site.tenant.deletes_full_folders = False
    assert "not empty" in site.fail("folder", kind="template", path="Full", state="absent", force=True)["msg"]
    site.tenant.deletes_full_folders = True
    site.run("folder", kind="template", path="Full", state="absent", force=True)
    assert paths(site) == []


def test_templates_by_name_and_folder(site):
    template = site.tenant.template("Advanced List")
    template.folder_id = site.tenant.add_folder("template", "Lists").id
    site.tenant.add_folder("template", "Empty")
    assert [each["id"] for each in site.run("template_info", folder="Lists")["templates"]] == [str(template.id)]
    assert [each["name"] for each in site.run("template_info", name="simple list")["templates"]] == ["Simple List"]
    assert (
        site.run("template_info", name="List")["templates"]
        == site.run("template_info", folder="Empty")["templates"]
        == []
    )
    assert "Did you mean 'template/Lists'" in site.refuse("template_info", folder="List")


def test_a_form_comes_with_its_attributes(site):
    (form,) = site.run("form_info", name="Message")["forms"]
    choices = ["Email", "SMS", "Post"]
    channel = {"name": "channel", "label": "Channel", "type": "radiogroup", "choices": choices, "default": "Email"}
    assert form["attributes"][1] == channel and site.operations("read") == ["list_forms", "list_attributes"]
