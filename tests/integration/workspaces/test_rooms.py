"""Rooms, groups and folders."""

from __future__ import annotations

import pytest

from sandbox.workspaces.model import Grant
from tests.cases.workspaces import ADA, API, BO, folders, groups, rooms


def group_named(site, name):
    return next(group for group in groups(site.tenant) if group["name"] == name)


def test_a_new_room_gets_the_api_account_only_if_it_needs_it(site):
    site.run("room", name="Own")
    site.run("room", name="Theirs", administrators=[ADA])
    config = {"rooms": [{"name": "Filled", "administrators": [ADA]}], "folders": [{"room": "Filled", "path": "A"}]}
    site.run("config", config=config)
    assert [room["administrators"] for room in rooms(site.tenant)] == [[API], [ADA], [ADA, API]]


def test_a_room_always_has_an_administrator(site):
    site.tenant.add_room("Theirs", administrators=[ADA])
    assert "without administrators" in site.refuse("room", name="Theirs", administrators=[], exclusive=True)
    site.run("room", name="Theirs", administrators=[BO], exclusive=True)
    assert (rooms(site.tenant)[0]["administrators"], site.tenant.mails) == ([BO], [])


def test_names_match_whole_and_exactly(site):
    for name in ("Deal 2", "deal", "Cafe\u0301"):
        site.tenant.add_room(name)
    assert not site.run("room", name="Deal", state="absent")["changed"]
    assert not site.run("room", name=" Caf\u00e9 ", administrators=[API.upper()])["changed"]
    site.tenant.names_ignore_case = True
    assert "exists" in site.fail("room", name="Deal")["msg"]
    assert [room["name"] for room in site.run("room_info")["rooms"]] == ["Cafe\u0301", "deal", "Deal 2"]


def test_two_rooms_of_one_name_are_never_chosen_between(site, room):
    twin = site.tenant.add_room("Deal")
    site.tenant.add_folder(room, "Legal")
    for module, args in (("room", {"name": "Deal"}), ("folder", {"room": "Deal", "path": "Legal"})):
        message = site.refuse(module, state="absent", force=True, **args)
        assert str(room.id) in message and str(twin.id) in message


def test_a_room_that_cannot_be_seen_is_not_absent(site, room):
    site.tenant.add_room("Hidden", administrators=[ADA])
    assert not site.run("room", name="Hidden")["changed"]
    site.tenant.users[API].roles.clear()
    assert "cannot see it" in site.refuse("room", name="Hidden", state="absent")
    assert "cannot see it" in site.refuse("group", room="Hidden", name="Any", state="absent")
    assert "cannot see it" in site.refuse("document_info", room="Hidden")
    assert "organization administrator" in site.refuse("room", name="Hidden")
    site.run("group", room="Deal", name="Buyers")
    assert site.run("room", name="Deal", state="absent")["changed"] and room.deleted


@pytest.mark.parametrize("permanent", [False, True])
def test_deleting_contents_needs_force_and_uses_the_recycle_bin(site, room, permanent):
    folder = site.tenant.add_document(room, "Legal/NDA.txt").parent
    site.tenant.add_document(room, "Other/Plan.txt")
    for module, args, item, held in (
        ("folder", {"room": "Deal", "path": "Legal"}, folder, "NDA.txt"),
        ("room", {"name": "Deal"}, room, "Other"),
    ):
        assert f"still holds '{held}'" in site.refuse(module, state="absent", **args)
        site.run(module, state="absent", force=True, **args, **{"permanent": True} if permanent else {})
        assert item.deleted == ("permanent" if permanent else "recycled")


def test_documents_that_cannot_be_seen_are_still_contents(site):
    site.tenant.add_document(site.tenant.add_room("Theirs", administrators=[ADA]), "Plan.txt")
    assert "cannot see" in site.refuse("room", name="Theirs", state="absent")
    assert "only a member" in site.refuse("document", room="Theirs", path="Plan.txt", state="absent")


def test_a_name_held_by_the_recycle_bin_fails_truthfully(site, room):
    site.tenant.recycled_hold_names = True
    site.tenant.delete(site.tenant.add_folder(room, "Legal"))
    result = site.fail("folder", room="Deal", path="Legal")
    assert "code 366" in result["msg"] and not result["changed"]


