"""The module that brings a whole tenant to a declared state."""

from __future__ import annotations

import gc
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..engine.draft import Draft, Scope
from ..engine.guards import Verdict
from ..engine.planner import make_plan
from ..engine.tenants import check_tenant
from ..errors import Failure, Invalid, listing
from ..fields.compounds import Dictionary, List
from ..fields.scalars import LocalFile, Number, Record, Text
from ..files.configuration import Configuration, read_configuration
from ..files.source import Source
from ..model.plan import Plan, plain
from ..model.plan_text import change_lines
from ..model.references import KindClass
from ..model.settings import setting_options
from .module import Module, Task
from .outcome import carry_out, guard
from .supervisor import Supervisor


def config_module(kinds: Sequence[KindClass], supervisor: Supervisor | None = None) -> Module:
    """`kinds` are in dependency order."""
    options = {
        "config": Dictionary(),
        "src": LocalFile(),
        **setting_options(kinds),
        "max_deletions": Number(default=10, least=0),
        "only": List(item=Text(choices=[kind.plural for kind in kinds])),
    }
    work, portable = partial(_converge, kinds, supervisor), partial(_portable, kinds)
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


def _converge(kinds: Sequence[KindClass], supervisor: Supervisor | None, task: Task[Any]) -> Record:
    gc.set_threshold(100_000)  # A large plan is all live objects, and scanning them took a quarter of the time.
    task.result["tenant"] = {"url": task.client.transport.url, "organization": ""}  # For the report of a failure.
    configuration = read_configuration(kinds, task.options)
    configuration.source.listed.clear()  # Only editing the files needs it, and it is as long as they are.
    task.client.secrets |= configuration.source.secrets
    task.client.config_settings = configuration.service_settings
    task.warnings += configuration.source.warnings
    if supervisor:
        supervisor.configured(configuration.source.files, task)
    draft = _draft(kinds, configuration, task)
    return conclude(draft, guard(draft, configuration.mistakes), task, supervisor)


def conclude(draft: Draft, verdict: Verdict, task: Task[Any], supervisor: Supervisor | None) -> Record:
    """Applies or predicts the plan of a whole configuration, and reports on it."""
    plan = draft.plan
    task.result |= _summary(plan) | {"refusals": verdict.refusals}
    try:
        carry_out(draft, verdict, task, supervisor)
    except Failure as error:
        if not (outcome := _outcome(plan)):
            raise
        raise Failure(f"{error}{outcome}") from None
    task.result["diff"] = {"prepared": _as_text(task.result["changes"], plan.counts())}
    if plan.uncompared:
        problems = listing([entry.reason for entry in plan.uncompared], "entries could not be compared")
        raise Failure(f"{problems}{_outcome(plan)}")
    if plan.unmanaged and draft.settings.unmanaged == "drift":
        task.warnings.append(f"{len(plan.unmanaged)} unmanaged objects count as drift: declare, ignore or prune them")
        return {"changed": task.check_mode or bool(plan.changes)}
    return {}


def _draft(kinds: Sequence[KindClass], configuration: Configuration, task: Task[Any]) -> Draft:
    settings, only = configuration.settings, task.options.get("only")
    selected = {kind: entries for kind, entries in configuration.entries.items() if not only or kind.plural in only}
    unselected = {kind: entries for kind, entries in configuration.entries.items() if kind not in selected}
    survey = settings.unmanaged == "drift" or (task.check_mode and settings.unmanaged == "report")
    if configuration.mistakes:
        # Sound entries are still planned, so that one run shows every mistake. The faulty ones would seem undeclared.
        settings, survey = replace(settings, prune=[], other_access="unmanaged"), False
    try:
        check_tenant(task.client, settings.tenant)
        draft = make_plan(task.client, Scope(selected, kinds, unselected, settings, survey), task.progress)
        draft.plan.organization = task.client.organization_name()
    except Failure:
        if configuration.mistakes:
            raise Invalid(listing(configuration.mistakes, "mistakes, so nothing was written")) from None
        raise
    for kind in kinds:
        if kind not in selected:
            draft.plan.not_compared[kind.plural] = "not selected" if kind in unselected else "not in the configuration"
    return draft


def _summary(plan: Plan) -> Record:
    counts = plan.counts()
    # In a template, `counts.update` is a method of the dictionary.
    readable_with_a_dot = {f"to_{action}": counts[action] for action in ("create", "update", "delete")}
    return {
        "counts": counts | readable_with_a_dot,
        "tenant": {"url": plan.url, "organization": plan.organization},
        "coverage": {"compared": plan.compared, "not_compared": plan.not_compared, "not_covered": plan.not_covered},
        "unmanaged": plain(plan.unmanaged),
        "unmanaged_is_drift": bool(plan.settings and plan.settings.unmanaged == "drift"),
        "left_out": plain(plan.left_out),
        "uncompared": plain(plan.uncompared),
    }


def _outcome(plan: Plan) -> str:
    statuses = Counter(change.status.replace("_", " ") for change in plan.changes)
    if not statuses or "planned" in statuses:
        return ""
    outcome = ", ".join(f"{number} {status}" for status, number in sorted(statuses.items()))
    return f"\nOf the changes, {outcome} (see `changes`). A rerun does what is left."


def _as_text(changes: Sequence[Record], counts: Record) -> str:
    lines = [line for change in changes for line in change_lines(change)]
    summary = "Plan: {create} to create, {update} to update, {delete} to delete.\n".format(**counts)
    return "\n".join([*lines, summary]) if lines else ""
