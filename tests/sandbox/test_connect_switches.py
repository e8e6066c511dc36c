"""Where no source settles what Adobe Connect does, the stand-in can do either."""

from __future__ import annotations

import pytest

from tests.support.connect_wire import NEW_FIELD, logged_in_wire

COURSE = "courses/Compliance/Fire safety"
SLIDES = "content/Course material/Fire safety slides"
RECORDING = "meetings/All hands/Spring"
MEETING = "meetings/Sales/Review"
USER = "amara.okafor@example.org"


@pytest.fixture
def wire():
    with logged_in_wire(lived_in=True) as result:
        yield result


def sco(wire, path):
    return wire.tenant.sco(path).id


def who(wire, login):
    return wire.tenant.principal(login).id


def entry(wire, acl_id, principal_id):
    return wire("permissions-info", acl_id=acl_id, principal_id=principal_id)[1].get("permission-id")


def granted(wire, path, principal_id, permission):
    wire("permissions-update", acl_id=sco(wire, path), principal_id=principal_id, permission_id=permission)
    return entry(wire, sco(wire, path), principal_id)


def updated(wire, **params):
    meeting = wire.tenant.sco(MEETING)
    wire("sco-update", sco_id=meeting.id, **params)
    return meeting


def created(wire, **params):
    return wire.status("sco-update", **{"type": "meeting", "name": "New", "folder_id": sco(wire, "meetings")} | params)


def members(wire, group):
    reply = wire("principal-list", group_id=who(wire, group), filter_is_member="true")
    return [node.text for node in reply.iter("login")]


def ref_count(wire):
    reply = wire("sco-contents", sco_id=wire.tenant.sco(SLIDES).folder_id, filter_like_name="fire", counters="true")
    return reply.find("*/sco").get("ref-count")


def access_after_move(wire):
    recording = sco(wire, RECORDING)
    wire("sco-move", sco_id=recording, folder_id=sco(wire, "content"))
    return entry(wire, recording, "public-access")


def access_after_passcode(wire):
    access = {"principal_id": "public-access", "permission_id": "view-only"}
    wire("acl-field-update", acl_id=sco(wire, RECORDING), field_id="meeting-passcode", value="sesame", **access)
    return entry(wire, sco(wire, RECORDING), "public-access")


def makes_a_cycle(wire):
    wire("group-membership-update", group_id=who(wire, "Legal"), principal_id=who(wire, "All staff"), is_member="true")
    return "All staff" in members(wire, "Legal")


def login_after_rename(wire):
    group = wire.tenant.principal("Legal")
    wire("principal-update", principal_id=group.id, name="Law")
    return group.login


def first_names_over_the_cap(wire):
    wire.tenant.row_cap = 5
    return wire.status("acl-field-list", field_id="first-name")


def tokens(wire):
    reply = wire("login", login=wire.tenant.api_user.login, password=wire.tenant.api_user.password)
    return bool(reply.findtext("OWASP_CSRF_TOKEN/token")), bool(wire("common-info").findtext(".//token"))


