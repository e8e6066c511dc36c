from __future__ import annotations

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa

from sandbox.__main__ import parser
from sandbox.service import Settings
from sandbox.workspaces.errors import Code
from tests.cases.workspaces import ADA, API

ISSUER = "com.watchdox.system.ab12.7"


def pem(key, encryption=None):
    encryption = encryption or serialization.NoEncryption()
    return key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption).decode()


def public_pem(key):
    return key.public_key().public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo)


@pytest.fixture(scope="module")
def key():
    return rsa.generate_private_key(65537, 2048)


@pytest.fixture
def logins(site, key):
    tenant = site.tenant
    tenant.add_service_account(ISSUER, public_pem(key))
    site.environment = {"WORKSPACES_URL": site.environment["WORKSPACES_URL"]}
    return {
        "signed": {"api_username": API, "issuer": ISSUER, "private_key": pem(key)},
        "password": {"api_username": API, "api_password": tenant.password},
        "oauth": {name: getattr(tenant, name) for name in ("client_id", "client_secret", "refresh_token")},
        "token": {"api_token": tenant.api_token},
    }


@pytest.mark.parametrize(("scheme", "calls"), [("signed", 0), ("password", 1), ("oauth", 1), ("token", 0)])
def test_each_login_serves_a_whole_run(site, logins, scheme, calls):
    for name in ("One", "Two"):
        site.run("tag", name=name, type="date", **logins[scheme])
    assert (list(site.tenant.tags), len(site.operations("login"))) == (["One", "Two"], calls)
    assert not [each for each in site.server.exchanges if "?" in each.request.target]


@pytest.mark.parametrize("scheme", ["signed", "password", "oauth"])
@pytest.mark.parametrize("status", [401, 400])
def test_an_expired_login_is_renewed_each_time(site, logins, scheme, status):
    site.tenant.statuses[Code.INVALID_TOKEN] = status
    for name in ("One", "Two"):  # The second renewal needs the refresh token that the first one got.
        site.inject("expired_token", effect="write")
        site.run("tag", name=name, type="date", **logins[scheme])
    assert list(site.tenant.tags) == ["One", "Two"]


def test_the_signed_text_is_encoded_and_ends_in_an_ampersand(site, logins, key, tmp_path):
    (tmp_path / "key.pem").write_text(pem(key))
    site.run("room_info", **logins["signed"] | {"private_key": tmp_path / "key.pem"})
    text = site.server.exchanges[0].request.headers["Authorization"].rpartition(":")[0]
    assert text.startswith(f"Bearer user=api%40example.org&issuer={ISSUER}&expires=") and text.endswith("&")


def test_a_signature_that_the_server_rejects_names_the_causes(site, logins):
    stranger = pem(rsa.generate_private_key(65537, 2048))
    for wrong in ({"private_key": stranger}, {"issuer": "other"}, {"api_username": ADA}):
        message = site.refuse("room", name="Deal", **logins["signed"] | wrong)
        assert "check issuer, private_key, api_username" in message and "PRIVATE" not in message


@pytest.mark.parametrize("switch", [{"clock_skew": 900}, {"max_signed_lifetime": 10}])
def test_a_signed_token_out_of_time_points_to_the_clock(site, logins, switch):
    vars(site.tenant).update(switch)
    assert "clock" in site.refuse("room_info", **logins["signed"])


def test_an_unusable_key_is_refused_before_any_request(site, logins, key, tmp_path):
    for wrong, words in [
        (str(tmp_path / "none.pem"), "neither PEM text nor a file"),
        (public_pem(key).decode(), "must be a private RSA key"),
        (pem(ec.generate_private_key(ec.SECP256R1())), "must be a private RSA key"),
        (pem(key, serialization.BestAvailableEncryption(b"phrase")), "has a passphrase"),
    ]:
        assert words in site.refuse("room_info", **logins["signed"] | {"private_key": wrong})
    assert site.operations() == []


@pytest.mark.parametrize(
    ("scheme", "option", "switch"),
    [
        ("password", "api_password", {"password": "another"}),
        ("password", "api_password", {"password_login": False}),
        ("oauth", "refresh_token", {"refresh_token": "another"}),
        ("oauth", "client_secret", {"client_secret": "another", "token_error_status": 401}),
    ],
)
def test_a_refused_login_is_not_repeated(site, logins, scheme, option, switch):
    vars(site.tenant).update(switch)
    for _task in range(2):
        message = site.refuse("room_info", **logins[scheme])
        assert option in message and logins[scheme][option] not in message
    assert len(site.operations()) == 1


@pytest.mark.parametrize("rotates", [True, False])
def test_a_refresh_token_in_a_second_run(site, logins, rotates):
    site.tenant.refresh_token_rotates = rotates
    site.run("room_info", **logins["oauth"])
    site.new_run()
    assert ("accept only once" in site.attempt("room_info", **logins["oauth"]).get("msg", "")) == rotates


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "give api_username"),
        ({"issuer": ISSUER}, "issuer needs private_key and api_username"),
        ({"refresh_token": "wsp-1"}, "refresh_token needs client_id and client_secret"),
        ({"api_token": "wsp-wrong"}, "api_token is wrong"),
    ],
)
def test_incomplete_credentials(site, logins, given, words):
    assert words in site.refuse("room_info", **given)


def test_a_token_without_a_name_cannot_lock_itself_out(site, room, logins):
    token = logins["token"]
    assert "needs administrators, or api_username" in site.refuse("room", name="New", **token)
    assert "needs api_username" in site.refuse("room", name="Deal", administrators=[ADA], exclusive=True, **token)
    done = site.run("room", name="Deal", administrators=[ADA], exclusive=True, api_username=API, **token)
    assert done["room"]["administrators"] == [ADA, API]


def test_the_sandbox_takes_a_public_key_to_rehearse_with(start, key, tmp_path, capsys):
    file = tmp_path / "key.pem"
    arguments = ["--env-file", "unused", "--workspaces-key", str(file)]
    file.write_bytes(public_pem(key))
    site = start("workspaces", Settings(workspaces_key=parser().parse_args(arguments).workspaces_key))
    site.run("tag", name="One", type="date", private_key=pem(key))
    assert (list(site.tenant.tags), site.operations("login")) == (["One"], [])
    file.write_text(pem(key))
    with pytest.raises(SystemExit):
        parser().parse_args(arguments)
    assert "cannot read a public RSA key" in capsys.readouterr().err
