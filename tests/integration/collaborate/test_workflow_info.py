from __future__ import annotations

import pytest

SPRING = {"kind": "campaign", "project": "Spring"}


@pytest.fixture
def project(site):
    project = site.tenant.add_project("locals", "Spring", status="In Progress")
    site.tenant.add_task(project.template, "Deliver", flowchart="Delivery", final_status="FAILED")
    return project


def test_rows_are_listed_in_order(site, project):
    result = site.run("workflow_info", **SPRING)
    assert [row["id"] for row in result["rows"]] == list(map(str, project.template.tasks)) and "run" not in result
    assert [row["flowchart"] for row in result["rows"]] == [None, "Selection", "Delivery"]
    (row,) = site.run("workflow_info", flowchart="delivery", **SPRING)["rows"]
    assert row["details"]["Flowchart_Tab_Name"] == "Delivery"
    assert "Did you mean" in site.refuse("workflow_info", flowchart="Delivry", **SPRING)


def test_an_earlier_run_is_found_under_its_own_flowchart(site, project):
    run = site.run("workflow_run", flowchart="Delivery", poll_interval=0, **SPRING)["run"]
    site.forget_requests()
    assert site.run("workflow_info", run_id=run["id"], check=True, **SPRING)["run"] == run
    assert "has no run" in site.refuse("workflow_info", run_id=run["id"], flowchart="Selection", **SPRING)
    assert site.operations("write") == []


@pytest.mark.parametrize("rows", [False, True])
def test_a_simple_lists_run_is_read_by_either_route_without_waiting(site, rows):
    site.tenant.lists_have_workflow = rows
    site.tenant.add_project("lists", "Spring")
    owner = SPRING | {"kind": "list"}
    run_id = site.run("workflow_run", wait=False, **owner)["run"]["id"]
    result = site.run("workflow_info", run_id=run_id, **owner)
    assert (result["run"]["status"], bool(result["rows"])) == ("QUEUED", rows)
