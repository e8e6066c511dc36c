"""Modules that manage one object, or list objects of one kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..engine import lookup
from ..engine.apply import apply
from ..engine.planner import Plan
from ..errors import Invalid, listing
from ..fields.scalars import Record
from ..model.change import Change
from ..model.entries import read_entries
from ..model.kind import Kind
from ..model.references import KindClass
from .module import Module, Task


def state_module(kind: KindClass) -> Module:
    return Module(kind.service, kind.options(), partial(_ensure, kind), writes=True, plans=True)


def info_module(kind: KindClass, *filters: str) -> Module:
    """Lists the objects whose fields equal every filter that is given."""
    options = {name: replace(kind.fields[name], required=False) for name in filters}
    return Module(kind.service, options, partial(_list, kind))


def describe(kind: Kind[Any], records: Sequence[Record], task: Task[Any]) -> list[Record]:
    """Whole records, in a stable order, as an info module returns them."""
    ordered = sorted(records, key=lambda record: (kind.label(record).casefold(), record["id"]))
    lookup.complete(kind, [(record, kind.readable()) for record in ordered], task.progress)
    return [kind.public(record) for record in ordered]


def carry_out(plan: Plan, task: Task[Any]) -> None:
    """Apply a sound plan, or in check mode predict it. Either way the result says what became of each change."""
    task.warnings += plan.warnings
    try:
        if task.check_mode:
            task.warnings += [
                change.entry.problem(type(change.kind), f"a real run would fail: {change.problem}")
                for change in plan.changes
                if change.problem
            ]
        else:
            apply(plan)
    finally:
        task.result |= {"changed": bool(plan.changes), "changes": [change.report() for change in plan.changes]}


def _ensure(kind: KindClass, task: Task[Any]) -> Record:
    entries, mistakes = read_entries(kind, [("", task.options)])
    if mistakes:
        raise Invalid(listing(mistakes, "mistakes"))
    plan = Plan(task.client, {kind: entries}, task.progress, lenient=task.check_mode, whole=True)
    if plan.mistakes:
        raise Invalid(listing(plan.mistakes, "mistakes"))
    change = next((change for change in plan.changes if change.entry is entries[0]), None)
    task.result["diff"] = _diff(change)
    carry_out(plan, task)
    if not change:
        record = plan.unchanged[entries[0]][1]
    elif task.check_mode:
        record = None if change.action == "delete" else {"id": None} | change.target
    else:
        record = change.result
    return {kind.name: record and kind.public(record)}


def _diff(change: Change | None) -> Record:
    if not change:
        return {"before": {}, "after": {}}
    differences, header = change.differences(), change.kind.describe(change.wanted | change.target)
    before = {name: pair[0] for name, pair in differences.items()} if change.current else {}
    after = {name: pair[1] for name, pair in differences.items()} if change.values else {}
    return {"before_header": header, "before": before, "after_header": header, "after": after}


def _list(cls: KindClass, task: Task[Any]) -> Record:
    kind, filters = cls(task.client, {}), task.options
    if reason := kind.unsupported(filters):
        raise Invalid(reason)
    records = list({record["id"]: dict(record) for record in kind.select(filters)}.values())
    for name, value in filters.items():
        lookup.complete(kind, [(record, [name]) for record in records], task.progress)
        records = [record for record in records if cls.fields[name].same(record.get(name), value)]
    return {cls.plural: describe(kind, records, task)}
