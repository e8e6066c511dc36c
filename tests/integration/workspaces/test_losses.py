"""Nothing is lost, doubled or passed over by surprise."""

from __future__ import annotations

import pytest

from sandbox.wire import Reply
from sandbox.workspaces.model import Grant
from tests.cases.workspaces import ADA, BO, CASES, FIRST, SECOND, SUITE, documents
from tests.support.playbooks import ROOT


def test_a_group_that_a_shifting_listing_hid_is_still_deleted(site, room):
    for number in range(150):
        site.tenant.add_group(room, f"G{number:03}")

    def shift(service, act):
        reply = act()
        del room.entities["GROUP", "G000"]
        site.tenant.add_group(room, "Z")
        return reply

    site.inject(shift, operation="page_entities")
    assert site.run("group", room="Deal", name="G099", state="absent")["changed"]
    assert ("GROUP", "G099") not in room.entities


def test_a_forced_deletion_names_all_inside_and_respects_ignore(site, room):
    site.tenant.add_document(room, "Old/Deep/Plan.txt")
    site.tenant.add_document(room, "Old/Shortcut").object_type = "LINK"
    config = {"folders": [{"room": "Deal", "path": "Old", "state": "absent", "force": True}]}
    (change,) = site.run("config", check=True, config=config)["changes"]
    names = ["Deal/Old/Deep", "Deal/Old/Deep/Plan.txt", "Deal/Old/Shortcut"]
    assert [each["name"] for each in change["contents"]] == names
    assert "is ignored" in site.refuse("config", config=config, ignore=["*/Plan.txt"])
    declared = config | {"documents": [{"room": "Deal", "path": "Old/Deep/Plan.txt"}]}
    assert "Plan.txt" in site.refuse("config", config=declared)


def test_documents_that_cannot_be_seen_count_as_deletions(site):
    theirs = site.tenant.add_room("Theirs", administrators=[ADA])
    for number in range(5):
        site.tenant.add_document(theirs, f"{number}.txt")
    config = {"rooms": [{"name": "Theirs", "state": "absent", "force": True}]}
    assert "6 deletions" in site.refuse("config", config=config, limits={"deletions": 5})


def test_members_and_grants_that_go_count_as_removals(site, room):
    site.tenant.add_group(room, "Bidders", [ADA, "weiß@example.org"])
    site.tenant.grant(room.root, ("USER", BO), Grant())
    config = {
        "groups": [{"room": "Deal", "name": "Bidders", "members": ["weiss@example.org"], "exclusive": True}],
        "permissions": [{"room": "Deal", "grants": [], "exclusive": True}],
    }
    assert "3 removals" in site.refuse("config", config=config, limits={"removals": 2})


@pytest.mark.parametrize(
    ("module", "args", "words"),
    [
        ("room", {"name": "Falcon", "administrators": [ADA]}, "'Project', which is not declared, has the same admin"),
        ("group", {"room": "Deal", "name": "Buyers", "members": [BO]}, "'Deal/Bidders', which is not declared"),
        ("distribution_list", {"name": "Crew", "members": [BO]}, "'Staff', which is not declared"),
        ("folder", {"room": "Deal", "path": "legal"}, "'Deal/Legal', which is not declared"),
        ("room", {"name": "deal", "state": "absent"}, "room 'Deal' is"),
        ("group", {"room": "deal", "name": "Bidders", "state": "absent"}, "group 'Deal/Bidders' is"),
        ("folder", {"room": "Deal", "path": "legal", "state": "absent"}, "folder 'Deal/Legal' is"),
        ("document", {"room": "Deal", "path": "legal/nda.txt", "state": "absent"}, "'Deal/Legal/NDA.txt' is"),
        ("distribution_list", {"name": "staff", "state": "absent"}, "'Staff' is"),
        ("permission", {"room": "Deal", "path": "legal", "grants": [{"user": BO}], "state": "absent"}, "'Deal/Legal'"),
    ],
)
def test_a_rename_in_the_console_or_another_spelling_is_pointed_out(site, room, module, args, words):
    site.tenant.add_room("Project", administrators=[ADA])
    site.tenant.add_group(room, "Bidders", [BO])
    site.tenant.add_list("Staff", [BO])
    site.tenant.add_document(room, "Legal/NDA.txt")
    result = site.attempt(module, check=True, **args)
    assert words in str(result.get("msg") or result.get("warnings"))


def test_a_room_in_the_recycle_bin_is_pointed_out(site, room):
    site.tenant.delete(room)
    assert "restore it from the recycle bin" in site.run("room", check=True, name="Deal")["warnings"][0]


def test_a_member_that_only_an_import_could_add_is_warned_of(site, room):
    group = {"room": "Deal", "name": "Migrated", "members": [{"as_is": "néant"}]}
    assert "the server may refuse it" in site.run("config", check=True, config={"groups": [group]})["warnings"][0]


def test_check_mode_refuses_new_lists_that_contain_each_other(site):
    lists = [{"name": one, "distribution_lists": [other]} for one, other in ("AB", "BA")]
    assert "need each other" in site.run("config", check=True, config={"distribution_lists": lists})["refusals"][0]
    assert "need each other" in site.refuse("config", config={"distribution_lists": lists})


def test_a_version_that_may_have_arrived_is_not_uploaded_twice(site, room):
    site.tenant.add_document(room, "Plan.txt")
    site.inject(lambda service, act: Reply(502, b"", []), operation="upload_version")
    assert "not sent twice" in site.fail("document", room="Deal", path="Plan.txt", src=SECOND)["msg"]
    assert len(site.operations("write")) == 1


def test_one_run_is_enough_while_reads_lag(start):
    site, config = start("workspaces", read_lag=1.0), SUITE.configuration(CASES)
    SUITE.seed(site.tenant)
    for args in ({"src": ROOT / "examples/config/workspaces.yml"}, {"config": config}):
        assert site.run("config", **args)["changed"] and not site.run("config", **args)["changed"]
    for case in CASES:
        if case.changes:
            assert site.run(case.kind.name, **case.naming(case.create) | case.changes)["changed"]
        if case.removal:
            assert site.run(case.kind.name, **case.naming(case.create) | case.removal)["changed"]
    assert site.run("send", src=FIRST, recipients=[ADA])["changed"]
    assert (len(site.tenant.sent), documents(site.tenant), len(site.tenant.rooms)) == (2, [], 4)  # One is seeded.


def test_a_rooms_groups_are_named_and_guarded_but_need_no_force(site):
    site.run("config", config={"rooms": [{"name": "Bid"}], "groups": [{"room": "Bid", "name": "Bidders"}]})
    absent = {"rooms": [{"name": "Bid", "state": "absent"}]}
    assert "move that out first" in site.refuse("config", config=absent, protect=["Bid/Bidders"])
    assert not site.run("config", config={"rooms": []}, prune=["rooms"], protect=["Bid/Bidders"])["changed"]
    (change,) = site.run("config", config=absent)["changes"]
    assert [(lost["kind"], lost["name"]) for lost in change["contents"]] == [("group", "Bid/Bidders")]
