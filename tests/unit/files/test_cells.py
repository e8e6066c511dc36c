from __future__ import annotations

import pytest

from plugins.module_utils.athoc.columns import Checkbox, Choices, Column, Moment, Quantity
from plugins.module_utils.core.errors import Invalid
from plugins.module_utils.core.files.tables.cells import Notation, cell


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, "2028-05-06") for text in ("2028/5/6", "20280506", "6 May 2028", "06-MAY-2028", "May 6th, 2028")),
        *((text, "2028-05-06") for text in ("Saturday, May 6, 2028", "6. Mai 2028", "6 de mayo de 2028")),
        ("1er août 2028", "2028-08-01"),
        ("05/05/2028", "2028-05-05"),
        ("6 mei 2028 12:30 a.m.", "2028-05-06 00:30:00"),
        ("2028-05-06 12:30\u202fPM", "2028-05-06 12:30:00"),
        ("May 6, 2028 at 3pm", "2028-05-06 15:00:00"),
        ("6 mai 2028 à 9h05", "2028-05-06 09:05:00"),
        ("2028-05-06T09:00:07.5 GMT", "2028-05-06 09:00:07Z"),
        ("2028-05-06 09:00 UTC+2", "2028-05-06 09:00:00+2"),
    ],
)
def test_dates_that_can_mean_one_thing(text, expected):
    assert cell(text, Notation()).as_date() == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("05/06/2028", "set date_format"),
        ("6-May-28", "four digits"),
        ("6 jui 2028", "must be a date"),
        ("30 February 2028", "real date"),
        ("2028-05-06 13:00 AM", "real date"),
        ("2028-05-06 09:00 CST", "must be a date"),
        ("46879", "count of days"),
    ],
)
def test_doubtful_dates_are_refused(text, words):
    with pytest.raises(Invalid, match=words):
        cell(text, Notation()).as_date()


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        ("7,25", "", 7.25),
        ("0,125", "", 0.125),
        ("1.234,5", "", 1234.5),
        ("1,234,567", "", 1234567),
        ("\u22121\u202f234,50 €", "", -1234.5),
        ("1.2e3", "", 1200),
        ("1,234", ",", 1.234),
        ("1,234", ".", 1234),
    ],
)
def test_numbers(text, mark, expected):
    assert Quantity("n").normal(cell(text, Notation(decimal=mark))) == expected


@pytest.mark.parametrize(
    ("column", "text", "notation", "words"),
    [
        (Quantity("n"), "1,234", Notation(), "set decimal"),
        (Quantity("n"), "7.5", Notation(decimal=","), "decimal mark"),
        (Quantity("n"), "4.10235E+12", Notation(), "spreadsheet"),
        (Column("t"), "4,10235E+12", Notation(), "spreadsheet"),
        (Column("t"), "815.0", Notation(is_id=True), "spreadsheet"),
        (Checkbox("c"), "x", Notation(), "true or false"),
        (Moment("d", False, "DD/MM/YYYY"), "05/06/2028", Notation(), "date_format beside file"),
        (Moment("d", False, None), "05/06/2028", Notation(date_order="DMY"), "the organization's"),
    ],
)
def test_an_attribute_refuses_a_doubtful_cell(column, text, notation, words):
    with pytest.raises(Invalid, match=words):
        column.normal(cell(text, notation))


def test_the_columns_order_comes_before_the_organizations():
    hired = Moment("d", False, "MM/DD/YYYY")
    assert hired.normal(cell("05/06/2028", Notation(date_order="DMY", plain=True)).strip()) == "2028-06-05"
    assert hired.normal(cell("05/06/2028", Notation(plain=True))) == "2028-05-06"


def test_yes_and_no():
    words = ["Sí", "WAHR", "tak", "Não", "nee", "FAŁSZ"]
    assert [Checkbox("c").normal(cell(word, Notation())) for word in words] == [True] * 3 + [False] * 3


def test_a_semicolon_parts_choices_unless_one_holds_it():
    skills = Choices("s", [{"common_name": name, "name": name} for name in ("A", "B", "C", "A;B")])
    assert [skills.normal(cell(text, Notation())) for text in ("A;B", "A; C\nB")] == [["A;B"], ["A", "B", "C"]]
