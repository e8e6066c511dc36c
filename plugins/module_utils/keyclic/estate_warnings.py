"""The equipment and the occupants that a deletion may take along. No source says whether it does."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import NotUnderstood, Refused
from ..core.fields.scalars import Record
from ..core.model.effects import Effect
from . import hal
from .client import Keyclic

MOST_NAMED = 10


def of_place(client: Keyclic, place_id: str) -> Iterator[Effect]:
    equipment = [row for row in _readable(client, "/equipments") if _is_within(row, place_id)]
    yield from _warning("may take along the equipment", [str(row.get("name")) for row in equipment])
    homes = [hal.embedded(row, "place") or {} for row in _readable(client, "/occupants")]
    yield from _warning(
        "may take along the occupants of", [str(it.get("name")) for it in homes if _is_within(it, place_id)]
    )


def of_contact(client: Keyclic, member_id: str) -> Iterator[Effect]:
    own = [row for row in _readable(client, "/occupants") if (hal.embedded(row, "member") or {}).get("id") == member_id]
    yield from _warning("is an occupant of", [str((hal.embedded(row, "place") or {}).get("name")) for row in own])


def _readable(client: Keyclic, path: str) -> list[Record]:
    """An account that may not read these can still delete places and members."""

    def read() -> list[Record]:
        try:
            return [] if client.v1 else client.listing(path, scoped=True)
        except (Refused, NotUnderstood):
            return []

    return client.remember(("readable", path), read)


def _is_within(asset: Record, place_id: str) -> bool:
    return any(step.get("id") == place_id for step in [asset, *(asset.get("path") or ())])


def _warning(what: str, names: list[str]) -> Iterator[Effect]:
    distinct = sorted(set(names))
    if distinct:
        more = f" and {len(distinct) - MOST_NAMED} more" if len(distinct) > MOST_NAMED else ""
        yield Effect("warning", f"{what} {', '.join(distinct[:MOST_NAMED])}{more}")
