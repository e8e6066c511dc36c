from __future__ import annotations

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plugins.module_utils.core.errors import Failure
from plugins.module_utils.core.files import csv_file
from plugins.module_utils.core.files.tables import grid

OPTIONS = ["username", "display_name", "email", "groups", "attributes"]
ANN_AND_BO = [{"username": "ann", "display_name": "Lee, Ann"}, {"username": "007"}]
CELLS = st.text("x\xe9一 ,;\t\"'\n\\", max_size=6)


@pytest.fixture(scope="module")
def read(saved):
    return lambda text, encoding="utf-8": csv_file.read_table(saved("staff.csv", text, encoding), OPTIONS)


@pytest.mark.parametrize(
    "text",
    [
        'username,display_name\nann,"Lee, Ann"\n007,',
        "USERNAME;Display Name\r\nann;Lee, Ann\r\n007;\r\n",
        "username\tdisplay-name\rann\tLee, Ann\r007\t\r",
        "sep=|\nusername|display_name\nann|Lee, Ann\n007|\n",
        ' username , "display_name" \n\n ann\xa0, "Lee, Ann" \n,\n007, \n\n',
        "Staff, all sites;\n;\nusername;display_name\nann;Lee, Ann\n007;\n",
        "Groups\nusername;display_name\nann;Lee, Ann\n007;\n",
        ";username;display_name;;\n;ann;Lee, Ann;;\n;007;;;\n",
        "username;display_name\nann;Lee, Ann;\n007;;\n",
    ],
)
def test_files_as_people_save_them_read_the_same(read, text):
    assert read(text) == ANN_AND_BO


def test_dots_nest_once_and_keep_their_case(read):
    assert read("Attributes.Work-Site,attributes . v1.2\nOslo,b\n") == [
        {"attributes": {"Work-Site": "Oslo", "v1.2": "b"}}
    ]


def test_rows_know_the_line_they_start_on(read):
    rows = read('sep=,\nusername,email\n"a\r\nb",\n\nc,\n')
    assert [(row.line, row["username"]) for row in rows] == [(3, "a\nb"), (6, "c")]


def test_a_header_alone_is_an_empty_list(read):
    assert read("username,email\n") == []


def test_a_single_column_needs_no_delimiter(read):
    assert read('Staff\n\nusername\n"a,b"\nemail\n') == [{"username": "a,b"}, {"username": "email"}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1: the file is empty"),
        ("ann,ann@example.org\n", "1: no header row"),
        ("usrname\nann\n", "1: no header row.*Did you mean 'username'"),
        ("username,Username\n", "1: duplicate header"),
        ("attributes,attributes.a\nb,c\n", "1: duplicate header"),
        ("attributes.a,attributes\nb,c\n", "1: duplicate header"),
        ("username,email;groups\n", "1: .*ambiguous"),
        ("attributes.a;emial\nb;c\n", "1: .*ambiguous"),
        ("username\nann;bo\n", "2: .*ambiguous"),
        ("username,,email\na,b,c\n", "2: column 2 has a value but no header"),
        ("username,display_name,email\na,Lee, Ann,\nb,Bo,\n", "2: more cells"),
        ('username,email\na,"b\nc,"d"\n', "2: a quote is unclosed"),
        ("username,email\na,b\n\ufeffEmail,Username\n", "3: this row repeats the header"),
        ("username\na\nusername\n", "3: this row repeats the header"),
        ("ann,a\nusername,email\nzoe,z\n", "1: this row may be a title or part of the table"),
        ("ann\nusername\nzoe\n", "1: this row may be a title"),
        ("username,email\na,b\nusername,email,groups\nc,d,e\n", "1: this row may be a title"),
        ("username," * 1001, "1: .*limit of 1,000 columns"),
    ],
    ids=lambda value: value[:40],
)
def test_doubtful_files_are_refused_with_file_line_and_cause(read, text, message):
    with pytest.raises(Failure, match=f"staff.csv, line {message}"):
        read(text)


def test_all_mistakes_come_at_once(read):
    with pytest.raises(
        Failure, match=r"1: unknown .*mean 'email'\?.*\n.*\n.*2: more .*\n.*3: fewer .*\n.*4: a quote .*$"
    ):
        read('username,emial\na,b,c\nd\ne,"f\ng,h\n')


def test_a_flood_of_mistakes_is_counted(read):
    with pytest.raises(Failure, match="150 like this, also line 3, line 4"):
        read("username,email\n" + "a\n" * 150)


def test_rows_are_limited(read, monkeypatch):
    monkeypatch.setattr(grid, "MAX_ROWS", 2)
    with pytest.raises(Failure, match=r"line 4: .*limit of 2 rows"):
        read("username\na\nb\nc\n")


@settings(derandomize=True, deadline=None, database=None)
@given(
    rows=st.lists(st.tuples(CELLS, CELLS, CELLS), max_size=5),
    delimiter=st.sampled_from(",;\t"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]),
)
def test_whatever_the_csv_module_writes_reads_back(read, rows, delimiter, quoting, encoding):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, quoting=quoting).writerows([OPTIONS[:3], *rows])
    expected = [{name: cell.strip() for name, cell in zip(OPTIONS, row, strict=False) if cell.strip()} for row in rows]
    assert read(stream.getvalue(), encoding) == [row for row in expected if row]
