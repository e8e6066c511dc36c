"""Undo, shown on Connect."""

from __future__ import annotations

import pytest

from tests.support.orders import order, passed, undo


@pytest.fixture
def site(start):
    site = start("connect")
    for login in ("ada", "bo", "cy"):
        site.tenant.add_user(login)
    config = {
        "groups": [{"name": "Staff", "members": ["ada", "bo"]}],
        "folders": [{"path": "meetings/Old/Inner"}],
        "meetings": [{"name": "Board", "folder": "meetings/Old/Inner", "url_path": "board", "description": "Old"}],
        "permissions": [{"path": "meetings/Old/Inner/Board", "grants": [{"user": "ada", "permission": "host"}]}],
    }
    site.run("config", config=config)
    return site


@pytest.fixture
def apply(site, tmp_path):
    site.run("export", dest=tmp_path / "before.yml")

    def apply(**config):
        passed(order(site, "apply", config=config, record=tmp_path / "applied.json"))
        return tmp_path / "applied.json"

    return apply


def differences(site, tmp_path):
    audit = site.run("config", check=True, src=tmp_path / "before.yml")
    return [each["name"] for each in audit["changes"] + audit["unmanaged"]]


def members(site, name="Staff"):
    return sorted(site.run("group", name=name, members=[])["group"]["members"])


@pytest.mark.parametrize(
    "config",
    [
        {"users": [{"login": "ada", "state": "absent"}]},
        {"folders": [{"path": "meetings/Old", "state": "absent", "force": True}]},
        {"groups": [{"name": "Team", "previous_name": "Staff", "members": ["cy"], "exclusive": True}]},
        {
            "users": [{"login": "ada.lee", "previous_name": "ada"}, {"login": "bo", "state": "absent"}],
            "folders": [
                {"path": "meetings/New", "previous_name": "Old"},
                {"path": "meetings/New/Within", "previous_name": "Inner"},
                {"path": "meetings/Made/Deep"},
            ],
            "meetings": [{"name": "Moved", "folder": "meetings/Made/Deep", "url_path": "board", "description": ""}],
            "permissions": [{"path": "meetings/Made/Deep/Moved", "grants": [], "exclusive": True}],
        },
    ],
    ids=["a member and host", "a forced folder", "a rename", "renames within renames"],
)
def test_undo_gives_the_first_export_again(site, apply, tmp_path, config):
    record = apply(**config)
    assert differences(site, tmp_path)
    site.forget_requests()
    assert passed(undo(site, record, check=True))["changed"] and site.operations("write") == []
    passed(undo(site, record))
    assert differences(site, tmp_path) == []
    assert not passed(undo(site, record))["changed"]


def test_it_says_what_cannot_come_back(site, apply):
    said = passed(undo(site, apply(users=[{"login": "ada", "state": "absent"}]), check=True))["said"]
    assert "user 'ada': it comes back as a new object, with another id" in said and "without any password" in said


def test_a_field_or_member_that_changed_since_is_left_alone(site, apply):
    board = {"url_path": "board", "description": "New", "access": "public"}
    record = apply(meetings=[board], groups=[{"name": "Staff", "members": ["ada"], "exclusive": True}])
    site.run("meeting", url_path="board", description="Theirs")
    site.run("group", name="Staff", members=["cy"])
    said = passed(undo(site, record))["said"]
    meeting = site.run("meeting", url_path="board")["meeting"]
    assert (meeting["description"], meeting["access"], members(site)) == ("Theirs", "protected", ["ada", "bo", "cy"])
    assert "Board': its description changed" in said


@pytest.mark.parametrize(
    ("module", "options", "left"),
    [
        ("meeting", {"name": "New", "folder": "meetings/Made", "description": "In use"}, ["Made", "New"]),
        ("meeting", {"name": "Theirs", "folder": "meetings/Made"}, ["Made", "Theirs"]),
        (
            "permission",
            {"path": "meetings/Made/New", "grants": [{"user": "bo", "permission": "host"}]},
            ["Made", "New"],
        ),
        ("group", {"name": "Staff", "members": ["eve"]}, ["eve"]),
    ],
)
def test_a_created_object_that_others_have_taken_up_stays(site, apply, module, options, left):
    record = apply(
        users=[{"login": "eve", "first_name": "Eve", "last_name": "Ray"}],
        folders=[{"path": "meetings/Made"}],
        meetings=[{"name": "New", "folder": "meetings/Made"}],
    )
    site.run(module, **options)
    said = passed(undo(site, record))["said"]
    held = [sco.name for sco in site.tenant.scos.rows.values()]
    held += [each.login for each in site.tenant.principals.rows.values()]
    assert [name for name in ("Made", "New", "Theirs", "eve") if name in held] == left
    assert "changed since" in said and f"{left[0]}'" in said


def test_a_member_who_is_gone_does_not_keep_the_others_out(site, apply):
    record = apply(groups=[{"name": "Staff", "state": "absent"}])
    site.run("user", login="bo", state="absent")
    assert "'bo' is gone" in passed(undo(site, record))["said"] and members(site) == ["ada"]


def test_the_guards_hold(site, apply):
    record = apply(meetings=[{"name": "A"}, {"name": "B"}, {"name": "C"}])
    site.forget_requests()
    assert "limits.deletions is 1" in undo(site, record, limits={"deletions": 1})["msg"]
    assert site.operations("write") == []
    assert "is protected by 'B'" in passed(undo(site, record, protect=["B"]))["said"]
    assert [sco.name for sco in site.tenant.children("meetings") if sco.type == "meeting"] == ["B"]


def test_a_record_is_bound_to_its_tenant(site, apply, start):
    other = start("connect")
    other.tenant.add_meeting("A")
    assert "the record is of" in undo(other, apply(meetings=[{"name": "A"}]))["msg"]
    assert other.operations("write") == []


def test_a_list_that_was_emptied_before_its_owner_went_has_not_changed_since(site, apply, tmp_path):
    folders = [{"path": "meetings/Old/Inner"}]
    record = apply(settings={"prune": ["meetings", "permissions"]}, folders=folders, meetings=[], permissions=[])
    assert passed(undo(site, record))["changed_since"] == []
    assert differences(site, tmp_path) == []
