"""What an audit can read from a lived-in Adobe Connect tenant."""

from __future__ import annotations

import pytest

from tests.support.connect_wire import logged_in_wire


@pytest.fixture(scope="module")
def wire():
    with logged_in_wire(lived_in=True) as result:
        yield result


def names(reply):
    return [row.findtext("name") for row in reply[1]]


def test_every_object_and_access_list_can_be_read(wire):
    roots = [row.get("sco-id") for row in wire("sco-shortcuts").iter("sco") if row.get("sco-id") == row.get("tree-id")]
    ids = [row.get("sco-id") for root in roots for row in wire("sco-expanded-contents", sco_id=root).iter("sco")]
    assert sorted(ids) == sorted(wire.tenant.scos.rows)
    for sco_id in filter(wire.tenant.acl.get, ids):
        rows = wire("permissions-info", acl_id=sco_id, filter_out_permission_id="null").iter("principal")
        held = {key: value for key, value in wire.tenant.acl[sco_id].items() if key not in wire.tenant.deleted_users}
        assert {row.get("principal-id"): row.get("permission-id") for row in rows} == held


def test_replies_hold_characters_that_xml_forbids(wire):
    assert b"Town\x0bhall" in wire.send("report-bulk-objects").content
    group = wire.tenant.principal("Unused")
    assert "\uffff&#55357;".encode() in wire.send("principal-info", principal_id=group.id).content


def test_a_filter_tells_sharp_s_from_double_s(wire):
    assert names(wire("principal-list", filter_login="WEISS@example.org")) == ["Judith Weiss"]


def test_null_means_unset(wire):
    meeting = wire.tenant.sco("meetings/Product launch")
    assert names(wire("sco-contents", sco_id=meeting.id, filter_icon="archive", filter_date_end="null")) == [
        "Still running"
    ]
    assert names(wire("principal-list", filter_name="null")) == []
    assert "Night Shift" in names(wire("principal-list", filter_email="null"))


def test_recordings_have_two_icons_and_name_their_source(wire):
    meeting = wire.tenant.sco("meetings/Product launch")
    original, mp4, running = wire("list-recordings", folder_id=meeting.id).iter("sco")
    assert (original.get("icon"), original.get("source-sco-id")) == ("archive", meeting.id)
    assert (mp4.get("icon"), mp4.get("source-sco-id")) == ("mp4-archive", original.get("sco-id"))
    assert (original.findtext("duration"), running.findtext("duration")) == ("00:45:00.000", None)


def test_a_curriculum_lists_links_to_its_courses(wire):
    first = wire("curriculum-contents", sco_id=wire.tenant.sco("courses/Compliance/Induction").id).find("*/sco")
    keys = ("depth", "type", "source-sco-icon", "content-source-sco-icon")
    assert [first.get(key) for key in keys] == ["1", "link", "course", "producer"]
    assert first.get("source-sco-id") == wire.tenant.sco("courses/Compliance/Fire safety").id


def test_hidden_fields_are_listed(wire):
    assert names(wire("custom-fields", filter_object_type="object-type-hidden")) == ["Sync key (hidden)"]


def test_all_first_names_come_in_one_call_with_those_of_deleted_users(wire):
    found = {row.get("acl-id"): row.findtext("value") for row in wire("acl-field-list", field_id="first-name")[1]}
    assert found[wire.tenant.principal("o'brien+connect@example.org").id] == "Mary Jo"
    assert [found[key] for key in wire.tenant.deleted_users] == ["Ugo"]
