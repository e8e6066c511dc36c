"""Tables, from the file to what the sandbox holds."""

from __future__ import annotations

from datetime import date

import pytest

from tests.support.tables import write_workbook


@pytest.fixture
def athoc(start):
    site = start("athoc")
    for name, kind in {"Hours": "Number", "Warden": "Checkbox", "Hired": "Date", "Badge": "Text"}.items():
        site.tenant.add_attribute(name, type=kind)
    return site


def test_a_files_notation_is_not_the_organizations(athoc, tmp_path):
    path = tmp_path / "staff.csv"
    path.write_text(
        "login;attributes.Hours;attributes.Warden;attributes.Hired\nal;7,5;Ja;05/06/2028\nvi;8;Nein;06/25/2028"
    )
    athoc.run("config", config={"users": {"file": path}}, date_format="DD/MM/YYYY")
    (user,) = athoc.run("user_info", login="al", date_format="DD/MM/YYYY")["users"]
    assert [user["attributes"][name] for name in ("Hours", "Warden", "Hired")] == [7.5, True, "2028-05-06"]


def test_one_fault_in_many_rows_is_one_short_message(athoc, tmp_path):
    path = tmp_path / "staff.csv"
    path.write_text("login,attributes.Hours\n" + "".join(f"user{number},about {number}\n" for number in range(2000)))
    message = athoc.refuse("config", config={"users": {"file": path}})
    assert message.count("must be a number") == 1 and "2000 like this, also line 3" in message and len(message) < 600


def test_a_damaged_table_prunes_nobody(athoc, tmp_path):
    path = write_workbook(tmp_path / "staff.xlsx", Staff=[["login"], ["ada"], ["#N/A"]])
    assert "#N/A" in athoc.refuse("config", config={"users": {"file": path}}, prune=["users"])


def test_a_workbook_is_read_by_a_module_that_runs_as_its_own_process(athoc, ansible):
    rows = [["login", "attributes.Badge", "attributes.Hired"], ["al", (7, "000"), date(2028, 5, 6)]]
    config = {"users": {"file": str(write_workbook(ansible.directory / "staff.xlsx", Staff=rows))}}
    task = {"driftless.saas.athoc_config": {"config": config, "date_format": "DD/MM/YYYY"}}
    ansible.play([task], sites=[athoc], vars={"driftless_in_process": False}).passed()
    assert athoc.tenant.users["al"].fields["Badge"] == "007"
