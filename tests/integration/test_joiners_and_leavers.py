from __future__ import annotations

import json

import yaml

from tests.support import keyclic_held
from tests.support.playbooks import ROOT

PLAYBOOK = ROOT / "examples/joiners_and_leavers.yml"
STAFF = {"ada@example.org", "bruno@example.org"}
LEAVER = "dana@example.org"


def test_one_roster_drives_three_services(start, ansible):
    athoc, connect, keyclic = sites = [start(service) for service in ("athoc", "connect", "keyclic")]
    roster = yaml.safe_load((ROOT / "examples/files/roster.yml").read_text("utf-8"))["roster"]
    everyone = STAFF | {LEAVER}

    def with_access():
        group = connect.tenant.members[connect.tenant.principal("Staff").id]
        return [
            {login for login in everyone if athoc.tenant.users[login].fields["STATUS"] == "VLD"},
            {user.login for user in connect.tenant.principals.find("type", "user")} & everyone,
            {connect.tenant.principals.rows[member].login for member in group},
            {member["email"] for member in keyclic_held.members(keyclic.tenant)} & everyone,
        ]

    before_leaving = json.dumps({"roster": [person | {"left": False} for person in roster]})
    ansible.run(PLAYBOOK, "-e", before_leaving, sites=sites).passed()
    assert with_access() == [everyone] * 4
    assert [len(site.operations("login")) for site in sites] == [1, 1, 1]

    ansible.run(PLAYBOOK, sites=sites).passed()
    assert with_access() == [STAFF] * 4
    assert ansible.run(PLAYBOOK, sites=sites).passed().changed() == []
