"""Reads that show the organization as it was a second ago."""

from __future__ import annotations

import pytest

from tests.cases.athoc import CASES, SUITE
from tests.support.playbooks import ROOT


@pytest.fixture
def site(start):
    return start("athoc", SUITE.settings, read_lag=1.0)


def test_the_example_configuration_applies_in_one_run(site):
    assert [site.run("config", src=ROOT / "examples/config/athoc.yml")["changed"] for run in range(2)] == [True, False]
    assert site.tenant.lists["wardens"].members == {"ada@example.org", "bo@example.org"}
    assert "post_list_members" not in site.operations()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.kind.name)
def test_each_step_of_a_life_applies_in_one_run(site, case):
    site.run("config", config=case.needs)
    for step in (case.create, case.naming(case.create) | case.changes):
        assert [site.run(case.kind.name, **step)["changed"] for run in range(2)] == [True, False]
    assert len(case.found(site.tenant, case.create)) == 1
    site.run(case.kind.name, **case.naming(case.create) | case.removal)
    assert case.found(site.tenant, case.create) == []


def test_a_delete_that_takes_more_is_noticed_all_the_same(site):
    site.run("config", config={"static_lists": [{"common_name": "A"}, {"common_name": "B"}]})
    site.tenant.delete_ignores_selection = True
    assert "namely 'B'" in site.fail("static_list", common_name="A", state="absent")["msg"]
