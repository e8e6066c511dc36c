"""On v1, `parent` says which of several places of one name is meant."""

from __future__ import annotations

import pytest

from tests.cases.keyclic_v1 import TRIANGLE


@pytest.fixture
def rooms(v1):
    return [v1.tenant.add_place("Room", parent=v1.tenant.add_place(name).id) for name in ("Hall", "School")]


@pytest.mark.parametrize(("parent_filter", "linked"), [("children", False), ("ignored", True)])
def test_namesakes_are_told_apart_by_their_parents(v1, rooms, parent_filter, linked):
    v1.tenant.parent_filter, v1.tenant.v1_links_parent_place = parent_filter, linked
    places = [{"name": "Room", "parent": name, "branch_code": name[0]} for name in ("Hall", "School")]
    v1.run("config", config={"places": places})
    assert [room.branch_code for room in rooms] == ["H", "S"]
    assert not v1.run("config", config={"places": [*places, {"name": "Hall"}, {"name": "School"}]}, prune=["places"])[
        "changed"
    ]
    assert [place["id"] for place in v1.run("place_info", parent="School")["places"]] == [rooms[1].id]


def test_a_parent_and_its_child_are_renamed_in_one_run(v1, rooms):
    places = [
        {"name": "Town hall", "previous_name": "Hall"},
        {"name": "Office", "previous_name": "Room", "parent": "Town hall"},
    ]
    v1.run("config", config={"places": places})
    assert [room.name for room in rooms] == ["Office", "Room"]
    assert not v1.run("config", config={"places": places})["changed"]


def test_a_name_alone_finds_a_place_at_any_depth(v1, rooms):
    desk = v1.tenant.add_place("Desk", parent=rooms[0].id)
    assert v1.run("place", name="Desk")["place"]["id"] == desk.id
    assert not v1.run("place", name="Desk", parent="School/Room", state="absent")["changed"]


def test_what_v1_cannot_do_or_show_is_refused(v1, rooms):
    assert "cannot give a new place a parent" in v1.refuse("place", name="Attic", parent="Hall", polygon=TRIANGLE)
    v1.tenant.parent_filter = "ignored"
    assert "leave parent out" in v1.refuse("place", name="Room", parent="Hall", state="absent")
