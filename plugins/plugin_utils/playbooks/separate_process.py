"""Carries out an order in a new process, where Ansible's own is not fit for it."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import threading
from dataclasses import asdict
from pathlib import Path
from typing import Any, TextIO, cast

import ansible

from ...module_utils.core import vault
from ...module_utils.core.errors import Failure
from ...module_utils.core.fields.scalars import Record
from .jobs import Listener, Order, carry_out


def carry_out_in_a_new_process(order: Order, listener: Listener, python: str) -> dict[str, Record]:
    """The order goes through a pipe, since it holds credentials."""
    collection, ansible_home = Path(__file__).parents[3], Path(ansible.__path__[0]).parent
    start = "import sys; sys.path[0] = sys.argv[1]; sys.path.append(sys.argv[2]); "
    start += "from plugins.plugin_utils.playbooks.separate_process import main; main()"
    command = [python, "-c", start, str(collection), str(ansible_home)]
    results = None
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        pipe_in, pipe_out = cast(TextIO, process.stdin), cast(TextIO, process.stdout)
        try:
            pipe_in.write(json.dumps(asdict(order)) + "\n")
            pipe_in.flush()
            for line in pipe_out:
                sort, value = json.loads(line)
                if sort == "results":
                    results = value
                else:
                    listener(sort, value)
        except BrokenPipeError:
            results = None
    if results is None:
        raise Failure(f"{python} ended with status {process.returncode}, and gave no result")
    return results


def main() -> None:
    lock = threading.Lock()

    def send(sort: str, value: Any) -> None:
        with lock:
            sys.stdout.write(json.dumps([sort, value]) + "\n")
            sys.stdout.flush()

    def end_with_the_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(1)

    order = Order(**json.loads(sys.stdin.readline()))
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    with vault.decrypting(vault.handed_over(order.decrypted)):
        send("results", carry_out(order, send))
