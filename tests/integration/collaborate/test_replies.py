"""Replies that could be misread: a 404, a key spelt otherwise, an error page."""

from __future__ import annotations

import re
from dataclasses import replace

import pytest

from sandbox.wire import Reply

ABSENT = {
    "folder": {"kind": "form", "path": "Old"},
    "project": {"kind": "campaign", "name": "Old"},
    "attachment": {"kind": "campaign", "project": "Old", "name": "old.txt"},
}


@pytest.mark.parametrize("module", ABSENT)
def test_a_wrong_url_never_reads_as_absent(site, module):
    assert not site.run(module, state="absent", **ABSENT[module])["changed"]
    assert "check api_url" in site.refuse(module, api_url=f"{site.server.url}/wrong", state="absent", **ABSENT[module])


@pytest.mark.parametrize("module", ["project_info", "template_info", "form_info"])
def test_a_wrong_url_never_reads_as_an_empty_list(site, module):
    assert "answers 404" in site.refuse(module, api_url=f"{site.server.url}/wrong")


@pytest.mark.parametrize("fault", ["html", "500", lambda service, act: Reply.json({"Items": []})])
@pytest.mark.parametrize("module", ABSENT)
def test_a_broken_listing_never_reads_as_absent(site, module, fault):
    site.inject(fault, effect="read", times=99)
    site.refuse(module, state="absent", **ABSENT[module])


def test_any_collection_proves_the_url(site):
    site.tenant.add_project("lists", "Only this")
    site.tenant.templates.clear()
    site.tenant.forms.clear()
    assert site.run("template_info")["templates"] == []


def test_a_wrong_guess_shows_the_keys_and_can_be_overridden(site):
    site.tenant.add_folder("form", "Old")
    site.tenant.renamed_keys = {"Folder_Name": "Label"}
    message = site.refuse("folder", state="absent", **ABSENT["folder"])
    assert "overrides.folder_name" in message and "Folder_ID, Label, Description" in message
    site.run("folder", kind="form", path="New", previous_name="Old", overrides={"folder_name": "Label"})
    assert site.tenant.folder("form", "New")
    assert "Did you mean 'folder_name'" in site.refuse("template_info", overrides={"foldername": "Label"})


@pytest.mark.parametrize("key", ["Project_ID", "Project_Name"])
def test_a_project_without_a_key_fails(site, key):
    site.tenant.add_project("locals", "Old")
    site.tenant.hidden_keys = {key}
    assert key in site.refuse("project", description="", **ABSENT["project"])
    assert key in site.refuse("project", kind="campaign", name="New", template="On-demand Campaign")


def test_without_the_templates_key_all_else_works_and_a_warning_names_the_override(site, tmp_path):
    site.tenant.hidden_keys = {"Template_DB_ID"}
    project = ABSENT["project"] | {"template": "On-demand Campaign", "status": "in_progress"}
    assert "overrides.template_id" in site.refuse("project", **project)
    assert site.run("project", **project | {"template": str(site.tenant.template(project["template"]).id)})["changed"]
    again = site.run("project", **project)
    assert not again["changed"] and "overrides.project_template" in again["warnings"][0]
    assert "warnings" not in site.run("project", description="New", **ABSENT["project"])
    assert site.run("project_info")["projects"][0]["template"] is None
    assert "overrides.project_template" in site.run("export", dest=tmp_path / "all.yml")["warnings"][0]
    assert not site.run("config", check=True, src=tmp_path / "all.yml", unmanaged="drift")["changed"]


def test_the_status_key_is_needed_only_to_judge_a_status(site):
    project = site.tenant.add_project("locals", "Old")
    site.tenant.hidden_keys = {"Project_Status"}
    site.run("project", description="New", **ABSENT["project"])
    assert project.description == "New"
    for options in (
        {"status": "paused"},
        {"state": "absent"},
        {"name": "New", "template": "On-demand Campaign", "status": "paused"},
    ):
        assert "overrides.project_status" in site.refuse("project", **ABSENT["project"] | options)


