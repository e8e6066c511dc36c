"""`make conformance`, pointed at sandboxes."""

from __future__ import annotations

import json
import os
import re
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pytest

from plugins.module_utils.core.store import DIRECTORY_VARIABLE
from sandbox.faults import after
from tests.conformance.__main__ import conform, parser
from tests.conformance.naming import Names
from tests.conformance.scope import Scope
from tests.conformance.script import Script, Skipped
from tests.support.lived_in import lived_in
from tests.support.playbooks import BIN, ROOT
from tests.support.suites import SUITES

PREFIX = re.compile(r"driftless-[0-9a-f]{8}-")
HISTORY = re.compile("deleted|archived|log")  # The parts of a tenant that remember what is gone.
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", "cwd": ROOT}


def tenant_name(service, environment):
    url = environment[f"{service.upper()}_URL"]
    endings = {"athoc": "/ACME", "keyclic": "/Riverton", "workspaces": "/api/3.0"}
    return url + endings.get(service, "")


def consent(site):
    return ["--service", site.service, "--write-to", tenant_name(site.service, site.environment)]


def launch(site, *arguments):
    command = [sys.executable, "-m", "tests.conformance", *consent(site), *arguments]
    return subprocess.Popen(command, env=os.environ | site.environment, **PIPES)


@pytest.fixture
def run_here(monkeypatch, capsys):
    """Like finish(launch()), without the cost of a process."""

    def run(site, *arguments):
        monkeypatch.setattr(signal, "signal", lambda number, handler: None)
        for name, value in (site.environment | {DIRECTORY_VARIABLE: site.directory.name}).items():
            monkeypatch.setenv(name, value)
        status = conform(parser().parse_args([*consent(site), *arguments]))
        return status, *capsys.readouterr()

    return run


def finish(process):
    table, messages = process.communicate(timeout=300)
    return process.returncode, table, messages


def leaves(value, path=(), seen=None):
    """Each plain value that a tenant holds, by its place. What was deleted for good is left out."""
    seen = set() if seen is None else seen
    if not isinstance(value, (dict, list, tuple)) and not hasattr(value, "__dict__"):
        return {path: repr(sorted(map(repr, value)) if isinstance(value, set) else value)}
    if id(value) in seen or getattr(value, "deleted", None) == "permanent":
        return {}
    if not isinstance(value, tuple):
        seen.add(id(value))
    parts = enumerate(value) if isinstance(value, (list, tuple)) else getattr(value, "__dict__", value).items()
    return {place: leaf for key, part in parts for place, leaf in leaves(part, (*path, key), seen).items()}


def assert_as_it_was(tenant, before):
    """Only the tenant's counters and its history may differ."""
    now = leaves(tenant)
    assert [place for place in before if len(place) > 1 and now.get(place) != before[place]] == []
    assert [item for item in now.items() if PREFIX.search(repr(item)) and not HISTORY.search(item[0][0])] == []


@pytest.mark.parametrize("service", ["athoc", "collaborate", "connect", "keyclic", "workspaces"])
def test_a_lived_in_tenant_is_left_as_it_was(service):
    with lived_in(service) as site:
        before = leaves(site.tenant)
        status, table, messages = finish(launch(site))
        assert status == 0, messages
        assert_as_it_was(site.tenant, before)
        assert site.operations("write") and "| passed |" in table and "Nothing was left behind." in table
        mailed = [getattr(site.tenant, name, ()) for name in ("mails", "emails_sent")]
        assert not PREFIX.search(repr(mailed))
        private = [value for name, value in site.environment.items() if not name.endswith("APP_KEY")]
        assert not [value for value in [*private, "127.0.0.1"] if value in table]
        assert not re.search("[0-9a-f]{8}", table)


def test_make_drives_it_against_the_sandbox_command(tmp_path):
    variables, log = tmp_path / "sandbox.env", tmp_path / "requests.jsonl"
    command = [sys.executable, "-m", "sandbox", "--lived-in", "--env-file", variables, "--log", log]
    with subprocess.Popen(command, cwd=ROOT) as sandbox:
        try:
            while not variables.exists() and sandbox.poll() is None:
                time.sleep(0.05)
            env = dict(line.split("=", 1) for line in variables.read_text().splitlines())
            settings = [f"BIN={BIN}", "SERVICE=workspaces", f"WRITE_TO={tenant_name('workspaces', env)}"]
            make = ["make", "--old-file=.venv/.tests", "VENV=.venv", "conformance", *settings, "ARGS=--only tag"]
            status, table, messages = finish(subprocess.Popen(make, env=os.environ | env, **PIPES))
        finally:
            sandbox.terminate()
    assert status == 0, messages
    assert "| tag | rename | `rename a tag` | passed |" in table
    lines = [json.loads(line) for line in log.read_text().splitlines()]
    assert {line["service"] for line in lines} == {"workspaces"}
    writes = [line["operation"] for line in lines if line["effect"] == "write"]
    assert writes == ["add_tag", "rename_tag", "delete_tags"]


