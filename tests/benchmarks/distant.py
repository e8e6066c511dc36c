"""The sandbox as a process of its own, with a real network's latency."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.measuring import LATENCY, RunFailed
from tests.support.playbooks import ROOT


class Distant:
    """All five services. measure() takes it in place of a Site."""

    def __enter__(self):
        self.directory = tempfile.TemporaryDirectory()
        variables, self.log = Path(self.directory.name, "env"), Path(self.directory.name, "log")
        options = ["--env-file", variables, "--log", self.log, "--latency", str(LATENCY * 1000)]
        self.process = subprocess.Popen(
            [sys.executable, "-m", "sandbox", *options], cwd=ROOT, stdout=subprocess.DEVNULL
        )
        while not variables.exists():
            if self.process.poll() is not None:
                raise RunFailed("the sandbox did not start")
            time.sleep(0.05)
        self.environment = dict(line.split("=", 1) for line in variables.read_text().splitlines())
        return self

    def __exit__(self, *failure):
        self.process.terminate()
        self.process.wait()
        self.directory.cleanup()

    def forget_requests(self):
        self.log.write_text("")

    def operations(self, effect=None):
        exchanges = map(json.loads, self.log.read_text().splitlines())
        return [each["operation"] for each in exchanges if effect in (None, each["effect"])]
