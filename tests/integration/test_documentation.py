"""Every sample in the manual runs, and its links lead somewhere. A sample that no test runs is a failure."""

from __future__ import annotations

import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
import yaml

from plugins.module_utils.core.files.validation import validate_file
from plugins.plugin_utils.catalog import kinds_of
from tests.support.orders import order, passed
from tests.support.playbooks import BIN, ROOT
from tests.support.samples import PAGES, SAMPLES, of_sort, samples_of

COMMANDS = sorted({command for sample in SAMPLES for command in sample.commands()})
FIRST_RUN = {command for sample in samples_of(ROOT / "docs/first-run.md") for command in sample.commands()}
OVERRIDES = [command for command in COMMANDS if re.match(r"export \w+_OVERRIDES=", command)]
# What other tests run: the file, and the words in it that show so.
ELSEWHERE = {
    **{
        command: ("loop/test_first_run.py", "docs/first-run.md")
        for command in FIRST_RUN
        if command.startswith("ansible-playbook ")
    },
    "ansible-playbook driftless.saas.demo": ("test_package.py", '"driftless.saas.demo"'),
    'ansible-galaxy collection install "git+file://$PWD"': ("test_package.py", "git+file://"),
    "make conformance SERVICE=connect WRITE_TO=https://connect.example.org > conformance.md": (
        "test_conformance.py",
        "WRITE_TO=",
    ),
    "report_dir: \"{{ lookup('ansible.builtin.env', 'AWX_ISOLATED_DATA_DIR') }}/drift-report\"": (
        "loop/test_runner.py",
        "{{ lookup('ansible.builtin.env', 'AWX_ISOLATED_DATA_DIR') }}/drift-report",
    ),
}
NOT_OUR_CODE = re.compile(r"export CONNECT_URL=|read -rs |git diff |pip install |\S+ \.venv/bin/pytest ")
PLAYBOOK_COMMANDS = [each for each in COMMANDS if "ansible-playbook " in each and each not in ELSEWHERE]
SITE = [{"hosts": "localhost", "gather_facts": False, "tasks": [{"driftless.saas.connect_group": {"name": "Sales"}}]}]


def file_sample(name):
    (sample,) = (sample for sample in of_sort("file") if sample.file == name)
    return sample


def with_addresses(text, **addresses):
    """No sample may lead anywhere but to the sandbox."""
    for host, address in addresses.items():
        text = text.replace(f"https://{host}.example.org", address)
    assert "https://" not in text
    return text


def test_no_sample_is_left_untested():
    run_here = {"playbook", "configuration", "rehearsal", "python"}
    by_command, output_only = {"sh", "console"}, {"text"}
    others = [each for each in SAMPLES if each.sort not in run_here | by_command | output_only | {"file"}]
    assert [str(each) for each in others if each.text.strip() not in ELSEWHERE] == []
    tested = {*PLAYBOOK_COMMANDS, *OVERRIDES, *ELSEWHERE}
    assert [each for each in COMMANDS if each not in tested and not NOT_OUR_CODE.match(each)] == []
    for file, words in ELSEWHERE.values():
        assert words in (ROOT / "tests/integration" / file).read_text("utf-8")


def write_files_of(page, directory):
    """Where several samples have one name, the first is written."""
    for sample in reversed(samples_of(page)):
        if sample.file:
            (directory / sample.file).parent.mkdir(parents=True, exist_ok=True)
            (directory / sample.file).write_text(sample.text, "utf-8")


def test_each_file_that_is_shown_is_read_by_a_configuration(tmp_path):
    read = {file_sample("tenants.yml").text, file_sample("requirements.yml").text}  # These have their own tests.
    for number, sample in enumerate(of_sort("configuration")):
        directory = tmp_path / str(number)
        write_files_of(sample.page, directory)
        (directory / sample.file).write_text(sample.text, "utf-8")
        found = validate_file(kinds_of(Path(sample.file).stem), str(directory / sample.file))
        assert (found.mistakes, found.warnings) == ([], []), sample
        tables = [directory / name for name in re.findall(r"[\w-]+\.csv", sample.text)]
        read |= {Path(path).read_text("utf-8") for path in [*found.files, *tables]}
    assert [str(sample) for sample in of_sort("file") if sample.text not in read] == []


def add_what_it_presumes(site, document):
    """Some samples name objects that the tenant holds already."""
    tenant = site.tenant
    for team in document.get("teams", ()):
        if "namesake_id" in team:
            tenant.add_team(team["name"], id=team["namesake_id"])
            site.run("config", config={"members": [{"email": email} for email in team["members"]]})
    if "operators" in document:
        tenant.add_operator("ada@example.org", "RAPUB")
        tenant.grant_roles("ada@example.org", "RAM", org=tenant.sub_orgs["acme-west"])
        tenant.add_list("AT-HQ", "At headquarters", criteria="LOGIN_ID eq 'ada@example.org'")


@pytest.mark.parametrize("sample", of_sort("configuration"), ids=str)
def test_a_configuration_applies_and_settles(sample, start, tmp_path, monkeypatch):
    site, src, document = start(Path(sample.file).stem), tmp_path / sample.file, yaml.safe_load(sample.text)
    write_files_of(sample.page, tmp_path)
    src.write_text(with_addresses(sample.text, **{site.service: site.server.url}), "utf-8")
    for variable in re.findall(r"{env: (\w+)}", sample.text):
        monkeypatch.setenv(variable, "Long-enough-1")
    add_what_it_presumes(site, document)
    site.forget_requests()

    site.run("config", src=src)

    assert site.operations("read" if "operators" in document else "write")
    assert not site.run("config", src=src, check=True)["changed"]


