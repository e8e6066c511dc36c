"""The edge of every module: options in, a result or a failure out. The same for both ways of running."""

from __future__ import annotations

import os
import re
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from importlib.util import find_spec
from typing import Any, Generic, TypeVar

from ansible.module_utils.basic import AnsibleModule, missing_required_lib
from ansible.module_utils.errors import AnsibleFallbackNotFound

from .. import vault
from ..auth import forget_refusals
from ..client import CONNECTION, Client
from ..engine.lookup import Progress
from ..errors import Failure, Invalid, explained, listing
from ..fields.compounds import parse_options, specs
from ..fields.scalars import Field, Record, Secret
from ..http.trace import Sent
from ..store import DIRECTORY_VARIABLE, Store
from .output import safe_to_show

C = TypeVar("C", bound=Client)

SECRET_LOOKING = re.compile("pass|key|token|secret")
# Between the action and a module that runs as a separate process: an extra argument, and an extra key of the result.
HANDOVER, TRACE = "_driftless_handover", "driftless_trace"


@dataclass
class Task(Generic[C]):
    """What a module's work is given."""

    client: C
    options: Record  # The module's own, parsed. Those that were left out are not in it.
    check_mode: bool
    progress: Progress
    result: Record = field(default_factory=dict)  # Returned even if the work then fails.
    warnings: list[str] = field(default_factory=list)
    diff: bool = True  # False without --diff, so that a large one need not be made.


@dataclass
class Module:
    service: type[Client]
    options: Mapping[str, Field]
    work: Callable[[Task[Any]], Record]  # `changed` is false unless it says otherwise, or fails after a write.
    writes: bool = False
    plans: bool = False  # What it writes depends on what it has read.
    libraries: Mapping[str, str] = field(default_factory=dict)  # Besides the client's.
    # Replaces the arguments that name the controller's files, for a run on another host.
    portable: Callable[[Record], Record] | None = None

    def connection(self) -> dict[str, Field]:
        return {**CONNECTION, **self.service.options}

    def variable(self, option: str) -> str:
        return f"{self.service.name}_{option.removeprefix('api_') if option in CONNECTION else option}".upper()

    def argument_spec(self) -> Record:
        spec = specs(self.connection() | dict(self.options))
        for name in self.connection():
            spec[name]["fallback"] = (_environment, [self.variable(name)])
        for name, option in spec.items():
            if SECRET_LOOKING.search(name):  # Ansible asks for an explicit answer.
                option.setdefault("no_log", False)
        return spec

    def missing_library(self) -> str | None:
        libraries = {**self.service.libraries, **self.libraries}
        return next((package for name, package in libraries.items() if not _installed(name)), None)

    def run(
        self,
        params: Record,
        check_mode: bool,
        progress: Progress = lambda message: None,
        *,
        watch: Callable[[Client], None] = lambda client: None,
        diff: bool = True,
    ) -> Record:
        """`params` have passed the argument spec.

        `watch` is given the client before its first request, to listen to its `trace`, or to stop() it from another
        thread: only the main thread hears of Ctrl-C or a task's time-out.
        """
        task = None
        try:
            task = self._task(params, check_mode, progress)
            task.client.secrets |= _secrets(self.options, params)
            task.diff = diff
            watch(task.client)
            with task.client.tenant_lock() if self.plans and not check_mode else nullcontext():
                done = self.work(task)
            result = {"changed": False, **task.result, **done}
        except Exception as error:  # A fault of our own must not hide a write either.
            result = {"changed": False} if not task else {**task.result, "changed": task.client.wrote}
            result |= {"failed": True, "msg": f"{self.service.title}: {explained(error)}"}
        finally:
            if task:
                task.client.close()
        secrets = _secrets(self.connection(), params) | _secrets(self.options, params)
        if task:
            secrets |= task.client.secrets
            result |= {"warnings": task.warnings} if task.warnings else {}
            if task.client.wrote:
                forget_refusals(task.client.store, set(task.client.secrets))
        return safe_to_show(result, secrets)

    def _task(self, params: Record, check_mode: bool, progress: Progress) -> Task[Any]:
        if library := self.missing_library():
            raise Failure(missing_required_lib(library))
        settings, problems = parse_options(self.connection(), {name: params.get(name) for name in self.connection()})
        values, more = parse_options(self.options, {name: params.get(name) for name in self.options})
        if problems + more:
            raise Invalid(listing(problems + more, "options are wrong"))
        # An empty connection option, as from an unset CI secret, counts as not given.
        settings = {name: value for name, value in settings.items() if value != ""}
        store = Store(os.getenv(DIRECTORY_VARIABLE))
        return Task(
            self.service(settings, store, read_only=check_mode or not self.writes), values, check_mode, progress
        )

    def main(self) -> None:
        """Run the ordinary way, as a process of its own."""
        ansible = _QuietModule(argument_spec=self.argument_spec(), supports_check_mode=True)
        handover, trace = ansible.handover, list[Sent]()

        def watch(client: Client) -> None:
            client.trace.records = trace
            if "stop_at" in handover:  # Ansible gives up on a task that times out, but leaves its process running.
                timer = threading.Timer(handover["stop_at"] - time.time(), client.stop)
                timer.daemon = True
                timer.start()

        with vault.decrypting(vault.handed_over(handover.get("decrypted", {}))):
            result = self.run(ansible.params, ansible.check_mode, watch=watch, diff=ansible._diff)
        if handover.get("trace"):
            result[TRACE] = trace
        for warning in result.pop("warnings", ()):
            ansible.warn(warning)
        (ansible.fail_json if result.pop("failed", False) else ansible.exit_json)(**result)


def _secrets(options: Mapping[str, Field], params: Record) -> set[str]:
    secret = {name: option for name, option in options.items() if isinstance(option, Secret)}
    return {text for name, option in secret.items() for text in option.texts(params.get(name))}


class _QuietModule(AnsibleModule):  # type: ignore[misc]  # Ansible ships no types.
    """Never logs or echoes its arguments: free-form ones can hold secrets that the spec cannot mark."""

    def _load_params(self) -> None:
        """Called before the options are checked, and so before they fall back on the environment."""
        super()._load_params()
        self.handover: Record = self.params.pop(HANDOVER, {})
        os.environ.update(self.handover.get("environment", {}))

    def log(self, msg: str, log_args: Any = None) -> None:
        return

    def exit_json(self, **result: Any) -> None:
        super().exit_json(invocation={}, **result)

    def fail_json(self, msg: str, **result: Any) -> None:
        super().fail_json(msg, invocation={}, **result)


def _environment(variable: str) -> str:
    """Ansible's own fallback would take an empty variable for a value."""
    if not os.getenv(variable):
        raise AnsibleFallbackNotFound
    return os.environ[variable]


def _installed(name: str) -> bool:
    try:
        return find_spec(name) is not None
    except (ImportError, ValueError):
        return False
