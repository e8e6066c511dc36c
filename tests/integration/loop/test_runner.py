"""The tools that AWX is built on."""

from __future__ import annotations

import json
import os
import subprocess

import yaml

from tests.support.playbooks import BIN, ROOT


def test_the_builder_finds_the_python_requirements(ansible):
    collections = f"{ansible.environment['ANSIBLE_HOME']}/collections"
    found = subprocess.run([BIN / "ansible-builder", "introspect", collections], capture_output=True, check=True)
    listed = yaml.safe_load(found.stdout.decode().partition("---")[2])["python"]
    assert [line.split()[0] for line in listed] == (ROOT / "requirements.txt").read_text().split()


def test_an_audit_through_transmit_worker_and_process(start, ansible, report, connection):
    sites = {name: start("connect") for name in ("north", "south")}
    sites["north"].tenant.add_group("Staff")
    hosts = {name: {"connect_connection": connection(site)} for name, site in sites.items()}
    ansible.write("job/inventory/hosts.yml", {"tenants": {"hosts": hosts}})
    ansible.write("job/project/config/connect.yml", {"groups": [{"name": "Staff"}]})
    ansible.write("job/project/audit.yml", [{"name": "Audit", "import_playbook": "driftless.saas.audit"}])
    report_dir = "{{ lookup('ansible.builtin.env', 'AWX_ISOLATED_DATA_DIR') }}/drift-report"
    ansible.write("job/env/extravars", {"config_dir": "config", "report_dir": report_dir})
    (ansible.directory / "back").mkdir()
    env = {name: value for name, value in (os.environ | ansible.environment).items() if name != "PWD"}

    def stage(*arguments, stream=b""):
        command = [BIN / "ansible-runner", *arguments]
        return subprocess.run(command, input=stream, cwd=ansible.directory, env=env, capture_output=True, check=False)

    sent = stage("transmit", "job", "-p", "audit.yml")
    worked = stage("worker", "--private-data-dir", ansible.directory / "far", stream=sent.stdout)
    processed = stage("process", "back", "--ident", "1", stream=worked.stdout)

    artifacts = ansible.directory / "back/artifacts/1"
    assert (artifacts / "rc").read_text() == "2", processed.stdout.decode()
    written = report(artifacts / "drift-report")
    assert (written.changes("north"), written.changes("south")) == ([], [("create", "Staff")])
    events = [json.loads(path.read_text()) for path in (artifacts / "job_events").glob("*.json")]
    (stats,) = (event["event_data"] for event in events if event["event"] == "playbook_on_stats")
    assert stats["artifact_data"]["driftless_audit"]["tenants"] == {"north": "clean", "south": "drift"}
    assert stats["failures"] == {"south": 1}
    for site in sites.values():
        assert not site.operations("write") and site.environment["CONNECT_PASSWORD"] not in json.dumps(events)
