"""Moving folders and documents, and what that does to access."""

from __future__ import annotations

import pytest
import yaml

from sandbox.workspaces.access import effective_access
from sandbox.workspaces.model import EVERYONE, Grant
from tests.cases.workspaces import ADA, API, BO, FIRST
from tests.support.orders import order, passed, undo

CY = "cy@example.org"
READ = Grant(frozenset({"print"}), is_default=True)


def at(path, previous_path=None, **more):
    return {"room": "Deal", "path": path} | ({"previous_path": previous_path} if previous_path else {}) | more


@pytest.fixture(autouse=True)
def price(site, room):
    """Ada reads Board, and Bo reads Public. Own.txt has a list of its own."""
    tenant = site.tenant
    tenant.grant(tenant.add_folder(room, "Board"), ("USER", ADA), READ)
    tenant.grant(tenant.add_folder(room, "Public"), ("USER", BO), READ)
    tenant.add_document(room, "Board/Bids/Own.txt").own_grants()
    return tenant.add_document(room, "Board/Bids/2027/Price.txt")


def readers(site):
    return {(each.who, each.name, each.id) for each in effective_access(site.tenant) if each.who != API}


def shown(result, sort):
    effects = [effect for change in result["changes"] for effect in change.get("effects", ())]
    named = [effect for effect in effects if effect["type"] == sort]
    return {(who, effect["what"].removeprefix("access to ")) for effect in named for who in effect["who"]}


def holders(item):
    return {key[1] for key, grant in item.access().items() if key[0] == "USER" and not grant.revoked}


@pytest.mark.parametrize("server", ["follows", "keeps the old list", "shows no marks", "lags"])
def test_the_plan_names_all_that_a_moved_folder_opens_and_closes(site, price, server):
    site.tenant.moved_item_follows_new_parent = server != "keeps the old list"
    site.tenant.inheritance_marks = server != "shows no marks"
    site.tenant.grant(price.parent.parent.documents["Own.txt"], ("USER", CY), READ)
    site.server.read_lag = 1.0 if server == "lags" else 0
    entry = at("Public/Bids", "Board/Bids")
    plan = site.run("folder", check=True, **entry)
    names = ["Deal/Public/Bids", "Deal/Public/Bids/2027", "Deal/Public/Bids/2027/Price.txt"]
    assert (shown(plan, "gain"), shown(plan, "loss")) == ({(BO, x) for x in names}, {(ADA, x) for x in names})
    assert site.operations("write") == []
    site.run("folder", **entry)
    moved = {(who, name) for who, name, _id in readers(site) if "Bids" in name}
    assert moved == shown(plan, "gain") | {(who, "Deal/Public/Bids/Own.txt") for who in (ADA, CY)}
    assert not site.run("folder", **entry)["changed"]


@pytest.mark.parametrize("follows", [True, False])
def test_a_document_is_moved_and_renamed(site, price, follows):
    site.tenant.moved_item_follows_new_parent = follows
    result = site.run("document", **at("Public/List.txt", "Board/Bids/2027/Price.txt"))
    assert (price.path, holders(price), result["document"]["id"]) == ("/Public/List.txt", {BO}, price.guid)
    assert shown(result, "gain") == {(BO, "Deal/Public/List.txt")}


def test_a_list_of_its_own_goes_along(site, room):
    (change,) = site.run("document", **at("Own.txt", "Board/Bids/Own.txt"))["changes"]
    assert [each["what"] for each in change["effects"]] == ["keeps its own access list"]
    assert holders(room.root.documents["Own.txt"]) == {ADA}


def test_a_document_gains_an_entry_that_it_lacked_in_its_old_folder(site, room):
    site.tenant.grant(room.root.folders["Board"], ("USER", BO), Grant(READ.flags))
    site.tenant.add_document(room, "Board/Late/New.txt")
    assert shown(site.run("folder", **at("Public/Late", "Board/Late")), "gain") == {(BO, "Deal/Public/Late/New.txt")}


def test_a_destination_is_closed_before_anything_enters_it(site, price):
    closed = at("Public/New", grants=[{"user": CY}], exclusive=True)
    result = site.run("config", config={"folders": [at("Public/New/Bids", "Board/Bids")], "permissions": [closed]})
    assert (site.operations("write")[-1], holders(price)) == ("move_folder", {CY})
    assert {who for who, name in shown(result, "gain") if "Bids" in name} == {CY}


def test_what_a_move_takes_away_counts_towards_the_limit(site):
    config = {"folders": [at("Public/Bids", "Board/Bids")]}
    assert "removals" in site.refuse("config", config=config, limits={"removals": 0})


