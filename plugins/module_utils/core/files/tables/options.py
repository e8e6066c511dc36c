"""The options of a reference to a table, such as {file: hr.xlsx, sheet: Staff}."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...errors import Invalid, listing
from ...fields.compounds import Dictionary, List, parse_options
from ...fields.scalars import Field, Record, Text


@dataclass(kw_only=True)
class _Words(List):
    """One text, commas and all, or a list of them."""

    def parse(self, value: Any) -> Any:
        words = value if isinstance(value, list) else [value]
        return [self.item.parse(word) for word in words]


@dataclass(kw_only=True)
class _Mapping(Dictionary):
    """Null stands for an empty list, and is not dropped."""

    def parse(self, value: Any) -> Any:
        if isinstance(value, Mapping):
            value = {name: [] if item is None else item for name, item in value.items()}
        return super().parse(value)


@dataclass(kw_only=True)
class _Translations(Dictionary):
    """Null is kept: it turns a cell into an empty one."""

    def parse(self, value: Any) -> Any:
        if not isinstance(value, Mapping) or any(isinstance(item, Mapping) for item in value.values()):
            raise Invalid("must give each cell's meaning, such as {Active: enabled}")
        return {str(name): item for name, item in value.items()}


@dataclass(kw_only=True)
class _Encoding(Text):
    def parse(self, value: Any) -> Any:
        name = super().parse(value)
        try:
            "a".encode(name)
        except (LookupError, ValueError):
            raise Invalid(f"must be an encoding such as utf-8 or cp1250, not '{name}'") from None
        return name


TABLE_OPTIONS: Mapping[str, Field] = {
    "file": Text(required=True),
    "sheet": Text(clearable=False),
    "columns": _Mapping(value=_Words()),
    "other_columns": Text(choices=("refuse", "ignore")),
    "values": Dictionary(value=_Translations()),
    "defaults": Dictionary(),
    "skip_rows": Dictionary(value=_Words()),
    "clear": Text(clearable=False),
    "encoding": _Encoding(clearable=False),
    "date_format": Text(
        pattern=r"(?:[Dd]{1,2}\W+[Mm]{1,2}|[Mm]{1,2}\W+[Dd]{1,2})\W+(?:[Yy]{2}){1,2}"
        r"|(?:[Yy]{2}){1,2}\W+[Mm]{1,2}\W+[Dd]{1,2}",
        rule="be like DD/MM/YYYY, MM/DD/YY or YYYY-MM-DD",
        clearable=False,
    ),
    "decimal": Text(choices=(".", ",")),
}


@dataclass(frozen=True)
class TableOptions:
    file: str
    sheet: str = ""
    columns: Mapping[str, list[str]] = field(default_factory=dict)
    other_columns: str = ""
    values: Mapping[str, Record] = field(default_factory=dict)
    defaults: Record = field(default_factory=dict)
    skip_rows: Mapping[str, list[str]] = field(default_factory=dict)
    clear: str = ""
    encoding: str = ""
    date_format: str = ""
    decimal: str = ""

    @classmethod
    def parse(cls, reference: Mapping[str, Any], where: str) -> TableOptions:
        values, problems = parse_options(TABLE_OPTIONS, reference)
        if problems:
            raise Invalid(listing([f"{where}: {problem}" for problem in problems], "options of a table are wrong"))
        return cls(**values)

    @property
    def plain(self) -> bool:
        """Whether it gives nothing but the file, which is all that release 1.0.0 takes."""
        return self == TableOptions(self.file)
