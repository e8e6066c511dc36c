"""Makes a task's options mean what they would in a configuration, before Ansible's validation can alter them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from ..module_utils.core.errors import Invalid
from ..module_utils.core.fields.scalars import Record, Text


def as_meant(args: Record, spec: Record) -> Record:
    """Ansible would refuse null for an option with choices or a default, and write `NO` to the service as "False"."""
    meant = {}
    for name, value in args.items():
        option = spec.get(name, {})
        if value is None and option.keys() & {"choices", "default"}:
            continue
        try:
            if option.get("type") == "list" and isinstance(value, list):
                meant[name] = [_checked(item, option["elements"], option) for item in value]
            else:
                meant[name] = _checked(value, option.get("elements", option.get("type")), option)
        except Invalid as error:
            raise Invalid(f"{name} {error}") from None
    return meant


def _checked(value: Any, expected: str | None, option: Record) -> Any:
    if expected == "str" and "choices" not in option and isinstance(value, (bool, float, list, dict)):
        return Text().parse(value)
    return as_meant(value, option["options"]) if "options" in option and isinstance(value, dict) else value


def as_json(value: Any) -> Any:
    return json.loads(json.dumps(value, default=_plain))


def _plain(value: Any) -> Any:
    """What Ansible's own types become on their way to a module."""
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, bytes):
        return value.decode(errors="surrogateescape")
    return list(value) if isinstance(value, (set, frozenset)) else str(value)
