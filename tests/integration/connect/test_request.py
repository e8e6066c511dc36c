from __future__ import annotations

import pytest


def read(site, action, **query):
    query = {name.replace("_", "-"): value for name, value in query.items()}
    return site.run("request", effect="read", query={"action": action, **query})["response"]


@pytest.mark.parametrize("logins", [[], ["bo"], ["bo", "cy"]], ids=len)
def test_a_listing_is_a_list_however_long(site, tenant, logins):
    for login in logins:
        tenant.add_user(login)
    assert [row["login"] for row in read(site, "principal-list", filter_login=["bo", "cy"])["principal-list"]] == logins


def test_a_body_goes_as_xml_and_not_in_check_mode(site, ada):
    body = {"user-id": int(ada.id), "password": "<p&ss>", "password-verify": "<p&ss>"}
    call = {"effect": "write", "query": {"action": "user-update-pwd"}, "body": body}
    assert site.run("request", check=True, **call)["changed"] and site.operations() == []
    assert site.run("request", **call) == {"changed": True, "response": {}}
    assert ada.password == "<p&ss>" and "password" not in site.server.exchanges[-1].request.target


def test_the_session_is_never_returned(site, tenant):
    reply = read(site, "common-info")
    assert list(reply) == ["common", "reg-user"] and not {"cookie", "url"} & set(reply["common"])
    assert reply["common"]["user"]["login"] == tenant.api_user.login


def test_passcodes_and_password_fields_are_never_returned(site, tenant, ada):
    board = tenant.add_meeting("Board")
    pin, place = tenant.add_custom_field("PIN", field_type="password"), tenant.add_custom_field("Site")
    tenant.set_value(board, "meeting-passcode", "Secret1")
    for owner in (ada, board):
        tenant.set_value(owner, pin.id, "Secret2"), tenant.set_value(owner, place.id, "Lyon")
    with_site = [
        read(site, "acl-field-info", acl_id=board.id),
        read(site, "principal-info", principal_id=ada.id),
        read(site, "acl-field-list", field_id=place.id),
    ]
    others = [read(site, "acl-field-list", field_id=each) for each in ("meeting-passcode", pin.id)]
    assert all("Lyon" in repr(reply) for reply in with_site)
    assert "Secret" not in repr([with_site, others, read(site, "sco-info", sco_id=board.id)])


def test_a_refusal_fails_and_an_unclear_write_is_not_sent_again(site, tenant):
    call = {"effect": "write", "query": {"action": "sco-update", "type": "folder", "name": "Once"}}
    assert "sco-update was refused (invalid, folder-id missing" in site.fail("request", **call)["msg"]
    site.inject("504_after", "sco-update")
    result = site.fail("request", **call, body={"folder-id": tenant.shortcuts["content"]})
    assert result["changed"] and "not sent again" in result["msg"]
    assert tenant.sco("content/Once") and site.operations("write") == ["sco-update"] * 2


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"query": {}}, "name one action"),
        ({"body": {"action": "sco-delete"}}, "name one action"),
        ({"path": "/admin"}, "one endpoint"),
        ({"query": {"action": "logout"}}, "share this login"),
        ({"query": {"action": "sco-delete"}, "effect": "read"}, "never a read"),
        ({"query": {"action": "user-update-pwd", "password": "x"}}, "in body"),
        ({"query": {"action": "acl-field-update", "field-id": "meeting-passcode", "value": "x"}}, "in body"),
        ({"body": "<params/>"}, "must be a dictionary"),
        ({"body": {"name": {"a": 1}}}, "must be text"),
        ({"body": {"name": "\x00"}}, "control characters"),
    ],
    ids=str,
)
def test_bad_input_is_refused_in_check_mode_too(site, options, complaint):
    call = {"effect": "write", "query": {"action": "sco-update"}} | options
    assert all(complaint in site.refuse("request", check=check, **call) for check in (False, True))
    assert site.operations() == []
