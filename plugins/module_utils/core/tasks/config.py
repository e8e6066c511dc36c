"""The module that brings a whole tenant to a declared state."""

from __future__ import annotations

import gc
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..engine.planner import Plan
from ..errors import Failure, Invalid, listing
from ..fields.compounds import Dictionary, List
from ..fields.scalars import LocalFile, Number, Record, Text
from ..files.source import Source
from ..model.entries import read_entries
from ..model.plan_text import change_lines
from ..model.references import KindClass
from .module import Module, Task
from .state import carry_out


def config_module(kinds: Sequence[KindClass]) -> Module:
    """`kinds` are in dependency order."""
    options = {
        "config": Dictionary(),
        "src": LocalFile(),
        "prune": List(item=Text(choices=[kind.plural for kind in kinds]), default=[]),
        "ignore": List(default=[]),
        "max_deletions": Number(default=10, least=0),
    }
    work, portable = partial(_converge, kinds), partial(_portable, kinds)
    return Module(
        kinds[0].service, options, work, writes=True, plans=True, libraries={"yaml": "PyYAML"}, portable=portable
    )


def _portable(kinds: Sequence[KindClass], args: Record) -> Record:
    if (args.get("config") is None) == (args.get("src") is None):
        return args
    source = Source(kinds, args.get("config"), args.get("src"))
    if source.mistakes:
        raise Invalid(listing(source.mistakes, "mistakes, so nothing was written"))
    return args | {"config": source.inline(), "src": None}


def _converge(kinds: Sequence[KindClass], task: Task[Any]) -> Record:
    gc.set_threshold(100_000)  # A large plan is all live objects, and scanning them took a quarter of the time.
    plan = _plan(kinds, task)
    actions = Counter(change.action for change in plan.changes)
    counts = {"create": actions["create"], "update": actions["update"], "delete": actions["delete"]}
    task.result["counts"] = counts | {"unchanged": len(plan.unchanged)}
    if (deletions := sum(change.deletions() for change in plan.changes)) > task.options["max_deletions"]:
        excess = f"the plan has {deletions} deletions, and max_deletions is {task.options['max_deletions']}"
        if not task.check_mode:
            task.result["changes"] = [change.report() for change in plan.changes]
            raise Failure(f"{excess}, so nothing was written: review it with --check --diff, then raise the limit")
        task.warnings.append(f"a real run would fail: {excess}")
    try:
        carry_out(plan, task)
    except Failure as error:
        statuses = Counter(change.status.replace("_", " ") for change in plan.changes)
        if "planned" in statuses:
            raise
        outcome = ", ".join(f"{number} {status}" for status, number in sorted(statuses.items()))
        raise Failure(f"{error}\nOf the changes, {outcome} (see `changes`). A rerun does what is left.") from None
    return {"diff": {"prepared": _as_plan(task.result["changes"], counts)}}


def _plan(kinds: Sequence[KindClass], task: Task[Any]) -> Plan:
    options = task.options
    if ("config" in options) == ("src" in options):
        raise Invalid("give exactly one of config and src")
    source = Source(kinds, options.get("config"), options.get("src"))
    task.client.secrets |= source.secrets
    task.warnings += source.warnings
    declared, mistakes = {}, source.mistakes
    for kind, given in source.entries.items():
        declared[kind], problems = read_entries(kind, given)
        mistakes += problems
    prune = [kind for kind in kinds if kind.plural in options["prune"]]
    for kind in prune:
        if kind not in declared:
            mend = f"write '{kind.plural}: []' to delete them all"
            mistakes.append(f"{source.name}: prune names {kind.plural}, which it does not declare: {mend}")
    try:
        # Sound entries are planned even beside faulty ones, so that one run shows every mistake.
        plan = Plan(task.client, declared, task.progress, prune=() if mistakes else prune, ignore=options["ignore"])
        mistakes += plan.mistakes
    except Failure:
        if not mistakes:
            raise
    if mistakes:
        raise Invalid(listing(mistakes, "mistakes, so nothing was written"))
    return plan


def _as_plan(changes: Sequence[Record], counts: Record) -> str:
    lines = [line for change in changes for line in change_lines(change)]
    summary = "Plan: {create} to create, {update} to update, {delete} to delete.\n".format(**counts)
    return "\n".join([*lines, summary]) if lines else ""
