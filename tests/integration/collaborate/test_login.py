from __future__ import annotations

import os
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from plugins.module_utils.collaborate.client import Collaborate
from plugins.module_utils.core import auth
from plugins.module_utils.core.client import CONNECTION
from plugins.module_utils.core.errors import Fatal
from plugins.module_utils.core.store import Store
from sandbox.wire import Reply

FOLDER = {"kind": "template", "path": "Regions"}
HOSTS = [f"host{number}" for number in range(10)]


def rejections(site):
    return [exchange.operation for exchange in site.server.exchanges if exchange.outcome.status == 401]


def federated(site):
    headers = site.tenant.federated
    options = {"api_username": "f_userId", "client_id": "f_clientId", "provider_id": "f_spId", "api_token": "f_tokenId"}
    return {option: headers[header] for option, header in options.items()}


@pytest.fixture
def elsewhere(site, tmp_path, monkeypatch):
    """Makes a task's client as on another host, where the run's directory is not."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    defaults = {name: option.default for name, option in CONNECTION.items() if option.default is not None}
    settings = defaults | {"api_url": site.server.url, "api_username": site.tenant.username}
    return lambda password: Collaborate(settings | {"api_password": password}, Store(None), read_only=True)


@pytest.mark.parametrize("single_use", [True, False])
def test_every_request_has_a_login_of_its_own(site, single_use):
    site.tenant.single_use_tokens = single_use
    site.run("folder", **FOLDER)
    effects = [exchange.effect == "login" for exchange in site.server.exchanges]
    assert effects == [True, False] * (len(effects) // 2) and not rejections(site)


@pytest.mark.parametrize("in_process", [True, False])
def test_ten_forks_on_one_account_neither_cancel_nor_duplicate_each_other(start, ansible, in_process):
    site = start("collaborate", latency=0.01)  # Leaves room for another fork between a login and its request.
    task = {"driftless.saas.collaborate_folder": {"kind": "template", "path": "shared/{{ inventory_hostname }}"}}
    arguments = ("-i", ",".join(HOSTS), "-c", "local", "-f", "10", "-vvvv", "--diff")
    variables = {"driftless_in_process": in_process, "ansible_python_interpreter": "{{ ansible_playbook_python }}"}

    run = ansible.play([task], *arguments, sites=[site], hosts="all", vars=variables).passed()

    assert sorted(folder.name for folder in site.tenant.folders["template"].values()) == [*HOSTS, "shared"]
    assert not rejections(site)
    assert ("AnsiballZ" not in run.output) == in_process
    assert site.tenant.account.password not in run.output and "collaborate-token-" not in run.output


def test_tasks_on_another_host_take_turns_too(site, elsewhere, tmp_path):
    site.server.latency = 0.005
    clients = [elsewhere(site.tenant.account.password) for host in HOSTS]
    with ThreadPoolExecutor(len(clients)) as pool:
        listings = list(pool.map(lambda client: client.listing("forms", "/forms"), clients))
    assert [len(listing) for listing in listings] == [2] * 10 and not rejections(site)
    directory = tmp_path / f"driftless-{os.geteuid()}"
    assert directory.stat().st_mode & 0o777 == 0o700
    assert [file.read_text() for file in directory.iterdir()] == ["{}"]


def test_a_lock_directory_that_others_can_use_is_passed_over(site, elsewhere, tmp_path):
    directory = tmp_path / f"driftless-{os.geteuid()}"
    directory.mkdir()
    directory.chmod(0o777)
    assert elsewhere(site.tenant.account.password).listing("forms", "/forms")
    assert not list(directory.iterdir())


def test_a_wrong_password_is_tried_once_in_a_run(site):
    messages = [site.refuse("folder", api_password="mistyped", **FOLDER) for host in HOSTS]
    assert site.operations() == ["login"] and all("api_password" in message for message in messages)
    assert site.run("folder", **FOLDER)["changed"]


@pytest.mark.parametrize(("seconds", "logins"), [(auth.REFUSAL_SECONDS, 1), (-1, 2)])
def test_another_host_remembers_a_wrong_password_for_a_while(site, elsewhere, monkeypatch, seconds, logins):
    monkeypatch.setattr(auth, "REFUSAL_SECONDS", seconds)
    for client in (elsewhere("mistyped"), elsewhere("mistyped")):
        with pytest.raises(Fatal, match="the login was refused"):
            client.listing("forms", "/forms")
    assert site.operations() == ["login"] * logins
    assert elsewhere(site.tenant.account.password).listing("forms", "/forms")


def test_a_write_survives_logins_from_outside(site):
    site.inject("expired_token", effect="write", times=3)
    site.run("folder", **FOLDER)
    assert len(site.tenant.folders["template"]) == 1 and rejections(site) == ["create_folder"] * 3


def test_a_401_that_persists_means_missing_rights(site):
    site.tenant.account.read_only = True
    result = site.fail("folder", **FOLDER)
    assert "lacks the rights" in result["msg"] and not result["changed"] and len(rejections(site)) == 5


def test_the_newer_login_path_is_found_once_in_a_task(site):
    site.tenant.missing_operations = {"login"}
    site.run("folder", **FOLDER)
    assert site.operations("login").count("login") == 1
    site.forget_requests()
    site.run("folder", login_path="/unica/api/manager/authentication/v1/login", **FOLDER)
    assert set(site.operations("login")) == {"login_v1"}


@pytest.mark.parametrize(
    ("switches", "words"),
    [
        ({"missing_operations": {"login", "login_v1"}}, "platform_url"),
        ({"api_blocked": True}, "demands HTTPS"),
        ({"drops_underscore_headers": True}, "underscore"),
    ],
)
def test_a_login_that_cannot_work_names_the_mend(site, switches, words):
    vars(site.tenant).update(switches)
    assert words in site.refuse("folder", **FOLDER)


def test_the_password_goes_to_the_platform_alone(start):
    site, platform = start("collaborate"), start("collaborate")
    site.server.service.platform.tokens = platform.server.service.platform.tokens
    platform.tenant.account.password = site.tenant.account.password
    site.run("folder", api_url=f"{site.server.url}/collaborate/", platform_url=f"{platform.server.url}/unica", **FOLDER)
    assert set(platform.operations()) == {"login"}
    assert not any("m_user_password" in exchange.request.headers for exchange in site.server.exchanges)


def test_a_redirected_login_is_not_followed(site, start):
    other = start("collaborate")
    site.inject(lambda service, act: Reply(307, headers=[("Location", other.server.url)]), effect="login")
    assert "redirected" in site.refuse("folder", **FOLDER) and other.operations() == []


@pytest.mark.parametrize(("password", "encoding"), [("pässwörd", "latin-1"), ("пароль", "utf-8")])
def test_a_password_outside_ascii(site, password, encoding):
    site.tenant.account.password, site.tenant.header_encoding = password, encoding
    assert site.run("folder", api_password=password, **FOLDER)["changed"]


def test_federated_headers_need_no_login(site):
    site.run("folder", **federated(site), **FOLDER)
    assert site.tenant.folder("template", "Regions") and site.operations("login") == []


def test_a_single_use_federated_token_fails_at_its_second_request(site):
    site.tenant.single_use_federated_tokens = True
    assert "good for many requests" in site.refuse("folder", **federated(site), **FOLDER)
    assert len(site.operations()) == 2


def test_incomplete_credentials_send_nothing(site):
    assert "client_id, provider_id" in site.refuse("folder", api_token="opaque", **FOLDER)
    assert "api_password" in site.refuse("folder", api_password="", **FOLDER)
    assert site.operations() == []
