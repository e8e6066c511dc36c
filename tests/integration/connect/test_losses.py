"""Nothing is deleted, duplicated or opened up unless the plan showed it."""

from __future__ import annotations

import pytest

from tests.support.orders import order, passed, undo
from tests.support.playbooks import ROOT

OLD = {"path": "meetings/Old", "state": "absent", "force": True}


@pytest.fixture
def board(tenant):
    return tenant.add_meeting("Board", tenant.add_folder("meetings/Old"), url_path="board")


@pytest.fixture
def course(tenant):
    slides = tenant.add_content("Slides", tenant.add_folder("content/Material"))
    return tenant.add_course("Safety", source_sco_id=slides.id)


def effects(result):
    return [(each["type"], each.get("who")) for change in result["changes"] for each in change.get("effects", ())]


def test_an_ignored_meeting_is_spared_when_its_folder_is_renamed(site, tenant, board):
    config = {"folders": [{"path": "meetings/New", "previous_name": "Old"}], "meetings": []}
    result = site.run("config", config=config, prune=["meetings"], ignore=["meetings/Old"])
    assert tenant.path(board) == "meetings/New/Board" and board.id in tenant.scos.rows
    assert "must follow the rename" in str(result["warnings"])


def test_a_forced_folder_does_not_take_a_declared_meeting_along(site, board):
    config = {"folders": [OLD], "meetings": [{"name": "Board", "url_path": "board"}]}
    assert "Board" in site.refuse("config", config=config)


@pytest.mark.parametrize("setting", ["ignore", "protect"])
def test_a_forced_folder_names_all_that_is_inside_and_keeps_what_is_spared(site, tenant, board, setting):
    tenant.add_recording(tenant.add_meeting("Deep", tenant.add_folder("meetings/Old/Older")), "Minutes")
    (change,) = site.run("config", check=True, config={"folders": [OLD]})["changes"]
    lost = {each["name"].removeprefix("meetings/Old/") for each in change["contents"]}
    assert lost == {"Board", "Older", "Older/Deep", "Older/Deep/Minutes"}
    assert "Minutes" in site.refuse("config", config={"folders": [OLD]}, **{setting: ["Deep/Minutes"]})


@pytest.mark.parametrize("others", [0, 60])
def test_a_sharp_s_is_not_a_double_s(site, tenant, others):
    kept = [tenant.add_user("weiß@example.org"), tenant.add_group("Straße")]
    users = [{"login": tenant.add_user(f"user{number}").login} for number in range(others)]
    config = {
        "users": [*users, {"login": "weiss@example.org", "state": "absent"}],
        "groups": [{"name": "Strasse", "state": "absent"}],
    }
    assert not site.run("config", config=config)["changed"]
    assert all(each.id in tenant.principals.rows for each in kept)


def test_a_group_called_admins_is_not_the_administrators(site, tenant, ada):
    admins, bo = tenant.principal("admins"), tenant.add_user("bo")
    tenant.add_member(admins, ada)
    result = site.run("group", name="Admins", members=["bo"], exclusive=True)
    ordinary = tenant.principal("Admins")
    assert (tenant.members[admins.id], tenant.members[ordinary.id]) == ({tenant.api_user_id, ada.id}, {bo.id})
    assert "is an ordinary group" in str(result["warnings"])

    site.run("permission", path="content", grants=[{"group": "ADMINS", "permission": "view"}])
    site.run("group", name="Sales", members=["Admins"])
    assert list(tenant.acl[tenant.sco("content").id]) == list(tenant.members[tenant.principal("Sales").id])
    assert list(tenant.acl[tenant.sco("content").id]) == [ordinary.id]


@pytest.mark.parametrize("name", ["named-webinar-admins-500", "Webinar Managers"])
def test_any_built_in_group_is_selected_by_its_type_or_its_own_name(site, tenant, ada, name):
    group = tenant.add_group("Webinar Managers", type="named-webinar-admins-500", built_in=True)
    grant = {"path": "content", "grants": [{"group": name, "permission": "view"}], "exclusive": True}
    config = {"groups": [{"name": name, "members": [ada.login]}], "permissions": [grant]}
    assert [site.run("config", config=config)["changed"] for _run in range(2)] == [True, False]
    assert (tenant.members[group.id], tenant.acl[tenant.sco("content").id]) == ({ada.id}, {group.id: "view"})


@pytest.mark.parametrize("entry", ["view", "denied", None])
def test_a_course_with_learners_or_results_needs_force(site, tenant, ada, course, entry):
    if entry:
        tenant.grant(course, ada, entry)
    else:
        tenant.add_transcript(ada, course)
    config = {"courses": [], "permissions": []}
    assert "still holds" in site.refuse("config", config=config, prune=list(config))
    site.run("course", name="Safety", state="absent", force=True)
    assert course.id not in tenant.scos.rows


