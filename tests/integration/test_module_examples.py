"""Runs every module's EXAMPLES block with ansible-playbook, each against a tenant of its own."""

from __future__ import annotations

import textwrap
from contextlib import ExitStack

import pytest
import yaml

from tests.support.documentation import assert_documented
from tests.support.site import module_file
from tests.support.suites import SUITES
from tools.generate import module_names

SERVICES = sorted({name.partition("_")[0] for name in module_names()})
ADDED_KEYS = ("host", "task", "failed", "attempts", "invocation")


def play(module, site, variables):
    """The block goes in as text, so that Ansible's own YAML reader sees it."""
    examples = module_file(module).EXAMPLES
    assert f"driftless.saas.{module}:" in examples
    head = {"hosts": module, "gather_facts": False, "environment": site.environment, "vars": variables}
    return yaml.safe_dump([head]) + "  tasks:\n" + textwrap.indent(examples, "    ")


@pytest.mark.parametrize("service", SERVICES)
def test_examples_run(service, ansible):
    suite = next(suite for suite in SUITES.values() if suite.service == service and suite.furnish)
    with ExitStack() as stack:
        sites = {name: stack.enter_context(suite.site()) for name in module_names() if name.startswith(f"{service}_")}
        plays = [play(name, site, suite.furnish(site, ansible.directory) or {}) for name, site in sites.items()]
        for site in sites.values():
            site.forget_requests()
        playbook = ansible.write("examples.yml", "".join(plays))

        run = ansible.run(playbook, "-i", ",".join(sites) + ",", "-c", "local").passed()

        assert "[WARNING]" not in run.output and "[DEPRECATION" not in run.output
        for name, site in sites.items():
            assert site.operations(), name
            only_reads = name.endswith(("_info", "_export", "_download"))
            assert bool(site.operations("write")) != only_reads, name
            for task in yaml.safe_load(module_file(name).EXAMPLES):
                if f"driftless.saas.{name}" in task and "loop" not in task:
                    (result,) = (each for each in run.results if (each["host"], each["task"]) == (name, task["name"]))
                    assert_documented(
                        name, {key: result[key] for key in result if key not in ADDED_KEYS and key[0] != "_"}
                    )
