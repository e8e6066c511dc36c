"""The lived-in Workspaces tenant, its effective access, and the console actions that change that."""

from __future__ import annotations

import copy
import pickle
from datetime import timedelta
from random import Random

import pytest
import requests

from sandbox.server import Server
from sandbox.service import Settings
from sandbox.workspaces import lived_in
from sandbox.workspaces.access import effective_access
from sandbox.workspaces.console import ALL_ACTIONS
from sandbox.workspaces.model import ADMINISTRATORS, EVERYONE, FULL_ACCESS, Grant
from sandbox.workspaces.tenant import EPOCH, Tenant
from tests.support.workspaces_wire import ADA, BOB, Wire


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    tenant = Tenant(tmp_path_factory.mktemp("storage"))
    lived_in.fill(tenant)
    return pickle.dumps(tenant), effective_access(tenant)


def rights(tenant, who, name):
    return {access.right for access in effective_access(tenant) if (access.who, access.name) == (who, name)}


def test_all_of_the_lived_in_tenant_can_be_read(filled):
    with Server("workspaces", Settings(lived_in=True)) as server, requests.Session() as http:
        http.trust_env = False
        wire = Wire(server, http)
        assert effective_access(copy.deepcopy(server.tenant)) == filled[1]
        rooms = wire.get("/rooms")["items"]
        assert len(rooms) < wire.get("/rooms/admin/list")["total"]
        entities = [wire.post("/rooms/entities", roomGuid=room["uuid"], fetchMembers=True) for room in rooms]
        files = [wire.post(f"/rooms/{room['id']}/documents/list", filterScope="ENTIRE_ROOM") for room in rooms]
        for pages in (entities, files, [wire.post("/organizations/distributionLists/list")]):
            assert max(page["total"] for page in pages) > server.tenant.max_page_size
        root = server.tenant.room("Extranet").root
        assert wire.access(root)["Null flags"]["edit"] is None
        assert "urn:example:reviewers" in wire.access(root.folders["Federated"])
        assert server.crashes == []


def test_access_comes_through_groups_lists_and_directory_groups(tmp_path):
    tenant = Tenant(tmp_path)
    room = tenant.add_room("Board")
    tenant.add_list("Inner").members = {tenant.add_directory_group([ADA]), ("DISTRIBUTION_LIST", "Outer")}
    tenant.add_list("Outer").members = {("DISTRIBUTION_LIST", "Inner")}
    grant = Grant(frozenset({"print", "watermark", "spotlight"}), "CONTRIBUTORS", is_default=True)
    staff = tenant.add_group(room, "Staff", [BOB], grant)
    staff.members.add(("DISTRIBUTION_LIST", "Outer"))
    staff.managers.add(("USER", BOB))
    document = tenant.add_document(room, "/a/plan.txt")
    assert rights(tenant, ADA, "Board/a") == {"view", "print", "contribute"}
    assert rights(tenant, ADA, "Board/a/plan.txt") == {"view", "print"}
    assert [rights(tenant, who, "Board/Staff") for who in (ADA, BOB)] == [set(), {"manage members"}]
    tenant.revoke(document, ("GROUP", "Staff"))
    assert rights(tenant, ADA, "Board/a/plan.txt") == set()
    tenant.grant(room.root, ("USER", ADA), FULL_ACCESS)
    assert rights(tenant, ADA, "Board/a/plan.txt") == {"administer"}


def test_crowds_have_access_until_it_expires(tmp_path):
    tenant = Tenant(tmp_path)
    room = tenant.add_room("Board")
    tenant.grant(room.root, EVERYONE, Grant(frozenset({"spotlight"})))
    tenant.grant(room.root, ("DOMAIN", "example.org"), Grant(expiration_date=EPOCH - timedelta(days=1)))
    assert rights(tenant, "(anyone)", "Board") == {"view", "view without watermark"}
    assert rights(tenant, "(anyone at example.org)", "Board") == set()


@pytest.mark.parametrize("action", ALL_ACTIONS, ids=lambda action: action.name)
def test_an_action_can_change_effective_access(filled, action):
    """A change of path alone does not count."""

    def by_id(accesses):
        return {(access.who_id, access.right, access.id) for access in accesses}

    def changes_access(seed):
        tenant = pickle.loads(filled[0])
        return action.run(tenant, Random(seed)) and by_id(effective_access(tenant)) != by_id(filled[1])

    assert any(changes_access(seed) for seed in range(8))


@pytest.mark.parametrize("is_lived_in", [False, True])
def test_actions_run_in_any_order_and_repeat_for_a_seed(filled, tmp_path, is_lived_in):
    def history():
        tenant, rng = pickle.loads(filled[0]) if is_lived_in else Tenant(tmp_path), Random(1)
        said = [action.run(tenant, rng) for action in rng.sample(ALL_ACTIONS * 3, 3 * len(ALL_ACTIONS))]
        assert all(ADMINISTRATORS in room.root.grants for room in tenant.rooms.values())
        return said, effective_access(tenant)

    assert history() == history()
    assert len({action.name for action in ALL_ACTIONS}) == len(ALL_ACTIONS)
