"""What can go wrong. Each becomes a task failure once, at the edge of the module."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches

MOST_LISTED = 200  # One wrong header is a mistake in every row of a table.


class Failure(Exception):
    """Its message is for the user: what happened, and what to do about it."""


class Invalid(Failure):
    """A mistake in what the user declared. Found before the first write, and reported with all the others."""


class Missing(Invalid):
    """A parent or a reference is proven not to exist. A single module in check mode goes on past it."""

    def __init__(self, message: str, option: str = "") -> None:
        super().__init__(message)
        self.option = option  # Whose references the message covers, so that they are not reported again.


class Incomparable(Invalid):
    """The tenant keeps one entry from being compared, as two namesakes do. The other entries go on."""


class NotUnderstood(Failure):
    """A reply, or one row of it, has a shape that the client does not know."""


class Blocked(Failure):
    """Drift that the API cannot correct. Check mode reports it; a real run fails before its first write."""


class Refused(Failure):
    """The service understood a request and said no, so nothing was written by it."""

    def __init__(self, message: str, status: int = 0, code: str = "") -> None:
        super().__init__(message)
        self.status = status
        self.code = code  # The service's own word for the reason, where it has one.


class Expired(Refused):
    """The service no longer accepts the login that the request carried."""


class Unclear(Failure):
    """No answer that can be trusted came back. A write may or may not have happened."""

    def __init__(self, message: str, *, pending: bool = False) -> None:
        super().__init__(message)
        self.pending = pending  # The service may still be working on it.


class Fatal(Failure):
    """Every later request would fail the same way: a refused login, a bad certificate, a dead server."""


def suggestion(word: object, known: Iterable[str]) -> str:
    """The sentence to put after "no such thing", or nothing."""
    spellings = {name.casefold(): name for name in known}
    near = get_close_matches(str(word).casefold(), spellings, n=1, cutoff=0.7)
    return f" Did you mean '{spellings[near[0]]}'?" if near else ""


def listing(problems: list[str], heading: str) -> str:
    """One problem stands alone; several are counted under the heading."""
    if len(problems) == 1:
        return problems[0]
    more = [f"and {len(problems) - MOST_LISTED} more"] if len(problems) > MOST_LISTED else []
    return "\n- ".join([f"{len(problems)} {heading}:", *problems[:MOST_LISTED], *more])
