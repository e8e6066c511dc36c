"""Finds which services a tenant has, and the options of each one's module."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator
from ansible.module_utils.errors import UnsupportedError

from ...module_utils.core.errors import Invalid
from ...module_utils.core.fields.scalars import LocalFile, Record
from ...module_utils.core.http.masking import hidden
from ...module_utils.core.model.settings import setting_options
from ...module_utils.core.tasks.module import Module
from ..arguments import as_json, as_meant
from ..catalog import SERVICES, kinds_of
from . import config_dir
from .config_dir import absolute
from .jobs import module_for
from .selection import Selection, chosen_kinds

# The variables `<service>_<name>`.
SETTINGS = {service: (*setting_options(kinds_of(service)), "max_deletions") for service in SERVICES}
# Every other connection option says who logs in, or where.
SHARED_BY_TENANTS = (
    "validate_certs",
    "ca_path",
    "timeout",
    "retries",
    "read_back_timeout",
    "concurrency",
    "rate_limit",
)
EXPORTING = ("export", "init")


@dataclass
class Survey:
    command: str
    directory: str  # Empty for doctor, and for an undo without one.
    selection: Selection
    variable: Callable[[str], Any]
    is_tenant: bool  # A host of the group `tenants`.
    recorded: Mapping[str, Any] = field(default_factory=dict)  # The services that an undo has work for.

    params: dict[str, Record] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)
    skipped: dict[str, str] = field(default_factory=dict)

    def make(self) -> None:
        for service in SERVICES:
            try:
                self._consider(service)
            except Invalid as error:
                self.problems[service] = str(error)
        is_done = self.command == "undo" or (self.command == "init" and self.skipped)
        if not self.params and not self.problems and not is_done:
            raise Invalid(self._nothing_to_do())

    def _consider(self, service: str) -> None:
        path = config_dir.file_of(self.directory, service)
        exists = bool(self.directory) and os.path.lexists(path)
        if not chosen_kinds(self.selection, service):
            self.skipped |= {service: "it was not selected"} if exists and self.command not in EXPORTING else {}
        elif self.command == "doctor" and self._is_configured(service):
            self._add(service, self._kinds(service, "kinds"))
        elif self.command == "doctor":
            self.skipped[service] = f"{self._url(service)} is not set"
        elif self.command == "undo":
            self._consider_undoing(service, path if exists else "")
        elif self.command in EXPORTING:
            self._consider_exporting(service, path, exists)
        elif exists and self.command == "validate":
            self.params[service] = {"src": path} | self._settings(service)
        elif exists and self._is_configured(service):
            self._add(service, {"src": path} | self._settings(service) | self._kinds(service, "only"))
        elif exists:
            raise Invalid(f"{path} has no service to go with it: set {self._url(service)}, and the credentials")
        elif near := config_dir.misnamed(self.directory, service):
            raise Invalid(f"{near} would not be read: name it {service}.yml")
        elif self.command != "validate" and self._is_configured(service):
            self.skipped[service] = f"{self._url(service)} is set, but there is no {path}"

    def _consider_undoing(self, service: str, path: str) -> None:
        if service not in self.recorded:
            return
        if not self._is_configured(service):
            raise Invalid(f"the record has changes to {service}: set {self._url(service)}, and the credentials")
        self._add(service, ({"src": path} if path else {}) | self._settings(service) | self._kinds(service, "only"))

    def _consider_exporting(self, service: str, path: str, exists: bool) -> None:
        if not self._is_configured(service):
            return
        kinds = self._kinds(service, "kinds")
        if exists and self.command == "init":
            self.skipped[service] = f"{path} exists, and is left as it is"
        elif exists and (kinds or path.endswith(".json")):
            raise Invalid(f"an export would not replace {path} in full: export to another config_dir")
        else:
            self._add(service, {"dest": path} | kinds | ({"init": True} if self.command == "init" else {}))

    def _connection(self, service: str) -> Mapping[str, Any]:
        connection = self.variable(f"{service}_connection") or {}
        if not isinstance(connection, Mapping):
            raise Invalid(f"{service}_connection must be a dictionary of connection options, such as api_url")
        return connection

    def _is_configured(self, service: str) -> bool:
        in_environment = not self.is_tenant and os.getenv(SERVICES[service].variable("api_url"))
        return bool(self._connection(service).get("api_url") or in_environment)

    def _settings(self, service: str) -> Record:
        values = {name: self.variable(f"{service}_{name}") for name in SETTINGS[service]}
        return as_json({name: value for name, value in values.items() if value is not None})

    def _kinds(self, service: str, option: str) -> Record:
        chosen = chosen_kinds(self.selection, service)
        return {option: chosen} if len(chosen) < len(kinds_of(service)) else {}

    def _add(self, service: str, options: Record) -> None:
        module = module_for(self.command, service)
        params = self._validated(module, as_json(self._connection(service)) | options)
        for name, option in module.connection().items():
            if params.get(name) and isinstance(option, LocalFile) and "\n" not in params[name]:
                params[name] = absolute(params[name])
        self.params[service] = params

    def _validated(self, module: Module, args: Record) -> Record:
        spec = module.argument_spec()
        for name in module.connection() if self.is_tenant else ():
            if name not in SHARED_BY_TENANTS:  # Or a token in the environment would be sent to every tenant.
                del spec[name]["fallback"]
        checked = ArgumentSpecValidator(spec).validate(as_meant(args, spec))
        if checked.error_messages:
            prefix = "Unsupported parameters: " if isinstance(checked.errors[0], UnsupportedError) else ""
            raise Invalid(hidden(f"{module.service.title}: {prefix}{checked.errors.msg}", checked._no_log_values))
        return as_json(checked.validated_parameters)

    def _url(self, service: str) -> str:
        return f"{service}_connection.api_url" if self.is_tenant else SERVICES[service].variable("api_url")

    def _nothing_to_do(self) -> str:
        services = [service for service in SERVICES if chosen_kinds(self.selection, service)]
        if self.command not in (*EXPORTING, "doctor"):
            return (
                f"{self.directory} holds none of the files to work on: {', '.join(f'{each}.yml' for each in services)}"
            )
        return f"no service is configured: set one of {', '.join(map(self._url, services))}"
