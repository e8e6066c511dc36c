"""Tenants as inventory hosts."""

from __future__ import annotations

import yaml

EXPORT, APPLY, AUDIT = (f"driftless.saas.{name}" for name in ("export", "apply", "audit"))


def group_names(site):
    return [each.login for each in site.tenant.principals.rows.values() if each.is_group and not each.built_in]


def test_fifty_tenants_in_one_play(start, ansible, report, connection):
    sites = {f"tenant{number:02}": start("connect") for number in range(50)}
    hosts = {name: {"connect_connection": connection(site)} for name, site in sites.items()}
    shared = {"config_dir": "config/{{ inventory_hostname }}", "connect_prune": ["groups"], "ansible_connection": "ssh"}
    ansible.write("hosts.yml", {"tenants": {"hosts": hosts, "vars": shared}, "web": {"hosts": {"not-a-tenant": None}}})
    for name in sites:
        ansible.write(f"config/{name}/connect.yml", {"groups": [{"name": f"Staff of {name}"}]})
    # A token beats a password, so this one would be sent to every tenant if the environment counted.
    outsider = start("connect")
    env = outsider.environment | {"CONNECT_TOKEN": outsider.tenant.api_token}

    ansible.run(APPLY, "-i", "hosts.yml", "-f", "10", env=env).passed()
    assert all(group_names(site) == [f"Staff of {name}"] for name, site in sites.items())

    drifted = list(sites)[::7]
    for name in drifted:
        sites[name].tenant.add_group(f"Stray in {name}")
    run = ansible.run(AUDIT, "-i", "hosts.yml", "-f", "10", env=env)

    assert run.status == 2, run.output
    written = report()
    assert [(each["name"], each["status"]) for each in written.document["tenants"]] == [
        (name, "drift" if name in drifted else "clean") for name in sites
    ]
    assert sorted(result["host"] for result in run.results if result["failed"]) == drifted
    owners = {}
    for name, site in sites.items():
        assert written.changes(name) == [("delete", f"Stray in {name}")] * (name in drifted)
        assert site.operations().count("login") == 2  # One for each run.
        heard = " ".join(f"{exchange.request} {exchange.request.headers}" for exchange in site.server.exchanges)
        passwords = [other for other in sites if sites[other].environment["CONNECT_PASSWORD"] in heard]
        assert passwords == [name] and outsider.tenant.api_token not in heard
        for cookie in filter(None, (exchange.request.headers.get("cookie") for exchange in site.server.exchanges)):
            assert owners.setdefault(cookie, name) == name
    assert len(owners) == 2 * len(sites) and not outsider.operations()


def test_each_mistake_is_reported_for_its_tenant_alone(start, ansible, report, connection):
    site = start("connect")
    sound = {"config_dir": "sound", "connect_connection": connection(site)}
    ansible.write("sound/connect.yml", {"groups": []})
    ansible.write("empty/notes.txt", "")
    ansible.write("misnamed/Conect.yaml", "")
    ansible.write("broken/connect.yml", "groups: [")
    ansible.write("truncated/connect.yml", "format_version: 1\nusers:\n")
    ansible.write("two/connect.yml", {"groups": []})
    ansible.write("two/collaborate.yml", {"projects": []})
    mistakes = {
        "no_directory": ({"config_dir": "missing"}, "missing is not a directory"),
        "no_file": ({"config_dir": "empty"}, "holds none of"),
        "misnamed": ({"config_dir": "misnamed"}, "Conect.yaml would not be read: name it connect.yml"),
        "broken": ({"config_dir": "broken"}, "broken/connect.yml, line"),
        "truncated": ({"config_dir": "truncated"}, "declares nothing"),
        "no_credentials": ({"connect_connection": None}, "set connect_connection.api_url"),
        "one_of_two": ({"config_dir": "two"}, "set collaborate_connection.api_url"),
        "only_a_url": ({"connect_connection": {"api_url": site.server.url}}, "give api_username"),
        "not_options": ({"connect_connection": "text"}, "must be a dictionary"),
        "undefined": ({"connect_connection": connection(site) | {"api_password": "{{ gone }}"}}, "gone"),
        "wrong_option": ({"connect_connection": connection(site) | {"url": "x"}}, "Unsupported parameters"),
        "relative_ca": (
            {"connect_connection": connection(site) | {"ca_path": "ca.pem"}},
            str(ansible.directory / "ca.pem"),
        ),
        "bare_prune": ({"prune": ["groups"]}, "as in connect_prune"),
    }
    hosts = {name: sound | variables for name, (variables, _message) in mistakes.items()} | {"sound": sound}
    ansible.write("hosts.yml", {"tenants": {"hosts": hosts}})

    run = ansible.run(AUDIT, "-i", "hosts.yml", sites=[site])

    assert run.status == 4, run.output
    written = report()
    for name, (_variables, message) in mistakes.items():
        errors = [
            error for (owner, _name), each in written.services.items() if owner == name for error in each["errors"]
        ]
        assert len(errors) == 1 and message in errors[0], (name, errors)
    assert written.statuses("sound") == {"connect": "clean"}
    assert written.statuses("one_of_two") == {"connect": "clean", "collaborate": "error"}
    assert site.environment["CONNECT_PASSWORD"] not in run.output + "".join(written.texts.values())


def test_export_keeps_tenants_apart(start, ansible, connection):
    sites = {name: start("connect") for name in ("north", "south")}
    for name, site in sites.items():
        site.tenant.add_group(name)
    ansible.write("hosts.yml", {"tenants": {"hosts": dict.fromkeys(sites)}})
    for name, site in sites.items():
        ansible.write(f"host_vars/{name}.yml", {"connect_connection": connection(site)})

    run = ansible.run(EXPORT, "-i", "hosts.yml", "-e", "config_dir=config")
    assert run.status == 2 and "Tenants share a config_dir" in run.output
    assert not (ansible.directory / "config").exists()

    # As on macOS, the modules run as processes of their own.
    variables = {"config_dir": "config/{{ inventory_hostname }}", "driftless_in_process": False}
    ansible.run(EXPORT, "-i", "hosts.yml", "-l", "north,south", "-e", f"@{ansible.write('e.yml', variables)}").passed()
    for name in sites:
        exported = yaml.safe_load((ansible.directory / f"config/{name}/connect.yml").read_text())
        assert {group["name"] for group in exported["groups"]} & set(sites) == {name}
