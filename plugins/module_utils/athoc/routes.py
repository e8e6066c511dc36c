"""Every operation that the modules use, with the operator roles of which it needs one."""

from __future__ import annotations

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
FOLDERS = (*ATTRIBUTES, "Advanced Alert Publisher", *PLANNERS)


class Route(NamedTuple):
    operation: str
    method: str
    path: str  # Below the organization's, unless it begins with a slash.
    roles: tuple[str, ...]
    reads: bool = False  # Though it is no GET.


TOKEN_PATH = "/AuthServices/Auth/connect/token"

# Paths that the vendor documents. Their bodies and replies are inferred.
READ_ATTRIBUTE = Route("reading an attribute", "GET", "attributes/{}", ANY)
LIST_VALUES = Route("listing picklist values", "GET", "attributes/{}/values", VALUES)
ADD_VALUES = Route("adding picklist values", "POST", "attributes/{}/values", VALUES)
UPDATE_VALUE = Route("changing a picklist value", "PUT", "attributes/{}/values/{}", VALUES)
DELETE_VALUES = Route("deleting picklist values", "DELETE", "attributes/{}/values", VALUES)

# Seen in other clients.
SEARCH_USERS = Route("the user search", "GET", "users/search/basic", USERS)
SYNC_USERS = Route("the user sync", "POST", "users/SyncByCommonNames", USERS)
PUBLISH_ALERT = Route("publishing the alert", "POST", "alerts", PUBLISHERS)
LIST_ALERTS = Route("listing alerts", "GET", "alerts", READERS)
LIST_ROLES = Route("listing roles", "GET", "roles", OPERATORS)

# Inferred: the vendor names the operation, but not its path.
LIST_ATTRIBUTES = Route("listing attributes", "GET", "attributes", ANY)
UPDATE_ATTRIBUTE = Route("changing an attribute", "PUT", "attributes/{}", ATTRIBUTES)
UPDATE_ATTRIBUTE_BY_BODY = UPDATE_ATTRIBUTE._replace(path="attributes")
SEARCH_USERS_BY_BODY = Route("the advanced user search", "POST", "users/search/advanced", USERS, reads=True)
READ_PROFILE = Route("reading a user's profile", "GET", "users/{}/profile", USERS)
LIST_STATIC_LISTS = Route("listing static lists", "GET", "lists/static", ANY)
LIST_DYNAMIC_LISTS = Route("listing dynamic lists", "GET", "lists/dynamic", ANY)
SAVE_LISTS = Route("saving static lists", "POST", "lists/static", LISTS)
DELETE_LISTS = Route("deleting static lists", "DELETE", "lists/static", LISTS)
LIST_NESTING = Route("listing nested lists", "GET", "lists/static/relations", ANY)
SET_NESTING = Route("nesting lists", "PUT", "lists/static/relations", LISTS)
POST_MEMBERS = Route("posting a list's members", "POST", "lists/static/{}/members", LISTS)
READ_ALERT = Route("reading an alert", "GET", "alerts/{}", READERS)
LIST_TEMPLATES = Route("listing alert templates", "GET", "alerttemplates", PUBLISHERS)
LIST_FOLDERS = Route("listing alert folders", "GET", "alertfolders", FOLDERS)
LIST_TYPES = Route("listing alert types", "GET", "alerttypes", ANY)
LIST_SEVERITIES = Route("listing alert severities", "GET", "alertseverities", ANY)
LIST_DEVICES = Route("listing devices", "GET", "devices", ANY)
LIST_OPERATORS = Route("listing operators", "GET", "operators", OPERATORS)
LIST_ORGANIZATIONS = Route("listing organizations", "GET", "/orgs", ANY)

# Inferred: no source says that these exist.
CREATE_ATTRIBUTE = Route("creating an attribute", "POST", "attributes", ATTRIBUTES)
DELETE_ATTRIBUTE = Route("deleting an attribute", "DELETE", "attributes/{}", ATTRIBUTES)

# Inferred keys and codes.
ATTRIBUTE_KEYS = {
    "name": "Name",
    "tooltip": "Tooltip",
    "help_text": "HelpText",
    "required": "IsMandatory",
    "users_can_update": "UsersCanUpdate",
}
TYPE_KEY, VALUES_KEY, CHILDREN_KEY, SYNC_SOURCE_KEY = "AttributeType", "Values", "ChildLists", "sourceIdentifier"
VALUE_KEY_PREFIX = "Value"  # A value's Name and CommonName may carry it.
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
STATUS_CODES = {"enabled": "VLD", "disabled": "DSB", "deleted": "DEL"}
ANY_STATUS = "STATUS pr"  # A search that does not name the status may hide disabled users.
MAX_QUERY_BYTES = 2048
NO_SUCH_PATH = (404, 405)
