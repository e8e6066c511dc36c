"""What the tasks of the playbooks have in common."""

from __future__ import annotations

import hashlib
import json
import os
from contextlib import suppress
from typing import Any

from ansible import constants
from ansible.errors import AnsibleError
from ansible.plugins.action import ActionBase

from ...module_utils.core.errors import Invalid
from ...module_utils.core.fields.scalars import Record
from .config_dir import absolute


class Step(ActionBase):  # type: ignore[misc]  # Ansible ships no types.
    _requires_connection = False

    def run(self, tmp: None = None, task_vars: Record | None = None) -> Record:
        self.variables = task_vars or {}
        self.command = str(self.variables["driftless_command"])
        self.tenant = str(self.variables["inventory_hostname"])
        self.tenants = [str(name) for name in self.variables["ansible_play_hosts_all"]]
        return {"changed": False} | self.work()

    def work(self) -> Record:
        raise NotImplementedError

    def variable(self, name: str) -> Any:
        try:
            return self._templar.template(self.variables.get(name))
        except AnsibleError as error:
            raise Invalid(f"{name} cannot be worked out: {error}") from None

    def report_dir(self) -> str:
        return absolute(self.variable("report_dir") or "drift-report")

    def save(self, name: str, value: Any) -> None:
        """For a later task of this play."""
        save(f"{self._task.get_play()._uuid} {name}", value)

    def load(self, name: str) -> Any:
        return load(f"{self._task.get_play()._uuid} {name}")


def save(name: str, value: Any) -> None:
    """In the run's private directory. As a variable, a large result is slow, and a service's text meets templates."""
    with open(_path(name), "w", encoding="utf-8") as file:
        file.write(json.dumps(value))


def load(name: str) -> Any:
    with suppress(FileNotFoundError, ValueError), open(_path(name), encoding="utf-8") as file:
        return json.load(file)
    return None


def _path(name: str) -> str:
    return os.path.join(constants.DEFAULT_LOCAL_TMP, f"driftless-{hashlib.sha256(name.encode()).hexdigest()}.json")
