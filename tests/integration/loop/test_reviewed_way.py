"""From init to accept, through the playbooks."""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess

import pytest

from tests.support.playbooks import BIN, ROOT


@pytest.fixture
def run(ansible):
    def run(name, *arguments, sites=(), **variables):
        given = json.dumps({"config_dir": "config", **variables})
        return ansible.run(f"driftless.saas.{name}", "-e", given, *arguments, sites=sites)

    return run


def meetings(site):
    return {sco.name: sco.description for sco in site.tenant.children("meetings") if sco.type == "meeting"}


def last_line(done):
    return done.output.strip().splitlines()[-1]


def test_init_plan_apply_audit_accept_and_undo(start, ansible, run):
    site, file = start("connect"), ansible.directory / "config/connect.yml"
    site.tenant.add_meeting("Review", description="Old")
    ansible.write(".gitignore", "*.retry")

    assert "driftless.saas.plan -e config_dir=config" in run("init", sites=[site]).passed().output
    assert (ansible.directory / ".gitignore").read_text() == "*.retry\n/drift-report/\n"
    assert json.loads((file.parent / ".schemas/connect.json").read_text()) and site.server.url in file.read_text()
    file.write_text(file.read_text().replace("description: Old", "description: New  # Asked for by Ada"))
    assert "is left as it is" in run("init", sites=[site]).passed().output

    assert last_line(run("plan", sites=[site]).passed()).startswith("Plan: 1 to update")
    assert site.operations("write") == []
    shutil.copy(ansible.directory / "drift-report/plan.json", ansible.directory)
    # As on macOS, where the work is done in a process of its own.
    applied = run("apply", "--diff", sites=[site], plan_file="plan.json", driftless_in_process=False).passed()
    assert '"Old" -> "New"' in applied.output and last_line(applied).startswith("Applied: 1 updated")
    assert meetings(site) == {"Review": "New"}

    run("undo", sites=[site], record_file="drift-report/applied.json").passed()
    assert meetings(site) == {"Review": "Old"}
    audit = run("audit", sites=[site])
    assert audit.status == 2 and last_line(audit).startswith("Drift found") and audit.output.count("Drift found") == 1
    assert "Origin:" not in audit.output and "driftless_verdict" not in audit.output

    run("accept", sites=[site]).passed()
    assert "description: Old  # Asked for by Ada" in file.read_text()

    site.run("meeting", name="Review", description="Theirs")
    site.forget_requests()
    stale = run("apply", sites=[site], plan_file="plan.json")
    assert stale.status == 2 and "The plan is stale" in stale.output and site.operations("write") == []

    other = start("connect")
    refused = run("apply", sites=[other], connect_prune="groups")
    assert refused.status == 2 and "tenant is" in refused.output and other.operations() == []


def test_validate_needs_nothing_and_shows_every_mistake(ansible, run):
    ansible.write("config/athoc.yml", "users:\n  - {login: ada, frist_name: Ada}\n")
    ansible.write("config/connect.json", '{"users": [\n{"login": "bo", "password": {"env": "UNSET"}},\n{}]}')
    ansible.write("config/connect/meetings.yml", "meetings: []")
    ansible.write("config/keyclic_places.yml", "places: []")
    done = run("validate")
    assert done.status == 2 and "athoc.yml:2" in done.output and "connect.json:3" in done.output
    flat = " ".join(done.output.split())
    assert "UNSET" not in flat and "meetings.yml is not read" in flat and "keyclic_places.yml is not read" in flat


def test_no_service_is_written_until_all_are_planned(start, ansible, run):
    sites = [start("athoc"), start("connect")]
    ansible.write("config/athoc.yml", {"users": [{"login": "ada"}], "static_lists": [{"common_name": "All"}]})
    ansible.write("config/connect.yml", {"meetings": [{"name": "Review", "folder": "meetings/Nowhere"}]})
    assert run("plan", sites=sites).status == 2
    assert json.loads((ansible.directory / "drift-report/plan.json").read_text())["status"] == "refused"
    done = run("apply", sites=sites)
    assert done.status == 2 and "Nowhere' does not exist" in done.output
    assert [site.operations("write") for site in sites] == [[], []]

    sites[1].forget_requests()
    run("apply", "--tags", "athoc:users", sites=sites, athoc_prune="static_lists").passed()
    assert sites[0].operations("write") == ["sync_users"] and sites[1].operations() == []


