from __future__ import annotations

import pytest

BOARD = "meetings/Board"
HOST = {"user": "ada@example.org", "permission": "host"}


@pytest.fixture
def board(tenant):
    return tenant.add_meeting("Board", url_path="board")


@pytest.mark.parametrize("missing_entry", ["empty", "absent", "no-data"])
def test_grants_go_in_one_call_and_their_order_and_case_do_not_matter(site, tenant, ada, board, missing_entry):
    tenant.missing_entry, sales = missing_entry, tenant.add_group("Sales")
    site.run("permission", path=BOARD, grants=[HOST, {"group": "Sales", "permission": "presenter"}])
    again = [{"group": "SALES", "permission": "presenter"}, HOST | {"user": "Ada@Example.org"}]
    assert not site.run("permission", url_path="board", grants=again, exclusive=True)["changed"]
    assert tenant.acl[board.id] == {ada.id: "host", sales.id: "mini-host"}
    assert site.operations("write") == ["permissions-update"]


def test_exclusive_removes_guests_and_spares_the_api_account_and_the_access(site, tenant, ada):
    tenant.creator_becomes_host = True
    site.run("meeting", name="Board", access="private")
    board = tenant.sco(BOARD)
    tenant.grant(board, tenant.add_user("guest@example.org", type="guest"), "view")
    tenant.grant(board, tenant.add_group("Sales"), "denied")
    site.run("permission", path=BOARD, grants=[HOST], exclusive=True)
    assert tenant.acl[board.id] == {tenant.api_user_id: "host", "public-access": "denied", ada.id: "host"}


def test_absent_removes_only_the_entry_that_it_names(site, tenant, ada, board):
    tenant.grant(board, ada, "denied"), tenant.grant(board, tenant.api_user, "host")
    assert not site.run("permission", path=BOARD, grants=[HOST], state="absent")["changed"]
    site.run("permission", path=BOARD, grants=[{"user": ada.login}], state="absent")
    assert tenant.acl[board.id] == {tenant.api_user_id: "host"}


def test_inherited_keeps_a_meeting_private_and_closes_public_content(site, tenant, ada, board):
    slides = tenant.add_content("Slides")
    tenant.grant(board, ada, "host"), tenant.grant(board, "public-access", "denied")
    tenant.grant(slides, "public-access", "view")
    for path in (BOARD, "content/Slides"):
        site.run("permission", path=path, state="inherited")
    assert (tenant.acl[board.id], tenant.acl.get(slides.id)) == ({"public-access": "denied"}, None)


def test_a_removal_that_the_server_skips_fails_the_task(site, tenant, ada):
    tenant.remove_works_outside_meetings = False
    tenant.grant(tenant.add_folder("meetings/Sales"), ada, "manage")
    result = site.fail("permission", path="meetings/Sales", grants=[], exclusive=True)
    assert result["changed"] and "grants reads back as" in result["msg"]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"grants": [HOST | {"permission": "manage"}]}, "manage does not apply to this meeting"),
        ({"path": "content"}, "host does not apply to this folder: use one of view, publish"),
        ({"grants": [HOST, HOST | {"user": "ada@example"}]}, "user 'ada@example' does not exist"),
        ({"grants": [HOST, HOST | {"permission": "denied"}]}, "holds both"),
        ({"grants": [HOST | {"group": "Sales"}]}, "exactly one of user, group"),
        ({"grants": [{"user": "ada@example.org"}]}, "needs a permission"),
        ({"state": "inherited"}, "takes no grants"),
        ({"path": "meetings/Bored"}, "'meetings/Bored' does not exist"),
        ({"path": "meetings/Bored", "state": "inherited", "grants": None}, "does not exist"),
        ({"path": "meetings", "url_path": "board"}, "different objects"),
    ],
    ids=str,
)
def test_bad_input_is_refused_before_any_write(site, ada, board, options, complaint):
    assert complaint in site.refuse("permission", **{"path": BOARD, "grants": [HOST]} | options)


