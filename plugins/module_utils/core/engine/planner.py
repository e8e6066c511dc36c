"""Works out every change from reads alone. It gathers the facts; guards.py judges them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..client import Client
from ..errors import Blocked, Failure, Incomparable, Invalid
from ..fields.compounds import Set
from ..fields.scalars import Record
from ..model.change import Change, compare
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.plan import Noted, PlannedChange, Twin
from . import limits, lookup, unset_secrets
from .draft import Draft, Scope
from .invisible import Spellings
from .losses import note_losses
from .matching import Matching
from .ordering import note_prerequisites
from .reference_checks import check_references
from .twins import find_twins
from .undeclared import Undeclared
from .unused_patterns import note_patterns


def make_plan(client: Client, scope: Scope, progress: lookup.Progress) -> Draft:
    draft = Draft(client, scope, progress)
    planner = _Planner(draft)
    planner.list_together()
    for cls, entries in scope.entries.items():
        planner.plan_kind(draft.kind(cls), entries)
    if any(change.destroys for change in draft.steps):
        planner.note_unselected()
    note_losses(draft)
    check_references(draft)
    planner.note_twins()
    note_prerequisites(draft)
    draft.plan.changes = list(draft.steps.values())
    draft.plan.unchanged = len(draft.unchanged)
    if scope.settings:
        note_patterns(draft)
        _note_sizes(draft)
    return draft


class _Planner:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.spellings = Spellings(draft)
        self.undeclared = Undeclared(draft)
        self.matchings: list[Matching] = []
        self.unselected_noted = False

    def list_together(self) -> None:
        """A listing that is refused here is tried again, and judged, in its kind's turn."""
        draft, early = self.draft, []

        def read(kind: Kind[Any]) -> None:
            try:
                kind.everything()
            except Failure as error:
                if not lookup.concerns_one_object(error):
                    raise

        for cls, entries in draft.scope.entries.items():
            kind = draft.kind(cls)
            everything = self.undeclared.prunes(kind) or (draft.scope.survey and kind.surveyed)
            if kind.lists_early([entry.values for entry in entries], everything=everything):
                early.append(kind)
        if len(early) > 1:
            list(draft.client.each(read, early))

    def plan_kind(self, kind: Kind[Any], entries: Sequence[Entry]) -> None:
        """An audit goes on past a kind that cannot be read. A real run stops, before its first write."""
        draft = self.draft
        try:
            self._plan_kind(kind, entries)
            draft.plan.compared.append(kind.plural)
        except Failure as error:
            if not (draft.client.read_only and draft.scope.settings and lookup.concerns_one_object(error)):
                raise
            draft.plan.not_compared[kind.plural] = str(error)
            draft.plan.uncompared.append(Noted(kind.name, "*", f"{kind.plural} could not be read: {error}"))

    def _plan_kind(self, kind: Kind[Any], entries: Sequence[Entry]) -> None:
        draft = self.draft
        complete = self.undeclared.prunes(kind) or self.undeclared.resets(kind)
        survey = draft.scope.survey and kind.surveyed and (complete or self._can_list(kind))
        if self.undeclared.resets(kind):
            self.note_unselected()
        matching = Matching(draft, kind, self.spellings)
        matching.run(entries, everything=complete or survey)
        self.matchings.append(matching)
        draft.wanted.update(((kind.name, key), entry) for key, entry in matching.claimed.items() if entry.present)
        matched = matching.matched
        if complete or survey:
            undeclared = self.undeclared.sort_out(matching, survey=survey)
            matched = matched | undeclared if undeclared else matched
            if kind.attached:  # They are now declared empty, which matters to what inherits from them.
                draft.declared[kind.name] += [entry.values for entry in undeclared]
        matching.release_index()
        needs = ((record, draft.needs(kind, entry)) for entry, record in matched.items() if record)
        lookup.complete(kind, needs, draft.progress)
        draft.renames.follow(type(kind), [record for record in matched.values() if record])
        for done, (entry, current) in enumerate(matched.items(), 1):
            self._compare(kind, entry, current)
            draft.progress(f"compared {done} of {len(matched)} {kind.plural}")

    def _can_list(self, kind: Kind[Any]) -> bool:
        """An account may be able to read the declared objects, and not to list the others."""
        if kind.unsupported({}):
            return False
        try:
            kind.everything()
        except Failure as error:
            if not lookup.concerns_one_object(error):
                raise
            self.draft.plan.not_covered[kind.plural] = str(error)
            return False
        return True

    def _compare(self, kind: Kind[Any], entry: Entry, current: Record | None) -> None:
        draft, cls, wanted = self.draft, type(kind), entry.values
        try:
            if current and current.get("_odd"):
                raise Incomparable(current["_odd"])
            if reason := kind.unsupported(wanted):
                raise Invalid(reason)
            if entry.present or (kind.attached and current):
                wanted = kind.resolve(wanted, current)
        except Invalid as error:
            if not draft.note(cls, entry, error):
                return
        if current and entry.present:
            if [] in entry.values.values():
                draft.warnings += _empty_sets(kind, entry, current)
            draft.warnings += [entry.problem(cls, caveat) for caveat in kind.caveats(entry.values, current)]
            wanted = unset_secrets.comparable(draft, kind, entry, wanted, current)
        change = compare(kind, entry, wanted, current)
        strict = draft.scope.side_effects or self.undeclared.prunes(kind)
        if change and not strict and (reason := kind.side_effect(change)):
            self.undeclared.note_side_effect(change, reason)
            change = None
        if change:
            self._add(kind, change)
        elif not entry.implied and entry.pruned_id is None:
            draft.unchanged[entry] = (cls, current)
        elif draft.scope.survey and current and current.get("_notable"):
            self.undeclared.list_as_unmanaged(kind, current)

    def _add(self, kind: Kind[Any], change: Change) -> None:
        planned = _described(change)
        try:
            if not planned.built_in:
                kind.check(change)
        except Blocked as error:
            planned.problem = str(error)
        except Invalid as error:
            self.draft.note(type(kind), change.entry, error)
            if not isinstance(error, Incomparable):  # It stays, or all that refers to it would be reported too.
                self.draft.steps[change] = planned
            else:
                self.draft.set_aside.append(change)
            return
        unset_secrets.note_needed(self.draft, change, planned)
        planned.effects = list(kind.effects(change))
        self.draft.steps[change] = planned

    def note_unselected(self) -> None:
        """Objects of kinds that this run leaves out are still declared, so they must not be lost."""
        draft = self.draft
        if self.unselected_noted:
            return
        self.unselected_noted = True
        aside = Draft(draft.client, Scope(draft.scope.unselected), draft.progress)
        for cls, entries in draft.scope.unselected.items():
            if not cls.attached:
                matching = Matching(aside, aside.kind(cls), Spellings(aside))
                matching.run([entry for entry in entries if entry.present], everything=False)
                draft.wanted |= {(cls.name, key): entry for key, entry in matching.claimed.items()}

    def note_twins(self) -> None:
        draft = self.draft
        creations = {change.entry: change for change in draft.steps if change.action == "create"}
        for matching in self.matchings:
            kind = matching.kind
            unmatched = [entry for entry, record in matching.matched.items() if not record]
            if not unmatched or kind.attached:
                continue
            more = kind.lookalikes([entry.values for entry in unmatched])
            known = {record["id"]: record for record in (*more, *matching.records)}
            records = [record for key, record in known.items() if (kind.name, key) not in draft.wanted]
            deletions = {each.current["id"]: each for each in draft.steps if each.destroys and each.kind is kind}
            for entry, (record, likeness) in find_twins(kind, unmatched, records, set(deletions)).items():
                deletion = deletions.get(record["id"])
                if entry in creations:
                    self._note_twin(creations[entry], Twin(kind.label(record), likeness, bool(deletion)), deletion)
                elif not entry.present and not deletion:
                    problem = f"is not there, but {kind.describe(record)} is, with {likeness}"
                    draft.warnings.append(entry.problem(type(kind), problem))

    def _note_twin(self, creation: Change, twin: Twin, deletion: Change | None) -> None:
        steps = self.draft.steps
        steps[creation].twin = twin
        # If the original turns out not to be deletable, there must be no copy beside it.
        if deletion and any(effect.type == "undocumented" for effect in steps[deletion].effects):
            self.draft.prerequisites.setdefault(creation, []).append(deletion)


