"""Reads that lag, writes that commit after their error, and listings that shift, for every kind."""

from __future__ import annotations

import pytest

from tests.support.clock import CLOCK
from tests.support.playbooks import ROOT
from tests.support.suites import SUITES

CREATED = [
    pytest.param(suite, case, id=f"{name}-{case.kind.name}")
    for name, suite in SUITES.items()
    for case in suite.cases
    if not case.seeded and not case.kind.attached
]


@pytest.mark.parametrize("src", sorted(ROOT.glob("examples/config/*.yml")), ids=lambda path: path.stem)
def test_each_example_applies_in_one_run_though_reads_lag(start, src):
    site = start(src.stem, read_lag=1.0)
    site.run("config", src=src)
    assert not site.run("config", src=src)["changed"]


@pytest.mark.parametrize(("suite", "case"), CREATED)
def test_a_creation_that_commits_after_a_502_is_awaited(suite, case):
    with suite.site() as site:
        if case.needs:
            site.run("config", config=case.needs)
        fault = site.inject("502_late", effect="write")
        result = site.attempt(case.kind.name, **case.create)
        site.server.settle()
        assert fault.struck and result["changed"]
        if result.get("failed"):  # The late write was only a first step, such as an empty upload.
            site.run(case.kind.name, **case.create)
        assert len(case.found(site.tenant, case.create)) == 1


def test_patience_costs_nothing_when_the_first_read_agrees_and_is_bounded(start):
    site, began = start("connect"), CLOCK.skipped
    site.run("folder", path="meetings/A")
    assert CLOCK.skipped == began
    site.server.read_lag = 60
    result = site.fail("folder", path="meetings/B", read_back_timeout=20)
    assert "not there afterwards" in result["msg"] and result["changed"] and 10 < CLOCK.skipped - began <= 20
    assert len(site.operations("write")) == 2
