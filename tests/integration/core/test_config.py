"""What every <service>_config does, shown on Connect."""

from __future__ import annotations

import os

import pytest

from tests.support.playbooks import ROOT


@pytest.fixture
def site(start):
    return start("connect")


@pytest.fixture
def saved(tmp_path):
    def save(text, name="connect.yml", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding)
        return tmp_path / name

    return save


def names(site, folder="meetings"):
    return sorted(sco.name for sco in site.tenant.children(folder) if sco.name != "Shared Templates")


def test_all_mistakes_come_at_once_with_their_places(site, saved):
    src = saved(
        """\
meeting: []
folders:
  - path: meetings/Sound
  - {path: meetings/A, descripton: x}
meetings:
  - {name: One, access: secret}
  - {name: Two}
  - {name: two}
  - {name: Three, folder: meetings/Nowhere}
groups:
  - {name: Staff, members: [nobody]}
"""
    )
    message = site.refuse("config", src=src)
    assert "6 mistakes, so nothing was written" in message
    for part in (
        "'meeting' is not a kind. Did you mean 'meetings'?",
        f"{src}:4, folders entry 2: 'descripton' is not an option. Did you mean 'description'?",
        f"{src}:6, meetings entry 1: access must be one of",
        f"duplicate of {src}:7",
        "folder 'meetings/Nowhere' does not exist",
        "user or group 'nobody' does not exist",
    ):
        assert part in message


def test_scalars_stay_the_text_that_was_typed(site, saved):
    typed = ["NO", "0123", "1.10", "10:30", "2027-01-01", "{{ 1 + 1 }}"]
    site.run(
        "config", src=saved("meetings:\n" + "".join(f"  - name: {name}\n" for name in [*typed[:-1], repr(typed[-1])]))
    )
    assert names(site) == sorted(typed)


def test_the_result_reads_like_a_plan(site):
    (
        site.tenant.add_meeting("Kept"),
        site.tenant.add_meeting("Edited", description="Old"),
        site.tenant.add_meeting("Old"),
    )
    config = {"meetings": [{"name": "Kept"}, {"name": "Edited", "description": "New"}, {"name": "New"}]}
    result = site.run("config", config=config, prune=["meetings"])
    released = {"create": 1, "update": 1, "delete": 1, "unchanged": 1}
    assert result["counts"] == released | {"to_create": 1, "to_update": 1, "to_delete": 1}
    assert result["changes"][0] == {
        "kind": "meeting",
        "name": "meetings/Edited",
        "action": "update",
        "fields": {"description": {"before": "Old", "after": "New"}},
        "status": "applied",
    }
    plan = result["diff"]["prepared"]
    assert plan.startswith('~ meeting "meetings/Edited"\n    description: "Old" -> "New"\n+ meeting "meetings/New"\n')
    assert plan.endswith("Plan: 1 to create, 1 to update, 1 to delete.\n")
    assert names(site) == ["Edited", "Kept", "New"]


def test_a_services_text_cannot_steer_the_terminal(site):
    site.tenant.add_meeting("Review", description="\x9b2J\u202e")
    plan = site.run("config", config={"meetings": [{"name": "Review", "description": "é"}]})["diff"]["prepared"]
    assert 'description: "\\x9b2J\\u202e" -> "é"' in plan


def test_prune_spares_ignored_and_built_in_objects_and_the_api_account(site):
    for name in ("Test-1", "Stray"):
        site.tenant.add_meeting(name), site.tenant.add_user(name)
    kinds = ["users", "groups", "folders", "meetings"]
    result = site.run("config", config={kind: [] for kind in kinds}, prune=kinds, ignore=["*test-?"])
    assert sorted(change["name"] for change in result["changes"]) == ["Stray", "meetings/Stray"]
    assert names(site) == ["Test-1"] and len(site.tenant.children("shared-meeting-templates")) == 3
    assert {user.login for user in site.tenant.principals.find("type", "user")} == {"api@example.org", "Test-1"}


@pytest.mark.parametrize(
    ("pattern", "spared"),
    [
        ("test-*", ["Test-1"]),
        ("Q[1]", ["Q[1]"]),
        ("scratch", ["Scratch", "Scratch/Draft"]),
        ("meetings/Scratch/", ["Scratch", "Scratch/Draft"]),
        ("Scratch/*", ["Scratch", "Scratch/Draft"]),
        ("Test", []),
    ],
)
def test_ignore_takes_names_and_paths_as_people_write_them(site, pattern, spared):
    meetings = [{"name": "Test-1"}, {"name": "Q[1]"}, {"name": "Draft", "folder": "meetings/Scratch"}]
    made = site.run("config", config={"folders": [{"path": "meetings/Scratch"}], "meetings": meetings})
    empty = {"folders": [], "meetings": []}
    plan = site.run("config", config=empty, prune=list(empty), ignore=[pattern], check=True)
    left = {change["name"] for change in made["changes"]} - {change["name"] for change in plan["changes"]}
    assert left == {f"meetings/{name}" for name in spared}


