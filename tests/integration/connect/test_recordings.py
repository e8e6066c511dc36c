from __future__ import annotations

from datetime import datetime, timedelta, timezone

import pytest

from sandbox.connect.model import PASSCODE, PUBLIC
from tests.support.orders import order, passed, undo
from tests.support.playbooks import ROOT


@pytest.fixture
def board(tenant):
    return tenant.add_meeting("Board")


@pytest.fixture
def spring(tenant, board):
    return tenant.add_recording(board, "Spring", url_path="spring")


def days_ago(days):
    return datetime.now(timezone.utc) - timedelta(days=days)


def test_one_under_way_is_left_alone(site, tenant, board, spring):
    running = tenant.add_recording(board, "Live", url_path="live", date_end=None)
    for args in ({"state": "absent", "force": True}, {"access": "public"}, {"name": "Other"}):
        assert "under way" in site.refuse("recording", url_path="live", **args)
    result = site.run("config", config={"recordings": []}, prune=["recordings"])
    assert tenant.children(board) == [running] and "under way" in result["warnings"][0]


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ({"name": "Spring"}, "both folder and name"),
        ({"url_path": "other", "access": "private"}, "only a live room"),
        ({"url_path": "spring", "passcode": "abc"}, "4 to 12"),
        ({"url_path": "spring", "folder": "content/Nowhere"}, "does not exist"),
        ({"url_path": "spring", "name": "slides"}, "has that name already"),
    ],
)
def test_bad_input_is_refused(site, tenant, board, spring, args, message):
    tenant.add_content("Slides", board)
    assert message in site.refuse("recording", **args)


def test_a_move_and_a_passcode_do_not_open_it(site, tenant, ada, spring):
    tenant.moved_recording_keeps_access, tenant.passcode_call_sets_access = False, True
    tenant.grant(tenant.add_folder("content/Press"), PUBLIC, "view-only")
    tenant.grant(spring, PUBLIC, "view-denied"), tenant.grant(spring, ada, "view")
    for args in ({"folder": "content/Press"}, {"passcode": "Watch123"}, {"passcode": ""}):
        assert site.run("recording", url_path="spring", **args)["changed"]
        assert tenant.acl[spring.id] == {PUBLIC: "view-denied", ada.id: "view"}
    assert tenant.path(spring) == "content/Press/Spring"


def test_an_entry_beside_an_export_leaves_the_others_audited(site, tenant, board, spring, tmp_path):
    autumn, src = tenant.add_recording(board, "Autumn"), tmp_path / "tenant.yml"
    site.run("export", dest=src)
    src.write_text(src.read_text() + "recordings:\n- {url_path: spring, access: private}\n")
    tenant.grant(autumn, PUBLIC, "view")
    assert [site.run("config", src=src)["changed"] for _run in range(2)] == [True, False]
    assert (tenant.acl[spring.id], tenant.acl[autumn.id]) == ({PUBLIC: "view-denied"}, {})


def test_its_permission_entry_follows_it_and_must_agree(site, tenant, spring):
    permission = {"path": "content/Best", "url_path": "spring", "access": "public", "has_passcode": True}
    recording = {"url_path": "spring", "folder": "content", "name": "Best", "passcode": "Watch123"}
    conflict = {"permissions": [permission], "recordings": [recording | {"access": "private"}]}
    assert "another access" in site.refuse("config", config=conflict)
    config = {"permissions": [permission], "recordings": [recording]}
    assert [site.run("config", config=config)["changed"] for _run in range(2)] == [True, False]
    assert (tenant.path(spring), tenant.values[spring.id]) == ("content/Best", {PASSCODE: "Watch123"})
    assert tenant.acl[spring.id] == {PUBLIC: "view"}


def test_a_change_is_undone_and_a_deletion_is_named(site, tenant, board, spring, tmp_path):
    tenant.add_recording(board, "Autumn", url_path="autumn")
    entries = [
        {"url_path": "spring", "name": "Best", "folder": "content", "access": "public"},
        {"url_path": "autumn", "state": "absent"},
    ]
    passed(order(site, "apply", config={"recordings": entries}, record=tmp_path / "applied.json"))
    result = undo(site, tmp_path / "applied.json")
    assert (tenant.path(spring), tenant.acl[spring.id]) == ("meetings/Board/Spring", {})
    assert "only a live room" in repr(result)


def test_the_retention_playbook(site, tenant, ada, board, ansible):
    personal = tenant.add_meeting("Mine", tenant.add_personal_folder(ada))
    recent = [tenant.add_recording(meeting, "New", date_end=days_ago(364)) for meeting in (board, personal)]
    running = tenant.add_recording(board, "Live", date_begin=days_ago(900), date_end=None)
    for holder in (board, personal, tenant.sco("forced-archives")):
        tenant.add_recording(holder, "{{ old }}", date_end=days_ago(366))
    tenant.grant(recent[0], PUBLIC, "view")
    ansible.run(ROOT / "examples/connect_recordings.yml", sites=[site]).passed()
    left = {sco.id: tenant.acl.get(sco.id) for sco in tenant.scos.rows.values() if sco.is_recording}
    assert left == {running.id: None} | {sco.id: {PUBLIC: "view-denied"} for sco in recent}


def test_undo_brings_back_a_meeting_without_its_recordings(site, tenant, spring, tmp_path):
    config = {"meetings": [{"name": "Board", "state": "absent", "force": True}]}
    passed(order(site, "apply", config=config, record=tmp_path / "applied.json"))
    result = undo(site, tmp_path / "applied.json")
    assert tenant.children("meetings/Board") == [] and "Board/Spring" in repr(result)


def test_a_move_names_who_gains_by_it_and_a_folder_opened_since_makes_the_plan_stale(site, tenant, ada, spring):
    hold = tenant.add_folder("content/Hold")
    tenant.grant(hold, ada, "view")
    config = {"recordings": [{"url_path": "spring", "folder": "content/Hold"}]}

    def gains(result):
        return [effect["who"] for effect in result["changes"][-1]["effects"] if effect["type"] == "gain"]

    reviewed = passed(order(site, "plan", config=config))
    assert gains(reviewed) == [[ada.login]]
    opening = config | {"permissions": [{"path": "content/Hold", "access": "public"}]}
    assert gains(passed(order(site, "plan", config=opening))) == [[ada.login, "anyone"]]

    tenant.grant(hold, PUBLIC, "view-only")
    refused = order(site, "apply", config=config, saved=reviewed["plan"])
    assert "for anyone, which the plan does not have" in refused["msg"] and site.operations("write") == []
    tenant.grant(spring, PUBLIC, "view-denied")
    assert gains(passed(order(site, "plan", config=config))) == [[ada.login]]