@pytest.mark.parametrize(
    ("target", "wrong", "right", "held"),
    [
        ({"path": "meetings/A"}, "publish", "manage", "manage"),
        ({"path": "content/C"}, "host", "publish", "publish"),
        ({"path": "meetings/A/B/Board"}, "view", "presenter", "mini-host"),
        ({"url_path": "board"}, "manage", "participant", "view"),
        ({"url_path": "slides"}, "host", "publish", "publish"),
        ({"path": "courses/Safety"}, "participant", "view", "view"),
    ],
    ids=str,
)
def test_a_target_that_is_only_declared_is_checked_by_its_type(site, tenant, ada, tmp_path, target, wrong, right, held):
    (tmp_path / "slides.pdf").write_text("%PDF")

    def config(permission):
        return {
            "folders": [{"path": "meetings/A/B"}, {"path": "content/C"}],
            "meetings": [{"name": "Board", "folder": "meetings/A/B", "url_path": "board"}],
            "contents": [{"name": "Slides", "url_path": "slides", "src": tmp_path / "slides.pdf"}],
            "courses": [{"name": "Safety", "content": "content/Slides"}],
            "permissions": [target | {"grants": [HOST | {"permission": permission}]}],
        }

    assert f"{wrong} does not apply" in site.refuse("config", config=config(wrong))
    site.run("config", config=config(right))
    assert list(tenant.acl.values()) == [{ada.id: held}]


def test_a_declared_target_cannot_be_named_in_two_ways_that_disagree(site, ada):
    config = {
        "folders": [{"path": "meetings/Sales"}],
        "meetings": [{"name": "Board", "url_path": "board"}],
        "permissions": [{"path": "meetings/Sales", "url_path": "board", "grants": [HOST]}],
    }
    assert "different objects" in site.refuse("config", config=config)


def test_info_lists_real_entries_only(site, tenant, ada, board):
    tenant.grant(board, ada, "host"), tenant.grant(board, "public-access", "view-hidden")
    (found,) = site.run("permission_info", url_path="board")["permissions"]
    assert (found["path"], found["grants"]) == (BOARD, [HOST])


def test_prune_spares_grants_that_are_declared_under_a_meetings_new_url(site, tenant, ada, board):
    tenant.grant(board, ada, "host")

    def config(url):
        return {
            "meetings": [{"name": "Board", "url_path": "new"}],
            "permissions": [{"url_path": url, "grants": [HOST]}],
        }

    assert "'board' does not exist" in site.refuse("config", config=config("board"))
    site.run("config", config=config("new"), prune=["permissions"])
    assert (tenant.acl[board.id], site.operations("write")) == ({ada.id: "host"}, ["update-sco-url"])


def test_a_built_in_group_is_revoked_by_its_display_name_too(site, tenant, board):
    tenant.grant(board, tenant.principal("live-admins"), "host")
    site.run("permission", path=BOARD, grants=[{"group": "Meeting Hosts"}], state="absent")
    assert not tenant.acl.get(board.id)


def test_an_export_keeps_entries_that_cannot_be_granted_from_prune(site, tenant, ada, tmp_path):
    tenant.grant(tenant.add_folder("content/Legal"), ada, "view-only")
    site.run("export", dest=tmp_path / "connect.yml")
    assert not site.run("config", src=tmp_path / "connect.yml", prune=["permissions"])["changed"]


def test_drift_beside_a_guests_entry_is_repaired(site, tenant, ada, board, tmp_path):
    guest = tenant.add_user("guest@example.org", type="guest")
    tenant.grant(board, guest, "view")
    site.run("export", dest=tmp_path / "connect.yml")
    tenant.grant(board, guest, "host"), tenant.grant(board, ada, "host")
    site.run("config", src=tmp_path / "connect.yml")
    assert tenant.acl[board.id] == {guest.id: "view"}
