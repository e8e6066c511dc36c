from __future__ import annotations

import pytest

from plugins.module_utils.athoc import routes
from sandbox.athoc import roles

WEST = {"org_code": "ACME-WEST", "login_org_code": "ACME"}


def grants(site):
    return [each.request.form()["grant_type"] for each in site.server.exchanges if each.operation == "token"]


def without_account(site):
    del site.environment["ATHOC_USERNAME"], site.environment["ATHOC_PASSWORD"]


def test_a_run_logs_in_once_and_keeps_secrets_out_of_urls(site):
    for login in ("ada", "bo"):
        site.run("user", login=login, last_name="Ray")
    assert grants(site) == ["password"]
    assert not [each for each in site.server.exchanges if "athoc-" in each.request.target]


def test_each_refresh_token_is_used_once(site):
    without_account(site)
    token = site.tenant.refresh_token
    for name in ("One", "Two", "Three"):
        assert "athoc-refresh" not in repr(site.run("user", refresh_token=token, login="ada", last_name=name))
        site.server.service.expire_tokens()
    assert grants(site) == ["refresh_token"] * 3
    site.new_run()
    assert "an earlier run may have used up" in site.refuse("attribute_info", refresh_token=token)


def test_a_supplied_token_needs_no_login(site):
    site.environment = {name: site.environment[name] for name in ("ATHOC_URL", "ATHOC_ORG_CODE")}
    assert site.run("user", api_token=site.tenant.api_token, login="cy")["changed"]
    site.server.service.expire_tokens()
    assert "api_token is wrong, has expired" in site.refuse("attribute_info", api_token=site.tenant.api_token)
    assert grants(site) == []


@pytest.mark.parametrize("scheme", ["password", "refresh_token", "api_token"])
def test_change_org_reaches_a_sub_organization(site, scheme):
    login = {} if scheme == "password" else {scheme: getattr(site.tenant, scheme)}
    site.run("user", login="east", **login)
    site.run("user", login="west", attributes={"Work-Site": "SOUTH"}, **WEST, **login)
    site.run("user", login="bo", state="absent", **WEST, **login)
    assert list(site.tenant.org("ACME-WEST").users) == ["west"]
    assert {"east", "bo", "west"} & set(site.tenant.users) == {"east", "bo"}
    assert grants(site) == [scheme] * (scheme != "api_token") + ["change_org"]


@pytest.mark.parametrize("scheme", ["password", "refresh_token"])
def test_change_org_outlives_its_tokens(site, scheme):
    login = {} if scheme == "password" else {scheme: site.tenant.refresh_token}
    site.run("attribute_info", **WEST, **login)
    site.server.service.expire_tokens()
    assert site.run("user", login="west", **WEST, **login)["changed"]
    assert grants(site) == [scheme, "change_org", "change_org", scheme, "change_org"]


def test_a_login_that_revokes_the_others_is_survived(site):
    site.tenant.login_revokes_tokens = True
    for number, where in enumerate([{}, WEST, {}, WEST]):
        assert site.run("user", login=f"user{number}", **where)["changed"]


def test_a_refused_change_org_says_why(site):
    site.tenant.set_roles(org="ACME-WEST")
    assert "check org_code, and the account's roles there" in site.refuse("attribute_info", **WEST)
    site.new_run()
    site.tenant.client.change_org = False
    assert "only BlackBerry support can allow change_org" in site.refuse("attribute_info", **WEST)


def test_a_wrong_password_is_tried_once(site):
    messages = [site.refuse("attribute_info", api_password="not this one") for task in range(3)]
    assert all("invalid_grant" in each and "api_password" in each and "not this one" not in each for each in messages)
    assert site.tenant.account.failed_logins == 1


@pytest.mark.parametrize(
    ("unset", "args", "words"),
    [
        ("ATHOC_PASSWORD", {}, "give api_username and api_password, refresh_token or api_token"),
        ("ATHOC_CLIENT_SECRET", {}, "needs client_id and client_secret"),
        ("ATHOC_ORG_CODE", {}, "org_code"),
        ("", {"client_secret": "wrong-one"}, "invalid_client"),
        ("", {"org_code": "NOWHERE"}, "the organization is wrong"),
        ("", {"date_format": "%d/%m/%Y"}, "must be like DD/MM/YYYY"),
    ],
)
def test_a_wrong_connection_is_explained(site, unset, args, words):
    site.environment.pop(unset, None)
    assert words in site.refuse("user", login="cy", **args)


def test_api_url_may_end_in_the_root_but_not_in_anything_else(site):
    assert site.run("attribute_info", api_url=f"{site.server.url}/api/v2/")["attributes"]
    assert "check api_url" in site.fail("user", api_url=f"{site.server.url}/x", login="ada", state="absent")["msg"]


def test_a_changed_password_gets_one_new_login(site):
    site.run("attribute_info")
    site.tenant.account.password = "changed"
    assert "invalid_grant" in site.refuse("attribute_info")
    assert grants(site) == ["password"] * 2


@pytest.mark.parametrize("with_token", [False, True])
def test_a_403_names_the_roles(site, with_token):
    site.tenant.set_roles("RSYSADM", "RSDK")
    message = site.refuse("user", login="cy", api_token=site.tenant.api_token if with_token else None)
    assert "End Users Manager" in message and "SDK User" in message and "System Administrator" not in message
    assert len(grants(site)) == (0 if with_token else 2)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (routes.USERS, roles.USERS),
        (routes.VALUES, roles.VALUES),
        (routes.ATTRIBUTES, roles.ATTR),
        (routes.LISTS, roles.LISTS),
        (routes.OPERATORS, roles.OPS),
        (routes.PUBLISHERS, roles.PUB),
        (routes.READERS, roles.READ),
        (routes.FOLDERS, roles.FOLDER),
    ],
)
def test_the_roles_that_are_named_are_those_that_work(ours, theirs):
    assert set(ours) == {name for code, name in roles.ROLES.values() if code in theirs}


@pytest.mark.parametrize("status", [401, 403])
def test_a_token_for_another_organization_fails(site, status):
    site.tenant.other_org_status = status
    assert f"HTTP {status}" in site.refuse("user", api_token=site.tenant.api_token, org_code="ACME-WEST", login="cy")


@pytest.mark.parametrize("style", ["Message", "error", "errors", "text", "html", "empty"])
def test_any_style_of_error_is_reported(site, style):
    site.tenant.error_style = style
    site.tenant.missing_operations.add("get_attributes")
    message = site.refuse("attribute_info")
    assert "listing attributes was refused (HTTP 404" in message
    assert {"html": "an HTML page", "empty": "an empty reply"}.get(style, "No HTTP resource") in message


def test_throttling_is_waited_out(site):
    site.tenant.throttled = 3
    site.inject("429", effect="write")
    site.run("user", login="cy")
    assert "cy" in site.tenant.users and site.operations("write") == ["sync_users"] * 2
