"""Console actions that change who sees a place."""

from __future__ import annotations

from random import Random

from .bodies import VISIBILITY
from .console_choices import new_name, own, pick
from .records import Place
from .tenant import Tenant, path_of
from .views import place_preferences


def is_open(place: Place) -> bool:
    return place_preferences(place) != {"public": False, "visibility": "VISIBILITY_PRIVATE"}


def create_public_place(tenant: Tenant, random: Random) -> str:
    parent = pick(random, [None, *(row.id for row in own(tenant, tenant.places))])
    preferences = {"public": True, "visibility": "VISIBILITY_PUBLIC"}
    place = tenant.add_place(new_name(tenant, "Square"), parent=parent, preferences=preferences)
    return f"created the public place {path_of(tenant.places, place)!r}"


def change_place_visibility(tenant: Tenant, random: Random) -> str:
    place = pick(random, own(tenant, tenant.places))
    preferences = place_preferences(place)
    visibility = pick(random, [value for value in VISIBILITY if value != preferences["visibility"]])
    place.preferences = preferences | {"visibility": visibility}
    return f"set the place {path_of(tenant.places, place)!r} to {visibility}"


def switch_place_public_flag(tenant: Tenant, random: Random) -> str:
    place = pick(random, own(tenant, tenant.places))
    preferences = place_preferences(place)
    place.preferences = preferences | {"public": not preferences["public"]}
    return f"set public to {not preferences['public']} on the place {path_of(tenant.places, place)!r}"


def make_place_private(tenant: Tenant, random: Random) -> str:
    place = pick(random, [row for row in own(tenant, tenant.places) if is_open(row)])
    place.preferences = {"public": False, "visibility": "VISIBILITY_PRIVATE"}
    return f"made the place {path_of(tenant.places, place)!r} private"


def delete_place(tenant: Tenant, random: Random) -> str:
    """The API has no such route, but a place can still go."""
    places = own(tenant, tenant.places)
    place = pick(random, [row for row in places if is_open(row) or tenant.rules.where("place", row.id)])
    path = path_of(tenant.places, place)
    tenant.remove_place(place)
    return f"deleted the place {path!r}, with its rules"
