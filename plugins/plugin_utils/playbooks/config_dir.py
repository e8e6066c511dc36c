"""The files of a tenant's `config_dir`."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from typing import Any

ENDINGS = ("yml", "yaml", "json")


def absolute(path: Any) -> str:
    """From the user's working directory. Modules would start from the playbook's, which is inside the collection."""
    return os.path.abspath(os.path.expanduser(str(path)))


def file_of(directory: str, service: str) -> str:
    """The one that exists, or else the one to write."""
    paths = [os.path.join(directory, f"{service}.{ending}") for ending in ("yml", "json")]
    return next((path for path in paths if os.path.lexists(path)), paths[0])


def misnamed(directory: str, service: str) -> str | None:
    for name in sorted(os.listdir(directory)):
        stem, _dot, ending = name.casefold().rpartition(".")
        if ending in ENDINGS and get_close_matches(stem, [service], cutoff=0.85):
            return os.path.join(directory, name)
    return None


def unread(directory: str, service: str, read: Collection[str]) -> Iterator[str]:
    """Files that look like the service's, by their own name or their folder's, and that nothing includes."""
    known = {os.path.realpath(path) for path in read}
    for name in sorted(os.listdir(directory)):
        if not name.casefold().startswith(service):
            continue
        top = os.path.join(directory, name)
        below = sorted(os.path.join(folder, file) for folder, _folders, files in os.walk(top) for file in files)
        for path in below or [top]:
            if path.casefold().rpartition(".")[2] in ENDINGS and os.path.realpath(path) not in known:
                yield path
