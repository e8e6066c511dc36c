"""The lived-in Collaborate tenant, its effective access, and the console actions that change it."""

from __future__ import annotations

import copy
import pickle
from random import Random

import pytest

from sandbox.collaborate import built_in, lived_in
from sandbox.collaborate.access import effective_access
from sandbox.collaborate.console import ACTIONS
from sandbox.collaborate.tenant import Tenant
from sandbox.service import Settings
from tests.support.collaborate_wire import open_wire


@pytest.fixture
def make(tmp_path):
    def make_tenant(filled=True):
        tenant = Tenant(tmp_path)
        built_in.install(tenant)
        if filled:
            lived_in.fill(tenant)
        return tenant

    return make_tenant


def test_campaigns_take_several_pages_and_include_namesakes():
    with open_wire(Settings(lived_in=True)) as wire:
        first = wire.column("/locals", "Project_Name", headers={"Range": "0-500"})
        names = first + wire.column("/locals", "Project_Name", headers={"Range": f"{len(first)}-500"})
        assert names == [project.name for project in wire.tenant.projects["locals"].values()]
        assert (names.count("Test"), names.count("Loyalty"), names.count("\u200bLoyalty")) == (2, 1, 1)
        assert wire.column("/formfolders", "Folder_Name").count("Drafts") == 2


def test_the_tenant_is_the_same_each_time_and_survives_copying(make):
    tenant = make()
    assert effective_access(tenant) == effective_access(make())
    assert copy.deepcopy(tenant) == pickle.loads(pickle.dumps(tenant)) == tenant


def test_access_comes_from_a_policy_or_from_membership(make):
    def rights():
        return {(each.who, each.right) for each in effective_access(tenant) if each.name == "locals/Spring"}

    tenant = make(filled=False)
    tenant.add_account("ann", policies={"North"})
    tenant.add_account("bo", read_only=True)
    project = tenant.add_project("locals", "Spring", security_policy="North", members={"bo"})
    assert rights() == {("ann", "open"), ("ann", "change"), ("bo", "open")}
    project.status = "Canceled"
    assert rights() == {("ann", "open"), ("bo", "open")}


@pytest.mark.parametrize("action", ACTIONS, ids=lambda action: action.name)
def test_each_action_can_change_access(make, action):
    tenant = make()
    before = effective_access(tenant)
    assert any(action.run(tenant, Random(seed)) and effective_access(tenant) != before for seed in range(20))


@pytest.mark.parametrize("filled", [False, True])
def test_a_seed_settles_a_series_of_actions_and_the_api_account_is_left_alone(make, filled):
    def series():
        tenant, random = make(filled), Random(1)
        account = copy.deepcopy(tenant.account)
        done = [random.choice(ACTIONS).run(tenant, random) for dummy in range(200)]
        assert tenant.account == account
        return done, effective_access(tenant)

    assert series() == series()
