"""How far a write reaches, and that the plan says so, under either reading of each unknown."""

from __future__ import annotations

from types import SimpleNamespace

import pytest

from sandbox.workspaces.access import effective_access
from sandbox.workspaces.model import ADMINISTRATORS, EVERYONE, Grant
from tests.cases.workspaces import ADA, BO, FIRST

CY = "cy@example.org"
BIDDERS, OUTSIDER = ("GROUP", "Bidders"), ("USER", "eve@outside.example.org")
VIEW = Grant(frozenset({"watermark"}), is_default=True)
# Switches that do not bear on each other share a run.
READINGS = {
    "usual": {},
    "other reach": {
        "room_entity_writes_reach_files": False,
        "revoke_reaches_own_access": True,
        "revoke_keeps_default_entry": False,
        "apply_to_existing_reaches_own_access": False,
        "all_sub_items_restores_inheritance": True,
        "unchanged_write_breaks_inheritance": False,
        "admin_role_is_fixed": True,
        "revoked_entities_stay_listed": True,
        "everyone_address": "*",
        "false_flags": "null",
    },
    "sparse replies": {"heirs_list_inherited_entries": False, "false_flags": "omitted", "tree_depth": 0},
    "no marks": {"inheritance_marks": False, "equal_lists_restore_inheritance": True},
}
each_reading = pytest.mark.parametrize("site", READINGS, indirect=True)


@pytest.fixture
def site(start, request):
    site = start("workspaces")
    vars(site.tenant).update(READINGS[getattr(request, "param", "usual")])
    return site


@pytest.fixture
def deal(site, room):
    site.tenant.add_group(room, "Bidders", [ADA], VIEW)
    nda, price = (site.tenant.add_document(room, path) for path in ("Legal/NDA.txt", "Board/Price.txt"))
    return SimpleNamespace(root=room.root, nda=nda, legal=nda.parent, price=price, board=price.parent)


def held(item):
    return {key: grant.flags for key, grant in item.access().items() if not grant.revoked and key != ADMINISTRATORS}


def reached(site, who):
    return {each.name for each in effective_access(site.tenant) if each.who == who}


def shown(result, sort, who):
    """The items below its targets that a plan names for a holder."""
    effects = [effect for change in result["changes"] for effect in change.get("effects", ())]
    named = [each["what"] for each in effects if each["type"] == sort and who in each.get("who", ())]
    return {what.removeprefix("access to ") for what in named if what.startswith("access to ")}


def settle(site, module, **args):
    """Returns the plan of a task that one run completes."""
    plan = site.run(module, check=True, **args)
    assert plan["changed"] and site.run(module, **args)["changed"]
    assert not site.run(module, **args)["changed"]
    return plan


@each_reading
def test_a_newcomer_reaches_what_the_plan_names_and_no_closed_folder(site, deal):
    config = {
        "groups": [{"room": "Deal", "name": "Buyers", "members": [BO], "apply_to_existing": True}],
        "permissions": [
            {"room": "Deal", "grants": [{"user": CY}], "apply_to_existing": True},
            {"room": "Deal", "path": "Board", "grants": [{"user": ADA}], "exclusive": True},
        ],
    }
    plan = settle(site, "config", config=config)
    for holder, who in (("Buyers", BO), (CY, CY)):
        assert shown(plan, "gain", holder) == reached(site, who) - {"Deal"} == {"Deal/Legal", "Deal/Legal/NDA.txt"}
    assert list(held(deal.price)) == [("USER", ADA)] and shown(plan, "loss", "Bidders") == {"Deal/Board/Price.txt"}


def test_a_folder_is_closed_before_a_newcomer_could_inherit_it(site, deal):
    config = {
        "groups": [{"room": "Deal", "name": "Buyers", "members": [BO]}],
        "permissions": [{"room": "Deal", "path": "Board", "grants": [], "exclusive": True}],
    }
    site.run("config", config=config)
    assert site.operations("write")[:2] == ["change_folder_access", "add_entity"]


@each_reading
def test_apply_to_existing_changes_own_lists_that_name_the_holder_and_opens_nothing(site, room, deal):
    own, closed = (site.tenant.add_document(room, path) for path in ("Own.txt", "Closed.txt"))
    site.tenant.grant(own, OUTSIDER, Grant())
    site.tenant.revoke(closed, BIDDERS)
    site.tenant.grant(deal.board, BIDDERS, Grant(frozenset({"spotlight"}), is_default=True))
    settle(site, "group", room="Deal", name="Bidders", print=True)
    assert (held(deal.nda)[BIDDERS], held(own)[BIDDERS]) == ({"watermark", "print"}, {"watermark"})
    plan = settle(site, "group", room="Deal", name="Bidders", edit=True, apply_to_existing=True)
    assert shown(plan, "access", "Bidders") == {"Deal/Legal", "Deal/Legal/NDA.txt", "Deal/Own.txt"}
    assert held(own)[BIDDERS] == {"watermark", "print", "edit"}
    assert (held(closed), held(deal.price)) == ({}, {BIDDERS: {"spotlight"}})


@each_reading
def test_a_revocation_reaches_own_lists_only_when_asked(site, deal):
    site.tenant.grant(deal.root, OUTSIDER, VIEW)
    site.tenant.grant(deal.board, ("USER", BO), VIEW)
    revocation = {"room": "Deal", "grants": [{"user": OUTSIDER[1]}], "state": "absent"}
    plan = settle(site, "permission", **revocation)
    assert reached(site, OUTSIDER[1]) == {"Deal/Board", "Deal/Board/Price.txt"}
    assert "access to Deal/Board, which has its own list" in plan["warnings"][0]
    site.tenant.grant(deal.root, OUTSIDER, VIEW)
    plan = settle(site, "permission", **revocation, apply_to_existing=True)
    assert not reached(site, OUTSIDER[1]) and "Deal/Board/Price.txt" in shown(plan, "loss", OUTSIDER[1])


