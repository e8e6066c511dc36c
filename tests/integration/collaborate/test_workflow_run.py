from __future__ import annotations

import pytest

SPRING = {"kind": "campaign", "project": "Spring", "poll_interval": 0}


@pytest.fixture
def project(site):
    return site.tenant.add_project("locals", "Spring", status="In Progress")


@pytest.mark.parametrize("lag", [0, 1])
def test_it_waits_for_the_outputs(site, project, lag):
    site.tenant.outputs_lag, site.tenant.pending_statuses = lag, ("QUEUED", "QUEUED", "RUNNING", "RUNNING")
    result = site.run("workflow_run", **SPRING)
    (job,) = project.runs
    assert result["changed"]
    assert result["run"] == {"id": str(job), "status": "SUCCEEDED", "count": 1200, "outputs": {"Targets": ["1200"]}}


def test_a_final_status_is_judged_only_against_the_expected_one(site, project):
    site.tenant.add_task(project.template, "Deliver", flowchart="Delivery", final_status="FAILED")
    assert site.run("workflow_run", flowchart="delivery", **SPRING)["run"]["status"] == "FAILED"
    result = site.fail("workflow_run", flowchart="Delivery", expected_status="SUCCEEDED", **SPRING)
    assert result["changed"] and "ended as FAILED" in result["msg"]
    assert "one of Selection, Delivery" in site.refuse("workflow_run", **SPRING)


def test_a_time_out_says_that_the_run_goes_on(site, project):
    result = site.fail("workflow_run", wait_timeout=0, **SPRING)
    assert result["changed"] and "goes on" in result["msg"] and int(result["run"]["id"]) in project.runs


def test_without_waiting_it_only_starts(site, project):
    assert site.run("workflow_run", wait=False, **SPRING)["run"] == {"id": str(*project.runs)}
    assert site.operations()[-1] == "run_row"


@pytest.mark.parametrize("fault", ["504_after", "reset_after"])
def test_a_run_is_never_sent_twice(site, project, fault):
    site.inject(fault, effect="write")
    result = site.fail("workflow_run", **SPRING)
    assert result["changed"] and "not sent again" in result["msg"] and len(project.runs) == 1


@pytest.mark.parametrize(("rows", "writes"), [(False, ["run_list"]), (True, ["run_list", "run_row"])])
def test_a_simple_list_runs_by_whichever_route_exists(site, rows, writes):
    site.tenant.lists_have_workflow = rows
    project = site.tenant.add_project("lists", "Spring")
    assert site.run("workflow_run", **SPRING | {"kind": "list"})["run"]["count"] == 1200
    assert (len(project.runs), site.operations("write")) == (1, writes)


def test_check_mode_starts_nothing(site, project):
    assert site.run("workflow_run", check=True, **SPRING)["changed"]
    assert "does not exist" in site.run("workflow_run", check=True, **SPRING | {"project": "Later"})["warnings"][0]
    assert site.operations("write") == []


def test_mistakes_start_nothing(site, project):
    site.tenant.add_project("lists", "Spring")
    assert "Did you mean 'Spring'" in site.refuse("workflow_run", **SPRING | {"project": "Sprin"})
    assert "Did you mean 'Selection'" in site.refuse("workflow_run", flowchart="Select", **SPRING)
    assert "leave flowchart out" in site.refuse("workflow_run", flowchart="Selection", **SPRING | {"kind": "list"})
    assert "needs wait" in site.refuse("workflow_run", wait=False, expected_status="DONE", **SPRING)
    project.status = "Paused"
    assert "which is paused" in site.fail("workflow_run", **SPRING)["msg"] and not project.runs
