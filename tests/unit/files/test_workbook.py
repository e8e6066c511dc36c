from __future__ import annotations

import re
import sys
import zipfile
from datetime import date, datetime

import pytest

from plugins.module_utils.athoc.columns import Quantity
from plugins.module_utils.core.files.tables import workbook
from plugins.module_utils.core.files.tables.number_formats import shown
from tests.support.tables import edit_workbook, entries_of, read, write_workbook

SHEET = "xl/worksheets/sheet1.xml"
HEADER = ["login", "last_name"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "staff.xlsx"


@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (7, "00000", "00007"),
        (447700900123.0, "General", "447700900123"),
        (447700900123, "0.00E+00", "447700900123"),
        (447700900123, "\\+0", "+447700900123"),
        (0.1 + 0.2, "General", "0.3"),
        (2025550188, "[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "(202) 555-0188"),
        (5550188, "[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "555-0188"),
        (612345678, '0#" "##" "##" "##" "##', "06 12 34 56 78"),
        (612345678, "00\\.00\\.00\\.00\\.00", "06.12.34.56.78"),
        (42, '"E-"0000', "E-0042"),
        (-1234.565, "#,##0.00_);[Red](#,##0.00)", "-1,234.57"),
        (0.8, "0%", "80%"),
        (7.5, "0.0#", "7.5"),
        (True, "General", "TRUE"),
        (datetime(2028, 5, 6, 8, 59, 59, 999000), "d/m/yy h:mm", "2028-05-06 09:00:00"),
        (datetime(2028, 5, 6, 9), "mm-dd-yy", "2028-05-06"),
    ],
)
def test_values_read_as_their_cells_show_them(value, number_format, expected):
    assert shown(value, number_format) == expected


def test_the_only_sheet_with_a_header_is_read(path):
    rows = [["Staff"], ["Printed:", "today"], [], [*HEADER, "attributes.Hired"], [(7, "000"), None, date(2028, 5, 6)]]
    write_workbook(path, Notes=[["From payroll"]], People=rows)
    assert entries_of(path) == [{"login": "007", "attributes": {"Hired": "2028-05-06"}}]


def test_several_tables_need_sheet(path):
    write_workbook(path, Now=[HEADER, ["ada"]], Former=[HEADER, ["bo"]])
    assert "Set sheet beside file, to one of: Now, Former" in read(path)[1]
    assert "Its sheets are: Now, Former" in read(path, sheet="Later")[1]
    assert entries_of(path, sheet="former") == [{"login": "bo"}]


def test_a_number_has_no_doubtful_decimal_mark(path):
    write_workbook(path, A=[["login", "attributes.n"], ["a", 1.234], ["b", "7,5"], ["c", (1234, "#,##0")]])
    assert [Quantity("n").normal(entry["attributes"]["n"]) for entry in entries_of(path)] == [1.234, 7.5, 1234]


@pytest.mark.parametrize(
    ("value", "words"),
    [("=A2", "no saved value"), ("#N/A", "spreadsheet error"), (12345678901234567, "over 15 digits")],
)
def test_a_cell_that_cannot_be_read_matters_only_in_a_used_column(path, value, words):
    write_workbook(path, A=[HEADER, ["ada", value]])
    assert re.search(f"line 2: last_name .*{words}", read(path)[1])
    assert entries_of(path, columns={"last_name": []}) == [{"login": "ada"}]


def with_cell(path, xml):
    write_workbook(path, A=[HEADER, ["ada", 1]])
    edit_workbook(path, SHEET, lambda text: re.sub('<c r="B2".*?</c>', xml, text))


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        ('<c r="B2" t="str"><f>A2</f><v>Ray</v></c>', "Ray"),
        ('<c r="B2" t="str"><f>""</f><v></v></c>', None),
        ("<c><f>1+1</f><v>2</v></c>", "2"),
        ('<c t="inlineStr"><is><r><t>R</t></r><r><t>ay_x000D_</t></r><rPh><t>x</t></rPh></is></c>', "Ray"),
    ],
)
def test_saved_formulas_and_formatted_text(path, xml, expected):
    with_cell(path, xml)
    assert entries_of(path)[0].get("last_name") == expected


def test_shared_strings(path):
    with_cell(path, '<c r="B2" t="s"><v>1</v></c>')
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    strings = "<si><t/></si><si><t>Ray </t></si>"
    main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    edit_workbook(path, "[Content_Types].xml", lambda text: text.replace("</Types>", listed))
    edit_workbook(path, "xl/sharedStrings.xml", lambda _text: f'<sst xmlns="{main}">{strings}</sst>')
    assert entries_of(path) == [{"login": "ada", "last_name": "Ray"}]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text.replace("</sheetData>", '</sheetData><mergeCell ref="B2:B3"/>'), "line 2: .*merged"),
        (lambda text: text[:-30], "is damaged"),
        (lambda text: "<!DOCTYPE a>" + text, "document type"),
        (lambda text: text.replace('<row r="3"', '<row r="9999999"'), "limit of 1,048,576 rows"),
        (lambda text: text + " " * 17 * 1024**2, "unpacks past its limit"),
    ],
)
def test_doubtful_workbooks_are_refused(path, change, words):
    write_workbook(path, A=[HEADER, ["ada", "Ray"], ["bo"]])
    edit_workbook(path, SHEET, change)
    assert re.search(words, read(path)[1])


def test_the_unpacked_size_is_limited(path, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED", 1000)
    assert "unpacks to more than the limit" in read(write_workbook(path, A=[HEADER]))[1]


def test_other_formats_say_how_to_convert_them(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", "")
    for data in (path.read_bytes(), b"\xd0\xcf\x11\xe0", b"<html><table>"):
        path.write_bytes(data)
        assert "save it as .xlsx or as CSV" in read(path)[1]


def test_only_a_workbook_needs_the_library(path, saved, monkeypatch):
    write_workbook(path, A=[HEADER])
    for name in [name for name in sys.modules if name.startswith("openpyxl")]:
        monkeypatch.setitem(sys.modules, name, None)
    assert "Failed to import the required Python library (openpyxl)" in read(path)[1]
    assert entries_of(saved("staff.csv", "login\nada\n")) == [{"login": "ada"}]
