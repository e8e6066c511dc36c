"""Reads that lag behind writes, and writes that arrive late, leave no duplicate."""

from __future__ import annotations

import pytest

from tests.cases.collaborate import CASES, SUITE, attachments, folders, projects
from tests.support.playbooks import ROOT


@pytest.fixture
def site(start):
    return start("collaborate", read_lag=1.0)


def test_the_example_applies_in_one_run(site):
    results = [site.run("config", src=ROOT / "examples/config/collaborate.yml") for _run in range(2)]
    assert [result["changed"] for result in results] == [True, False]
    assert (len(folders(site.tenant)), len(projects(site.tenant))) == (4, 3)


def test_every_kind_is_created_and_changed_in_one_run(site):
    site.run("config", config=SUITE.configuration(CASES))
    for case in CASES:
        assert site.run(case.kind.name, **case.create | case.changes)["changed"]
        assert len(case.found(site.tenant, case.create)) == 1


def test_a_new_project_can_be_run_at_once(site):
    site.run("project", kind="campaign", name="Spring", template="On-demand Campaign", status="in_progress")
    site.tenant.pending_statuses, site.tenant.outputs_lag = (), 0
    assert site.run("workflow_run", kind="campaign", project="Spring")["run"]["status"] == "SUCCEEDED"


@pytest.mark.parametrize("fault", ["502_late", "reset_late"])
def test_a_replacement_that_arrives_late_is_not_uploaded_twice(start, tmp_path, fault):
    site = start("collaborate")
    site.tenant.add_attachment(site.tenant.add_project("locals", "Spring"), "brief.txt", b"old")
    (tmp_path / "brief.txt").write_text("new")
    site.inject(fault, operation="add_attachment")
    site.run("attachment", kind="campaign", project="Spring", src=tmp_path / "brief.txt")
    site.server.settle()
    assert [each["content"] for each in attachments(site.tenant)] == [b"new"]
