"""Every way to log in, and what the client does with replies that it cannot trust."""

from __future__ import annotations

import pytest

from sandbox.wire import Reply

SEVERAL = {"login_in_several_accounts": True}


@pytest.mark.parametrize(
    "switches",
    [
        {},
        {"cookie_changes_at_login": False},
        {"csrf": False},
        {"csrf_element": "OWASP_CSRF_TOKEN"},
        {"reply_encoding": "iso-8859-1"},
        {"form_posts": False, "repeats_in_xml_body": False},
    ],
    ids=str,
)
def test_one_login_serves_every_task(site, tenant, ada, switches):
    vars(tenant).update(switches)
    site.run("meeting", name="Café 会議", access="private")
    grants = [{"user": ada.login, "permission": "host"}, {"group": "authors", "permission": "presenter"}]
    site.run("permission", path="meetings/Café 会議", grants=grants)
    assert sorted(tenant.acl[tenant.sco("meetings/Café 会議").id].values()) == ["denied", "host", "mini-host"]
    assert site.operations("login") == ["login"]


def test_no_secret_is_in_a_url_or_a_result(site, tenant):
    user = {"login": "bo", "first_name": "Bo", "last_name": "Li", "update_password": "always"}
    results = [
        site.run("user", password="FirstSecret", **user),
        site.run("user", password="OtherSecret", **user),
        site.run("meeting", name="Board", passcode="DoorSecret"),
        site.run("meeting_info"),
        site.run("sco_info", url_path=tenant.sco("meetings/Board").url_path),
    ]
    seen = repr([results, [each.request.target for each in site.server.exchanges]])
    assert tenant.principal("bo").password == "OtherSecret"
    assert not [each for each in ("Secret", tenant.api_user.password, *site.server.service.sessions) if each in seen]


def test_a_wrong_password_is_tried_once_in_a_run(site, tenant):
    messages = [site.refuse("meeting_info", api_password="wrong") for _task in range(tenant.max_failed_logins + 1)]
    assert all("api_password" in message for message in messages)
    assert tenant.failed_logins == {tenant.api_user_id: 1}


@pytest.mark.parametrize(
    ("switches", "mend", "logins"),
    [
        (SEVERAL, "set account_id", 1),
        ({"max_failed_logins": 0}, "locked", 1),
        ({"plain_http": "not-secure"}, "use https", 1),
        ({"plain_http": "redirected"}, "redirected to https://127.0.0.1", 1),
        ({"cookieless_logins": 2}, "set no cookie", 2),
    ],
    ids=str,
)
def test_a_failed_login_names_its_mend(site, tenant, switches, mend, logins):
    vars(tenant).update(switches)
    assert mend in site.refuse("meeting", name="Board")
    assert site.operations() == ["login"] * logins


@pytest.mark.parametrize("switches", [SEVERAL, {"cookieless_logins": 1}], ids=str)
def test_an_awkward_login_succeeds(site, tenant, switches):
    vars(tenant).update(switches)
    site.run("meeting", name="Board", account_id=tenant.account_id)
    assert tenant.sco("meetings/Board")


@pytest.mark.parametrize("header", ["x-user-id", "X-Remote-User"])
def test_external_authentication_sends_no_password(site, tenant, header):
    tenant.external_auth_header = header
    del site.environment["CONNECT_PASSWORD"]
    assert "was refused" in site.refuse("meeting", name="Board", external_auth_header="x-other")
    site.forget_requests()
    site.run("meeting", name="Board", external_auth_header=header)
    login = site.server.exchanges[0].request
    assert (login.headers[header], b"password" in login.body) == (tenant.api_user.login, False)
    assert tenant.sco("meetings/Board").owner_id == tenant.api_user_id


def test_a_supplied_cookie_needs_no_login(site, tenant):
    site.environment = {"CONNECT_URL": site.server.url + "/api/xml"}
    assert "api_token" in site.refuse("meeting_info")
    assert "api_token is wrong" in site.refuse("meeting_info", api_token="stale")
    assert "denied" in site.fail("meeting", name="Board", api_token=tenant.api_token)["msg"]
    second = site.server.service.sessions[tenant.api_token].csrf_cookie
    site.run("meeting", name="Board", api_token=f"BREEZESESSION={tenant.api_token}; BreezeCCookie={second}")
    assert tenant.sco("meetings/Board") and site.operations("login") == []


def test_an_expired_session_is_renewed_with_its_csrf_token(site, tenant):
    site.inject("expired_token", effect="write")
    site.run("meeting", name="Board")
    assert tenant.sco("meetings/Board") and site.operations("login") == ["login", "login"]


def test_a_wrong_url_never_reads_as_absent(site):
    assert "api_url" in site.refuse("meeting", name="Board", state="absent", api_url=site.server.url + "/elsewhere")


LAUGHS = "".join(f'<!ENTITY e{level} "{f"&e{level - 1};" * 10}">' for level in range(1, 10))
LISTING = '<results><status code="ok"/><scos>{}</scos></results>'


@pytest.mark.parametrize(
    ("reply", "complaint"),
    [
        (f'<!DOCTYPE results [<!ENTITY e0 "ha">{LAUGHS}]>' + LISTING.format("&e9;"), "declares XML entities"),
        (f'<!--{" " * 5000}--><!DOCTYPE x [<!ENTITY e "ha">]>' + LISTING.format("&e;"), "declares XML entities"),
        ('<!DOCTYPE results SYSTEM "missing.dtd">' + LISTING.format(""), "declares XML entities"),
        ('<results><status code="ok"/><other/></results>', "expected 'scos', received the keys status, other"),
        (LISTING.format('<sco sco-id="1"/>'), "expected 'name', received the keys sco-id"),
        (LISTING.format("")[:-5], "not Connect's XML"),
        ("<html><body>Sign in</body></html>", "not Connect's XML"),
        ('<results><status code="no-access" subcode="denied"/></results>', "lacks the rights"),
    ],
    ids=["expansion", "late entity", "external", "other listing", "bare row", "cut", "page", "denied"],
)
def test_a_broken_listing_never_reads_as_empty(site, reply, complaint):
    site.inject(lambda service, act: Reply(200, reply.encode()), "sco-contents", times=99)
    assert complaint in site.refuse("meeting", name="Board")


def test_characters_that_xml_forbids_do_not_break_a_listing(site, tenant):
    tenant.add_meeting("Board", description="Pasted\x0b text")
    assert site.run("meeting_info")["meetings"][0]["description"] == "Pasted text"
