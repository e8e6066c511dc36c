"""The kind of field that holds an area on the map."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..errors import Invalid
from .scalars import Field

STEPS_PER_DEGREE = 10**7  # A step is about a centimetre.

Corner = tuple[int, int]


@dataclass(kw_only=True)
class Polygon(Field):
    """GeoJSON, or its text, compared as a shape.

    Where a ring starts, which way it runs, the order of holes and points that lie along an edge make no difference.
    """

    def parse(self, value: Any) -> Any:
        if isinstance(value, str):
            with suppress(ValueError, RecursionError):
                value = json.loads(value)
        return {"type": "Polygon", "coordinates": [_ring(points) for points in _rings(value)]}

    def key(self, value: Any) -> Any:
        try:
            outline, *holes = map(_outline, self.parse(value)["coordinates"])
        except Invalid:  # A service may hold nothing, or another geometry.
            return value or None
        return outline, sorted(holes)


def _rings(value: Any) -> list[Any]:
    """Map editors wrap a polygon in a feature, a collection or a MultiPolygon."""
    if _type(value) == "FeatureCollection":
        value = _only(value.get("features"))
    if _type(value) == "Feature":
        value = value.get("geometry")
    if _type(value) not in ("Polygon", "MultiPolygon"):
        raise Invalid("must be a GeoJSON Polygon, or a Feature or FeatureCollection that holds one")
    rings = value.get("coordinates") if _type(value) == "Polygon" else _only(value.get("coordinates"))
    if not isinstance(rings, list) or not rings or not all(isinstance(ring, list) for ring in rings):
        raise Invalid("must have a list of rings as its coordinates")
    return rings


def _type(value: Any) -> Any:
    return value.get("type") if isinstance(value, Mapping) else None


def _only(items: Any) -> Any:
    if not isinstance(items, list) or len(items) != 1:
        raise Invalid("must hold exactly one polygon")
    return items[0]


def _ring(points: list[Any]) -> list[list[float]]:
    ring = [_point(point) for point in points]
    if len(_corners(ring)) < 3:
        raise Invalid("must have at least three corners in each ring")
    return ring if ring[0] == ring[-1] else [*ring, list(ring[0])]


def _point(point: Any) -> list[float]:
    """Without any altitude. A file's numbers arrive as text."""
    if isinstance(point, list) and len(point) in (2, 3):
        with suppress(ValueError):
            longitude, latitude = float(str(point[0])), float(str(point[1]))
            if abs(longitude) <= 180 and abs(latitude) <= 90:
                return [longitude, latitude]
    raise Invalid(f"must have each point as [longitude, latitude] in degrees, unlike {str(point)[:60]}")


def _corners(ring: list[list[float]]) -> list[Corner]:
    points = [(round(x * STEPS_PER_DEGREE), round(y * STEPS_PER_DEGREE)) for x, y in ring]
    points = [point for at, point in enumerate(points) if point != points[at - 1]]
    return [point for at, point in enumerate(points) if _turns(points[at - 1], point, points[(at + 1) % len(points)])]


def _turns(before: Corner, point: Corner, after: Corner) -> bool:
    x1, y1, x2, y2 = point[0] - before[0], point[1] - before[1], after[0] - point[0], after[1] - point[1]
    return x1 * y2 != y1 * x2 or x1 * x2 + y1 * y2 < 0


def _outline(ring: list[list[float]]) -> list[Corner]:
    """The same list from whichever corner, and in whichever direction, the ring was drawn."""
    corners = _corners(ring)
    least = min(corners)
    return min(way[at:] + way[:at] for way in (corners, corners[::-1]) for at in range(len(way)) if way[at] == least)
