"""The categories that reports are filed under."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import Content
from . import hal
from .base import NAME, choose
from .client import searches
from .tree import PARENT, TreeKind


@dataclass(kw_only=True)
class Color(Text):
    def key(self, value: Any) -> Any:
        digits = super().key(value).lower().removeprefix("#")
        return "".join(digit * 2 for digit in digits) if len(digits) == 3 else digits


class Category(TreeKind):
    name, plural, collection, scoped_collection = "category", "categories", "categories", "categories"
    fields = {
        "parent": PARENT,
        "name": NAME,
        "type": Text(ignore_case=True),
        "identification_number": Text(longest=255),
        "color": Color(pattern="#([0-9A-Fa-f]{3}){1,2}", rule="be #rgb or #rrggbb, in quotes", clearable=False),
        "icon": Text(longest=255, clearable=False),
    }
    wire = {"name": "name", "identification_number": "identificationNumber", "color": "color", "icon": "icon"}
    current_only = ("parent", "type")
    v1_only = v1_needs = ("color", "icon")

    def terms(self, key: Record) -> Sequence[str | None]:
        return [*searches(key["name"]), *searches(self.address(key)[0])]  # A listing may hold roots only.

    def rows(self, term: str | None) -> Iterable[Record]:
        if self.client.v1:
            return self.client.listing(f"{self.client.home}/categories", self.client.search(term))
        found = list(self.client.listing("/categories", {"search": term}, scoped=True))
        seen = {row["id"] for row in found}
        for row in found:  # It grows by the children that the listing left out.
            children = self._children(row, seen)
            found += children
            seen.update(child["id"] for child in children)
        return filter(_enabled, found)

    def record(self, row: Record) -> Record:
        kind = hal.embedded(row, "type")
        return super().record(row) | ({} if self.client.v1 else {"type": pick(kind, "name", str) if kind else ""})

    def contents(self, record: Record) -> Iterable[Content]:
        # Read anew: the children that the record knows of may have been deleted since.
        rows = [] if self.client.v1 else self._children(self.client.read(self.path(record)))
        children = [Content(self.name, row["id"], row["name"]) for row in rows if _enabled(row)]
        return children + self.rules_on(record, "category", {"category": record["id"]})

    def check(self, change: Change) -> None:
        if change.values.get("type"):
            self._type_id(change.values["type"])
        super().check(change)
        if not self.client.v1:
            self.refuse_clearing(change, "identification_number")

    def body(self, change: Change) -> Record:
        kind = change.values.get("type")
        return super().body(change) | ({} if kind is None else {"type": kind and self._type_id(kind)})

    def create(self, change: Change) -> None:
        if self.client.v1:
            self.create_with(f"{self.client.home}/categories", self.body(change), "identificationNumber")
            return
        parent = self.parent(change)
        owners = {"organization": self.client.organization_id, "parent": parent and parent["id"]}
        self.create_with("/categories", self.body(change) | owners, "identificationNumber")

    def delete(self, change: Change) -> None:
        if self.client.v1:  # Only its last release has the route.
            self.try_deleting(self.path(change.current))
        else:
            super().delete(change)

    def _children(self, row: Record, known: Collection[str] = ()) -> list[Record]:
        shown = {pick(child, "id", str): child for child in hal.embedded(row, "children") or ()}
        whole = {child_id: child for child_id, child in shown.items() if "path" in child}
        linked = map(hal.id_in, hal.link(row, "children") or ())
        ids = [each for each in dict.fromkeys([*shown, *linked]) if each not in known]
        return [whole.get(each) or self.client.read(f"/categories/{segment(each)}") for each in ids]

    def _type_id(self, name: str) -> str:
        return choose("type", name, self.client.listing("/category-types", scoped=True))["id"]


def _enabled(row: Record) -> bool:
    """Deleting may only disable a category, and nothing enables it again."""
    return row.get("enabled") is not False
