"""Writes each task's result to the file that RECORD_FILE names, for tests to read."""

from __future__ import annotations

import json
import os

from ansible.plugins.callback import CallbackBase

PARTS = ("host", "task", "result")


class CallbackModule(CallbackBase):
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "aggregate"
    CALLBACK_NAME = "record"

    def record(self, outcome, failed):
        host, task, result = (getattr(outcome, name, None) or getattr(outcome, f"_{name}") for name in PARTS)
        line = {**result, "failed": failed, "host": host.name, "task": task.get_name()}
        with open(os.environ["RECORD_FILE"], "a", encoding="utf-8") as file:
            file.write(json.dumps(line, default=str) + "\n")

    def v2_runner_on_ok(self, result):
        self.record(result, False)

    def v2_runner_on_failed(self, result, ignore_errors=False):
        self.record(result, True)
