"""The state of the AtHoc stand-in: an enterprise organization and those below it."""

from __future__ import annotations

import secrets
import time
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone

from .organization import Organization
from .records import Client, Operator, User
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
# The common names of the attributes that the system writes are unknown; these are made up.
LAST_SOURCE = "USER-LAST-UPDATED-SOURCE"
LAST_LOCATION = "LAST-KNOWN-LOCATION"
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

    def add_system_attributes(self) -> None:
        """Those that the system fills in, and that a sync cannot write."""
        self.add_attribute(LAST_SOURCE, "User Last Updated Source", "Text", built_in=True, system_written=True)
        self.add_attribute(LAST_LOCATION, "Last Known Location", "Geolocation", built_in=True, system_written=True)

    def add_operator(self, login: str, *roles: str, org: Organization | None = None) -> Operator:
        """A new user, of the enterprise unless told, with these role common names there."""
        (org or self).add_user(login, FIRSTNAME=login, LASTNAME="Operator", DISPLAYNAME=login)
        return self.grant_roles(login, *roles, org=org)

    def grant_roles(self, login: str, *roles: str, org: Organization | None = None) -> Operator:
        """In the enterprise, unless told. The user may belong to any organization."""
        org = org or self
        operator = self.operators.get(login.lower())
        if not operator or not self.user_of(operator):
            home = self.home_of(org, login) or self.home_of(self, login) or self
            user = home.users[login.lower()]
            operator = self.operators[user.key] = Operator(user.login, new_secret("password"), {}, home.code, user.id)
        operator.roles.setdefault(org.code, set()).update(roles)
        return operator

    def user_of(self, operator: Operator) -> User | None:
        """None once the user is deleted: a new user with the same login inherits no role."""
        user = (self.org(operator.home) or self).users.get(operator.login.lower())
        return user if user and user.id == operator.user_id else None

    def home_of(self, org: Organization, login: str) -> Organization | None:
        """Where a login that is used in `org` belongs: there, or else in the first organization below that has it."""
        return next((each for each in self.orgs_from(org) if login.lower() in each.users), None)

    def delete_user(self, home: Organization, login: str) -> None:
        """As remove_user, and the enterprise's lists lose a sub-organization's user too."""
        keys = [login.lower(), *home.dependents_of(login)]
        listed = [key for key in keys if self.home_of(self, key) is home]
        home.remove_user(login)
        for each in self.lists.values():
            each.members.difference_update(listed)

    def rename_user(self, home: Organization, login: str, new_login: str) -> None:
        """The user keeps the id, lists, dependents and roles."""
        old, new = login.lower(), new_login.lower()
        orgs = [home, self] if self.home_of(self, old) is home else [home]
        for each in (each for org in orgs for each in org.lists.values() if old in each.members):
            each.members = each.members - {old} | {new}
        if old in self.operators and self.user_of(self.operators[old]) is home.users[old]:
            self.operators[new] = self.operators.pop(old)
            self.operators[new].login = new_login
        renamed = {old: new}
        home.sponsors = {renamed.get(key, key): renamed.get(value, value) for key, value in home.sponsors.items()}
        home.users[new] = home.users.pop(old)
        home.change_user(new, LOGIN_ID=new_login)

    def answer_alert(self, login: str, attribute: str, value: str) -> None:
        """A person's response option is copied into their attribute, which is named by its common name."""
        (self.home_of(self, login) or self).change_user(login, {attribute: [value]})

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
