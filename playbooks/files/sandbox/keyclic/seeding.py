"""Adds places and categories with whatever the tenant's generation requires of them."""

from __future__ import annotations

from typing import Any

from .records import Category, Place
from .tenant import Tenant


def add_place(tenant: Tenant, name: str, **fields: Any) -> Place:
    place = tenant.add_place(name, **fields)
    if tenant.generation == "v1":
        west, east = (round(4.7 + step / 100, 2) for step in (len(tenant.places), len(tenant.places) + 1))
        place.polygon = [[[west, 45.76], [east, 45.76], [east, 45.77], [west, 45.76]]]
    return place


def add_category(tenant: Tenant, name: str, **fields: Any) -> Category:
    if tenant.generation == "v1":
        fields = {"color": "#3366cc", "icon": "fa-wrench", **fields}
    return tenant.add_category(name, **fields)
