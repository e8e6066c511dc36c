from __future__ import annotations

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils.core.errors import Invalid
from plugins.module_utils.core.fields.geometry import Polygon

FIELD = Polygon()
SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]
HOLES = [[[1, 1], [2, 1], [1, 2], [1, 1]], [[3, 3], [2, 3], [3, 2], [3, 3]]]

# No three points of a parabola lie on a line, so each is a corner.
rings = st.lists(st.integers(-900, 900), min_size=3, max_size=9, unique=True).map(
    lambda steps: [[step / 100, step * step / 10_000] for step in steps]
)


def polygon(*coordinates):
    return {"type": "Polygon", "coordinates": list(coordinates)}


@given(st.lists(rings, min_size=1, max_size=3))
def test_normalising_twice_changes_nothing_and_what_is_written_reads_back_equal(drawn):
    parsed = FIELD.parse(polygon(*drawn))
    assert FIELD.parse(parsed) == FIELD.parse(json.dumps(parsed)) == parsed
    assert parsed["coordinates"] == [[*ring, ring[0]] for ring in drawn]


@given(rings, st.integers(0, 8), st.booleans(), st.booleans())
def test_start_direction_and_closing_make_no_difference(ring, start, backwards, closed):
    start %= len(ring)
    other = (ring[start:] + ring[:start])[:: -1 if backwards else 1]
    assert FIELD.same(polygon(ring), polygon(other + other[:closed]))


@given(rings, st.integers(0, 8))
def test_a_moved_corner_is_another_shape(ring, which):
    moved = [[x + 0.000001 * (at == which % len(ring)), y] for at, (x, y) in enumerate(ring)]
    assert not FIELD.same(polygon(ring), polygon(moved))


@given(rings.filter(lambda ring: len(ring) > 3))
def test_the_same_corners_joined_differently_are_another_shape(ring):
    assert not FIELD.same(polygon(ring), polygon([ring[1], ring[0], *ring[2:]]))


@pytest.mark.parametrize(
    "other",
    [
        {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": polygon(SQUARE, *HOLES)}]},
        {"type": "MultiPolygon", "coordinates": [[SQUARE, *HOLES]]},
        polygon(SQUARE, *HOLES[::-1]),
        polygon([[2, 0], [4, 0], [4, 0], ["4", "4.0"], [0, 4, 120], [1e-9, 0]], *HOLES),
    ],
)
def test_other_spellings_of_a_shape(other):
    assert FIELD.same(polygon(SQUARE, *HOLES), other)


@pytest.mark.parametrize(
    "other", [None, polygon(SQUARE), polygon(HOLES[0], SQUARE), {"type": "Point", "coordinates": [0, 0]}]
)
def test_other_shapes(other):
    assert not FIELD.same(polygon(SQUARE, HOLES[0]), other)


@pytest.mark.parametrize(
    ("value", "problem"),
    [
        ("north", "GeoJSON"),
        ([SQUARE], "GeoJSON"),
        ({"type": "FeatureCollection", "features": []}, "exactly one"),
        ({"type": "MultiPolygon", "coordinates": [[SQUARE], [SQUARE]]}, "exactly one"),
        (polygon(), "list of rings"),
        (polygon(*SQUARE), "each point"),
        (polygon([]), "three corners"),
        (polygon([[0, 0], [1, 1], [2, 2], [0, 0]]), "three corners"),
        *((polygon([[0, 0], [1, 0], [1, bad]]), "each point") for bad in (91, "nan", True, None)),
    ],
)
def test_what_is_no_polygon_is_refused(value, problem):
    with pytest.raises(Invalid, match=problem):
        FIELD.parse(value)
