"""A clock on which waiting takes no time. The modules in this process and the sandbox share it."""

from __future__ import annotations

import time


class Clock:
    def __init__(self):
        self.skipped = 0.0

    def now(self):
        return time.monotonic() + self.skipped

    def sleep(self, seconds):
        self.skipped += seconds


CLOCK = Clock()
