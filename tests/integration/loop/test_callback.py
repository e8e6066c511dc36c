"""The drift callback on a user's own playbook."""

from __future__ import annotations

ENABLED = {"ANSIBLE_CALLBACKS_ENABLED": "driftless.saas.drift"}
GROUP = "driftless.saas.connect_group"
BAD = {"name": "Same", "api_url": "not a URL"}


def test_every_way_to_write_a_task(start, ansible, report):
    """Each case is a host, so that it gets its own line in the report."""
    site = start("connect")
    site.tenant.add_group("Same")
    site.tenant.add_group("Edited", description="{{ 6 * 7 }}")
    same, new, loop = {GROUP: {"name": "Same"}}, {GROUP: {"name": "New"}}, {GROUP: {"name": "{{ item }}"}}
    role = {"ansible.builtin.include_role": {"name": "driftless.saas.connect"}}
    fail = {"ansible.builtin.fail": {}}
    created, hidden = [("create", "New")], [("hidden", "Quietly")]
    config = {"config": {"groups": [{"name": "Same"}]}}
    cases = {
        "unmanaged": ([{"driftless.saas.connect_config": config}], "clean", []),
        "unmanaged_drift": ([{"driftless.saas.connect_config": config | {"unmanaged": "drift"}}], "drift", []),
        "same": ([same, {"driftless.saas.connect_export": {"dest": "x.yml"}}], "clean", []),
        "short_name": ([{"connect_group": {"name": "Edited", "description": "Ours"}}], "drift", [("update", "Edited")]),
        "loop": ([loop | {"loop": ["Same", "New"]}], "drift", created),
        "role": ([role | {"vars": {"connect_config": {"groups": [{"name": "New"}]}}}], "drift", created),
        "never_changed": ([new | {"changed_when": False}], "drift", created),
        "fails_on_drift": ([new | {"failed_when": True, "ignore_errors": True}], "drift", created),
        "really_applied": ([same, {GROUP: {"name": "Written"}, "check_mode": False}], "clean", []),
        "no_log": ([{GROUP: {"name": "Top secret"}, "name": "Quietly", "no_log": True}], "drift", hidden),
        "no_log_loop": ([loop | {"name": "Quietly", "loop": ["Same", "Top secret"], "no_log": True}], "drift", hidden),
        "no_log_same": ([same | {"no_log": True}], "clean", []),
        "no_log_never_failed": ([{GROUP: BAD, "no_log": True, "failed_when": False}], "error", []),
        "ignored": ([{GROUP: BAD, "ignore_errors": True}, same], "error", []),
        "never_failed": ([{GROUP: BAD, "failed_when": False}], "error", []),
        "failed_item": ([loop | {"loop": ["", "New"], "ignore_errors": True}], "error", created),
        "undefined": ([loop], "error", []),
        "skipped": ([new | {"when": False}], "skipped", []),
        "skipped_role": ([role | {"when": False}], "skipped", []),
        "skipped_item": ([loop | {"loop": ["Same", "New"], "when": "item == 'Same'"}], "partial", []),
        "rescued": ([same, {"block": [fail, new], "rescue": [{"ansible.builtin.debug": {}}]}], "partial", []),
        "stopped": ([same, fail, new], "error", []),
        "stopped_by_loop": ([loop | {"loop": ["Same"], "failed_when": True}, new], "error", []),
        "missing_member": ([{GROUP: {"name": "New", "members": ["{{ item }}"]}, "loop": ["nobody"]}], "drift", created),
    }
    # A play ends the run if all its hosts fail, so each has a bystander.
    play = {"gather_facts": False, "connection": "local", "collections": ["driftless.saas"]}
    plays = [play | {"hosts": name, "tasks": tasks} for name, (tasks, _status, _changes) in cases.items()]
    for each in plays:
        if each["hosts"] in ("undefined", "stopped", "stopped_by_loop"):
            each["tasks"] = [{"block": each["tasks"], "when": "inventory_hostname != 'bystander'"}]
            each["hosts"] += ",bystander"
    hosts = ",".join([*cases, "bystander"])

    run = ansible.run(ansible.write("plays/site.yml", plays), "--check", "-i", hosts, sites=[site], env=ENABLED)

    written = report()
    statuses = {tenant["name"]: tenant["status"] for tenant in written.document["tenants"]}
    assert {name: (statuses[name], written.changes(name)) for name in cases} == {
        name: (status, changes) for name, (_tasks, status, changes) in cases.items()
    }, run.output
    assert written.services["loop", "connect"]["counts"]["unchanged"] == 1
    surveyed = written.services["unmanaged", "connect"]
    assert "Edited" in [each["name"] for each in surveyed["unmanaged"]]
    assert surveyed["coverage"]["compared"] == ["groups"]
    assert all(site.environment["CONNECT_URL"] in text for text in written.texts.values())
    assert "nobody" in written.services["missing_member", "connect"]["warnings"][0]
    assert 'description: "{{ 6 * 7 }}" -> "Ours"' in run.output
    assert not any("Top secret" in text for text in (run.output, *written.texts.values()))
    assert "callback" not in run.output.lower().replace(str(ansible.directory).lower(), "")


def test_only_check_mode_counts(start, ansible, report):
    site = start("connect")
    env = ENABLED | {"DRIFTLESS_REPORT_DIR": "out"}
    ansible.play([{GROUP: {"name": "Written"}}], sites=[site], env=env).passed()
    assert not (ansible.directory / "out").exists()

    tasks = [
        {GROUP: {"name": "Also written"}},
        {GROUP: {"name": "Task"}, "check_mode": True},
        {"block": [{GROUP: {"name": "Block"}}], "check_mode": True},
        {GROUP: {"name": "{{ item }}"}, "check_mode": "{{ item == 'Item' }}", "loop": ["Item", "Written too"]},
    ]
    ansible.play(tasks, sites=[site], env=env).passed()
    assert report("out").changes() == [("create", name) for name in ("Task", "Block", "Item")]

    ansible.play(tasks[:1], "--check", "--tags", "none", "-e", "report_dir=out", sites=[site], env=ENABLED).passed()
    assert report("out").status == "error"
