from __future__ import annotations

import re

import pytest
import yaml

from plugins.plugin_utils.catalog import SERVICES
from tests.support.playbooks import ROOT


def test_each_role_applies_its_file(start, ansible):
    sites = [start(name) for name in SERVICES]
    roles = [
        {"role": f"driftless.saas.{name}", f"{name}_config_file": str(ROOT / f"examples/config/{name}.yml")}
        for name in SERVICES
    ]
    checks = [{"ansible.builtin.assert": {"that": [f"{name}_result.counts.create > 0" for name in SERVICES]}}]
    ansible.play(checks, roles=roles, sites=sites).passed()
    for site in sites:
        assert site.operations("write")
        assert not site.run("config", src=ROOT / f"examples/config/{site.service}.yml", check=True)["changed"]


def test_variables_reach_the_module(start, ansible, connection):
    site = start("connect")
    for name in ("Stray", "Spared"):
        site.tenant.add_group(name)
    ansible.write("files/data.yml", {"groups": [{"name": "{{ 6 * 7 }}"}]})
    pruning = {"connect_config_file": "data.yml", "connect_prune": ["groups"], "connect_ignore": ["Spa*"]}

    def role(variables):
        return {"ansible.builtin.include_role": {"name": "driftless.saas.connect"}, "vars": variables}

    refused = [role(pruning | {"connect_max_deletions": 0}), role({"connect_config": ["users"]}), role({})]
    tasks = [{"block": [task], "rescue": [{"ansible.builtin.debug": {}}]} for task in refused]
    tasks += [role(pruning), role({"connect_config": {"groups": [{"name": "{{ 6 * 7 }} inline"}]}})]

    run = ansible.play(tasks, module_defaults={"group/driftless.saas.connect": connection(site)}).passed()

    failures = [result["msg"] for result in run.results if result["failed"]]
    for failure, expected in zip(failures, ("max_deletions is 0", "connect_config", "exactly one"), strict=True):
        assert expected in failure
    groups = [each.login for each in site.tenant.principals.rows.values() if each.is_group and not each.built_in]
    assert sorted(groups) == ["42 inline", "Spared", "{{ 6 * 7 }}"]


@pytest.mark.parametrize("service", sorted(SERVICES.keys() - {"connect"}))
def test_roles_differ_only_in_names(service):
    """Ansible gives roles no way to share variables' names or argument specs, so the copies are held equal."""

    def files(name):
        role = ROOT / "roles" / name
        title = yaml.safe_load((role / "tasks/main.yml").read_text())[0]["name"].split(" to ")[0].removeprefix("Bring ")
        names = re.compile(rf"{title}|(?<![a-z]){name}(?![a-z])", re.IGNORECASE)
        texts = {path.relative_to(role): path.read_text() for path in role.rglob("*.*")}
        for own in SERVICES[name].service.config_options:  # Each file names it, on a line and those indented below.
            mention = re.compile(rf"^( *).*{name}_{own}.*\n(\1 .*\n)*", re.MULTILINE)
            assert sum(bool(mention.search(text)) for text in texts.values()) == 3
            texts = {path: mention.sub("", text) for path, text in texts.items()}
        return {path: names.sub("X", text) for path, text in texts.items()}

    assert files(service) == files("connect")
