"""Makes a task's options mean what they would in a configuration, before Ansible's validation can alter them."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from datetime import date
from typing import Any

from ..module_utils.core.errors import Invalid
from ..module_utils.core.fields.scalars import Record, Text
from .numerals import Numerals

ONLY_FOR_NUMBERS = re.compile("[_xb]")  # As in 1_000 and 0x1F.


def as_typed(value: Any, option: Record, numerals: Numerals, warnings: list[str], name: str = "") -> Any:
    """Puts back the text that YAML took for a number. Warnings never show it, since it may be a secret."""
    if isinstance(value, Mapping):
        known = option.get("options", {})
        return {key: as_typed(part, known.get(key, {}), numerals, warnings, str(key)) for key, part in value.items()}
    if isinstance(value, list):
        return [as_typed(part, option, numerals, warnings, name) for part in value]
    expected = option.get("elements", option.get("type"))
    numeral = None if expected in ("int", "float", "bool") else numerals.find(name, value)
    if not numeral:
        return value
    if not numeral.certain:
        warnings.append(f"{name} may come from {numeral.place}, where YAML alters a number: put that in quotes")
    elif expected not in ("str", "path") and ONLY_FOR_NUMBERS.search(numeral.text):
        warnings.append(f"{name} at {numeral.place} was taken as a number: if it is text, put it in quotes")
    else:
        warnings.append(f"{name} at {numeral.place} was taken as typed, though YAML reads a number: put it in quotes")
        return numeral.text
    return value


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
