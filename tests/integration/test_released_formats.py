"""Files that a release wrote must open whole in every later one. Never edit those in tests/formats."""

from __future__ import annotations

import pytest
import yaml

from sandbox.service import Settings
from tests.support.playbooks import ROOT

EXPORTS = sorted(ROOT.glob("tests/formats/*/*.yml"))


@pytest.mark.parametrize("src", EXPORTS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_an_export_applies_and_nothing_in_it_is_lost(start, tmp_path, src):
    service, _mark, generation = src.stem.partition("_")
    site = start(service, Settings(generation or "current", undocumented_routes=True))
    site.run("config", src=src)
    site.run("export", dest=tmp_path / "again.yml")
    released, again = (yaml.safe_load(path.read_text("utf-8")) for path in (src, tmp_path / "again.yml"))
    for plural in released.keys() - {"format_version"}:
        for entry in released[plural]:
            assert any(entry.items() <= other.items() for other in again[plural]), entry
