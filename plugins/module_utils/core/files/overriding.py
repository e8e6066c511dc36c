"""How a file's entries override those of the file that it extends: by key, and field by field."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..fields.compounds import Dictionary, Struct, parse_options
from ..fields.scalars import Field, Record
from ..model.entries import read_entry, told_apart
from ..model.references import KindClass


@dataclass(slots=True)
class Listed:
    """A raw entry, and where it comes from."""

    where: str
    raw: Any  # None for a table's row, once it has been handed over.
    file: str | None  # The file that lists it, or that names its table.
    position: int  # In that list.
    table: str = ""
    in_base: bool = False
    overrides: Listed | None = None


def extended(kind: KindClass, base: list[Listed], own: list[Listed]) -> list[Listed]:
    """A base entry is overridden once, so an entry that stands twice is still found to be a duplicate."""
    options = kind.options()
    entries = [replace(entry, in_base=True) for entry in base]
    names = [_naming(kind, options, entry.raw) for entry in base]
    positions: dict[Any, list[int]] = {}
    for position, values in enumerate(names):
        for claim in _claims(kind, values):
            positions.setdefault(claim, []).append(position)

    for entry in own:
        values = _naming(kind, options, entry.raw)
        candidates = [position for claim in _claims(kind, values) for position in positions.get(claim, ())]
        matches = [each for each in candidates if entries[each].in_base and not told_apart(kind, values, names[each])]
        if not matches:
            entries.append(entry)
            continue
        under = entries[matches[0]]
        raw = overlaid(options, under.raw, entry.raw)
        entries[matches[0]] = replace(entry, where=f"{entry.where} (over {under.where})", raw=raw, overrides=under)
    return entries


def overlaid(options: Mapping[str, Field], base: Mapping[str, Any], own: Mapping[str, Any]) -> Record:
    """Dictionaries are merged key by key, and lists are replaced. Null is the same as omitted."""
    merged = dict(base)
    for name, value in own.items():
        option, under = options.get(name), base.get(name)
        if isinstance(option, Dictionary) and isinstance(value, Mapping) and isinstance(under, Mapping):
            parts = option.fields if isinstance(option, Struct) else dict.fromkeys(value, option.value)
            merged[name] = overlaid(parts, under, value)
        else:
            merged[name] = under if value is None else value
    return merged


def _naming(kind: KindClass, options: Mapping[str, Field], raw: Any) -> Record:
    """The values that say which object is meant. An override may be sound only once it is merged."""
    if not isinstance(raw, Mapping):
        return {}
    names = (*kind.key, kind.alternate_key, *kind.distinguished_by, "previous_name", "previous_path", "state")
    naming = {name: option for name, option in options.items() if name in names}
    values, _problems = parse_options(naming, {name: raw.get(name) for name in naming})
    if kind.identity(values) is None:  # The kind may work its key out, as from the name of a file.
        return read_entry(kind, options, raw)[0]
    return values


def _claims(kind: KindClass, values: Record) -> list[Any]:
    """The names by which it may be known, the surest first."""
    claims = []
    alternate = values.get(kind.alternate_key or "")
    if alternate:
        claims.append(kind.fields[kind.alternate_key or ""].key(alternate))
    if values:
        claims.append(kind.identity(values))
    if former := kind.former(values):
        claims.append(kind.identity(former))
    return [claim for claim in claims if claim]