@pytest.mark.parametrize("depth", [0, 1, 1000])
def test_folders_below_the_end_of_the_tree_are_found(site, room, depth):
    site.tenant.tree_depth = depth
    site.tenant.add_folder(room, "A/B/C")
    assert not site.run("folder", room="Deal", path="/A/B/C/")["changed"]
    assert "still holds 'C'" in site.refuse("folder", room="Deal", path="A/B", state="absent")
    site.run("folder", room="Deal", path="A/B/D/E")
    assert [folder["path"] for folder in folders(site.tenant)] == ["", "A", "A/B", "A/B/C", "A/B/D", "A/B/D/E"]


def test_a_group_and_its_room_are_found_past_the_first_page(site, room):
    site.tenant.max_page_size = 7
    for number in range(30):
        site.tenant.add_group(room, f"A{number:02}", [ADA])
    for name in ("A00", "A29"):
        assert not site.run("group", room="Deal", name=name, members=[ADA.upper()], print="no", role="visitors")[
            "changed"
        ]
    assert site.run("room", name="Deal")["room"]["administrators"] == [API]


def test_a_configuration_keeps_the_flags_that_it_leaves_out(site, room):
    site.tenant.add_group(room, "Buyers", grant=Grant(frozenset({"comment", "copy"}), "Counsel", expiration_days=3))
    site.run("config", config={"groups": [{"room": "Deal", "name": "Buyers", "print": True}]})
    assert room.root.grants["GROUP", "Buyers"] == Grant(
        frozenset({"comment", "copy", "print"}), "Counsel", expiration_days=3
    )


def test_members_are_mailed_only_when_asked(site, room):
    group = {"room": "Deal", "name": "Buyers"}
    site.run("group", **group, members=[ADA])
    site.run("group", **group, members=[BO])
    assert site.tenant.mails == []
    site.run("group", **group, members=[ADA, "cy@example.org"], send_email=True)
    assert site.tenant.mails == ["cy@example.org"]


def test_a_date_is_an_instant_and_is_refused_where_it_would_be_dropped(site, room):
    group = {"room": "Deal", "name": "Buyers"}
    assert "cannot end on a date" in site.refuse("group", **group, expires="2027-03-01T09:00Z", is_default=True)
    site.run("group", **group, expires="2027-03-01 10:00", timezone="Europe/Paris")
    assert group_named(site, "Buyers")["expires"] == "2027-03-01T09:00:00Z"
    assert not site.run("group", **group, expires="2027-03-01T18:00:00+09:00")["changed"]
    assert "cannot end on a date" in site.refuse("group", **group, is_default=True)


def test_a_flag_that_a_policy_overrides_fails(site, room):
    site.tenant.forbidden_flags = {"print"}
    result = site.fail("group", room="Deal", name="Buyers", print=True)
    assert result["changed"] and "print reads back as False" in result["msg"]


@pytest.mark.parametrize(
    ("module", "args", "words"),
    [
        ("room", {"name": "New", "description": "x" * 201}, "at most 200"),
        ("room", {"name": "New", "administrators": ["ada"]}, "e-mail address"),
        ("group", {"room": "Deal", "name": "Administrators", "state": "absent"}, "built in"),
        ("group", {"room": "Dael", "name": "Buyers"}, "room 'Dael' does not exist"),
        ("group", {"room": "Deal", "name": "Buyers", "distribution_lists": ["None"]}, "list 'None' does not exist"),
        ("folder", {"room": "Deal", "path": "A\\B"}, "backslash"),
        ("folder", {"room": "Deal", "path": "A/.."}, "is not . or .."),
        ("folder", {"room": "Deal", "path": ["A/B"]}, "slash"),
        ("folder", {"room": "Deal", "path": "A", "previous_name": "B/C"}, "slash"),
        ("folder", {"room": "Deal", "path": "/", "state": "absent", "force": True}, "cannot be empty"),
    ],
)
def test_bad_input(site, room, module, args, words):
    assert words in site.refuse(module, **args)


def test_a_rooms_own_administrator_can_delete_it_twice(site, room):
    site.tenant.users[API].roles.clear()
    assert [site.run("room", name="Deal", state="absent")["changed"] for _run in range(2)] == [True, False]
    assert not site.run("group", room="Deal", name="Buyers", state="absent")["changed"]
    assert "cannot see it" in site.refuse("room", name="Other", state="absent")
