"""Decides when a client's next request may start: its concurrency, its rate limit, and whether it was stopped."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import Stopped
from ..store import Store
from . import pacing

REPLIES_PER_STEP = 20  # After a 429, so many other replies raise the concurrency by one.
LONGEST_NAP_SECONDS = 0.25  # A wait for the rate limit looks this often whether the task was stopped.


class RateLimit:
    """Keeps the starts of an account's requests apart, among all who share the store."""

    def __init__(self, per_second: float, store: Store, account: Any) -> None:
        self.interval = 1 / per_second
        self.store, self.account = store, account

    def claim(self) -> float:
        """Takes the next start and gives 0, or gives the seconds until it is due."""
        with self.store.locked("rate", self.account) as state:
            now = pacing.clock()
            # The last start lies ahead only if the store is older than the machine's last boot.
            if "last" in state and 0 <= now - state["last"] < self.interval:
                return self.interval - (now - state["last"])
            state["last"] = now
            return 0


class Traffic:
    """Shared by a client's threads."""

    def __init__(self, concurrency: int, pace: pacing.Pace, rate_limit: RateLimit | None = None) -> None:
        self.concurrency = concurrency
        self.allowed = concurrency  # Fewer after a 429.
        self.pace, self.rate_limit = pace, rate_limit
        self._under_way = 0
        self._cuts = 0
        self._replies_since_step = 0
        self._changed = threading.Condition()

    @contextmanager
    def turn(self) -> Iterator[int]:
        """Held for one request on the wire, and never while waiting for another. Give its value to note_reply()."""
        with self._changed:
            self._changed.wait_for(lambda: self._under_way < self.allowed or self.pace.stopped.is_set())
            self._under_way += 1
            cuts = self._cuts
        try:
            self._wait_until_due()
            yield cuts
        finally:
            with self._changed:
                self._under_way -= 1
                self._changed.notify()

    def note_reply(self, cuts_at_start: int, *, throttled: bool) -> None:
        with self._changed:
            self._replies_since_step = 0 if throttled else self._replies_since_step + 1
            if throttled and cuts_at_start == self._cuts:  # Requests that were under way together count once.
                self._cuts += 1
                self.allowed = max(1, self.allowed // 2)
            elif self._replies_since_step >= REPLIES_PER_STEP and self.allowed < self.concurrency:
                self._replies_since_step = 0
                self.allowed += 1
                self._changed.notify()

    def stop(self) -> None:
        self.pace.stopped.set()
        with self._changed:
            self._changed.notify_all()

    def _wait_until_due(self) -> None:
        while True:
            self.pace.wait()
            if self.pace.stopped.is_set():
                raise Stopped
            left = self.rate_limit.claim() if self.rate_limit else 0
            if not left:
                return
            pacing.sleep(min(left, LONGEST_NAP_SECONDS))
