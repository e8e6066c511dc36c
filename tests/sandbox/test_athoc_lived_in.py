"""The lived-in AtHoc tenant, its effective access, and the console actions that change it."""

from __future__ import annotations

import copy
import pickle
from random import Random

import pytest
import requests

from sandbox.athoc import lived_in
from sandbox.athoc.access import effective_access
from sandbox.athoc.console import ACTIONS
from sandbox.athoc.tenant import Tenant
from sandbox.server import Server
from sandbox.service import Settings
from tests.sandbox.test_athoc import Api


def filled():
    tenant = Tenant()
    lived_in.fill(tenant)
    return tenant


@pytest.fixture
def api():
    with Server("athoc", Settings(lived_in=True)) as server, requests.Session() as session:
        session.trust_env = False
        yield Api(server, session)
        assert server.crashes == []


def every_page(api, criteria="", **query):
    rows = []
    for page in range(10):
        reply = api("GET", "users/search/basic", Criteria=criteria, Limit=1000, Offset=page, **query).json()
        rows += reply["Users"]
        if len(rows) == reply["TotalUsers"]:
            break
    return rows


def rights(tenant, who):
    return {(each.right, each.name) for each in effective_access(tenant) if each.who == who}


def test_every_field_of_every_user_can_be_read_in_several_pages(api):
    users = [user for org in api.tenant.orgs_from(api.tenant) for user in org.users.values()]
    assert len(api.logins(Limit=1000)) < len(users) / 2
    fields = {name for user in api.tenant.users.values() for name in user.fields}
    rows = every_page(api, Fields=",".join(fields))
    assert [row["LOGIN_ID"] for row in rows] == [user.login for user in users]
    assert {"front desk", "weiß@example.org", "weiss@example.org"} <= {row["LOGIN_ID"] for row in rows}


def test_a_search_by_list_agrees_with_effective_access(api):
    api.tenant.lists_include_nested = True
    access = effective_access(api.tenant)
    for name in ("COMMAND", "SITE-LEADS", "AT-HQ", "OPERATIONS", "INTERPRETERS", "ALL-USERS"):
        found = sorted(row["LOGIN_ID"] for row in every_page(api, f":LISTS eq '{name}' and STATUS eq 'VLD'"))
        assert found == sorted(each.who for each in access if each.name == f"ACME/{name}") != []


def test_the_tenant_is_the_same_each_time_and_survives_copying():
    tenant = filled()
    assert tenant.users == filled().users
    assert effective_access(tenant) == effective_access(filled())
    assert copy.deepcopy(tenant) == pickle.loads(pickle.dumps(tenant)) == tenant


def test_access_comes_through_nested_lists_and_roles_and_ends_with_disabling():
    tenant = Tenant()
    tenant.add_user("ann")
    tenant.add_list("INNER", members=["ann"])
    tenant.add_list("OUTER", children=["INNER"])
    tenant.grant_roles("ann", "RAM", org=tenant.org("ACME-WEST"))
    lists = {("be alerted", f"ACME/{name}") for name in ("INNER", "OUTER", "ALL-USERS")}
    assert rights(tenant, "ann") == lists | {("sign in", "ACME"), ("RAM", "ACME-WEST"), ("see every user", "ACME-WEST")}
    tenant.change_user("ann", STATUS="DSB")
    assert rights(tenant, "ann") == set()


@pytest.mark.parametrize("action", ACTIONS, ids=lambda action: action.name)
def test_each_action_can_change_access(action):
    tenant = filled()
    before = effective_access(tenant)
    assert any(action.run(tenant, Random(seed)) and effective_access(tenant) != before for seed in range(20))


@pytest.mark.parametrize("make", [Tenant, filled])
def test_a_seed_settles_a_series_of_actions_and_the_api_account_keeps_its_roles(make):
    def series():
        tenant, random = make(), Random(1)
        done = [random.choice(ACTIONS).run(tenant, random) for dummy in range(300)]
        assert {("sign in", "ACME"), ("RENTADM", "ACME"), ("see every user", "ACME")} <= rights(tenant, "api.account")
        return done, effective_access(tenant)

    assert series() == series()
