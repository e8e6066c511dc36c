"""Equipment, contracts and occupants: how each is found, and what is refused."""

from __future__ import annotations

import pytest
import yaml

from sandbox.service import Settings
from tests.support import keyclic_held as held
from tests.support.lived_in import lived_in
from tests.support.orders import order, passed, undo
from tests.support.suites import SUITES

IDA = "ida@example.org"
CONTRACT = {"number": "1", "name": "Heat", "provider": "Works", "type": "Maintenance"}
NEW_KINDS = ["equipment", "contracts", "occupants"]


def add_contract(tenant, **fields):
    provider, kind = tenant.add_partner("Works").id, tenant.catalog("contract-types")[0].id
    return tenant.add_contract("Heat", number="1", provider=provider, type=kind, **fields)


def test_a_serial_number_follows_equipment_through_a_move_and_a_rename(site):
    tenant = site.tenant
    tenant.path_starts_at_root = tenant.path_includes_self = False
    north = tenant.add_place("North")
    boiler = tenant.add_equipment("Boiler", parent=tenant.add_place("Hall", parent=north.id).id)
    pump = tenant.add_equipment("Pump", parent=north.id, serial_number="P1")
    site.run("equipment", serial_number="P1", model="X")
    assert (pump.parent, pump.model) == (north.id, "X")
    site.run("equipment", serial_number="P1", name="Feed pump", place="North/Hall/Boiler")
    assert (pump.parent, pump.name, len(tenant.equipment)) == (boiler.id, "Feed pump", 2)
    assert "still holds 'Feed pump'" in site.refuse("equipment", place="North/Hall", name="Boiler", state="absent")
    assert "into itself" in site.refuse("equipment", serial_number="P1", place="North/Hall/Boiler/Feed pump")


def test_another_serial_number_is_other_equipment(site):
    for number in ("E1", "E2"):
        site.run("equipment", name="Extinguisher", serial_number=number)
    assert not site.run("equipment", name="Extinguisher", serial_number="E3", state="absent")["changed"]
    assert "matches" in site.refuse("equipment", name="Extinguisher", state="absent")
    assert [row.serial_number for row in site.tenant.equipment] == ["E1", "E2"]


def test_a_part_is_created_after_what_holds_it(site):
    equipment = [{"name": "Burner", "place": "Hall/Boiler"}, {"name": "Boiler", "place": "Hall"}]
    site.run("config", config={"equipment": equipment, "places": [{"name": "Hall"}]})
    assert [row["place"] for row in held.equipment(site.tenant)] == ["Hall", "Hall/Boiler"]


@pytest.mark.parametrize(
    ("module", "args", "message"),
    [
        ("equipment", {"name": "A", "lifetime": "2 years"}, "ISO 8601 duration"),
        ("equipment", {"name": "A", "brand": "Kalor"}, "among Calor, Levix"),
        ("equipment", {"name": "A", "place": "Nowhere"}, "does not exist"),
        ("equipment", {"serial_number": "1"}, "needs name"),
        ("contract", CONTRACT | {"initial_cost": "1.000"}, "must be an amount"),
        ("contract", CONTRACT | {"places": ["Nowhere"]}, "does not exist"),
        ("contract", CONTRACT | {"provider": "Twice"}, "matches 2 teams and partners"),
        ("contract", {"number": "1", "name": "Heat"}, "provider"),
        ("occupant", {"place": "Hall", "member": "staff@example.org"}, "is not a contact"),
        ("occupant", {"place": "Hall", "member": "nobody@example.org"}, "does not exist"),
        ("occupant", {"place": "", "member": IDA}, "cannot be empty"),
    ],
)
def test_bad_input_is_refused_before_any_write(site, module, args, message):
    tenant = site.tenant
    tenant.add_place("Hall")
    tenant.add_member("staff@example.org")
    for add, name in ((tenant.add_partner, "Works"), (tenant.add_partner, "Twice"), (tenant.add_team, "Twice")):
        add(name)
    assert message in site.refuse(module, **args)


