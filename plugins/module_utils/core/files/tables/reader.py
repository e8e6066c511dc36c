"""Reads a kind's entries from a CSV file or a workbook. A row that could mean two things is refused."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, cast

from ...errors import Invalid
from ...fields.compounds import List
from ...fields.scalars import Field, Path
from ...model.declaration import Declaration
from ..located import Located, located
from .cells import Cell
from .decimals import marks_shown
from .grid import Column, Grid
from .headers import Headers, Target
from .meanings import Meanings, Names, is_typed_by_service
from .merging import merged
from .options import TableOptions
from .sheets import open_sheet
from .words import is_foreign_boolean


@dataclass
class Table:
    entries: list[Located] = field(default_factory=list)  # Without the cells that are mistakes.
    mistakes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_table(table: TableOptions, options: Mapping[str, Field], kind: type[Declaration] | None = None) -> Table:
    """Raises Failure if no row can be read. Without a kind there is no key, so rows do not merge."""
    return _Reader(Headers(options, table), kind).read()


class _Reader:
    def __init__(self, headers: Headers, kind: type[Declaration] | None) -> None:
        self._headers, self._table, self._kind = headers, headers.table, kind
        with open_sheet(headers) as sheet:
            self._grid = Grid(sheet, headers)
        self._filled = [(column, target) for column in self._grid.columns for target in column.targets]
        self._mistakes = self._grid.mistakes
        self._key = (*kind.key, kind.alternate_key) if kind else ()
        self._group_column = self._find_group_column()
        self._ungrouped: list[int] = []
        self._left_out = set(self._grid.footers)  # With the lines whose key cannot be read.

    def read(self) -> Table:
        path, rows = self._table.file, self._rows()
        entries = merged(self._kind, self._headers, rows, self._mistakes) if self._kind else list(rows)
        self._add_defaults(entries)
        self._check_slashes(entries)
        table = Table(entries)
        for name in self._table.values:
            if not any(self._headers.named(name, "values").overlaps(target) for _column, target in self._filled):
                table.mistakes.append(f"{path}: values names '{name}', which no column fills.")
        table.mistakes += [f"{path}, line {line}: {cause}" for line, cause in sorted(set(self._mistakes))]
        if self._group_column and self._ungrouped:
            count, header = len(self._ungrouped), self._group_column.header
            where = f"line {self._ungrouped[0]}" + (f" and {count - 1:,} more" if count > 1 else "")
            table.warnings.append(f"{path}, {where}: nothing stands under '{header}', so the row was left out")
        return table

    def _find_group_column(self) -> Column | None:
        """In a staff file that fills groups, the column that names each person's."""
        if not self._kind or not any(target.path == ("members",) for _column, target in self._filled):
            return None
        key = (self._kind.key[-1],)
        named = (column for column, target in self._filled if target.path == key)
        return next((column for column in named if self._headers.is_mapped(column.header)), None)

    def _is_plain(self) -> bool:
        """Whether release 1.0.0 may have read the table. It refused a typed column in another locale's notation."""
        for column, target in self._filled if self._grid.plain else ():
            if is_typed_by_service(self._headers, target):
                texts = [text for text in column.distinct if text]
                if any(map(is_foreign_boolean, texts)):
                    return False
                if all(text[-1].isdigit() and text[0].isdigit() for text in texts) and "," in marks_shown(texts):
                    return False
        return self._grid.plain

    def _rows(self) -> Iterator[Located]:
        plain = self._is_plain()
        rows = list(map(located, self._grid.lines))
        for column in self._grid.columns:
            for target in column.targets:
                names_groups = column is self._group_column and target.path[0] in (*self._key, "name")
                meanings = Meanings(column, target, self._headers, plain=plain, names_groups=names_groups)
                self._fill(rows, target, meanings.of_cells())
            column.cells, column.distinct = [], {}  # Frees their memory for the entries.
        # The columns grants.user and grants.permission make one item of the list.
        nested = {target.path[0] for _column, target in self._filled if len(target.path) > 1}
        itemised = [option for option in nested if isinstance(self._headers.options[option], List)]
        for row in rows:
            if row.line in self._left_out:
                continue
            for option in itemised:
                if option in row:
                    row[option] = _as_items(row[option])
            if self._group_column:
                yield from self._row_per_group(row)
            else:
                yield row

    def _fill(self, rows: list[Located], target: Target, values: list[Any]) -> None:
        *outer, name = target.path
        if set(map(type, values)) <= {str, Cell}:  # Most columns need none of the care below.
            holders: Sequence[dict[str, Any]] = rows
            for key in outer:
                holders = [each.setdefault(key, {}) for each in holders]
            for each, value in zip(holders, values, strict=True):
                each[name] = value
            return
        for row, value in zip(rows, values, strict=True):
            if value is None:
                continue
            if isinstance(value, Invalid):
                self._mistakes.append((row.line, str(value)))
                if target.path[0] in self._key:
                    self._left_out.add(row.line)
                continue
            holder: dict[str, Any] = row
            for key in outer:
                holder = holder.setdefault(key, {})
            # Equal cells share their value, and merging adds to a list.
            holder[name] = list(value) if isinstance(value, list) and not isinstance(value, Names) else value

    def _row_per_group(self, row: Located) -> Iterator[Located]:
        kind = cast(type[Declaration], self._kind)
        named = {option: value for option, value in row.items() if isinstance(value, Names)}
        key = row.get(kind.key[-1])
        if not key:
            self._ungrouped.append(row.line)
        elif not named:
            yield row
        elif len(set(map(len, named.values()))) > 1:
            self._mistakes.append((row.line, f"values gives {' and '.join(named)} different numbers of names."))
        else:
            for names in zip(*named.values(), strict=True):
                copy = located(row.line)
                copy.update({option: deepcopy(value) for option, value in row.items() if option not in named})
                copy.update(zip(named, names, strict=True))
                yield copy

    def _add_defaults(self, entries: list[Located]) -> None:
        for name, value in self._table.defaults.items():
            *outer, last = self._headers.named(name, "defaults").path
            for entry in entries:
                holders: list[Any] = [entry]
                for key in outer:
                    inner = holders[0].setdefault(key, {})
                    holders = inner if isinstance(inner, list) else [inner]
                for holder in holders:
                    if isinstance(holder, dict):
                        holder[last] = _with_default(holder.get(last), value)

    def _check_slashes(self, entries: list[Located]) -> None:
        """A path that runs through a name with a slash, which the table itself gives, would be cut there."""
        if not self._kind or len(self._kind.key) != 2:
            return
        outer, name = self._kind.key
        path = self._headers.options[outer]
        if not isinstance(path, Path):
            return
        addresses = {(*path.segments(entry.get(outer)), str(entry.get(name))) for entry in entries}
        with_slash = {"/".join(address): address for address in addresses if any("/" in part for part in address)}
        for entry in entries if with_slash else ():
            given = entry.get(outer)
            if isinstance(given, str) and given in with_slash and path.segments(given) not in addresses:
                cell = json.dumps(with_slash[given], ensure_ascii=False)
                self._mistakes.append((entry.line, f"{outer} holds a name with a slash. Write the cell as {cell}"))


def _as_items(item: dict[str, Any]) -> list[Any]:
    """A cleared cell is an empty list. If all are cleared, so is the option."""
    given = {name: value for name, value in item.items() if value != []}
    return [dict.fromkeys(item, "") | given] if given else []


def _with_default(value: Any, default: Any) -> Any:
    if isinstance(value, dict) and isinstance(default, dict):
        return default | value
    return default if value is None else value