@pytest.mark.parametrize("ending", [None, "", "/ACME-WEST"])
def test_consent_must_name_the_very_tenant(start, run_here, ending):
    site = start("athoc")
    status, table, messages = run_here(site, "--write-to", "" if ending is None else site.server.url + ending)
    assert (status, table, site.operations("write")) == (2, "", [])
    assert f"{site.server.url}/ACME." in messages


def test_it_cleans_up_after_a_failure_and_goes_on_past_one_option(start, run_here):
    site = start("connect")
    before = leaves(site.tenant)
    site.inject("dropped", operation="sco-update", skip=2)
    status, table, messages = run_here(site, "--only", "folder")
    assert status == 1 and "reads back as" in messages
    assert "| change `description` | `sco-update` | **failed** |" in table
    assert "| rename | `sco-update` | passed |" in table
    assert_as_it_was(site.tenant, before)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_it_cleans_up_after_an_interruption(start, number):
    site, running = start("connect"), []
    before = leaves(site.tenant)
    site.inject(after(lambda tenant: running[0].send_signal(number)), effect="write", skip=1)
    running.append(launch(site, "--only", "folder"))
    status, table, _messages = finish(running[0])
    assert status == 130 and "| rename |  | not run |" in table
    assert site.operations("write") == ["sco-update", "sco-update", "sco-delete", "sco-delete"]
    assert_as_it_was(site.tenant, before)


def test_it_names_what_it_could_not_remove(start, run_here):
    site = start("connect")
    site.inject("dropped", operation="sco-delete", times=99)
    status, table, _messages = run_here(site, "--only", "folder")
    left = [sco.name for sco in site.tenant.scos.rows.values() if PREFIX.match(sco.name)]
    assert status == 1 and len(left) == 2
    assert all(f"{name}'" in table.partition("Remove these in the console:")[2] for name in left)


def test_what_cannot_be_deleted_is_created_only_when_asked(run_here):
    with SUITES["keyclic_v1"].site() as site:
        status, table, _messages = run_here(site, "--only", "place")
        assert (status, site.operations("write")) == (2, []) and "see --undeletable" in table
        status, table, messages = run_here(site, "--only", "place", "--undeletable")
        assert status == 0 and "| place | create | `POST /" in table, messages


def test_a_file_is_sent_only_when_asked(start, run_here, monkeypatch):
    site = start("workspaces")
    monkeypatch.setattr(SUITES["workspaces"], "cases", [])
    run_here(site)
    assert site.operations("write") == []
    status, table, _messages = run_here(site, "--actions")
    assert (status, len(site.tenant.sent), site.tenant.mails) == (0, 1, []) and "- sent file 'driftless-" in table


def test_a_write_to_somebody_elses_object_is_refused(start, run_here, monkeypatch):
    site = start("workspaces")
    monkeypatch.setattr(Names, "own", lambda self, name: name)
    status, _table, messages = run_here(site, "--only", "tag")
    assert (status, site.operations("write")) == (1, []) and "which is not ours" in messages


@pytest.mark.parametrize("name", SUITES)
def test_even_when_all_is_asked_for_every_name_and_address_is_its_own(name):
    names, tried = Names(), set()
    scope = Scope(name, SUITES[name].cases, undeletable=True, actions=True)
    for case in scope.cases:
        try:
            script = Script(replace(case, create=case.create | {"send_email": True}), scope, names)
        except Skipped:
            continue
        for step in script.setup + script.steps:
            tried.add(step.kind.name)
            assert names.owns(step.kind.label(step.args)) and "send_email" not in step.args
            addresses = re.findall(r'[^"]*@[^"]*', json.dumps(step.args))
            assert all(each.startswith(names.prefix) and each.endswith("@example.org") for each in addresses)
    assert tried and tried.isdisjoint({"organization", "policy", "watermark", "report", "partner"})


def test_replacements_cannot_lead_to_other_peoples_objects():
    (team,) = (case for case in SUITES["keyclic"].cases if case.kind.name == "team")
    names = Names(replacements={"Mends": "Répare", "Desk": "mayor@town.example", "Crew": "Wardens"})
    values = names.rewrite(team.kind, {"name": "Crew", "description": "Mends", "manager": "Desk"})
    own = {"name": f"{names.prefix}Wardens", "manager": f"{names.prefix}mayor@example.org"}
    assert values == own | {"description": "Répare"}
