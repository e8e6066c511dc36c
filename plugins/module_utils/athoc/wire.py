"""Reads AtHoc's replies, of whose keys not even the case is certain."""

from __future__ import annotations

from typing import Any

from ..core.fields.scalars import Record, Text
from ..core.http.inferred import Inferred
from ..core.http.replies import not_understood

NAME = Text(ignore_case=True)


class Word(Text):
    """A choice that the console spells with capitals, which Ansible's own check of choices would refuse."""

    def spec(self) -> Record:
        return {name: value for name, value in super().spec().items() if name != "choices"}


def spelling(row: Any, key: str) -> str | None:
    """The key as the row has it."""
    return next((each for each in row if each.lower() == key.lower()), None) if isinstance(row, dict) else None


def get(row: Any, key: str) -> Any:
    """The key must be there, if only with null."""
    if (found := spelling(row, key)) is None:
        raise not_understood(f"'{key}'", row)
    return row[found]


def maybe(row: Any, key: str) -> Any:
    return row[found] if (found := spelling(row, key)) else None


def text(row: Any, key: str) -> str:
    """For a name or an id, which cannot be empty."""
    if (value := get(row, key)) in (None, ""):
        raise not_understood(f"a value for '{key}'", row)
    return str(value)


class Keys:
    """As the functions above, under inferred keys, which go by their names in `overrides`."""

    def __init__(self, inferred: Inferred) -> None:
        self.inferred = inferred

    def described(self, name: str) -> str:
        return f"'{self.inferred[name]}'{self.inferred.hint(name)}"

    def has(self, row: Any, name: str) -> bool:
        return spelling(row, self.inferred[name]) is not None

    def get(self, row: Any, name: str) -> Any:
        if not self.has(row, name):
            raise not_understood(self.described(name), row)
        return self.maybe(row, name)

    def maybe(self, row: Any, name: str) -> Any:
        return maybe(row, self.inferred[name])

    def text(self, row: Any, name: str) -> str:
        if (value := self.get(row, name)) in (None, ""):
            raise not_understood(f"a value for {self.described(name)}", row)
        return str(value)

    def label(self, row: Any, name: str) -> str:
        """What to call a row that is not understood."""
        return str(self.maybe(row, name) or f"id {maybe(row, 'Id') or 'unknown'}")


def replaced(row: Record, changes: Record) -> Record:
    """What was read, to be sent back, since an update may reset whatever it leaves out."""
    return row | {spelling(row, key) or key: value for key, value in changes.items()}


def refused_rows(reply: Any, key: str) -> dict[str, str]:
    """Why rows of a batch failed inside a successful reply, by NAME.key() of each row's `key`."""
    return {
        NAME.key(maybe(row, key)): str(maybe(row, ":SyncDetails") or "no reason was given")
        for row in (reply if isinstance(reply, list) else ())
        if str(maybe(row, ":SyncStatus") or "OK").upper() != "OK"
    }
