"""The Workspaces stand-in checks who is calling, and refuses what it does not know."""

from __future__ import annotations

import base64
import time
from urllib.parse import quote

import pytest
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from sandbox.workspaces.errors import Code
from tests.support.workspaces_wire import ADA, code, names, workspaces_wire

ISSUER = "com.watchdox.system.ab12.7"


wire = pytest.fixture(workspaces_wire, name="wire")


@pytest.fixture(scope="module")
def private_key():
    return rsa.generate_private_key(65537, 2048)


@pytest.fixture
def key(wire, private_key):
    wire.tenant.add_service_account(ISSUER, public_pem(private_key), domains=["partner.example"])
    return private_key


def public_pem(key, form=PublicFormat.SubjectPublicKeyInfo):
    return key.public_key().public_bytes(Encoding.PEM, form)


def signed(key, user="api%40example.org", issuer=ISSUER, lifetime=300, end="&", scheme=None, digest=hashes.SHA256):
    text = f"user={user}&issuer={issuer}&expires={int(time.time()) + lifetime}{end}"
    return f"{text}:{base64.b64encode(key.sign(text.encode(), scheme or padding.PKCS1v15(), digest())).decode()}"


def verdict(wire, token):
    wire.token = token
    response = wire.send("GET", "/systemProperties")
    return response.status_code, code(response)


def oauth(wire, method="POST", **form):
    form = {"client_id": wire.tenant.client_id, "client_secret": wire.tenant.client_secret, **form}
    return wire.send(method, "/authentication/token", **{"data" if method == "POST" else "params": form})


def refresh(wire, token, **form):
    return oauth(wire, grant_type="refresh_token", refresh_token=token, **form)


@pytest.mark.parametrize("user", ["api%40example.org", "api@example.org", "a+b@partner.example"])
def test_a_signed_token_is_accepted_encoded_or_not(wire, key, user):
    assert verdict(wire, signed(key, user)) == (200, None)


@pytest.mark.parametrize(
    "mistake",
    [
        {"end": ""},
        {"issuer": "com.watchdox.system.other"},
        {"lifetime": -1},
        {"lifetime": 86400},
        {"digest": hashes.SHA512},
        {"scheme": padding.PSS(padding.MGF1(hashes.SHA256()), 32)},
    ],
)
def test_a_wrongly_made_token_is_refused(wire, key, mistake):
    assert verdict(wire, signed(key, **mistake)) == (401, 130)


@pytest.mark.parametrize(
    "damage",
    [
        lambda token: token.replace("%40", "@"),
        lambda token: token.rstrip("="),
        lambda token: token.replace("==", quote("==")),
        lambda token: token[:-8],
        lambda token: token.rpartition(":")[0] + ":" + base64.b64encode(b"\xff" * 256).decode(),
    ],
)
def test_a_token_changed_after_signing_is_refused(wire, key, damage):
    assert verdict(wire, damage(signed(key))) == (401, 130)


def test_only_the_registered_key_signs(wire, key):
    assert verdict(wire, signed(rsa.generate_private_key(65537, 2048))) == (401, 130)


def test_a_service_account_acts_only_as_its_own_users(wire, key):
    assert verdict(wire, signed(key, ADA)) == (401, 120)
    wire.tenant.add_room("Theirs", administrators=["eve@partner.example"])
    wire.tenant.add_room("Ours")
    wire.token = signed(key, "eve%40partner.example")
    assert names(wire.get("/rooms")) == ["Theirs"]


def test_a_signed_token_expires_by_the_clock_or_once_on_demand(wire, key):
    token = signed(key)
    wire.server.inject("expired_token")
    assert [verdict(wire, token), verdict(wire, token)] == [(401, 130), (200, None)]
    wire.tenant.clock_skew = 301
    assert verdict(wire, token) == (401, 130)


def test_each_form_of_public_key_is_listed_as_the_console_takes_it(wire, private_key):
    body = "".join(public_pem(private_key).decode().splitlines()[1:-1])
    numbers = private_key.public_key().public_numbers()
    forms = [body, public_pem(private_key), public_pem(private_key, PublicFormat.PKCS1), (numbers.n, numbers.e)]
    for number, form in enumerate(forms):
        wire.tenant.add_service_account(f"issuer{number}", form)
    assert names(wire.post("/organizations/systemaccount/list"), "publicKey") == [body] * 4


def test_a_key_that_is_not_rsa_cannot_be_registered(wire):
    with pytest.raises(ValueError, match="not an RSA public key"):
        wire.tenant.add_service_account(ISSUER, public_pem(ec.generate_private_key(ec.SECP256R1())))


