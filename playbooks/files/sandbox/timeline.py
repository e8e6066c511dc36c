"""A tenant's past, which lagging reads show, and the writes that it has yet to commit."""

from __future__ import annotations

import pickle
import secrets
import shutil
from collections import deque
from dataclasses import dataclass, replace
from typing import Any

from .service import Service
from .wire import Reply, Request


@dataclass(frozen=True)
class Snapshot:
    until: float  # When a write changed the tenant.
    state: bytes


@dataclass(frozen=True)
class LateWrite:
    due: float
    request: Request


class Timeline:
    """It has no clock: the server passes the time and the lag."""

    def __init__(self, service: Service) -> None:
        self.service = service
        self.snapshots: deque[Snapshot] = deque()
        self.late_writes: list[LateWrite] = []

    def is_behind(self, now: float, lag: float) -> bool:
        """Whether the tenant has changed within the lag."""
        self._forget(now - lag)
        return bool(self.snapshots)

    def read_past(self, request: Request) -> Reply:
        past = pickle.loads(self.snapshots[0].state)
        for name in self.service.never_lags:
            past[name] = getattr(self.service.tenant, name)
        # The present checks the login, and loses whatever a read uses up. The past gives the reply.
        self._run(request)
        return self._run_on(past, request)

    def before_change(self, now: float, lag: float) -> None:
        self._forget(now - lag)
        if lag:
            self.snapshots.append(Snapshot(now, self._state()))

    def postpone(self, request: Request, due: float) -> None:
        # A trial on a copy checks and spends the login on arrival. The request remembers the verdict.
        self._run_on(pickle.loads(self._state()), request)
        if request.upload:
            kept = self.service.storage / f"late-{secrets.token_hex(16)}"
            shutil.copyfile(request.upload, kept)
            request = replace(request, upload=kept)
        self.late_writes.append(LateWrite(due, request))
        self.late_writes.sort(key=lambda write: write.due)

    def commit_due(self, now: float, lag: float) -> None:
        while self.late_writes and self.late_writes[0].due <= now:
            write = self.late_writes.pop(0)
            self.before_change(write.due, lag)
            self._run(write.request)
            if write.request.upload:
                write.request.upload.unlink()

    def settle(self) -> None:
        self.commit_due(float("inf"), lag=0)
        self.snapshots.clear()

    def _state(self) -> bytes:
        return pickle.dumps(vars(self.service.tenant))

    def _forget(self, horizon: float) -> None:
        while self.snapshots and self.snapshots[0].until <= horizon:
            self.snapshots.popleft()

    def _run(self, request: Request) -> Reply:
        # Routed afresh, because an operation is good for one run only.
        return self.service.route(request).reply()

    def _run_on(self, state: dict[str, Any], request: Request) -> Reply:
        """Swaps the tenant's contents and not the tenant, to which services and tests hold references."""
        tenant = self.service.tenant
        present = vars(tenant)
        tenant.__dict__ = state
        try:
            return self._run(request)
        finally:
            tenant.__dict__ = present
