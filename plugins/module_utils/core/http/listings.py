"""Listings of several pages, which can hide a row when they change between two of them."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from ..errors import Failure
from .replies import Each, Stalled, paged
from .sampling import Sampling

Row = TypeVar("Row")
MOST_PASSES = 4


class Listings:
    """One pass proves that a row is there. Only two that agree prove that one is not."""

    def __init__(self, each: Each | None = None, sampling: Sampling | None = None) -> None:
        self.unconfirmed = False  # Some listing had several pages, and was read only once.
        self._each = each
        self._sampling = sampling or Sampling()
        self._confirming = 0  # A count, since threads enter and leave in any order.
        self._lock = threading.Lock()
        self._seen: set[tuple[str, int]] = set()

    @contextmanager
    def confirming(self) -> Iterator[None]:
        """For reads whose gaps will be acted on."""
        with self._lock:
            self._confirming += 1
        try:
            yield
        finally:
            with self._lock:
                self._confirming -= 1

    def read(
        self,
        what: str,
        fetch: Callable[[int, int], tuple[Sequence[Row], bool | int]],
        identity: Callable[[Row], Hashable],
        *,
        by_number: bool = False,
    ) -> list[Row]:
        """As replies.paged(), but `fetch` must be able to start again from its first page.

        `by_number` says that it needs nothing but the page's number, so that pages can be read together.
        """
        last_page = 0

        def counted(number: int, held: int) -> tuple[Sequence[Row], bool | int]:
            nonlocal last_page
            last_page = number
            return ([], False) if self._sampling.skips_page(number) else fetch(number, held)

        together = by_number and not self._sampling.is_on
        failure = Failure(f"the listing of {what} kept changing while it was read: run again when it is quieter")
        for _attempt in range(MOST_PASSES):
            try:
                rows = paged(what, counted, identity, self._each if together else None)
            except Stalled as error:
                failure = error
                continue
            if last_page == 0 or self._agrees(what, frozenset(map(identity, rows))):
                return rows
            if not self._confirming:
                self.unconfirmed = True
                return rows
        raise failure

    def _agrees(self, what: str, identities: frozenset[Hashable]) -> bool:
        digest = (what, hash(identities))
        seen = digest in self._seen
        self._seen.add(digest)
        return seen
