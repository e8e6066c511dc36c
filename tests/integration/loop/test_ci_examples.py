"""Runs the shell commands of examples/ci. What the CI systems themselves do around them is not tested."""

from __future__ import annotations

import os
import shutil
import subprocess

import yaml

from tests.support.playbooks import ROOT

EXAMPLES = ROOT / "examples/ci"
GITLAB = yaml.safe_load((EXAMPLES / "gitlab-ci.yml").read_text())
(JOB,) = yaml.safe_load((EXAMPLES / "github-actions.yml").read_text())["jobs"].values()
STEPS = {step["name"]: step["run"] for step in JOB["steps"] if "run" in step}


def test_both_systems_run_the_same_commands():
    assert GITLAB["default"]["before_script"] == STEPS["Install"].splitlines()
    for name in ("plan", "apply", "audit"):
        assert GITLAB[name]["script"] == [STEPS[name.title()]]


def test_plan_apply_and_audit(start, ansible, tmp_path):
    site, repository = start("connect"), ansible.directory
    shutil.copy(EXAMPLES / "settings.yml", repository)
    ansible.write("config/connect.yml", (ROOT / "examples/config/connect.yml").read_text("utf-8"))
    ansible.write("requirements.yml", {"collections": [{"name": str(ROOT), "type": "dir"}]})
    ansible.write("bin/gh", '#!/bin/sh\ntest "$1 $2 $3 $4" = "pr comment 7 --body-file" && cp "$5" comment').chmod(
        0o755
    )
    env = os.environ | {name: site.environment[name] for name in JOB["env"]}
    env |= {"HOME": str(tmp_path), "PATH": f"{repository}/bin:{ansible.environment['PATH']}", "LC_ALL": "C.UTF-8"}
    env |= {"PIP_NO_INDEX": "1", "PIP_DISABLE_PIP_VERSION_CHECK": "1", "GITHUB_STEP_SUMMARY": "summary", "NUMBER": "7"}

    def expect(status, step):
        command = ["bash", "-e", "-o", "pipefail", "-c", STEPS[step]]
        done = subprocess.run(command, cwd=repository, env=env, input=b"", capture_output=True, check=False)
        assert done.returncode == status, (done.stdout + done.stderr).decode()

    for step in ("Install", "Plan", "Show the report", "Comment on the pull request"):
        expect(0, step)
    assert not site.operations("write")
    assert all('+ group "Sales"' in (repository / name).read_text("utf-8") for name in ("summary", "comment"))
    assert (repository / GITLAB[".report"]["artifacts"]["reports"]["junit"]).is_file()

    expect(0, "Apply")
    site.tenant.add_meeting("Stray")
    expect(2, "Audit")
    assert "Drift found: 1 to delete" in (repository / "drift-report/drift.md").read_text("utf-8")

    site.inject("html", times=99)
    expect(1, "Plan")
