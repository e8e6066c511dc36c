"""Edits a configuration's files to match the service. The playbook `accept` runs it; it is not an Ansible module."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..engine.draft import Draft, Scope
from ..engine.planner import make_plan
from ..engine.tenants import check_tenant
from ..errors import Failure, Invalid, listing
from ..fields.scalars import LocalFile, Record
from ..files.configuration import Configuration, read_configuration
from ..files.decoding import decode
from ..files.editing.diffs import file_diff
from ..files.editing.files import Files
from ..model.references import KindClass
from .accepting import Name, Round, referred_to
from .config import config_module
from .module import Module, Task

MOST_ROUNDS = 20


@dataclass
class _Outcome:
    files: Files = field(default_factory=Files)
    accepted: list[Record] = field(default_factory=list)
    left: list[Record] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    mistakes: list[str] = field(default_factory=list)  # Of the edited files, as a plan finds them.
    dangling: set[Name] = field(default_factory=set)  # Objects that lost their entries, and are still referred to.


def accept_module(kinds: Sequence[KindClass]) -> Module:
    """It takes the config module's options, apart from an inline `config`."""
    options = {name: option for name, option in config_module(kinds).options.items() if name != "config"}
    options["src"] = LocalFile(required=True)
    return Module(kinds[0].service, options, partial(_accept, kinds), libraries={"yaml": "PyYAML"})


def _accept(kinds: Sequence[KindClass], task: Task[Any]) -> Record:
    needed: set[Name] = set()
    outcome = _edited(kinds, task, needed)
    while outcome.mistakes and not outcome.dangling <= needed:
        needed |= outcome.dangling
        outcome = _edited(kinds, task, needed)
    if outcome.mistakes:
        problems = listing(outcome.mistakes, "mistakes")
        raise Invalid(f"nothing was written, as the files would not be sound even after the edits: {problems}")

    changed = outcome.files.changed()
    diff = [file_diff(kinds, file.path, decode(file.original, file.path), file.text()) for file in changed]
    if not task.check_mode:
        outcome.files.save()
    task.warnings += dict.fromkeys(outcome.warnings)
    return {
        "changed": bool(changed),
        "accepted": outcome.accepted,
        "left": outcome.left,
        "files": [file.path for file in changed],
        "diff": diff,
    }


def _edited(kinds: Sequence[KindClass], task: Task[Any], needed: set[Name]) -> _Outcome:
    """Plans and edits, in memory, until a plan of the edited files leaves nothing to edit. That plan is the proof."""
    outcome = _Outcome()
    removed: set[Name] = set()
    for _round in range(MOST_ROUNDS):
        configuration = _read(kinds, task, outcome.files)
        draft = _plan(kinds, task, configuration, lenient=False)
        outcome.mistakes = draft.mistakes
        if draft.mistakes:  # An entry that names what is gone can be planned no other way.
            draft = _plan(kinds, task, configuration, lenient=True)
        edits = Round(outcome.files, configuration, draft, needed)
        edits.edit()
        if not outcome.files.apply_edits():
            break
        outcome.accepted += edits.accepted
        outcome.warnings += edits.exporter.warnings
        removed |= edits.removed
    else:
        unsettled = ", ".join(f"{each['kind']} '{each['name']}' ({each['what']})" for each in edits.accepted[:5])
        raise Failure(f"nothing was written, as these still differ after {MOST_ROUNDS} edits: {unsettled}")

    outcome.left = edits.left + _unexplained(draft, edits.left)
    outcome.warnings += configuration.source.warnings
    for cls, entries in configuration.entries.items():
        for entry in entries:
            outcome.dangling |= removed & referred_to(cls, entry.values)
    return outcome


def _read(kinds: Sequence[KindClass], task: Task[Any], files: Files) -> Configuration:
    try:
        configuration = read_configuration(kinds, task.options, files.read)
        task.client.secrets |= configuration.source.secrets
        if configuration.mistakes:
            raise Invalid(listing(configuration.mistakes, "mistakes, so nothing was written"))
    except Failure as error:
        if files.changed():
            raise Failure(f"nothing was written, as the edited files would be refused: {error}") from None
        raise
    return configuration


def _plan(kinds: Sequence[KindClass], task: Task[Any], configuration: Configuration, *, lenient: bool) -> Draft:
    client, settings, only = task.client, configuration.settings, task.options.get("only")
    selected = {kind: entries for kind, entries in configuration.entries.items() if not only or kind.plural in only}
    unselected = {kind: entries for kind, entries in configuration.entries.items() if kind not in selected}
    client.forget()  # What kinds remember can depend on the entries.
    client.config_settings = configuration.service_settings
    check_tenant(client, settings.tenant)
    survey = settings.unmanaged == "drift"
    scope = Scope(selected, kinds, unselected, settings, survey=survey, side_effects=True, lenient=lenient)
    return make_plan(client, scope, task.progress)


def _unexplained(draft: Draft, left: list[Record]) -> list[Record]:
    """All else that the last plan found, so that no difference goes unlisted."""
    listed = {(each["kind"], each["name"]) for each in left}
    found = [{"kind": each.kind, "name": each.name, "reason": each.reason} for each in draft.plan.uncompared]
    for change, planned in draft.steps.items():
        if listed.isdisjoint((planned.kind, name) for name in (planned.name, change.kind.label(change.entry.values))):
            reason = f"no edit was found that spares the need to {planned.action} it"
            found.append({"kind": planned.kind, "name": planned.name, "reason": reason})
    return found
