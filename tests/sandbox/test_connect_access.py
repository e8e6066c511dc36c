"""The Adobe Connect stand-in works out who can do what, and its console changes that."""

from __future__ import annotations

import pickle
from random import Random

import pytest

from sandbox.connect import lived_in
from sandbox.connect.access import effective_access
from sandbox.connect.console import ACTIONS
from sandbox.connect.tenant import Tenant


@pytest.fixture
def tenant():
    return Tenant()


def lived_in_tenant():
    tenant = Tenant()
    lived_in.fill(tenant)
    return tenant


def rights(tenant, path):
    return {(each.who, each.right) for each in effective_access(tenant) if each.name == path}


def by_id(tenant):
    return {(each.who_id, each.right, each.id) for each in effective_access(tenant)}


def test_rights_pass_through_nested_groups_even_in_a_circle(tenant):
    outer, inner = tenant.add_group("Outer"), tenant.add_group("Inner")
    for group, member in ((outer, inner), (inner, outer), (inner, tenant.add_user("ada"))):
        tenant.add_member(group, member)
    tenant.add_member(tenant.principal("admins"), outer)
    tenant.grant(tenant.sco("content"), outer, "publish")
    tenant.add_content("Deck", tenant.add_folder("content/Sales"))
    assert rights(tenant, "content/Sales/Deck") == {("ada", "view"), ("ada", "publish")}
    assert {right for who, right in rights(tenant, "account") if who == "ada"} == {"log in", "admins"}


@pytest.mark.parametrize(("denial_wins", "viewers"), [(True, {"ada"}), (False, {"ada", "bob"})])
def test_an_own_entry_outranks_the_denial_of_a_group(tenant, denial_wins, viewers):
    tenant.group_denial_wins = denial_wins
    folder, denied, allowed = tenant.add_folder("content/Sales"), tenant.add_group("No"), tenant.add_group("Yes")
    ada, bob, eve = (tenant.add_user(login) for login in ("ada", "bob", "eve"))
    for group, member in ((denied, ada), (denied, bob), (allowed, bob), (denied, eve)):
        tenant.add_member(group, member)
    tenant.grant(tenant.sco("content"), eve, "manage")
    for principal, permission in ((ada, "view"), (denied, "denied"), (allowed, "view")):
        tenant.grant(folder, principal, permission)
    assert rights(tenant, "content/Sales") == {(who, "view") for who in viewers}


@pytest.mark.parametrize(("stops", "viewers"), [(False, {"ada", "bob"}), (True, {"bob"})])
def test_a_first_entry_may_stop_inheritance(tenant, stops, viewers):
    tenant.first_entry_stops_inheritance = stops
    tenant.grant(tenant.sco("content"), tenant.add_user("ada"), "view")
    tenant.grant(tenant.add_folder("content/Sales"), tenant.add_user("bob"), "view")
    assert rights(tenant, "content/Sales") == {(who, "view") for who in viewers}


def test_content_follows_a_public_folder_until_it_is_private_or_has_a_passcode(tenant):
    tenant.grant(tenant.sco("content"), "public-access", "view-only")
    deck = tenant.add_content("Deck")
    assert ("(anyone)", "view") in rights(tenant, "content/Deck")
    tenant.set_value(deck, "meeting-passcode", "sesame")
    assert rights(tenant, "content/Deck") == {("(anyone with the passcode)", "view")}
    tenant.grant(deck, "public-access", "view-denied")
    assert rights(tenant, "content/Deck") == set()


@pytest.mark.parametrize(
    ("level", "expected"), [("view-hidden", {"ask to enter", "view"}), ("", {"ask to enter"}), ("denied", set())]
)
def test_a_meeting_has_three_levels_whatever_its_folder_says(tenant, level, expected):
    tenant.grant(tenant.sco("meetings"), "public-access", "view-only")
    meeting = tenant.add_meeting("Weekly")
    if level:
        tenant.grant(meeting, "public-access", level)
    assert {right for who, right in rights(tenant, "meetings/Weekly") if who == "(anyone)"} == expected


def test_a_denial_takes_a_user_out_of_a_crowd(tenant):
    tenant.grant(tenant.sco("content"), "logged-in-access", "view")
    tenant.grant(tenant.add_content("Deck"), tenant.add_user("ada"), "denied")
    assert rights(tenant, "content/Deck") == {("(anyone logged in)", "view"), ("ada", "shut out")}


def test_deleted_and_disabled_users_have_no_access(tenant):
    before = effective_access(tenant)
    ada, bob = tenant.add_user("ada"), tenant.add_user("bob", disabled=tenant.now)
    for user in (ada, bob):
        tenant.grant(tenant.sco("content"), user, "view")
    tenant.delete_principal(ada)
    assert effective_access(tenant) == before


@pytest.fixture(scope="module")
def pickled_tenant_and_access():
    tenant = lived_in_tenant()
    return pickle.dumps(tenant), by_id(tenant)


@pytest.mark.parametrize("action", ACTIONS, ids=lambda action: action.name)
def test_each_console_action_can_change_access(pickled_tenant_and_access, action):
    pickled, before = pickled_tenant_and_access

    def changes_access(seed):
        tenant = pickle.loads(pickled)
        return action.run(tenant, Random(seed)) and by_id(tenant) != before

    assert any(map(changes_access, range(40)))


@pytest.mark.parametrize("make", [Tenant, lived_in_tenant])
def test_console_actions_repeat_for_a_seed_and_keep_the_api_account(make):
    def history():
        tenant, random = make(), Random(1)
        done = [action.run(tenant, random) for action in random.choices(ACTIONS, k=600)]
        assert ("api@example.org", "admins") in rights(tenant, "account")
        return done, effective_access(tenant)

    assert history() == history()
