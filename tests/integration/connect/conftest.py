from __future__ import annotations

import pytest


@pytest.fixture
def site(start):
    return start("connect")


@pytest.fixture
def tenant(site):
    return site.tenant


@pytest.fixture
def ada(tenant):
    return tenant.add_user("ada@example.org", "Ada", "Ray")
