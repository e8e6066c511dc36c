"""Runs the shell commands of examples/ci. What the CI systems themselves do around them is not tested."""

from __future__ import annotations

import os
import subprocess

import yaml

from tests.support.playbooks import ROOT

EXAMPLES = ROOT / "examples/ci"
GITLAB = yaml.safe_load((EXAMPLES / "gitlab-ci.yml").read_text())
(JOB,) = yaml.safe_load((EXAMPLES / "github-actions.yml").read_text())["jobs"].values()
STEPS = {step["name"]: step["run"] for step in JOB["steps"] if "run" in step}
# Stand-ins for the two systems' own interfaces, which hand over the plan of merge request 7.
GH = """#!/bin/sh
case "$*" in
  "pr comment 7 --body-file "*) cp "$5" comment ;;
  "api repos/{owner}/{repo}/commits/merged/pulls "*) echo proposed ;;
  "run list "*"--commit proposed "*) echo 12 ;;
  "run download 12 --name drift-report --dir reviewed") cp -r drift-report reviewed ;;
  *) exit 1 ;;
esac
"""
CURL = """#!/bin/sh
case "$4" in
  */commits/merged/merge_requests) echo '[{"iid": 7}]' ;;
  *%2F7%2Fhead/raw/drift-report/plan.json?job=plan) cat drift-report/plan.json ;;
  *) exit 22 ;;
esac
"""


def test_both_systems_run_the_same_commands():
    assert GITLAB["default"]["before_script"] == STEPS["Install"].splitlines()
    for name in ("validate", "plan", "apply", "audit"):
        assert GITLAB[name]["script"][-1] == STEPS[name.title()]


def test_validate_plan_apply_and_audit(start, ansible, tmp_path):
    site, repository = start("connect"), ansible.directory
    ansible.write("config/connect.yml", (ROOT / "examples/config/connect.yml").read_text("utf-8"))
    ansible.write("requirements.yml", {"collections": [{"name": str(ROOT), "type": "dir"}]})
    ansible.write("bin/gh", GH).chmod(0o755)
    ansible.write("bin/curl", CURL).chmod(0o755)
    env = os.environ | {name: site.environment[name] for name in JOB["env"]}
    env |= {"HOME": str(tmp_path), "PATH": f"{repository}/bin:{ansible.environment['PATH']}", "LC_ALL": "C.UTF-8"}
    env |= {"PIP_NO_INDEX": "1", "PIP_DISABLE_PIP_VERSION_CHECK": "1", "GITHUB_STEP_SUMMARY": "summary", "NUMBER": "7"}
    env |= {"GITHUB_SHA": "merged", "CI_COMMIT_SHA": "merged"}

    def expect(status, script):
        command = ["bash", "-e", "-o", "pipefail", "-c", script]
        done = subprocess.run(command, cwd=repository, env=env, input=b"", capture_output=True, check=False)
        assert done.returncode == status, (done.stdout + done.stderr).decode()

    for step in ("Install", "Validate", "Plan", "Comment on the pull request", "Fetch the reviewed plan"):
        expect(0, STEPS[step])
    assert not site.operations("write") and "Sales" in (repository / "comment").read_text("utf-8")
    (repository / "reviewed/plan.json").unlink()
    expect(0, "\n".join(GITLAB["apply"]["script"]))

    site.run("meeting", url_path="incident", access="public")
    expect(2, STEPS["Audit"])
    expect(0, STEPS["Show the report"])
    assert "Incident room" in (repository / "summary").read_text("utf-8")
    assert (repository / GITLAB["audit"]["artifacts"]["reports"]["junit"]).is_file()
