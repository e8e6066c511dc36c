from __future__ import annotations

import pytest

from sandbox.workspaces.model import ADMINISTRATORS, EVERYONE, Grant
from tests.cases.workspaces import ADA, API, BO, FIRST, FLAGS

PATHS = {"room": "", "folder": "Legal", "document": "Legal/NDA.txt"}
each_target = pytest.mark.parametrize("sort", PATHS)
BUYERS = ("GROUP", "Buyers")


@pytest.fixture
def targets(site, room):
    document = site.tenant.add_document(room, PATHS["document"])
    site.tenant.add_group(room, "Buyers")
    return {"room": room.root, "folder": document.parent, "document": document}


def held(target):
    return {key: grant.flags for key, grant in target.grants.items() if not grant.revoked and key != ADMINISTRATORS}


@pytest.fixture
def permit(site):
    """Runs a task that must change something, and then proves that it is done."""

    def run(sort, *grants, **args):
        args |= {"room": "Deal", "path": PATHS[sort], "grants": list(grants)}
        assert site.run("permission", **args)["changed"]
        assert not site.run("permission", **args)["changed"]

    return run


@each_target
def test_each_flag_has_one_spelling_and_leaves_the_others(site, targets, permit, sort):
    expected = set()
    for option, flag in FLAGS.items():
        permit(sort, {"user": ADA.upper(), option: True}, {"group": "Buyers", option: "yes"})
        expected.add(flag)
        assert held(targets[sort]) == {("USER", ADA): expected, BUYERS: expected}
    assert site.tenant.mails == []


@each_target
def test_access_is_revoked_and_given_again(site, targets, permit, sort):
    permit(sort, {"domain": "Example.com", "print": True, "expires": "2027-03-01 10:00", "timezone": "Europe/Paris"})
    assert targets[sort].grants["DOMAIN", "example.com"].expiration_date.isoformat() == "2027-03-01T02:00:00-07:00"
    permit(sort, {"domain": "example.com", "print": False}, state="absent")
    assert ("DOMAIN", "example.com") not in held(targets[sort])
    permit(sort, {"domain": "example.com"}, send_email=True)
    assert (held(targets[sort])["DOMAIN", "example.com"], site.tenant.mails) == (set(), ["example.com"])


@each_target
def test_exclusive_spares_the_api_account_and_a_rooms_groups(site, targets, permit, sort):
    for key in (("USER", API), ("USER", BO), BUYERS, *[EVERYONE] * (sort != "document")):
        site.tenant.grant(targets[sort], key, Grant())
    permit(sort, {"user": ADA}, exclusive=True)
    assert set(held(targets[sort])) == {("USER", API), ("USER", ADA), *[BUYERS] * (sort == "room")}
    assert not targets[sort].grants[ADMINISTRATORS].revoked


@each_target
def test_grants_on_the_same_terms_share_a_call(site, targets, permit, sort):
    users = [{"user": f"user{number}@example.org"} for number in range(20)]
    permit(sort, *users)
    permit(sort, *[user | {"print": True} for user in users])
    permit(sort, *users, state="absent")
    assert len(site.operations("write")) == 3


def test_a_folder_keeps_inheriting_until_its_list_must_be_its_own(site, targets, permit):
    assert not site.run("permission", room="Deal", path="Legal", grants=[{"group": "Buyers"}])["changed"]
    assert targets["folder"].inherits
    permit("folder", {"group": "Buyers"}, exclusive=True)
    permit("room", {"user": ADA})
    assert list(held(targets["folder"])) == [BUYERS]


@pytest.mark.parametrize("order", [1, -1])
def test_one_run_settles_a_folder_and_what_it_inherits_from(site, room, targets, order):
    site.tenant.grant(room.root, ("USER", BO), Grant(frozenset({"print"})))
    other = site.tenant.add_folder(room, "Other")
    permissions = [
        {"room": "Deal", "grants": [{"user": ADA, "is_default": False}], "exclusive": True},
        {"room": "Deal", "path": "Legal", "grants": [{"user": ADA, "edit": True}], "exclusive": True},
        {"room": "Deal", "path": "Other", "grants": [{"user": BO}]},
    ]
    config = {"groups": [{"room": "Deal", "name": "Sellers"}], "permissions": permissions[::order]}
    site.run("config", config=config)
    assert not site.run("config", config=config)["changed"]
    assert held(targets["folder"]) == {("USER", ADA): {"edit"}}
    assert not targets["folder"].grants["USER", ADA].is_default
    assert ("USER", BO) in held(other) and ("USER", BO) not in held(room.root)


