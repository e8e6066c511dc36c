from __future__ import annotations

import os
import re
from contextlib import ExitStack

import pytest
from hypothesis import HealthCheck, settings

from plugins.module_utils import pacing
from sandbox.server import SERVICES

pytest.register_assert_rewrite("tests.support")

from tests.support.playbooks import Ansible  # noqa: E402
from tests.support.site import Site  # noqa: E402

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")

FOREIGN = re.compile(f"({'|'.join(SERVICES)}|ansible)_.*|.*_proxy|(requests|curl)_ca_bundle", re.IGNORECASE)


@pytest.fixture(autouse=True, scope="session")
def loopback_only():
    """The caller's own tenants, proxies and Ansible settings must never be used."""
    with pytest.MonkeyPatch.context() as patch:
        for name in filter(FOREIGN.fullmatch, list(os.environ)):
            patch.delenv(name)
        patch.setenv("no_proxy", "127.0.0.1")
        patch.setattr(pacing, "FAULT_SECONDS", 0)
        patch.setattr(pacing, "THROTTLE_SECONDS", 0)
        yield


@pytest.fixture
def start():
    """Starts a Site, with its arguments, for the length of the test."""
    with ExitStack() as stack:
        yield lambda *args, **kwargs: stack.enter_context(Site(*args, **kwargs))


@pytest.fixture
def ansible(tmp_path):
    return Ansible(tmp_path)
