"""Objects that no entry could name safely. They are the tenant's state, not a mistake: spared, and reported."""

from __future__ import annotations

from typing import Any

from ..errors import Invalid
from ..fields.scalars import Record
from ..model.kind import Kind
from ..model.references import names_of, references
from .lookup import Index


class Oddities:
    """Give it the kinds in dependency order, since what lies in an odd object is odd too."""

    def __init__(self) -> None:
        self.names: dict[tuple[Any, ...], str] = {}  # Of odd objects, each with its description.

    def find(self, kind: Kind[Any], index: Index) -> dict[str, str]:
        """Why each odd object of the kind is so, by its id."""
        reasons = {}
        for record in index.by_id.values():
            if reason := _own_reason(index, record):
                reasons[record["id"]] = reason
                self.names |= dict.fromkeys(names_of(type(kind), record), kind.describe(record))
        if not self.names or not any(kind.fields[name].targets() for name in kind.key):
            return reasons
        for record in index.by_id.values():
            if record["id"] not in reasons and (container := self._odd_container(kind, record)):
                reasons[record["id"]] = f"it belongs to {container}, which is left out"
        return reasons

    def _odd_container(self, kind: Kind[Any], record: Record) -> str:
        names = [name for reference in references(type(kind), record, kind.key) for name in reference.names()]
        return next((self.names[name] for name in names if name in self.names), "")


def malformed(kind: Kind[Any], record: Record) -> str:
    """What is wrong with the object's name, by the rules for new ones."""
    for name, value in kind.key_of(record).items():
        field = kind.fields[name]
        if field.refers and not getattr(field, "leaf", False):  # It is the name of what holds the object.
            continue
        try:
            field.parse(value)
        except Invalid as error:
            return f"its {name} {error}"
    return ""


def _own_reason(index: Index, record: Record) -> str:
    if record.get("_odd"):
        return str(record["_odd"])
    if not record.get("_protected") and index.indistinguishable(record):
        return "it exists more than once: rename all but one in the console"
    return ""
