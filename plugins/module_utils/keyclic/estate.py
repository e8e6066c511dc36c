"""The equipment, occupants and contracts that a deletion may affect. No source says whether it does."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import NotUnderstood, Refused
from ..core.fields.scalars import Record
from ..core.model.effects import Effect
from ..core.model.kind import Content
from . import hal
from .client import Keyclic
from .listed import grouped
from .member_lookup import MemberLookup
from .paths import path_of

MOST_NAMED = 10


def equipment_in(client: Keyclic, parent_id: str) -> Iterator[Content]:
    def by_parent() -> dict[str, list[Record]]:
        return grouped(_readable(client, "/equipments"), lambda row: hal.linked_id(row, "parent"))

    for row in client.remember("readable equipment by parent", by_parent).get(parent_id, ()):
        yield Content("equipment", row["id"], str(row.get("name")), equipment_in(client, row["id"]), incidental=True)


def occupants(members: MemberLookup, link: str, target_id: str) -> Iterator[Content]:
    """Those whose `place`, or whose `member`, is the target."""
    for row in _occupant_rows(members.client, link, target_id):
        name = occupant_name(members, row)
        label = "" if link == "place" else f"{_home(members.client, row)}/{name}"
        yield Content("occupant", row["id"], name, label=label, incidental=True)


def occupant_name(members: MemberLookup, row: Record) -> str:
    return members.row_name({"id": row["id"]} | (hal.embedded(row, "member") or {}))


def _occupant_rows(client: Keyclic, link: str, target_id: str) -> list[Record]:
    def by_link() -> dict[str, list[Record]]:
        return grouped(_readable(client, "/occupants"), lambda row: (hal.embedded(row, link) or {}).get("id", ""))

    return client.remember(("readable occupants by", link), by_link).get(target_id, [])


def _home(client: Keyclic, occupant: Record) -> str:
    place = hal.embedded(occupant, "place") or {}
    try:
        return path_of(client, "assets", place.get("id", ""))
    except (Refused, NotUnderstood):
        return str(place.get("name"))


def warnings_of_place(client: Keyclic, place_id: str) -> Iterator[Effect]:
    equipment = [row for row in _readable(client, "/equipments") if _is_within(row, place_id)]
    yield from _warning("may take along the equipment", [str(row.get("name")) for row in equipment])
    homes = [hal.embedded(row, "place") or {} for row in _readable(client, "/occupants")]
    yield from _warning(
        "may take along the occupants of", [str(it.get("name")) for it in homes if _is_within(it, place_id)]
    )


def warnings_of_contact(client: Keyclic, member_id: str) -> Iterator[Effect]:
    own = _occupant_rows(client, "member", member_id)
    yield from _warning("is an occupant of", [str((hal.embedded(row, "place") or {}).get("name")) for row in own])


def warnings_of_provider(client: Keyclic, service_id: str) -> Iterator[Effect]:
    own = [row for row in _readable(client, "/contracts") if hal.linked_id(row, "provider") == service_id]
    yield from _warning("provides the contracts", [str(row.get("number")) for row in own])


def _readable(client: Keyclic, path: str) -> list[Record]:
    """An account that may not read these can still delete places, members, teams and partners."""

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
