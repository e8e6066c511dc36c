"""Real ansible-playbook runs, in a directory of their own, with this checkout as the collection."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent


@dataclass
class Run:
    status: int
    output: str
    results: list  # Of each task that ran, with its `host` and its name as `task`.

    def passed(self):
        assert self.status == 0, self.output
        return self

    def changed(self):
        return [result["task"] for result in self.results if result.get("changed")]


class Ansible:
    def __init__(self, directory):
        self.directory, home = directory / "work", directory / "ansible"
        self.directory.mkdir()
        (home / "collections/ansible_collections/driftless").mkdir(parents=True)
        (home / "collections/ansible_collections/driftless/saas").symlink_to(ROOT)
        (home / "ansible.cfg").touch()
        self.record = home / "results.jsonl"
        self.environment = {
            "ANSIBLE_HOME": str(home),
            "ANSIBLE_CONFIG": str(home / "ansible.cfg"),
            "ANSIBLE_CALLBACK_PLUGINS": str(Path(__file__).with_name("callbacks")),
            "ANSIBLE_LOCALHOST_WARNING": "false",
            "ANSIBLE_INVENTORY_UNPARSED_WARNING": "false",
            "ANSIBLE_NOCOLOR": "true",
            "BYTECODE_DIR": str(directory.parent / "bytecode"),
            "LC_ALL": "C.UTF-8",
            "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}",
            "RECORD_FILE": str(self.record),
        }

    def write(self, name, content):
        """Text as it is, and anything else as YAML."""
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else yaml.safe_dump(content, sort_keys=False), "utf-8")
        return path

    def run(self, *arguments, sites=(), env=None):
        self.record.write_text("")
        variables = {name: value for site in sites for name, value in site.environment.items()}
        done = subprocess.run(
            [sys.executable, Path(__file__).with_name("ansible_playbook.py"), *arguments],
            cwd=self.directory,
            env={**os.environ, **self.environment, **variables, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            check=False,
            timeout=600,
        )
        return Run(done.returncode, done.stdout, [json.loads(line) for line in self.record.read_text().splitlines()])

    def play(self, tasks, *arguments, sites=(), env=None, **keywords):
        """One play on localhost. Further keywords are the play's."""
        playbook = self.write("play.yml", [{"hosts": "localhost", "gather_facts": False, **keywords, "tasks": tasks}])
        return self.run(playbook, *arguments, sites=sites, env=env)
