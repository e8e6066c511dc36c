"""What the playbooks do for one tenant, without Ansible around it."""

from __future__ import annotations

import json
import os
from unittest import mock

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from plugins.module_utils.core.errors import UNFORESEEN
from plugins.module_utils.core.store import DIRECTORY_VARIABLE
from plugins.plugin_utils.playbooks import jobs, plan_files


def order(site, command, *, saved=None, record=None, check=False, **args):
    """The result of the site's service, with what was `said` before any write."""
    site.new_run()
    said = []
    with mock.patch.dict(os.environ, site.environment | {DIRECTORY_VARIABLE: site.directory.name}):
        spec = jobs.module_for(command, site.service).argument_spec()
        checked = ArgumentSpecValidator(spec).validate(json.loads(json.dumps(args, default=str)))
        assert not checked.error_messages
        given = jobs.Order(
            command, "localhost", check or command in ("plan", "doctor"), {site.service: checked.validated_parameters}
        )
        given.saved = {site.service: json.loads(json.dumps(saved))} if saved else {}
        given.record_path, given.plan_id = str(record or ""), plan_files.digest(saved) if saved else ""
        (result,) = jobs.carry_out(given, lambda sort, text: said.append(text) if sort == "notice" else None).values()
    assert UNFORESEEN not in result.get("msg", ""), result["msg"]
    return result | {"said": "\n".join(said)}


def passed(result):
    assert not result.get("failed"), result["msg"]
    return result


def recorded(site, path):
    return plan_files.plans_of(plan_files.read(path, "apply", "undo"), "localhost").get(site.service)


def undo(site, path, **args):
    return order(site, "undo", saved=recorded(site, path), **args)
