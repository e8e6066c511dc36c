"""Places: sites, buildings and their parts."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from ..core.errors import Blocked, Invalid
from ..core.fields.geometry import Polygon
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.declaration import Declaration
from ..core.model.effects import Effect
from ..core.model.kind import Content
from . import estate
from .inferred import fill
from .member import Member
from .options import ADDRESS, NAME, NAMESAKE_ID
from .place_lookup import PlaceLookup, references_to
from .place_twins import Twins, code_of, near_name
from .rule_contents import rules_on
from .tree import PARENT

VISIBILITY = "VISIBILITY_"
WGS_84 = 4326


class Place(PlaceLookup):
    name, plural, collection, scoped_collection = "place", "places", "places", "assets"
    fields = {
        "parent": PARENT,
        "name": NAME,
        "description": Text(),
        "branch_code": Text(longest=255),
        "address": ADDRESS,
        "visibility": Text(choices=("private", "public", "shared"), access=True),
        "public": Boolean(access=True),
        "polygon": Polygon(fixed=True),
        "namesake_id": NAMESAKE_ID,
    }
    distinguished_by = ("branch_code", "namesake_id")
    wire = {"name": "name", "description": "description", "branch_code": "branchCode"}
    current_only = ("description", "address", "visibility", "public")
    v1_only = v1_needs = ("polygon",)

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row) | {"polygon": _shape((row.get("geo") or {}).get("polygon"))}
        preferences = row.get("preferences") or {}
        visibility = preferences.get("visibility")
        return super().record(row) | {
            "visibility": visibility and visibility.removeprefix(VISIBILITY).lower(),
            "public": bool(preferences.get("public")),
        }

    def contents(self, record: Record) -> Iterator[Content]:
        for child in self.children(record):
            yield Content(self.name, child["id"], child.get("name") or child["_label"], self.contents(child))
        yield from rules_on(self.client, "place", record["id"])
        yield from estate.equipment_in(self.client, record["id"])
        yield from estate.occupants(Member(self.client, self.declared), "place", record["id"])

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"branch code": code_of(values)}

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        return [record for entry in entries for record in self.near_siblings(entry)]

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        """Twins that exist already must not keep the file from building another organization."""
        alike = [*self.near_siblings(record), *self.with_code(code_of(record))]
        has_twin = any(self.identity(other) != self.identity(record) for other in alike)
        return entry | {"allow_twin": True} if has_twin else entry

    # Judging.

    @cached_property
    def _twins(self) -> Twins:
        return Twins(self, self.declared.get(self.name, ()))

    @cached_property
    def _deletions(self) -> dict[str, list[Record]]:
        """The keys of the places that this run deletes, by their near names."""
        return {}

    def check(self, change: Change) -> None:
        if self.client.v1 and len(change.values.get("name", "")) > 254:
            raise Invalid("name must have at most 254 characters on v1")
        if self.client.v1 and change.action == "create" and change.values.get("parent"):
            raise Blocked("is not there, and v1 cannot give a new place a parent: create it in the console")
        super().check(change)
        if change.destroys:
            self._deletions.setdefault(near_name(change.current["name"]), []).append(self.key_of(change.current))
        if change.action == "create" and not change.wanted.get("allow_twin"):
            new = change.values
            siblings, holders = self.near_siblings(self.before_renames(new)), self.with_code(code_of(new))
            if twin := self._twins.problem(new, siblings, holders):
                hint = "declare that name, rename it with previous_name, or set allow_twin: true"
                raise Blocked(f"is not created, as {twin}, and a place may never be deleted: {hint}")

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if change.destroys:
            yield Effect("undocumented", "is deleted by a request that Keyclic does not document, and may refuse")
            yield from estate.warnings_of_place(self.client, change.current["id"])

    def waits_for(self, change: Change) -> Iterable[tuple[type[Declaration], Record]]:
        """A move is a deletion and a creation. If the original cannot be deleted, there must be no copy."""
        if change.action != "create":
            return []
        return [(Place, key) for key in self._deletions.get(near_name(change.values["name"]), ())]

    # Writing.

    def independent(self, change: Change) -> bool:
        return True

    def body(self, change: Change) -> Record:
        body, values = super().body(change), change.values
        preferences = {"public": values["public"]} if "public" in values else {}
        if "visibility" in values:
            preferences["visibility"] = VISIBILITY + values["visibility"].upper()
        if preferences:
            body["preferences"] = (change.current.get("_row", {}).get("preferences") or {}) | preferences
        return body

    def create(self, change: Change) -> None:
        client, body = self.client, self.body(change)
        if client.v1:
            self.create_with(f"{client.home}/places", body | {"polygon": _rings(change.values)})
            return
        body["organization"] = fill(client.inferred["organization_reference"], {"id": client.organization_id})
        if parent := self.parent(change):
            body["parent"] = fill(client.inferred["parent_reference"], references_to(parent))
        self.create_with("/places", body, "branchCode")

    def post(self, path: str, body: Record) -> Record:
        if self.client.v1:
            return super().post(path, body)
        with self.client.guessing("organization_reference", "parent_reference"):
            return self.client.write("POST", path, body, scoped=True)

    def patch(self, record: Record, body: Record) -> None:
        if self.client.v1:
            super().patch(record, body)
        elif body:  # In a merge patch, null clears.
            cleared = {key: value or None for key, value in body.items()}
            self.client.write("PATCH", f"/v2{self.path(record)}", cleared, scoped=True)

    def delete(self, change: Change) -> None:
        inferred = self.client.inferred
        route = fill(inferred["delete_place_route"], {"id": segment(change.current["id"])})
        self.try_deleting(route, inferred.hint("delete_place_route", "route, if there is one"))


def _shape(geojson: Record | None) -> Record | None:
    try:
        return Polygon().parse(geojson)
    except Invalid:  # It may be a point.
        return geojson


def _rings(values: Record) -> Record:
    """A polygon is read as GeoJSON, but not written so."""
    rings = [[{"longitude": x, "latitude": y} for x, y in ring] for ring in values["polygon"]["coordinates"]]
    return {"srid": WGS_84, "rings": [{"points": points} for points in rings]}
