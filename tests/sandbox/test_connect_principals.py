"""The Adobe Connect stand-in shows the traps of users, groups and custom fields."""

from __future__ import annotations

import pytest

from tests.support.connect_wire import NEW_FIELD, NEW_GROUP, NEW_USER, logged_in_wire


@pytest.fixture
def wire():
    with logged_in_wire() as result:
        yield result


def join(wire, group, *ids):
    trios = {"group_id": [group.id] * len(ids), "principal_id": ids, "is_member": ["true"] * len(ids)}
    return wire.status("group-membership-update", **trios)


def members(wire, group, **params):
    return [row.get("principal-id") for row in wire("principal-list", group_id=group.id, **params).iter("principal")]


def test_a_guest_holds_a_login_unseen(wire):
    wire.tenant.add_user(NEW_USER["login"], type="guest")
    assert wire("principal-list", filter_login=NEW_USER["login"]).find("*/principal") is None
    assert wire.status("principal-update", **NEW_USER) == "invalid login duplicate"
    assert wire("report-bulk-users", filter_type="guest").findtext("*/row/login") == NEW_USER["login"]


def test_groups_and_users_share_their_logins(wire):
    wire.tenant.add_user("sales")
    assert wire.status("principal-update", **NEW_GROUP) == "invalid login duplicate"


@pytest.mark.parametrize(("send_email", "sent"), [(None, 1), ("true", 1), ("false", 0)])
def test_a_welcome_message_goes_unless_declined(wire, send_email, sent):
    assert wire.status("principal-update", send_email=send_email, **NEW_USER) == "ok"
    assert len(wire.tenant.emails_sent) == sent


def test_an_update_renames_but_ignores_the_password(wire):
    user = wire.tenant.add_user("ada", password="first")
    wire("principal-update", principal_id=user.id, login="ray", password="second")
    assert wire.tenant.principal("ray").password == "first"
    wire("user-update-pwd", user_id=user.id, password="second", password_verify="second")
    assert user.password == "second"


def test_the_manager_comes_before_the_user(wire):
    user = wire.tenant.add_user("ada", manager_id=wire.tenant.api_user.id)
    logins = [node.text for node in wire("principal-info", principal_id=user.id).iter("login")]
    assert logins == ["api@example.org", "ada"]


def test_only_administrators_write_principals(wire):
    wire.log_in(wire.tenant.add_user("bob", password="secret"))
    assert wire.status("principal-update", **NEW_USER) == "no-access denied"
    assert wire.status("sco-contents", sco_id=wire.tenant.sco("meetings").id) == "no-access denied"


def test_bad_and_surplus_membership_trios_vanish(wire):
    group = wire.tenant.add_group("Sales")
    ada, bob = (wire.tenant.add_user(login).id for login in ("ada", "bob"))
    wire.tenant.membership_cap = 2
    assert join(wire, group, 404, ada, bob) == "ok"
    assert members(wire, group, filter_is_member="true") == [ada]
    assert bob in members(wire, group)
    wire("principals-delete", principal_id=ada)
    assert members(wire, group, filter_is_member="true") == []


def test_becoming_a_host_takes_a_seat_and_makes_a_folder(wire):
    hosts = wire.tenant.principal("live-admins")
    ada, bob, eve = (wire.tenant.add_user(login).id for login in ("ada", "bob", "eve"))
    wire.tenant.seats["live-admins"] = 2
    wire.tenant.add_folder("user-meetings/eve")
    assert join(wire, hosts, eve) == "invalid unknown duplicate"
    assert join(wire, hosts, ada, bob) == "no-access no-quota"
    assert wire.tenant.sco("user-meetings/ada").owner_id == ada


def test_a_new_fields_id_lacks_the_prefix_that_values_need(wire):
    number, user = wire("custom-field-update", **NEW_FIELD).find("field").get("field-id"), wire.tenant.api_user.id
    assert wire("custom-fields", filter_name="Site").find("*/field").get("field-id") == f"x-{number}"
    wire("acl-field-update", acl_id=[user] * 2, field_id=[f"x-{number}", number], value=["Lyon", "Lost"])
    assert [node.text for node in wire("acl-field-info", acl_id=user).iter("value")] == ["Lyon"]
    assert wire("principal-info", principal_id=user).findtext(f"principal/x-{number}") == "Lyon"


def test_a_primary_field_cannot_be_deleted(wire):
    custom = wire.tenant.add_custom_field("Site", is_primary=True)
    field = {"field_id": custom.id, "object_type": custom.object_type}
    assert wire.status("custom-fields-delete", **field) == "invalid is-primary illegal-operation"
    wire("custom-field-update", **NEW_FIELD | field)
    assert wire.status("custom-fields-delete", **field) == "ok"
