"""The module that lists the objects of one kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..engine import lookup
from ..errors import Invalid
from ..fields.scalars import Record
from ..model.kind import Kind
from ..model.references import KindClass
from .module import Module, Task


def info_module(kind: KindClass, *filters: str) -> Module:
    """Lists the objects whose fields equal every filter that is given."""
    options = {name: replace(kind.fields[name], required=False) for name in filters}
    return Module(kind.service, options, partial(_list, kind))


def describe(kind: Kind[Any], records: Sequence[Record], task: Task[Any]) -> list[Record]:
    """Whole records, in a stable order, as an info module returns them."""
    ordered = sorted(records, key=lambda record: (kind.label(record).casefold(), record["id"]))
    lookup.complete(kind, [(record, kind.readable()) for record in ordered], task.progress)
    task.warnings += [f"{kind.describe(each)} is not whole, as {each['_odd']}" for each in ordered if each.get("_odd")]
    return [kind.public(record) for record in ordered if "_label" not in record]


def _list(cls: KindClass, task: Task[Any]) -> Record:
    kind, filters = cls(task.client, {}), task.options
    if reason := kind.unsupported(filters):
        raise Invalid(reason)
    records = list({record["id"]: dict(record) for record in kind.select(filters)}.values())
    for name, value in filters.items():
        lookup.complete(kind, [(record, [name]) for record in records], task.progress)
        unread = [record for record in records if record.get("_odd") and name not in record]
        task.warnings += [f"{kind.describe(record)} is left out, as {record['_odd']}" for record in unread]
        records = [record for record in records if cls.fields[name].same(record.get(name), value)]
    return {cls.plural: describe(kind, records, task)}
