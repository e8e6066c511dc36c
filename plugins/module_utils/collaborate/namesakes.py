"""Chooses among projects of one name. They cannot be deleted, so a mistake is canceled and made again."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable

from ..core.fields.scalars import Record
from ..core.fields.spelling import loosely
from . import status
from .base import number_of


def is_live(record: Record) -> bool:
    return record["status"] not in status.FINAL


def meant(entry: Record, namesakes: list[Record]) -> list[Record]:
    """A project that has ended gives way to a live one, unless the entry describes it."""
    if "id" in entry:
        namesakes = [record for record in namesakes if number_of(record) == number_of(entry)]
    if entry.get("state") == "absent":
        return list(filter(is_live, namesakes))
    return [record for record in namesakes if is_live(record) or record["status"] == entry.get("status")] or namesakes


def marked(namesakes: list[Record]) -> list[Record]:
    """Several that are live can be told apart only by their ids."""
    several = sum(map(is_live, namesakes)) > 1
    return [record | {"_has_namesake": True} for record in namesakes] if several else namesakes


def grouped(records: Iterable[Record], key: Callable[[Record], Hashable]) -> dict[Hashable, list[Record]]:
    groups: dict[Hashable, list[Record]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


def loose_key(values: Record) -> Hashable:
    return values["kind"], loosely(values["name"])
