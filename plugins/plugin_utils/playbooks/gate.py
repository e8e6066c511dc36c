"""Lets no service of a tenant write until every one has a plan that can be applied."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from threading import Event

from ...module_utils.core.errors import Failure


class HeldBack(Failure):
    """Another service cannot be applied."""


class Gate:
    """Each service has a thread."""

    def __init__(self, services: Sequence[str]) -> None:
        self.locked = {service: Event() for service in services}
        self.planned = {service: Event() for service in services}
        self.failed: set[str] = set()

    @contextmanager
    def in_turn(self, service: str, lock: AbstractContextManager[object]) -> Iterator[None]:
        """Locks are taken in one order. Otherwise two forks could each wait here for a lock that the other holds."""
        services = list(self.locked)
        for earlier in services[: services.index(service)]:
            self.locked[earlier].wait()
        with lock:
            self.locked[service].set()
            yield

    def pass_through(self, service: str) -> None:
        self.planned[service].set()
        for planned in self.planned.values():
            planned.wait()
        if self.failed:
            raise HeldBack(f"nothing was written, since {' and '.join(sorted(self.failed))} cannot be applied")

    def leave(self, service: str) -> None:
        """At the end of the service's work, however that went."""
        if not self.planned[service].is_set():
            self.failed.add(service)
        self.locked[service].set()
        self.planned[service].set()
