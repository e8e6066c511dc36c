"""The Adobe Connect stand-in shows the traps of logins, transport and lists."""

from __future__ import annotations

from xml.etree import ElementTree

import pytest

from sandbox.connect.service import ACTIONS
from tests.support.connect_wire import logged_in_wire


@pytest.fixture
def wire():
    with logged_in_wire() as result:
        yield result


def create_folder(wire):
    return wire.status("sco-update", type="folder", folder_id=wire.tenant.sco("meetings").id, name="Sales")


def logins(wire, **params):
    return [node.text for node in wire("principal-list", filter_type="user", **params).iter("login")]


def test_a_wrong_password_is_no_data_until_the_account_locks(wire):
    user = wire.tenant.api_user
    assert [wire.status("login", login=user.login, password="wrong") for dummy in range(5)] == ["no-data"] * 5
    assert wire.status("login", login=user.login, password=user.password) == "invalid user-suspended"


@pytest.mark.parametrize(("changes", "status"), [(True, "no-access no-login"), (False, "ok")])
def test_the_cookie_changes_at_login(wire, changes, status):
    wire.tenant.cookie_changes_at_login = changes
    wire.http.cookies.clear()
    before = wire("common-info").findtext("common/cookie")
    wire.log_in()
    assert wire.status("sco-shortcuts", session=before) == status


def test_a_write_needs_the_csrf_token_and_its_cookie(wire):
    token, wire.token = wire.token, None
    assert create_folder(wire) == "no-access denied"
    wire.token = token
    assert create_folder(wire) == "ok"
    del wire.http.cookies["BreezeCCookie"]
    assert create_folder(wire) == "no-access denied"


def test_a_supplied_cookie_writes_only_without_csrf_protection(wire):
    wire.http.cookies.clear()
    wire.http.cookies["BREEZESESSION"] = wire.tenant.api_token
    wire.token = wire("common-info").findtext("OWASP_CSRFTOKEN/token")
    assert create_folder(wire) == "no-access denied"
    wire.tenant.csrf = False
    assert create_folder(wire) == "ok"


def test_logins_expire_and_belong_to_one_instance(wire):
    with logged_in_wire() as other:
        assert other.status("sco-shortcuts", session=wire.tenant.api_token) == "no-access no-login"
    wire.server.service.expire_tokens()
    assert wire.status("sco-shortcuts") == "no-access no-login"
    assert wire("common-info").find("common/user") is None


def test_a_login_can_be_ok_without_a_cookie(wire):
    assert wire.status("logout") == "ok"
    wire.tenant.cookieless_logins = 1
    wire.log_in()
    assert wire.status("sco-shortcuts") == "no-access no-login"
    wire.log_in()
    assert wire.status("sco-shortcuts") == "ok"


def test_a_login_in_several_accounts_needs_the_account_id(wire):
    wire.tenant.login_in_several_accounts = True
    who = {"login": wire.tenant.api_user.login, "password": wire.tenant.api_user.password}
    assert wire.status("login", **who) == "too-much-data"
    assert len(wire("user-accounts", **who).find("users")) == 2
    assert wire.status("login", account_id=wire.tenant.account_id, **who) == "ok"


def test_external_auth_logs_in_by_header(wire):
    wire.tenant.add_user("ada@example.org", ext_login="ada")
    header = {"headers": {"x-user-id": "ada"}}
    assert wire.status("login", external_auth="use") == "no-data"
    assert wire.status("login", request=header, external_auth="use") == "ok"
    assert wire("common-info").findtext("common/user/login") == "ada@example.org"
    wire.tenant.external_auth_header = None
    assert wire.status("login", request=header, external_auth="use") == "no-data"


def test_common_info_echoes_the_cookie(wire):
    common = wire("common-info", session=wire.tenant.api_token).find("common")
    assert common.findtext("cookie") == wire.tenant.api_token
    assert wire.tenant.api_token in common.findtext("url")


def test_a_server_can_require_tls(wire):
    wire.tenant.plain_http = "not-secure"
    assert wire.status("common-info") == "no-access not-secure"
    wire.tenant.plain_http = "redirected"
    assert wire.send("common-info", request={"allow_redirects": False}).status_code == 302


def test_an_xml_body_names_the_operation(wire):
    body = '<params><param name="action">login</param><param name="login">ada</param>'
    body += '<param name="password">p&amp;w</param></params>'
    wire.tenant.add_user("ada", password="p&w")
    response = wire.http.post(wire.endpoint, body, headers={"Content-Type": "text/xml"})
    assert response.headers["Set-Cookie"].startswith("BREEZESESSION=")
    assert wire.server.operations("login") == ["login", "login"]


def test_malformed_requests_are_refused(wire):
    assert wire.status("principal-delete") == "invalid action no-such-item"
    assert (
        wire.status("login", "POST", {"data": "<params", "headers": {"Content-Type": "text/xml"}}) == "internal-error"
    )
    assert wire.http.get(f"{wire.server.url}/api").status_code == 404


@pytest.mark.parametrize("value", ["", "x", "-1", "7", "1001", "1012", "9" * 30])
def test_no_action_crashes_on_odd_values(wire, value):
    names = ["sco_id", "acl_id", "folder_id", "principal_id", "user_id", "field_id", "curriculum_id", "permission_id"]
    params = dict.fromkeys([*names, "group_id", "is_member", "value", "query", "url_path", "filter_rows"], value)
    for action in sorted(ACTIONS.keys() - {"logout", "principals-delete"}):
        assert wire.status(action, **params)


def test_replies_can_be_latin_1_or_hold_illegal_characters(wire):
    wire.tenant.reply_encoding = "ISO-8859-1"
    user = wire.tenant.add_user("zoe", "Zo\xeb", "\u674e")
    assert wire("principal-info", principal_id=user.id).findtext("principal/name") == "Zo\xeb \u674e"
    wire.tenant.update_principal(user, last_name="\x0b")
    with pytest.raises(ElementTree.ParseError):
        wire("principal-info", principal_id=user.id)


def test_filters_ignore_case_and_repeat_as_or(wire):
    for login in ("ada", "adam", "bob"):
        wire.tenant.add_user(login)
    assert logins(wire, filter_login=["ADA", "bob"]) == ["ada", "bob"]
    assert logins(wire, filter_like_login="DA", filter_out_login="ada") == ["adam"]
    assert logins(wire, filter_login="eve") == []


def test_a_list_over_the_cap_fails_and_can_be_paged(wire):
    for login in ("c", "b"):
        wire.tenant.add_user(login)
    wire.tenant.row_cap = 2
    assert wire.status("principal-list", filter_rows=2147483647) == "operation-size-error 2"
    page = {"filter_rows": 2, "filter_start": 1, "sort_login": "desc"}
    assert logins(wire, **page) == ["b", "api@example.org"]
    wire.tenant.first_row = 1
    assert logins(wire, **page) == ["c", "b"]


def test_a_dropped_write_leaves_the_indexes_whole(wire):
    wire.server.inject("dropped", effect="write")
    assert [create_folder(wire) for dummy in range(3)] == ["ok", "ok", "invalid name duplicate"]
