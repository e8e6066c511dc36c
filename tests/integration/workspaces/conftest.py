from __future__ import annotations

import pytest


@pytest.fixture
def site(start):
    return start("workspaces")


@pytest.fixture
def room(site):
    return site.tenant.add_room("Deal")


@pytest.fixture
def bodies(site):
    """The JSON of each request to an operation."""
    return lambda operation: [each.request.json() for each in site.server.exchanges if each.operation == operation]
