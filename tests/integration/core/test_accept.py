"""What accept does to files that people wrote. Shown on Connect."""

from __future__ import annotations

import json

import pytest

from plugins.module_utils.core.files.editing import editor, files

HAND_WRITTEN = """\
# Our people.
settings: {unmanaged: drift}

users:
- login: ada     # The boss.
  first_name: 'Ada'
  last_name:   "Ray"   # Since May.
  password: {env: NOT_SET}
# Contractors.
- {login: bo, first_name: Bo, last_name: Li}   # Until June.
- {login: cy, first_name: Cy, last_name: Oh, password: 'Hand''s written'}

groups:
- name: Staff
  description: |
    All of us,
    everywhere.
  members: [ ada, bo ]  # Café.
  exclusive: yes
- name: Some
  members:
    - bo   # Leads it.
- {name: Old, state: absent}
"""
ACCEPTED = """\
# Our people.
settings: {unmanaged: drift}

users:
- login: ada     # The boss.
  first_name: 'Zoé'
  last_name:   "King"   # Since May.
  password: {env: NOT_SET}
# Contractors.
- {login: cy, first_name: "Cy, Jr", last_name: Oh, password: 'Hand''s written'}

groups:
- name: Staff
  description: |-
    All of us,
    at home.
  members: [ ada, cy ]  # Café.
  exclusive: yes
- name: Some
  members: []
- {name: Old, state: present}
- {name: New, description: "", members: [ada], exclusive: true}
"""


@pytest.fixture
def site(start):
    site = start("connect")
    names = {"ada": ("Ada", "Ray"), "bo": ("Bo", "Li"), "cy": ("Cy", "Oh")}
    users = [{"login": login, "first_name": first, "last_name": last} for login, (first, last) in names.items()]
    site.run("config", config={"users": users})
    return site


