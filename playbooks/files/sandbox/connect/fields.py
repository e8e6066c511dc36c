"""Custom fields, their values, and a meeting's passcode and telephony profile."""

from __future__ import annotations

import re
from typing import Any

from .call import Actions, Call
from .listing import listing
from .model import PASSCODE, TELEPHONY, CustomField
from .permissions import permissions_update
from .replies import Fields, Node, Status, invalid, no_access
from .tenant import STANDARD_FIELDS

actions = Actions()
OBJECT_TYPES = [
    f"object-type-{kind}"
    for kind in ("principal", "meeting", "sco", "event", "read-only", "hidden", "account", "action")
]


def _row(call: Call, custom: CustomField) -> Fields:
    return {
        "@field-id": custom.id,
        "@object-type": custom.object_type,
        "@permission-id": "manage",
        "@account-id": call.tenant.account_id,
        "@display-seq": custom.display_seq,
        "@field-type": custom.field_type,
        "@is-primary": custom.is_primary,
        "@is-required": custom.is_required,
        "name": custom.name,
        "comments": custom.comments or None,
    }


def _existing(call: Call) -> CustomField:
    if call.text("field-id") in STANDARD_FIELDS:
        raise no_access()
    if not (match := re.fullmatch(r"(?:x-)?([0-9]+)", call.get("field-id"))):
        raise invalid("prepared-statement", "format", "long")
    if not (custom := call.tenant.custom_fields.get(f"x-{match[1]}")):
        raise Status("no-data")
    return custom


@actions.on("read")
def custom_fields(call: Call) -> list[Node]:
    return listing(call, "custom-fields", "field", (_row(call, each) for each in call.tenant.custom_fields.values()))


@actions.on("write")
def custom_field_update(call: Call) -> list[Node]:
    """Two fields can share a name. The reply's id lacks the "x-" that values need."""
    call.require_group()
    custom = _existing(call) if "field-id" in call.params else None
    call.choice("permission-id", ("manage",))
    fields: dict[str, Any] = {
        "name": call.text("name", call.tenant.max_name_length),
        "object_type": call.choice("object-type", OBJECT_TYPES),
        "field_type": call.choice("field-type", ("text", "textarea", "password")),
        "is_required": call.flag("is-required"),
        "is_primary": call.flag("is-primary"),
    }
    if "comments" in call.params:
        fields["comments"] = call.text("comments", 60, optional=True)
    if "display-seq" in call.params:
        fields["display_seq"] = str(call.number("display-seq", 0))
    namesakes = [each for each in call.tenant.custom_fields.values() if each.name.lower() == fields["name"].lower()]
    if call.tenant.refuses_duplicate_field_names and any(each is not custom for each in namesakes):
        raise invalid("name", "duplicate")
    custom = custom or call.tenant.add_custom_field(fields["name"])
    vars(custom).update(fields)
    return [Node("field", _row(call, custom) | {"@field-id": custom.id.removeprefix("x-")})]


@actions.on("write")
def custom_fields_delete(call: Call) -> None:
    call.require_group()
    custom = _existing(call)
    if call.choice("object-type", OBJECT_TYPES) != custom.object_type:
        raise Status("no-data")
    if custom.is_primary:
        raise invalid("is-primary", "illegal-operation", "boolean")
    del call.tenant.custom_fields[custom.id]
    for values in call.tenant.values.values():
        values.pop(custom.id, None)


def _owner_id(call: Call, acl_id: str, *, write: bool = False) -> str:
    tenant = call.tenant
    if acl_id == tenant.account_id or acl_id in tenant.principals.rows:
        call.require_group()
    elif acl_id not in tenant.scos.rows or not call.may(tenant.scos.rows[acl_id], write=write):
        raise no_access()
    return acl_id


@actions.on("read")
def acl_field_info(call: Call) -> list[Node]:
    call.require_group()
    acl_id = _owner_id(call, call.ids("acl-id")[0])
    values = call.tenant.values.get(acl_id, {})
    rows = ({"@acl-id": acl_id, "@field-id": key, "value": value} for key, value in values.items())
    return listing(call, "acl-fields", "field", rows)


@actions.on("read")
def acl_field_list(call: Call) -> list[Node]:
    call.require_group()
    tenant, key = call.tenant, call.text("field-id")
    found = {owner: values[key] for owner, values in tenant.values.items() if key in values}
    if key == "first-name" or (key == "last-name" and tenant.lists_last_names):
        # Guests and deleted users are among them.
        people = [each for each in (tenant.principals.rows | tenant.deleted_users).values() if not each.is_group]
        found = {each.id: each.first_name if key == "first-name" else each.last_name for each in people}
    rows = ({"@acl-id": owner, "value": value} for owner, value in found.items())
    return listing(call, "acl-field-list", "acl", rows, filters=False, capped=tenant.row_cap_hits_field_list)


@actions.on("write")
def acl_field_update(call: Call) -> None:
    """A value for a standard or unknown field, or a profile that cannot be used, vanishes behind the "ok"."""
    tenant, trios = call.tenant, call.trios("acl-id", "field-id", "value")
    for acl_id, key, value in trios:
        _owner_id(call, acl_id, write=True)
        if key == PASSCODE and not re.fullmatch(r"[A-Za-z0-9]{0,16}", value):
            raise invalid("value", "format")
    for acl_id, key, value in trios:
        if key not in (PASSCODE, TELEPHONY) and (key in STANDARD_FIELDS or key not in tenant.custom_fields):
            continue
        if key == TELEPHONY and value and not (value in tenant.profiles and tenant.profiles[value].status == "enabled"):
            continue
        if value:
            tenant.values.setdefault(acl_id, {})[key] = value
        elif key in (PASSCODE, TELEPHONY) or tenant.empty_value_clears:
            tenant.values.get(acl_id, {}).pop(key, None)
    if tenant.passcode_call_sets_access and {"principal-id", "permission-id"} <= call.params.keys():
        permissions_update(call)