def test_the_playbooks_run(start, ansible):
    """In one run, since starting Ansible is what takes the time. Each play has a fresh tenant."""
    for src in ROOT.glob("examples/config/*.yml"):
        ansible.write(src.name, src.read_text("utf-8"))
    text, sites = "", []
    for sample in of_sort("playbook"):
        (service,) = set(re.findall(r"driftless\.saas\.([a-z]+)", sample.text))
        site = start(service)
        text += with_addresses(sample.text) + f"  environment: {json.dumps(site.environment)}\n"
        sites.append((str(sample), site))
    run = ansible.run(ansible.write("playbooks.yml", text)).passed()
    assert "[WARNING]" not in run.output
    assert [name for name, site in sites if not site.operations("write")] == []


def write_tenants(ansible, north, south):
    """Gives the variables that the inventory looks up."""
    text = with_addresses(file_sample("tenants.yml").text, north=north.server.url, south=south.server.url)
    ansible.write("tenants.yml", text.replace("api@example.org", north.environment["CONNECT_USERNAME"]))
    ansible.write("group_vars/all.yml", {"vault_north_password": north.environment["CONNECT_PASSWORD"]})
    for name in ("north", "south"):
        ansible.write(f"config/{name}/connect.yml", {"meetings": []})
    return {"SOUTH_TOKEN": south.tenant.api_token}


@pytest.mark.parametrize("command", PLAYBOOK_COMMANDS)
def test_a_command_runs(command, start, ansible):
    """After an apply that made a group, and an edit of the file that is not applied yet."""
    site, reports = start("connect"), ansible.directory / "drift-report"
    file = ansible.write("config/connect.yml", {"groups": [{"name": "Staff", "description": "Applied"}]})
    passed(order(site, "apply", src=file, record=reports / "applied.json"))
    file.write_text(file.read_text().replace("Applied", "Edited"))
    ansible.write("site.yml", SITE)
    site.forget_requests()
    before, _program, arguments = command.partition("ansible-playbook ")
    env = dict(assignment.split("=") for assignment in before.split())
    if "tenants.yml" in command:
        env |= write_tenants(ansible, site, start("connect"))

    run = ansible.run(*shlex.split(arguments), sites=[site], env=env).passed()

    is_real = "--check" not in command
    assert bool(site.operations("write")) == ("saas.undo" in command and is_real)
    assert ("Applied" in file.read_text()) == ("saas.accept" in command and is_real)
    assert (reports / "drift.json").exists() == bool(re.search(r"saas\.(audit|drift)", command))
    assert "--diff" not in command or "Edited" in run.output


def test_the_rehearsal(ansible):
    (sample,) = of_sort("rehearsal")
    home = ansible.directory.parent
    (home / ".ansible").symlink_to(ansible.environment["ANSIBLE_HOME"])
    ansible.write("my-playbook.yml", SITE)
    env = os.environ | ansible.environment | {"HOME": str(home)}
    script = f"trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n{sample.text}"
    command = ["bash", "-ec", script]
    done = subprocess.run(
        command, cwd=ansible.directory, env=env, input="", capture_output=True, text=True, timeout=300, check=False
    )
    assert done.returncode == 0 and "changed=1" in done.stdout, done.stdout + done.stderr


def test_the_requirements_file_installs_the_collection(ansible):
    text = file_sample("requirements.yml").text
    ansible.write("requirements.yml", re.sub(r"https://\S+", f"file://{ROOT}", text))
    command = [BIN / "ansible-galaxy", "collection", "install", "--offline", "--force", "-r", "requirements.yml"]
    env = os.environ | ansible.environment | {"ANSIBLE_COLLECTIONS_PATH": "installed"}
    subprocess.run(command, cwd=ansible.directory, env=env, input=b"", capture_output=True, check=True)
    assert (ansible.directory / "installed/ansible_collections/driftless/saas/playbooks/audit.yml").exists()


@pytest.mark.parametrize("command", OVERRIDES)
def test_overrides_are_known(command, start, tmp_path):
    """The sandbox is not the server that they describe, so only their names can be checked."""
    variable, _sign, value = shlex.split(command)[1].partition("=")
    site = start(variable.removesuffix("_OVERRIDES").lower())
    site.environment[variable] = value
    result = site.attempt("export", dest=tmp_path / "export.yml")
    assert site.operations("read"), result["msg"]


def test_the_readme_shows_the_demos_commands():
    demo = (ROOT / "tools/demo").read_text("utf-8")
    shown = [command for sample in of_sort("console") for command in sample.commands()]
    assert shown and [command for command in shown if command not in demo] == []


def test_the_worked_example_is_the_real_code():
    (shown,) = of_sort("python")
    assert shown.text in (ROOT / "plugins/module_utils/workspaces/tag.py").read_text("utf-8")


def test_troubleshooting_quotes_real_messages():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("plugins/**/*.py"))
    cells = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/troubleshooting.md").read_text("utf-8"), re.MULTILINE)
    quoted = {part.strip() for cell in cells for words in cell.split("`")[1::2] for part in words.split("…")}
    assert {words for words in quoted if words not in source} == {
        "missing required arguments: api_url",  # Ansible's own words.
        "Failed to import the required Python library",
        "api_url must be the server's address",  # The option's name is filled in.
    }


def test_the_readme_links_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


def test_links_lead_somewhere():
    broken = []
    for page in [*PAGES, ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md", *ROOT.glob("docs/modules/*.md")]:
        text = re.sub(r"\\([.:_#-])", r"\1", page.read_text("utf-8"))  # The changelog's generator escapes these.
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert not broken


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
