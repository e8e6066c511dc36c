"""What Collaborate's kinds have in common."""

from __future__ import annotations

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


def number_of(record: Record) -> str:
    """Collaborate's own id."""
    return record["id"].rpartition("/")[2]