def test_prune_spares_what_is_used_or_of_another_type(site, tenant, ada, course):
    linked, classroom = tenant.add_meeting("Mentoring"), tenant.add_virtual_classroom("Induction", "meetings")
    tenant.add_link(tenant.add_curriculum("Leadership"), linked)
    tenant.grant(classroom, ada, "view")
    tenant.add_content("Keynote", icon="mp4-archive")
    before = set(tenant.scos.rows)
    tenant.add_meeting("Stray"), tenant.add_content("Stray")
    config = {"contents": [], "meetings": []}
    result = site.run("config", config=config, prune=list(config))
    assert set(tenant.scos.rows) == before
    assert all(f"{name}': is spared" in str(result["warnings"]) for name in ("Slides", "Mentoring", "Induction"))
    assert "still holds" in site.refuse("meeting", name="Induction", state="absent")


def test_content_behind_a_course_goes_only_with_force_or_with_the_course(site, tenant, course):
    slides = {"folder": "content/Material", "name": "Slides", "state": "absent"}
    assert "is used by the course 'Safety'" in site.refuse("content", **slides)
    forced = site.run("folder", check=True, path="content/Material", state="absent", force=True)
    assert "'Safety', which will stop working" in str(forced["warnings"])
    site.run("config", config={"contents": [slides], "courses": [{"name": "Safety", "state": "absent"}]})
    assert not tenant.scos.find("type", "content")


def test_a_guest_is_named_and_not_taken_for_a_user(site, tenant):
    guest = tenant.add_guest("kofi@example.org")
    assert "is a guest" in site.refuse("user", login=guest.login, state="absent")
    assert "a guest" in site.refuse("user", login=guest.login, first_name="Kofi", last_name="Mensah")
    site.run("user", login=guest.login, state="absent", account_type="guest")
    assert guest.id not in tenant.principals.rows


def test_a_name_with_a_control_character_is_found_and_not_made_again(site, tenant):
    tenant.add_group("Help\x0bdesk"), tenant.add_group("null"), tenant.add_meeting("Town\x0bhall")
    site.run("config", config={"groups": [{"name": "Helpdesk"}, {"name": "null"}], "meetings": [{"name": "Townhall"}]})
    assert site.operations("write") == []


def test_a_new_login_with_a_known_address_is_pointed_out(site, ada):
    result = site.run("user", check=True, login="ada.lee", first_name="Ada", last_name="Lee", email=ada.email)
    assert "the same email" in str(result["warnings"])


def test_the_plan_warns_of_the_personal_folder_that_a_deleted_user_left(site, tenant, ada):
    tenant.join(tenant.principal("live-admins"), ada), tenant.delete_principal(ada)
    config = {
        "users": [{"login": ada.login, "first_name": "Ada", "last_name": "Ray"}],
        "groups": [{"name": "live-admins", "members": [ada.login]}],
    }
    assert "'user-meetings/ada@example.org'" in str(site.run("config", check=True, config=config)["warnings"])


def test_undo_says_first_that_a_personal_folder_keeps_a_user_out(site, tenant, ada, tmp_path):
    hosts, record = tenant.principal("live-admins"), tmp_path / "applied.json"
    tenant.join(hosts, ada)
    passed(order(site, "apply", config={"users": [{"login": ada.login, "state": "absent"}]}, record=record))
    refused = undo(site, record)
    assert refused["failed"] and "'user-meetings/ada@example.org'" in refused["said"]

    tenant.update_sco(tenant.sco("user-meetings/ada@example.org"), name="ada (former)")
    passed(undo(site, record))
    assert ada.login in site.run("group", name="live-admins", members=[])["group"]["members"]


def test_a_denial_is_a_loss_and_lifting_one_is_a_gain(site, tenant, ada, board):
    tenant.grant(board, tenant.add_user("bo"), "denied")
    grants = [{"user": ada.login, "permission": "denied"}]
    result = site.run("permission", check=True, url_path="board", grants=grants, exclusive=True)
    assert effects(result)[:2] == [("gain", ["bo"]), ("loss", [ada.login])]


def test_a_move_shows_that_inherited_access_changes(site, board):
    assert effects(site.run("meeting", check=True, url_path="board", folder="meetings")) == [("access", None)]


def test_the_example_applies_in_one_run_when_reads_lag(start):
    site, example = start("connect", read_lag=1.0), ROOT / "examples/config/connect.yml"
    site.run("config", src=example)
    assert not site.run("config", src=example)["changed"]
    assert site.operations("write").count("sco-update") == 4