def test_an_ended_contract_is_not_written_again_and_again(site):
    add_contract(site.tenant, state="ACTIVE", effective_date="2020-01-01T00:00:00+00:00", duration="P2Y")
    result = site.run("contract", number="1", status="active")
    assert not result["changed"] and "is expired" in result["warnings"][0]
    result = site.run("contract", number="1", status="active", duration="P24M")
    assert (result["changed"], result["contract"]["phase"], result.get("warnings")) == (False, "expired", None)


def test_hidden_costs_survive_and_never_pass_for_written(site):
    contract = add_contract(site.tenant, billing={"initialCost": {"value": 5}})
    site.tenant.hides_billing = True
    assert "reads back as None" in site.fail("contract", number="1", adjusted_cost=6)["msg"]
    assert contract.billing == {"initialCost": {"value": 5}, "adjustedCost": {"value": 6}}


@pytest.mark.parametrize("status", [403, 404])
def test_an_organization_without_contracts_is_still_exported(site, tmp_path, status):
    site.tenant.features_off, site.tenant.feature_off_status = ("contract", "equipment"), status
    site.tenant.add_team("Crew")
    assert not site.run("export", dest=tmp_path / "all.yml")["counts"].keys() & NEW_KINDS
    assert "contracts turned off" in site.refuse("export", dest=tmp_path / "some.yml", kinds=["contracts"])
    assert "warnings" not in site.run("config", config={"teams": [{"name": "Crew", "state": "absent"}]})
    if status == 404:  # The vendor's files list no such answer to a listing, so it would not conform.
        site.server.exchanges.clear()


def test_an_occupant_is_the_contact_and_deleting_either_end_says_so(site):
    tenant = site.tenant
    flat = tenant.add_place("Flat", parent=tenant.add_place("Block").id)
    tenant.add_equipment("Meter", parent=flat.id)
    tenant.add_member(IDA, ["Reader"])
    contact = tenant.add_contact(IDA)
    site.run("occupant", place="Block/Flat", member=IDA.upper())
    assert [(row.place, row.member) for row in tenant.occupants] == [(flat.id, contact.id)]
    assert [row["place"] for row in site.run("occupant_info", member=IDA)["occupants"]] == ["Block/Flat"]
    assert site.run("occupant_info", place="Block")["occupants"] == []
    leaving = site.run("member", email=IDA, type="contact", state="absent", check=True)
    assert "is an occupant of Flat" in str(leaving["warnings"])
    warnings = str(site.run("place", name="Block", state="absent", force=True, check=True)["warnings"])
    assert "the equipment Meter" in warnings and "the occupants of Flat" in warnings


@pytest.fixture
def yard(start):
    site = start("keyclic", Settings(undocumented_routes=True))
    tenant = site.tenant
    yard = tenant.add_place("Yard")
    tenant.add_equipment("Belt", parent=tenant.add_equipment("Fan", parent=yard.id, serial_number="F1").id)
    site.run("member", email=IDA, type="contact")
    site.run("occupant", place="Yard", member=IDA)
    site.forget_requests()
    return site


@pytest.mark.parametrize("setting", ["protect", "ignore"])
@pytest.mark.parametrize("pattern", ["Yard/Fan", "Yard/Fan/Belt", f"Yard/{IDA}"])
def test_what_is_spared_does_not_go_with_its_place(yard, setting, pattern):
    absent = {"places": [{"name": "Yard", "state": "absent"}]}
    assert "move that out first" in yard.refuse("config", config=absent, **{setting: [pattern]})
    yard.attempt("config", config={"places": []}, prune=["places"], **{setting: [pattern]})
    assert yard.operations("write") == [] and len(yard.tenant.equipment) == 2


def test_a_protected_occupant_does_not_go_with_its_contact(yard):
    leaving = {"members": [{"email": IDA, "type": "contact", "state": "absent"}]}
    assert "move that out first" in yard.refuse("config", config=leaving, protect=[f"Yard/{IDA}"])


