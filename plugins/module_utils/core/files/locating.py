"""Finds the files that an inline configuration names. Having no file of its own, it has nothing to be relative to."""

from __future__ import annotations

import glob
import os
from collections.abc import Callable
from typing import Any

from ..fields.scalars import Record
from .documents import is_pattern

Locate = Callable[[str], str]


def with_files_located(config: Record, locate: Locate, *, uploads: bool) -> Record:
    """`uploads` says that the `src` of an entry is on this machine too."""
    located: Record = {}
    for key, value in config.items():
        if key == "include":
            located[key] = [_pattern(each, locate) for each in (value if isinstance(value, list) else [value]) if value]
        elif key == "extends":
            located[key] = _path(value, locate)
        elif isinstance(value, list):
            located[key] = [_under("src", entry, locate) for entry in value] if uploads else value
        else:
            located[key] = _under("file", value, locate)
    return located


def _under(key: str, holder: Any, locate: Locate) -> Any:
    return holder | {key: _path(holder[key], locate)} if isinstance(holder, dict) and key in holder else holder


def _path(value: Any, locate: Locate) -> Any:
    return locate(value) if value and isinstance(value, str) else value


def _pattern(value: Any, locate: Locate) -> Any:
    """Only the directory in which a pattern starts can be looked for."""
    if not isinstance(value, str) or not is_pattern(value):
        return _path(value, locate)
    directory = value
    while is_pattern(directory):
        directory = os.path.dirname(directory)
    return os.path.join(glob.escape(locate(directory or ".")), value[len(directory) :].lstrip("/"))
