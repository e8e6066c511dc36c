"""The types of a user's attributes. What a user declares and what AtHoc reads back take one normal form."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from ..core.errors import Invalid, Missing, suggestion
from ..core.fields.scalars import Boolean, Record, Text
from ..core.files.tables.cells import Cell
from .definitions import PICKLISTS
from .wire import NAME

TEXT, BOOLEAN = Text(), Boolean()
DECIMAL = r"[+-]?[0-9]{1,15}(?:\.[0-9]+)?(?:[eE][+-]?[0-9]{1,2})?"
PAIR = re.compile(rf"(?P<latitude>{DECIMAL}) *, *(?P<longitude>{DECIMAL})")
POINT = re.compile(rf"POINT *\((?P<longitude>{DECIMAL}) +(?P<latitude>{DECIMAL})\)", re.IGNORECASE)
MOMENT = re.compile(
    r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:[T ](\d\d?):(\d\d)(?::(\d\d))? ?([AP]M)?)?", re.ASCII | re.IGNORECASE
)


@dataclass
class Column:
    """Used as it is, text."""

    name: str

    def parse(self, value: Any) -> Any:
        """The normal form of a value that is not empty. Raises Invalid."""
        return unicodedata.normalize("NFC", TEXT.parse(value))

    def from_cell(self, cell: Cell) -> Any:
        """A table's cell, as parse() takes it."""
        return cell.as_text()

    def empty(self) -> Any:
        return ""

    def written(self, value: Any) -> str:
        return str(value)

    def written_otherwise(self, value: Any) -> str:
        """For a server that refuses the first form."""
        return self.written(value)

    def normal(self, value: Any) -> Any:
        if value in (None, "", []):
            return self.empty()
        return self.parse(self.from_cell(value) if isinstance(value, Cell) else value)

    def wanted(self, value: Any, held: Any) -> Any:
        """What a user should hold, given what is declared and what they hold now. Raises Invalid."""
        return self.normal(value)

    def check(self, value: Any) -> None:
        """Of one that is about to be written. Raises Invalid."""
        return

    def read(self, value: Any) -> Any:
        """What is not understood stays as it came, and so differs from anything that can be declared."""
        try:
            return self.normal(value)
        except Invalid:
            return value


class Checkbox(Column):
    def parse(self, value: Any) -> Any:
        return BOOLEAN.parse(value)

    def from_cell(self, cell: Cell) -> Any:
        return cell.as_boolean()

    def empty(self) -> Any:
        return False

    def written(self, value: Any) -> str:
        return "Yes" if value else "No"


class Quantity(Column):
    def parse(self, value: Any) -> Any:
        if not re.fullmatch(DECIMAL, str(value)):
            raise Invalid(f"must be a number such as 12 or 0.5, not '{value}'")
        number = Decimal(str(value))
        return int(number) if number == int(number) else float(number)

    def from_cell(self, cell: Cell) -> Any:
        return cell.as_number()

    def written(self, value: Any) -> str:
        return _plain(value)


class Location(Column):
    def parse(self, value: Any) -> Any:
        match = PAIR.fullmatch(str(value)) or POINT.fullmatch(str(value))
        if not match or abs(float(match["latitude"])) > 90 or abs(float(match["longitude"])) > 180:
            raise Invalid(f"must be latitude,longitude such as 48.85,2.35, not '{value}'")
        return f"{_plain(match['latitude'])},{_plain(match['longitude'])}"


class Node(Column):
    """Of a hierarchy."""

    def parse(self, value: Any) -> Any:
        return "/" + "".join(f"{name.strip()}/" for name in super().parse(value).split("/") if name.strip())


@dataclass
class Moment(Column):
    """ISO 8601 if the organization's format is known. Guessing it could swap day and month, and still read back."""

    timed: bool
    date_format: str | None

    def parse(self, value: Any) -> Any:
        if not (match := MOMENT.fullmatch(str(value))):
            raise Invalid(f"must be a date{' and time' * self.timed} with no offset, as AtHoc shows it, not '{value}'")
        first, mark, second, third, hour, minute, seconds, half = match.groups("")
        hours = int(hour) % 12 + 12 * (half.upper() == "PM") if half else int(hour or 0)
        time = f"{hours:02}:{minute or '00'}:{seconds or '00'}"
        if not self.timed and time != "00:00:00":
            raise Invalid(f"must be a date without a time, not '{value}'")
        if len(first) == 4 and not self.date_format:
            raise Invalid(f"is '{value}', which needs date_format: set it to the organization's, such as DD/MM/YYYY")
        for order in ["YMD"] if len(first) == 4 else self._orders():
            parts = dict(zip(order, (first, second, third), strict=True))
            day = f"{parts['Y']}-{parts['M']:0>2}-{parts['D']:0>2}"
            if _exists(f"{day} {time}"):
                day = day if self.date_format else mark.join((first.zfill(2), second.zfill(2), third))
                return f"{day} {time}" if self.timed else day
        raise Invalid(f"must be a real date with a year of four digits, not '{value}'")

    def from_cell(self, cell: Cell) -> Any:
        """The table's order of day and month need not be the organization's."""
        if self.date_format:
            return cell.as_date(self._orders()[0])
        cell.as_date()  # Refuses a column that has both orders, or shows neither.
        as_shown = MOMENT.fullmatch(cell)
        if cell.notation.plain and as_shown and len(as_shown[1]) <= 2:
            return str(cell)
        hint = "set the task's date_format, or ATHOC_DATE_FORMAT, to the organization's, such as DD/MM/YYYY"
        raise Invalid(f"is '{cell}', which needs date_format to be written: {hint}")

    def _orders(self) -> list[str]:
        return [re.sub(r"(\w)\1+\W?", r"\1", self.date_format)] if self.date_format else ["DMY", "MDY"]

    def written(self, value: Any) -> str:
        if not value or not self.date_format:
            return value
        day = self.date_format.replace("YYYY", value[:4]).replace("MM", value[5:7]).replace("DD", value[8:10])
        return day + value[10:]


