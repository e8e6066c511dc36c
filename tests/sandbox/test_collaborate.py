"""The Collaborate stand-in shows the traps of logins, addresses and replies."""

from __future__ import annotations

import pytest

from tests.support.collaborate_wire import API, PLATFORM, open_wire


@pytest.fixture
def wire():
    with open_wire() as result:
        yield result


def use(wire, headers):
    return wire.raw("GET", f"{API}/templates", headers).status_code


def federated(wire):
    return wire.tenant.federated | {"api_auth_mode": "fsso"}


def test_the_environment_logs_in_on_the_same_port(wire):
    variables = wire.server.service.environment()
    assert variables["COLLABORATE_PLATFORM_URL"] == variables["COLLABORATE_URL"] == wire.server.url
    reply = wire.login(variables["COLLABORATE_USERNAME"], variables["COLLABORATE_PASSWORD"]).json()
    assert set(reply) == {"m_tokenId", "m_user_name", "createDate"}


@pytest.mark.parametrize(("single_use", "second"), [(True, 401), (False, 200)])
def test_a_token_serves_one_call(wire, single_use, second):
    wire.tenant.single_use_tokens = single_use
    headers = wire.token_headers()
    assert [use(wire, headers), use(wire, headers)] == [200, second]


def test_a_call_that_fails_or_is_dropped_spends_its_token_too(wire):
    wire.server.inject("dropped", "create_folder")
    for path, status in (("/nowhere", 404), ("/formfolders", 201)):
        headers = wire.token_headers()
        assert wire.raw("POST", API + path, headers, json={"Folder_Name": "A"}).status_code == status
        assert use(wire, headers) == 401
    assert wire.tenant.folders["form"] == {}


def test_a_token_lasts_fifteen_seconds_however_it_is_used(wire):
    wire.tenant.single_use_tokens = False
    headers = wire.token_headers()
    wire.tenant.clock_offset = 5
    assert use(wire, headers) == 200
    wire.tenant.clock_offset = 15
    assert use(wire, headers) == 401


@pytest.mark.parametrize(("cancels", "earlier"), [(True, 401), (False, 200)])
def test_a_login_cancels_the_tokens_of_that_user_only(wire, cancels, earlier):
    wire.tenant.login_cancels_tokens = cancels
    wire.tenant.add_account("other")
    tokens = [wire.token_headers("other"), wire.token_headers(), wire.token_headers()]
    assert [use(wire, headers) for headers in tokens] == [200, earlier, 200]


def test_a_write_with_a_dead_token_does_nothing(wire):
    wire.server.inject("expired_token", effect="write")
    assert wire.status("POST", "/formfolders", {"Folder_Name": "A"}) == 401
    assert wire.tenant.folders["form"] == {}
    assert use(wire, federated(wire)) == 401


@pytest.mark.parametrize("name", ["m_user_name", "m_tokenId", "api_auth_mode"])
def test_each_header_is_needed_in_any_case(wire, name):
    headers = wire.token_headers()
    value = headers.pop(name)
    assert use(wire, headers) == 401
    assert use(wire, headers | {name.upper(): value}) == 200


def test_a_proxy_that_drops_underscores_looks_like_a_wrong_password(wire):
    wrong = wire.login(password="wrong")
    wire.tenant.drops_underscore_headers = True
    assert (wire.login().status_code, wire.login().text) == (401, wrong.text)


def test_wrong_passwords_in_a_row_lock_the_account(wire):
    passwords = ["bad", "bad", None, "bad", None, "bad", "bad", "bad", None]
    statuses = [wire.login(password=password).status_code for password in passwords]
    assert statuses == [401, 401, 200, 401, 200, 401, 401, 401, 401]


@pytest.mark.parametrize(("encoding", "other"), [("latin-1", "utf-8"), ("utf-8", "latin-1")])
def test_a_password_is_read_in_one_encoding(wire, encoding, other):
    wire.tenant.header_encoding = encoding
    password = wire.tenant.account.password = "cl\u00e9"
    assert [wire.login(password=password.encode(each)).status_code for each in (encoding, other)] == [200, 401]


def test_a_release_may_serve_only_the_newer_login_path(wire):
    assert wire.login(path="/login/").status_code == 200
    wire.tenant.missing_operations = {"login"}
    assert [wire.login(path=path).status_code for path in ("/login", "/v1/login")] == [404, 200]


