"""A configuration in several files, its check without a service, and secrets that are not set. Shown on Connect."""

from __future__ import annotations

import json

import pytest

from plugins.module_utils.collaborate import kinds as collaborate
from plugins.module_utils.connect.kinds import KINDS
from plugins.module_utils.core.files.source import Source
from plugins.module_utils.core.files.validation import validate_file

ADA = "{login: ada, first_name: Ada, last_name: Ray}"
BO = "{login: bo, first_name: Bo, last_name: Li}"


@pytest.fixture
def site(start):
    return start("connect")


@pytest.fixture
def saved(tmp_path):
    def save(main, **others):
        """In a name, two underscores stand for a slash, and one for a dot."""
        root = tmp_path / "[config]"
        for name, text in {"main_yml": main, **others}.items():
            path = root / name.replace("__", "/").replace("_", ".")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
        return str(root / "main.yml")

    return save


def mistakes(src, **options):
    return [each.replace(src.removesuffix("main.yml"), "") for each in validate_file(KINDS, src, options).mistakes]


def test_validation_gives_every_mistake_of_every_file_with_its_line(saved):
    src = saved(
        "extends: base.yml\ninclude: [parts/*.yml]\nsettings: {prun: [users]}\ngrups: []\n"
        "contents:\n  - {name: Deck, folder: content, src: deck.pdf}\n",
        base_yml="folders:\n  - path: meetings/A\n  - {path: meetings/B, descripton: x}\n",
        parts__a_yml="users: [\n",
        parts__b_yml="users: {file: people.csv}\nmeetings: {file: gone.csv}\n",
        parts__people_csv="login,first_name,update_password\nada,Ada,always\nbo,Bo,never\n",
    )
    found = "\n".join(mistakes(src))
    for part in (
        "main.yml:4: 'grups' is not a kind",
        "main.yml:3, settings: 'prun' is not an option",
        "main.yml:6, contents entry 1: content 'content/Deck': src names deck.pdf",
        "base.yml:3, folders entry 2: 'descripton'",
        "parts/a.yml, line 2: not valid YAML",
        "parts/b.yml:2, meetings: cannot read parts/gone.csv",
        "parts/people.csv",
    ):
        assert part in found
    assert len(mistakes(src)) == 7


def test_validation_needs_no_secret_and_names_what_it_read(saved):
    src = saved("include: more.yml\nusers: [{login: ada, password: {env: NOT_SET}}]", more_yml=f"users: [{BO}]")
    found = validate_file(KINDS, src)
    assert (found.mistakes, found.warnings, found.counts) == ([], [], {"users": 2})
    assert found.files == [src, src.replace("main.yml", "more.yml")]
    assert "prune names groups" in mistakes(src, prune="groups")[0]
    assert "the option prune" in mistakes(src, prune=["grups"])[0]


@pytest.mark.parametrize(
    ("main", "other", "complaint"),
    [
        (f"include: [other.yml]\nusers: [{ADA}]", f"\nusers: [{ADA}]", "other.yml:2, users entry 1: user 'ada': dupl"),
        (f"extends: other.yml\nusers: [{ADA}, {ADA}]", f"users: [{ADA}]", "duplicate of main.yml:2"),
        ("include: [parts/*.yml]\nusers: []", "", "main.yml:1, include: 'parts/*.yml' matches no file"),
        ("include: [gone.yml]\nsettings: {prune: [users]}", "", "cannot read gone.yml"),
        ("include: other.yml\nusers: []", "", "other.yml is empty"),
        ("include: other.yml\nusers: []", "users:", "other.yml declares nothing"),
        ("include: other.yml\nusers: []", "users: []\nsettings: {}", "other.yml:2: move settings"),
        ("include: other.yml", "extends: main.yml", "cycle: main.yml -> other.yml -> main.yml"),
        ("extends: main.yml", "", "cycle: main.yml -> main.yml"),
        ("extends: [other.yml]", "", "must name one file"),
        ("extends: other.yml", "users: []\nsettings: {tenant: 'https://a.example'}", "tenant is not inherited"),
        (f"include: other.yml\nusers: [{ADA}]\nsettings: {{prune: [users]}}", "groups: []\nusers:", "other.yml:2: pr"),
        ("users: {file: header.csv}", "", "declares nothing"),
        ("users: [{login: ada, password: {env: }}]", "", "must name its variable"),
    ],
)
def test_what_is_refused(saved, main, other, complaint):
    (found,) = mistakes(saved(main, other_yml=other, header_csv="login,first_name\n"))
    assert complaint in found


def test_included_entries_are_applied_and_not_pruned(site, saved):
    site.tenant.add_user("cy")
    src = saved(
        "include: ['*.yml', 'parts/**/*.json', a.yml]\nsettings: {prune: [users]}\nformat_version: 1.0",
        a_yml=f"x-ada: &ada {ADA}\nusers: [*ada]",
        parts__deep__b_json='{"users": {"file": "people.csv"}}',
        parts__deep__people_csv="login,first_name,last_name\nbo,Bo,Li\n",
    )
    done = {(change["action"], change["name"]) for change in site.run("config", src=src)["changes"]}
    assert done == {("create", "ada"), ("create", "bo"), ("delete", "cy")}


