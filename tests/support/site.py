"""One stand-in tenant, and a quick way to run modules against it without Ansible around them."""

from __future__ import annotations

import json
import os
import tempfile
from importlib import import_module
from unittest import mock

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from plugins.module_utils.core.errors import UNFORESEEN
from plugins.module_utils.core.store import DIRECTORY_VARIABLE
from plugins.module_utils.core.tasks.accept import accept_module
from sandbox.server import Server
from sandbox.service import Settings
from tests.support import vendor_data
from tests.support.clock import CLOCK


def module_file(name):
    return import_module(f"plugins.modules.{name}")


class Site:
    """Its tasks share a login, as those of one playbook run do. Module names leave out the service."""

    def __init__(self, service, settings=None, **server_options):
        self.service = service
        self.settings = settings or Settings()
        self.server = Server(service, self.settings, **server_options)
        self.server.clock = CLOCK.now
        self.tenant, self.inject, self.operations = self.server.tenant, self.server.inject, self.server.operations
        self.environment = self.server.service.environment()
        self.directory = tempfile.TemporaryDirectory()
        self.exchanges_seen = []

    def attempt(self, module, /, check=False, **args):
        code = accept_module(self.kinds()) if module == "accept" else module_file(f"{self.service}_{module}").MODULE
        with mock.patch.dict(os.environ, self.environment | {DIRECTORY_VARIABLE: self.directory.name}):
            checked = ArgumentSpecValidator(code.argument_spec()).validate(json.loads(json.dumps(args, default=str)))
            if checked.error_messages:
                return {"changed": False, "failed": True, "msg": checked.errors.msg}
            result = json.loads(json.dumps(code.run(checked.validated_parameters, check)))
        assert UNFORESEEN not in result.get("msg", ""), result["msg"]  # A crash never passes for a refusal.
        return result

    def run(self, module, /, **args):
        result = self.attempt(module, **args)
        assert not result.get("failed"), result["msg"]
        return result

    def fail(self, module, /, **args):
        result = self.attempt(module, **args)
        assert result.get("failed"), result
        return result

    def refuse(self, module, /, **args):
        """The message of a task that must fail before its first write."""
        writes = self.operations("write")
        result = self.fail(module, **args)
        assert (result["changed"], self.operations("write")) == (False, writes)
        return result["msg"]

    def converge(self, module, /, **args):
        """Runs it a second time if a creation was lost on its way, since that is never sent twice."""
        result = self.attempt(module, **args)
        if not result.get("failed"):
            return result
        assert "it was not sent twice" in result["msg"]
        return self.run(module, **args)

    def kinds(self):
        return import_module(f"plugins.module_utils.{self.service}.kinds").KINDS

    def forget_requests(self):
        self.exchanges_seen += self.server.exchanges
        self.server.exchanges.clear()

    def new_run(self):
        """As a later playbook run would: with no login to reuse."""
        self.directory.cleanup()
        self.directory = tempfile.TemporaryDirectory()

    def __enter__(self):
        return self

    def __exit__(self, failure, *details):
        self.server.stop()
        self.directory.cleanup()
        assert not self.server.crashes
        if not failure and (self.service, self.settings.keyclic_api) == ("keyclic", "current"):
            self._check_against_the_vendors_files()

    def _check_against_the_vendors_files(self):
        if vendor_data.FOLDER.is_dir():  # Without it, the sandbox's tests of the same files report a skip.
            from tests.support.keyclic_spec import problems

            assert not [each for exchange in self.exchanges_seen + self.server.exchanges for each in problems(exchange)]
