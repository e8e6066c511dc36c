"""The action behind every module: runs it in the controller's process where that gives the same result."""

from __future__ import annotations

import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import ClassVar

from ansible import constants
from ansible.errors import AnsibleError
from ansible.module_utils.common import parameters
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator
from ansible.module_utils.errors import UnsupportedError
from ansible.module_utils.parsing.convert_bool import boolean
from ansible.plugins.action import ActionBase
from ansible.utils.display import Display

from ..module_utils.core.engine.lookup import Progress
from ..module_utils.core.errors import Failure
from ..module_utils.core.fields.scalars import Record
from ..module_utils.core.files.locating import with_files_located
from ..module_utils.core.store import DIRECTORY_VARIABLE
from ..module_utils.core.tasks.module import Module
from . import misspellings
from .arguments import as_json, as_meant

PROGRESS_SECONDS = 5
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
        # ActionBase.run() would only check the two flags above, and make a directory that few runs need.
        try:
            result = self._run_either_way(task_vars)
        except Failure as error:
            return {"changed": False, "failed": True, "msg": f"{self.module.service.title}: {error}"}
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

    def _run_either_way(self, task_vars: Record | None) -> Record:
        self._check_the_roles_variables(task_vars or {})
        args = as_meant(as_json(self._task.args), self.module.argument_spec())
        local = self._connection.transport in ("local", "ansible.builtin.local")
        if isinstance(args.get("src"), str) and (local or self.module.portable):
            args["src"] = self._located(args["src"])
        if isinstance(args.get("config"), dict) and self.module.portable:
            args["config"] = with_files_located(args["config"], self._located, uploads=local)
        if local and self._fits_in_process(task_vars or {}):
            with self._as_the_module_would_run():
                return self._run_here(args)
        if not local and self.module.portable:
            with self._as_the_module_would_run():
                args = self.module.portable(args)
        return self._run_apart(args, task_vars, local)

    def _fits_in_process(self, task_vars: Record) -> bool:
        wanted = boolean(self._templar.template(task_vars.get("driftless_in_process", True)))
        apart = self._task.async_val or self._connection.become or sys.platform == "darwin"  # Unsafe there after fork.
        return wanted and not apart and not self.module.missing_library()

    def _located(self, src: str) -> str:
        """Ansible's usual search, in files/ and beside the playbook, and then the working directory."""
        with suppress(AnsibleError):
            return str(self._find_needle("files", src))
        return os.path.abspath(os.path.expanduser(src))

    @contextmanager
    def _as_the_module_would_run(self) -> Iterator[None]:
        given: Record = {}
        self._compute_environment_string(given)
        added = {str(name): str(value) for name, value in given.items()}
        added[DIRECTORY_VARIABLE] = constants.DEFAULT_LOCAL_TMP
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
            result = self.module.run(checked.validated_parameters, bool(self._task.check_mode), self._progress())
        if ANSIBLE_MASKS_SECRETS:
            return result
        flags = {key: value for key, value in result.items() if value is None or isinstance(value, bool)}
        return parameters.remove_values(result, checked._no_log_values) | flags

    def _progress(self) -> Progress:
        last = time.monotonic()

        def show(message: str) -> None:
            nonlocal last
            if time.monotonic() - last >= PROGRESS_SECONDS:
                last = time.monotonic()
                display.display(f"{self.module.service.title}: {message}", stderr=True)

        return show

    def _run_apart(self, args: Record, task_vars: Record | None, local: bool) -> Record:
        environment = self._task.environment
        if local:
            layers = environment if isinstance(environment, list) else [environment or {}]
            self._task.environment = [*layers, {DIRECTORY_VARIABLE: constants.DEFAULT_LOCAL_TMP}]
        wrap_async = self._task.async_val and not self._connection.has_native_async
        try:
            result = self._execute_module(module_args=args, task_vars=task_vars, wrap_async=wrap_async)
        finally:
            self._task.environment = environment
            if not wrap_async:
                self._remove_tmp_path(self._connection._shell.tmpdir)
        result.pop("invocation", None)
        return result
