"""What an audit of a fresh export notices, and what an apply then repairs."""

from __future__ import annotations

import copy

import pytest
import yaml

PUBLIC, LOGGED_IN = "public-access", "logged-in-access"
SHARED = ["content", "content/Legal", "content/Legal/Terms", "meetings/Board", "meetings/Board/Minutes", "events"]


@pytest.fixture
def board(tenant, ada):
    board = tenant.add_meeting("Board", url_path="board", source_sco_id="-1")
    tenant.grant(board, PUBLIC, "denied")
    tenant.add_recording(board, "Minutes")
    tenant.add_content("Terms", tenant.add_folder("content/Legal"))
    return board


@pytest.fixture
def export(site, board, tmp_path):
    def run():
        site.run("export", dest=tmp_path / "connect.yml")
        assert not site.run("config", check=True, src=tmp_path / "connect.yml", unmanaged="drift")["changed"]
        return tmp_path / "connect.yml"

    return run


def audit(site, src, part="changes"):
    return [each["name"] for each in site.attempt("config", check=True, src=src)[part]]


def entries(tenant):
    return copy.deepcopy({key: held for key, held in tenant.acl.items() if held})


def test_what_only_inherits_takes_no_line(export):
    assert yaml.safe_load(export().read_text())["permissions"] == []


def test_a_new_administrator_is_drift(site, tenant, ada, export):
    src, admins = export(), tenant.principal("admins")
    tenant.add_member(admins, ada)
    assert audit(site, src) == ["admins"]
    site.run("config", src=src)
    assert tenant.members[admins.id] == {tenant.api_user_id}


@pytest.mark.parametrize("who", ["user", PUBLIC, LOGGED_IN])
def test_a_first_entry_anywhere_is_drift(site, tenant, ada, export, who):
    src, before = export(), entries(tenant)
    for path in SHARED:
        tenant.grant(tenant.sco(path), ada if who == "user" else who, "view")
    assert sorted(audit(site, src)) == sorted(SHARED)
    site.run("config", src=src)
    assert entries(tenant) == before


@pytest.mark.parametrize(
    ("path", "public", "private"),
    [
        ("content/Legal", "view-only", "denied"),
        ("content/Legal/Terms", "view", "denied"),
        ("meetings/Board/Minutes", "view", "view-denied"),
        ("meetings/Board", "view-hidden", "denied"),
    ],
)
def test_public_access_is_declared_in_one_word_for_every_type(site, tenant, board, path, public, private):
    for access, held in (("public", public), ("private", private)):
        assert [site.run("permission", path=path, access=access)["changed"] for _run in range(2)] == [True, False]
        assert tenant.acl[tenant.sco(path).id] == {PUBLIC: held}


def test_a_meeting_takes_its_access_from_one_entry(site, board):
    config = {
        "meetings": [{"name": "Board", "access": "private"}],
        "permissions": [{"url_path": "board", "access": "public"}],
    }
    assert "in one place" in site.refuse("config", config=config)
    assert "does not apply to this meeting" in site.refuse("permission", url_path="board", access="inherited")


def test_exclusive_closes_a_meeting_to_the_logged_in(site, tenant, board):
    tenant.grant(board, LOGGED_IN, "view")
    site.run("permission", url_path="board", grants=[], exclusive=True)
    assert tenant.acl[board.id] == {PUBLIC: "denied"}


def test_a_file_without_other_access_prunes_only_what_release_1_0_exported(site, tenant, ada, board):
    tenant.add_guest("kofi")
    tenant.grant(tenant.sco("content/Legal"), PUBLIC, "view-only"), tenant.grant(board, LOGGED_IN, "view")
    for path in ("content", "content/Legal/Terms", "meetings/Board/Minutes"):
        tenant.grant(tenant.sco(path), ada, "view")
    config = {"users": [{"login": ada.login}], "permissions": []}
    result = site.run("config", config=config, prune=list(config))
    assert not result["changed"] and not result.get("warnings")


def test_a_file_that_is_dragged_into_a_public_folder_is_listed(site, tenant, export):
    press = tenant.add_folder("content/Press")
    tenant.grant(press, PUBLIC, "view-only"), tenant.add_content("Logo", press)
    src = export()
    tenant.move_sco(tenant.sco("content/Legal/Terms"), press)
    assert audit(site, src, "unmanaged") == ["content/Press/Terms"]


