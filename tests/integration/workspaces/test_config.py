"""Whole configurations, faults, request counts and the examples."""

from __future__ import annotations

import json
import time

import pytest

from sandbox.wire import Reply
from sandbox.workspaces.model import Grant
from tests.cases.workspaces import ADA, API, CASES, FIRST, SUITE, documents, folders
from tests.support.playbooks import ROOT

each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.kind.name)


def test_the_example_configuration_settles_in_one_run(site):
    src = ROOT / "examples/config/workspaces.yml"
    assert site.run("config", src=src)["changed"]
    assert not site.run("config", src=src)["changed"] and site.tenant.mails == []


def test_the_deal_room_example_runs_twice_while_reads_lag(start, ansible):
    site = start("workspaces", read_lag=0.3)
    site.server.clock = time.monotonic  # The playbook runs in another process.
    arguments = (ROOT / "examples/workspaces_deal_room.yml", "-e", f"archive={ansible.directory}")
    assert ansible.run(*arguments, "--check", sites=[site]).passed().changed() and site.operations("write") == []
    assert ansible.run(*arguments, sites=[site]).passed().changed()
    assert ansible.run(*arguments, sites=[site]).passed().changed() == []
    root = site.tenant.room("Project Falcon").root
    assert ("GROUP", "Bidders") not in root.folders["Board"].access()
    assert root.folders["Legal"].documents["NDA.txt"].grants["GROUP", "Bidders"].flags == {"watermark"}
    assert (ansible.directory / "NDA.txt").read_bytes() == (ROOT / "examples/files/falcon-nda.txt").read_bytes()
    assert (site.operations("login"), site.tenant.mails) == (["login"] * 3, [])


@each_case
@pytest.mark.parametrize("fault", ["504_after", "429", "reset_before", "html"])
def test_a_fault_at_the_last_write_leaves_one_object(site, start, case, fault):
    calm = start("workspaces")
    for each in (calm, site):
        SUITE.seed(each.tenant)
        each.run("config", config=case.needs or {"tags": []})
        each.forget_requests()
    calm.run(case.kind.name, **case.create)
    struck = site.inject(fault, effect="write", skip=len(calm.operations("write")) - 1)
    assert site.converge(case.kind.name, **case.create)["changed"] and struck.struck
    assert case.held(site.tenant) == case.held(calm.tenant)


@each_case
def test_no_read_that_is_not_understood_passes_for_absence(site, case):
    SUITE.seed(site.tenant)
    site.run("config", config=SUITE.configuration([case]))
    args = case.create | {"state": "present"} if case.kind.attached else case.naming(case.create) | {"state": "absent"}
    site.forget_requests()
    site.run(case.kind.name, check=True, concurrency=1, **args)
    for skip in range(len(site.operations("read"))):
        site.inject(lambda service, act: Reply.json({"surprise": 1}), effect="read", skip=skip)
        assert "the keys surprise" in site.refuse(case.kind.name, check=True, concurrency=1, **args)


def test_a_wrong_url_is_not_an_empty_tenant(site, room):
    url = site.environment["WORKSPACES_URL"]
    assert "check api_url" in site.refuse("room", name="Deal", state="absent", api_url=f"{url}/x", api_token="wsp-1")
    assert not site.run("room", name="Deal", api_url=f"{url}/api/3.0/")["changed"]


def test_a_listing_shorter_than_its_total_fails(site, room):
    site.inject(
        lambda service, act: Reply.json(json.loads(act().body) | {"items": []}), operation="list_rooms_as_admin"
    )
    assert "0 of its 1 rows" in site.refuse("room", name="Deal", state="absent")


@each_case
def test_one_task_costs_the_same_in_a_large_tenant(site, case):
    SUITE.seed(site.tenant)
    create = case.create | ({"path": "Papers/Plan.txt"} if case.kind.name == "document" else {})
    create |= {"name": "Makers"} if case.kind.name == "distribution_list" else {}
    site.run("config", config=case.needs or {"tags": []})
    site.run(case.kind.name, **create)

    def cost():
        site.forget_requests()
        assert not site.run(case.kind.name, **create)["changed"]
        return len(site.operations())

    small, first = cost(), next(iter(site.tenant.rooms.values()), None)
    for number in range(150):
        site.tenant.add_list(f"List {number}")
        other = site.tenant.add_room(f"Room {number}")
        site.tenant.add_document(first or other, f"Papers/{number}")
        site.tenant.add_folder(first or other, f"More/{number}")
    assert cost() == small <= 4


