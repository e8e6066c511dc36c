"""Kinds that the API can only read. An audit reports their drift, and only the console can correct it."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import ClassVar

from ..core.errors import NotUnderstood, Refused
from ..core.fields.scalars import Record
from ..core.model.change import Change, compare
from ..core.model.effects import Effect
from ..core.model.kind import LAST_STAGE, Kind
from . import routes
from .client import AtHoc

BY_HAND = "cannot be changed through the API: change it in the console, or declare what is there"


class ReadOnly(Kind[AtHoc]):
    """Its drift does not hold back the roster. It fails the run last, unless the other changes have ended it."""

    descriptions: ClassVar[Mapping[str, str]]  # Of its options, for the schema, as it has no module.
    renamable = False
    batch_size = 1000

    def list_all(self) -> Iterable[Record]:
        try:
            return self.records()
        except (Refused, NotUnderstood) as error:
            unreadable = isinstance(error, NotUnderstood) or error.status in (403, *routes.NO_SUCH_PATH)
            if self.declared.get(self.name) or not unreadable:
                raise
            # An export must not depend on a guessed listing, nor on a role that the other kinds do without.
            return [{"id": "*", "_label": "*", "_odd": str(error)}]

    @abstractmethod
    def records(self) -> list[Record]:
        """All that the listing holds."""

    def effects(self, change: Change) -> Iterator[Effect]:
        yield Effect("warning", BY_HAND)

    def stage(self, change: Change) -> float:
        return LAST_STAGE

    def write(self, changes: Sequence[Change]) -> None:
        self.client.forget()
        held = {self.identity(record): record for record in self.everything()}
        for change in changes:
            if found := held.get(self.identity(change.target)):
                found = found | self.complete(found, change.wanted.keys())
            if compare(self, change.entry, change.wanted, found):
                change.problem = BY_HAND
