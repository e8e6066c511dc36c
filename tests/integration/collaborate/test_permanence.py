"""A project cannot be deleted, so one too many, or one made by mistake, stays for good."""

from __future__ import annotations

import pytest

from sandbox.wire import Reply
from tests.cases.collaborate import projects

CAMPAIGN = {"kind": "campaign", "name": "Spring", "template": "On-demand Campaign"}
LIST = {"kind": "list", "name": "Stores", "template": "Simple List"}


def names(site):
    return [project["name"] for project in projects(site.tenant)]


def test_a_passing_404_is_not_an_empty_listing(site):
    site.tenant.add_project("locals", "Spring")
    site.inject(lambda service, act: Reply(404), operation="list_projects")
    assert not site.run("project", **CAMPAIGN)["changed"]


def test_a_404_for_range_alone_is_not_an_empty_listing(site):
    site.tenant.add_project("locals", "Spring")
    statuses = iter([404, 200, 404])
    site.inject(lambda service, act: act() if next(statuses) == 200 else Reply(404), operation="list_projects", times=3)
    assert "only without Range" in site.refuse("project", **CAMPAIGN)


def test_a_listing_that_stays_empty_stops_at_the_first_project(site):
    site.tenant.missing_operations = {"list_projects"}
    result = site.fail("config", config={"projects": [CAMPAIGN, CAMPAIGN | {"name": "Summer"}]})
    assert names(site) == ["Spring"] and result["changed"]
    assert f"id {site.tenant.project('locals', 'Spring').id}" in result["msg"] and "Do not run" in result["msg"]


def test_a_project_added_between_two_pages_is_no_failure(site):
    def add_one(service, act):
        site.tenant.add_project("locals", "Summer")
        return act()

    site.tenant.newest_first = True
    for name in ("Winter", "Spring"):
        site.tenant.add_project("locals", name)
    site.inject(add_one, operation="list_projects", skip=1)
    assert not site.run("project", **CAMPAIGN)["changed"]


def test_a_form_that_the_templates_other_projects_lack_creates_nothing(site):
    site.tenant.add_project("lists", "Older")
    assert "Choose from Audience" in site.refuse("project", forms={"Message": {"subject": "Hi"}}, **LIST)


@pytest.mark.parametrize("served", [True, False])
def test_a_recurrence_needs_a_release_whose_simple_lists_have_one(site, served):
    site.tenant.lists_have_workflow, site.tenant.no_recurrence_is_404 = served, True
    site.tenant.add_project("lists", "Older")
    result = site.attempt("project", recurrence={"Every": 2}, **LIST)
    assert names(site) == ["Older", "Stores"][: 1 + served] and ("no recurrence" in result.get("msg", "")) != served
