"""Each fault at each request of a bulk apply: a seeded sample of them, or all with `make faults`."""

from __future__ import annotations

import multiprocessing
import os
import random
import signal
import threading
from collections import Counter
from contextlib import ExitStack
from functools import cache
from unittest import mock

import pytest
from requests.adapters import HTTPAdapter

from sandbox.faults import FAULTS, Break
from tests.support.crowds import CROWDS
from tests.support.scenario import Scenario, apply_apart, one_of_each, side_by_side
from tests.support.suites import SUITES

PROCESSES = multiprocessing.get_context("forkserver")
PROCESSES.set_forkserver_preload(["tests.support.scenario", "tests.support.suites"])
SCENARIOS = {name: (suite, one_of_each) for name, suite in SUITES.items()}
SCENARIOS |= {f"{name}_concurrent": (SUITES[name], side_by_side) for name in CROWDS}
PAGED = {f"{name}_paged": (suite, one_of_each) for name, suite in SUITES.items()}
# At any other request, these would only repeat another fault or do nothing.
ONLY_AT = {"dropped": "write", "502_late": "write", "reset_late": "write", "lag": "write", "shifted": "read"}


@pytest.fixture(scope="module")
def scenario_named():
    """Each is built once. A fixture with parameters would be built again whenever pytest's order changed them."""

    @cache
    def build(name):
        suite, prepare = (SCENARIOS | PAGED)[name]
        site = stack.enter_context(suite.site())
        site.server.page_cap = 2 if name in PAGED else 10
        scenario = Scenario(suite, site, prepare)
        scenario.name = name
        stack.callback(scenario.reset)
        return scenario

    with ExitStack() as stack:
        yield build


def positions(scenario, fault):
    every = [number for number, effect in enumerate(scenario.effects) if ONLY_AT.get(fault, effect) == effect]
    if os.getenv("DRIFTLESS_ALL_FAULTS"):
        return every
    chance = random.Random(f"{scenario.name} {fault}")
    anywhere = chance.choice(every)
    if fault == "shifted":
        return {anywhere, chance.choice(every)}
    at_a_write = chance.choice([number for number in every if scenario.effects[number] == "write"])
    # A service with two scenarios shares its two runs between them.
    if scenario.concurrent:
        return {at_a_write}
    return {anywhere} if scenario.name in CROWDS else {anywhere, at_a_write}


def run_with(scenario, fault, position):
    site, send, wire = scenario.site, HTTPAdapter.send, threading.Lock()
    if fault == "dropped":  # Counted among the writes, since concurrent requests arrive in any order.
        injected = site.inject(fault, effect="write", skip=scenario.effects[:position].count("write"))
    else:
        injected = site.inject(fault, skip=position)

    def impatient(adapter, request, stream, timeout, *rest):
        with wire:  # Or it could not be told which request is going to hang.
            hangs = not injected.skip and not injected.struck
            return send(adapter, request, stream, 0.05 if hangs else timeout, *rest)

    with mock.patch.object(HTTPAdapter, "send", impatient if fault == "timeout" else send):
        result = site.attempt("config", **scenario.options)
    assert injected.struck
    site.server.settle()  # What is judged is the tenant once late writes have landed.
    return result


def kill_at(scenario, position):
    """Once the service has acted on that request."""
    site = scenario.site
    process = PROCESSES.Process(target=apply_apart, args=(site.service, site.environment, scenario.options))

    def kill(service, act):
        act()
        process.kill()
        service.expire_tokens()  # Or a request that is still on its way could land during the rerun.
        return Break.RESET

    site.inject(kill, skip=position)
    with site.server.lock:  # Until the process has an id.
        process.start()
    process.join()
    assert process.exitcode == -signal.SIGKILL


def assert_no_harm(scenario):
    before, after, now = map(scenario.names, (scenario.before, scenario.after, scenario.held()))
    assert not (before & after) - now, "an object that was to stay is gone"
    assert not now - (before | after), "an object is there twice, or was never declared"


def rerun(scenario):
    """The changes that it still had to make."""
    scenario.site.new_run()
    changes = scenario.site.run("config", **scenario.options)["changes"]
    assert scenario.held() == scenario.after
    return {(change["kind"], change["name"]) for change in changes}


def survive(scenario, fault, position):
    if fault == "killed":
        kill_at(scenario, position)
        assert_no_harm(scenario)
        rerun(scenario)
        return "killed"
    result = run_with(scenario, fault, position)
    assert_no_harm(scenario)
    if not result.get("failed"):
        assert result["changed"] and scenario.held() == scenario.after
        assert rerun(scenario) == set()
        return "ended right"
    assert result["changed"] or scenario.held() == scenario.before
    left = rerun(scenario)
    for change in result.get("changes", ()):
        if change["status"] in ("applied", "not_applied"):
            assert ((change["kind"], change["name"]) in left) == (change["status"] == "not_applied"), result["msg"]
    return "failed truthfully"


CASES = [(name, fault) for name in SCENARIOS for fault in (*FAULTS, "killed") if fault != "shifted"]
CASES += [(name, "shifted") for name in PAGED]


@pytest.mark.parametrize(("name", "fault"), CASES)
def test_a_fault_does_no_harm(scenario_named, name, fault, record_property):
    scenario, outcomes = scenario_named(name), Counter()
    for position in positions(scenario, fault):
        scenario.reset()
        print(f"{fault} at request {position}")
        outcomes[survive(scenario, fault, position)] += 1
    record_property("faults", {"suite": scenario.name, "requests": len(scenario.effects), "outcomes": dict(outcomes)})
