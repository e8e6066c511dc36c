"""The module that writes a tenant to a file that the config module reads."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..engine import lookup
from ..errors import Failure, Invalid
from ..fields.compounds import Dictionary, List, Set, Struct
from ..fields.scalars import LocalFile, Record, Text
from ..files.source import FORMAT_VERSION
from ..files.writing import dump_document, replacing
from ..model.kind import Kind
from ..model.references import KindClass
from .module import Module, Task


def export_module(kinds: Sequence[KindClass]) -> Module:
    options = {"dest": LocalFile(required=True), "kinds": List(item=Text(choices=[kind.plural for kind in kinds]))}
    return Module(kinds[0].service, options, partial(_export, kinds), libraries={"yaml": "PyYAML"})


def _export(kinds: Sequence[KindClass], task: Task[Any]) -> Record:
    dest, asked = task.options["dest"], task.options.get("kinds")
    chosen = [kind for kind in kinds if (kind.plural in asked if asked else kind.exported)]
    declared: dict[str, list[Record]] = {kind.name: [] for kind in chosen}  # As the file will.
    reasons = {kind: kind(task.client, declared).unsupported({}) for kind in chosen}
    if asked and any(reasons.values()):
        raise Invalid("; ".join(filter(None, reasons.values())))
    document = {kind.plural: _entries(kind(task.client, declared), task) for kind in chosen if not reasons[kind]}
    before, after = _held(dest), dump_document({"format_version": FORMAT_VERSION} | document).encode()
    if before != after and not task.check_mode:
        with replacing(dest) as file:
            file.write(after)
    return {"changed": before != after, "dest": dest, "counts": {key: len(document[key]) for key in document}}


def _held(path: str) -> bytes | None:
    if os.path.exists(path) and not os.path.isfile(path):  # Reading a pipe or a device may never end.
        raise Failure(f"cannot use {path} as dest: it is a directory, a device or a pipe, not a file")
    try:
        with open(path, "rb") as file:
            return file.read()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise Failure(f"cannot use {path} as dest: {error.strerror}") from None


def _entries(kind: Kind[Any], task: Task[Any]) -> list[Record]:
    records = [record for record in lookup.read(kind, [], everything=True) if not record.get("_protected")]
    names = [name for name in kind.readable() if kind.fields[name].exported and not kind.fields[name].derived]
    lookup.complete(kind, [(record, names) for record in records], task.progress)
    records.sort(key=lambda record: ([part.casefold() for part in kind.address(record)], kind.address(record)))
    namesakes = Counter(map(kind.identity, records))
    for described in {kind.describe(record): None for record in records if namesakes[kind.identity(record)] > 1}:
        task.warnings.append(f"{described} exists more than once: rename all but one, or the file cannot be applied")
    return [entry for record in records if (entry := _entry(kind, record, names, task))]


def _entry(kind: Kind[Any], record: Record, names: list[str], task: Task[Any]) -> Record | None:
    """Empty fields are written and sets are exclusive, so that an audit notices what is added later."""
    entry, settings = {}, {}
    for name in dict.fromkeys([*kind.key, *names]):
        field, value = kind.fields[name], record.get(name)
        if value is None:
            continue
        if isinstance(field, Set):
            value = field.ordered(field.without(value, record.get("_kept", {}).get(name)))
        elif isinstance(field, Dictionary) and not isinstance(field, Struct):
            value = dict(sorted(value.items()))
        try:
            entry[name] = field.parse(value)
        except Invalid as error:
            if name in kind.key:  # Leaving the object out would offer it to prune.
                entry[name] = value
            elif value != "":
                task.warnings.append(f"{kind.describe(record)}: {name} is left out, as it {error}")
        if isinstance(field, Set) and field.exclusive and name in entry:
            settings[field.exclusive] = True
    sets = [entry.get(name) for name in names if isinstance(kind.fields[name], Set)]
    # A kind marks a record whose emptiness says something, as that of a folder closed to all does.
    idle = kind.attached and sets and not any(sets) and not record.get("_exported_empty")
    return None if idle else entry | settings
