"""Tenants as years of console use leave them, and who can do what in them by the sandbox's own reckoning."""

from __future__ import annotations

import os
from importlib import import_module

from sandbox.server import SERVICES
from sandbox.service import Settings
from tests.support import connect_audit
from tests.support.site import Site

TENANTS = {name: (name, {}) for name in SERVICES} | {"keyclic_v1": ("keyclic", {"keyclic_api": "v1"})}


def lived_in(name):
    service, settings = TENANTS[name]
    return Site(service, Settings(lived_in=True, **settings))


def seeds(usual):
    """Set DRIFTLESS_SEEDS to try more."""
    return range(int(os.getenv("DRIFTLESS_SEEDS", usual)))


def console_actions(service):
    return import_module(f"sandbox.{service}.console").ACTIONS


def effective_access(site):
    return import_module(f"sandbox.{site.service}.access").effective_access(site.tenant)


def audited_access(site):
    """Without the objects for which `other_access: inherited` stands, so that an export does not list them."""
    unlisted = connect_audit.unlisted_ids(site.tenant) if site.service == "connect" else set()
    return {right for right in effective_access(site) if right.id not in unlisted}


def access_difference(one, other):
    """The rights that only one side has. A rename, or deleting an object and making it again, makes no difference."""
    return rights_beyond(one, other) | rights_beyond(other, one)


def rights_beyond(rights, others):
    known = {form for right in others for form in _forms(right)}
    return {right for right in rights if known.isdisjoint(_forms(right))}


def _forms(right):
    people, objects = (("name", right.who), ("id", right.who_id)), (("name", right.name), ("id", right.id))
    return [(who, right.right, right.kind, what) for who in people for what in objects]
