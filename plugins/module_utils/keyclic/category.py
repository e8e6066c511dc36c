"""The categories that reports are filed under."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..core.errors import Blocked
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content
from . import hal
from .listed import Groups, grouped
from .options import NAME, NAMESAKE_ID, choose
from .rule_contents import rules_on
from .tree import PARENT, TreeKind

# Whether a listing holds more than the roots is unknown. Asking for the leaves and for the others gets all.
DISABLED = [{"enabled": False, "leaf": leaf} for leaf in (True, False)]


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
        "namesake_id": NAMESAKE_ID,
    }
    distinguished_by = ("namesake_id",)
    wire = {"name": "name", "identification_number": "identificationNumber", "color": "color", "icon": "icon"}
    current_only = ("parent", "type")
    v1_only = v1_needs = ("color", "icon")

    def rows(self, term: str | None) -> Iterable[Record]:
        """The enabled ones. Deleting may only disable a category, and no route enables it again."""
        if self.client.v1:
            return self.client.listing(f"{self.client.home}/categories", self.client.search(term))
        # A disabled category can have enabled children.
        found = self._listings([{"search": term}, *(DISABLED if term is None else [])])
        seen = {row["id"] for row in found}
        for row in found:  # It grows by the children that the listing left out.
            children = self._children(row, seen)
            found += children
            seen.update(child["id"] for child in children)
        return [row for row in found if row.get("enabled") is not False]

    def record(self, row: Record) -> Record:
        kind = hal.embedded(row, "type")
        return super().record(row) | ({} if self.client.v1 else {"type": pick(kind, "name", str) if kind else ""})

    def contents(self, record: Record) -> Iterator[Content]:
        if self.client.v1:
            return
        # Read anew: the children that the record knows of may have been deleted since.
        row = self.client.item(self.collection, record["id"]) or {}
        disabled = self._disabled_by("parent", lambda each: each.get("_parent_id")).get(record["id"], [])
        for child in {each["id"]: each for each in [*self._children(row), *disabled]}.values():
            if child["id"] not in self.client.deleted_categories:
                yield Content(self.name, child["id"], self.row_name(child), self.contents(child))
        yield from rules_on(self.client, "category", record["id"])

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"identification number": values.get("identification_number")}

    def check(self, change: Change) -> None:
        if change.values.get("type"):
            self._type_id(change.values["type"])
        super().check(change)
        if self.client.v1:
            return
        self.refuse_clearing(change, "identification_number")
        if change.action == "create" and not change.wanted.get("allow_twin"):
            self._refuse_disabled(change.values)

    def _refuse_disabled(self, values: Record) -> None:
        if self.identity(self.before_renames(values)) in self._disabled_by("identity", self.identity):
            hint = "enable it in the console, or set allow_twin: true to create another"
            raise Blocked(f"exists but is disabled, and the API cannot enable it: {hint}")

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if change.destroys and self.client.v1:
            yield Effect("undocumented", "is deleted by a request that only the last release of v1 has")

    def independent(self, change: Change) -> bool:
        return True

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
            self.client.deleted_categories.add(change.current["id"])

    def _listings(self, filters: list[Record]) -> list[Record]:
        listings = self.client.each(lambda each: self.client.listing("/categories", each, scoped=True), filters)
        return list({row["id"]: row for listing in listings for row in listing}.values())

    def _disabled_by(self, name: str, key: Callable[[Record], Hashable]) -> Groups:
        def read() -> Groups:
            return grouped(self.records(row for row in self._listings(DISABLED) if row.get("enabled") is False), key)

        return self.client.remember((self.name, "disabled by", name), read)

    def _children(self, row: Record, known: Collection[str] = ()) -> list[Record]:
        shown = {pick(child, "id", str): child for child in hal.embedded(row, "children") or ()}
        whole = {child_id: child for child_id, child in shown.items() if "path" in child}
        linked = map(hal.id_in, hal.link(row, "children") or ())
        ids = [each for each in dict.fromkeys([*shown, *linked]) if each not in known]
        children = [whole.get(each) or self.client.item(self.collection, each) for each in ids]
        return [child for child in children if child]  # One may have been deleted meanwhile.

    def _type_id(self, name: str) -> str:
        return choose("type", name, self.client.listing("/category-types", scoped=True))["id"]
