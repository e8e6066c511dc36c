"""Finds the rows of a table, and the header among them, in a CSV file or a workbook."""

from __future__ import annotations

import re
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from ...errors import Failure, suggestion
from ..csv_records import Record, records
from ..decoding import decode, failure_at, read_bytes
from .guesses import looks_like_header, mapping_to_paste
from .headers import Headers
from .workbook import Merged, Workbook, is_workbook

MAX_COLUMNS = 1_000
MAX_TITLE_ROWS = 20
DELIMITERS = ",;\t"
BROKEN_QUOTE = 'a quote is unclosed, or text follows its end. Inside a quoted cell, write " as "".'

_SEP_LINE = re.compile(r'\s*"?sep=([,;\t|])"?[,;\t ]*\n', re.IGNORECASE)
_AMBIGUOUS = "the delimiter is ambiguous. Quote cells that hold a comma, semicolon or tab, or add a first line 'sep=,'."

Rows = Callable[[], Generator[Record, None, None]]


@dataclass
class Sheet:
    rows: Iterator[Record]  # From the top, with the title and the header.
    header: Record
    is_workbook: bool = False
    merged: list[Merged] = field(default_factory=list)  # Known once the rows have been read.


@contextmanager
def open_sheet(headers: Headers) -> Iterator[Sheet]:
    table = headers.table
    data = read_bytes(table.file)
    if is_workbook(data):
        with closing(Workbook(data, table.file)) as workbook:
            yield _workbook_sheet(workbook, headers)
    elif table.sheet:
        raise Failure(f"{table.file} is not a workbook, so it has no sheet '{table.sheet}'. Remove sheet.")
    else:
        text = decode(data, table.file, table.encoding)
        del data
        yield _csv_sheet(text, headers)


def _csv_sheet(text: str, headers: Headers) -> Sheet:
    """The delimiter and the earliest row that together name the most options."""
    delimiters, first_line = DELIMITERS, 1
    if declared := _SEP_LINE.match(text):
        text, delimiters, first_line = text[declared.end() :], declared[1], declared[0].count("\n") + 1
    readings: dict[str, Rows] = {each: partial(records, text, each, first_line) for each in delimiters}
    found = _headers_found(readings, headers)
    if not found:
        raise _no_header(readings, headers)
    ranks = {each: (_known(headers, row), -row.line) for each, row in found.items()}
    best = [each for each in found if ranks[each] == max(ranks.values())]
    if len(best) > 1:
        # A single column needs no delimiter, for as long as no row holds one.
        for delimiter in best:
            for row in readings[delimiter]():
                if row.line >= found[delimiter].line and len(row.cells) > 1:
                    raise failure_at(headers.table.file, row.line, _AMBIGUOUS)
    return Sheet(readings[best[0]](), found[best[0]])


def _workbook_sheet(workbook: Workbook, headers: Headers) -> Sheet:
    """The sheet that is named, or else the only one that has a header."""
    path, wanted = headers.table.file, headers.table.sheet
    names = workbook.visible
    if wanted:
        names = [name for name in workbook.sheets if name.strip().casefold() == wanted.casefold()]
        if not names:
            raise Failure(f"{path} has no sheet '{wanted}'. Its sheets are: {', '.join(workbook.sheets)}.")
    readings: dict[str, Rows] = {name: partial(workbook.rows, name, []) for name in names}
    found = _headers_found(readings, headers)
    if not found:
        raise _no_header(readings, headers)
    if len(found) > 1:
        raise Failure(f"{path} has several tables. Set sheet beside file, to one of: {', '.join(found)}.")
    name, header = found.popitem()
    merged: list[Merged] = []
    return Sheet(workbook.rows(name, merged), header, is_workbook=True, merged=merged)


def _top(rows: Rows) -> list[Record]:
    with closing(rows()) as stream:
        return list(islice(stream, MAX_TITLE_ROWS + 1))


def _known(headers: Headers, row: Record) -> int:
    return headers.count_known(row.cells[:MAX_COLUMNS])


def _headers_found(readings: Mapping[str, Rows], headers: Headers) -> dict[str, Record]:
    found = {}
    for name, rows in readings.items():
        best = max(_top(rows), key=partial(_known, headers), default=None)
        if best and _known(headers, best):
            found[name] = best
    return found


def _no_header(readings: Mapping[str, Rows], headers: Headers) -> Failure:
    path = headers.table.file
    cause = f"no header row names an option. The options are: {headers.option_names()}."
    top = [row for rows in readings.values() for row in _top(rows)]
    if not top:
        return failure_at(path, 1, f"the file is empty, so {cause}")
    line, cells = max(top, key=lambda row: (len(row.cells) - row.cells.count(""), -row.line))
    if not cells:
        return failure_at(path, line, BROKEN_QUOTE)
    cells = cells[:MAX_COLUMNS]
    cause += "".join(dict.fromkeys(suggestion(cell, headers.options) for cell in cells))
    if looks_like_header(headers, cells):
        cause += f" If this row is the header, check and paste this beside file:\n  {mapping_to_paste(headers, cells)}"
    else:
        cause += " Name the columns so, or map their headers with columns, beside file."
    return failure_at(path, line, cause)
