from __future__ import annotations

import pytest

from sandbox.server import SERVICES
from sandbox.wire import Reply
from tests.support.certificates import Authority
from tests.support.proxy import Proxy

FOLDER = {"path": "meetings/Sales"}


@pytest.fixture(scope="module")
def authority(tmp_path_factory):
    return Authority(tmp_path_factory.mktemp("trusted"))


@pytest.fixture(scope="module")
def stranger(tmp_path_factory):
    return Authority(tmp_path_factory.mktemp("stranger"))


@pytest.fixture
def site(start, authority):
    return start("connect", tls=authority.server_context())


def test_an_unknown_authority_is_refused_before_any_credential_is_sent(site):
    assert "set ca_path" in site.refuse("folder", **FOLDER)
    assert site.operations() == []


def test_ca_path_and_validate_certs(site, authority):
    assert site.run("folder", ca_path=authority.path, **FOLDER)["changed"]
    assert not site.run("folder", validate_certs=False, **FOLDER)["changed"]
    assert "set ca_path" in site.refuse("folder", **FOLDER)


@pytest.mark.parametrize("variable", ["CONNECT_CA_PATH", "REQUESTS_CA_BUNDLE"])
def test_the_tasks_authority_beats_the_environments(site, authority, stranger, variable):
    site.environment[variable] = authority.path
    assert site.run("folder", **FOLDER)["changed"]
    assert "not trusted" in site.refuse("folder", ca_path=stranger.path, **FOLDER)
    site.environment[variable] = stranger.path
    assert not site.run("folder", ca_path=authority.path, **FOLDER)["changed"]
    assert not site.run("folder", validate_certs=False, **FOLDER)["changed"]


def test_the_task_can_insist_on_validation(site):
    site.environment["CONNECT_VALIDATE_CERTS"] = "false"
    assert site.run("folder", **FOLDER)["changed"]
    assert "not trusted" in site.refuse("folder", validate_certs=True, **FOLDER)


def test_client_certificates(start, authority, stranger):
    site = start("connect", tls=authority.server_context(wants_client_certificate=True))
    site.environment |= {"CONNECT_CA_PATH": authority.path, "CONNECT_RETRIES": "0"}
    for given in ({}, dict(zip(("client_cert", "client_key"), stranger.issue("client"), strict=True))):
        assert "client_cert" in site.refuse("folder", **given, **FOLDER)
    certificate, key = authority.issue("client")
    assert site.run("folder", client_cert=certificate, client_key=key, **FOLDER)["changed"]


@pytest.mark.parametrize("option", ["ca_path", "client_cert"])
def test_a_file_that_is_no_certificate_is_named(site, authority, tmp_path, option):
    (tmp_path / "notes.txt").write_text("not a certificate")
    options = {"ca_path": authority.path, "retries": 0} | {option: tmp_path / "notes.txt"}
    assert option in site.refuse("folder", **options, **FOLDER)
    assert f"{option} names" in site.refuse("folder", **options | {option: tmp_path / "missing"}, **FOLDER)


def test_https_proxy_and_no_proxy(site, authority):
    with Proxy(site.server.server_address) as proxy:
        site.environment |= {"CONNECT_CA_PATH": authority.path, "https_proxy": proxy.url, "no_proxy": "127.0.0.1"}
        assert site.run("folder", **FOLDER)["changed"]
        assert proxy.asked == []
        site.environment["no_proxy"] = "example.org"
        assert not site.run("folder", **FOLDER)["changed"]
        assert proxy.asked == [["CONNECT", site.server.url.removeprefix("https://")]]
    assert "check https_proxy" in site.refuse("folder", **FOLDER)


@pytest.mark.parametrize("effect", ["login", "read"])
@pytest.mark.parametrize("service", SERVICES)
def test_a_redirect_carries_nothing_to_another_server(start, tmp_path, service, effect):
    site, other = start(service), start(service)
    moved = Reply(307, b"", [("Location", f"{other.server.url}/elsewhere?token=abc"), ("Content-Type", "text/html")])
    site.inject(lambda *unused: moved, effect=effect, times=99)
    message = site.refuse("export", dest=tmp_path / "export.yml")
    assert f"redirected to {other.server.url}/elsewhere: set api_url" in message
    assert other.operations() == []


@pytest.mark.parametrize("tls", [True, False])
def test_a_proxy_that_wants_a_login_is_named(start, authority, tls):
    site = start("connect", tls=authority.server_context() if tls else None)
    with Proxy(site.server.server_address, refusal=407) as proxy:
        site.environment |= {"https_proxy": proxy.url, "http_proxy": proxy.url, "no_proxy": "example.org"}
        assert f"wants a login (HTTP 407): set http{'s' * tls}_proxy" in site.refuse("folder", **FOLDER)
        assert len(proxy.asked) == 1


@pytest.mark.parametrize(("scheme", "cause"), [("socks5", "PySocks"), ("ftp", "is not a proxy's address")])
def test_a_proxy_that_cannot_be_used_is_named_without_its_password(site, scheme, cause):
    address = site.server.url.replace("https://", f"{scheme}://ada:Sesame4711@")
    site.environment |= {"ALL_PROXY": address, "no_proxy": "example.org"}
    message = site.refuse("folder", **FOLDER)
    assert "ALL_PROXY" in message and cause in message and "Sesame" not in message


def test_a_missing_bundle_is_named(site, tmp_path):
    site.environment["REQUESTS_CA_BUNDLE"] = str(tmp_path / "gone.pem")
    assert "REQUESTS_CA_BUNDLE names" in site.refuse("folder", **FOLDER)
