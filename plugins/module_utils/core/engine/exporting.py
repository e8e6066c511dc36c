"""Turns what a service holds into entries. Each is proven to compare as unchanged, so that an export audits clean."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import Invalid
from ..fields.compounds import Dictionary, Set
from ..fields.scalars import AS_IS, Field, Record
from ..model.change import compare
from ..model.entries import read_entry
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.plan import Noted
from . import lookup
from .oddities import Oddities

Options = Mapping[str, Field]


class Exporter:
    """Give it the kinds in dependency order."""

    def __init__(self, progress: lookup.Progress) -> None:
        self.progress = progress
        self.oddities = Oddities()
        self.left_out: list[Noted] = []
        self.warnings: list[str] = []

    def entries(self, kind: Kind[Any]) -> list[Record]:
        with kind.client.listings.confirming():  # Prune would later delete an object that was overlooked.
            records = lookup.read(kind, [], everything=True)
            records = [record for record in records if not record.get("_protected") or "_exported_fields" in record]
            lookup.complete(kind, [(record, exported_fields(kind, record)) for record in records], self.progress)
        records.sort(key=lambda record: _place(kind, record))
        odd = self.oddities.find(kind, lookup.Index(kind, records))
        options = kind.options()
        entries = []
        for record in records:
            try:
                if record["id"] in odd:
                    raise Invalid(odd[record["id"]])
                if entry := self.entry(kind, record, options):
                    entries.append(entry)
                    wanted = dict.fromkeys(exported_fields(kind, record)) | entry
                    self.warnings += [f"{kind.describe(record)}: {each}" for each in kind.caveats(wanted, record)]
            except Invalid as error:
                self.left_out.append(Noted(kind.name, kind.label(record), str(error), record["id"]))
                self.warnings.append(f"{kind.describe(record)} is left out, as {error}")
        return entries

    def entry(self, kind: Kind[Any], record: Record, options: Options) -> Record | None:
        """Empty fields are written and sets are exclusive, so that an audit notices what is added later.

        None for an object that needs no entry. Raises Invalid if none can name it.
        """
        names = exported_fields(kind, record)
        entry: Record = {}
        for name in dict.fromkeys([*kind.key, *names]):
            if record.get(name) is not None:
                self._add_field(kind, record, name, entry)
        sets = {name: field for name in names if isinstance(field := kind.fields[name], Set)}
        says_nothing = all(not entry.get(name) for name in names if name in sets or kind.fields[name].access)
        if kind.attached and sets and says_nothing and not record.get("_exported_empty"):
            return None
        entry |= {field.exclusive: True for name, field in sets.items() if field.exclusive and name in entry}
        final = kind.exported_entry(entry, record)
        return final and self._proven(kind, record, final, options)

    def _add_field(self, kind: Kind[Any], record: Record, name: str, entry: Record) -> None:
        field, value = kind.fields[name], record[name]
        if isinstance(field, Set):
            value = field.without(value, record.get("_kept", {}).get(name))
        try:
            entry[name] = field.declarable(value)
        except Invalid as error:
            if name in kind.key:
                raise Invalid(f"its {name} {error}") from None
            if value != "":
                self.warnings.append(f"{kind.describe(record)}: {name} is left out, as it {error}")
            return
        if entry[name] != value and f"{{'{AS_IS}': " in repr(entry[name]):
            problem = f"{name} breaks the rules for new values, so it is written under {AS_IS}"
            self.warnings.append(f"{kind.describe(record)}: {problem}")

    def _proven(self, kind: Kind[Any], record: Record, entry: Record, options: Options) -> Record:
        """The entry without the parts that an audit would refuse or find different."""
        if not _objection(kind, record, entry, options):
            return entry
        parts = [name for name in entry if name in kind.fields and name not in kind.key and not kind.attached]
        sound = {name: value for name, value in entry.items() if name not in parts}
        if problem := _objection(kind, record, sound, options):
            raise Invalid(f"no entry can describe it: {problem}")
        for name in parts:
            for label, value in _pieces(kind, name, entry[name]):
                trial = sound | {name: sound.get(name, {}) | value if label != name else value}
                if problem := _objection(kind, record, trial, options):
                    self.warnings.append(f"{kind.describe(record)}: {label} is left out: {problem}")
                else:
                    sound = trial
        return {name: sound[name] for name in entry if name in sound}


def exported_fields(kind: Kind[Any], record: Record) -> list[str]:
    if record.get("_protected"):
        return list(record.get("_exported_fields", ()))
    return [name for name in kind.readable() if kind.fields[name].exported and not kind.fields[name].derived]


def _place(kind: Kind[Any], record: Record) -> tuple[Any, ...]:
    address = kind.address(record)
    return [part.casefold() for part in address], address, repr(kind.distinction(record))


def _pieces(kind: Kind[Any], name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """One odd attribute must not cost a user all the others."""
    if isinstance(kind.fields[name], Dictionary) and value:
        yield from ((f"{name}.{key}", {key: part}) for key, part in value.items())
    else:
        yield name, value


def _objection(kind: Kind[Any], record: Record, raw: Record, options: Options) -> str:
    values, problems = read_entry(type(kind), options, raw)
    if problems:
        return "; ".join(problems)
    try:
        change = compare(kind, Entry(values), kind.resolve(values, record), record)
    except Invalid as error:
        return str(error)
    differing = [name for name in change.values if not kind.fields[name].derived] if change else []
    return f"{' and '.join(differing)} would be read as another value" if differing else ""
