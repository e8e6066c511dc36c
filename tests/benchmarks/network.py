"""Writes across a network, and a tenant's services side by side."""

from __future__ import annotations

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from sandbox.server import SERVICES
from tests.benchmarks.distant import Distant
from tests.benchmarks.measuring import Row, RunFailed, faster, measure, play
from tests.support.playbooks import BIN, ROOT
from tests.support.site import module_file

NAMES, ROOMS = [f"Number {number}" for number in range(100)], [f"Room {number}" for number in range(20)]
LOGINS = [f"user{number}@example.org" for number in range(100)]
CONFIGS = {
    "keyclic": {"places": [{"name": name} for name in NAMES], "categories": [{"name": name} for name in NAMES]},
    "connect": {
        "users": [{"login": login, "first_name": "Ada", "last_name": "Byron"} for login in LOGINS],
        "meetings": [{"name": name} for name in NAMES],
        "permissions": [
            {"path": f"meetings/{name}", "grants": [{"user": login, "permission": "host"}]}
            for name, login in zip(NAMES, LOGINS, strict=True)
        ],
    },
    "workspaces": {
        "rooms": [{"name": room} for room in ROOMS],
        "groups": [{"room": room, "name": name} for room in ROOMS for name in "AB"],
        "folders": [{"room": room, "path": name} for room in ROOMS for name in "ABCDE"],
    },
}
TARGETS = {
    "keyclic": ("100 Keyclic places and 100 categories", 6),
    "connect": ("100 Connect users, meetings and grants", 6),
    "workspaces": ("20 Workspaces rooms, 100 folders and 40 groups", 5),
}


def creations(ansible, _rounds):
    sources = {service: str(ansible.write(f"{service}.yml", config)) for service, config in CONFIGS.items()}
    runs = {}
    with Distant() as sandbox:
        for service, src in sources.items():
            runs[service] = play(sandbox, ansible, [{f"driftless.saas.{service}_config": {"src": src}}], changed=1)
    # The scripts only wait, so they do that side by side.
    with ThreadPoolExecutor(len(runs)) as pool:
        scripts = {service: pool.submit(in_turn, ansible, run.requests) for service, run in runs.items()}
        time.sleep(5)  # Until they have started, which takes CPU.
        with Distant() as sandbox:
            tasks = {service: task_seconds(sandbox, service, src) for service, src in sources.items()}
    for service, (what, times) in TARGETS.items():
        baseline = scripts[service].result()
        yield faster(f"Create {what}, 100 ms latency, against as many requests in turn", runs[service], baseline, times)
        title, ratio = "The same, without Ansible's start-up", baseline.seconds / tasks[service]
        yield Row(
            title, f"{tasks[service]:.1f} s", baseline, f"{ratio:.1f} times faster", f"{times} times", ratio >= times
        )


def in_turn(ansible, count):
    with Distant() as sandbox:
        return measure(sandbox, ansible, [sys.executable, Path(__file__).with_name("plain_waiting.py"), str(count)])[0]


def task_seconds(sandbox, service, src):
    """From reading the file to the result, with the login."""
    module = module_file(f"{service}_config").MODULE
    with mock.patch.dict(os.environ, sandbox.environment):
        options = ArgumentSpecValidator(module.argument_spec()).validate({"src": src}).validated_parameters
        start = time.perf_counter()
        result = module.run(options, False)
        seconds = time.perf_counter() - start
    if result.get("failed") or not result["changed"]:
        raise RunFailed(result.get("msg"))
    return seconds


def five_services(ansible, _rounds):
    def apply_and_audit(*flags):
        options = ["-e", f"config_dir={ROOT / 'examples/config'}", *flags]
        with Distant() as sandbox:
            return {
                playbook: measure(sandbox, ansible, [BIN / "ansible-playbook", f"driftless.saas.{playbook}", *options])[
                    0
                ]
                for playbook in ("apply", "audit")
            }

    together = apply_and_audit()
    alone = {service: apply_and_audit("--tags", service) for service in SERVICES}
    for playbook, ours in together.items():
        slowest = max(SERVICES, key=lambda service: alone[service][playbook].seconds)
        baseline = alone[slowest][playbook]
        title = f"`{playbook}` of the five example files, 100 ms latency, against the slowest alone (`{slowest}`)"
        ratio = ours.seconds / baseline.seconds
        yield Row(title, ours, baseline, f"{ratio:.2f} times as long", "1.3 times", ratio <= 1.3)
