from __future__ import annotations

import pytest

from sandbox.service import Settings


def furnished(site):
    site.tenant.add_value("Work-Site", "NORTH", "North gate")
    site.tenant.add_value("Work-Site", "SOUTH", "South yard")
    site.tenant.add_user("ada", {"Work-Site": "NORTH"}, FIRSTNAME="Ada")
    site.tenant.add_user("bo", FIRSTNAME="Bo")
    return site


@pytest.fixture
def site(start):
    return furnished(start("athoc"))


@pytest.fixture
def open_site(start):
    """One that can create and delete attributes."""
    return furnished(start("athoc", Settings(undocumented_routes=True)))


@pytest.fixture
def sent(site):
    """The JSON bodies of the requests for an operation."""
    return lambda operation: [each.request.json() for each in site.server.exchanges if each.operation == operation]