def test_export_does_not_wait_on_a_pipe(site, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not a file" in site.refuse("export", dest=tmp_path / "pipe", check=True)


def test_max_deletions_stops_a_run_but_not_a_plan(site):
    for number in range(11):
        site.tenant.add_meeting(f"Meeting {number}")
    options = {"config": {"meetings": [{"name": "New"}]}, "prune": ["meetings"]}
    assert "11 deletions, and max_deletions is 10" in site.refuse("config", **options)
    planned = site.run("config", check=True, **options)
    assert len(planned["changes"]) == 12 and "a real run would fail" in planned["warnings"][-1]
    site.run("config", max_deletions=11, **options)
    assert names(site) == ["New"]


@pytest.mark.parametrize("text", ["users: []", "meetings:", "meetings: {file: empty.csv}"])
def test_a_pruned_kind_that_is_not_declared_deletes_nothing(site, saved, text):
    site.tenant.add_meeting("Precious")
    saved("name,description\n", "empty.csv")
    assert "write 'meetings: []' to delete them all" in site.refuse("config", src=saved(text), prune=["meetings"])


def test_prune_never_takes_what_a_declared_object_needs(site):
    site.tenant.add_meeting("Review", site.tenant.add_folder("meetings/Sales"))
    config = {"folders": [], "meetings": [{"name": "Review", "folder": "meetings/Sales"}]}
    assert "which this run would delete" in site.refuse("config", config=config, prune=["folders"])
    assert "still holds 'Review'" in site.refuse("config", config={"folders": []}, prune=["folders"])
    site.run("config", config={"folders": [], "meetings": []}, prune=["folders", "meetings"])
    assert names(site) == []


def test_a_renamed_parent_takes_its_children_along(site):
    meeting = site.tenant.add_meeting("Review", site.tenant.add_folder("meetings/Old/Inner"))
    config = {
        "folders": [{"path": "meetings/New/Inner"}, {"path": "meetings/New", "previous_name": "Old"}],
        "meetings": [{"name": "Review", "folder": "meetings/New/Inner"}],
    }
    result = site.run("config", config=config, prune=["folders", "meetings"])
    assert [(change["action"], change["name"]) for change in result["changes"]] == [("update", "meetings/New")]
    assert site.tenant.sco("meetings/New/Inner/Review").id == meeting.id
    assert not site.run("config", config=config)["changed"]


def test_a_failure_midway_says_what_was_applied_and_a_rerun_finishes(site):
    config = {"folders": [{"path": f"meetings/{name}"} for name in ("A", "B", "C", "B/Inner")]}
    site.inject("500", effect="write", skip=1)
    result = site.fail("config", config=config, retries=0, concurrency=1)
    assert result["changed"]
    assert [change["status"] for change in result["changes"]] == ["applied", "failed", "applied", "not_applied"]
    assert "2 applied, 1 failed, 1 not applied" in result["msg"] and names(site) == ["A", "C"]
    assert site.run("config", config=config)["counts"]["create"] == 2
    assert names(site) == ["A", "B", "C"]


def test_drift_that_the_api_cannot_correct_is_reported_and_stops_a_run(site):
    site.tenant.add_meeting("Review")
    config = {"meetings": [{"name": "New"}, {"name": "Review", "template": "Default Events Template"}]}
    assert "console" in site.run("config", check=True, config=config)["changes"][1]["problem"]
    assert "the API cannot change template" in site.refuse("config", config=config)


def test_secrets_come_from_the_environment(site, saved):
    src = saved("users:\n  - {login: ada, first_name: Ada, last_name: Ray, password: {env: FIRST_PASSWORD}}\n")
    assert "needs the environment variable FIRST_PASSWORD" in site.refuse("config", src=src)
    site.environment["FIRST_PASSWORD"] = "Unguessable"
    assert "Unguessable" not in repr(site.run("config", src=src))
    assert site.tenant.principal("ada").password == "Unguessable"


def test_a_table_as_a_spreadsheet_saves_it(site, saved):
    site.tenant.add_user("ada", email="ada@example.org")
    saved("Staff list\n\nLOGIN;First Name;Last Name;Email\nada;Ada;Ray;\n\n007 ;Zoë;Lee;\n", "staff.csv", "utf-16")
    site.run("config", src=saved("users: {file: staff.csv}"))
    held = [(user.login, user.first_name, user.email) for user in site.tenant.principals.find("type", "user")]
    assert held[1:] == [("ada", "Ada", "ada@example.org"), ("007", "Zoë", "")]


def test_a_file_of_a_later_format_is_refused(site, saved):
    assert "upgrade this collection" in site.refuse("config", src=saved("format_version: 2\nusers: []"))


def test_export_touches_only_what_it_must(site, tmp_path):
    dest = tmp_path / "new" / "connect.yml"
    site.tenant.add_meeting("b"), site.tenant.add_meeting("A"), site.tenant.add_user("ada")
    assert site.run("export", check=True, dest=dest)["changed"] and not dest.exists()
    assert site.run("export", dest=dest, kinds=["meetings"])["counts"] == {"meetings": 2}
    text = dest.read_text()
    assert text.index("name: A") < text.index("name: b") and "ada" not in text and "Template" not in text
    site.inject("html", operation="sco-expanded-contents", times=99)
    assert "not Connect's XML" in site.refuse("export", dest=dest)
    assert dest.read_text() == text and list(dest.parent.iterdir()) == [dest]
    assert site.operations("write") == []


@pytest.mark.parametrize("src", sorted(ROOT.glob("examples/config/*.yml")), ids=lambda path: path.stem)
def test_the_example_configurations_apply_and_settle(start, src):
    site = start(src.stem)
    assert site.run("config", src=src)["counts"]["create"] > 0
    site.forget_requests()
    assert not site.run("config", src=src)["changed"] and site.operations("write") == []
