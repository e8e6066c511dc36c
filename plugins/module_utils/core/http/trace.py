"""What a client has sent, as plain records that hold no secret."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias, TypedDict

from .transport import Response


class Sent(TypedDict):
    """One attempt at a request. Queries, headers and bodies are left out, since they can hold secrets."""

    operation: str
    effect: str
    method: str
    path: str
    status: int | None  # None if no whole reply came.
    seconds: float
    retry: int  # 0 for the first attempt.


# Called in the thread that sent the request. The reply is as it came, so it can hold secrets and personal data.
Listener: TypeAlias = Callable[[Sent, "Response | None"], None]


class Trace:
    def __init__(self) -> None:
        self.records: list[Sent] = []
        self.listeners: list[Listener] = []

    def add(self, record: Sent, response: Response | None) -> None:
        self.records.append(record)
        for listener in self.listeners:
            listener(record, response)
