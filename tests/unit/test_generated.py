from __future__ import annotations

from tools import generate


def test_generated_files_are_current():
    """This is also what puts every module in its action group."""
    files = generate.generated()
    stale = [path.name for path, text in files.items() if not path.exists() or path.read_text("utf-8") != text]
    assert not stale + generate.leftovers(files), "run make generate"