class Choice(Column):
    """Known by its common name, which outlasts a change of name. No source says which of the two AtHoc takes."""

    def __init__(self, name: str, values: Sequence[Record]) -> None:
        super().__init__(name)
        self.names = {value["common_name"]: value["name"] for value in values}
        self.meanings: dict[str, set[str]] = {}
        self.normal_forms: dict[tuple[type, str], Any] = {}  # A roster repeats a few words.
        for value in values:
            for word in (value["common_name"], value["name"]):
                self.meanings.setdefault(NAME.key(word), set()).add(value["common_name"])

    def parse(self, value: Any) -> Any:
        word = TEXT.parse(value)
        if not (meanings := self.meanings.get(NAME.key(word))):
            raise Missing(f"has no value '{word}'.{suggestion(word, [*self.names, *self.names.values()])}")
        if len(meanings) > 1:
            raise Invalid(f"has the values {' and '.join(sorted(meanings))}, which both go by '{word}': rename one")
        return next(iter(meanings))

    def normal(self, value: Any) -> Any:
        if not isinstance(value, str):
            return super().normal(value)
        key = (type(value), value)
        if (known := self.normal_forms.get(key)) is None:
            known = self.normal_forms[key] = super().normal(value)
        return list(known) if isinstance(known, list) else known

    def written(self, value: Any) -> str:
        name = self.names.get(value, value)
        return name if len(self.meanings.get(NAME.key(name), ())) == 1 else value

    def written_otherwise(self, value: Any) -> str:
        return value


class Choices(Choice):
    def parse(self, value: Any) -> Any:
        words = value if isinstance(value, list) else self._split(TEXT.parse(value))
        return sorted({Choice.parse(self, word) for word in words})

    def from_cell(self, cell: Cell) -> Any:
        """Semicolons and line ends part values too, unless a value's name holds them."""
        words = list(self._split(cell.as_text()))
        if all(NAME.key(word) in self.meanings for word in words):
            return words
        return [word for part in re.split("[;\n]", cell) for word in self._split(part)]

    def read(self, value: Any) -> Any:
        """Text that may be one value or several stays as it came."""
        held = super().read(value)
        return value if isinstance(value, str) and self._as_several(value) not in (None, held) else held

    def wanted(self, value: Any, held: Any) -> Any:
        wanted = self.normal(value)
        return held if isinstance(held, str) and wanted == self._as_several(held) else wanted

    def check(self, value: Any) -> None:
        for each in value:
            if "," in (word := self.written([each])) and (parts := self._as_several(word)):
                hint = "give it a common name without a comma, or declare a list if those were meant"
                raise Invalid(f"cannot be given '{word}', which AtHoc would take for {' and '.join(parts)}: {hint}")

    def _as_several(self, joined: str) -> list[str] | None:
        """The values that the text means if every comma parts two."""
        meanings = [self.meanings.get(NAME.key(word), ()) for word in joined.split(",")]
        return sorted(set().union(*meanings)) if all(len(each) == 1 for each in meanings) else None

    def _split(self, joined: str) -> Iterator[str]:
        """At commas, but for those inside a value's name."""
        parts = joined.split(",")
        while parts:
            known = (end for end in range(len(parts), 1, -1) if NAME.key(",".join(parts[:end])) in self.meanings)
            end = next(known, 1)
            if word := ",".join(parts[:end]).strip():
                yield word
            del parts[:end]

    def empty(self) -> Any:
        return []

    def written(self, value: Any) -> str:
        return ",".join(each if "," in self.names[each] else Choice.written(self, each) for each in value)

    def written_otherwise(self, value: Any) -> str:
        return ",".join(value)


PLAIN = {"checkbox": Checkbox, "number": Quantity, "geolocation": Location, "path": Node, "dynamic_hierarchy": Node}


def column_for(attribute: Record, values: Sequence[Record], date_format: str | None) -> Column:
    name, kind = attribute["common_name"], attribute.get("type", "text")
    if kind in ("date", "datetime"):
        return Moment(name, kind == "datetime", date_format)
    if kind in PICKLISTS:
        return (Choices if kind == "multi_picklist" else Choice)(name, values)
    return PLAIN.get(kind, Column)(name)


def _plain(number: Any) -> str:
    """With no exponent and no trailing zeros."""
    return "" if number == "" else f"{Decimal(str(number)).normalize() + 0:f}"


def _exists(moment: str) -> bool:
    try:
        return bool(datetime.fromisoformat(moment))
    except ValueError:
        return False