def test_a_private_recording_stays_so_when_renamed_and_stops_nothing_when_gone(site, tenant, export):
    minutes = tenant.sco("meetings/Board/Minutes")
    tenant.grant(minutes, PUBLIC, "view-denied")
    src = export()
    tenant.update_sco(minutes, name="Renamed")
    assert "is now meetings/Board/Renamed" in site.refuse("config", src=src)
    tenant.delete_sco(minutes)
    assert audit(site, src, "uncompared") == ["meetings/Board/Minutes"]
    assert "does not exist" in str(site.run("config", src=src)["warnings"])


def test_a_public_meeting_that_loses_its_passcode_is_drift(site, tenant, board, export):
    tenant.grant(board, PUBLIC, "view-hidden"), tenant.set_value(board, "meeting-passcode", "Sesame")
    src = export()
    assert "Sesame" not in src.read_text()
    tenant.values.clear()
    assert audit(site, src) == ["meetings/Board"]
    assert "has no passcode" in site.refuse("config", src=src)


def test_new_objects_are_listed_with_what_matters(site, tenant, export):
    src = export()
    tenant.grant(tenant.add_meeting("Open"), PUBLIC, "view-hidden")
    tenant.add_member(tenant.add_group("New"), tenant.add_user("bo")), tenant.add_guest("kofi")
    assert {each["name"]: each["fields"] for each in site.run("config", check=True, src=src)["unmanaged"]} == {
        "bo": {"account_type": "user"},
        "kofi": {"account_type": "guest"},
        "New": {"members": ["bo"]},
        "meetings/Open": {"access": "public"},
    }
    site.run("config", src=src, prune=["users"])
    assert [each.login for each in tenant.principals.rows.values() if each.login in ("bo", "kofi")] == ["kofi"]


@pytest.mark.parametrize("still_reported", [False, True])
def test_a_deleted_guest_does_not_keep_a_list_from_being_repaired(site, tenant, ada, board, export, still_reported):
    tenant.reports_deleted_users, guest = still_reported, tenant.add_guest("kofi")
    tenant.grant(board, guest, "view")
    src = export()
    tenant.delete_principal(guest), tenant.grant(board, ada, "host")
    assert audit(site, src, "uncompared") == ["kofi"]
    site.run("config", src=src)
    assert ada.id not in tenant.acl[board.id]


@pytest.mark.parametrize("lists_guests", ["never", "as-members", "always"])
def test_a_guest_who_joins_a_group_is_drift(site, tenant, export, lists_guests):
    tenant.lists_guests, group, guest = lists_guests, tenant.add_group("Sales"), tenant.add_guest("kofi")
    src = export()
    tenant.add_member(group, guest)
    site.run("config", src=src)
    assert not tenant.members[group.id]


def test_an_external_group_is_told_from_its_namesake(site, tenant, board, export):
    ordinary, external = tenant.add_group("Sales"), tenant.add_group("Sales", type="external-group", login="cn=Sales")
    tenant.grant(board, external, "view")
    src, before = export(), entries(tenant)
    tenant.revoke(board, external), tenant.grant(board, ordinary, "view")
    site.run("config", src=src)
    assert entries(tenant) == before


def test_a_renamed_template_is_not_drift(site, tenant, board, export):
    src, template = export(), tenant.scos.rows["-1"]
    name = template.name
    tenant.update_sco(template, name="Old layout"), tenant.grant(board, PUBLIC, "view-hidden")
    site.run("config", src=src)
    assert tenant.acl[board.id] == {PUBLIC: "denied"}
    tenant.add_meeting(name, "shared-meeting-templates")
    assert audit(site, src) == []


def test_renamed_content_is_not_drift_of_its_course(site, tenant):
    tenant.add_course("Safety", source_sco_id=tenant.add_content("New slides").id)
    assert not site.run("course", name="Safety", content="content/Slides")["changed"]


def test_odd_text_and_odd_fields_stop_nothing(site, tenant, ada, board, export, tmp_path):
    tenant.add_group("Unused", description="Pasted \uffff\ud83d")
    tenant.add_meeting("Town\x0bhall"), tenant.add_meeting("Townhall")
    desk = tenant.add_user("front desk", email="néant")
    tenant.add_custom_field("Sync", object_type="object-type-hidden")
    src = export()
    (left_out,) = site.run("export", dest=tmp_path / "again.yml")["left_out"]
    assert "object-type-hidden" in left_out["reason"]
    tenant.update_principal(desk, first_name="Back")
    site.run("config", src=src, prune=["custom_fields", "meetings"])
    assert (desk.first_name, desk.email, site.operations("write")) == ("Test", "néant", ["principal-update"])
