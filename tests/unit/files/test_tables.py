from __future__ import annotations

import json
import re

import pytest
import yaml

from plugins.module_utils.athoc.kinds import KINDS
from plugins.module_utils.core.files.source import Source
from tests.support.tables import entries_of, read

A, B, C = "ada@example.org", "bo@example.org", "cy@example.org"
STAFF = f"No.,Work e-mail,Surname,Unit,Status\n7,{A},Ray,Sales,Active\n8,{B},-,Legal,Left\n"
BY_UNIT = {"columns": {"Unit": "name", "Work e-mail": "members"}, "other_columns": "ignore"}


@pytest.fixture
def table(saved):
    return lambda text, encoding="utf-8": saved("table.csv", text, encoding)


def members(entries):
    return {entry["name"]: entry["members"] for entry in entries}


def test_columns_values_and_clear(table):
    entries = entries_of(
        table(STAFF),
        columns={"work E-Mail": ["login", "devices.Email-Work"], "Surname": "last_name", "Unit": None},
        other_columns="ignore",
        values={"status": {"active": "enabled", "Left": "disabled"}},
        defaults={"first_name": "X", "last_name": "Y", "devices.sms": ""},
        clear="-",
    )
    assert [(each["login"], each["first_name"], each["last_name"], each["status"]) for each in entries] == [
        (A, "X", "Ray", "enabled"),
        (B, "X", "", "disabled"),
    ]
    assert entries[0]["devices"] == {"Email-Work": A, "sms": ""}


@pytest.mark.parametrize("text", [STAFF.replace("Status", "Yes"), STAFF.replace("Status", "FirstName")])
def test_the_mapping_in_the_message_can_be_pasted(table, text):
    _entries, mistakes = read(table(text))
    (mapping,) = re.findall("columns: {.*}", mistakes)
    entries = entries_of(table(text), **yaml.safe_load(mapping))
    assert [(entry["login"], entry["last_name"]) for entry in entries] == [(A, "Ray"), (B, "-")]


def test_a_first_row_that_may_hold_a_password_is_not_shown(table):
    _entries, mistakes = read(table("ada,swordfish\n"), "connect users")
    assert "no header row" in mistakes and "swordfish" not in mistakes


def test_a_bad_header_does_not_hide_the_rows_mistakes(table):
    _entries, mistakes = read(table("login,Shoe size,first_name\na b,9,Al\ncy,8,#REF!\n"))
    assert all(words in mistakes for words in ("'Shoe size'", "hold no space", "#REF!"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": {"Surname": "lastnme"}}, "not an option. Did you mean 'last_name'"),
        ({"columns": {"Surnames": "last_name"}, "other_columns": "ignore"}, "no column has the header 'Surnames'"),
        ({"skip_rows": {"Standing": "Left"}}, "no column has the header 'Standing'"),
        ({"columns": {"Surname": "login", "Unit": "login"}}, "duplicate header 'Unit'"),
        ({"values": {"first_name": {"a": "b"}}}, "which no column fills"),
        ({"values": {"status": "enabled"}}, "each cell's meaning"),
        ({"colums": {}}, "Did you mean 'columns'"),
        ({"encoding": "rot13"}, "must be an encoding"),
        ({"date_format": "%d/%m/%Y"}, "like DD/MM/YYYY"),
        ({"sheet": "Staff"}, "not a workbook"),
    ],
)
def test_wrong_options_are_named(table, options, words):
    assert words in read(table(STAFF), **options)[1]


def test_rows_with_one_key_merge(table):
    text = f'name,members,description\nSales,{A},\nLegal,{A},\nsales,"{B}; {C}\n{A}",Sells\n'
    entries = entries_of(table(text), "connect groups")
    assert members(entries) == {"Sales": [A, B, C], "Legal": [A]} and entries[0]["description"] == "Sells"


def test_a_row_per_grant(table):
    text = f"path,grants.user,Grants.Group,grants.permission\nmeetings/A,{A},,host\nMeetings/a/,,Sales,view\n"
    (entry,) = entries_of(table(text), "connect permissions")
    assert entry["grants"] == [{"user": A, "permission": "host"}, {"group": "Sales", "permission": "view"}]