@each_reading
def test_prune_takes_only_what_the_parent_lacks_and_opens_nothing(site, deal):
    site.tenant.grant(deal.legal, OUTSIDER, VIEW)
    site.tenant.grant(deal.nda, BIDDERS, Grant(frozenset({"print"})))
    site.tenant.revoke(deal.board, BIDDERS)
    settle(site, "config", config={"permissions": []}, prune=["permissions"])
    assert held(deal.legal) == held(deal.nda) == {BIDDERS: {"watermark"}}
    assert held(deal.board) == held(deal.price) == {}


@pytest.mark.parametrize("site", ["usual", "other reach"], indirect=True)
def test_an_exact_list_that_equals_its_parents_stays_closed_to_later_grants(site, deal):
    settle(site, "permission", room="Deal", path="Board", grants=[{"group": "Bidders"}], exclusive=True)
    site.run("permission", room="Deal", grants=[{"user": BO}])
    assert list(held(deal.board)) == list(held(deal.price)) == [BIDDERS]


def test_a_document_that_is_slow_to_show_a_newcomer_is_still_closed_to_it(site, deal):
    site.tenant.heir_stale_reads = 3
    permissions = [
        {"room": "Deal", "grants": [{"user": BO}]},
        {"room": "Deal", "path": "Legal/NDA.txt", "grants": [{"group": "Bidders"}], "exclusive": True},
    ]
    site.run("config", config={"permissions": permissions})
    assert list(held(deal.nda)) == [BIDDERS]


@each_reading
def test_everyone_and_the_administrator_role_come_and_go(site, deal):
    directory = site.tenant.add_directory_group([CY])
    target = {"room": "Deal", "path": "Legal"}
    settle(site, "permission", **target, grants=[{"everyone": True}, {"directory_group": directory[1]}])
    settle(site, "permission", **target, grants=[{"directory_group": directory[1], "role": "ADMINS"}])
    assert deal.legal.grants[directory].role == "ADMINS" and EVERYONE in held(deal.nda)
    settle(site, "permission", **target, grants=[{"everyone": True}], state="absent")
    assert set(held(deal.nda)) == {BIDDERS, directory}


def test_an_entry_that_the_folder_read_leaves_out_is_found_on_the_room(site, deal):
    site.tenant.folders_list_non_default_entries = False
    site.tenant.grant(deal.root, OUTSIDER, Grant(frozenset({"print"})))
    settle(site, "permission", room="Deal", path="Board", grants=[{"group": "Bidders"}], exclusive=True)
    assert OUTSIDER not in held(deal.price)
    settle(site, "permission", room="Deal", grants=[], exclusive=True)
    assert not reached(site, OUTSIDER[1])


@each_reading
def test_a_group_without_access_reaches_only_what_names_it(site, deal):
    config = {
        "groups": [{"room": "Deal", "name": "Directors", "members": [BO], "has_access": False}],
        "permissions": [{"room": "Deal", "path": "Board", "grants": [{"group": "Directors"}]}],
    }
    settle(site, "config", config=config)
    assert "use the console" in site.refuse("group", room="Deal", name="Directors", description="The board")
    assert reached(site, BO) == {"Deal/Board", "Deal/Board/Price.txt"}


def test_the_plan_names_who_gets_a_new_document_and_counts_a_long_list(site, room, deal):
    plan = site.run("document", check=True, room="Deal", path="Legal/Terms.txt", src=FIRST)
    assert shown(plan, "gain", "Bidders") == {"Deal/Legal/Terms.txt"}
    for number in range(110):
        site.tenant.add_document(room, f"Legal/{number}")
    named = shown(site.run("permission", check=True, room="Deal", path="Legal", grants=[{"user": BO}]), "gain", BO)
    assert len(named) == 101 and "11 more documents in Deal/Legal" in named


def test_a_revocation_from_a_folder_that_is_yet_to_be_made_is_warned_of(site, deal):
    where = {"room": "Deal", "path": "New"}
    config = {"folders": [where], "permissions": [where | {"grants": [{"group": "Bidders"}], "state": "absent"}]}
    assert "only the next run revokes" in site.run("config", check=True, config=config)["warnings"][0]


def test_renames_do_not_hide_what_a_list_will_inherit(site, deal):
    config = {
        "rooms": [{"name": "Falcon", "previous_name": "Deal"}],
        "groups": [{"room": "Falcon", "name": "Buyers", "previous_name": "Bidders", "print": True}],
        "folders": [{"room": "Falcon", "path": "Law", "previous_name": "Legal"}, {"room": "Falcon", "path": "Board"}],
        "permissions": [{"room": "Falcon", "path": "Law", "grants": [{"group": "Buyers", "print": False}]}],
    }
    plan = settle(site, "config", config=config, other_access="inherited")
    assert "Falcon/Board/Price.txt" in shown(plan, "access", "Buyers")
    buyers = ("GROUP", "Buyers")
    assert (held(deal.nda), held(deal.price)) == ({buyers: {"watermark"}}, {buyers: {"watermark", "print"}})
    assert deal.nda.inherits and deal.price.inherits


def test_a_private_upload_is_not_opened_by_other_access(site, deal):
    config = {
        "rooms": [{"name": "Deal"}],
        "documents": [{"room": "Deal", "path": "Pay.txt", "src": FIRST, "default_access": False}],
        "permissions": [],
    }
    settle(site, "config", config=config, other_access="inherited")
    assert held(deal.root.documents["Pay.txt"]) == {}
