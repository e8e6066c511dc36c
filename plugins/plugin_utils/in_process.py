"""The action behind every module: runs it in the controller's process where that gives the same result."""

from __future__ import annotations

import os
import re
import shlex
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import ClassVar

from ansible import constants
from ansible.errors import AnsibleActionFail, AnsibleError
from ansible.module_utils.common import parameters
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator
from ansible.module_utils.errors import UnsupportedError
from ansible.module_utils.parsing.convert_bool import boolean
from ansible.plugins.action import ActionBase
from ansible.utils.display import Display

from ..module_utils.core import vault
from ..module_utils.core.client import Client
from ..module_utils.core.engine.lookup import Progress
from ..module_utils.core.errors import Failure
from ..module_utils.core.fields.scalars import Record
from ..module_utils.core.files.locating import with_files_located
from ..module_utils.core.model.plan_text import printable
from ..module_utils.core.store import DIRECTORY_VARIABLE
from ..module_utils.core.tasks.module import HANDOVER, TRACE, Module
from ..module_utils.core.tasks.output import safe_to_show
from . import misspellings, tracing
from .arguments import as_json, as_meant, as_typed
from .decryption import Decrypter
from .numerals import Numerals

PROGRESS_SECONDS = 5
OLDEST_PYTHON = (3, 10)
# What a process needs in order to start. Ansible puts these on its command line, which it prints at -vvv.
STARTUP_VARIABLE = re.compile("(PYTHON|PYENV_|LD_|DYLD_|LC_|OPENSSL_|ANSIBLE_).*|PATH|HOME|LANG|TMPDIR|TZ|VIRTUAL_ENV")
# Newer releases mask secrets as they print. Older ones leave it to the module.
ANSIBLE_MASKS_SECRETS = find_spec("ansible.module_utils.secrets") is not None

display = Display()


def action_for(module: Module) -> type:
    """Each module needs an action under its own name. Ansible keys module_defaults by the action that a name resolves
    to, so redirects to one shared action would hand each service's credentials to all the others.
    """
    return type("ActionModule", (InProcess,), {"module": module})


