"""The state of the AtHoc stand-in: an enterprise organization and those below it."""

from __future__ import annotations

import secrets
import time
from collections import ChainMap
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from typing import Any

from .records import Alert, Attribute, Client, DistributionList, Operator, Template, User, Value
from .switches import Switches

BUILT_IN_ATTRIBUTES = (
    ("LOGIN_ID", "Username", "Text"),
    ("FIRSTNAME", "First Name", "Text"),
    ("LASTNAME", "Last Name", "Text"),
    ("DISPLAYNAME", "Display Name", "Text"),
    ("MAPPING_ID", "Mapping ID", "Text"),
    ("STATUS", "Status", "Picklist"),
    ("ORGANIZATION HIERARCHY", "Organizational Hierarchy", "Path"),
    ("SUBSCRIBED-ORGANIZATIONS", "Subscribed Organizations", "Text"),
)
STATUSES = {"VLD": "Enabled", "DSB": "Disabled", "DEL": "Deleted"}
DEVICES = {
    "Email-Work": "Email - Work",
    "Email-Personal": "Email - Personal",
    "sms": "Text Messaging",
    "workPhone": "Phone - Work",
    "homePhone": "Phone - Home",
    "emergencyPhone": "Phone - Emergency",
    "5d0c7a52-91be-4c36-a8f4-27e3b6d1c940": "Phone - Mobile",
}
CATALOGS = {
    "alertfolders": ("System Default", "Drills"),
    "alerttypes": ("Fire", "Safety", "Security", "Other"),
    "alertseverities": ("High", "Moderate", "Low", "Informational", "Unknown"),
    "massdevices": ("Lobby Speakers",),
    "accounttemplates": ("Roll Call",),
}


def new_secret(label: str) -> str:
    return f"athoc-{label}-{secrets.token_hex(20)}"


@dataclass(kw_only=True)
class Organization:
    id: int = 2001
    code: str = "ACME"
    name: str = "Acme"
    utc_offset_hours: int = -5
    date_format: str = "%d/%m/%Y"
    # The first map is the organization's own, and the others are inherited.
    attributes: ChainMap[str, Attribute] = field(default_factory=ChainMap)
    hierarchy: set[str] = field(default_factory=lambda: {"/", "/Ops/", "/Ops/North/", "/Ops/South/"})
    users: dict[str, User] = field(default_factory=dict)
    mapping_ids: dict[str, str] = field(default_factory=dict)
    lists: dict[str, DistributionList] = field(default_factory=dict)
    templates: dict[str, Template] = field(default_factory=dict)
    alerts: dict[str, Alert] = field(default_factory=dict)
    ids_given: int = 0
    user_changes: int = 0  # Tells a search that its later pages must be worked out afresh.

    def next_id(self) -> int:
        self.ids_given += 1
        return self.id * 1_000_000 + self.ids_given

    def add_attribute(self, common_name: str, name: str = "", type: str = "Picklist", **details: Any) -> Attribute:
        attribute = Attribute(self.next_id(), common_name, name or common_name, type, **details)
        self.attributes[common_name.lower()] = attribute
        return attribute

    def add_value(self, attribute: str, common_name: str, name: str = "") -> Value:
        values = self.attributes[attribute.lower()].values
        value = values[common_name.lower()] = Value(self.next_id(), common_name, name or common_name, len(values) + 1)
        return value

    def add_user(self, login: str, fields: dict[str, Any] | None = None, **more: Any) -> User:
        """Fields are as for change_user."""
        self.users[login.lower()] = User(self.next_id(), {"LOGIN_ID": login, "STATUS": "VLD"})
        return self.change_user(login, fields, **more)

    def change_user(self, login: str, fields: dict[str, Any] | None = None, **more: Any) -> User:
        """Unchecked. Takes text, numbers, True, datetimes, and picklist values' common names; None or "" clears."""
        user = self.users[login.lower()]
        self.mapping_ids.pop(user.fields.get("MAPPING_ID", "").lower(), None)
        for name, value in {**(fields or {}), **more}.items():
            if value is False or value in (None, "", (), []):
                user.fields.pop(name, None)
            else:
                user.fields[name] = self._stored(name, value)
        if "MAPPING_ID" in user.fields:
            self.mapping_ids[user.fields["MAPPING_ID"].lower()] = user.key
        self.user_changes += 1
        return user

    def _stored(self, name: str, value: Any) -> Any:
        attribute = self.attributes.get(name.lower())
        if attribute and attribute.values and not attribute.built_in:
            return tuple(item.lower() for item in (value.split(",") if isinstance(value, str) else value))
        return value

    def remove_user(self, login: str) -> None:
        key = self.change_user(login, MAPPING_ID=None).key
        del self.users[key]
        for each in self.lists.values():
            each.members.discard(key)

    def add_list(self, common_name: str, name: str = "", **details: Any) -> DistributionList:
        """`criteria` makes it dynamic. `members` are logins, and `children` are common names."""
        details |= {key: {item.lower() for item in details.get(key, ())} for key in ("members", "children")}
        self.lists[common_name.lower()] = DistributionList(self.next_id(), common_name, name or common_name, **details)
        return self.lists[common_name.lower()]

    def remove_list(self, common_name: str) -> None:
        del self.lists[common_name.lower()]
        for each in self.lists.values():
            each.children.discard(common_name.lower())

    def with_nested(self, keys: set[str]) -> set[str]:
        """These lists, and all below them."""
        found: set[str] = set()
        while keys := keys - found:
            found |= keys
            keys = {child for key in keys for child in self.lists[key].children}
        return found

    def add_template(self, common_name: str, name: str = "", **details: Any) -> Template:
        self.templates[common_name.lower()] = Template(common_name, name or common_name, **details)
        return self.templates[common_name.lower()]


