"""The parts of a reply that more than one family shares."""

from __future__ import annotations

from typing import Any

from . import records as r
from .records import Json, Table
from .tenant import Branch, Tenant, lineage


def camel(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)


def fields(row: r.Record, *names: str) -> Json:
    return {camel(name): getattr(row, name) for name in ("id", *names, "created_at", "updated_at")}


def without_nulls(value: Any) -> Any:
    """Family A declares nothing nullable: what has no value has no key."""
    if isinstance(value, dict):
        return {key: without_nulls(item) for key, item in value.items() if item is not None}
    return [without_nulls(item) for item in value] if isinstance(value, list) else value


def link(prefix: str, name: str, key: str | None, suffix: str = "") -> Json | None:
    return {"href": f"/{prefix}/{key}{suffix}", "iriTemplate": {"mapping": {name: key}}} if key else None


def owner_link(row: r.Owned) -> Json:
    return {"organization": link("organizations", "organization", row.organization)}


def children_link(place: r.Place) -> Json:
    return {"href": f"/places?parent={place.id}", "iriTemplate": {"mapping": {"parent": place.id}}}


def path(tenant: Tenant, table: Table[Branch], node: Branch) -> list[Json]:
    nodes = lineage(table, node)[: None if tenant.path_includes_self else -1]
    return [{"id": step.id, "name": step.name} for step in nodes[:: 1 if tenant.path_starts_at_root else -1]]


def child_categories(tenant: Tenant, category: r.Category) -> list[r.Category]:
    children = tenant.categories.where("parent", category.id)
    return [child for child in children if child.enabled or tenant.lists_disabled_categories]


def contact_point(row: r.Member | r.Service) -> Json:
    return {**{key: value for key, value in (row.contact_point or {}).items() if value}, "isOpen": False}


def place_preferences(place: r.Place) -> Json:
    return {"public": False, "visibility": "VISIBILITY_PRIVATE", **without_nulls(place.preferences or {})}


def organization_fields(row: r.Organization) -> Json:
    shown = fields(row, "name", "alternate_name", "description", "address", "start_date", "end_date")
    return shown | {"enabled": True, "archived": bool(row.archived), "preferences": row.preferences or {}}


def person_fields(row: r.Person) -> Json:
    shown = fields(row, "email", "given_name", "family_name", "job_title", "telephone")
    return shown | {"type": "Person", "username": row.email, "enabled": True, "optIn": bool(row.opt_in)}


def geo_shape(place: r.Place, *, centroid: bool) -> Json:
    """GeoJSON, although a polygon is written as rings of points."""
    shape: Json = {"elevation": place.elevation}
    if place.polygon:
        feature = {"type": "Feature", "properties": [], "geometry": {"type": "Polygon", "coordinates": place.polygon}}
        shape["polygon"] = {"type": "FeatureCollection", "features": [feature]}
        if centroid:
            corners = place.polygon[0][:-1]
            longitude, latitude = (sum(axis) / len(corners) for axis in zip(*corners, strict=True))
            shape["centroid"] = {"latitude": latitude, "longitude": longitude}
    return shape
