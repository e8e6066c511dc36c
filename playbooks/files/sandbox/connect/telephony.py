"""Telephony providers, and the profiles that users hold with them. A missing parameter gives "no-data"."""

from __future__ import annotations

from .call import Actions, Call
from .model import Principal, Profile, Provider
from .replies import Fields, Node, Status, invalid

actions = Actions()


def _owner(call: Call, owner_id: str) -> Principal:
    if not (owner := call.tenant.principals.rows.get(owner_id or call.caller.id)):
        raise Status("no-data")
    if owner is not call.caller:
        call.require_group()
    return owner


def _provider(call: Call) -> Provider:
    if not (provider := call.tenant.providers.get(call.get("provider-id"))):
        raise Status("no-data")
    return provider


def _profile(call: Call) -> Profile:
    if not (profile := call.tenant.profiles.get(call.get("profile-id"))):
        raise Status("no-data")
    if profile.owner_id != call.caller.id:
        call.require_group()
    return profile


def _summary(profile: Profile) -> Fields:
    return {
        "@profile-id": profile.id,
        "@provider-id": profile.provider_id,
        "@profile-status": profile.status,
        "profile-name": profile.name,
    }


@actions.on("read")
def telephony_provider_list(call: Call) -> list[Node]:
    container, owner_id = "providers-account", call.tenant.account_id
    if call.get("is-meeting-host") == "true":
        container, owner_id = "providers-user", _owner(call, call.get("principal-id")).id
    rows = [
        {"@provider-id": each.id, "@acl-id": owner_id, "@provider-type": each.type}
        | {"name": each.name, "adaptor-id": each.adaptor_id, "provider-status": "enabled"}
        for each in call.tenant.providers.values()
        if each.owner_id == owner_id
    ]
    return [Node(container, nodes=[Node("provider", row) for row in rows])]


@actions.on("read")
def telephony_provider_field_list(call: Call) -> list[Node]:
    rows = [
        {"@field-id": key, "@required": True, "@user-specified": True, "@input-type": kind, "@is-hidden": False}
        | {"name": key.removeprefix("x-tel-")}
        for key, kind in _provider(call).fields.items()
    ]
    return [Node("telephony-provider-fields", nodes=[Node("field", row) for row in rows])]


@actions.on("read")
def telephony_profile_list(call: Call) -> list[Node]:
    """A row's `name` is the provider's."""
    owner, rows = _owner(call, call.get("principal-id")), []
    for profile in call.tenant.profiles.values():
        if profile.owner_id == owner.id:
            provider = call.tenant.providers[profile.provider_id]
            rows.append(Node("profile", _summary(profile) | {"adaptor-id": provider.adaptor_id, "name": provider.name}))
    return [Node("telephony-profiles", nodes=rows)]


@actions.on("read")
def telephony_profile_info(call: Call) -> list[Node]:
    profile = _profile(call)
    provider = call.tenant.providers[profile.provider_id]
    values = {
        key: value
        for key, value in profile.values.items()
        if provider.fields[key] != "password" or call.tenant.telephony_passwords_read_back
    }
    return [
        Node(
            "telephony-profile", _summary(profile) | {"@provider-type": provider.type, "provider-name": provider.name}
        ),
        Node("telephony-profile-fields", {"@principal-id": profile.owner_id, "profile-name": profile.name, **values}),
    ]


def _require_free_name(call: Call, owner_id: str, name: str, profile: Profile | None) -> None:
    for other in call.tenant.profiles.values():
        in_scope = other.owner_id == owner_id or call.tenant.profile_names_clash_across_users
        if in_scope and other is not profile and other.name.lower() == name.lower():
            raise invalid("profile-name", "duplicate")


def _values(call: Call) -> dict[str, str]:
    """A field that the provider lacks vanishes behind the "ok"."""
    if "field-id" not in call.params:
        return {}
    known = _provider(call).fields
    return {key: value for key, value in call.trios("field-id", "value") if key in known}


@actions.on("write")
def telephony_profile_update(call: Call) -> list[Node] | None:
    tenant = call.tenant
    existing = _profile(call) if "profile-id" in call.params else None
    name = call.get("profile-name", existing.name if existing else "")
    if not name or (existing and not call.get("profile-status")):
        raise Status("no-data")
    owner = _owner(call, existing.owner_id if existing else call.get("principal-id"))
    status, values = call.choice("profile-status", ("enabled", "disabled"), "enabled"), _values(call)
    _require_free_name(call, owner.id, name, existing)
    profile = existing or tenant.add_profile(owner, name, _provider(call))
    profile.name, profile.status = name, status
    profile.values |= {
        key: value for key, value in values.items() if key in tenant.providers[profile.provider_id].fields
    }
    if "conf-number" in call.params:
        profile.numbers = call.trios("conf-number", "location")
    if status == "disabled":
        tenant.detach_profile(profile)
    return None if existing else [Node("telephony-profile", _summary(profile) | {"@principal-id": owner.id})]


@actions.on("write")
def telephony_profile_delete(call: Call) -> None:
    profile = _profile(call)
    call.tenant.detach_profile(profile)
    del call.tenant.profiles[profile.id]
