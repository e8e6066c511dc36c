"""The Adobe Connect stand-in's replies have the elements and attributes of replies recorded from real servers."""

from __future__ import annotations

from datetime import datetime, timezone
from xml.etree import ElementTree

import pytest

from tests.support.connect_wire import NEW_FIELD, NEW_GROUP, NEW_USER, logged_in_wire
from tests.support.vendor_data import vendor_data

START = datetime(2026, 5, 6, 7, tzinfo=timezone.utc)


def shape(element, parent=""):
    """Every path to an element or attribute, and the status codes."""
    path = f"{parent}/{element.tag}"
    found = {path, *(f"{path}/@{name}" for name in element.attrib)}
    if element.tag in ("status", "invalid"):
        found.add(f"{path}{sorted(element.attrib.items())}")
    return found.union(*(shape(child, path) for child in element))


def asks(action, **params):
    return lambda wire: wire(action, **params)


def anonymous_common_info(wire):
    wire.tenant.csrf_element = "OWASP_CSRF_TOKEN"  # As in the version recorded.
    wire.http.cookies.clear()
    return wire("common-info")


def log_in(wire):
    return wire("login", login=wire.tenant.api_user.login, password=wire.tenant.api_user.password)


def new_meeting(**params):
    return lambda wire: wire("sco-update", type="meeting", name="Weekly", folder_id=root(wire), **params)


def root(wire):
    return wire.tenant.sco("meetings").id


def dated_meeting(wire):
    meeting = wire.tenant.add_meeting("Weekly", date_begin=START, date_end=START)
    wire.tenant.set_value(meeting, "update-linked-item", "true")
    return wire("sco-info", sco_id=meeting.id)


def folder_contents(wire):
    folder = wire.tenant.add_folder("meetings/Sales")
    wire.tenant.add_meeting("Weekly", folder, date_begin=START)
    return wire("sco-contents", sco_id=folder.id)


def my_meetings(wire):
    wire.tenant.grant(wire.tenant.add_meeting("Weekly"), wire.tenant.api_user, "view")
    return wire("report-my-meetings")


def members_of(group):
    return lambda wire: wire("principal-list", group_id=wire.tenant.principal(group).id, filter_is_member="true")


CASES = {
    "AdobeConnectSDK/InternalError": asks(
        "login", method="POST", request={"data": "<", "headers": {"Content-Type": "text/xml"}}
    ),
    "AdobeConnectSDK/dirtydata": anonymous_common_info,
    "AdobeConnectSDK/login": log_in,
    "AdobeConnectSDK/permissions-info": lambda wire: wire("permissions-info", acl_id=root(wire)),
    "AdobeConnectSDK/principal-update": asks("principal-update", **NEW_USER),
    "AdobeConnectSDK/report-my-meetings": my_meetings,
    "AdobeConnectSDK/report-quotas": asks("report-quotas"),
    "AdobeConnectSDK/sco-info": lambda wire: wire("sco-info", sco_id=wire.tenant.add_meeting("Weekly").id),
    "AdobeConnectSDK/sco-shortcuts": asks("sco-shortcuts"),
    "AdobeConnectSDK/sco-update": new_meeting(),
    "adobe_connect/acl_field_save_error": asks("custom-field-update", field_id="none", **NEW_FIELD),
    "adobe_connect/acl_field_save_success": asks("custom-field-update", **NEW_FIELD),
    "adobe_connect/acl_field_update_success": lambda wire: wire(
        "custom-field-update", field_id=wire.tenant.add_custom_field("Town").id, **NEW_FIELD
    ),
    "adobe_connect/folder_contents": folder_contents,
    "adobe_connect/folder_my_meetings_success": asks("sco-shortcuts"),
    "adobe_connect/generic_success": lambda wire: wire("sco-update", sco_id=root(wire), description="Ours"),
    "adobe_connect/group_is_member": members_of("admins"),
    "adobe_connect/group_is_not_member": members_of("learners"),
    "adobe_connect/group_save_error": asks("principal-update", **NEW_GROUP | {"name": "Authors"}),
    "adobe_connect/group_save_success": asks("principal-update", **NEW_GROUP),
    "adobe_connect/log_in_fail": asks("login", login="nobody", password="wrong"),
    "adobe_connect/meeting_find_by_id_error": asks("sco-info", sco_id=404),
    "adobe_connect/meeting_find_by_id_success": dated_meeting,
    "adobe_connect/meeting_save_error": asks("sco-update", type="meeting", name="Weekly", folder_id="none"),
    "adobe_connect/meeting_save_success": new_meeting(description="Ours"),
    "adobe_connect/user_find_error": asks("principal-list", filter_login="nobody"),
    "adobe_connect/user_find_success": asks("principal-list", filter_login="api@example.org"),
    "adobe_connect/user_save_error": asks("principal-update", **NEW_USER | {"login": "", "first_name": "a" * 255}),
    "adobe_connect/user_save_success": asks("principal-update", **NEW_USER),
    "adobe_connect/user_update_success": lambda wire: wire(
        "principal-update", principal_id=wire.tenant.api_user.id, first_name="Ada"
    ),
}


def test_every_recorded_reply_has_a_case():
    assert {f"{path.parent.name}/{path.stem}" for path in vendor_data("connect").glob("*/*.xml")} == set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_the_reply_has_the_recorded_shape(name):
    recorded = ElementTree.parse(vendor_data("connect", f"{name}.xml")).getroot()
    with logged_in_wire() as wire:
        assert shape(CASES[name](wire)) == shape(recorded)
