"""Reads a list of entries from CSV as spreadsheets save it. A row that could mean two things is refused."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import TypeAlias

from ..errors import Failure, suggestion
from .csv_records import Record, records
from .decoding import failure_at, read_text
from .located import Located, located

MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
MAX_TITLE_ROWS = 20
MAX_MISTAKES_SHOWN = 100

_DELIMITERS = ",;\t"
_SEP_LINE = re.compile(r'\s*"?sep=([,;\t|])"?[,;\t ]*\n', re.IGNORECASE)
_WORD_BREAK = re.compile(r"[\s_\ufeff-]+")
_BROKEN_QUOTE = 'a quote is unclosed, or text follows its end. Inside a quoted cell, write " as "".'
_AMBIGUOUS = "the delimiter is ambiguous. Quote cells that hold a comma, semicolon or tab, or add a first line 'sep=,'."

# An option, and the key inside it if the header has a dot.
Column: TypeAlias = "tuple[str, str | None]"


def read_table(path: str, options: Collection[str]) -> list[Located]:
    """One entry per row, without its empty cells. `options` are the names that a header may have."""
    return _Table(path, options).read()


def _spelling(name: str) -> str:
    return _WORD_BREAK.sub(" ", name).strip().casefold()


def _filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


class _Table:
    def __init__(self, path: str, options: Collection[str]) -> None:
        self._path = path
        self._options = {_spelling(option): option for option in options}
        self._mistakes: list[tuple[int, str]] = []
        self._text = read_text(path)
        self._delimiters, self._first_line = _DELIMITERS, 1
        if declared := _SEP_LINE.match(self._text):
            self._text = self._text[declared.end() :]
            self._delimiters, self._first_line = declared[1], declared[0].count("\n") + 1

    def read(self) -> list[Located]:
        delimiter, header = self._find_header()
        rows = self._records(delimiter)
        self._check_title(list(iter(rows.__next__, header)), header)
        entries = self._entries(rows, header)
        if self._mistakes:
            shown = sorted(self._mistakes)[:MAX_MISTAKES_SHOWN]
            lines = [str(failure_at(self._path, line, cause)) for line, cause in shown]
            if hidden := len(self._mistakes) - len(shown):
                lines.append(f"{self._path} has {hidden:,} more mistakes.")
            raise Failure("\n".join(lines))
        return entries

    def _records(self, delimiter: str) -> Iterator[Record]:
        return records(self._text, delimiter, self._first_line)

    def _column(self, cell: str) -> Column | None:
        name, dot, inner = cell.partition(".")
        option = self._options.get(_spelling(name))
        if option is None or (dot and not inner):
            return None
        return option, inner.strip() or None

    def _known(self, cells: list[str]) -> int:
        return sum(self._column(cell) is not None for cell in cells[:MAX_COLUMNS])

    def _find_header(self) -> tuple[str, Record]:
        """The delimiter and the earliest row that together name the most options."""
        candidates = [
            ((self._known(row.cells), -row.line), delimiter, row)
            for delimiter in self._delimiters
            for row in islice(self._records(delimiter), MAX_TITLE_ROWS + 1)
        ]
        best = max((rank for rank, _delimiter, _row in candidates), default=(0, 0))
        if not best[0]:
            raise self._no_header([row for rank, _delimiter, row in candidates if rank == best])
        headers = {delimiter: row for rank, delimiter, row in candidates if rank == best}
        if len(headers) > 1:
            # A single column needs no delimiter, for as long as no row holds one.
            for delimiter, header in headers.items():
                for row in self._records(delimiter):
                    if row.line >= header.line and len(row.cells) > 1:
                        raise failure_at(self._path, row.line, _AMBIGUOUS)
        return next(iter(headers.items()))

    def _no_header(self, first_row: list[Record]) -> Failure:
        """`first_row` holds that row as each delimiter splits it. It may be data, so it is never shown."""
        cause = f"no header row. Name the columns, with commas, semicolons or tabs between them: {self._names()}."
        if not first_row:
            return failure_at(self._path, self._first_line, f"the file is empty, with {cause}")
        line, cells = max(first_row, key=lambda row: len(row.cells))
        hints = dict.fromkeys(suggestion(cell, self._options.values()) for cell in cells[:MAX_COLUMNS])
        return failure_at(self._path, line, cause + "".join(hints) if cells else _BROKEN_QUOTE)

    def _names(self) -> str:
        return ", ".join(sorted(self._options.values()))

    def _check_title(self, title: list[Record], header: Record) -> None:
        """Sorting a sheet can move its header down, and skipping the entries above it could get them pruned."""
        width = _filled(header.cells)
        for line, cells in title:
            several = _filled(cells) > 1
            like_entry = len(cells) >= width and (several or (width == 1 and line == header.line - 1))
            like_header = self._known(cells) and (several or line != title[-1].line)
            if not cells:
                self._mistakes.append((line, _BROKEN_QUOTE))
            elif like_entry or like_header:
                cause = f"this row may be a title or part of the table. Make line {header.line}, the header, the first."
                self._mistakes.append((line, cause))

    def _columns(self, header: Record) -> list[Column | None]:
        """Each column up to the last one that has a header."""
        width = max(number for number, cell in enumerate(header.cells, 1) if cell)
        if width > MAX_COLUMNS:
            raise failure_at(self._path, header.line, f"the header passes the limit of {MAX_COLUMNS:,} columns.")
        columns: list[Column | None] = []
        taken: dict[str, set[str]] = {}  # Each option's nested keys, where "" is the option as a whole.
        for cell in header.cells[:width]:
            column = self._column(cell)
            if column:
                keys, key = taken.setdefault(column[0], set()), (column[1] or "").casefold()
                if keys and (not key or keys & {key, ""}):
                    self._mistakes.append((header.line, f"duplicate header '{cell}': an earlier column sets it too."))
                    column = None
                keys.add(key)
            elif cell:
                self._mistakes.append((header.line, f"unknown header '{cell}'.{self._hint(cell)}"))
            columns.append(column)
        return columns

    def _hint(self, cell: str) -> str:
        if any(delimiter in cell for delimiter in _DELIMITERS):
            return " The delimiter is ambiguous: use the same one throughout."
        return suggestion(cell.partition(".")[0], self._options.values()) or f" The options are: {self._names()}."

    def _repeats_header(self, cells: list[str], columns: list[Column | None]) -> bool:
        if not self._column(next(filter(None, cells))):
            return False
        if len(columns) == 1:
            return self._column(cells[0]) == columns[0]
        known = self._known(cells)
        return known * 2 > _filled(cells) and known >= min(2, len(columns) - columns.count(None))

    def _entries(self, rows: Iterable[Record], header: Record) -> list[Located]:
        columns = self._columns(header)
        width = len(columns)
        unnamed = [index for index in range(width) if not header.cells[index]]
        entries = []
        lines_by_width: dict[int, list[int]] = {}
        for count, (line, cells) in enumerate(rows, 1):
            if count > MAX_ROWS:
                raise failure_at(self._path, line, f"the file passes the limit of {MAX_ROWS:,} rows.")
            if not cells:
                self._mistakes.append((line, _BROKEN_QUOTE))
            elif self._repeats_header(cells, columns):
                self._mistakes.append((line, f"this row repeats the header of line {header.line}. Remove it."))
            elif len(cells) < width or any(cells[width:]):
                self._mistakes.append((line, _wrong_width(len(cells), width)))
            elif stray := [index for index in unnamed if cells[index]]:
                self._mistakes.append((line, f"column {stray[0] + 1} has a value but no header."))
            else:
                lines_by_width.setdefault(len(cells), []).append(line)
                entries.append(_entry(line, cells, columns))
        # Spare empty cells on every row are padding. On some rows only, an unquoted delimiter may have shifted them.
        if len(lines_by_width) > 1 or len(entries) == 1:
            for found in lines_by_width.keys() - {width, len(header.cells)}:
                self._mistakes.extend((line, _wrong_width(found, width)) for line in lines_by_width[found])
        return entries


def _wrong_width(found: int, width: int) -> str:
    if found < width:
        return f"fewer cells ({found}) than headers ({width}). Give every column a cell, even an empty one."
    return f"more cells ({found}) than headers ({width}). Quote a cell that holds the delimiter."


def _entry(line: int, cells: list[str], columns: list[Column | None]) -> Located:
    entry = located(line)
    for column, cell in zip(columns, cells, strict=False):
        if column and cell:
            option, inner = column
            if inner is None:
                entry[option] = cell
            else:
                if option not in entry:
                    entry[option] = located(line)
                entry[option][inner] = cell
    return entry
