"""A module gives the same result in the controller's process and as a process of its own."""

from __future__ import annotations

import re
import sys

import pytest

from tests.support.playbooks import Ansible

FOLDER, USER, CONFIG = (f"driftless.saas.connect_{name}" for name in ("folder", "user", "config"))
SECRETS = ["Unguessable&first", "Sesame4711", "Unguessable&second"]
ADA = {"login": "ada", "first_name": "Ada", "last_name": "Ray"}

# Runs locally, but Ansible takes it for another host.
ELSEWHERE = """
from ansible.plugins.connection import local

DOCUMENTATION = local.DOCUMENTATION.replace("name: local", "name: elsewhere")


class Connection(local.Connection):
    transport = "elsewhere"
"""

# Loaded as a callback, it makes every step count as a long one.
IMPATIENT = """
from ansible.plugins.callback import CallbackBase as CallbackModule
from ansible_collections.driftless.saas.plugins.plugin_utils import in_process

in_process.PROGRESS_SECONDS = 0
"""


def connection(site):
    names = {"api_url": "URL", "api_username": "USERNAME", "api_password": "PASSWORD"}
    return {option: site.environment[f"{site.service.upper()}_{name}"] for option, name in names.items()}


def comparable(result, site):
    kept = {key: result[key] for key in result if key not in ("exception", "invocation") and not key.startswith("_")}
    return repr(sorted(kept.items())).replace(site.server.url, "")


def test_both_ways_agree_log_in_once_and_show_no_secret(start, tmp_path_factory):
    password, passcode, inline = (f"{{{{ secrets[{number}] }}}}" for number in range(3))
    tasks = [
        {"name": "short name", "connect_folder": {"path": "meetings/{{ '{{' }} 1 + 1 }}"}},
        {"name": "predicted", FOLDER: {"path": "meetings/Later"}, "check_mode": True},
        {"name": "password", USER: ADA | {"password": password}},
        {"name": "passcode", "driftless.saas.connect_meeting": {"name": "Board", "passcode": passcode}},
        {"name": "inline", CONFIG: {"config": {"users": [ADA | {"login": "bo", "password": inline}]}}},
        {"name": "failure", USER: {"login": "nameless", "password": password}, "ignore_errors": True},
        {"name": "unknown option", FOLDER: {"path": "meetings/A", "colour": "red"}, "ignore_errors": True},
    ]
    outcomes = []
    for in_process in (True, False):
        site, ansible = start("connect"), Ansible(tmp_path_factory.mktemp("way"))
        keywords = {
            "collections": ["driftless.saas"],
            "vars": {"driftless_in_process": in_process},
            "vars_files": [str(ansible.write("secrets.yml", {"secrets": SECRETS}))],
            "module_defaults": {"group/driftless.saas.connect": connection(site)},
        }
        run = ansible.play(tasks, "-vvvv", "--diff", **keywords).passed()

        assert ("Using module file" in run.output) != in_process
        assert site.operations("login") == ["login"]
        assert [sco.name for sco in site.tenant.children("meetings")] == ["Shared Templates", "{{ 1 + 1 }}", "Board"]
        assert site.tenant.principal("bo").password == SECRETS[2]
        for secret in (*SECRETS, site.tenant.api_user.password):
            assert secret not in run.output + ansible.record.read_text()
        assert "colour" in run.results[-1]["msg"]
        outcomes.append([comparable(result, site) for result in run.results[:-1]])
    assert outcomes[0] == outcomes[1]


def test_each_task_keeps_its_own_environment(start, ansible):
    first, second, unused = start("connect"), start("connect"), start("connect")
    tasks = [
        {FOLDER: {"path": f"meetings/{way}"}, "environment": "{{ item }}", "vars": {"driftless_in_process": way}}
        | {"loop": [first.environment, second.environment]}
        for way in (True, False)
    ]
    ansible.play(tasks, sites=[unused]).passed()
    for site in (first, second):
        assert [sco.name for sco in site.tenant.children("meetings")][1:] == ["True", "False"]
        assert site.operations("login") == ["login"]
    assert unused.operations() == []


def test_defaults_of_one_service_never_reach_another(start, ansible):
    connect, athoc = start("connect"), start("athoc")
    tasks = [{FOLDER: {"path": "meetings/A"}}, {"driftless.saas.athoc_attribute_info": {}}]
    defaults = {"group/driftless.saas.all": {"retries": 0}, "group/driftless.saas.connect": connection(connect)}
    ansible.play(tasks, sites=[athoc], module_defaults=defaults).passed()
    assert connect.operations("login") == ["login"] and len(athoc.operations("login")) == 1
    assert connect.tenant.api_user.password not in repr(athoc.server.exchanges)