@pytest.mark.parametrize(
    ("what", "text", "words"),
    [
        ("athoc users", "login,attributes.a\nada,1\nADA,2\n", "disagree on attributes.a"),
        ("connect groups", f"name,members,state\nSales,{A},\nSales,{B},absent\n", "disagree on state"),
        ("connect users", "login,password\nada,swordfish\nada,marlin\n", "disagree on password."),
        ("connect groups", f"name,members\nSales,{A}\nSales,-\n", "disagree on members"),
    ],
)
def test_rows_that_disagree_are_refused(table, what, text, words):
    mistakes = read(table(text), what, clear="-")[1]
    assert words in mistakes and "line 3: duplicate: line 2" in mistakes and "marlin" not in mistakes


@pytest.mark.parametrize(
    ("what", "text", "expected"),
    [
        ("connect groups", "name,members\nAll,R;D\n", ["R;D"]),
        ("connect groups", 'name,members\nAll,"[""Lee, Ann"", ""R;D""]"\n', ["Lee, Ann", "R;D"]),
        ("athoc static_lists", "common_name,members\nAll,ada;bo\n", ["ada", "bo"]),
    ],
)
def test_a_semicolon_stays_where_it_can_be_part_of_a_name(table, what, text, expected):
    assert entries_of(table(text), what)[0]["members"] == expected


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Unit", ["Sales, North", "Legal; IT", ""], {"Sales, North": [A], "Legal": [B], "IT": [B]}),
        ("Groups", ["Sales, Legal", "Sales", ""], {"Sales": [A, B], "Legal": [A]}),
        ("Unit", ["Sales, IT", "Sales", "IT"], {"Sales": [A, B], "IT": [A, C]}),
    ],
)
def test_a_staff_file_fills_groups(table, header, cells, expected):
    text = f"Mail,{header}\n" + "".join(f'{mail},"{cell}"\n' for mail, cell in zip((A, B, C), cells, strict=True))
    assert members(entries_of(table(text), "connect groups", columns={header: "name", "Mail": "members"})) == expected


def test_a_person_without_a_group_gets_a_warning(table):
    reference = {"file": table(f"Mail,Unit\n{A},\n{B},IT\n"), "columns": {"Unit": "common_name", "Mail": "members"}}
    (warning,) = Source(KINDS, {"static_lists": reference}).warnings
    assert "line 2: nothing stands under 'Unit'" in warning


def test_rows_can_be_skipped(table):
    entries = entries_of(table(STAFF), "connect groups", skip_rows={"Status": "left"}, **BY_UNIT)
    assert members(entries) == {"Sales": [A]}


def test_an_error_cell_does_not_slip_past_skip_rows(table):
    path = table(STAFF.replace("Left", "#REF!"))
    assert "line 3: Status holds" in read(path, "connect groups", skip_rows={"Status": "Left"}, **BY_UNIT)[1]


def test_a_name_with_a_slash_is_written_as_the_message_shows(table):
    rows = "name;parent\nDepot;\nBay 3/4;Depot\nShelf;"
    (cell,) = re.findall(r"Write the cell as (.*)", read(table(rows + "Depot/Bay 3/4\n"), "keyclic places")[1])
    assert entries_of(table(rows + cell), "keyclic places")[2]["parent"] == ["Depot", "Bay 3/4"]


@pytest.mark.parametrize(
    "footer",
    ["Total,,30", "Grand total,,", "Summe:,,", "2 rows,,", "Sales total,,12", "Printed on 1 May 2028", "For HR only,,"],
)
def test_footers_are_refused(table, footer):
    entries, mistakes = read(table(f"login,last_name,attributes.Days\n{A},Ray,10\n{B},Lee,20\n{footer}\n"))
    assert len(entries) == 2 and "line 4: this row is a total or a footer" in mistakes


