from __future__ import annotations

import openpyxl

from tests.support import keyclic_held
from tests.support.playbooks import ROOT

PLAYBOOK = ROOT / "examples/joiners_and_leavers.yml"
ADA, BRUNO, DANA, IMRAN = EVERYONE = [f"{name}@example.org" for name in ("ada", "bruno", "dana", "imran")]


def test_one_workbook_drives_three_services(start, ansible, tmp_path):
    athoc, connect, keyclic = sites = [start(service) for service in ("athoc", "connect", "keyclic")]
    athoc.tenant.add_user("gone@example.org")

    def with_access():
        held = [
            {login for login, user in athoc.tenant.users.items() if user.fields["STATUS"] == "VLD"},
            {user.login for user in connect.tenant.principals.find("type", "user")},
            {member["email"] for member in keyclic_held.members(keyclic.tenant)},
        ]
        return [[login for login in EVERYONE if login in logins] for logins in held]

    def group(name):
        members = connect.tenant.members[connect.tenant.principal(name).id]
        return {connect.tenant.principals.rows[member].login for member in members}

    earlier = openpyxl.load_workbook(ROOT / "examples/files/staff.xlsx")
    earlier["Staff"]["F6"] = "Active"
    earlier.save(tmp_path / "earlier.xlsx")
    ansible.run(PLAYBOOK, "-e", f"workbook={tmp_path}/earlier.xlsx", sites=sites).passed()
    assert with_access() == [EVERYONE] * 3 and group("Safety") == {BRUNO, DANA, IMRAN}
    assert athoc.tenant.users["gone@example.org"].fields["STATUS"] == "DSB"
    assert athoc.run("user_info", login=BRUNO)["users"][0]["devices"]["sms"] == "+12025550178"

    ansible.run(PLAYBOOK, sites=sites).passed()
    assert with_access() == [[ADA, BRUNO, IMRAN]] * 3 and DANA in athoc.tenant.users
    assert (group("Operations"), group("Safety")) == ({ADA, BRUNO}, {BRUNO, IMRAN})
    assert ansible.run(PLAYBOOK, sites=sites).passed().changed() == []