def test_async_and_another_host_run_the_module_apart(start, ansible):
    site = start("connect")
    ansible.write("connection_plugins/elsewhere.py", ELSEWHERE)
    ansible.write("files/connect.yml", "folders: {file: folders.csv}\n")
    ansible.write("files/folders.csv", "Path\nmeetings/Delegated\n")
    elsewhere = {"ansible_connection": "elsewhere", "ansible_python_interpreter": sys.executable}
    tasks = [
        {FOLDER: {"path": "meetings/Async"}, "async": 60, "poll": 1},
        {CONFIG: {"src": "connect.yml"}, "delegate_to": "jump", "vars": elsewhere},
    ]
    run = ansible.play(tasks, "-vvv", sites=[site]).passed()
    assert "ansible_job_id" in run.results[0] and "AnsiballZ_connect_config" in run.output
    assert [sco.name for sco in site.tenant.children("meetings")][1:] == ["Async", "Delegated"]


def test_a_long_run_shows_its_progress(start, ansible):
    ansible.write("callback_plugins/impatient.py", IMPATIENT)
    config = {"folders": [{"path": "meetings/A"}, {"path": "meetings/B"}]}
    run = ansible.play([{CONFIG: {"config": config}}], sites=[start("connect")]).passed()
    assert "Adobe Connect: wrote 1 of 2 changes" in run.output


def test_a_missing_library_stops_only_the_modules_that_need_it(start, ansible):
    sites = [start("connect"), start("athoc")]
    hider = ansible.write("hide/sitecustomize.py", "import sys\nsys.modules['lxml'] = None\n")
    tasks = [{"driftless.saas.athoc_attribute_info": {}}, {FOLDER: {"path": "meetings/A"}}]
    run = ansible.play(tasks, sites=sites, env={"PYTHONPATH": str(hider.parent)})
    assert [result["failed"] for result in run.results] == [False, True]
    assert "Failed to import the required Python library (lxml)" in run.results[1]["msg"]
    assert "Traceback" not in run.output


@pytest.mark.parametrize("in_process", [True, False])
def test_vvv_shows_each_request_and_no_secret_of_the_environment(start, ansible, in_process):
    site = start("connect")
    site.inject("503", operation="sco-shortcuts")
    tasks = [
        {CONFIG: {"config": {"users": [ADA | {"password": {"env": "FIRST"}}], "folders": [{"path": "meetings/A"}]}}},
        {"driftless.saas.connect_request": {"effect": "read", "query": {"action": "common-info"}}, "no_log": True},
    ]
    environment = site.environment | {"FIRST": SECRETS[1]}
    run = ansible.play(tasks, "-vvv", environment=environment, vars={"driftless_in_process": in_process}).passed()
    lines = re.findall(r"Adobe Connect: (.+): (?:GET|POST) /api/xml -> (\d+) in \d+ ms(.*)", run.output)
    assert {("sco-shortcuts", "503", ""), ("sco-shortcuts", "200", ", retry 1"), ("the login", "200", "")} < set(lines)
    assert len(lines) == len(site.operations()) - 1  # The task with no_log shows none.
    assert site.tenant.principal("ada").password == SECRETS[1]
    assert SECRETS[1] not in run.output and site.tenant.api_user.password not in run.output
    assert "driftless_trace" not in run.results[0]


def test_async_is_refused_in_check_mode_and_an_old_python_is_named(start, ansible):
    site = start("connect")
    old = ansible.write("old_python", '#!/bin/sh\n[ "$1" = -V ] && echo Python 3.9.18 || exit 1\n')
    old.chmod(0o755)
    tasks = [
        {FOLDER: {"path": "meetings/A"}, "async": 60, "poll": 1, "check_mode": True},
        {
            FOLDER: {"path": "meetings/A"},
            "vars": {"driftless_in_process": False, "ansible_python_interpreter": str(old)},
        },
    ]
    in_check_mode, too_old = ansible.play(tasks, sites=[site], ignore_errors=True).results
    assert "mode and async cannot be used on same task" in in_check_mode["msg"]
    assert "is Python 3.9, but 3.10 or newer is needed" in too_old["msg"]
    assert site.operations() == []
