"""`plan.json` and `applied.json`. Both hold each tenant's plans, and differ in the statuses of their changes."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterable
from datetime import datetime, timezone
from typing import Any

from ...module_utils.core.errors import Invalid
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.files.writing import replacing
from ...module_utils.core.http.masking import hidden
from ...module_utils.core.model.plan import Plan

FORMAT_VERSION = 1
# The values of these keys are the collection's own words, even where a password happens to be one of them.
OWN_WORDS = ("kind", "action", "status", "type", "service", "url", "compared", "prune", "unmanaged", "other_access")
USERS_DATA = ("fields", "key", "entry", "result")


def new_document(purpose: str, **more: Any) -> Record:
    now = datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
    return {"format_version": FORMAT_VERSION, "purpose": purpose, "generated_at": now, **more, "tenants": []}


def write(document: Record, path: str) -> None:
    with replacing(path) as file:
        file.write(json.dumps(document, indent=1).encode() + b"\n")


def read(path: str, *purposes: str) -> Record:
    """Raises Invalid for anything but a sound file of one of the purposes."""
    try:
        with open(path, "rb") as file:
            document = json.load(file)
        if document["format_version"] != FORMAT_VERSION:
            raise Invalid(f"{path} has format_version {document['format_version']}: upgrade this collection")
        if document.get("purpose") not in purposes:
            raise Invalid(f"{path} was not written by the playbook {purposes[0]}")
        for tenant in document["tenants"]:
            for plan in plans_of(document, tenant["name"]).values():
                Plan.from_json(plan)
    except OSError as error:
        raise Invalid(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise Invalid(f"{path} is damaged, or was not written by the playbook {purposes[0]}") from None
    return document


def plans_of(document: Record, tenant: str) -> dict[str, Record]:
    """By service. One that could not be planned has none."""
    services = [service for each in document["tenants"] if each["name"] == tenant for service in each["services"]]
    return {service["name"]: service for service in services if "url" in service}


def put(document: Record, tenant: str, service: Record) -> None:
    """In place of the tenant's service of that name, and in a stable order."""
    tenants = {each["name"]: each for each in document["tenants"]}
    held = tenants.setdefault(tenant, {"name": tenant, "services": []})
    services = {each["name"]: each for each in held["services"]} | {service["name"]: service}
    held["services"] = [services[name] for name in sorted(services)]
    document["tenants"] = [tenants[name] for name in sorted(tenants)]


def digest(document: Record) -> str:
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()


def set_aside(path: str, document: Record) -> None:
    """Keeps an earlier record under the time at which its run began."""
    stem = f"{path.removesuffix('.json')}-{''.join(filter(str.isalnum, str(document.get('generated_at'))))}"
    names = (f"{stem}{f'-{number}' if number else ''}.json" for number in range(1_000_000))
    os.rename(path, next(name for name in names if not os.path.lexists(name)))


def masked(value: Any, secrets: Iterable[str]) -> Any:
    """Without the connection's secrets, which a service can hold in any text."""
    text = json.dumps(value)
    present = [secret for secret in secrets if json.dumps(secret)[1:-1] in text]
    return _masked(value, present) if present else value


def _masked(value: Any, secrets: list[str]) -> Any:
    if isinstance(value, list):
        return [_masked(item, secrets) for item in value]
    if not isinstance(value, dict):
        return hidden(value, secrets)
    masked_parts = {}
    for key, part in value.items():
        is_own = key in OWN_WORDS and "{" not in repr(part)
        masked_parts[key] = part if is_own else (hidden if key in USERS_DATA else _masked)(part, secrets)
    return masked_parts