def test_a_plan_past_a_limit_fails_and_one_that_cannot_read_exits_4(start, ansible, run):
    site = start("connect")
    site.tenant.add_meeting("Stray")
    ansible.write(
        "config/connect.yml", {"settings": {"prune": ["meetings"], "limits": {"deletions": 0}}, "meetings": []}
    )
    done = run("plan", sites=[site])
    assert done.status == 2 and "limits.deletions is 0" in (ansible.directory / "drift-report/plan.md").read_text()
    site.inject("html", times=99)
    site.environment["CONNECT_RETRIES"] = "0"
    assert run("plan", sites=[site]).status == 4


def test_a_variable_that_would_be_ignored_stops_the_run(start, ansible, connection):
    site = start("connect")
    site.tenant.add_group("Team 1")
    ansible.write("config/connect.yml", {"groups": []})
    ansible.write("drift.json", (ROOT / "tests/unit/report/format_version_1.json").read_text("utf-8"))
    mistakes = {
        "Did you mean connect_ignore?": {"connect_ignores": "Team*"},
        "Did you mean connect_protect?": {"conect_protect": "Team*"},
        "Use --check instead": {"dry_run": "true"},
        "Did you mean 'connect:groups'?": {"only": "connect:group"},
        "plan_file names no file": {"plan_file": ""},
        "was not written by the playbook plan": {"plan_file": "drift.json"},
    }
    shared = {"config_dir": "config", "connect_prune": ["groups"], "connect_connection": connection(site)}
    hosts = {f"tenant{number}": variables for number, variables in enumerate(mistakes.values())}
    ansible.write("hosts.yml", {"tenants": {"hosts": hosts, "vars": shared}})
    done = ansible.run("driftless.saas.apply", "-i", "hosts.yml")
    assert done.status == 2 and site.operations() == []
    assert [message for message in mistakes if message not in done.output] == []

    role = {"role": "driftless.saas.connect", "connect_config": {"groups": []}, "connect_prune": ["groups"]}
    done = ansible.play([], "-e", "connect_ignores=Team*", sites=[site], roles=[role])
    assert done.status == 2 and "Did you mean connect_ignore?" in done.output and site.operations() == []


def test_tags_never_make_an_audit_pass_or_an_apply_write(start, ansible, run):
    site = start("connect")
    ansible.write("config/connect.yml", {"groups": [{"name": "Staff"}]})
    assert run("audit", "--skip-tags", "always", sites=[site]).status == 4
    ansible.write("site.yml", [{"import_playbook": "driftless.saas.apply", "tags": ["saas"]}])
    ansible.run("site.yml", "-e", "config_dir=config", "--tags", "groups", sites=[site]).passed()
    assert site.operations() == []
    ansible.run("site.yml", "-e", "config_dir=config", "--tags", "saas", sites=[site]).passed()
    assert site.operations("write")


def test_a_killed_apply_leaves_a_true_record(start, ansible):
    site = start("connect")
    ansible.write("config/connect.yml", {"groups": [{"name": "Staff"}], "folders": [{"path": "meetings/A/B"}]})
    command = [BIN / "ansible-playbook", "driftless.saas.apply", "-e", "config_dir=config"]
    env = os.environ | ansible.environment | site.environment
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

    def interrupt(service, act):
        os.killpg(process.pid, signal.SIGINT)  # As a terminal does.
        process.wait(timeout=60)
        return act()

    site.inject(interrupt, effect="write", skip=1)
    # A shell's background job ignores the signal, and would hand that down.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(command, cwd=ansible.directory, env=env, start_new_session=True, **quiet)
    signal.signal(signal.SIGINT, handler)
    assert process.wait(timeout=120) != 0
    with site.server.lock:
        (service,) = json.loads((ansible.directory / "drift-report/applied.json").read_text())["tenants"][0]["services"]
    assert [change["status"] for change in service["changes"]] == ["applied", "unverified", "not_applied"]
    assert len(site.operations("write")) == 2
