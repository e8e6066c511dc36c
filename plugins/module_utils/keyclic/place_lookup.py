"""How places are found: by walking down their paths, since an organization may have thousands."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..core.errors import NotUnderstood
from ..core.fields.scalars import Record
from . import hal
from .inferred import fill
from .place_twins import code_of, near_key
from .tree import PARENT, TreeKind

FIRST_LEVELS = (0, 1)  # Which of them the top of the tree has is unknown.


def references_to(place: Record) -> Record:
    """What an inferred reference may be made of."""
    return {"id": place["id"], "href": hal.href(place.get("_row", {}), "self") or None}


class PlaceLookup(TreeKind):
    def rows(self, term: str | None) -> Iterable[Record]:
        if self.client.v1:
            return self.client.listing(f"{self.client.home}/places", self.client.search(term))
        return self._filtered({"search": term})

    def named(self, key: Record) -> list[Record]:
        """A v1 place shows no path. Its name alone finds it at any depth, and `parent` narrows that."""
        above = self.at(PARENT.segments(key.get("parent")))
        if not (above and self.client.v1):
            return super().named(key)
        parents = [parent for parent in self.named(above) if "_label" not in parent]
        return self.look_up(key, self.index(self._v1_below(parents, key["parent"])))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if self.client.v1:  # No listing shows what lies below a place that is yet to be renamed.
            entries = [*entries, *(self.before_renames(entry) for entry in entries if entry.get("parent"))]
        return super().find(entries)

    def _v1_below(self, parents: list[Record], path: str | list[str]) -> list[Record]:
        rows = [row for parent in parents for row in self._v1_children(parent["id"], proven=True)]
        return [record | {"parent": path} for record in self.records(rows)]

    def search(self, key: Record) -> list[Record]:
        """A search is the cheap way to find one among many siblings. Only a listing of them all proves it absent."""
        if self.client.v1:
            return super().search(key)
        found = self.look_up(key, self.index(self._searched_siblings(key)))
        return found or self.look_up(key, self.index(self._siblings(key)))

    def select(self, filters: Record) -> Iterable[Record]:
        if self.client.v1:
            above = self.at(PARENT.segments(filters.get("parent")))
            return self._v1_below(self.named(above), filters["parent"]) if above else super().select(filters)
        if filters.get("branch_code"):
            return self.with_code(filters["branch_code"])
        if "parent" in filters:
            key = {"parent": filters["parent"], "name": filters.get("name")}
            return self.named(key) if "name" in filters else self._siblings(key)
        return super().select(filters)

    def near_siblings(self, key: Record) -> list[Record]:
        if self.client.v1 or self.is_listed():
            return self.listed_by("near name", near_key).get(near_key(key), [])
        return [record for record in self._siblings(key) if near_key(record) == near_key(key)]

    def with_code(self, code: str) -> list[Record]:
        if not code:
            return []
        if self.client.v1 or self.is_listed():
            return self.listed_by("branch code", code_of).get(code, [])
        # Only the older family of routes has this filter, and it has the path in another spot.
        rows = self.client.listing(f"{self.client.home}/places", {"branch_code": code})
        records = self.records(row | {"path": hal.embedded(row, "path")} for row in rows)
        return [record for record in records if "_label" in record or code_of(record) == code]

    def children(self, place: Record) -> list[Record]:
        """The filter may give a whole branch, or be ignored."""
        if self.client.v1:
            return self.records(self._v1_children(place["id"]))
        records = self.records(self._below(place, {}))
        return [each for each in records if each["id"] != place["id"] and each.get("_parent_id") in (place["id"], None)]

    def _v1_children(self, place_id: str, *, proven: bool = False) -> list[Record]:
        rows = self.client.listing(f"{self.client.home}/places", {"parent": place_id})
        ignored = any(row["id"] == place_id for row in rows)
        if proven and ignored and not any(hal.link(row, "containedInPlace") for row in rows):
            raise NotUnderstood("this server does not show which places lie in which: leave parent out")
        parents = (place_id,) if ignored else (place_id, "")  # Only the last release of v1 links the parent.
        return [row for row in rows if hal.linked_id(row, "containedInPlace") in parents]

    def _searched_siblings(self, key: Record) -> list[Record]:
        search = {"search": key["name"]}
        if PARENT.segments(key.get("parent")):
            return self._in_parents(key, search)
        return self.records(self._filtered(search | {"level": FIRST_LEVELS[0]}))

    def _siblings(self, key: Record) -> list[Record]:
        """At least all the places that have the key's parent."""
        if PARENT.segments(key.get("parent")):
            return self._in_parents(key, {})
        for level in FIRST_LEVELS:
            records = self.records(self._filtered({"level": level}))
            if any(record.get("parent") == "" for record in records):
                return records
        return self.listed(None)

    def _in_parents(self, key: Record, filters: Record) -> list[Record]:
        parents = self.search(self.at(PARENT.segments(key["parent"])) or {})
        rows = {row["id"]: row for parent in parents for row in self._below(parent, filters)}
        return self.records(rows.values())

    def _below(self, place: Record, filters: Record) -> list[Record]:
        if "_label" in place:  # It has no link to ask by.
            return []
        parent = fill(self.client.inferred["parent_filter"], references_to(place))
        with self.client.guessing("parent_filter"):
            return self._filtered(filters | {"parent": parent})

    def _filtered(self, filters: Record) -> list[Record]:
        return self.client.listing("/asset-places", filters, scoped=True)