def _described(change: Change) -> PlannedChange:
    kind, entry = change.kind, change.entry
    whole = change.wanted | change.target
    return PlannedChange(
        kind.name,
        kind.label(whole),
        change.action,
        {name: {"before": before, "after": after} for name, (before, after) in change.differences().items()},
        id=change.current.get("id", ""),
        key=kind.key_of(whole) | {name: whole[name] for name in kind.distinction(whole)},
        where=entry.where,
        pruned=entry.pruned,
        attached=kind.attached,
        force=bool(change.wanted.get("force")) if change.destroys and "force" in kind.settings else None,
        built_in=change.current.get("_protected", "") if change.destroys else "",
        lacking=change.lacking(),
        unchangeable=change.unchangeable(),
        as_read=change.as_read(),
    )


def _empty_sets(kind: Kind[Any], entry: Entry, current: Record) -> list[str]:
    """`[]` clears other fields, so on a list that only adds it is likely a misunderstanding."""
    warnings = []
    for name, field in kind.fields.items():
        if entry.values.get(name) != [] or not isinstance(field, Set) or not current.get(name):
            continue
        if field.exclusive and not entry.values.get(field.exclusive):
            warnings.append(entry.problem(type(kind), f"{name}: [] removes nothing without {field.exclusive}"))
    return warnings


def _note_sizes(draft: Draft) -> None:
    """Only of the kinds with enough changes for a share to matter, since counting can take a listing."""
    wanted = limits.kinds_to_count(draft.plan)
    for cls in draft.scope.kinds:
        if cls.name in wanted:
            try:
                draft.plan.held[cls.name] = draft.kind(cls).count()
            except Failure as error:
                if not lookup.concerns_one_object(error):
                    raise
