"""What the tasks of one run share, such as logins. It lives in the run's private temporary directory."""

from __future__ import annotations

import fcntl
import hashlib
import json
import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

DIRECTORY_VARIABLE = "DRIFTLESS_RUN_DIRECTORY"


class Store:
    """Without a usable directory, as on another host, it remembers for this task alone."""

    def __init__(self, directory: str | None) -> None:
        self.directory = directory if directory and _is_private(directory) else None
        self.memory: dict[str, tuple[threading.Lock, dict[str, Any]]] = {}

    def across_tasks(self) -> Store:
        """This store, or else one for all the user's processes here. That outlasts the run, so give it no secret."""
        if self.directory:
            return self
        directory = os.path.join(tempfile.gettempdir(), f"driftless-{os.geteuid()}")
        with suppress(OSError):
            os.mkdir(directory, 0o700)
        return Store(None if os.path.islink(directory) else directory)

    @contextmanager
    def locked(self, *key: Any) -> Iterator[dict[str, Any]]:
        """The state under the key, held against other threads and forks. Changes are kept even after an error."""
        name = hashlib.sha256(json.dumps(key, sort_keys=True).encode()).hexdigest()
        if not self.directory or not os.path.isdir(self.directory):  # An async task can outlive its run.
            lock, state = self.memory.setdefault(name, (threading.Lock(), {}))
            with lock:
                yield state
            return
        descriptor = os.open(os.path.join(self.directory, f"driftless-{name}"), os.O_RDWR | os.O_CREAT, 0o600)
        with open(descriptor, "r+", encoding="utf-8") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            saved = file.read()
            state = json.loads(saved or "{}")
            try:
                yield state
            finally:
                if (text := json.dumps(state)) != saved:
                    file.seek(0)
                    file.write(text)
                    file.truncate()


def _is_private(directory: str) -> bool:
    try:
        status = os.stat(directory)
    except OSError:
        return False
    return status.st_uid == os.geteuid() and not status.st_mode & 0o077
