"""What Collaborate's kinds have in common."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ..core.errors import Incomparable, NotUnderstood
from ..core.fields.scalars import Record
from ..core.model.kind import Kind
from .client import Collaborate


class Resource(Kind[Collaborate]):
    """A record's id is its path in the API, because two collections may use the same numbers."""

    service = Collaborate

    @classmethod
    def public(cls, record: Record) -> Record:
        shown = super().public(record)
        return shown | {"id": number_of(record)} if record.get("id") else shown

    def caveats(self, entry: Record, record: Record) -> Iterable[str]:
        for name in entry:
            if reason := why_unread(record, name):
                yield f"{name} is left out, as it cannot be read: {reason}"


def unread(field: str, reason: object) -> Record:
    """The part of a record for a field that cannot be read. It fails only the tasks that need it."""
    return {field: None, f"_unread_{field}": str(reason)}


def why_unread(record: Record, field: str) -> str:
    return record.get(f"_unread_{field}", "")


def require(record: Record, fields: Iterable[str]) -> None:
    for name in fields:
        if reason := why_unread(record, name):
            raise Incomparable(f"{name} cannot be read: {reason}")


def fail_if_all_odd(records: Collection[Record]) -> None:
    """Then the guessed key is at fault, and not the objects. Going on would take them all for absent."""
    if records and all("_odd" in record for record in records):
        raise NotUnderstood(next(iter(records))["_odd"])


def number_of(record: Record) -> str:
    """Collaborate's own id."""
    return record["id"].rpartition("/")[2]
