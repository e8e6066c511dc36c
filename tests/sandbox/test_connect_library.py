"""The Adobe Connect stand-in shows the traps of folders, meetings, permissions, content and reports."""

from __future__ import annotations

import io
import zipfile
from datetime import datetime, timezone

import pytest

from sandbox.connect.report_layouts import LAYOUTS
from tests.support.connect_wire import logged_in_wire


@pytest.fixture
def wire():
    with logged_in_wire() as result:
        yield result


@pytest.fixture
def meeting(wire):
    return wire.tenant.add_meeting("Weekly", wire.tenant.add_folder("meetings/Sales"), url_path="weekly")


def new_meeting(wire, **params):
    return {"type": "meeting", "folder_id": wire.tenant.sco("meetings").id, "name": "Review", **params}


def entries(wire, sco, **params):
    rows = wire("permissions-info", acl_id=sco.id, **params).find("permissions")
    return {row.get("principal-id"): row.get("permission-id") for row in rows}


def test_a_missing_sco_is_denied(wire):
    assert wire.status("sco-info", sco_id=404) == wire.status("permissions-info", acl_id=404) == "no-access denied"
    assert wire.status("sco-delete", sco_id=404) == wire.status("sco-by-url", url_path="/gone/") == "no-data"


def test_my_meetings_needs_a_personal_folder(wire):
    assert wire("sco-shortcuts").find("*/sco[@type='my-meetings']") is None
    folder = wire.tenant.add_personal_folder(wire.tenant.api_user)
    assert wire("sco-shortcuts").find("*/sco[@type='my-meetings']").get("sco-id") == folder.id


def test_a_url_path_is_lowered_wrapped_and_has_its_own_action(wire):
    sco = wire("sco-update", **new_meeting(wire, url_path="Review")).find("sco")
    assert sco.findtext("url-path") == "/review/"
    assert [node.tag for node in wire("sco-update", sco_id=sco.get("sco-id"), url_path="other")] == ["status"]
    assert wire.status("sco-by-url", url_path="/other/") == "no-data"
    assert wire.status("update-sco-url", sco_id=sco.get("sco-id"), url_path="other") == "ok"
    assert wire("sco-by-url", url_path="/other/").findtext("sco/name") == "Review"


@pytest.mark.parametrize(
    ("params", "status"),
    [
        ({"url_path": "WEEKLY"}, "url-path duplicate"),
        ({"url_path": "1st"}, "url-path format"),
        ({"url_path": "admin"}, "url-path illegal-operation"),
        ({"url_path": "a" * 59}, "url-path range"),
        ({"name": "SALES"}, "name duplicate"),
        ({"name": "a" * 61}, "name range"),
        ({"date_begin": "2026-05-06T09:00:00 02:00"}, "date-begin format"),
    ],
)
def test_a_bad_meeting_is_refused(wire, meeting, params, status):
    assert wire.status("sco-update", **new_meeting(wire, **params)) == f"invalid {status}"


def test_dates_come_back_in_the_callers_zone(wire):
    dates = {"date_begin": "2026-05-06T07:00:09Z", "date_end": "2026-12-01T09:00"}
    sco = wire("sco-update", **new_meeting(wire, **dates)).find("sco")
    assert sco.findtext("date-begin") == "2026-05-06T09:00:09.000+02:00"
    assert sco.findtext("date-end") == "2026-12-01T09:00:00.000+01:00"


def test_forgetting_the_type_creates_content(wire):
    assert wire("sco-update", **new_meeting(wire, type=None)).find("sco").get("type") == "content"


def test_only_sco_move_moves(wire, meeting):
    sales, root = meeting.folder_id, wire.tenant.sco("meetings").id
    assert wire.status("sco-update", sco_id=meeting.id, folder_id=root) == "ok"
    assert meeting.folder_id == sales
    assert wire.status("sco-move", sco_id=sales, folder_id=sales) == "invalid folder-id illegal-parent"
    assert wire.status("sco-move", sco_id=meeting.id, folder_id=root) == "ok"
    assert len(wire("sco-contents", sco_id=root, filter_name="weekly").find("scos")) == 1
    assert len(wire("sco-contents", sco_id=sales).find("scos")) == 0


def test_deleting_a_folder_takes_its_recordings(wire, meeting):
    recording = wire.tenant.add_recording(meeting)
    assert wire.status("sco-delete", sco_id=meeting.folder_id) == "ok"
    assert wire.status("sco-info", sco_id=recording.id) == "no-access denied"
    assert wire.status("sco-update", **new_meeting(wire, url_path="weekly")) == "ok"


def test_replies_hold_more_than_was_asked_for(wire, meeting):
    rows = wire("sco-expanded-contents", sco_id=meeting.folder_id).iter("sco")
    assert [(row.get("depth"), row.findtext("name")) for row in rows] == [("0", "Sales"), ("1", "Weekly")]
    wire.tenant.update_sco(meeting, source_sco_id="-1")
    assert wire("sco-info", sco_id=meeting.id).findtext("source-sco/source-sco/name") == "Default Meeting Template"


