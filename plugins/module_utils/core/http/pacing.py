"""How long to wait before trying again."""

from __future__ import annotations

import random
import threading
import time
from collections.abc import Iterator
from email.utils import parsedate_to_datetime

FAULT_SECONDS = 0.25
THROTTLE_SECONDS = 2.5  # Five retries then outlast a limit that is counted by the minute.
LONGEST_BACKOFF_SECONDS = 60
LONGEST_RETRY_AFTER_SECONDS = 300
FIRST_POLL_SECONDS = 0.1
LONGEST_POLL_SECONDS = 1.0

# Tests replace these two, so as not to wait.
clock = time.monotonic
sleep = time.sleep


def polls(seconds: float) -> Iterator[bool]:
    """Yields at once, then after growing pauses until the time is up. True marks the last turn."""
    deadline, pause = clock() + seconds, FIRST_POLL_SECONDS
    while (left := deadline - clock()) > 0:
        yield False
        sleep(min(pause, left))
        pause = min(pause * 1.5, LONGEST_POLL_SECONDS)
    yield True


def backoff(attempt: int, first: float) -> float:
    return min(first * 2**attempt, LONGEST_BACKOFF_SECONDS) * random.uniform(1, 1.5)


def retry_after(header: str | None) -> float | None:
    if not header:
        return None
    if header.strip().isdecimal():
        return float(header)
    try:
        return max(0, parsedate_to_datetime(header).timestamp() - time.time())
    except (TypeError, ValueError):
        return None


class Pace:
    """Shared by a client's threads, so that one reply slows them all."""

    def __init__(self) -> None:
        self.resume_at = 0.0
        self.stopped = threading.Event()  # Ends every wait.

    def hold(self, seconds: float) -> None:
        self.resume_at = max(self.resume_at, time.monotonic() + seconds)

    def wait(self) -> None:
        while (left := self.resume_at - time.monotonic()) > 0 and not self.stopped.is_set():
            self.stopped.wait(left)
