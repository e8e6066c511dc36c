"""What becomes of a secret whose environment variable is not set: it is needed only to write it or to compare it."""

from __future__ import annotations

from typing import Any

from ..errors import Incomparable
from ..fields.scalars import Record, UnsetSecret
from ..model.change import Change, write_only
from ..model.entry import Entry
from ..model.kind import Kind
from ..model.plan import PlannedChange
from .draft import Draft


def comparable(draft: Draft, kind: Kind[Any], entry: Entry, wanted: Record, current: Record) -> Record:
    """The entry without the secrets that the service holds and that may or may not match. It is never called clean."""
    if UnsetSecret not in map(type, wanted.values()):
        return wanted
    for name, secret in _unset(wanted).items():
        if current.get(name) and not write_only(kind.fields[name]):
            problem = f"{name} cannot be compared without the environment variable {secret.variable}, which is not set"
            draft.note(type(kind), entry, Incomparable(problem))
            wanted = {other: value for other, value in wanted.items() if other != name}
    return wanted


def note_needed(draft: Draft, change: Change, planned: PlannedChange) -> None:
    """A plan is often made where the secrets are not, so only a run that would write one is stopped."""
    for name, secret in _unset(change.values).items():
        planned.unset_variables.append(secret.variable)
        problem = f"{name} needs the environment variable {secret.variable}, which is not set"
        if draft.client.read_only:
            draft.warnings.append(planned.about(f"to be applied, {problem}"))
        else:
            planned.problem = planned.problem or problem


def _unset(values: Record) -> dict[str, UnsetSecret]:
    return {name: value for name, value in values.items() if isinstance(value, UnsetSecret)}
