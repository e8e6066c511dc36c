from __future__ import annotations

import pytest

from sandbox.connect.model import TELEPHONY
from tests.support.orders import order, passed, undo

CODE, PIN = "x-tel-premiere-conference-id", "x-tel-premiere-password"
BRIDGE = {"owner": "ada@example.org", "name": "Bridge"}


@pytest.fixture
def bridge(tenant, ada):
    profile = tenant.add_profile(ada, "Bridge", values={CODE: "0481516"})
    tenant.set_value(tenant.add_meeting("Board"), TELEPHONY, profile.id)
    return profile


@pytest.mark.parametrize("args", [{"state": "absent"}, {"enabled": False}])
def test_taking_it_from_a_meeting_needs_force(site, tenant, bridge, args):
    assert "meetings/Board" in site.refuse("telephony_profile", **BRIDGE, **args)
    assert not site.run("config", config={"telephony_profiles": []}, prune=["telephony_profiles"])["changed"]
    assert "meetings/Board" in site.run("telephony_profile", **BRIDGE, **args, force=True)["warnings"][0]
    assert tenant.values[tenant.sco("meetings/Board").id] == {}


@pytest.mark.parametrize(
    ("module", "args", "message"),
    [
        ("telephony_profile", BRIDGE | {"name": "New", "provider": "PGi"}, "not among"),
        ("telephony_profile", BRIDGE | {"owner": "bo@example.org", "provider": "PGi NA"}, "does not exist"),
        ("telephony_profile", BRIDGE | {"codes": {"x-tel-other": "7654321"}}, f"it has {CODE}"),
        ("meeting", {"name": "New", "telephony_profile": "Bridge"}, "owner's login"),
        ("meeting", {"name": "New", "telephony_profile": "ada@example.org/Other"}, "does not exist"),
        ("meeting", {"name": "New", "telephony_profile": "ada@example.org/Old"}, "disabled"),
    ],
)
def test_bad_input_is_refused(site, tenant, ada, bridge, module, args, message):
    tenant.add_profile(ada, "Old", status="disabled")
    assert message in site.refuse(module, **args)


def test_codes_come_from_the_environment_and_are_shown_nowhere(site, tenant, bridge, tmp_path, monkeypatch):
    src = tmp_path / "tenant.yml"
    src.write_text(f"telephony_profiles:\n- owner: ada@example.org\n  name: Bridge\n  codes: {{{PIN}: {{env: PIN}}}}\n")
    assert "variable PIN" in site.refuse("config", src=src)
    monkeypatch.setenv("PIN", "0975319")
    results = [
        passed(order(site, "apply", src=src, record=tmp_path / "applied.json")),
        site.run("export", dest=src, kinds=["telephony_profiles"]),
        site.run("request", effect="read", query={"action": "telephony-profile-info", "profile-id": bridge.id}),
    ]
    assert bridge.values == {CODE: "0481516", PIN: "0975319"} and "Bridge" in src.read_text()
    seen = repr([results, src.read_text(), (tmp_path / "applied.json").read_text()])
    assert "0975319" not in seen and "0481516" not in seen


def test_a_body_that_carries_one_pair_still_sets_all_codes(site, tenant, ada):
    tenant.repeats_in_xml_body = False
    site.run("telephony_profile", **BRIDGE, provider="PGi NA", codes={CODE: "0481516", PIN: "0975319"})
    assert [each.values for each in tenant.profiles.values()] == [{CODE: "0481516", PIN: "0975319"}]


def test_a_code_that_cannot_be_read_back_is_not_called_ok(site, tenant, bridge):
    tenant.telephony_passwords_read_back = False
    assert "codes reads back" in site.fail("telephony_profile", **BRIDGE, codes={PIN: "0975319"})["msg"]


def test_an_apply_is_undone(site, tenant, ada, bridge, tmp_path):
    tenant.add_provider("Desk phone", ada)
    config = {
        "telephony_profiles": [BRIDGE | {"name": "Desk", "provider": "Desk phone"}],
        "meetings": [{"name": "Board", "telephony_profile": "ada@example.org/Desk"}],
    }
    passed(order(site, "apply", config=config, record=tmp_path / "applied.json"))
    assert len(tenant.profiles) == 2
    passed(undo(site, tmp_path / "applied.json"))
    assert list(tenant.profiles) == [bridge.id] == [tenant.values[tenant.sco("meetings/Board").id][TELEPHONY]]


def test_undo_says_that_meetings_stay_detached(site, tenant, bridge, tmp_path):
    config = {"telephony_profiles": [BRIDGE | {"enabled": False, "force": True}]}
    passed(order(site, "apply", config=config, record=tmp_path / "applied.json"))
    (note,) = passed(undo(site, tmp_path / "applied.json"))["cannot_undo"]
    assert "meetings/Board" in note["reason"]


def test_a_code_that_a_missing_space_made_a_key_is_refused_and_not_shown(site, bridge):
    message = site.refuse("telephony_profile", **BRIDGE, codes={f"{CODE}:7766556": None})
    assert "space after" in message and "7766556" not in message
