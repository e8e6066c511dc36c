"""Times whole processes against a stand-in, and counts their requests and memory."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from typing import NamedTuple

from tests.support.playbooks import BIN

LATENCY = 0.1  # Seconds: about how far away the real services are.

# A child inherits its parent's peak memory, so a small process stands between the sandbox and what is measured.
LAUNCHER = """
import resource, subprocess, sys, time
if cap := int(sys.argv[1]):
    resource.setrlimit(resource.RLIMIT_DATA, (cap, cap))
start = time.perf_counter()
status = subprocess.call(sys.argv[2:], stdin=subprocess.DEVNULL, stdout=sys.stderr)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(time.perf_counter() - start, peak / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(status)
"""


@dataclass
class Sample:
    seconds: float
    megabytes: float  # Of the largest process.
    requests: int
    logins: int
    writes: int

    def __str__(self):
        return f"{self.seconds:.1f} s, {self.requests:,} requests, {self.megabytes:.0f} MB"


class Row(NamedTuple):
    title: str
    measured: Sample | str
    baseline: Sample | str
    result: str
    target: str
    met: bool

    def __str__(self):
        return f"| {' | '.join(map(str, self[:-1]))} | {'met' if self.met else '**missed**'} |"


class RunFailed(Exception):
    """What was to be measured did not do its job."""


def faster(title, ours, baseline, times):
    ratio = baseline.seconds / ours.seconds
    met = ratio >= times and ours.logins == 1
    return Row(title, ours, baseline, f"{ratio:.1f} times faster", f"{times} times, 1 login", met)


def measure(site, ansible, command, cap=0):
    """A sample, and what the command printed. `cap` is the most bytes that a process may allocate."""
    site.forget_requests()
    environment = os.environ | ansible.environment | site.environment
    del environment["ANSIBLE_CALLBACK_PLUGINS"]
    launch = [sys.executable, "-c", LAUNCHER, str(cap), *command]
    done = subprocess.run(launch, cwd=ansible.directory, env=environment, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RunFailed(done.stderr[-2000:])
    counts = (len(site.operations(effect)) for effect in (None, "login", "write"))
    return Sample(*map(float, done.stdout.split()), *counts), done.stderr


def play(site, ansible, tasks, *flags, changed=0, cap=0):
    playbook = ansible.write("play.yml", [{"hosts": "localhost", "gather_facts": False, "tasks": tasks}])
    sample, output = measure(site, ansible, [BIN / "ansible-playbook", playbook, *flags], cap)
    if f"changed={changed} " not in output:
        raise RunFailed(output[-2000:])
    return sample


def medians(rounds, *contestants):
    """They take turns, so that a busy moment on the machine costs them alike."""
    runs = zip(*([contestant() for contestant in contestants] for _round in range(rounds)), strict=True)
    return [
        Sample(*map(statistics.median_low, zip(*(vars(each).values() for each in samples), strict=True)))
        for samples in runs
    ]