def test_a_closed_folder_is_rebuilt_closed(site, start, targets, permit, tmp_path):
    permit("folder", exclusive=True)
    site.run("export", dest=tmp_path / "all.yml")
    other = start("workspaces")
    other.run("config", src=tmp_path / "all.yml")
    assert list(other.tenant.room("Deal").root.folders["Legal"].access()) == [ADMINISTRATORS]


@pytest.mark.parametrize(
    ("sort", "args", "words"),
    [
        ("document", {"grants": [{"user": ADA, "role": "ADMINS"}]}, "role cannot be set on a document"),
        ("document", {"grants": [{"everyone": True}]}, "console"),
        ("folder", {"grants": [{"user": ADA, "is_default": True}]}, "is_default cannot be set on a folder"),
        ("folder", {"grants": [{"group": "Nobody"}]}, "group 'Deal/Nobody' does not exist"),
        ("folder", {"path": "Lgeal", "grants": [{"user": ADA}]}, "folder or document 'Deal/Lgeal' does not exist"),
        ("room", {"grants": [{"user": ADA, "is_default": True, "expires": "2027-01-01T00:00Z"}]}, "end on a date"),
        ("room", {"grants": [{"group": "Administrators"}], "state": "absent"}, "built in"),
        ("room", {"grants": [{"user": ADA, "domain": "example.org"}]}, "exactly one"),
        ("room", {"grants": [{"everyone": False}]}, "only be true"),
        ("room", {"grants": [{"other": "FEDERATED_ROLE:reviewers"}]}, "console"),
        ("room", {"grants": [], "type": "folder"}, "needs one"),
        ("room", {}, "grants is required"),
    ],
)
def test_bad_input(site, targets, sort, args, words):
    assert words in site.refuse("permission", **{"room": "Deal", "path": PATHS[sort]} | args)


@pytest.mark.parametrize(
    ("path", "grant", "words"),
    [
        ("Plan", {"expires_after_days": 3}, "on a document"),
        ("Legal", {"expires": "2027-01-01T00:00Z"}, "end on a date"),
    ],
)
def test_bad_input_on_what_is_only_declared(site, path, grant, words):
    config = {
        "rooms": [{"name": "New"}],
        "groups": [{"room": "New", "name": "Buyers"}],
        "folders": [{"room": "New", "path": "Legal"}],
        "documents": [{"room": "New", "path": "Plan", "src": FIRST}],
        "permissions": [{"room": "New", "path": path, "grants": [{"group": "Buyers"} | grant]}],
    }
    assert words in site.refuse("config", config=config)


def test_a_folder_is_closed_before_a_document_goes_into_it(site, room):
    site.tenant.add_group(room, "Buyers", grant=Grant(is_default=True))
    config = {
        "folders": [{"room": "Deal", "path": "Board"}],
        "documents": [{"room": "Deal", "path": "Board/Pay", "src": FIRST}],
        "permissions": [
            {"room": "Deal", "path": "Board/Pay", "grants": [{"user": BO}]},
            {"room": "Deal", "path": "Board", "grants": [{"user": ADA}], "exclusive": True},
        ],
    }
    site.run("config", config=config)
    assert set(held(room.root.folders["Board"].documents["Pay"])) == {("USER", ADA), ("USER", BO)}


@pytest.mark.parametrize(
    "revocation", [[], [{"room": "Deal", "grants": [], "exclusive": True}]], ids=["pruned", "listed"]
)
def test_access_that_a_run_revokes_is_not_handed_down_first(site, room, targets, revocation):
    site.tenant.grant(room.root, ("USER", BO), Grant(is_default=True))
    config = {
        "documents": [{"room": "Deal", "path": "Pay", "src": FIRST, "send_email": True}],
        "permissions": [{"room": "Deal", "path": "Legal", "grants": [{"user": ADA}]}, *revocation],
    }
    site.run("config", config=config, prune=["permissions"])
    assert held(room.root.documents["Pay"]) == {} and BO not in site.tenant.mails
    assert set(held(targets["folder"])) == {BUYERS, ("USER", ADA)}


def test_a_folder_keeps_its_declared_access_when_what_it_inherits_is_pruned(site, room, targets):
    site.tenant.grant(room.root, ("USER", BO), Grant())
    config = {"permissions": [{"room": "Deal", "path": "Legal", "grants": [{"user": BO}]}]}
    site.run("config", config=config, prune=["permissions"])
    assert ("USER", BO) in targets["folder"].access() and ("USER", BO) not in held(room.root)