def test_a_passcode_reads_back_in_clear(wire, meeting):
    field = {"acl_id": meeting.id, "field_id": "meeting-passcode"}
    assert wire.status("acl-field-update", value="open sesame", **field) == "invalid value format"
    wire("acl-field-update", value="sesame", **field)
    assert wire("sco-info", sco_id=meeting.id).findtext("sco/meeting-passcode") == "sesame"
    wire("acl-field-update", value="", **field)
    assert wire("acl-field-info", acl_id=meeting.id).find("acl-fields/field") is None


def test_allowing_passcodes_disables_a_feature(wire):
    feature = "fid-meeting-passcode-notallowed"
    wire.tenant.passcodes_allowed = False
    row = f"*/feature[@feature-id='{feature}']"
    assert wire("meeting-feature-info").find(row) is None
    wire("meeting-feature-update", account_id=wire.tenant.account_id, feature_id=feature, enable="false")
    assert wire("meeting-feature-info").find(row) is not None


def test_bad_permission_trios_vanish(wire, meeting):
    ada, bob = (wire.tenant.add_user(login).id for login in ("ada", "bob"))
    trios = {"acl_id": [meeting.id] * 3, "principal_id": [ada, 404, bob], "permission_id": ["manage", "host", "host"]}
    assert wire.status("permissions-update", **trios) == "ok"
    assert entries(wire, meeting, filter_permission_id=["host", "manage"]) == {bob: "host"}


@pytest.mark.parametrize(("written", "read"), [("view-hidden", "view-hidden"), ("denied", "denied"), ("remove", "")])
def test_remove_is_a_command_and_denied_a_state(wire, meeting, written, read):
    wire.tenant.grant(meeting, "public-access", "view")
    wire("permissions-update", acl_id=meeting.id, principal_id="public-access", permission_id=written)
    assert entries(wire, meeting, filter_principal_id="public-access") == {"public-access": read}
    assert wire("permissions-info", acl_id=meeting.id, principal_id="public-access")[1].get("permission-id") == read


def test_a_reset_list_still_names_every_principal(wire, meeting):
    wire.tenant.grant(meeting, wire.tenant.api_user, "host")
    wire("permissions-reset", acl_id=meeting.id)
    everybody = ["public-access", "logged-in-access", *wire.tenant.principals.rows]
    assert entries(wire, meeting) == dict.fromkeys(everybody, "")


def test_an_upload_replaces_the_last_and_needs_a_known_extension(wire):
    sco = wire.tenant.add_content("Deck", url_path="deck")
    for name, status in (("old.pdf", "ok"), ("new.pdf", "ok"), ("bare", "invalid file format")):
        assert wire.status("sco-upload", "POST", {"files": {"file": (name, name)}}, sco_id=sco.id) == status
    assert wire.http.get(f"{wire.server.url}/deck/source/new.pdf").content == b"new.pdf"
    archive = wire.http.get(f"{wire.server.url}/deck/output/deck.zip?download=zip").content
    assert zipfile.ZipFile(io.BytesIO(archive)).namelist() == ["new.pdf"]


def test_a_course_is_content_and_enrols_by_permission(wire):
    tenant = wire.tenant
    params = {"folder_id": tenant.sco("courses").id, "source_sco_id": tenant.add_content("Deck").id}
    course = wire("sco-update", type="content", icon="course", name="Safety", **params).find("sco").get("sco-id")
    for permission, enrolled in (("manage", 0), ("view", 1), ("denied", 0)):
        wire("permissions-update", acl_id=course, principal_id=tenant.api_user.id, permission_id=permission)
        assert len(wire("report-my-courses").find("my-courses")) == enrolled


def test_a_curriculum_has_paths_and_results(wire):
    plan, user = wire.tenant.add_sco("courses", "Plan", "curriculum"), wire.tenant.api_user.id
    first, second = (wire.tenant.add_sco(plan, name, "link").id for name in ("First", "Second"))
    for path_type, names in (("prereq-required", ["First"]), ("prereq-none", [])):
        path = {"current_sco_id": second, "target_sco_id": first, "path_type": path_type}
        wire("learning-path-update", curriculum_id=plan.id, **path)
        reply = wire("learning-path-info", curriculum_id=plan.id, sco_id=second)
        assert [node.text for node in reply.iter("name")] == names
    wire("user-transcript-update", curriculum_id=plan.id, sco_id=first, principal_id=user, status="user-passed")
    rows = wire("report-curriculum-taker", sco_id=plan.id, user_id=user).iter("sco")
    assert [row.get("status") for row in rows] == ["not-attempted", "user-passed", "not-attempted"]


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_report_shows_its_rows(wire, meeting, name):
    layout, user = LAYOUTS[name], wire.tenant.api_user.id
    who = {"principal_id": user, "user_id": user, "interaction_id": 1}
    wire.tenant.add_report_row(f"report-{name}", meeting, **who)
    container = wire(f"report-{name}", sco_id=meeting.id, **who)[1]
    assert set((container[-1] if layout.row else container).attrib) == set(layout.attributes.split())


def test_bulk_objects_gives_a_meetings_start_as_its_creation(wire, meeting):
    wire.tenant.update_sco(meeting, date_begin=datetime(2030, 1, 2, tzinfo=timezone.utc))
    rows = wire("report-bulk-objects", filter_gt_date_created="2030-01-01").iter("row")
    assert [row.findtext("url") for row in rows] == ["/weekly/"]
