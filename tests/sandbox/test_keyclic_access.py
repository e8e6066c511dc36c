"""Effective access in the Keyclic stand-in, and the console actions that change it."""

from __future__ import annotations

import pickle
from copy import deepcopy
from functools import cache
from random import Random

import pytest

from sandbox.keyclic import lived_in
from sandbox.keyclic.access import effective_access
from sandbox.keyclic.console import ACTIONS, IN_BOTH_GENERATIONS
from sandbox.keyclic.tenant import Tenant

V1_ACTIONS = {change.__name__ for change in IN_BOTH_GENERATIONS}


@cache
def pickled(generation):
    tenant = Tenant(generation)
    lived_in.fill(tenant)
    return pickle.dumps(tenant)


def rights(tenant, who):
    return {(each.right, each.kind, each.name) for each in effective_access(tenant) if each.who == who}


def test_roles_teams_and_rules_add_up():
    tenant = Tenant()
    lea = tenant.add_member("lea@example.org", ["Exporter"])
    holes = tenant.add_category("Holes", parent=tenant.add_category("Roads").id)
    tenant.add_rule(tenant.add_team("Crew", members=[lea.id]).id, category=holes.id)
    standing = {("read", "organization", "Riverton"), ("EXPORT:ALL", "organization", "Riverton")}
    standing.add(("work in", "team", "Crew"))
    assert rights(tenant, "lea@example.org") == standing | {("receive", "reports", "Roads/Holes at (any)")}
    holes.enabled = False
    assert rights(tenant, "lea@example.org") == standing


def test_partners_and_the_public():
    tenant = Tenant()
    park = tenant.add_place("Park", preferences={"visibility": "VISIBILITY_PUBLIC"})
    tenant.add_rule(tenant.add_partner("Works").id, place=park.id)
    assert rights(tenant, "(anyone)") == {("see", "place", "Park")}
    assert rights(tenant, "(staff of Roadworks)") == {
        ("take delegated reports", "organization", "Riverton"),
        ("receive", "reports", "(any) at Park"),
    }


def test_what_gives_nobody_anything():
    tenant = Tenant()
    before = effective_access(tenant)
    tenant.add_contact("resident@example.org")
    tenant.add_member(roles=["Administrator"], contact_point={"email": "néant"})
    tenant.add_member("lea@example.org", ["Administrator"], organization=tenant.other_organization.id)
    tenant.add_rule(None)
    tenant.add_place("Depot")
    assert effective_access(tenant) == before


@pytest.mark.parametrize("generation", ["current", "v1"])
@pytest.mark.parametrize("action", ACTIONS, ids=lambda action: action.name)
def test_each_action_can_change_access_where_the_generation_has_it(action, generation):
    tenant = pickle.loads(pickled(generation))
    before = effective_access(tenant)
    done = [action.run(tenant, Random(seed)) for seed in range(3)]
    expected = generation == "current" or action.name in V1_ACTIONS
    assert (any(done), effective_access(tenant) != before) == (expected, expected)


@pytest.mark.parametrize("generation", ["current", "v1"])
@pytest.mark.parametrize("lived", [True, False])
def test_a_seed_gives_one_run_of_actions_and_the_account_stays_an_administrator(generation, lived):
    first = pickle.loads(pickled(generation)) if lived else Tenant(generation)
    own_rights = rights(first, first.username)
    outcomes = []
    for tenant in (deepcopy(first), first):
        random = Random(1)
        done = [random.choice(ACTIONS).run(tenant, random) for _step in range(400)]
        outcomes.append((done, effective_access(tenant)))
    assert outcomes[0] == outcomes[1]
    assert rights(first, first.username) == own_rights
