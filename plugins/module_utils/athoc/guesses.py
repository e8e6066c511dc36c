"""Every route, key and code that no source confirms, by its name in `overrides`."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..core.errors import Invalid
from . import routes

# The first spelling is sent, and any is understood.
TYPES = {
    "text": ("Text", "String"),
    "memo": ("Memo",),
    "number": ("Number",),
    "checkbox": ("Checkbox",),
    "date": ("Date",),
    "datetime": ("DateTime",),
    "geolocation": ("Geolocation",),
    "picklist": ("Picklist", "SingleSelectPicklist"),
    "multi_picklist": ("MultiPicklist", "MultiSelectPicklist"),
    "geo_picklist": ("GeoAwareSingleSelectPicklist",),
    "status": ("Status",),
    "path": ("Path",),
    "dynamic_hierarchy": ("DynamicHierarchy",),
}
ROUTES = {each.guess: each for each in vars(routes).values() if isinstance(each, routes.Route) and each.guess}
GUESSES = {
    **{name: f"{route.method} {route.path}" for name, route in ROUTES.items()},
    "envelope": "Data",  # Around a listing that is not a bare array.
    "attribute_common_name": "CommonName",
    "attribute_name": "Name",
    "attribute_type": "AttributeType",
    "attribute_tooltip": "Tooltip",
    "attribute_help_text": "HelpText",
    "attribute_required": "IsMandatory",
    "attribute_users_can_update": "UsersCanUpdate",
    "attribute_values": "Values",
    **{f"type_{name}": spellings[0] for name, spellings in TYPES.items()},
    "system_attributes": "User Last Updated Source,Last Known Location",  # By name or common name.
    "value_common_name": "CommonName",
    "value_name": "Name",
    "status_enabled": "VLD",
    "status_disabled": "DSB",
    "any_status": "STATUS pr",  # A search that does not name the status may hide disabled users.
    "device_common_name": "CommonName",
    "device_name": "Name",
    "list_common_name": "CommonName",
    "list_name": "Name",
    "list_description": "Description",
    "list_folder": "Folder",
    "list_children": "ChildLists",
    "list_sync_source": "sourceIdentifier",
    "list_criteria": ":LISTS eq '{common_name}'",  # Finds its members.
    "list_column": "{common_name}",  # In a user sync, takes Yes or No.
    "operator_login": "LOGIN_ID",
    "organization_code": "OrgCode",
    "catalog_common_name": "CommonName",  # Of alert templates and types.
    "catalog_name": "Name",
    "alert_id": "Auid",  # In a listing.
    "alert_severity": "Severity",
    "alert_type": "Type",
}
METHOD_AND_PATH = re.compile(r"(?:(GET|POST|PUT|PATCH|DELETE) +)?((?!.*(?:\.\.|//))[!-~]+)")


def overridden_routes(overrides: Mapping[str, str]) -> dict[str, routes.Route]:
    return {name: _overridden(ROUTES[name], given) for name, given in overrides.items() if name in ROUTES}


def _overridden(route: routes.Route, given: str) -> routes.Route:
    match = METHOD_AND_PATH.fullmatch(given)
    # A write whose path has lost its name could reach every object.
    if not match or len(routes.PLACEHOLDER.findall(given)) != len(routes.PLACEHOLDER.findall(route.path)):
        raise Invalid(f"overrides.{route.guess} must be a path like '{GUESSES[route.guess]}', not '{given}'")
    method, path = match[1] or route.method, match[2]
    if not route.writes and method not in ("GET", "POST"):
        raise Invalid(f"overrides.{route.guess} only reads, so its method must be GET or POST, not {method}")
    return route._replace(method=method, path=path.removeprefix(routes.ROOT))
