"""Keeps reads cheap on a tenant of any size. What is read that way proves no absence, so only `doctor` turns it on."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import TypeVar

from ..errors import Fatal

T = TypeVar("T")

MOST_PAGES = 2  # The second shows that paging works.
MOST_CONTAINERS = 3
MOST_REQUESTS = 40


class Enough(Fatal):
    """A sample has used up its requests."""


class Sampling:
    def __init__(self) -> None:
        self.is_on = False
        self.is_partial = False  # Something was left unread since begin().
        self._requests = 0

    def begin(self) -> None:
        self.is_on, self.is_partial, self._requests = True, False, 0

    def some(self, containers: Iterable[T]) -> list[T]:
        """For a listing that costs a request per container: all of them, unless this is a sample."""
        if not self.is_on:
            return list(containers)
        first = list(islice(containers, MOST_CONTAINERS + 1))
        self.is_partial |= len(first) > MOST_CONTAINERS
        return first[:MOST_CONTAINERS]

    def skips_page(self, pages_read: int) -> bool:
        skips = self.is_on and pages_read >= MOST_PAGES
        self.is_partial |= skips
        return skips

    def count_request(self) -> None:
        self._requests += 1
        if self.is_on and self._requests > MOST_REQUESTS:
            raise Enough(f"stopped after {MOST_REQUESTS} requests")
