"""Works on the services of one tenant, side by side."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from contextlib import nullcontext
from contextvars import copy_context
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from ...module_utils.core.client import Client
from ...module_utils.core.errors import Failure, Invalid
from ...module_utils.core.fields.scalars import Record, Secret
from ...module_utils.core.model.plan import Plan
from ...module_utils.core.store import DIRECTORY_VARIABLE, Store
from ...module_utils.core.tasks.accept import accept_module
from ...module_utils.core.tasks.config import config_module
from ...module_utils.core.tasks.export import export_module
from ...module_utils.core.tasks.module import Module, Task
from ...module_utils.core.tasks.undo import undo_module
from ..catalog import kinds_of
from . import plan_files, summaries
from .gate import Gate, HeldBack
from .recording import Recorder
from .supervision import Supervision

# Given "progress", which may be dropped, or "notice", and a text. Or "request", and a service's title with a record.
Listener = Callable[[str, Any], None]


@dataclass
class Order:
    """Plain data, so that another process can carry it out."""

    command: str  # The playbook's name.
    tenant: str
    check_mode: bool
    params: dict[str, Record]  # Of each service's module. They have passed its argument spec.
    saved: dict[str, Record] = field(default_factory=dict)  # The plans to hold an apply to, or to undo.
    record_path: str = ""
    plan_id: str = ""
    trace: bool = False
    decrypted: dict[str, str] = field(default_factory=dict)  # For another process: see Decrypter.in_advance().


def module_for(command: str, service: str, supervision: Supervision | None = None, saved: Plan | None = None) -> Module:
    kinds = kinds_of(service)
    if command in ("export", "init"):
        return export_module(kinds)
    if command == "accept":
        return accept_module(kinds)
    if command == "doctor":
        from ...module_utils.core.tasks.doctor import doctor_module

        return doctor_module(kinds)
    if command == "undo":
        return undo_module(kinds, saved or Plan(service, ""), supervision)
    return config_module(kinds, supervision)


def carry_out(order: Order, listener: Listener) -> dict[str, Record]:
    """Each service's result. That of a plan also holds it, under `plan`."""
    jobs = _Jobs(order, listener)
    # Daemons, so that an interrupted run ends at once.
    threads = [threading.Thread(target=copy_context().run, args=(jobs.run, each), daemon=True) for each in order.params]
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:  # Only this thread hears of Ctrl-C or a time-out.
        jobs.stop()
    return {service: jobs.results[service] for service in order.params if service in jobs.results}


class _Jobs:
    def __init__(self, order: Order, listener: Listener) -> None:
        self.order, self.listener = order, listener
        self.results: dict[str, Record] = {}
        self.gate = Gate(list(order.params))
        self.writes = order.command in ("apply", "undo") and not order.check_mode
        self.recorder: Recorder | None = None
        self.earlier: dict[str, Plan] = {}
        self.warnings: list[str] = []
        self.clients: list[Client] = []
        self.stopped = False
        if self.writes and order.record_path:
            self._begin_record()

    def _begin_record(self) -> None:
        order = self.order
        store = Store(os.getenv(DIRECTORY_VARIABLE))
        recorder = Recorder(order.record_path, order.command, order.tenant, store, order.plan_id)
        try:
            earlier = recorder.begin()
        except Failure as error:
            self.warnings.append(summaries.unrecorded(error))
            return
        self.recorder, self.earlier = recorder, earlier

    def run(self, service: str) -> None:
        try:
            self.results[service] = self._result(service)
        finally:
            self.gate.leave(service)

    def stop(self) -> None:
        self.stopped = True
        for client in self.clients:
            client.stop()

    def _watch(self, client: Client) -> None:
        self.clients.append(client)
        if self.stopped:
            client.stop()
        if self.order.trace:
            client.trace.listeners.append(lambda record, response: self.listener("request", [client.title, record]))

    def _result(self, service: str) -> Record:
        order, params = self.order, self.order.params[service]
        saved = Plan.from_json(order.saved[service]) if service in order.saved else None
        supervision = Supervision(service, set(), partial(self.listener, "notice"))
        supervision.gate = self.gate if self.writes else None
        supervision.reviewed = saved if order.command == "apply" else None
        supervision.recorder, supervision.earlier = self.recorder, self.earlier.get(service)
        module = module_for(order.command, service, supervision, saved)
        secret_options = [name for name, option in module.connection().items() if isinstance(option, Secret)]
        supervision.secrets = {params[name] for name in secret_options if params.get(name)}

        def progress(message: str) -> None:
            self.listener("progress", f"{module.service.title}: {message}")

        supervised = replace(module, plans=False, work=partial(self._work, module, supervision))
        result = supervised.run(params, order.check_mode, progress, watch=self._watch)
        result["warnings"] = self.warnings + result.get("warnings", [])
        return plan_files.masked(result, supervision.secrets)

    def _work(self, module: Module, supervision: Supervision, task: Task[Any]) -> Record:
        lock = self.gate.in_turn(supervision.service, task.client.tenant_lock()) if self.writes else nullcontext()
        try:
            with lock:
                return module.work(task)
        except Failure as error:
            task.result |= {"invalid": isinstance(error, Invalid), "held_back": isinstance(error, HeldBack)}
            raise
        finally:
            if self.order.command == "plan" and supervision.plan:
                task.result["plan"] = supervision.as_saved(supervision.plan, task.client.secrets)
