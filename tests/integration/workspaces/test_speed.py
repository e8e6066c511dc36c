"""How many requests a job takes, and how many are under way."""

from __future__ import annotations

from collections import Counter

from tests.cases.workspaces import ADA


def test_rooms_are_filled_side_by_side_with_one_write_for_each_object(start):
    site, rooms = start("workspaces", latency=0.02), [f"Room {number}" for number in range(6)]
    config = {
        "rooms": [{"name": room} for room in rooms],
        "groups": [{"room": room, "name": name, "members": [ADA]} for room in rooms for name in "AB"],
        "folders": [{"room": room, "path": name} for room in rooms for name in "ABCDE"],
    }
    site.run("config", config=config, concurrency=4)
    assert Counter(site.operations("write")) == {"create_room": 6, "add_entity": 12, "create_folder": 30}
    assert len(site.operations("read")) <= 3 * len(rooms) + 5 and 1 < site.server.most_under_way <= 4


def test_one_access_list_takes_one_write_at_a_time(start):
    site = start("workspaces", latency=0.02)
    site.tenant.add_room("Deal")
    site.run("config", config={"groups": [{"room": "Deal", "name": name} for name in "ABCD"]})
    assert site.server.most_under_way == 1


def test_an_audit_reads_each_document_once_and_no_folder_that_inherits(site, room, tmp_path):
    for number in range(20):
        site.tenant.add_document(room, f"Folder {number}/Plan.txt")
    site.run("export", dest=tmp_path / "all.yml", kinds=["rooms", "folders", "permissions"])
    site.forget_requests()
    assert not site.run("config", check=True, src=tmp_path / "all.yml")["changed"]
    reads = Counter(site.operations("read"))
    assert reads.pop("read_document_access") == 20 and set(reads.values()) == {1}
