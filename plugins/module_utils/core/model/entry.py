"""One declared object."""

from __future__ import annotations

from dataclasses import dataclass

from ..fields.scalars import Record
from .declaration import Declaration


@dataclass(eq=False, slots=True)
class Entry:
    values: Record  # Only the options that were given or have a default.
    where: str = ""  # Its place in a configuration, for messages.
    pruned_id: str | None = None  # Set when it stands for an undeclared object.
    implied: bool = False  # It follows from other entries or from a setting, as a parent does.
    has_namesake: bool = False  # Another entry has its key, so what tells them apart must match too.

    @property
    def present(self) -> bool:
        return self.values["state"] == "present"

    @property
    def pruned(self) -> bool:
        return self.pruned_id is not None and not self.implied

    def problem(self, kind: type[Declaration], text: object) -> str:
        return f"{self.where}{': ' if self.where else ''}{kind.describe(self.values)}: {text}"