# The switch, its other value, a probe, and what the probe finds by default and with the other value.
CASES = [
    ("csrf_token_in", "login", tokens, (False, True), (True, False)),
    ("last_reported_id", 1001, lambda w: len(w("report-bulk-users", filter_type="guest")[1]), 4, 0),
    (
        "unknown_filter_is_refused",
        True,
        lambda w: w.status("principal-list", filter_hue="red", filter_rows=1),
        "ok",
        "invalid filter-hue no-such-item",
    ),
    ("ref_count", "with-counters", ref_count, None, "1"),
    (
        "expanded_contents_has_sco_tag",
        True,
        lambda w: w("sco-expanded-contents", sco_id=sco(w, COURSE)).findtext("*/sco/sco-tag"),
        None,
        "C-101",
    ),
    ("names_clash_across_types", False, lambda w: created(w, name="Sales"), "invalid name duplicate", "ok"),
    ("trims_text", True, lambda w: updated(w, name=" Late ").name, " Late ", "Late"),
    ("refuses_end_before_begin", True, lambda w: updated(w, date_end="2001-06-01").date_end.year, 2001, 2024),
    (
        "update_moves",
        True,
        lambda w: updated(w, folder_id=sco(w, "meetings")) in w.tenant.children("meetings"),
        False,
        True,
    ),
    ("update_changes_source", True, lambda w: updated(w, source_sco_id="-2").source_sco_id, "-1", "-2"),
    ("update_changes_icon", True, lambda w: updated(w, icon="seminar").icon, "meeting", "seminar"),
    (
        "moves_across_libraries",
        False,
        lambda w: w.status("sco-move", sco_id=sco(w, MEETING), folder_id=sco(w, "content")),
        "ok",
        "invalid folder-id illegal-operation",
    ),
    ("moved_recording_keeps_access", False, access_after_move, "view", ""),
    (
        "classrooms_only_in_training",
        True,
        lambda w: created(w, icon="virtual-classroom"),
        "ok",
        "invalid folder-id illegal-operation",
    ),
    ("shows_inherited_entries", True, lambda w: entry(w, sco(w, MEETING), who(w, USER)), "", "manage"),
    ("logged_in_permission", "host", lambda w: granted(w, MEETING, "logged-in-access", "view"), "view", ""),
    ("logged_in_access_is_writable", False, lambda w: granted(w, MEETING, "logged-in-access", "view"), "view", ""),
    ("manage_works_on_courses", True, lambda w: granted(w, COURSE, who(w, "Legal"), "manage"), "", "manage"),
    ("passcode_call_sets_access", True, access_after_passcode, "view", "view-only"),
    ("lists_guests", "never", lambda w: "former.contractor@example.org" in members(w, "Project Phoenix"), True, False),
    ("is_member_counts_nested", True, lambda w: USER in members(w, "All staff"), False, True),
    ("allows_group_cycles", False, makes_a_cycle, True, False),
    ("group_rename_changes_login", False, login_after_rename, "Law", "Legal"),
    (
        "update_needs_has_children",
        True,
        lambda w: w.status("principal-update", principal_id=who(w, USER), first_name="Ada"),
        "ok",
        "invalid has-children missing",
    ),
    (
        "missing_principal_is_denied",
        True,
        lambda w: w.status("principal-info", principal_id=404),
        "no-data",
        "no-access denied",
    ),
    ("reports_deleted_users", True, lambda w: len(w("report-bulk-users", filter_name="Ugo Ferri")[1]), 0, 1),
    ("bulk_user_type_is_attribute", True, lambda w: w("report-bulk-users")[1][0].get("type"), None, "user"),
    (
        "lists_last_names",
        False,
        lambda w: w("acl-field-list", field_id="last-name").findtext(".//value"),
        "Account",
        None,
    ),
    ("row_cap_hits_field_list", False, first_names_over_the_cap, "operation-size-error 5", "ok"),
    (
        "refuses_duplicate_field_names",
        True,
        lambda w: w.status("custom-field-update", **NEW_FIELD),
        "ok",
        "invalid name duplicate",
    ),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_a_switch_changes_the_reply(wire, case):
    switch, value, probe, by_default, when_turned = case
    assert probe(wire) == by_default
    with logged_in_wire(lived_in=True) as other:
        setattr(other.tenant, switch, value)
        assert probe(other) == when_turned


def test_a_virtual_classroom_needs_two_groups_or_a_named_licence(wire):
    host = wire.tenant.update_principal(wire.tenant.principal(USER), password="secret")
    classroom = {"icon": "virtual-classroom", "folder_id": sco(wire, "meetings/Sales")}
    wire.log_in(host)
    assert created(wire, **classroom) == "no-access denied"
    wire.tenant.add_member(wire.tenant.principal("Named Classroom Hosts"), wire.tenant.principal("Team leads"))
    assert created(wire, **classroom) == "ok"
    wire("virtual-classroom-license-model-update", sco_id=sco(wire, "meetings/Sales/New"), named_vc_model="true")
    assert wire.tenant.sco("meetings/Sales/New").named_vc_model


def test_obfuscation_erases_a_deleted_user(wire):
    user = who(wire, USER)
    assert wire.status("principals-delete", principal_id=user, obfuscate="true") == "ok"
    assert wire("acl-field-list", field_id="first-name").find(f"*/acl[@acl-id='{user}']") is None
