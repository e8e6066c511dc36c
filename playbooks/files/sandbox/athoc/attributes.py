"""Attribute definitions."""

from __future__ import annotations

import re
from typing import Any

from ..wire import Reply
from . import roles
from .call import ORG, ApiError, Area, Call, Model, found, row_by_row
from .records import Attribute, kind_of
from .values import ATTRIBUTE, add_value, editable, readable, shown_values

area = Area()
UNDOCUMENTED = ("create_attribute", "delete_attribute")
INFERRED_PATHS = ("get_attributes", "update_attribute", "update_attribute_by_body", *UNDOCUMENTED)
SETTINGS = {
    "Tooltip": "tooltip",
    "HelpText": "help_text",
    "IsMandatory": "mandatory",
    "UsersCanUpdate": "users_can_update",
}


def shown(call: Call, attribute: Attribute) -> dict[str, Any]:
    row = {
        "Id": attribute.id,
        "Name": attribute.name,
        "CommonName": attribute.common_name,
        "AttributeType": attribute.type,
        **{key: getattr(attribute, name) for key, name in SETTINGS.items()},
        "Values": shown_values(call, attribute),
    }
    return {call.tenant.attribute_keys.get(key, key): value for key, value in row.items()}


def body_of(call: Call) -> Model:
    """With its keys as the reference spells them. Those that this server does not know are dropped."""
    spellings, given = call.tenant.attribute_keys, Model(call.json()).values
    keys = ("Name", "CommonName", "AttributeType", "Values", *SETTINGS)
    return Model({key: given.get(spellings.get(key, key).lower()) for key in keys})


def save(call: Call, attribute: Attribute, body: Model) -> Attribute:
    """A new common name, type or set of values is dropped without a word."""
    changes = {name: body.get(key, getattr(attribute, name)) for key, name in SETTINGS.items()}
    changes["name"] = body.label("Name", attribute.name)
    vars(attribute).update(changes, id=attribute.id or call.org.next_id())
    call.org.attributes.setdefault(attribute.common_name.lower(), attribute)
    return attribute


@area.add("GET", f"{ORG}/attributes", roles.ANY)
def get_attributes(call: Call) -> Reply:
    listed = (
        each for each in readable(call).values() if call.tenant.lists_system_attributes or not each.system_written
    )
    return Reply.json([shown(call, attribute) for attribute in listed])


@area.add("GET", ATTRIBUTE, roles.ANY)
def get_attribute(call: Call, name: str) -> Reply:
    return Reply.json(shown(call, found(readable(call), name, "Attribute")))


@area.add("PUT", ATTRIBUTE, roles.ATTR)
def update_attribute(call: Call, name: str) -> Reply:
    return Reply.json(shown(call, save(call, editable(call, name), body_of(call))))


@area.add("PUT", f"{ORG}/attributes", roles.ATTR)
def update_attribute_by_body(call: Call) -> Reply:
    return update_attribute(call, body_of(call).label("CommonName"))


@area.add("POST", f"{ORG}/attributes", roles.ATTR)
def create_attribute(call: Call) -> Reply:
    body = body_of(call)
    name, attribute_type = body.label("Name"), body.label("AttributeType")
    common_name = body.label("CommonName", name)
    rows = [Model(row) for row in body.get("Values", list[Any]())]
    if not kind_of(attribute_type):
        raise ApiError(f"{attribute_type} is not an attribute type.")
    if any(common_name.lower() in org.attributes for org in call.tenant.orgs_from(call.org)):
        raise ApiError(f"An attribute with the common name {common_name} already exists.")
    attribute = save(call, Attribute(0, common_name, name, attribute_type), body)
    row_by_row(rows, lambda row: add_value(call, attribute, row))
    return Reply.json(shown(call, attribute))


@area.add("DELETE", ATTRIBUTE, roles.ATTR)
def delete_attribute(call: Call, name: str) -> Reply:
    attribute = editable(call, name, deleting=True)
    orgs = call.tenant.orgs_from(call.org)
    term = re.compile(rf"(^|[\s(']){re.escape(name)}[\s']", re.IGNORECASE)
    if attribute.in_use or any(term.search(each.criteria or "") for org in orgs for each in org.lists.values()):
        raise ApiError(f"Attribute {name} is in use and cannot be deleted.")
    del call.org.attributes[name.lower()]
    for org in orgs:
        for user in org.users.values():
            user.fields.pop(attribute.common_name, None)
    return Reply()
