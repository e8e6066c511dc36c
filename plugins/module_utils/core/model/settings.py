"""What steers a whole configuration. A file holds them under `settings`, and a task's options win over it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import Invalid
from ..fields.compounds import List, Struct
from ..fields.scalars import Field, Record, Text
from .references import KindClass

# What `init` writes. Where a limit is not set, a plan past its value here warns.
USUAL_LIMITS: dict[str, int | str] = {"deletions": 10, "removals": "25%", "updates": "50%"}


@dataclass(kw_only=True)
class Limit(Field):
    """A whole number, or a share as text."""

    def parse(self, value: Any) -> Any:
        text = str(value).strip()
        if re.fullmatch("[0-9]{1,18}", text):
            return int(text)
        share = re.fullmatch(r"([0-9]{1,3}(?:\.[0-9]+)?)\s*%", text)
        if not share or float(share[1]) > 100:
            raise Invalid(f"must be a number such as 10, or a share such as 25%, not '{value}'")
        return f"{share[1]}%"


@dataclass
class Settings:
    tenant: str = ""
    prune: list[str] = field(default_factory=list)
    ignore: list[str] = field(default_factory=list)
    protect: list[str] = field(default_factory=list)
    unmanaged: str = "report"
    other_access: str = "unmanaged"
    limits: dict[str, int | str] = field(default_factory=dict)
    max_deletions: int = 10  # An option only. `limits.deletions` replaces it.


def setting_options(kinds: Sequence[KindClass]) -> dict[str, Field]:
    """None has a default, or an option that was left out would override the file."""
    options = {
        "tenant": Text(),
        "prune": List(item=Text(choices=[kind.plural for kind in kinds])),
        "ignore": List(),
        "protect": List(),
        "unmanaged": Text(choices=("report", "drift", "ignore")),
        "other_access": Text(choices=("unmanaged", "inherited")),
        "limits": Struct(fields={name: Limit() for name in USUAL_LIMITS}),
    }
    return {**options, **kinds[0].service.config_options}


def overridden(in_file: Record, options: Record) -> Record:
    """Each limit is overridden by itself, so that raising one leaves the others in force."""
    limits = in_file.get("limits", {}) | options.get("limits", {})
    return in_file | options | {"limits": limits}
