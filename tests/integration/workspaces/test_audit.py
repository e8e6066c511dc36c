"""What the plain audit of an export notices, and what one apply repairs."""

from __future__ import annotations

import json
from dataclasses import replace
from random import Random

import pytest
import yaml

from sandbox.wire import Reply
from sandbox.workspaces.access import effective_access
from sandbox.workspaces.console import FILE_ACTIONS, PERSONAL_ACTIONS
from sandbox.workspaces.model import ADMINISTRATORS, EVERYONE, FULL_ACCESS, Grant
from tests.cases.workspaces import ADA, API, BO

BIDDERS, OUTSIDER = ("GROUP", "Bidders"), ("USER", "eve@outside.example.org")
VIEW = Grant(frozenset({"watermark"}), is_default=True)


@pytest.fixture
def src(tmp_path):
    return tmp_path / "workspaces.yml"


@pytest.fixture
def deal(site, room):
    site.tenant.add_list("Staff", [BO])
    site.tenant.add_group(room, "Bidders", [ADA], VIEW)
    for path in ("Legal/NDA.txt", "Board/Price.txt", "Shared.txt"):
        site.tenant.add_document(room, path)
    site.tenant.grant(room.root.folders["Board"], BIDDERS, replace(VIEW, flags=frozenset({"spotlight"})))
    site.tenant.grant(room.root.documents["Shared.txt"], ("USER", BO), Grant())
    return room


def nda(room):
    return room.root.folders["Legal"].documents["NDA.txt"]


def widen(tenant, room):
    wide = replace(VIEW, flags=frozenset({"downloadOriginal"}))
    for item in (room.root, *room.root.all_documents()):
        item.grants[BIDDERS] = wide


DRIFTS = {
    "first grant on a room": lambda tenant, room: tenant.grant(room.root, OUTSIDER, FULL_ACCESS),
    "first grant on a folder": lambda tenant, room: tenant.grant(nda(room).parent, OUTSIDER, VIEW),
    "grant on a document": lambda tenant, room: tenant.grant(nda(room), OUTSIDER, Grant()),
    "closed folder": lambda tenant, room: tenant.revoke(nda(room).parent, BIDDERS),
    "directory grant": lambda tenant, room: tenant.grant(room.root, tenant.add_directory_group([BO]), VIEW),
    "list as administrator": lambda tenant, room: room.entities[ADMINISTRATORS].members.add(
        ("DISTRIBUTION_LIST", "Staff")
    ),
    "directory group as administrator": lambda tenant, room: room.entities[ADMINISTRATORS].members.add(
        tenant.add_directory_group([BO])
    ),
    "manager": lambda tenant, room: room.entities[BIDDERS].managers.add(("USER", ADA)),
    "group shut out": lambda tenant, room: tenant.revoke(room.root, BIDDERS),
    "widened on existing documents": widen,
}


@pytest.mark.parametrize("drift", DRIFTS)
def test_a_change_of_access_is_drift_and_one_apply_undoes_it(site, deal, src, drift):
    site.tenant.room_entity_writes_reach_files = False
    site.run("export", dest=src)
    before = effective_access(site.tenant)
    DRIFTS[drift](site.tenant, deal)
    assert effective_access(site.tenant) != before and site.run("config", check=True, src=src)["changes"]
    site.run("config", src=src)
    assert effective_access(site.tenant) == before and not site.run("config", check=True, src=src)["changed"]


def test_an_export_names_only_the_lists_that_are_their_own(site, deal, src):
    site.run("export", dest=src)
    lists = yaml.safe_load(src.read_text())["permissions"]
    assert [each["path"] for each in lists] == ["Board", "Shared.txt"]


def test_inheritance_is_restored_where_that_opens_nothing_else(site, room, src):
    site.tenant.add_group(room, "Bidders", [ADA], VIEW)
    document = site.tenant.add_document(room, "Legal/NDA.txt")
    site.run("export", dest=src)
    site.tenant.grant(document, EVERYONE, Grant())
    assert "warnings" not in site.run("config", src=src)
    assert document.inherits and EVERYONE not in document.grants

    ignored = site.tenant.add_document(room, "Private.txt")
    site.tenant.revoke(ignored, BIDDERS)
    site.tenant.grant(document, OUTSIDER, Grant())
    assert "gets a copy of its parent's list" in site.run("config", src=src, ignore=["*/Private.txt"])["warnings"][0]
    assert ignored.grants[BIDDERS].revoked and document.grants[OUTSIDER].revoked


def test_an_entry_that_no_call_can_give_a_document_is_still_missed(site, room, src):
    site.tenant.grant(room.root, EVERYONE, VIEW)
    document = site.tenant.add_document(room, "Index.txt")
    site.run("export", dest=src)
    site.tenant.revoke(document, EVERYONE)
    assert site.run("config", src=src)["changed"]
    assert document.inherits and not document.grants[EVERYONE].revoked


def test_a_new_group_of_administrators_is_listed_as_unmanaged(site, deal, src):
    site.run("export", dest=src)
    site.tenant.add_group(deal, "Deputies", [BO], FULL_ACCESS)
    (found,) = site.run("config", check=True, src=src)["unmanaged"]
    assert (found["name"], found["fields"]["role"], found["fields"]["members"]) == ("Deal/Deputies", "ADMINS", [BO])


