"""Places: sites, buildings and their parts."""

from __future__ import annotations

from collections.abc import Iterable

from ..core.errors import Invalid
from ..core.fields.geometry import Polygon
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.kind import Content
from . import hal, inferred
from .base import ADDRESS, NAME
from .client import search_term
from .tree import PARENT, TreeKind

VISIBILITY = "VISIBILITY_"
WGS_84 = 4326


class Place(TreeKind):
    name, plural, collection, scoped_collection = "place", "places", "places", "assets"
    fields = {
        "parent": PARENT,
        "name": NAME,
        "description": Text(),
        "branch_code": Text(longest=255),
        "address": ADDRESS,
        "visibility": Text(choices=("private", "public", "shared")),
        "polygon": Polygon(fixed=True),
    }
    wire = {"name": "name", "description": "description", "branch_code": "branchCode"}
    current_only = ("parent", "description", "address", "visibility")
    v1_only = v1_needs = ("polygon",)

    def rows(self, term: str | None) -> Iterable[Record]:
        if self.client.v1:
            return self.client.listing(f"{self.client.home}/places", self.client.search(term))
        return self.client.listing("/asset-places", {"search": term}, scoped=True)

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row) | {"polygon": _shape(pick(row, "geo", dict).get("polygon"))}
        visibility = (row.get("preferences") or {}).get("visibility")
        return super().record(row) | {"visibility": visibility and visibility.removeprefix(VISIBILITY).lower()}

    def select(self, filters: Record) -> Iterable[Record]:
        if "name" in filters or self.client.v1:
            return super().select(filters)
        if filters.get("branch_code"):  # Only the older family of routes has this filter.
            rows = self.client.listing(f"{self.client.home}/places", {"branch_code": filters["branch_code"]})
            return [record for row in rows for record in self.listed(search_term(pick(row, "name", str)))]
        if key := self.at(PARENT.segments(filters.get("parent"))):
            return [self.record(row) for parent in self.named(key) for row in self._children(parent)]
        return self.everything()

    def contents(self, record: Record) -> Iterable[Content]:
        children = [Content(self.name, row["id"], pick(row, "name")) for row in self._children(record)]
        return children + self.rules_on(record, "place")

    def check(self, change: Change) -> None:
        if self.client.v1 and len(change.values.get("name", "")) > 254:
            raise Invalid("name must have at most 254 characters on v1")
        super().check(change)

    def body(self, change: Change) -> Record:
        body = super().body(change)
        if "visibility" in change.values:
            held = change.current.get("_row", {}).get("preferences") or {}
            body["preferences"] = held | {"visibility": VISIBILITY + change.values["visibility"].upper()}
        return body

    def create(self, change: Change) -> None:
        if self.client.v1:
            self.create_with(f"{self.client.home}/places", self.body(change) | {"polygon": _rings(change.values)})
            return
        parent = self.parent(change)
        owners = {
            "organization": inferred.ORGANIZATION_IRI.format(self.client.organization_id),
            "parent": parent and pick(hal.link(parent["_row"], "self"), "href"),  # Its prefix is unknown.
        }
        self.create_with("/places", self.body(change) | owners, "branchCode")

    def post(self, path: str, body: Record) -> Record:
        return self.client.write("POST", path, body, scoped=not self.client.v1)

    def patch(self, record: Record, body: Record) -> None:
        if self.client.v1:
            super().patch(record, body)
        elif body:  # In a merge patch, null clears.
            cleared = {key: value or None for key, value in body.items()}
            self.client.write("PATCH", f"/v2{self.path(record)}", cleared, scoped=True)

    def delete(self, change: Change) -> None:
        self.try_deleting(inferred.DELETE_PLACE.format(segment(change.current["id"])))

    def _children(self, record: Record) -> list[Record]:
        return [] if self.client.v1 else self.client.listing("/asset-places", {"parent": record["id"]}, scoped=True)


def _shape(geojson: Record | None) -> Record | None:
    try:
        return Polygon().parse(geojson)
    except Invalid:  # It may be a point.
        return geojson


def _rings(values: Record) -> Record:
    """A polygon is read as GeoJSON, but not written so."""
    rings = [[{"longitude": x, "latitude": y} for x, y in ring] for ring in values["polygon"]["coordinates"]]
    return {"srid": WGS_84, "rings": [{"points": points} for points in rings]}