def test_everything_is_renamed_in_one_run_that_also_revokes(site, room):
    site.tenant.add_group(room, "Buyers", grant=Grant(frozenset({"print"}), is_default=True))
    site.tenant.grant(room.root, ("USER", ADA), Grant(is_default=True))
    document = site.tenant.add_document(room, "Legal/Old/NDA", b"First draft\n")
    config = {
        "rooms": [{"name": "Falcon", "previous_name": "Deal"}],
        "groups": [{"room": "Falcon", "name": "Bidders", "previous_name": "Buyers"}],
        "folders": [{"room": "Falcon", "path": "Law", "previous_name": "Legal"}, {"room": "Falcon", "path": "Law/Old"}],
        "documents": [{"room": "Falcon", "path": "Law/Old/Terms", "previous_name": "NDA", "src": FIRST}],
        "permissions": [
            {"room": "Falcon", "grants": [{"user": ADA}], "exclusive": True},
            {"room": "Falcon", "path": "Law/Old/Terms", "grants": [{"user": ADA}], "state": "absent"},
        ],
    }
    assert site.run("config", config=config, prune=list(config))["counts"]["update"] == 5
    assert not site.run("config", config=config, prune=list(config))["changed"]
    assert documents(site.tenant) == [{"room": "Falcon", "path": "Law/Old/Terms", "content": b"First draft\n"}]
    assert document.grants["USER", ADA].revoked and room.root.grants["GROUP", "Bidders"].flags == {"print"}


def test_prune_empties_a_room_from_the_inside_and_spares_what_it_must(site, room):
    document = site.tenant.add_document(room, "A/B/Plan")
    site.tenant.add_group(room, "Buyers")
    site.tenant.add_folder(site.tenant.add_room("Scratch"), "Kept")
    config = {kind: [] for kind in ("rooms", "groups", "folders", "permissions", "policies")}
    assert "still holds 'Plan'" in site.refuse("config", config=config, prune=list(config), ignore=["Scratch*"])
    config["documents"] = []
    site.run("config", config=config, prune=list(config), ignore=["Scratch*"])
    assert (room.deleted, document.deleted) == ("recycled", "recycled")
    assert folders(site.tenant) == [{"room": "Scratch", "path": path} for path in ("", "Kept")]


def test_prune_stops_at_the_group_that_lets_the_api_account_in(site):
    site.tenant.add_group(site.tenant.add_room("Theirs", administrators=[ADA]), "Robots", [API])
    assert "gives the API account its access" in site.refuse("config", config={"groups": []}, prune=["groups"])


def test_prune_stops_at_a_group_that_alone_makes_the_api_account_an_administrator(site, room):
    site.tenant.add_group(site.tenant.add_room("Theirs", administrators=[ADA]), "Robots", [API], Grant(role="ADMINS"))
    site.tenant.add_group(room, "Spare", [API])
    assert "gives the API account its access" in site.refuse("config", config={"groups": []}, prune=["groups"])
    site.run("config", config={"groups": []}, prune=["groups"], ignore=["Theirs/*"])
    assert ("GROUP", "Spare") not in room.entities


def test_rooms_that_are_listed_without_an_access_level_still_show_their_documents(site, room):
    def without_levels(service, act):
        reply = json.loads(act().body)
        return Reply.json(reply | {"items": [row | {"accessLevel": None} for row in reply["items"]]})

    mine = site.tenant.add_document(room, "Plan")
    theirs = site.tenant.add_document(site.tenant.add_room("Theirs", administrators=[ADA]), "Plan")
    site.inject(without_levels, operation="list_rooms_as_admin", times=99)
    site.run("config", config={"documents": []}, prune=["documents"])
    assert (mine.deleted, theirs.deleted) == ("recycled", None)
