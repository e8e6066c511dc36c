"""The values of picklist attributes, and who holds them."""

from __future__ import annotations

from typing import Any

from ..wire import Reply
from . import roles
from .call import ORG, ApiError, Area, Call, Model, Scope, found, row_by_row, texts
from .organization import Organization
from .records import Attribute, User, Value

area = Area()
ATTRIBUTE = ORG + "/attributes/{name}"
VALUES = ATTRIBUTE + "/values"
VALUE = VALUES + "/{value}"
MOST_RESPONSE_OPTIONS = 9


def readable(call: Call) -> dict[str, Attribute]:
    """A GET does not return attributes with +, @ or # in their common name."""
    return {key: attribute for key, attribute in call.org.attributes.items() if not set(key) & set("+@#")}


def custom(call: Call, name: str) -> Attribute:
    attribute = found(call.org.attributes, name, "Attribute")
    if attribute.built_in:
        raise ApiError(f"Attribute {name} is defined by the system.")
    return attribute


def editable(call: Call, name: str, *, deleting: bool = False) -> Attribute:
    attribute = custom(call, name)
    if name.lower() not in call.org.attributes.maps[0] and (deleting or not call.tenant.inherited_are_editable):
        raise ApiError(f"Attribute {name} is inherited, and can be changed only where it is defined.")
    return attribute


def shown(call: Call, value: Value) -> dict[str, Any]:
    name, common_name = call.tenant.value_keys
    return {"Id": value.id, name: value.name, common_name: value.common_name, "SortOrder": value.sort_order}


def shown_values(call: Call, attribute: Attribute) -> list[dict[str, Any]]:
    return [shown(call, value) for value in sorted(attribute.values.values(), key=lambda value: value.sort_order)]


def add_value(call: Call, attribute: Attribute, row: Model) -> str:
    name = row.label(call.tenant.value_keys[0])
    common_name = row.label(call.tenant.value_keys[1], name)
    if attribute.kind not in ("single", "multi"):
        raise ApiError(f"Attribute {attribute.common_name} is not a picklist.")
    if common_name.lower() in attribute.values:
        raise ApiError(f"Value {common_name} already exists.")
    if attribute.type.lower() == "status" and len(attribute.values) >= MOST_RESPONSE_OPTIONS:
        raise ApiError(f"A status attribute has at most {MOST_RESPONSE_OPTIONS} values.")
    sort_order = row.get("SortOrder", len(attribute.values) + 1)
    call.org.add_value(attribute.common_name, common_name, name).sort_order = sort_order
    return "Created"


def change_value(call: Call, attribute: Attribute, common_name: str, row: Model) -> str:
    value = found(attribute.values, common_name, "Value")
    name, sort_order = row.label(call.tenant.value_keys[0], value.name), row.get("SortOrder", value.sort_order)
    value.name, value.sort_order = name, sort_order
    return "Updated"


def take_from(user: User, attribute: Attribute, keys: set[str]) -> None:
    if left := tuple(key for key in user.fields.pop(attribute.common_name, ()) if key not in keys):
        user.fields[attribute.common_name] = left


def uses(org: Organization, attribute: Attribute) -> bool:
    """Whether the organization defines or inherits it."""
    return org.attributes.get(attribute.common_name.lower()) is attribute


def remove_values(call: Scope, attribute: Attribute, keys: set[str]) -> None:
    name = attribute.common_name
    users = (user for org in call.tenant.orgs_from(call.tenant) if uses(org, attribute) for user in org.users.values())
    holders = [user for user in users if name in user.fields and not keys.isdisjoint(user.fields[name])]
    if holders and call.tenant.keeps_values_in_use:
        raise ApiError("A value that users hold cannot be deleted.")
    for user in holders:
        take_from(user, attribute, keys)
    for key in keys:
        del attribute.values[key]


@area.add("GET", VALUES, roles.VALUES)
def get_values(call: Call, name: str) -> Reply:
    return Reply.json(shown_values(call, found(readable(call), name, "Attribute")))


@area.add("GET", VALUE, roles.VALUES)
def get_value(call: Call, name: str, value: str) -> Reply:
    return Reply.json(shown(call, found(found(readable(call), name, "Attribute").values, value, "Value")))


@area.add("POST", VALUES, roles.VALUES)
def add_values(call: Call, name: str) -> Reply:
    attribute = editable(call, name)
    return Reply.json(row_by_row(call.rows(), lambda row: add_value(call, attribute, row)))


@area.add("PUT", VALUES, roles.VALUES)
def update_values(call: Call, name: str) -> Reply:
    attribute, rows, key = editable(call, name), call.rows(), call.tenant.value_keys[1]
    if call.tenant.put_values_replaces and attribute.values:
        remove_values(call, attribute, set(attribute.values) - {row.label(key).lower() for row in rows})
    return Reply.json(row_by_row(rows, lambda row: change_value(call, attribute, row.label(key), row)))


@area.add("PUT", VALUE, roles.VALUES)
def update_value(call: Call, name: str, value: str) -> Reply:
    change_value(call, editable(call, name), value, Model(call.json()))
    return Reply()


@area.add("DELETE", VALUES, roles.VALUES)
def delete_values(call: Call, name: str) -> Reply:
    attribute = editable(call, name)
    if keys := call.selection(attribute.values):
        remove_values(call, attribute, keys)
    return Reply()


@area.add("PUT", f"{VALUE}/users", roles.VALUES)
def give_value_to_users(call: Call, name: str, value: str) -> Reply:
    attribute = custom(call, name)
    found(attribute.values, value, "Value")
    for login in texts(call.json(), "the body"):
        if user := call.org.users.get(login.lower()):
            held = user.fields.get(attribute.common_name, ()) if attribute.kind == "multi" else ()
            user.fields[attribute.common_name] = tuple(dict.fromkeys((*held, value.lower())))
    return Reply()


@area.add("DELETE", f"{VALUE}/users", roles.VALUES)
def take_value_from_users(call: Call, name: str, value: str) -> Reply:
    attribute = custom(call, name)
    found(attribute.values, value, "Value")
    for key in call.selection(call.org.users):
        take_from(call.org.users[key], attribute, {value.lower()})
    return Reply()