@dataclass(kw_only=True)
class Tenant(Organization, Switches):
    """The enterprise organization, with what belongs to the whole system."""

    sub_orgs: dict[str, Organization] = field(default_factory=dict)
    operators: dict[str, Operator] = field(default_factory=dict)
    clients: dict[str, Client] = field(default_factory=dict)
    devices: dict[str, str] = field(default_factory=DEVICES.copy)
    catalogs: dict[str, tuple[str, ...]] = field(default_factory=CATALOGS.copy)
    # The API account's other ways in, which the service issues as it starts.
    api_token: str = ""
    refresh_token: str = ""

    def __post_init__(self) -> None:
        for common_name, name, attribute_type in BUILT_IN_ATTRIBUTES:
            self.add_attribute(common_name, name, attribute_type, built_in=True)
        for code, word in STATUSES.items():
            self.add_value("STATUS", code, word)
        self.add_attribute("Work-Site", "Work site", users_can_update=True)
        self.add_list("ALL-USERS", "All users", criteria="LOGIN_ID pr")
        self.account = self.add_operator("api.account", "RENTADM", "RSDK")
        self.client = self.add_client("driftless-sandbox", self.code)
        for org in (self, self.add_organization("ACME-WEST", "Acme West")):
            org.add_template("FIRE-DRILL", "Fire drill", title="Fire drill", body="Leave the building.", type="Fire")
        self.add_template("8b1f64e0-3c7d-4a29-b5e8-d90a72c4f613", "Site closed", title="The site is closed")

    def add_organization(self, code: str, name: str = "") -> Organization:
        """Below the enterprise. The API account has the same roles there."""
        org_id = self.id + len(self.sub_orgs) + 1
        org = Organization(id=org_id, code=code, name=name or code, attributes=self.attributes.new_child())
        self.sub_orgs[code.lower()] = org
        self.account.roles[code] = set(self.account.roles[self.code])
        return org

    def add_operator(self, login: str, *roles: str) -> Operator:
        """A user of the enterprise with these role common names."""
        self.add_user(login, FIRSTNAME=login, LASTNAME="Operator", DISPLAYNAME=login)
        self.operators[login.lower()] = Operator(login, new_secret("password"), {self.code: set(roles)})
        return self.operators[login.lower()]

    def add_client(self, client_id: str, org_code: str | None = None, **details: bool) -> Client:
        self.clients[client_id] = Client(client_id, new_secret("client"), org_code, **details)
        return self.clients[client_id]

    def set_roles(self, *roles: str, org: str = "") -> None:
        """Of the API account."""
        self.account.roles[org or self.code] = set(roles)

    def org(self, code: str) -> Organization | None:
        return self if code.lower() == self.code.lower() else self.sub_orgs.get(code.lower())

    def orgs_from(self, org: Organization) -> list[Organization]:
        """An organization and those below it."""
        return [self, *self.sub_orgs.values()] if org is self else [org]

    def now(self) -> float:
        return time.time() + self.clock_offset

    def local_time(self, org: Organization) -> datetime:
        zone = timezone(timedelta(hours=org.utc_offset_hours))
        return datetime.fromtimestamp(int(self.now()), zone).replace(tzinfo=None)
