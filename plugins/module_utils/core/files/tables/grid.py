"""Checks the shape of a table, and keeps the cells of the columns that are used."""

from __future__ import annotations

from dataclasses import dataclass, field
from operator import itemgetter

from ...errors import Invalid, suggestion
from ..csv_records import Record
from ..decoding import failure_at
from .damage import undamaged
from .footers import FOOTER, Footers
from .guesses import mapping_to_paste
from .headers import Headers, Target, spelling
from .sheets import BROKEN_QUOTE, DELIMITERS, MAX_COLUMNS, Sheet

MAX_ROWS = 1_000_000
_BATCH = 1_000  # Rows are moved into their columns this many at a time, which is quicker.


@dataclass
class Column:
    header: str
    position: int
    targets: list[Target]
    cells: list[str] = field(default_factory=list)
    distinct: dict[str, str] = field(default_factory=dict)  # Equal cells share one string.


class Grid:
    def __init__(self, sheet: Sheet, headers: Headers) -> None:
        self._sheet, self._headers, self._table = sheet, headers, headers.table
        self._header = sheet.header
        self._width = max(number for number, cell in enumerate(sheet.header.cells, 1) if cell)
        if self._width > MAX_COLUMNS:
            cause = f"the header passes the limit of {MAX_COLUMNS:,} columns."
            raise failure_at(self._table.file, sheet.header.line, cause)
        self.mistakes: list[tuple[int, str]] = []
        self.lines: list[int] = []  # Of each row that is kept.
        self.columns = self._used_columns()
        self._check_unknown_headers()
        self._check_title(list(iter(sheet.rows.__next__, sheet.header)))
        self._read_rows()
        self._check_merged_cells()
        spelt_as_released = all(headers.is_plain(column.header) for column in self.columns)
        self.plain = self._table.plain and spelt_as_released and not sheet.is_workbook

    def _used_columns(self) -> list[Column]:
        columns: list[Column] = []
        taken: list[Target] = []
        for position, header in enumerate(self._header.cells):
            targets = self._headers.targets(header) if header else None
            if targets and any(target.overlaps(other) for target in targets for other in taken):
                self.mistakes.append(
                    (self._header.line, f"duplicate header '{header}': an earlier column sets it too.")
                )
            elif targets:
                columns.append(Column(header, position, targets))
                taken += targets
        return columns

    def _check_unknown_headers(self) -> None:
        line, found = self._header.line, [cell for cell in self._header.cells if cell]
        spellings = set(map(spelling, found))
        needed = [header for header, names in self._table.columns.items() if names] + list(self._table.skip_rows)
        for header in needed:
            if spelling(header) not in spellings:
                hint = suggestion(header, found) or f" The headers are: {', '.join(found)}."
                self.mistakes.append((line, f"no column has the header '{header}'.{hint}"))
        unknown = [cell for cell in found if self._headers.targets(cell) is None]
        if not unknown or self._table.other_columns == "ignore":
            return
        cause = f"unknown header{'s' * (len(unknown) > 1)} {', '.join(map(repr, unknown))}."
        if not self._sheet.is_workbook and any(mark in cell for cell in unknown for mark in DELIMITERS):
            cause += " If the delimiter is ambiguous, use the same one throughout."
        hints = [suggestion(cell.partition(".")[0], self._headers.options) for cell in unknown]
        cause += hints[0] if len(hints) == 1 and hints[0] else f" The options are: {self._headers.option_names()}."
        cause += " Set other_columns: ignore, or check and paste this beside file, where [] ignores a column:"
        self.mistakes.append((line, f"{cause}\n  {mapping_to_paste(self._headers, found)}"))

    def _check_title(self, title: list[Record]) -> None:
        """Sorting a sheet can move its header down, and skipping the entries above it could get them pruned."""
        header = self._header
        width = _filled(header.cells)
        for line, cells in title:
            several = _filled(cells) > 1
            is_wide = self._sheet.is_workbook or len(cells) >= width
            like_entry = is_wide and (several or (width == 1 and line == header.line - 1))
            like_header = self._headers.count_known(cells) and (several or line != title[-1].line)
            # Such as "Printed on:" and a date. Sorting leaves no blank line above the header.
            set_apart = title[-1].line < header.line - 1 or any(cell.endswith(":") for cell in cells)
            is_caption = set_apart and _filled(cells) == 2 < width and "@" not in "".join(cells)
            if not cells:
                self.mistakes.append((line, BROKEN_QUOTE))
            elif (like_entry or like_header) and not is_caption:
                cause = f"this row may be a title or part of the table. Make line {header.line}, the header, the first."
                self.mistakes.append((line, cause))

    def _read_rows(self) -> None:
        width, skipped = self._width, self._skipped_cells()
        unnamed = [index for index in range(width) if not self._header.cells[index]]
        batch: list[list[str]] = []
        footers = Footers(self._table, [column.position for column in self.columns])
        lines_by_width: dict[int, list[int]] = {}
        for count, (line, cells) in enumerate(self._sheet.rows, 1):
            if count > MAX_ROWS:
                raise failure_at(self._table.file, line, f"the file passes the limit of {MAX_ROWS:,} rows.")
            if self._sheet.is_workbook:
                cells += [""] * (width - len(cells))
            if skipped and self._is_skipped(line, cells, skipped):
                continue
            if cause := self._misshapen(cells, unnamed):
                self.mistakes.append((line, FOOTER if footers.has_label(cells) else cause))
                continue
            footers.see(line, cells)
            lines_by_width.setdefault(len(cells), []).append(line)
            self.lines.append(line)
            batch.append(cells)
            if len(batch) == _BATCH:
                self._keep(batch)
                batch = []
        self._keep(batch)
        # Spare empty cells on every row are padding. On some rows only, an unquoted delimiter may have shifted them.
        if not self._sheet.is_workbook and (len(lines_by_width) > 1 or len(self.lines) == 1):
            for found in lines_by_width.keys() - {width, len(self._header.cells)}:
                self.mistakes += [(line, _wrong_width(found, width)) for line in lines_by_width[found]]
        self.footers = footers.lines({column.position: column.cells for column in self.columns})
        self.mistakes += [(line, FOOTER) for line in self.footers]

    def _keep(self, rows: list[list[str]]) -> None:
        for column in self.columns:
            cells = list(map(itemgetter(column.position), rows))
            column.cells += map(column.distinct.setdefault, cells, cells)

    def _skipped_cells(self) -> list[tuple[int, set[str]]]:
        words = {spelling(header): set(map(str.casefold, cells)) for header, cells in self._table.skip_rows.items()}
        spellings = map(spelling, self._header.cells)
        return [(index, words[header]) for index, header in enumerate(spellings) if header in words]

    def _is_skipped(self, line: int, cells: list[str], skipped: list[tuple[int, set[str]]]) -> bool:
        telling = [(index, words) for index, words in skipped if index < len(cells)]
        if any(cells[index].casefold() in words for index, words in telling):
            return True
        for index, _words in telling:
            try:
                undamaged(cells[index])
            except Invalid as error:
                self.mistakes.append((line, f"{self._header.cells[index]} {error}."))
        return False

    def _misshapen(self, cells: list[str], unnamed: list[int]) -> str:
        width = self._width
        if not cells:
            return BROKEN_QUOTE
        if self._repeats_header(cells):
            return f"this row repeats the header of line {self._header.line}. Remove it."
        if len(cells) == width and not unnamed:
            return ""
        if not self._sheet.is_workbook and (len(cells) < width or any(cells[width:])):
            return _wrong_width(len(cells), width)
        stray = [index for index in (*unnamed, *range(width, len(cells))) if cells[index]]
        if stray and self._table.other_columns != "ignore":
            return f"column {stray[0] + 1} has a value but no header."
        return ""

    def _repeats_header(self, cells: list[str]) -> bool:
        first = cells[0] or next(filter(None, cells))
        if first == self._header.cells[0] and cells == self._header.cells:
            return True
        if "@" in first or not self._headers.may_be_known(first):
            return False
        if (targets := self._headers.targets(first)) is None:
            return False
        if self._width == 1:
            return targets == self._headers.targets(self._header.cells[0])
        known = self._headers.count_known(cells[:MAX_COLUMNS])
        return known * 2 > _filled(cells) and known >= min(2, len(self.columns))

    def _check_merged_cells(self) -> None:
        """Only the first row of a merged cell holds its value, though every row seems to."""
        for merged in self._sheet.merged:
            if self._header.line < merged.first_row < merged.last_row:
                for column in self.columns:
                    if merged.first_column <= column.position + 1 <= merged.last_column:
                        cause = f"a cell under '{column.header}' is merged with the next row. Give each row its own."
                        self.mistakes.append((merged.first_row, cause))


def _filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def _wrong_width(found: int, width: int) -> str:
    if found < width:
        return f"fewer cells ({found}) than headers ({width}). Give every column a cell, even an empty one."
    return f"more cells ({found}) than headers ({width}). Quote a cell that holds the delimiter."