def test_a_folders_description_is_needed_only_to_compare_or_keep_it(site):
    site.tenant.add_folder("form", "Old", "Precious")
    site.tenant.renamed_keys = {"Description": "Notes"}
    assert not site.run("folder", **ABSENT["folder"])["changed"]
    assert "overrides.folder_description" in site.refuse("folder", kind="form", path="New", previous_name="Old")


@pytest.mark.parametrize(
    ("name", "route", "module", "options"),
    [
        ("status_route", "changestate", "project", {"name": "Old", "status": "paused"}),
        ("recurrence_route", "recurrence", "project", {"name": "Old", "recurrence": {"Every": 2}}),
        ("attachments_route", "attachments", "attachment", {"project": "Old", "src": __file__}),
        ("run_route", "run", "workflow_run", {"project": "Old"}),
    ],
)
def test_a_route_that_differs_names_its_override(site, monkeypatch, name, route, module, options):
    def elsewhere(request):
        target = re.sub(rf"/{route}\b", "/gone", request.target).replace("/v2/other", f"/{route}")
        return usual(replace(request, target=target))

    site.tenant.add_project("locals", "Old", status="In Progress")
    usual = site.server.service.route
    monkeypatch.setattr(site.server.service, "route", elsewhere)
    assert f"overrides.{name} " in site.fail(module, kind="campaign", **options)["msg"]
    assert site.run(module, kind="campaign", overrides={name: "/v2/other"}, **options)["changed"]
    assert "must be a path" in site.refuse(module, kind="campaign", overrides={name: "../x"}, **options)


def test_a_listing_needs_only_the_attested_keys(site):
    project = site.tenant.add_project("locals", "Old", status="In Progress")
    row = {"Project_ID": project.id, "Project_Name": "Old"}
    site.inject(lambda service, act: Reply.json([row]), operation="list_projects", times=99)
    assert not site.run("project", status="in_progress", template="On-demand Campaign", **ABSENT["project"])["changed"]
    site.tenant.hidden_keys = {"Project_Status", "Template_DB_ID"}
    site.run("workflow_run", kind="campaign", project="Old", wait=False)
    assert len(project.runs) == 1


def test_an_empty_description_may_be_left_out(site):
    site.tenant.add_project("locals", "Old")
    site.tenant.add_folder("form", "Old")
    site.tenant.hidden_keys = {"Description"}
    assert not any(site.run(module, description="", **ABSENT[module])["changed"] for module in ("folder", "project"))
    site.tenant.hidden_keys, site.tenant.renamed_keys = set(), {"Description": "Notes"}
    assert "overrides.folder_description" in site.refuse("folder", description="", **ABSENT["folder"])


def test_a_recurrence_of_null_is_none(site):
    site.tenant.add_project("locals", "Old")
    site.inject(lambda service, act: Reply(200, b"null"), operation="get_recurrence")
    assert site.run("project", **ABSENT["project"])["project"]["recurrence"] == {}


@pytest.mark.parametrize(("style", "words"), [("html", "no security"), ("json", "no security"), ("empty", "an empty")])
def test_a_refusal_gives_the_servers_reason(site, style, words):
    site.tenant.error_style = style
    result = site.fail("project", template="On-demand Campaign", security_policy="Nope", **ABSENT["project"])
    assert "HTTP 422" in result["msg"] and words in result["msg"] and "<" not in result["msg"]
    assert not result["changed"]


def test_the_request_module_gives_the_id_of_what_it_created(site):
    call = {"effect": "write", "method": "POST", "path": "formfolders", "body": {"Folder_Name": "Drafts"}}
    assert site.run("request", check=True, **call)["changed"] and site.operations() == []
    assert site.run("request", **call)["response"] == {"id": str(site.tenant.folder("form", "Drafts").id)}
