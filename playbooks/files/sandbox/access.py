"""How a stand-in says who can do what, and what an administrator can do in its console to change that."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple


class Access(NamedTuple):
    """One right that one person has in effect, whatever group, role, list or parent it comes from."""

    who: str  # A login or an address, or a word in brackets for a crowd, such as "(anyone)".
    right: str
    kind: str  # Of the object, such as "meeting".
    name: str  # The object's whole path.
    who_id: str  # The ids outlast a rename. The names outlast deleting an object and making it again.
    id: str


@dataclass(frozen=True)
class ConsoleAction:
    """`run` chooses its objects at random. It says what it did, or returns None if the tenant has nothing fitting."""

    name: str
    run: Callable[[Any, Random], str | None]
    unseen: str = ""  # Why no read of the API can show it, if none can.
