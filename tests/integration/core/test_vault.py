"""A file that is encrypted with Ansible Vault is uploaded as what it holds, or not at all."""

from __future__ import annotations

import pytest
from ansible.parsing.vault import VaultLib, VaultSecret

PLAIN = b"The price is 12 million.\n"


@pytest.fixture(scope="module")
def ciphertext():
    return VaultLib().encrypt(PLAIN, VaultSecret(b"open sesame")).decode()


def uploads(site):
    return [path.read_bytes() for path in site.server.service.storage.rglob("*") if path.is_file()]


@pytest.mark.parametrize("in_process", [True, False])
def test_every_upload_is_decrypted(start, ansible, ciphertext, in_process):
    sites = connect, workspaces, collaborate = start("connect"), start("workspaces"), start("collaborate")
    workspaces.run("room", name="Deal")
    collaborate.tenant.add_project("locals", "Spring")
    ansible.write("files/price.txt", ciphertext)
    ansible.write("files/connect.yml", {"contents": [{"name": "Price", "src": "price.html"}]})
    ansible.write("files/price.html", ciphertext)
    ansible.write("password", "open sesame")
    attachment = {"kind": "campaign", "project": "Spring", "src": "price.txt"}
    tasks = [
        {"driftless.saas.workspaces_document": {"room": "Deal", "path": "Price.txt", "src": "price.txt"}},
        {"driftless.saas.workspaces_send": {"recipients": ["ada@example.org"], "src": "price.txt"}},
        {"driftless.saas.connect_config": {"src": "connect.yml"}},
        {"driftless.saas.collaborate_config": {"config": {"attachments": [attachment]}}},
    ]
    variables = {"driftless_in_process": in_process}
    run = ansible.play(tasks, "--vault-password-file", "password", "-vvv", sites=sites, vars=variables).passed()
    assert [uploads(site) for site in (connect, workspaces, collaborate)] == [[PLAIN], [PLAIN, PLAIN], [PLAIN]]
    assert "12 million" not in run.output


@pytest.mark.parametrize(
    ("service", "module", "options"),
    [
        ("connect", "content", {"name": "Price"}),
        ("workspaces", "document", {"room": "Deal", "path": "Price.txt"}),
        ("workspaces", "send", {"recipients": ["ada@example.org"]}),
        ("collaborate", "attachment", {"kind": "campaign", "project": "Spring"}),
    ],
)
def test_without_the_password_nothing_is_uploaded(start, tmp_path, ciphertext, service, module, options):
    (tmp_path / "price.txt").write_text(ciphertext)
    assert "vault password" in start(service).refuse(module, src=tmp_path / "price.txt", **options)


@pytest.mark.parametrize("in_process", [True, False])
def test_the_playbooks_decrypt_too_and_show_their_requests(start, ansible, ciphertext, in_process):
    site = start("connect")
    ansible.write("config/price.html", ciphertext)
    ansible.write("config/connect.yml", {"contents": [{"name": "Price", "src": "price.html"}]})
    ansible.write("password", "open sesame")
    options = ["-e", f"config_dir=config driftless_in_process={in_process}", "--vault-password-file", "password"]
    run = ansible.run("driftless.saas.apply", *options, "-vvv", sites=[site]).passed()
    assert uploads(site) == [PLAIN]
    assert "Adobe Connect: sco-upload: POST /api/xml -> 200" in run.output
