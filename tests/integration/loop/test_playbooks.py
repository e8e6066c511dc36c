"""The playbooks export, apply and audit, without an inventory."""

from __future__ import annotations

import shutil

import pytest

from sandbox.server import SERVICES
from tests.support.playbooks import ROOT

EXPORT, APPLY, AUDIT = (f"driftless.saas.{name}" for name in ("export", "apply", "audit"))
HOSTILE = "{{ 6 * 7 }} {% raw %} <b>&amp; ``` \x9b2J \u202e"


def test_the_loop_on_all_five_services(start, ansible, report):
    sites = {name: start(name) for name in SERVICES}
    shutil.copytree(ROOT / "examples/config", ansible.directory / "declared")

    def run(playbook, directory, *arguments):
        for site in sites.values():
            site.forget_requests()
        arguments = (playbook, "-e", f"config_dir='{directory}'", *arguments)
        done = ansible.run(*arguments, sites=sites.values(), env={"PWD": "/stale"})
        assert "[WARNING]" not in done.output and "DEPRECATION" not in done.output
        assert all(bool(site.operations("write")) == (playbook == APPLY) for site in sites.values()), done.output
        return done

    run(APPLY, "declared").passed()
    run(EXPORT, "new folder/export").passed()
    assert {path.name for path in ansible.directory.glob("new folder/export/*")} == {f"{name}.yml" for name in SERVICES}
    run(AUDIT, "new folder/export").passed()
    assert (report().status, report().statuses()) == ("clean", dict.fromkeys(SERVICES, "clean"))

    tenant = sites["connect"].tenant
    tenant.update_sco(tenant.sco("meetings/Sales"), description="Edited")
    sites["athoc"].inject("html", times=99)
    sites["athoc"].environment["ATHOC_RETRIES"] = "0"
    assert run(AUDIT, "declared", "--check", "-e", "report_dir=out/nightly").status == 4
    written = report("out/nightly")
    assert written.status == "error"
    assert written.statuses() == dict.fromkeys(SERVICES, "clean") | {"athoc": "error", "connect": "drift"}
    assert written.changes() == [("update", "meetings/Sales")]


def test_pruning_and_hostile_text(start, ansible, report):
    site, other = start("connect"), start("collaborate")
    password = site.environment["CONNECT_PASSWORD"]
    site.tenant.add_meeting("Kept", description=f"It is {password}")
    site.tenant.add_meeting(HOSTILE)
    site.tenant.add_meeting("Scratch 1")
    ansible.write(
        "config/connect.yml", {"meetings": [{"name": "Kept", "folder": "meetings", "description": "{{ x }}"}]}
    )
    ansible.write("settings.yml", {"config_dir": "config", "connect_ignore": ["*/scratch *"]})
    settings = ("-e", "@settings.yml", "-e", "connect_prune=meetings")
    # None of these may keep the audit from running, change its status, or double its report.
    env = {"ANSIBLE_ANY_ERRORS_FATAL": "true", "ANSIBLE_STRATEGY": "free", "ANSIBLE_BECOME": "true"}
    env |= {"ANSIBLE_CALLBACKS_ENABLED": "driftless.saas.drift"}

    run = ansible.run(AUDIT, *settings, "-e", "connect_max_deletions=0", "-t", "other", sites=[site, other], env=env)

    assert (run.status, site.operations("write"), other.operations()) == (2, [], []), run.output
    written = report()
    assert written.statuses() == {"connect": "drift", "collaborate": "skipped"}
    assert written.changes() == [("update", "meetings/Kept"), ("delete", f"meetings/{HOSTILE}")]
    found = written.services["localhost", "connect"]
    assert found["changes"][0]["fields"]["description"]["after"] == "{{ x }}"
    assert "max_deletions is 0" in found["warnings"][0]
    for text in (run.output, *written.texts.values()):
        assert "{{ 6 * 7 }}" in text
        assert not any(unwanted in text for unwanted in (password, "\x9b", "\u202e"))
    assert run.output.count("The report is in") == 1

    ansible.run(APPLY, *settings, sites=[site], env={"ANSIBLE_DIFF_ALWAYS": "true"}).passed()
    meetings = {sco.name: sco.description for sco in site.tenant.children("meetings") if sco.type == "meeting"}
    assert meetings == {"Kept": "{{ x }}", "Scratch 1": ""}


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ((EXPORT, "-e", "config_dir=config"), 2, "no service is configured"),
        ((APPLY, "-e", "config_dir=config"), 2, "set CONNECT_URL"),
        ((AUDIT,), 4, "add -e config_dir=DIR"),
        ((AUDIT, "-e", "config_dir=config", "--limit", "acme"), 4, "--limit matches no host"),
    ],
)
def test_a_run_that_can_do_nothing_fails(ansible, arguments, status, message):
    ansible.write("config/connect.yml", {"users": []})
    run = ansible.run(*arguments)
    assert run.status == status and message in run.output, run.output


def test_an_audit_that_cannot_write_its_report_has_failed(start, ansible):
    ansible.write("connect.yml", {"users": []})
    run = ansible.run(AUDIT, "-e", "config_dir=. report_dir=connect.yml/report", sites=[start("connect")])
    assert run.status == 4 and "Set report_dir" in run.output, run.output
