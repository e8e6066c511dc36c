"""Faults that a test can put between a client and a stand-in service."""

from __future__ import annotations

import copy
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Any, Protocol

from .service import Effect, Operation, Service
from .wire import Reply


class Break(Enum):
    """Ways to fail below HTTP, which the server carries out."""

    RESET = "reset"
    HANG = "hang"


@dataclass
class Truncated:
    reply: Reply


Outcome = Reply | Break | Truncated


class Act(Protocol):
    """What a fault can do with the request that it strikes."""

    def __call__(self) -> Reply:
        """Act on it as usual."""

    def later(self) -> None:
        """Commit a write after the server's commit_delay. Any other request is lost."""

    def lagging(self) -> Reply:
        """Act on it, with reads lagging by the server's commit_delay from here on."""

    def shifted(self) -> Reply:
        """Act on it as if the first row of the listing had been deleted since the page before."""

    def change_tenant(self, change: Callable[[Any], object]) -> None:
        """Change the tenant as someone else's write would: lagging reads show it late."""


def _page(status: int, title: str, *headers: tuple[str, str]) -> Reply:
    body = f"<!DOCTYPE html><html><head><title>{title}</title></head><body><h1>{title}</h1></body></html>"
    return Reply(status, body.encode(), [("Content-Type", "text/html"), *headers])


def _instead(outcome: Outcome) -> Callable[[Service, Act], Outcome]:
    return lambda service, act: outcome


def _after_acting(outcome: Outcome) -> Callable[[Service, Act], Outcome]:
    def fault(service: Service, act: Act) -> Outcome:
        act()
        return outcome

    return fault


def _before_acting(outcome: Outcome) -> Callable[[Service, Act], Outcome]:
    def fault(service: Service, act: Act) -> Outcome:
        act.later()
        return outcome

    return fault


def after(change: Callable[[Any], object]) -> Callable[[Service, Act], Outcome]:
    """A fault that answers as usual, and calls `change` with the tenant before the next request."""

    def fault(service: Service, act: Act) -> Outcome:
        reply = act()
        act.change_tenant(change)
        return reply

    return fault


def _expired_token(service: Service, act: Act) -> Outcome:
    service.expire_tokens()
    return act()


def _dropped(service: Service, act: Act) -> Outcome:
    before = copy.deepcopy(vars(service.tenant))
    reply = act()
    vars(service.tenant).update(before)
    return reply


FAULTS: dict[str, Callable[[Service, Act], Outcome]] = {
    "reset_before": _instead(Break.RESET),
    "reset_after": _after_acting(Break.RESET),
    "timeout": _after_acting(Break.HANG),
    "429": _instead(_page(429, "Too Many Requests", ("Retry-After", "0"))),
    "500": _instead(_page(500, "Internal Server Error")),
    "503": _instead(_page(503, "Service Unavailable")),
    "504_after": _after_acting(_page(504, "Gateway Timeout")),
    "expired_token": _expired_token,
    "truncated": lambda service, act: Truncated(act()),
    "html": _instead(_page(200, "Sign in to the proxy")),
    "dropped": _dropped,
    "502_late": _before_acting(_page(502, "Bad Gateway")),
    "reset_late": _before_acting(Break.RESET),
    "lag": lambda service, act: act.lagging(),
    "shifted": lambda service, act: act.shifted(),
}


@dataclass
class Fault:
    """Strikes the requests that match, after letting `skip` of them through."""

    what: str | Callable[[Service, Act], Outcome]  # A name in FAULTS, or a function like those.
    operation: str | None = None
    effect: Effect | None = None
    skip: int = 0
    times: int = 1
    struck: int = 0

    def strikes(self, operation: Operation) -> bool:
        matches = self.operation in (None, operation.name) and self.effect in (None, operation.effect)
        if not matches or self.struck >= self.times:
            return False
        if self.skip:
            self.skip -= 1
            return False
        self.struck += 1
        return True

    def outcome(self, service: Service, act: Act) -> Outcome:
        return (FAULTS[self.what] if isinstance(self.what, str) else self.what)(service, act)
