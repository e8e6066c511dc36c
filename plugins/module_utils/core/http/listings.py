"""Listings of several pages, which can hide a row when they change between two of them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from ..errors import Failure
from .replies import Stalled, paged

Row = TypeVar("Row")
MOST_PASSES = 4


class Listings:
    """One pass proves that a row is there. Only two that agree prove that one is not."""

    def __init__(self) -> None:
        self.unconfirmed = False  # Some listing had several pages, and was read only once.
        self._confirming = False
        self._seen: set[tuple[str, int]] = set()

    @contextmanager
    def confirming(self) -> Iterator[None]:
        """For reads whose gaps will be acted on."""
        before, self._confirming = self._confirming, True
        try:
            yield
        finally:
            self._confirming = before

    def read(
        self,
        what: str,
        fetch: Callable[[int, int], tuple[Sequence[Row], bool | int]],
        identity: Callable[[Row], Hashable],
    ) -> list[Row]:
        """As replies.paged(), but `fetch` must be able to start again from its first page."""
        last_page = 0

        def counted(number: int, held: int) -> tuple[Sequence[Row], bool | int]:
            nonlocal last_page
            last_page = number
            return fetch(number, held)

        failure = Failure(f"the listing of {what} kept changing while it was read: run again when it is quieter")
        for _attempt in range(MOST_PASSES):
            try:
                rows = paged(what, counted, identity)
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
