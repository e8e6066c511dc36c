"""Rows with one key make one entry: their lists add up, and their other fields must agree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ...errors import Invalid
from ...fields.compounds import Dictionary, List
from ...fields.scalars import Field, Record
from ...model.declaration import Declaration
from ..located import Located
from .headers import Headers


def merged(
    kind: type[Declaration], headers: Headers, rows: Iterable[Located], mistakes: list[tuple[int, str]]
) -> list[Located]:
    options, state = headers.options, headers.table.defaults.get("state", "present")
    naming = [name for name in (*kind.key, kind.alternate_key, *kind.distinguished_by) if name and name in options]
    fields = [(name, options[name]) for name in naming]
    first_rows: dict[Any, Located] = {}
    entries = []
    for row in rows:
        key = _key(fields, row)
        first = row if key is None else first_rows.setdefault(key, row)
        if first is row:
            entries.append(row)
            continue
        # An empty state counts as the default, or one member's row could delete the whole group.
        first.setdefault("state", state)
        given = {"state": state} | {name: row[name] for name in row if name not in naming}
        for name in _add(first, given, options):
            cause = f"line {first.line} has the same {' and '.join(kind.key)}, and the rows disagree on {name}."
            mistakes.append((row.line, f"duplicate: {cause}"))
    return entries


def _key(fields: list[tuple[str, Field]], row: Located) -> Any:
    """None for a row that names nothing."""
    if len(fields) == 1 and isinstance(value := row.get(fields[0][0]), str):
        key = fields[0][1].key(value)
        return value if key == value else key  # The row holds that string already.
    parts = []
    for name, field in fields:
        value = row.get(name, field.assumed)
        parts.append(None if value is None else field.key(value))
    if parts.count(None) == len(parts):
        return None
    return repr(parts)


def _add(entry: Record, row: Record, fields: Mapping[str, Field]) -> Iterator[str]:
    """Yields the names of the fields on which they disagree."""
    for name, value in row.items():
        field = fields[name]
        held = entry.setdefault(name, value)
        if held is value:
            continue
        if isinstance(field, List) and isinstance(held, list) and isinstance(value, list):
            if bool(held) != bool(value):  # One row clears the list, and another fills it.
                yield name
            held += value
        elif isinstance(field, Dictionary) and isinstance(held, dict) and isinstance(value, dict):
            yield from (f"{name}.{key}" for key in _add(held, value, {key: field.part(key) for key in value}))
        elif not _same(field, held, value):
            yield name


def _same(field: Field, one: Any, other: Any) -> bool:
    try:
        return one == other or field.same(field.parse(one), field.parse(other))
    except Invalid:
        return False
