"""An apply that is held to a saved plan, shown on Connect."""

from __future__ import annotations

import pytest

from plugins.plugin_utils.playbooks import plan_files
from tests.support.orders import order, passed, recorded, undo
from tests.support.playbooks import ROOT

CONFIG = {
    "folders": [{"path": "meetings/Old", "state": "absent", "force": True}],
    "meetings": [{"name": "Review", "description": "New"}, {"name": "Board", "access": "private"}, {"name": "Kept"}],
    "groups": [{"name": "Staff", "members": ["bo", "cy"], "exclusive": True}],
}


@pytest.fixture
def site(start):
    site = start("connect")
    for login in ("ada", "bo", "cy", "di"):
        site.tenant.add_user(login)
    site.run("group", name="Staff", members=["ada"])
    site.tenant.add_meeting("Review", description="Old"), site.tenant.add_meeting("Kept")
    site.tenant.add_meeting("Stray"), site.tenant.add_meeting("Draft", site.tenant.add_folder("meetings/Old"))
    return site


def plan(site):
    return passed(order(site, "plan", config=CONFIG, prune=["meetings"]))["plan"]


def apply(site, saved, **more):
    return order(site, "apply", **{"config": CONFIG, "prune": ["meetings"], "saved": saved, "concurrency": 1} | more)


def replace_stray(site):
    site.run("meeting", name="Stray", state="absent")
    site.run("meeting", name="Stray", url_path="r1")


@pytest.mark.parametrize(
    ("edit", "named"),
    [
        (
            lambda site: site.run("meeting", name="Review", description="Theirs"),
            'was "Old" at planning, and is "Theirs"',
        ),
        (lambda site: site.run("meeting", name="Kept", state="absent"), "'meetings/Kept': would be created"),
        (lambda site: site.run("meeting", name="Late"), "'meetings/Late': would be deleted"),
        (lambda site: site.run("meeting", name="Board", access="public"), "was made by somebody else"),
        (lambda site: site.run("meeting", name="Stray", description="In use"), "'meetings/Stray': description"),
        (lambda site: site.run("group", name="Staff", members=["di"]), "group 'Staff': members was"),
        (lambda site: site.run("folder", path="meetings/Old/Late"), "would take folder 'meetings/Old/Late' along"),
        (replace_stray, "is another object"),
    ],
)
def test_a_stale_plan_writes_nothing(site, edit, named):
    saved = plan(site)
    edit(site)
    site.forget_requests()
    result = apply(site, saved)
    assert result["failed"] and named in result["msg"] and site.operations("write") == []


def test_a_file_that_changed_after_the_plan_is_refused(site):
    saved = plan(site)
    site.forget_requests()
    edited = CONFIG | {"meetings": [{"name": "Review", "description": "Newer"}, *CONFIG["meetings"][1:]]}
    assert 'would become "Newer", where the plan has "New"' in apply(site, saved, config=edited)["msg"]
    assert site.operations("write") == []


def test_a_plan_is_bound_to_its_tenant(site, start):
    other = start("connect")
    result = order(other, "apply", config={"meetings": [{"name": "Board"}]}, saved=plan(site))
    assert f"the plan is for {site.server.url}" in result["msg"] and other.operations("write") == []


def test_what_is_made_already_is_fine(site):
    saved = plan(site)
    site.run("meeting", name="Review", description="New")
    site.run("group", name="Staff", members=["bo"])
    passed(apply(site, saved))
    assert not passed(apply(site, saved))["changed"] and not plan(site).get("changes")


@pytest.mark.parametrize("writes_made", range(7))
def test_a_run_that_was_cut_off_is_repeated_and_undone_as_one(site, tmp_path, writes_made):
    saved, record = plan(site), tmp_path / "applied.json"
    site.run("export", dest=tmp_path / "before.yml")
    site.inject("500", effect="write", skip=writes_made, times=99)
    assert apply(site, saved, record=record, retries=0)["failed"]
    site.server.faults.clear()
    passed(apply(site, saved, record=record))
    assert [change["status"] for change in recorded(site, record)["changes"]] == ["applied"] * len(saved["changes"])
    assert list(tmp_path.glob("applied*")) == [record]

    passed(undo(site, record))
    assert not site.run("config", check=True, src=tmp_path / "before.yml", unmanaged="drift")["changed"]