@pytest.fixture
def saved(tmp_path):
    def save(text, name="connect.yml"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def console(site, **config):
    site.run("config", config=config)
    site.forget_requests()


def reasons(result):
    return {each["name"]: each["reason"] for each in result["left"]}


@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r\n")])
def test_every_other_byte_stays(site, tmp_path, encoding, ending):
    src = tmp_path / "connect.yml"
    src.write_bytes(before := HAND_WRITTEN.replace("\n", ending).encode(encoding))
    src.chmod(0o640)
    console(
        site,
        users=[
            {"login": "ada", "first_name": "Zoé", "last_name": "King"},
            {"login": "bo", "state": "absent"},
            {"login": "cy", "first_name": "Cy, Jr"},
        ],
        groups=[
            {"name": "Staff", "description": "All of us,\nat home.", "members": ["ada", "cy"]},
            {"name": "Some", "members": ["cy"]},
            {"name": "Old"},
            {"name": "New", "members": ["ada"]},
        ],
    )
    preview = site.run("accept", src=src, check=True)
    assert src.read_bytes() == before
    assert preview["diff"][0]["after"] == ACCEPTED.replace("'Hand''s written'", "********")
    assert "s written" not in json.dumps(preview["diff"])

    assert site.run("accept", src=src) == preview
    assert src.read_bytes() == ACCEPTED.replace("\n", ending).encode(encoding)
    assert (preview["changed"], preview["files"], preview["left"]) == (True, [str(src)], [])
    assert {"kind": "group", "name": "Staff", "what": "members[cy] added"} in preview["accepted"]
    assert src.stat().st_mode & 0o777 == 0o640
    assert not site.run("accept", src=src)["changed"]
    assert site.operations("write") == []


def test_json_stays_json_and_included_files_are_edited(site, saved):
    def text(*groups):
        return json.dumps({"groups": list(groups)}, indent=4)

    src = saved("include: groups.json\nsettings: {prune: [groups]}\nusers: [{login: ada, last_name: Old}]\n")
    part = saved(text({"name": "A", "members": ["ada"], "exclusive": True}, {"name": "Gone"}), "groups.json")
    console(site, groups=[{"name": "A", "members": ["ada", "bo"]}, {"name": "B"}])
    assert site.run("accept", src=src, only=["groups"])["files"] == [str(part)]
    new = {"name": "B", "description": "", "members": [], "exclusive": True}
    assert part.read_text() == text({"name": "A", "members": ["ada", "bo"], "exclusive": True}, new)


def test_what_is_shared_or_in_a_table_is_left_and_listed(site, saved):
    others = {
        saved("login,last_name\nada,Old\n", "people.csv"),
        saved("groups: [{name: Base, description: Old}, {name: Both, description: Old}]\n", "base.yml"),
    }
    text = """\
extends: base.yml
settings: {prune: [users]}
x-usual: &usual {description: Old}
users: {file: people.csv}
groups:
  - {name: Anchor, description: &old Old}
  - {name: Alias, description: *old}
  - {<<: *usual, name: Merged, members: [ada]}
  - {name: Both, members: [ada]}
"""
    src, before = saved(text), {path: path.read_bytes() for path in others}
    console(
        site, groups=[{"name": name, "description": "New"} for name in ("Base", "Both", "Anchor", "Alias", "Merged")]
    )
    left = reasons(site.run("accept", src=src))
    causes = {"ada": "table", "bo": "table", "cy": "table", "Base": "base.yml:1", "Both": "base.yml:1"}
    causes |= {"Anchor": "anchor", "Alias": "alias", "Merged": "merge key"}
    assert left.keys() == causes.keys()
    assert [name for name in causes if causes[name] not in left[name]] == []
    assert src.read_text() == text.replace("[ada]", "[]")
    assert {path: path.read_bytes() for path in others} == before


def test_an_object_that_only_the_base_could_hold_is_added_to_the_main_file(site, saved):
    saved("groups: []\n", "base.yml")
    src = saved("extends: base.yml")
    console(site, groups=[{"name": "A"}])
    assert not site.run("accept", src=src)["changed"]
    site.run("accept", src=src, unmanaged="drift")
    assert src.read_text().startswith("extends: base.yml\ngroups:\n  - name: A\n")


def test_an_entry_stays_while_a_table_refers_to_it(site, saved):
    saved("name,members\nStaff,gone\n", "groups.csv")
    text = "users:\n  - {login: gone, first_name: G, last_name: One}\n  - {login: ada, last_name: %s}\n"
    src = saved(text % "Old" + "groups: {file: groups.csv}\n")
    assert "refers to it" in reasons(site.run("accept", src=src))["gone"]
    assert src.read_text().startswith(text % "Ray")


def test_references_to_what_is_gone_go_too(site, saved):
    console(site, groups=[{"name": "Staff", "members": ["ada"]}])
    src = saved(
        "custom_fields: [{name: Desk, object_type: user}]\nusers: [{login: ada, custom_fields: {Desk: '1'}}]\n"
        "groups: [{name: Staff, members: [ada, undeclared]}]\nmeetings: [{name: A, folder: meetings/Gone}]\n"
    )
    assert site.run("accept", src=src)["left"] == []
    assert src.read_text() == (
        "custom_fields: []\nusers: [{login: ada, custom_fields: {}}]\n"
        "groups: [{name: Staff, members: [ada]}]\nmeetings: []\n"
    )


def test_a_name_is_taken_back_with_all_that_refers_to_it(site, saved):
    text = """\
folders:
  - {path: meetings/%s}
meetings:
  - {name: %s, folder: meetings/%s, url_path: board}
permissions:
  - {path: meetings/%s, grants: [{user: ada, permission: %s}]}
"""
    held = text % ("Old", "Board", "Old", "Old/Board", "host")
    site.run("config", src=saved(held))
    src = saved(text % ("New, previous_name: Old", "Panel", "New", "New/Panel", "view"))
    assert site.run("accept", src=src)["left"] == []
    assert src.read_text() == held


def test_access_that_must_not_be_there_and_is(site, saved):
    grants = [{"user": "ada", "permission": "manage"}]
    paths = [f"meetings/{name}" for name in "ABCD"]
    console(
        site,
        folders=[{"path": path} for path in paths],
        permissions=[{"path": path, "grants": grants} for path in paths],
    )
    src = saved(
        "settings: {other_access: inherited}\nfolders: [{path: meetings/C}, {path: meetings/D}]\npermissions:\n"
        "  - {path: meetings/A, state: absent, grants: [{user: ada}, {user: bo}]}\n"
        "  - {path: meetings/B, state: absent, grants: [{user: ada}]}\n"
        "  - {path: meetings/C, state: inherited}\n"
    )
    assert site.run("accept", src=src)["left"] == []
    assert (
        "{path: meetings/A, state: absent, grants: [{user: bo}]}\n  - {path: meetings/C, state: pr" in src.read_text()
    )
    assert "{path: meetings/D, access: inherited, grants: [{user: ada, permission: manage}]" in src.read_text()
    assert not site.run("config", check=True, src=src)["changed"]


def test_a_secret_that_differs_is_left(site, saved):
    console(site, meetings=[{"name": "Board", "passcode": "Held1234"}])
    result = site.run("accept", src=saved("meetings: [{name: Board, passcode: Typed123}]"))
    assert (result["changed"], reasons(result)) == (
        False,
        {"meetings/Board": "passcode: a secret is never written to a file"},
    )


@pytest.mark.parametrize(
    ("more", "complaint"),
    [("grups: []", "is not a kind"), ("settings: {tenant: 'https://other.example'}", "tenant is https://other")],
)
def test_a_file_that_a_run_would_refuse_is_not_edited(site, saved, more, complaint):
    src = saved(text := f"users: [{{login: ada, last_name: Old}}]\n{more}")
    assert complaint in site.refuse("accept", src=src)
    assert src.read_text() == text


@pytest.mark.parametrize(("wrong", "complaint"), [("[", "would be refused"), ("Other", "still differ")])
def test_an_edit_that_is_not_proven_is_not_saved(site, saved, monkeypatch, wrong, complaint):
    monkeypatch.setattr(editor.rendering, "flow", lambda *_given: wrong)
    src = saved(text := "users: [{login: ada, last_name: Old}]")
    assert complaint in site.refuse("accept", src=src)
    assert src.read_text() == text


def test_a_file_that_somebody_saves_meanwhile_is_not_replaced(site, saved, monkeypatch):
    src, save = saved("users: [{login: ada, last_name: Old}]"), files.Files.save
    monkeypatch.setattr(files.Files, "save", lambda self: (saved("users: []"), save(self)))
    assert "changed meanwhile" in site.refuse("accept", src=src)
    assert (src.read_text(), list(src.parent.iterdir())) == ("users: []", [src])
