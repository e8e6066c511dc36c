"""The tenant that the environment names, reached through the modules' own code."""

from __future__ import annotations

import json
from importlib import import_module

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from plugins.module_utils.core.engine import lookup
from plugins.module_utils.core.engine.tenants import tenant_name
from plugins.module_utils.core.tasks.module import Module


class Failed(Exception):
    """Its message can name the host, or other people's objects."""


class Tenant:
    def __init__(self, service):
        self.service = service
        self.client_class = import_module(f"plugins.module_utils.{service}.kinds").KINDS[0].service
        self.sent = []  # The trace of every request.

    def module(self, name):
        return import_module(f"plugins.modules.{self.service}_{name}").MODULE

    def run(self, name, args, check=False):
        return self._run(self.module(name), args, check)

    def facts(self):
        def read(task):
            client = task.client
            return {
                "name": tenant_name(client.transport.url, client.organization_name()),
                "account": getattr(client, "account", ""),
                "v1": getattr(client, "v1", False),
            }

        return self._read(read)

    def holding(self, cls, values):
        """The objects with the key of the values, and as much of each as the values name."""
        records = []

        def read(task):
            kind, key = cls(task.client, {}), cls.key_of(values)
            records.extend(each for each in lookup.read(kind, [key]) if cls.identity(each) == cls.identity(key))
            wanted = [name for name in cls.readable() if name in values]
            lookup.complete(kind, [(record, wanted) for record in records], task.progress)
            return {}

        self._read(read)
        return [cls.public(record) for record in records]

    def _read(self, work):
        return self._run(Module(self.client_class, {}, work), {}, check=True)

    def _run(self, module, args, check):
        checked = ArgumentSpecValidator(module.argument_spec()).validate(json.loads(json.dumps(args)))
        if checked.error_messages:
            raise Failed(checked.errors.msg)
        result = module.run(checked.validated_parameters, check, watch=self._listen)
        if result.get("failed"):
            raise Failed(result["msg"])
        return result

    def _listen(self, client):
        client.trace.listeners.append(lambda sent, response: self.sent.append(sent))
