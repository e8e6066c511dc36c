from __future__ import annotations

import pytest


@pytest.fixture
def site(start):
    return start("collaborate")
