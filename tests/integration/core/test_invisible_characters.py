"""Two names that differ only by an invisible character."""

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


@pytest.mark.parametrize(
    ("service", "module", "key", "options"),
    [
        ("athoc", "user", "login", {}),
        ("collaborate", "folder", "path", {"kind": "form"}),
        ("connect", "group", "name", {}),
        ("keyclic", "category", "name", {}),
        ("workspaces", "tag", "name", {"type": "string"}),
    ],
)
def test_no_service_deletes_by_a_name_that_only_looks_the_same(start, service, module, key, options):
    site = start(service)
    site.run(module, **options, **{key: PLAIN})
    site.forget_requests()
    assert "remove the character" in site.refuse(module, **options, **{key: DISGUISED}, state="absent")
    assert site.operations("write") == []


def test_a_file_that_keeps_the_original_and_deletes_the_lookalike_converges(site):
    config = {"meetings": [{"name": PLAIN}, {"name": DISGUISED, "state": "absent"}]}
    assert [site.run("config", config=config)["changed"] for _run in range(2)] == [True, False]
    assert meetings(site) == [PLAIN]
