"""What the cells of one column mean for one option. Each distinct cell is read once."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import filterfalse
from typing import Any, cast

from ...errors import Invalid
from ...fields.compounds import Dictionary, List, Struct
from ...fields.instants import TIMESTAMP, Instant
from ...fields.scalars import Boolean, Number, Path, Secret, Text
from .cells import Cell, Notation, Numeral, cell
from .damage import UNREADABLE, check_text, phone_number, undamaged
from .dates import DAY_FIRST, MONTH_FIRST, order_of, orders_shown
from .decimals import marks_shown
from .grid import Column
from .headers import Headers, Target
from .items import split_items, split_names, written_list
from .words import boolean

_ID = re.compile(r"(?:^|[\W_])(?:login|id|number|no|code|reference)$", re.IGNORECASE)
_PHONE_OPTIONS = ("phone", "devices")

# Cells that no check has anything to say about. Most are, and they are passed over in bulk.
_PLAIN_TEXT = re.compile(r"(?!Err:)[A-Za-z][ -~]*|\d+")
_PLAIN_ADDRESS = re.compile(r"\+\d[\d ]*|\w[!-~]*@[!-~]+", re.ASCII)


class Names(list[str]):
    """A key's cell that names several entries."""


def is_typed_by_service(headers: Headers, target: Target) -> bool:
    """Its key names an object, such as an attribute, whose type is known only once the service has been read."""
    holder = headers.options[target.path[0]]
    return isinstance(holder, Dictionary) and bool(holder.refers) and target.field.type == "raw"


class Meanings:
    def __init__(self, column: Column, target: Target, headers: Headers, *, plain: bool, names_groups: bool) -> None:
        self.column, self.target = column, target
        self._headers, self._table, self._plain = headers, headers.table, plain
        self._is_id = bool(_ID.search(target.path[-1]))
        self._translations = {
            word.strip().casefold(): meaning
            for name, words in self._table.values.items()
            if headers.named(name, "values").overlaps(target)
            for word, meaning in words.items()
        }
        self._read = self._group_names if names_groups else self._reader()

    def of_cells(self) -> list[Any]:
        """For each cell its meaning, None if it leaves the field alone, or the error that refuses it."""
        texts: Iterable[str] = self.column.distinct
        plain = _PLAIN_TEXT if self._read == self._text else _PLAIN_ADDRESS if self._read == self._address else None
        has_numerals = Numeral in set(map(type, texts))
        if plain and not (self._translations or self._table.clear or has_numerals):
            texts = filterfalse(plain.fullmatch, texts)
        known: dict[str, Any] = {}
        for text in texts:
            try:
                known[text] = self._meaning(text)
            except Invalid as error:
                known[text] = Invalid(f"{self.target} {error}.")  # A new one holds no traceback.
        return list(map(known.get, self.column.cells, self.column.cells))

    def _meaning(self, text: str) -> Any:
        if self._translations and (word := self._word_for(text)) is not None:
            return self._translated(word)
        if not text:
            return None
        if text == self._table.clear:
            return self._cleared()
        if isinstance(self.target.field, Secret) and not text.startswith(UNREADABLE):
            return _secret(text)
        text = undamaged(text)
        return self._read(text) if text else None

    def _word_for(self, text: str) -> str | None:
        if text.casefold() in self._translations:
            return text.casefold()
        # In a playbook, YAML turns the keys Yes and No into booleans.
        as_boolean = str(boolean(text)).casefold()
        return as_boolean if as_boolean != "none" and as_boolean in self._translations else None

    def _translated(self, word: str) -> Any:
        meaning = self._translations[word]
        if meaning in ("", []):
            return self._cleared()
        if isinstance(meaning, str) and isinstance(self.target.field, List) and len(self.target.path) == 1:
            return [meaning]
        return Names(meaning) if isinstance(meaning, list) and self._read == self._group_names else meaning

    def _cleared(self) -> Any:
        if self._read == self._group_names:
            return None
        holder = self._headers.options[self.target.path[0]]
        return [] if isinstance(self.target.field, List) or isinstance(holder, List) else ""

    def _reader(self) -> Callable[[str], Any]:
        field = self.target.field
        if is_typed_by_service(self._headers, self.target):
            return self._cell
        if isinstance(field, Boolean):
            return lambda text: self._cell(text).as_boolean()
        if isinstance(field, Number):
            return lambda text: self._cell(text).as_number()
        if isinstance(field, Instant):
            return lambda text: text if TIMESTAMP.fullmatch(text) else self._cell(text).as_date()
        if isinstance(field, Path):
            return lambda text: written_list(text) or self._text(text)
        if isinstance(field, List) and len(self.target.path) == 1 and not isinstance(field.item, Struct):
            return self._items
        if isinstance(field, Text) and self.target.path[0] in _PHONE_OPTIONS:
            return self._address
        if isinstance(field, Text) and field.choices:
            return self._choice
        return self._text if isinstance(field, Text) else str

    def _text(self, text: str) -> str:
        check_text(text, is_id=self._is_id)
        return str(text)

    def _address(self, text: str) -> str:
        return str(phone_number(text))

    def _choice(self, text: str) -> str:
        try:
            self.target.field.parse(text)
        except Invalid as error:
            raise Invalid(f"{error} Translate other words with values, beside file") from None
        return str(text)

    def _items(self, text: str) -> list[Any]:
        item = cast(List, self.target.field).item
        return self._each(written_list(text) or split_items(text, item, plain=self._plain))

    def _group_names(self, text: str) -> Names:
        return Names(self._each(written_list(text) or split_names(text, self.column.header, self.column.distinct)))

    def _each(self, items: list[str]) -> list[Any]:
        found = []
        for item in items:
            meaning = self._translations.get(item.casefold(), item)
            if meaning is item:
                found.append(self._text(undamaged(item)))
            elif meaning not in (None, ""):
                found += meaning if isinstance(meaning, list) else [meaning]
        return found

    def _cell(self, text: str) -> Cell:
        return cell(text, self._numeral_notation if isinstance(text, Numeral) else self.notation)

    @cached_property
    def _numeral_notation(self) -> Notation:
        return self.notation._replace(decimal=".")

    @cached_property
    def notation(self) -> Notation:
        texts = [text for text in self.column.distinct if not isinstance(text, Numeral)]
        date_format, order, conflict = self._table.date_format, "", ""
        orders = {} if date_format else orders_shown(texts)
        if DAY_FIRST in orders and MONTH_FIRST in orders:
            both = f"the day first in '{orders[DAY_FIRST]}', and the month first in '{orders[MONTH_FIRST]}'"
            conflict = f"is in a column with both orders, {both}: write all its dates in one"
        else:
            order = order_of(date_format) or max(orders, default="")
        marks = [mark for mark in marks_shown(texts) if mark]
        decimal = self._table.decimal or (marks[0] if len(marks) == 1 else "")
        if self._plain and not decimal and not any("," in text for text in texts):
            decimal = "."
        short_years = date_format.upper().count("Y") == 2
        return Notation(order, conflict, short_years, decimal, self._is_id, self._plain)


def _secret(text: str) -> str:
    """Taken as it is, and never shown."""
    try:
        if text.startswith("#"):
            undamaged(text)
    except Invalid:
        raise Invalid("holds a spreadsheet error: correct the formula, or empty the cell") from None
    return str(text)
