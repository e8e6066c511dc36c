"""A cell that knows how its column is written, so that it can be read once its type is known."""

from __future__ import annotations

from typing import Any, NamedTuple

from ...errors import Invalid
from .damage import check_text
from .dates import iso_date
from .decimals import plain_number
from .words import boolean


class Notation(NamedTuple):
    """What a column's cells and the table's options say. An empty value means that they leave it open."""

    date_order: str = ""
    date_conflict: str = ""  # The problem, if the column has both orders.
    short_years: bool = False
    decimal: str = ""
    is_id: bool = False
    plain: bool = False  # The table needs nothing beyond release 1.0.0, so a doubt is settled as it was there.


class Cell(str):
    """Each as_ method raises Invalid, with a message that follows the name of the field."""

    __slots__ = ("notation",)
    notation: Notation

    def strip(self, chars: str | None = None, /) -> str:
        """A field that trims its value must not lose the notation."""
        stripped = super().strip(chars)
        return self if stripped == self else stripped

    def __reduce__(self) -> tuple[Any, ...]:
        return cell, (str(self), self.notation)

    def as_text(self) -> str:
        check_text(self, is_id=self.notation.is_id)
        return str(self)

    def as_boolean(self) -> bool:
        if (value := boolean(self)) is None:
            raise Invalid(f"must be true or false, not '{self}': translate other words with values, beside file")
        return value

    def as_number(self) -> str:
        """Such as -1234.5."""
        return plain_number(self, self.notation.decimal)

    def as_date(self, service_order: str = "") -> str:
        """Such as 2027-03-01, 2027-03-01 14:05:00 or 2027-03-01 14:05:00Z.

        `service_order`, DMY or MDY, counts only in a plain table whose column leaves the order open.
        """
        notation = self.notation
        order = notation.date_order or (service_order if notation.plain else "")
        return iso_date(self, order, short_years=notation.short_years, conflict=notation.date_conflict)


class Numeral(str):
    """A workbook's number as its cell shows it. Its decimal mark is a point, whatever the column's text cells have."""

    __slots__ = ()


def cell(text: str, notation: Notation) -> Cell:
    made = Cell(text)
    made.notation = notation
    return made
