"""The playbook doctor, and the guide that begins with it."""

from __future__ import annotations

import json
import re
import shlex

from tests.support.playbooks import ROOT


def test_the_guides_commands(start, ansible):
    site, file = start("connect"), ansible.directory / "config/connect.yml"
    meeting = site.tenant.add_meeting("Review", description="Old")
    commands = re.findall(r"^ansible-playbook (.*)", (ROOT / "docs/first-run.md").read_text("utf-8"), re.MULTILINE)
    assert commands[0] == "driftless.saas.doctor"
    for command in commands:
        assert site.operations("write") == []
        if "saas.plan" in command:
            file.write_text(file.read_text().replace("description: Old", "description: New"))
        ansible.run(*shlex.split(command), sites=[site]).passed()
    assert meeting.description == "New"


def test_doctor_on_several_tenants(start, ansible, connection):
    site = start("connect")
    hosts = {
        "lisbon": {"connect_connection": connection(site), "driftless_in_process": False},
        "oslo": {"connect_connection": connection(site) | {"api_password": "not-the-password"}},
        "quito": {"connect_connection": connection(site) | {"api_url": "no address"}},
        "riga": {},
    }
    ansible.write("hosts.yml", {"tenants": {"hosts": hosts}})
    done = ansible.run("driftless.saas.doctor", "-i", "hosts.yml", "--tags", "connect:groups", "-e", "report_dir=out")

    assert done.status == 2 and "not-the-password" not in done.output
    assert done.output.strip().splitlines()[-1].startswith("Doctor failed: 1 refused, 2 failed"), done.output
    assert re.search(r"oslo: Adobe Connect\n(  .*\n)*  login +refused", done.output)
    text = (ansible.directory / "out/doctor.json").read_text()
    assert not re.search("|".join([*hosts, "127.0.0.1"]), text)
    checks = json.loads(text)["tenants"][0]["services"][0]["checks"]
    assert [check["name"] for check in checks[-2:]] == ["groups", "groups: details"]
