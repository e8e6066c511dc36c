"""Fills a tenant as years of console use leave one. Every call gives the same objects, with the same ids."""

from __future__ import annotations

from . import oddities, ordinary_content
from .tenant import Tenant


def fill(tenant: Tenant) -> None:
    ordinary_content.add_all(tenant)
    oddities.add_all(tenant)
