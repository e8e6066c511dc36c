from __future__ import annotations

import pytest


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """Saves text and gives its path. It outlives one test so that property-based tests can use it."""
    folder = tmp_path_factory.mktemp("files")

    def save(name, text, encoding="utf-8"):
        (folder / name).write_bytes(text.encode(encoding))
        return str(folder / name)

    return save
