"""Finds the vendors' specifications and recorded replies, which this repository does not ship."""

from __future__ import annotations

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FOLDER = (ROOT / (os.environ.get("DRIFTLESS_VENDOR_DATA") or "../shared/apis/data")).resolve()


def vendor_data(*parts: str) -> Path:
    """A path in the folder that DRIFTLESS_VENDOR_DATA names. Skips the caller where that folder is missing."""
    if not FOLDER.is_dir():
        pytest.skip(f"no vendor data in {FOLDER}: set DRIFTLESS_VENDOR_DATA to its folder", allow_module_level=True)
    return FOLDER.joinpath(*parts)
