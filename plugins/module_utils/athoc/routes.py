"""Every operation that the modules use, with the operator roles of which it needs one."""

from __future__ import annotations

import re
from typing import NamedTuple

ADMINISTRATORS = ("Enterprise Administrator", "Organization Administrator")
MANAGERS = ("Alert Manager", "Advanced Alert Manager")
PLANNERS = ("Plan Manager", "Plan Incident Manager")

ANY = ()
VALUES = (*ADMINISTRATORS, "Basic Administrator", "End Users Manager")
USERS = (*VALUES, *MANAGERS)
ATTRIBUTES = (*ADMINISTRATORS, "System Administrator", *MANAGERS)
LISTS = (*ADMINISTRATORS, "Basic Administrator", *MANAGERS)
OPERATORS = (*ADMINISTRATORS, "System Administrator", "Basic Administrator")
PUBLISHERS = (*LISTS, "Basic Operator", "Alert Publisher", "Advanced Alert Publisher", "Draft Alert Creator", *PLANNERS)
READERS = (*PUBLISHERS, "Report Manager")
REPORTS = (*USERS, "Basic Operator", "Advanced Alert Publisher", "Report Manager")
FOLDERS = (*ATTRIBUTES, "Advanced Alert Publisher", *PLANNERS)


class Route(NamedTuple):
    operation: str
    method: str
    path: str  # Below the organization's, unless it begins with a slash.
    roles: tuple[str, ...]
    guess: str = ""  # Its name in `overrides`, if the path is inferred.
    writes: bool = False


def _read(operation: str, path: str, roles: tuple[str, ...], guess: str = "") -> Route:
    return Route(operation, "GET", path, roles, guess)


def _write(operation: str, request: str, roles: tuple[str, ...], guess: str = "") -> Route:
    method, path = request.split()
    return Route(operation, method, path, roles, guess, writes=True)


ROOT = "/api/v2"
TOKEN_PATH = "/AuthServices/Auth/connect/token"
PLACEHOLDER = re.compile(r"\{\w*\}")
NO_SUCH_PATH = (404, 405)

# Paths that the vendor documents. Their bodies and replies are inferred.
READ_ATTRIBUTE = _read("reading an attribute", "attributes/{name}", ANY)
LIST_VALUES = _read("listing picklist values", "attributes/{name}/values", VALUES)
ADD_VALUES = _write("adding picklist values", "POST attributes/{name}/values", VALUES)
UPDATE_VALUE = _write("changing a picklist value", "PUT attributes/{name}/values/{value}", VALUES)
DELETE_VALUES = _write("deleting picklist values", "DELETE attributes/{name}/values", VALUES)

# Seen in other clients.
SEARCH_USERS = _read("the user search", "users/search/basic", USERS)
SYNC_USERS = _write("the user sync", "POST users/SyncByCommonNames", USERS)
PUBLISH_ALERT = _write("publishing the alert", "POST alerts", PUBLISHERS)
LIST_ALERTS = _read("listing alerts", "alerts", READERS)
DEVICE_REPORT = _read("reading an alert's report by device", "alerts/{id}/reports/devicesummary", REPORTS)
USER_REPORT = _read("reading an alert's report by user", "alerts/{id}/report/DetailsByUsers", REPORTS)
LIST_ROLES = _read("listing roles", "roles", OPERATORS)
READ_OPERATOR = _read("reading an operator", "operators/{login}", OPERATORS)

# Inferred: the vendor names the operation, but not its path.
LIST_ATTRIBUTES = _read("listing attributes", "attributes", ANY, "get_attributes")
UPDATE_ATTRIBUTE = _write("changing an attribute", "PUT attributes/{name}", ATTRIBUTES, "update_attribute")
UPDATE_ATTRIBUTE_BY_BODY = _write("changing an attribute", "PUT attributes", ATTRIBUTES, "update_attribute_by_body")
SEARCH_USERS_BY_BODY = Route("the advanced user search", "POST", "users/search/advanced", USERS, "advanced_search")
READ_PROFILE = _read("reading a user's profile", "users/{login}/profile", USERS, "get_user_profile")
LIST_STATIC_LISTS = _read("listing static lists", "lists/static", ANY, "get_static_lists")
LIST_DYNAMIC_LISTS = _read("listing dynamic lists", "lists/dynamic", ANY, "get_dynamic_lists")
SAVE_LISTS = _write("saving static lists", "POST lists/static", LISTS, "sync_static_lists")
DELETE_LISTS = _write("deleting static lists", "DELETE lists/static", LISTS, "delete_static_lists")
LIST_NESTING = _read("listing nested lists", "lists/static/relations", ANY, "get_list_relations")
SET_NESTING = _write("nesting lists", "PUT lists/static/relations", LISTS, "set_list_relations")
POST_MEMBERS = _write("posting a list's members", "POST lists/static/{name}/members", LISTS, "post_list_members")
READ_ALERT = _read("reading an alert", "alerts/{id}", READERS, "get_alert")
LIST_TEMPLATES = _read("listing alert templates", "alerttemplates", PUBLISHERS, "get_alert_templates")
LIST_FOLDERS = _read("listing alert folders", "alertfolders", FOLDERS, "get_alert_folders")
LIST_TYPES = _read("listing alert types", "alerttypes", ANY, "get_alert_types")
LIST_SEVERITIES = _read("listing alert severities", "alertseverities", ANY, "get_alert_severities")
LIST_DEVICES = _read("listing devices", "devices", ANY, "get_devices")
LIST_OPERATORS = _read("listing operators", "operators", OPERATORS, "get_operators")
LIST_ORGANIZATIONS = _read("listing organizations", "/orgs", ANY, "get_organizations")

# Inferred: no source says that these exist.
CREATE_ATTRIBUTE = _write("creating an attribute", "POST attributes", ATTRIBUTES, "create_attribute")
DELETE_ATTRIBUTE = _write("deleting an attribute", "DELETE attributes/{name}", ATTRIBUTES, "delete_attribute")
