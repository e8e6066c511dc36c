"""The first step of export, apply and audit: which services a tenant has, and each one's module options."""

from __future__ import annotations

import os
from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

from ansible.errors import AnsibleError
from ansible.plugins.action import ActionBase

from ...module_utils.core.errors import Invalid, listing
from ...module_utils.core.fields.scalars import LocalFile, Record
from ..catalog import SERVICES

SETTINGS = ("prune", "ignore", "max_deletions", "tenant", "protect", "unmanaged", "other_access", "limits")
# Every other connection option says who logs in, or where.
SHARED_BY_TENANTS = ("validate_certs", "ca_path", "timeout", "retries", "read_back_timeout", "concurrency")


class Survey(ActionBase):  # type: ignore[misc]  # Ansible ships no types.
    """Returns `jobs`, `problems` and `skipped_services`, each by service, and never a credential."""

    _requires_connection = False

    def run(self, tmp: None = None, task_vars: Record | None = None) -> Record:
        self.variables = task_vars or {}
        self.exporting = self._task.args.get("exporting", False)
        self.is_tenant = "tenants" in self.variables["group_names"]
        found: Record = {"changed": False, "jobs": {}, "problems": {}, "skipped_services": {}}
        try:
            self.directory = found["directory"] = self._directory()
            for service in SERVICES:
                self._consider(service, found)
            if found["problems"]:
                raise Invalid(listing(list(found["problems"].values()), "services cannot be used"))
            if not found["jobs"]:
                raise Invalid(self._nothing_to_do())
        except Invalid as error:
            return found | {"failed": True, "msg": str(error)}
        return found

    def _variable(self, name: str) -> Any:
        try:
            return self._templar.template(self.variables.get(name))
        except AnsibleError as error:
            raise Invalid(f"{name} cannot be worked out: {error}") from None

    def _directory(self) -> str:
        if not (given := self._variable("config_dir")):
            raise Invalid("config_dir is not set: add -e config_dir=DIR")
        directory = absolute(given)
        if not self.exporting and not os.access(os.path.join(directory, "."), os.R_OK):
            raise Invalid(f"config_dir {directory} is not a directory that can be read")
        for name in ("prune", "ignore", "max_deletions"):
            if name in self.variables and not self.exporting:  # An audit that ignored it would miss drift.
                raise Invalid(f"{name} is set for each service: name it as in connect_{name}")
        return directory

    def _consider(self, service: str, found: Record) -> None:
        path = os.path.join(self.directory, f"{service}.yml")
        try:
            connection = self._variable(f"{service}_connection") or {}
            if not isinstance(connection, Mapping):
                raise Invalid(f"{service}_connection must be a dictionary of connection options, such as api_url")
            in_environment = not self.is_tenant and os.getenv(SERVICES[service].variable("api_url"))
            configured = connection.get("api_url") or in_environment
            if configured and (self.exporting or os.path.lexists(path)):
                found["jobs"][service] = self._job(service, path, connection)
            elif self.exporting:
                return
            elif os.path.lexists(path):
                raise Invalid(f"{path} has no service to go with it: set {self._url(service)}, and the credentials")
            elif near := self._misnamed(service):
                raise Invalid(f"{os.path.join(self.directory, near)} would not be read: name it {service}.yml")
            elif configured:
                found["skipped_services"][service] = f"{self._url(service)} is set, but there is no {path}"
        except Invalid as error:
            found["problems"][service] = str(error)

    def _job(self, service: str, path: str, connection: Mapping[str, Any]) -> Record:
        module = SERVICES[service]
        options: Record = {"dest" if self.exporting else "src": path}
        for name in () if self.exporting else SETTINGS:
            if (value := self._variable(f"{service}_{name}")) is not None:
                options[name] = value
        # Or a token in the environment would be sent to every tenant. The modules take "" for not set.
        withheld = [name for name in module.connection() if self.is_tenant and name not in SHARED_BY_TENANTS]
        for name, option in module.connection().items():
            file = connection.get(name) or (name not in withheld and os.getenv(module.variable(name)))
            if file and isinstance(option, LocalFile):
                options[name] = absolute(file)
        return {"options": options, "environment": {module.variable(name): "" for name in withheld}}

    def _misnamed(self, service: str) -> str | None:
        for name in sorted(os.listdir(self.directory)):
            stem, _dot, ending = name.casefold().rpartition(".")
            if ending in ("yml", "yaml", "json") and get_close_matches(stem, [service], cutoff=0.85):
                return name
        return None

    def _url(self, service: str) -> str:
        return f"{service}_connection.api_url" if self.is_tenant else SERVICES[service].variable("api_url")

    def _nothing_to_do(self) -> str:
        if not self.exporting:
            return f"{self.directory} holds none of {', '.join(f'{service}.yml' for service in SERVICES)}"
        return f"no service is configured: set one of {', '.join(map(self._url, SERVICES))}"


def absolute(path: Any) -> str:
    """From the user's working directory. Modules would start from the playbook's, which is inside the collection."""
    return os.path.abspath(os.path.expanduser(str(path)))