def test_the_record_is_true_at_every_write(site, tmp_path):
    record, seen = tmp_path / "applied.json", []

    def look(service, act):
        seen.append({change["name"]: change["status"] for change in recorded(site, record)["changes"]})
        return act()

    site.inject(look, effect="write", times=99)
    passed(apply(site, None, record=record))
    assert set(seen[0].values()) == {"unverified", "not_applied"} and seen[0]["Staff"] == "unverified"
    assert (seen[-1]["Staff"], seen[-1]["meetings/Old"]) == ("applied", "unverified")


def test_a_later_apply_sets_the_record_aside(site, tmp_path):
    record = tmp_path / "applied.json"
    for _run in range(3):
        passed(apply(site, None, record=record))
    (earlier,) = tmp_path.glob("applied-*.json")
    assert recorded(site, earlier)["changes"] and not recorded(site, record).get("changes")


def test_a_record_that_cannot_be_written_is_a_warning(site, tmp_path):
    (tmp_path / "file").touch()
    result = passed(apply(site, None, record=tmp_path / "file/applied.json"))
    assert "cannot be undone" in result["warnings"][0] and not plan(site).get("changes")


def test_neither_plan_nor_record_holds_a_secret(site, tmp_path):
    password = site.environment["CONNECT_PASSWORD"]
    site.run("meeting", name="Review", description=f"It is {password}")
    config = {
        "users": [{"login": "eve", "first_name": "Eve", "last_name": "Ray", "password": "Unguessable"}],
        "meetings": [{"name": "Review", "description": "New", "passcode": "OpenSesame"}],
    }
    saved = passed(order(site, "plan", config=config))["plan"]
    passed(order(site, "apply", config=config, saved=saved, record=tmp_path / "applied.json"))
    text = repr(saved) + (tmp_path / "applied.json").read_text()
    assert not any(secret in text for secret in (password, "Unguessable", "OpenSesame"))
    said = passed(undo(site, tmp_path / "applied.json"))["said"]
    assert "former passcode is not in the record" in said and "former description is not in the record" in said
    assert site.tenant.sco("meetings/Review").description == "New"


def released(name, site, tmp_path):
    """A file as a release wrote it for this tenant. Never edit those in tests/formats."""
    text = (ROOT / "tests/formats/plans-1" / name).read_text("utf-8")
    (tmp_path / name).write_text(text.replace("https://connect.example.org", site.server.url), "utf-8")
    return tmp_path / name


def keys(value, path=""):
    if isinstance(value, dict):
        return {each for key, part in value.items() for each in (f"{path}.{key}", *keys(part, f"{path}.{key}"))}
    return {each for item in value for each in keys(item, path)} if isinstance(value, list) else set()


def test_a_plan_and_a_record_of_format_1_still_work(site, tmp_path, ansible):
    site.run("export", dest=tmp_path / "before.yml")
    pinned = {name: released(f"{name}.json", site, tmp_path) for name in ("plan", "applied")}
    ansible.write("connect.yml", CONFIG | {"settings": {"prune": ["meetings"]}})
    ansible.run("driftless.saas.plan", "-e", "config_dir=. report_dir=.", sites=[site]).passed()
    saved = plan_files.plans_of(plan_files.read(pinned["plan"], "plan"), "localhost")["connect"]
    assert passed(apply(site, saved, record=ansible.directory / "applied.json"))["changed"]
    for path in pinned.values():
        written = ansible.directory / path.name
        assert keys(plan_files.read(path, "plan", "apply")) <= keys(plan_files.read(written, "plan", "apply"))

    passed(undo(site, pinned["applied"]))
    assert not site.run("config", check=True, src=tmp_path / "before.yml", unmanaged="drift")["changed"]
