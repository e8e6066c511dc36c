"""What the server needs from each stand-in service."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Literal

from .wire import Refusal, Reply, Request
from .workspaces.signature import PublicKey

Effect = Literal["login", "read", "write"]


@dataclass(frozen=True)
class Settings:
    """The command line's choices."""

    keyclic_api: str = "current"
    undocumented_routes: bool = False
    workspaces_key: PublicKey | None = None
    lived_in: bool = False


@dataclass(frozen=True)
class Operation:
    """A request that has been recognised but not yet acted on, so that a fault can come between."""

    name: str
    effect: Effect
    run: Callable[[], Reply]

    def reply(self) -> Reply:
        try:
            return self.run()
        except Refusal as refusal:
            return refusal.reply


class Service(ABC):
    """One tenant of one service. The server calls it under a lock, one request at a time."""

    name: ClassVar[str]

    # All that the tenant holds, as plain objects: tests seed and change it, and a dropped write restores a deep copy.
    # Lagging reads and late writes pickle it.
    tenant: Any
    never_lags: ClassVar[tuple[str, ...]] = ()  # Attributes of the tenant that a lagging read takes from the present.

    def __init__(self, settings: Settings, url: str, storage: Path) -> None:
        self.settings = settings
        self.url = url
        self.storage = storage  # For uploaded files; removed when the sandbox stops.

    @abstractmethod
    def environment(self) -> dict[str, str]:
        """The variables with which the modules reach this tenant."""

    @abstractmethod
    def route(self, request: Request) -> Operation:
        """Recognise a request without changing anything. An unknown route is an operation that refuses."""

    @abstractmethod
    def expire_tokens(self) -> None:
        """End every login, as the passing of time would."""
