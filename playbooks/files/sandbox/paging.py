"""What a test can do to the pages of any listing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

Row = TypeVar("Row")


@dataclass
class Paging:
    """Each service passes its page size and its rows through this before it cuts a page."""

    cap: int | None = None
    shifted: bool = False

    def size(self, wanted: int) -> int:
        return wanted if self.cap is None else min(wanted, self.cap)

    def rows(self, rows: Iterable[Row], start: int) -> list[Row]:
        """The whole listing, for a page that begins at `start`. A first page has no earlier row to lose."""
        listed = list(rows)
        return listed[1:] if self.shifted and start > 0 else listed