def test_a_place_needs_no_force_for_what_may_go_with_it_and_undo_brings_that_back(yard, tmp_path):
    config, record = {"places": [{"name": "Yard", "state": "absent"}]}, tmp_path / "applied.json"
    assert "limits.deletions" in yard.refuse("config", config=config, limits={"deletions": 3})
    passed(order(yard, "apply", config=config, record=record))
    assert (len(yard.tenant.equipment), len(yard.tenant.occupants)) == (0, 0)
    passed(undo(yard, record))
    assert (sorted(row.name for row in yard.tenant.equipment), len(yard.tenant.occupants)) == (["Belt", "Fan"], 1)


def test_a_modules_diff_shows_what_goes_with_its_object(yard):
    diff = yard.run("equipment", serial_number="F1", state="absent", force=True, check=True)["diff"]
    assert '- equipment "Yard/Fan/Belt"' in diff["prepared"]


def test_deleting_a_provider_names_its_contracts_and_undo_gives_them_the_new_one(site, tmp_path):
    site.run("team", name="Works")
    site.run("contract", **CONTRACT)
    config, record = {"teams": [{"name": "Works", "state": "absent"}]}, tmp_path / "applied.json"
    assert "provides the contracts 1" in str(passed(order(site, "apply", config=config, record=record))["warnings"])
    assert passed(undo(site, record))["changed_since"] == []
    assert [row.provider for row in site.tenant.contracts] == [row.id for row in site.tenant.teams]


def test_a_lived_in_export_audits_clean_and_prunes_nothing(tmp_path):
    path = tmp_path / "estate.yml"
    with lived_in("keyclic") as site:
        left_out = site.run("export", dest=path, kinds=NEW_KINDS)["left_out"]
        assert {each["name"] for each in left_out} == {"Mower", "Leaf blower"}
        document = yaml.safe_load(path.read_text("utf-8"))
        tables = (site.tenant.equipment, site.tenant.contracts, site.tenant.occupants)
        assert [len(table) - len(document[kind]) for kind, table in zip(NEW_KINDS, tables, strict=True)] == [2, 0, 0]
        assert not site.run("config", src=path, prune=NEW_KINDS)["changed"]


@pytest.mark.parametrize("plural", NEW_KINDS)
def test_an_apply_can_be_undone(site, tmp_path, plural):
    (case,) = (each for each in SUITES["keyclic"].cases if each.kind.plural == plural)
    site.run("config", config=case.needs)

    def apply_and_undo(entry):
        before = case.held(site.tenant)
        record = tmp_path / "applied.json"
        passed(order(site, "apply", config={plural: [entry]}, record=record))
        assert case.held(site.tenant) != before
        passed(undo(site, record))
        assert case.held(site.tenant) == before

    apply_and_undo(case.create)
    site.run(case.kind.name, **case.create)
    if case.changes:
        apply_and_undo(case.create | case.changes)
    apply_and_undo(case.naming(case.create) | case.removal)


def test_the_plan_names_a_provider_that_is_about_to_get_a_namesake(site):
    site.tenant.add_partner("Works")
    result = order(site, "plan", config={"teams": [{"name": "Works"}], "contracts": [CONTRACT]})
    assert [change["kind"] for change in result["changes"]] == ["team"]
    assert "provider 'Works' would match both a team and a partner" in str(result["uncompared"])


def test_undo_gives_a_renamed_namesake_its_name_back(site, tmp_path):
    _first, second = (site.tenant.add_team("On call") for _team in range(2))
    entry = {"name": "Night", "previous_name": "On call", "namesake_id": second.id}
    passed(order(site, "apply", config={"teams": [entry]}, record=tmp_path / "applied.json"))
    assert second.name == "Night"
    assert passed(undo(site, tmp_path / "applied.json"))["cannot_undo"] == []
    assert [team.name for team in site.tenant.teams] == ["On call", "On call"]
