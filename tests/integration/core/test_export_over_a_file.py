"""What an export keeps of the file that it replaces, and what `init` writes. Shown on Connect."""

from __future__ import annotations

import json

import pytest
import yaml


@pytest.fixture
def site(start):
    return start("connect")


@pytest.fixture
def dest(tmp_path):
    return tmp_path / "connect.yml"


def test_it_keeps_settings_names_what_is_lost_and_shows_no_secret(site, dest):
    settings = "settings:\n  # Ours.\n  protect: ['meetings/Board']   # Always.\n"
    dest.write_text(
        f"{settings}x-usual: &usual 'it''s'\ngroups: {{file: groups.csv}}\ninclude: gone.yml\nusers:\n"
        "  # password: Former1\n  - {login: a, password: {env: A}}\n  - {login: b, password: *usual}\n"
        '  - login: c\n    password: "Folded\\\n      Up"\n'
    )
    result = site.run("export", dest=dest)
    assert f"{settings}  other_access: inherited\n" in dest.read_text()
    assert "loses comments, table references, {env:} values, include, x- keys" in result["warnings"][0]
    assert "accept" in result["warnings"][0]
    assert result["diff"]["after"] == dest.read_text()
    assert "{login: a, password: {env: A}}" in result["diff"]["before"]
    assert not [word for word in ("it''s", "Former1", "Folded", "Up") if word in result["diff"]["before"]]
    assert not site.run("export", dest=dest)["changed"]


def test_it_keeps_the_settings_of_a_base_and_the_form_of_json(site, tmp_path):
    (tmp_path / "base.yml").write_text("settings: {protect: [a], limits: {deletions: 1}}")
    dest = tmp_path / "connect.json"
    dest.write_text('{"extends": "base.yml", "settings": {"limits": {"updates": 2}, "other_access": "unmanaged"}}')
    assert "loses extends" in site.run("export", dest=dest)["warnings"][0]
    kept = {"protect": ["a"], "limits": {"deletions": 1, "updates": 2}, "other_access": "unmanaged"}
    assert json.loads(dest.read_text())["settings"] == kept


def test_a_file_that_cannot_be_parsed_is_replaced_with_a_warning_and_not_shown(site, dest):
    dest.write_text("users: [{password: Unguessable")
    result = site.run("export", dest=dest)
    assert "cannot be read" in result["warnings"][0]
    assert "Unguessable" not in repr(result)


def test_init_writes_safe_settings_once_and_later_exports_keep_them(site, start, dest):
    site.run("export", dest=dest, init=True)
    first = dest.read_text()
    assert first.startswith("# yaml-language-server: $schema=.schemas/connect.json\n")
    assert yaml.safe_load(first)["settings"] == {
        "tenant": site.server.url,
        "limits": {"deletions": 10, "removals": "25%", "updates": "50%"},
        "unmanaged": "drift",
        "other_access": "inherited",
    }
    assert not site.run("config", check=True, src=dest)["changed"]
    assert "never overwrites" in site.refuse("export", dest=dest, init=True)
    assert "another tenant's file" in start("connect").refuse("export", dest=dest)
    assert dest.read_text() == first

    site.tenant.add_user("ada")
    assert "warnings" not in site.run("export", dest=dest)
    assert dest.read_text().startswith(first[: first.index("custom_fields")])
    assert "login: ada" in dest.read_text()


def test_only_a_run_with_diff_returns_the_whole_file(site, ansible):
    def task(name, diff, in_process):
        export = {"driftless.saas.connect_export": {"dest": f"{name}.yml"}}
        return export | {"diff": diff, "register": name, "vars": {"driftless_in_process": in_process}}

    check = {"ansible.builtin.assert": {"that": ["plain.diff is undefined", "here.diff.after == apart.diff.after"]}}
    tasks = [task("plain", False, True), task("here", True, True), task("apart", True, False), check]
    ansible.play(tasks, sites=[site]).passed()