@pytest.mark.parametrize(
    ("what", "text"),
    [
        ("athoc users", "login,last_name\nada,Null\nna,NA\ntotal,Sum\n"),
        ("athoc users", "login,attributes.Floor\nada,3\nbo,4\nsum,5\n"),
        ("connect groups", "name,description\nTotal Rewards 2028,\nIT,Helps\nLegal,Advises\n"),
        ("keyclic partners", "name\nAcme\nOrbit\nTotal\n"),
        ("connect groups", "name,description\nIT,Helps\n2.0,1.5e10\nTotal Rewards,\n"),
    ],
)
def test_real_names_are_not_taken_for_damage(table, what, text):
    assert len(entries_of(table(text), what)) == 3


def test_a_total_is_known_by_its_sum(table):
    assert "line 4: this row is a total" in read(table("login,attributes.Floor\nada,3\nbo,4\nsum,7\n"))[1]


@pytest.mark.parametrize("cell", ["'+12025550188", '"=""+12025550188"""', "\u202a+12025550188\u202c", "+12025550188.0"])
def test_what_guards_a_phone_number_is_taken_off(table, cell):
    assert entries_of(table(f"email,phone\n{A},{cell}\n"), "keyclic members")[0]["phone"] == "+12025550188"


@pytest.mark.parametrize("row", ["ada,0", "ada,-741", "ada,1.20256E+10", "4.10235E+12,", "4711.0,", "#DIV/0!,"])
def test_damage_is_refused_with_its_cause(table, row):
    assert "spreadsheet" in read(table(f"login,devices.sms\n{row}\n"))[1]


def test_a_password_is_taken_as_it_is(table):
    assert entries_of(table("login,password\nada,'1234567\n"), "connect users")[0]["password"] == "'1234567"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "cp1250") for name in ("Paweł", "Łucja", "Kamiński", "Dvořák", "Černý", "Gergő", "Petrić")),
        ("Y\u0131lmaz", "cp1254"),
        ("Шишкин", "cp1251"),
    ],
)
def test_another_code_page_is_named_and_then_read(table, name, encoding):
    path = table(f"login,last_name\nada,{name}\n", encoding)
    assert f"encoding: {encoding}" in read(path)[1]
    assert entries_of(path, encoding=encoding)[0]["last_name"] == name


def test_western_names_need_no_encoding(table):
    names = [
        "Lefèvre",
        "Ève",
        "Muñoz",
        "Søren",
        "Bjørn",
        "Camões",
        "Inês",
        "Lebœuf",
        "Niccolò",
        "Hafþór",
        "Tõnu",
        "Jérôme",
        "Weiß",
        "Åsa",
        "12m³",
        "£40",
    ]
    text = "login,last_name\n" + "".join(f"user{number},{name}\n" for number, name in enumerate(names))
    assert [entry["last_name"] for entry in entries_of(table(text, "cp1252"))] == names


def test_an_encoding_that_would_garble_is_refused(table):
    assert "Remove encoding" in read(table("login,last_name\nada,Paweł\n"), encoding="cp1250")[1]


@pytest.mark.parametrize(
    ("cells", "options", "expected"),
    [
        (["05/06/2028 9:00", "25/06/2028 9:00"], {}, "2028-06-05T07:00:00Z"),
        (["05/06/2028 9:00 PM", "06/25/2028 9:00"], {}, "2028-05-06T19:00:00Z"),
        (["05/06/28 9:00"], {"date_format": "MM/DD/YY"}, "2028-05-06T07:00:00Z"),
        (["05/06/2028 9:00"], {}, "set date_format"),
        (["05/06/2028 9:00", "25/06/2028", "06/25/2028"], {}, "both orders"),
    ],
)
def test_a_column_settles_its_dates(table, cells, options, expected):
    text = "name,start,timezone\n" + "".join(f"M{n},{cell},Europe/Paris\n" for n, cell in enumerate(cells))
    entries, mistakes = read(table(text), "connect meetings", **options)
    assert expected in (mistakes or entries[0]["start"])


def test_cells_keep_their_notation_on_the_way_to_another_host(table):
    source = Source(KINDS, {"users": {"file": table("login,attributes.Hired\nada,05/06/2028\nbo,06/25/2028\n")}})
    (entries,) = Source(KINDS, json.loads(json.dumps(source.inline()))).entries.values()
    assert entries[0][1]["attributes"]["Hired"].as_date("DMY") == "2028-05-06"
