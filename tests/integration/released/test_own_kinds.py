"""A kind in another collection, written as the architecture page of 1.0.0 describes, with that release's imports."""

from __future__ import annotations

import pytest

from tools.generate import MODULE_UTILS, MOVED

KIND = f"""\
from {MODULE_UTILS}.change import Change
from {MODULE_UTILS}.fields import Boolean, Record, Text
from {MODULE_UTILS}.kind import Content, Kind
from {MODULE_UTILS}.replies import pick
from {MODULE_UTILS}.workspaces.client import Workspaces, items

TAGS = "/organizations/tags"


class Label(Kind[Workspaces]):
    service, name, plural = Workspaces, "label", "labels"
    fields = {{"name": Text(), "type": Text(choices=("text", "date"), needed=True, fixed=True)}}
    key = ("name",)
    settings = {{"force": Boolean(default=False)}}

    def list_all(self):
        for row in items(self.client.get("list tags", TAGS)):
            name = pick(row, "tagName", str)
            yield {{"id": name, "name": name, "type": pick(row, "tagType", str).lower()}}

    def contents(self, record: Record):
        return [Content("use", "1", "a document")]

    def create(self, change: Change):
        body = {{"tagName": change.values["name"], "tagType": change.values["type"].upper()}}
        self.client.write("create a tag", TAGS + "/add", body)

    def update(self, change: Change):
        body = {{"currentName": change.current["name"], "newName": change.values["name"]}}
        self.client.write("rename a tag", TAGS + "/edit", body)

    def delete(self, change: Change):
        body = {{"tagNames": [change.current["name"]], "forceAction": change.wanted.get("force", False)}}
        self.client.write("delete a tag", TAGS + "/delete", body)
"""
MODULE = """\
from {utils}.{file} import {builder}
from ..module_utils.label import Label

MODULE = {builder}({arguments})

if __name__ == "__main__":
    MODULE.main()
"""
ACTION = """\
from ansible_collections.driftless.saas.plugins.plugin_utils.in_process import action_for
from ..modules.{name} import MODULE

ActionModule = action_for(MODULE)
"""
MODULES = {
    "label": ("single", "state_module", "Label"),
    "label_info": ("single", "info_module", "Label, 'name'"),
    "config": ("config", "config_module", "[Label]"),
    "export": ("export", "export_module", "[Label]"),
}


@pytest.mark.parametrize("in_process", [True, False])
def test_it_still_runs(start, ansible, in_process):
    site, plugins = start("workspaces"), "collections/ansible_collections/acme/extras/plugins"
    every_old_path = "".join(f"import {MODULE_UTILS}.{old}\n" for old in MOVED)
    ansible.write(f"{plugins}/module_utils/label.py", every_old_path + KIND)
    for name, (file, builder, arguments) in MODULES.items():
        text = MODULE.format(utils=MODULE_UTILS, file=file, builder=builder, arguments=arguments)
        ansible.write(f"{plugins}/modules/{name}.py", "#!/usr/bin/python\n" + text)
        if in_process:
            ansible.write(f"{plugins}/action/{name}.py", ACTION.format(name=name))
    tasks = [
        {"acme.extras.label": {"name": "Due", "type": "date"}},
        {"acme.extras.config": {"config": {"labels": [{"name": "Review by", "previous_name": "Due"}]}}},
        {"acme.extras.export": {"dest": str(ansible.directory / "labels.yml")}},
        {"acme.extras.label": {"name": "Review by", "state": "absent"}, "ignore_errors": True},
        {"acme.extras.label_info": {}},
        {"acme.extras.label": {"name": "Review by", "state": "absent", "force": True}},
    ]

    *_writes, refused, listed, _deleted = ansible.play(tasks, sites=[site]).passed().results

    assert "still holds 'a document'" in refused["msg"]
    assert [label["name"] for label in listed["labels"]] == ["Review by"]
    assert "name: Review by" in (ansible.directory / "labels.yml").read_text()
    assert site.run("export", dest=ansible.directory / "tags.yml", kinds=["tags"])["counts"] == {"tags": 0}