@pytest.mark.parametrize(
    ("module", "entry", "message"),
    [
        ("folder", at("Board/Bids/In/Board", "Board"), "into itself"),
        ("folder", at("Public", "Board/Bids"), "matches"),
        ("folder", at("Public", "Public"), "the same as path"),
        ("folder", at("Bids", "Board/Bids", previous_name="x"), "not both"),
        ("folder", at("Bids", "../Bids"), "cannot hold '..'"),
        ("folder", at("Public/Board", "Bids"), "if a move stopped there"),
        ("folder", at("Board/Bids/Board", "Public"), "move it first"),
        ("document", at("Nowhere/Own.txt", "Board/Bids/Own.txt"), "does not exist"),
        ("document", at("Public", "Board/Bids/Own.txt"), "is a folder"),
        ("document", at("Public/Own.txt", "Board/Bids/Old.txt", src=FIRST), "if a move stopped there"),
    ],
)
def test_a_move_that_cannot_be_made_is_refused(site, module, entry, message):
    assert message in site.refuse(module, **entry)


def test_a_folder_cannot_leave_one_that_is_matched_after_it(site):
    folders = [at("Bids", "Board/Bids"), at("Public/Board", "Board")]
    assert "in another run" in site.refuse("config", config={"folders": folders})


def test_a_dropped_move_fails(site, price):
    site.inject("dropped", effect="write", times=99)
    assert "does not show it" in site.fail("folder", **at("Public/Bids", "Board/Bids"))["msg"]


def test_access_is_settled_after_a_move_whose_reply_was_an_error(site, price):
    site.tenant.moved_item_follows_new_parent = False
    site.inject("502_late", effect="write")
    site.run("document", **at("Public/Price.txt", "Board/Bids/2027/Price.txt"))
    assert (holders(price), site.operations("write").count("move_document")) == ({BO}, 1)


def test_an_old_list_that_cannot_be_corrected_fails_and_keeps_no_user_in(site, room, price):
    site.tenant.moved_item_follows_new_parent = False
    site.tenant.grant(room.root.folders["Board"], EVERYONE, READ)
    message = site.fail("document", **at("Public/Price.txt", "Board/Bids/2027/Price.txt"))["msg"]
    assert "cannot change that of everyone" in message and holders(price) == {BO}


def test_documents_past_the_first_hundred_are_counted(site, monkeypatch):
    monkeypatch.setattr("plugins.module_utils.workspaces.moved_access.MOST_NAMED_DOCUMENTS", 0)
    plan = site.run("folder", check=True, **at("Public/Bids", "Board/Bids"))
    assert (BO, "1 more documents in Deal/Public/Bids") in shown(plan, "gain")


def test_a_destination_whose_list_the_plan_resets_is_warned_of(site):
    config = {
        "settings": {"other_access": "inherited"},
        "folders": [at("Public/Bids", "Board/Bids")],
        "permissions": [],
    }
    assert "goes below an undeclared access list" in repr(site.run("config", check=True, config=config)["warnings"])


def test_accept_gives_up_a_move_that_was_not_made(site, tmp_path):
    src = tmp_path / "workspaces.yml"
    src.write_text(yaml.safe_dump({"folders": [at("Public/Bids", "Board/Bids")]}))
    site.run("accept", src=src)
    assert yaml.safe_load(src.read_text()) == {"folders": [at("Board/Bids")]}


CONFIGS = {
    "into a new folder": ({"folders": [at("Public/Old/Bids", "Board/Bids")]}, "/Public/Old/Bids/2027/Price.txt"),
    "out of a deleted folder": (
        {"folders": [at("Board/Bids/2027", state="absent")]}
        | {"documents": [at("Public/Price.txt", "Board/Bids/2027/Price.txt")]},
        "/Public/Price.txt",
    ),
    "between renamed folders": (
        {
            "folders": [
                at("Open", previous_name="Public"),
                at("Top", previous_name="Board"),
                at("Open/Bids", "Board/Bids"),
            ]
        },
        "/Open/Bids/2027/Price.txt",
    ),
    "with changes inside": (
        {"folders": [at("Public/In/Bids", "Board/Bids"), at("Public/In/Bids/2028", previous_name="2027")]}
        | {"documents": [at("Public/In/Bids/2028/List.txt", previous_name="Price.txt")]}
        | {"permissions": [at("Public/In/Bids/Own.txt", grants=[{"user": CY}])]},
        "/Public/In/Bids/2028/List.txt",
    ),
}


@pytest.mark.parametrize("name", CONFIGS)
def test_a_configuration_moves_in_one_run_and_undo_moves_back(site, room, price, tmp_path, name):
    (config, path), record = CONFIGS[name], tmp_path / "applied.json"
    before = {each[:2] for each in readers(site)}
    passed(order(site, "apply", config=config, record=record))
    assert (price.path, holders(price)) == (path, {BO})
    assert not site.run("config", config=config)["changed"]
    assert passed(undo(site, record))["changed_since"] == []
    assert (price.path, {each[:2] for each in readers(site)}) == ("/Board/Bids/2027/Price.txt", before)


def test_access_is_compared_as_it_will_be_after_the_move(site, price):
    config = {"documents": [at("Public/Price.txt", "Board/Bids/2027/Price.txt")]}
    config["permissions"] = [at("Public/Price.txt", grants=[{"user": BO}], state="absent")]
    assert shown(site.run("config", config=config), "gain") == set()
    assert (price.path, holders(price)) == ("/Public/Price.txt", set())