class InProcess(ActionBase):  # type: ignore[misc]  # Ansible ships no types.
    module: ClassVar[Module]

    _supports_check_mode = True
    _supports_async = True

    def run(self, tmp: None = None, task_vars: Record | None = None) -> Record:
        # ActionBase.run() would only make this check, and a directory that few runs need.
        if self._task.async_val and self._task.check_mode:
            raise AnsibleActionFail("Check mode and async cannot be used on same task.")
        self._started = time.time()
        warnings: list[str] = []
        try:
            self._check_the_roles_variables(task_vars or {})
            result = self._run_either_way(self._arguments(warnings), task_vars or {})
        except Failure as error:
            failure = {"changed": False, "failed": True, "msg": f"{self.module.service.title}: {error}"}
            result = safe_to_show(failure, ())
        if warnings:
            result["warnings"] = [*map(printable, dict.fromkeys(warnings)), *result.get("warnings", ())]
        if re.fullmatch("missing required arguments: .*api_url.*", str(result.get("msg"))):
            result["msg"] += f": give it, or set {self.module.variable('api_url')}"
        return result

    def _check_the_roles_variables(self, task_vars: Record) -> None:
        service = self.module.service.name
        if task_vars.get("ansible_role_name") != f"driftless.saas.{service}":
            return
        settings = set(self.module.options) - {"config", "src", "only"}
        misspellings.check_settings(set(map(str, task_vars)), {service: settings})
        if not self._task.check_mode:
            misspellings.check_dry_run(lambda name: self._templar.template(task_vars.get(name)), [service])

    def _arguments(self, warnings: list[str]) -> Record:
        spec = self.module.argument_spec()
        args = as_typed(self._task.args, {"options": spec}, Numerals(self._task, self._loader), warnings)
        return as_meant(as_json(args), spec)

    def _run_either_way(self, args: Record, task_vars: Record) -> Record:
        local = self._connection.transport in ("local", "ansible.builtin.local")
        if isinstance(args.get("src"), str) and (local or self.module.portable):
            args["src"] = self._located(args["src"])
        if isinstance(args.get("config"), dict) and self.module.portable:
            args["config"] = with_files_located(args["config"], self._located, uploads=local)
        decrypter, handover = Decrypter(self._loader), {}
        with self._as_the_module_would_run(), vault.decrypting(decrypter):
            if local and self._fits_in_process(task_vars):
                return self._run_here(args)
            if local:
                handover["decrypted"] = decrypter.in_advance(self.module, args)
            elif self.module.portable:
                args = self.module.portable(args)
        return self._run_separately(args, handover, task_vars, local)

    def _fits_in_process(self, task_vars: Record) -> bool:
        wanted = boolean(self._templar.template(task_vars.get("driftless_in_process", True)))
        unsafe_after_fork = sys.platform == "darwin"
        separate = self._task.async_val or self._connection.become or unsafe_after_fork
        return wanted and not separate and not self.module.missing_library()

    def _located(self, src: str) -> str:
        """Ansible's usual search, in files/ and beside the playbook, and then the working directory."""
        with suppress(AnsibleError):
            return str(self._find_needle("files", src))
        return os.path.abspath(os.path.expanduser(src))

    def _environment(self) -> dict[str, str]:
        given: Record = {}
        self._compute_environment_string(given)
        return {str(name): str(value) for name, value in given.items()}

    @contextmanager
    def _as_the_module_would_run(self) -> Iterator[None]:
        added = self._environment() | {DIRECTORY_VARIABLE: constants.DEFAULT_LOCAL_TMP}
        before, directory = {name: os.getenv(name) for name in added}, os.getcwd()
        os.environ.update(added)
        os.chdir(self._loader.get_basedir())
        try:
            yield
        finally:  # The next item of a loop runs in this same process.
            os.chdir(directory)
            for name, value in before.items():
                if value is None:
                    del os.environ[name]
                else:
                    os.environ[name] = value

    def _run_here(self, args: Record) -> Record:
        checked = ArgumentSpecValidator(self.module.argument_spec()).validate(args)
        if checked.error_messages:
            unsupported = isinstance(checked.errors[0], UnsupportedError)
            prefix = f"Unsupported parameters for ({self._task.action}) module: " if unsupported else ""
            result = {"changed": False, "failed": True, "msg": prefix + checked.errors.msg}
        else:
            params, check_mode, diff = checked.validated_parameters, bool(self._task.check_mode), bool(self._task.diff)
            result = self.module.run(params, check_mode, self._progress(), watch=self._watch, diff=diff)
        if ANSIBLE_MASKS_SECRETS:
            return result
        flags = {key: value for key, value in result.items() if value is None or isinstance(value, bool)}
        return parameters.remove_values(result, checked._no_log_values) | flags

    def _watch(self, client: Client) -> None:
        if tracing.is_wanted(self._task):
            client.trace.listeners.append(lambda record, response: tracing.show_request(client.title, record))

    def _progress(self) -> Progress:
        last = time.monotonic()

        def show(message: str) -> None:
            nonlocal last
            if time.monotonic() - last >= PROGRESS_SECONDS:
                last = time.monotonic()
                display.display(printable(f"{self.module.service.title}: {message}"), stderr=True)

        return show

    def _run_separately(self, args: Record, handover: Record, task_vars: Record, local: bool) -> Record:
        """Most of the environment travels with the arguments, which Ansible never prints."""
        environment = self._environment() | ({DIRECTORY_VARIABLE: constants.DEFAULT_LOCAL_TMP} if local else {})
        handover |= {"environment": environment, "trace": tracing.is_wanted(self._task)}
        if local and self._task.timeout and not self._task.async_val:  # Another host's clock may differ.
            handover["stop_at"] = self._started + self._task.timeout
        declared = self._task.environment
        self._task.environment = [{name: environment[name] for name in filter(STARTUP_VARIABLE.fullmatch, environment)}]
        wrap_async = self._task.async_val and not self._connection.has_native_async
        try:
            args = args | {HANDOVER: handover}
            result = self._execute_module(module_args=args, task_vars=task_vars, wrap_async=wrap_async)
        finally:
            self._task.environment = declared
            if not wrap_async:
                self._remove_tmp_path(self._connection._shell.tmpdir)
        result.pop("invocation", None)
        for record in result.pop(TRACE, ()):
            tracing.show_request(self.module.service.title, record)
        if result.get("failed") and not str(result.get("msg")).startswith(self.module.service.title):
            self._check_python(task_vars)
        return result

    def _check_python(self, task_vars: Record) -> None:
        """An old Python fails while it imports the module, before any of our code could say why."""
        python = self._templar.template(task_vars.get("ansible_python_interpreter"))
        if not python or python.startswith("auto"):
            known = task_vars.get("ansible_facts", {}).get("discovered_interpreter_python")
            python = self._discovered_interpreter or known
        if not python:
            return
        answer = self._low_level_execute_command(shlex.join([*shlex.split(python), "-V"]), sudoable=False)
        version = re.search(r"Python (\d+)\.(\d+)", answer["stdout"] + answer["stderr"])
        if version and (int(version[1]), int(version[2])) < OLDEST_PYTHON:
            needed = ".".join(map(str, OLDEST_PYTHON))
            raise Failure(f"{python} is {version[0]}, but {needed} or newer is needed: set ansible_python_interpreter")
