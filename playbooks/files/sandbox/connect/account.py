"""The account's compliance settings: its features, and its disclaimer."""

from __future__ import annotations

from datetime import timedelta

from .call import Actions, Call
from .replies import Node, Status, invalid, no_access
from .tenant import OPENED

actions = Actions()
PASSCODE_BAN = "fid-meeting-passcode-notallowed"
PODS = ("fid-meeting-chat", "fid-meeting-im", "fid-meeting-questions")
KNOWN = (
    *PODS,
    PASSCODE_BAN,
    "fid-archive",
    "fid-archive-force",
    "fid-archive-publish-link",
    "fid-chat-transcripts",
    "fid-meeting-app-sharing",
    "fid-meeting-auto-promote",
    "fid-meeting-chat-presenter",
    "fid-meeting-disclaimer",
)


def _require_own_account(call: Call) -> None:
    if call.get("account-id", call.tenant.account_id) != call.tenant.account_id:
        raise no_access()


@actions.on("read")
def meeting_feature_info(call: Call) -> list[Node]:
    """Lists only what is disabled. Passcodes are allowed when their ban is."""
    _require_own_account(call)
    tenant = call.tenant
    ends = dict.fromkeys(tenant.disabled_features, OPENED + timedelta(days=365_000))
    if tenant.passcodes_allowed:
        ends[PASSCODE_BAN] = OPENED + timedelta(days=365_000)
    if tenant.enabling_dates_the_feature:
        ends = tenant.features_enabled_at | ends
    rows = [
        {"@account-id": tenant.account_id, "@feature-id": key, "date-begin": OPENED, "date-end": end}
        for key, end in sorted(ends.items())
    ]
    return [Node("disabled-features", nodes=[Node("feature", row | {"recordcreated": OPENED}) for row in rows])]


@actions.on("write")
def meeting_feature_update(call: Call) -> None:
    call.require_group()
    call.ids("account-id")
    _require_own_account(call)
    tenant, pairs = call.tenant, call.trios("feature-id", "enable")
    for key, enable in pairs:
        if enable not in ("true", "false"):
            raise invalid("enable", "format", "boolean")
        if key not in KNOWN and tenant.unknown_feature == "refused":
            raise invalid("feature-id", "no-such-item", "enum")
    for key, enable in pairs:
        if key not in KNOWN and tenant.unknown_feature == "ignored":
            continue
        if enable == "true":
            tenant.features_enabled_at[key] = tenant.tick()
        if key == PASSCODE_BAN:
            tenant.passcodes_allowed = enable == "false"
        elif enable == "true":
            tenant.disabled_features.discard(key)
        else:
            tenant.disabled_features.add(key)
            if key in PODS:
                tenant.erased_pods.append(key)


@actions.on("read")
def meeting_disclaimer_info(call: Call) -> list[Node]:
    _require_own_account(call)
    tenant = call.tenant
    if tenant.disclaimer or tenant.missing_disclaimer == "empty":
        return [Node("disclaimer", content=f"\n{tenant.disclaimer}\n")]
    if tenant.missing_disclaimer == "no-data":
        raise Status("no-data")
    return []


@actions.on("write")
def meeting_disclaimer_update(call: Call) -> None:
    call.require_group()
    _require_own_account(call)
    can_clear = call.tenant.empty_value_clears and "disclaimer" in call.params
    call.tenant.disclaimer = call.text("disclaimer", 1500, optional=can_clear)