def test_the_environment_logs_in_until_logout_or_expiry(wire):
    variables = wire.server.service.environment()
    assert variables["WORKSPACES_URL"] == wire.server.url
    wire.token = None
    login = {"email": variables["WORKSPACES_USERNAME"], "password": variables["WORKSPACES_PASSWORD"]}
    first, second = (wire.post("/sessions/create", **login)["ssid"] for attempt in range(2))
    assert verdict(wire, first) == (200, None)
    wire.post("/sessions/logout")
    assert [verdict(wire, first), verdict(wire, second)] == [(401, 130), (200, None)]
    wire.server.service.expire_tokens()
    assert [verdict(wire, second), verdict(wire, wire.tenant.api_token)] == [(401, 130), (200, None)]
    wire.tenant.token_lifetime = 0
    assert verdict(wire, wire.post("/sessions/create", **login)["ssid"]) == (401, 130)


def test_a_password_login_can_be_wrong_or_forbidden(wire):
    assert wire.refusal("/sessions/create", email=wire.tenant.username, password="wrong") == 120
    assert wire.refusal("/sessions/create", email=ADA, password=wire.tenant.password) == 120
    wire.tenant.password_login = False
    assert wire.refusal("/sessions/create", email=wire.tenant.username, password=wire.tenant.password) == 104


def test_the_header_is_not_called_authentication(wire):
    headers = {"Authorization": None, "Authentication": f"Bearer {wire.token}"}
    assert code(wire.send("GET", "/rooms", headers)) == 120


def test_discovery_needs_no_token(wire):
    wire.token = None
    parameters = wire.get("/authentication/parameters")
    assert parameters["isOauth"] is True
    assert parameters["accessTokenUri"] == f"{wire.server.url}/api/3.0/authentication/token"


@pytest.mark.parametrize(("rotates", "error"), [(True, "invalid_grant"), (False, None)])
def test_a_refresh_may_spend_its_token(wire, rotates, error):
    wire.tenant.refresh_token_rotates = rotates
    tokens = refresh(wire, wire.tenant.refresh_token).json()
    assert verdict(wire, tokens["access_token"]) == (200, None)
    assert refresh(wire, wire.tenant.refresh_token).json().get("error") == error
    assert "access_token" in refresh(wire, tokens["refresh_token"]).json()


def test_a_token_error_comes_with_any_status(wire):
    response = refresh(wire, wire.tenant.refresh_token, client_secret="wrong")
    assert (response.status_code, response.json()["error"]) == (200, "invalid_client")
    wire.tenant.token_error_status = 400
    response = wire.send("POST", "/authentication/token", json={"grant_type": "refresh_token"})
    assert (response.status_code, response.json()["error"]) == (400, "invalid_request")


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_an_authorization_code_is_good_once(wire, method):
    wire.tenant.authorization_codes.add("abc")
    form = {"grant_type": "authorization_code", "code": "abc", "redirect_uri": wire.server.url}
    assert verdict(wire, oauth(wire, method, **form).json()["access_token"]) == (200, None)
    assert oauth(wire, method, **form).json()["error"] == "invalid_grant"


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("GET", "/Rooms", 404),
        ("DELETE", "/rooms", 405),
        ("POST", "/rooms/1/documents/guid", 405),
        ("POST", "/rooms/1/groups/Auditors/members/add", 404),
        ("POST", "/organizations/users/list", 404),
    ],
)
def test_an_unknown_route_carries_no_code(wire, method, path, status):
    response = wire.send(method, path)
    assert (response.status_code, response.headers["Content-Type"]) == (status, "text/html")


@pytest.mark.parametrize(
    ("body", "content_type"),
    [("{", "application/json"), ("[]", "application/json"), ("[" * 9999, "application/json"), ("{}", "text/plain")],
    ids=["cut", "array", "deep", "text"],
)
def test_a_malformed_body_is_refused(wire, body, content_type):
    assert code(wire.send("POST", "/rooms/list", {"Content-Type": content_type}, data=body)) == 103


def test_a_code_can_come_with_any_status(wire):
    assert wire.send("POST", "/rooms/404/info").status_code == 400
    wire.tenant.statuses[Code.ROOM_NOT_FOUND] = 404
    response = wire.send("POST", "/rooms/404/info")
    assert (response.status_code, code(response)) == (404, 351)


def test_an_effect_follows_the_operation_and_not_the_method(wire):
    wire.post("/sessions/create", email=wire.tenant.username, password=wire.tenant.password)
    wire.post("/rooms/list")
    wire.post("/rooms/create", name="Board", administrators=[ADA])
    assert [exchange.effect for exchange in wire.server.exchanges] == ["login", "read", "write"]


def test_a_dropped_write_leaves_the_tenant_whole(wire):
    room = wire.tenant.add_room("Board")
    guid = wire.tenant.add_document(room, "/a/plan.txt", b"old").guid
    wire.server.inject("dropped", effect="write")
    assert code(wire.upload(f"/documents/{guid}/update", content=b"new")) is None
    assert wire.get(f"/rooms/{room.id}/documents/{guid}")["numOfVersions"] == 1
    assert wire.get(f"/documents/{guid}/download/original") == b"old"
