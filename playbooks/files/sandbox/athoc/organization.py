"""One organization with its attributes, users and lists. Its methods check nothing."""

from __future__ import annotations

from collections import ChainMap
from dataclasses import dataclass, field
from typing import Any

from .records import Alert, Attribute, DistributionList, Template, User, Value

HIERARCHY = "ORGANIZATION HIERARCHY"


@dataclass(kw_only=True)
class Organization:
    id: int = 2001
    code: str = "ACME"
    name: str = "Acme"
    utc_offset_hours: int = -5
    country: str = "US"  # The Default Country Code, by which national phone numbers are read.
    date_format: str = "%d/%m/%Y"
    # The first map is the organization's own, and the others are inherited.
    attributes: ChainMap[str, Attribute] = field(default_factory=ChainMap)
    hierarchy: set[str] = field(default_factory=lambda: {"/", "/Ops/", "/Ops/North/", "/Ops/South/"})
    users: dict[str, User] = field(default_factory=dict)
    mapping_ids: dict[str, str] = field(default_factory=dict)
    sponsors: dict[str, str] = field(default_factory=dict)  # For each dependent's key, its sponsor's.
    deleted_logins: set[str] = field(default_factory=set)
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

    def add_dependent(self, sponsor: str, login: str, fields: dict[str, Any] | None = None, **more: Any) -> User:
        self.sponsors[login.lower()] = sponsor.lower()
        return self.add_user(login, fields, **more)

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
        """Dependents go with their sponsor."""
        key = self.change_user(login, MAPPING_ID=None).key
        del self.users[key]
        self.deleted_logins.add(key)
        self.sponsors.pop(key, None)
        for each in self.lists.values():
            each.members.discard(key)
        for dependent in self.dependents_of(key):
            self.remove_user(dependent)

    def dependents_of(self, login: str) -> list[str]:
        return [dependent for dependent, sponsor in self.sponsors.items() if sponsor == login.lower()]

    def remove_node(self, path: str) -> None:
        """Of the hierarchy, with the nodes below it. Their users move to the root."""
        dropped = {node for node in self.hierarchy if node.startswith(path)}
        self.hierarchy -= dropped
        for user in self.users.values():
            if user.fields.get(HIERARCHY) in dropped:
                self.change_user(user.login, {HIERARCHY: "/"})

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
