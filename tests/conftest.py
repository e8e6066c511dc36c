from __future__ import annotations

import gc
import os
from contextlib import ExitStack

import pytest
from hypothesis import HealthCheck, settings

from plugins.module_utils.core.http import pacing

pytest.register_assert_rewrite("tests.support")

from tests.support.clock import CLOCK  # noqa: E402
from tests.support.environment import keep_to_loopback  # noqa: E402
from tests.support.playbooks import Ansible  # noqa: E402
from tests.support.site import Site  # noqa: E402

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")

keep_to_loopback()
pacing.FAULT_SECONDS = pacing.THROTTLE_SECONDS = 0
pacing.clock, pacing.sleep = CLOCK.now, CLOCK.sleep


def pytest_configure():
    """Keeps each worker to one core. A client's and a sandbox's threads take turns a quarter faster there."""
    worker = os.getenv("PYTEST_XDIST_WORKER")
    if worker and hasattr(os, "sched_setaffinity"):
        cores = sorted(os.sched_getaffinity(0))
        os.sched_setaffinity(0, {cores[int(worker.removeprefix("gw")) % len(cores)]})


def pytest_collection_finish():
    gc.freeze()  # Or every full collection would scan thousands of collected tests.


@pytest.fixture
def start():
    """Starts a Site, with its arguments, for the length of the test."""
    with ExitStack() as stack:
        yield lambda *args, **kwargs: stack.enter_context(Site(*args, **kwargs))


@pytest.fixture
def ansible(tmp_path):
    return Ansible(tmp_path)