def test_logout_ends_a_live_token_and_refuses_a_dead_one(wire):
    wire.tenant.single_use_tokens = False
    headers = wire.token_headers()
    assert [wire.raw("POST", f"{PLATFORM}/logout/", headers).status_code for dummy in range(2)] == [200, 401]
    assert use(wire, headers) == 401


@pytest.mark.parametrize(("single_use", "second"), [(False, 200), (True, 401)])
def test_federated_headers_need_no_login(wire, single_use, second):
    wire.tenant.single_use_federated_tokens = single_use
    assert [use(wire, federated(wire)), use(wire, federated(wire))] == [200, second]
    assert wire.server.operations("login") == []


@pytest.mark.parametrize("name", ["f_userId", "f_clientId", "f_spId", "f_tokenId", "api_auth_mode"])
def test_each_federated_header_is_checked(wire, name):
    assert use(wire, federated(wire) | {name: "manager"}) == 401


def test_missing_rights_look_like_a_dead_token(wire):
    wire.tenant.account.read_only = True
    wire.tenant.account.denied = {"list_forms"}
    refused = wire.send("POST", "/formfolders", {"Folder_Name": "A"})
    assert (refused.status_code, refused.text) == (401, wire.raw("GET", f"{API}/templates").text)
    assert [wire.status("GET", path) for path in ("/forms", "/templates")] == [401, 200]


def test_a_blocked_api_is_a_403(wire):
    headers = wire.token_headers()
    wire.tenant.api_blocked = True
    assert (wire.login().status_code, use(wire, headers)) == (403, 403)


@pytest.mark.parametrize("style", ["html", "json", "empty"])
def test_an_empty_collection_looks_like_a_wrong_address(wire, style):
    wire.tenant.error_style = style
    paths = ("/locals", "/lists", "/advlists", "/formfolders", "/templatefolders", "/locals/7", "/Templates", "/")
    replies = [wire.send("GET", path) for path in paths] + [wire.raw("GET", "/wrong/templates")]
    assert {(reply.status_code, reply.text) for reply in replies} == {(404, replies[0].text)}
    wire.tenant.empty_is_404 = False
    assert wire.get("/locals/") == []


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("POST", "/templates", 405),
        ("POST", "/forms", 405),
        ("POST", "/otherfolders", 404),
        ("GET", "/locals/one", 404),
        ("GET", "/locals/1/projectusers", 501),
        ("PUT", "/lists/search", 501),
    ],
)
def test_other_routes_are_refused(wire, method, path, status):
    assert wire.status(method, path) == status


def test_location_gives_the_id_but_no_usable_address(wire):
    created = wire.send("POST", "/formfolders", {"Folder_Name": "A"})
    location = created.headers["Location"]
    assert created.content == b""
    assert location.startswith(f"{wire.server.url}/")
    assert location.endswith(f"/formfolders/{wire.tenant.folder('form', 'A').id}")
    assert wire.raw("GET", location.removeprefix(wire.server.url), wire.token_headers()).status_code == 404


@pytest.mark.parametrize(
    ("data", "content_type", "status"),
    [
        ('{"folderName": "A"}', "application/json", 400),
        ('{"Folder_Name": "A"}', "text/plain", 400),
        ('{"Folder_Name": 1}', "application/json", 400),
        ('{"Folder_Name": "A", "Description": []}', "application/json", 400),
        ('{"Folder_Name": " "}', "application/json", 422),
        ("[]", "application/json", 400),
        ("{", "application/json", 400),
        pytest.param("[" * 100_000, "application/json", 400, id="deep"),
    ],
)
def test_a_bad_body_is_refused(wire, data, content_type, status):
    assert wire.status("POST", "/formfolders", data=data, headers={"Content-Type": content_type}) == status
    assert wire.tenant.folders["form"] == {}


def test_guessed_keys_can_turn_out_wrong(wire):
    wire.tenant.renamed_keys = {"Folder_Name": "Name"}
    wire.tenant.hidden_keys = {"Description"}
    wire.tenant.ids_as_text = True
    assert wire.status("POST", "/formfolders", {"Folder_Name": "A"}) == 400
    folder_id = wire.create("/formfolders", {"Name": "A"})
    assert wire.get("/formfolders") == [{"Folder_ID": str(folder_id), "Name": "A"}]


def test_effects_follow_what_an_operation_does(wire):
    wire.create("/formfolders", {"Folder_Name": "A"})
    wire.send("PUT", "/locals/search", {})
    assert [exchange.effect for exchange in wire.server.exchanges] == ["login", "write", "login", "read"]
