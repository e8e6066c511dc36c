from __future__ import annotations

import pytest

from sandbox.service import Settings


@pytest.fixture
def site(start):
    return start("keyclic")


@pytest.fixture
def v1(start):
    return start("keyclic", Settings(keyclic_api="v1"))


@pytest.fixture(params=["current", "v1"])
def either(start, request):
    return start("keyclic", Settings(keyclic_api=request.param))