@pytest.mark.parametrize("action", FILE_ACTIONS, ids=lambda action: action.name)
def test_an_export_with_documents_shows_files_that_come_go_or_move(site, deal, src, action):
    site.run("export", dest=src, kinds=[kind.plural for kind in site.kinds()])
    assert action.run(site.tenant, Random(0))
    audit = site.attempt("config", check=True, src=src)
    assert audit["changes"] or audit["unmanaged"]


def test_personal_rooms_are_left_alone_unless_declared(site, src):
    mine, theirs = (site.tenant.add_room("My Workspace", administrators=[who], creator=who) for who in (ADA, BO))
    for room in (mine, theirs):
        room.personal = True
        site.tenant.add_group(room, "Friends")
    assert site.run("export", dest=src)["counts"]["rooms"] == 0
    assert PERSONAL_ACTIONS[0].run(site.tenant, Random(0))
    assert not site.run("config", src=src, prune=["rooms", "groups", "permissions"])["changed"]
    lists = [{"room": f"My Workspace [by {who}]", "grants": [], "exclusive": True} for who in (ADA, BO)]
    assert site.run("config", config={"permissions": lists})["counts"]["update"] == 1


def test_namesakes_are_told_apart_whoever_comes_or_goes(site, src):
    rooms = [site.tenant.add_room("Tenders", creator=who) for who in (ADA, BO, BO)]
    site.run("export", dest=src)
    names = [each["name"] for each in yaml.safe_load(src.read_text())["rooms"]]
    assert names == [f"Tenders [by {ADA}]", f"Tenders [id {rooms[1].id}]", f"Tenders [id {rooms[2].id}]"]
    site.tenant.grant(rooms[2].root, OUTSIDER, VIEW)
    assert [each["name"] for each in site.run("config", src=src)["changes"]] == [names[2]]
    assert OUTSIDER not in rooms[2].root.grants
    assert [room["unique_name"] for room in site.run("room_info", name="Tenders")["rooms"]] == names

    site.run("room", name="Old tenders", previous_name=names[1])
    site.run("room", name=names[2], state="absent")
    site.run("room", name=names[0], description="The last")
    assert [(room.name, room.deleted) for room in rooms] == [
        ("Tenders", None),
        ("Old tenders", None),
        ("Tenders", "recycled"),
    ]
    assert "that one does not exist" in site.refuse("room", name=names[2])


def test_a_new_namesake_is_never_written_or_pruned_and_the_rest_goes_on(site, deal, src):
    site.run("export", dest=src)
    twin = site.tenant.add_room("Deal", creator=BO)
    site.tenant.add_folder(twin, "Theirs")
    site.tenant.lists["Staff"].members.clear()
    result = site.fail("config", src=src, prune=["rooms", "groups", "folders", "permissions"])
    assert f"Deal [by {API}]" in result["msg"] and site.operations("write") == ["add_list_members"]


def test_a_pattern_covers_every_namesake(site):
    rooms = [site.tenant.add_room("Scratch", creator=who) for who in (ADA, BO)]
    site.tenant.add_folder(rooms[0], "Kept")
    config = {"rooms": [], "folders": []}
    assert not site.run("config", config=config, prune=list(config), ignore=["Scratch", "Scratch/*"])["changed"]
    assert "protected" in site.refuse(
        "config", config={"rooms": [{"name": f"Scratch [by {BO}]", "state": "absent"}]}, protect=["Scratch"]
    )


def test_a_room_that_cannot_be_read_is_named_and_the_rest_is_exported(site, deal, src):
    site.tenant.add_folder(site.tenant.add_room("Other"), "Kept")
    site.inject(lambda service, act: Reply.json({"surprise": 1}), operation="folder_tree")
    result = site.run("export", dest=src, kinds=["folders"], concurrency=1)
    assert [each["name"] for each in result["left_out"]] == ["Deal/*"] and result["counts"] == {"folders": 1}


def test_documents_out_of_sight_are_named_and_the_rooms_own_list_is_kept(site, src):
    theirs = site.tenant.add_room("Theirs", administrators=[ADA])
    site.tenant.add_document(theirs, "Plan.txt")
    site.run("export", dest=src)
    site.tenant.grant(theirs.root, OUTSIDER, VIEW)
    result = site.run("config", src=src)
    assert [each["name"] for each in result["left_out"]] == ["Theirs/*"] and OUTSIDER not in theirs.root.grants
    assert "which the API account cannot see" in result["diff"]["prepared"]


def test_a_group_that_is_not_understood_is_spared(site, deal):
    def garbled(service, act):
        reply = json.loads(act().body)
        return Reply.json(reply | {"items": [row | {"permissionPrint": "often"} for row in reply["items"]]})

    site.tenant.add_group(deal, "Spare")
    site.inject(garbled, operation="page_entities", times=9)
    result = site.run("config", config={"groups": []}, prune=["groups"])
    assert not result["changed"] and "Deal/Spare" in [each["name"] for each in result["left_out"]]


def test_a_deleted_document_fails_its_own_entry_alone(site, deal, src):
    site.run("export", dest=src)
    site.tenant.delete(deal.root.documents["Shared.txt"])
    site.tenant.grant(deal.root, OUTSIDER, VIEW)
    assert [each["name"] for each in site.fail("config", src=src)["uncompared"]] == ["Deal/Shared.txt"]
    assert OUTSIDER not in deal.root.grants
