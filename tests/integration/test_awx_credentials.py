"""The credential types in meta/awx, injected as AWX injects them, must be all that a module needs."""

from __future__ import annotations

import json
from types import SimpleNamespace

import pytest
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, PublicFormat
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from sandbox.server import SERVICES
from sandbox.service import Settings
from sandbox.workspaces.signature import PublicKey
from tests.support.certificates import Authority
from tests.support.playbooks import ROOT
from tests.support.site import module_file


def credential_type(service):
    return json.loads((ROOT / f"meta/awx/{service}.json").read_text("utf-8"))


def module_of(service):
    return module_file(f"{service}_export").MODULE


def injected(service, inputs, directory):
    """The job's variables. Empty inputs are undefined, and every file is written, empty or not."""
    declared = credential_type(service)
    fields = declared["inputs"]["fields"]
    assert set(declared["inputs"]["required"]) <= set(inputs) <= {field["id"] for field in fields}
    paths = SimpleNamespace()
    names = {field["id"]: False for field in fields if field["type"] == "boolean"}
    names |= {name: value for name, value in inputs.items() if value} | {"tower": SimpleNamespace(filename=paths)}
    jinja = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
    for label, template in declared["injectors"]["file"].items():
        (directory / label).write_text(jinja.from_string(template).render(names))
        setattr(paths, label.removeprefix("template."), str(directory / label))
    return {name: jinja.from_string(text).render(names) for name, text in declared["injectors"]["env"].items()}


def sandbox_inputs(site):
    module = module_of(site.service)
    variables = {name: module.variable(name) for name in module.connection()}
    return {name: site.environment[variable] for name, variable in variables.items() if variable in site.environment}


def options_seen(service, variables, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    module = module_of(service)
    checked = ArgumentSpecValidator(module.argument_spec()).validate({"dest": "unused"})
    assert not checked.error_messages
    return {name: checked.validated_parameters[name] for name in module.connection()}


def test_a_playbook_reaches_every_service_with_the_injected_variables_alone(start, ansible, tmp_path):
    sites, env = [start(service) for service in SERVICES], {}
    for site in sites:
        env |= injected(site.service, sandbox_inputs(site), tmp_path)
    ansible.play([{f"driftless.saas.{name}_export": {"dest": f"{name}.yml"}} for name in SERVICES], env=env).passed()
    assert all(site.operations("read") for site in sites)


@pytest.mark.parametrize("service", SERVICES)
def test_an_empty_input_leaves_its_option_unset(service, tmp_path, monkeypatch):
    required = dict.fromkeys(credential_type(service)["inputs"]["required"], "given")
    seen = options_seen(service, injected(service, required | {"api_token": ""}, tmp_path), monkeypatch)
    assert seen == {name: option.default for name, option in module_of(service).connection().items()} | required
    assert seen["validate_certs"] is True


@pytest.mark.parametrize("service", SERVICES)
def test_each_input_reaches_its_own_option(service, tmp_path, monkeypatch):
    spec, inputs, expected = module_of(service).argument_spec(), {}, {}
    for number, field in enumerate(credential_type(service)["inputs"]["fields"], 1):
        name, text = field["id"], field.get("choices", [f"<{number}> & {{{{ 'text' }}}}"])[-1]
        samples = {"int": number, "float": number + 0.5, "bool": False, "dict": {"route": "/other"}}
        expected[name] = samples.get(spec[name]["type"], text)
        inputs[name] = json.dumps(expected[name]) if spec[name]["type"] in samples else text
        assert field.get("secret", False) == (spec[name].get("no_log") or name in ("client_cert", "client_key"))
    seen = options_seen(service, injected(service, inputs, tmp_path), monkeypatch)
    files = {str(path): path.read_text() for path in tmp_path.iterdir()}
    assert {name: files.get(str(value), value) for name, value in seen.items()} == expected


def test_pasted_certificates_and_keys_work_as_files(start, tmp_path):
    authority, key = Authority(tmp_path), rsa.generate_private_key(65537, 2048)
    public = PublicKey.from_pem(key.public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo))
    tls = authority.server_context(wants_client_certificate=True)
    site = start("workspaces", Settings(workspaces_key=public), tls=tls)
    paths = zip(("ca_path", "client_cert", "client_key"), (authority.path, *authority.issue("client")), strict=True)
    pasted = {name: (tmp_path / path).read_text() for name, path in paths}
    pasted["private_key"] = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode()
    site.environment = injected("workspaces", sandbox_inputs(site) | pasted, tmp_path)
    site.run("tag", name="One", type="date")
    assert list(site.tenant.tags) == ["One"] and "BEGIN" not in repr(site.environment)
