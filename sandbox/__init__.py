"""Keeps `python -m sandbox` and `import sandbox.server` working from the collection's top folder.

The code lies in playbooks/files, because the demo playbook may depend on nothing outside the playbooks' folder.
"""

from __future__ import annotations

from pathlib import Path

__path__ = [str(Path(__file__).parents[1] / "playbooks/files/sandbox")]