def test_a_file_overrides_its_base_by_key_and_field_by_field(saved):
    src = saved(
        """\
extends: base/all.yml
settings: {limits: {updates: 5}, tenant: "https://staging.example"}
users:
  - {login: ADA, last_name: King, first_name: null, custom_fields: {Desk: "2"}}
groups:
  - {name: Crew, previous_name: Staff, members: [bo]}
  - {name: New}
""",
        base__all_yml=f"""\
settings: {{limits: {{deletions: 1}}, prune: [groups], tenant: "https://production.example"}}
users:
  - {{login: ada, first_name: Ada, last_name: Ray, custom_fields: {{Desk: "1", Floor: "3"}}}}
  - {BO}
groups:
  - {{name: Staff, description: All, members: [ada]}}
""",
    )
    source = Source(KINDS, src=src)
    config = source.inline()
    assert source.mistakes == []
    limits = {"deletions": 1, "updates": 5}
    assert config["settings"] == {"limits": limits, "prune": ["groups"], "tenant": "https://staging.example"}
    assert config["users"] == [
        {"login": "ADA", "first_name": "Ada", "last_name": "King", "custom_fields": {"Desk": "2", "Floor": "3"}},
        {"login": "bo", "first_name": "Bo", "last_name": "Li"},
    ]
    crew = {"name": "Crew", "previous_name": "Staff", "description": "All", "members": ["bo"]}
    assert config["groups"] == [crew, {"name": "New"}]


def test_a_dictionary_inside_a_dictionary_is_overridden_by_key(saved):
    project = "projects: [{kind: campaign, name: P, forms: {Brief: {%s}}}]"
    src = saved("extends: base.yml\n" + project % "Owner: Bo", base_yml=project % "Owner: Ada, Cost: 1")
    assert Source(collaborate.KINDS, src=src).inline()["projects"][0]["forms"] == {
        "Brief": {"Owner": "Bo", "Cost": "1"}
    }


def test_another_host_needs_no_file_and_still_names_the_places(site, saved):
    def carried(src):
        return json.loads(json.dumps(Source(KINDS, src=src).inline()))

    main = "include: a.yml\nusers: [{login: ada, first_name: A, last_name: R, password: {env: NOT_SET}}]"
    assert "NOT_SET" in site.refuse("config", config=carried(saved(main, a_yml=f"users: [{BO}]")))
    message = site.refuse("config", config=carried(saved(main, a_yml=f"users: [{ADA}]")))
    assert "a.yml:1" in message
    assert "main.yml:2" in message
    truncated = carried(saved(f"include: a.yml\nusers: [{BO}]", a_yml="groups: []\nusers:"))
    assert "none are listed here" in site.refuse("config", config=truncated, prune=["users"])


def test_a_table_with_only_a_header_does_not_audit_clean(site, saved):
    table = saved("", people_csv="login,first_name\n").replace("main.yml", "people.csv")
    assert "declares nothing" in site.refuse("config", check=True, config={"users": {"file": table}})


def test_an_unset_password_is_needed_only_to_write_it(site, saved):
    site.tenant.add_user("ada")
    entry = "{login: %s, first_name: A, last_name: Ray, password: {env: NOT_SET}, update_password: %s}"
    assert site.run("config", src=saved(f"users: [{entry % ('ada', 'on_create')}]"))["changed"]
    assert not site.run("config", check=True, src=saved(f"users: [{entry % ('ada', 'on_create')}]"))["changed"]
    for needing in (("bo", "on_create"), ("ada", "always")):
        src = saved(f"groups: [{{name: First}}]\nusers: [{entry % needing}]")
        plan = site.run("config", check=True, src=src)
        assert (len(plan["changes"]), plan["refusals"]) == (2, [])
        assert "needs the environment variable NOT_SET" in site.refuse("config", src=src)


def test_a_passcode_that_cannot_be_compared_is_never_called_clean(site, saved):
    site.run("meeting", name="Board")
    src = saved("meetings: [{name: Board, description: New, passcode: {env: NOT_SET}}]")
    assert "passcode" in site.run("config", check=True, src=src)["changes"][0]["fields"]
    site.run("meeting", name="Board", passcode="abc123")
    audit = site.fail("config", check=True, src=src)
    assert "passcode cannot be compared without the environment variable NOT_SET" in audit["uncompared"][0]["reason"]
    assert list(audit["changes"][0]["fields"]) == ["description"]


def test_a_role_finds_the_files_of_an_inline_configuration(site, ansible):
    config = {"users": {"file": "people.csv"}, "include": ["parts/*.yml"], "extends": "base.yml"}
    ansible.write("roles/mine/tasks/main.yml", [{"driftless.saas.connect_config": {"config": config}}])
    ansible.write("roles/mine/files/people.csv", "login,first_name,last_name\nada,Ada,Ray\n")
    ansible.write("roles/mine/files/parts/a.yml", f"users: [{BO}]")
    ansible.write("files/base.yml", "users: [{login: cy, first_name: Cy, last_name: Oh}]")
    ansible.play([{"ansible.builtin.include_role": {"name": "mine"}}], sites=[site]).passed()
    assert [site.tenant.principal(login).login for login in ("ada", "bo", "cy")] == ["ada", "bo", "cy"]
