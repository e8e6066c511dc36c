"""Two names that differ only by an invisible character, shown on Connect."""

from __future__ import annotations

import pytest

from tests.support.orders import order, passed, undo

PLAIN, DISGUISED = "Standup", "\u200bStandup"


@pytest.fixture
def site(start):
    site = start("connect")
    for name in (PLAIN, DISGUISED):
        site.tenant.add_meeting(name)
    return site


def meetings(site):
    return sorted(sco.name for sco in site.tenant.children("meetings") if sco.type == "meeting")


@pytest.mark.parametrize("name", [PLAIN, DISGUISED])
def test_undo_brings_back_the_one_that_was_deleted(site, tmp_path, name):
    record = tmp_path / "applied.json"
    passed(order(site, "apply", config={"meetings": [{"name": name, "state": "absent"}]}, record=record))
    assert name not in meetings(site)
    passed(undo(site, record))
    assert meetings(site) == [PLAIN, DISGUISED]


def test_deleting_the_lookalike_again_leaves_the_original(site):
    site.run("meeting", name=DISGUISED, state="absent")
    assert "remove the character" in site.refuse("meeting", name=DISGUISED, state="absent")
    assert meetings(site) == [PLAIN]


def test_a_file_that_keeps_the_original_and_deletes_the_lookalike_converges(site):
    config = {"meetings": [{"name": PLAIN}, {"name": DISGUISED, "state": "absent"}]}
    assert [site.run("config", config=config)["changed"] for _run in range(2)] == [True, False]
    assert meetings(site) == [PLAIN]
