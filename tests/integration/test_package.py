"""What a user gets from ansible-galaxy, tried from outside the checkout."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tarfile
import time

import pytest

from sandbox.server import SERVICES
from tests.support.playbooks import BIN, ROOT


@pytest.fixture(scope="module")
def tarball(tmp_path_factory):
    directory = tmp_path_factory.mktemp("build")
    galaxy("build", "--output-path", directory, ROOT)
    return next(directory.glob("*.tar.gz"))


def galaxy(*arguments):
    done = subprocess.run(
        [BIN / "ansible-galaxy", "collection", *arguments], input="", capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


def install(source, directory):
    galaxy("install", "--offline", "--force", "--collections-path", directory, source)
    return directory / "ansible_collections/driftless/saas"


def test_the_tarball_holds_the_product_alone(tarball):
    with tarfile.open(tarball) as archive:
        names = archive.getnames()
    assert {name.partition("/")[0] for name in names} == {
        *("CHANGELOG.md", "COPYING", "FILES.json", "MANIFEST.json", "README.md", "requirements.txt"),
        *("CODE_OF_CONDUCT.md", "CONTRIBUTING.md", "changelogs"),
        *("docs", "examples", "meta", "playbooks", "plugins", "roles", "sandbox"),
    }
    assert {"changelogs/changelog.yaml", *(f"meta/awx/{service}.json" for service in SERVICES)} <= set(names)
    assert not [name for name in names if "cache" in name or "/." in name]


def test_the_installed_demo_runs_anywhere_and_reaches_only_its_sandbox(tarball, ansible, start, tmp_path):
    collection = install(tarball, tmp_path / "installed")
    for folder in ("docs", "examples", "sandbox"):  # Ansible's community package may leave these out.
        shutil.rmtree(collection / folder)
    own = start("connect")
    hostile = {"CONNECT_TOKEN": "mine", "ATHOC_ORG_CODE": "MINE", "http_proxy": own.server.url, "no_proxy": ""}
    env = hostile | {"ANSIBLE_COLLECTIONS_PATH": str(tmp_path / "installed")}
    run = ansible.run("driftless.saas.demo", sites=[own], env=env).passed()
    assert 'access: "public" -> "private"' in run.output
    assert [result["counts"]["update"] for result in run.results if result["task"] == "Repair it"] == [1]
    assert "Stop the sandbox" in run.changed()
    assert own.operations() == [] and list(ansible.directory.iterdir()) == []


def test_after_an_install_from_git_users_can_rehearse_in_the_sandbox(ansible, tmp_path):
    collection = install(f"git+file://{ROOT}", tmp_path / "installed")
    variables, log = tmp_path / "sandbox.env", tmp_path / "requests.jsonl"
    command = [sys.executable, "-m", "sandbox", "--env-file", variables, "--log", log, "--keyclic-api", "v1"]
    with subprocess.Popen(command, cwd=ansible.directory, env=os.environ | {"PYTHONPATH": str(collection)}) as sandbox:
        try:
            while not variables.exists() and sandbox.poll() is None:
                time.sleep(0.05)
            env = dict(line.split("=", 1) for line in variables.read_text().splitlines())
            env["ANSIBLE_COLLECTIONS_PATH"] = str(tmp_path / "installed")
            tasks = [{f"driftless.saas.{service}_export": {"dest": f"{service}.yml"}} for service in SERVICES]
            ansible.play(tasks, env=env).passed()
        finally:
            sandbox.terminate()
    assert sandbox.returncode == 0
    lines = [json.loads(line) for line in log.read_text().splitlines()]
    assert {(line["service"], line["effect"]) for line in lines} == {
        (name, effect) for name in SERVICES for effect in ("login", "read")
    }
