"""What holds for any task: how its options are read, how forks share a tenant, and how a crash is reported."""

from __future__ import annotations

import pytest

from plugins.module_utils.core.engine import apply
from plugins.module_utils.core.errors import UNFORESEEN
from tests.support.site import module_file

MEETING = "driftless.saas.connect_meeting"


@pytest.mark.parametrize("in_process", [True, False])
def test_null_is_not_given_and_only_text_is_text(start, ansible, in_process):
    site = start("connect")
    site.run("meeting", name="Review", access="private", description="Weekly")
    site.forget_requests()
    tasks = [
        {MEETING: {"name": "Review", "access": None, "description": None, "state": None, "timeout": None}},
        {MEETING: {"name": 1.10}},
        {MEETING: {"name": "Review", "description": ["a", "b"]}},
        {"driftless.saas.connect_permission": {"path": "meetings", "grants": [{"user": False, "permission": "view"}]}},
    ]
    run = ansible.play(tasks, sites=[site], ignore_errors=True, vars={"driftless_in_process": in_process})
    nulls, *refused = run.results
    assert (nulls["meeting"]["access"], nulls["meeting"]["description"]) == ("private", "Weekly")
    assert [result["msg"] for result in refused] == [
        "Adobe Connect: name must be text, but YAML read it as a float: put it in quotes",
        "Adobe Connect: description must be text, not a list",
        "Adobe Connect: grants user must be text, but YAML read it as a bool: put it in quotes",
    ]
    assert not site.operations("write")


def test_forks_on_one_tenant_create_an_object_once(start, ansible):
    site = start("keyclic", latency=0.05)  # Slow enough for the forks to overlap.
    tasks = [{"driftless.saas.keyclic_place": {"name": "Depot"}}]
    run = ansible.play(tasks, "-i", "a,b,c", sites=[site], hosts="all", connection="local").passed()
    assert len(run.changed()) == 1
    assert [place["name"] for place in site.run("place_info")["places"]] == ["Depot"]


def test_a_crash_owns_up_to_its_write_and_shows_no_secret(start, monkeypatch):
    def crash(*arguments):
        raise ValueError(password.encode())

    site, password = start("connect"), "s\u00e9same-ouvre-toi"
    monkeypatch.setattr(apply, "read_back", crash)
    connection = {
        f"api_{name}": site.environment[f"CONNECT_{name.upper()}"] for name in ("url", "username", "password")
    }
    user = {"login": "ada@example.org", "first_name": "Ada", "last_name": "Ray", "password": password}
    result = module_file("connect_user").MODULE.run(connection | user, False)
    assert (result["failed"], result["changed"], result["changes"][0]["status"]) == (True, True, "unverified")
    assert f"{UNFORESEEN} (ValueError at " in result["msg"]
    assert "ouvre-toi" not in str(result)
    assert site.operations("write")


NUMERALS = """
- hosts: localhost
  gather_facts: false
  vars:
    code: 0770
  tasks:
    - driftless.saas.connect_meeting: {name: 007, passcode: 012345, description: 12:30}
    - driftless.saas.connect_meeting: {name: 7, passcode: 5349, timeout: 1_000}
    - driftless.saas.connect_config:
        config:
          meetings:
            - name: +33612
    - driftless.saas.connect_meeting: {name: Kept, description: "{{ code }}"}
"""


def test_a_number_that_yaml_alters_is_never_written_silently(start, ansible):
    site = start("connect")
    run = ansible.run(ansible.write("play.yml", NUMERALS), sites=[site]).passed()
    _templates, typed, plain, inline, from_variable = site.tenant.children("meetings")
    assert (typed.name, typed.description, plain.name, inline.name) == ("007", "12:30", "7", "+33612")
    assert [site.tenant.values[each.id]["meeting-passcode"] for each in (typed, plain)] == ["012345", "5349"]
    output = " ".join(run.output.split())
    assert "passcode at" in output and "012345" not in output and "play.yml:8" not in output
    # Before ansible-core 2.19, a variable's number can only be warned of.
    assert from_variable.description == "0770" or "description may come from" in output
