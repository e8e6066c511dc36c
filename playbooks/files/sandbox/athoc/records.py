"""The things that an organization holds. Dictionaries and sets of them are keyed in lower case."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

# No source gives the types' wire spellings, so the console's names and their obvious short forms all serve.
KINDS = {
    **{kind: kind for kind in ("text", "number", "date", "datetime", "checkbox", "geolocation", "path")},
    **dict.fromkeys(("memo", "string"), "text"),
    **dict.fromkeys(("picklist", "singleselectpicklist", "geoawaresingleselectpicklist", "status"), "single"),
    **dict.fromkeys(("multipicklist", "multiselectpicklist"), "multi"),
    "dynamichierarchy": "path",
}


def kind_of(attribute_type: str) -> str | None:
    return KINDS.get(re.sub(r"[ _-]", "", attribute_type.lower()))


@dataclass
class Value:
    id: int
    common_name: str
    name: str
    sort_order: int


@dataclass
class Attribute:
    id: int
    common_name: str
    name: str
    type: str = "Picklist"
    tooltip: str = ""
    help_text: str = ""
    mandatory: bool = False
    users_can_update: bool = False
    built_in: bool = False
    system_written: bool = False
    in_use: bool = False  # By an alert, a template or a rule, which blocks deletion.
    values: dict[str, Value] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return kind_of(self.type) or "text"


@dataclass
class User:
    id: int
    # By common name as declared, and never empty. A picklist holds a tuple of its values' keys.
    fields: dict[str, Any]
    do_not_delete: bool = False
    do_not_disable: bool = False

    @property
    def login(self) -> str:
        return self.fields["LOGIN_ID"]

    @property
    def key(self) -> str:
        return self.login.lower()

    @property
    def enabled(self) -> bool:
        return self.fields["STATUS"] == "VLD"


@dataclass
class DistributionList:
    id: int
    common_name: str
    name: str
    description: str = ""
    folder: str = "/"
    criteria: str | None = None  # AQL, which makes the list dynamic.
    members: set[str] = field(default_factory=set)
    children: set[str] = field(default_factory=set)


@dataclass
class Template:
    common_name: str
    name: str
    title: str = ""
    body: str = ""
    severity: str = "Moderate"
    type: str = "Other"
    targets: list[str] = field(default_factory=list)


@dataclass
class Alert:
    id: int
    auid: str
    template: str
    content: dict[str, str]
    targets: list[str]
    start: datetime
    end: datetime


@dataclass
class Operator:
    login: str
    password: str
    roles: dict[str, set[str]]  # Role common names by organization code.
    home: str = ""  # The code of the organization whose user this is.
    user_id: int = 0
    user_base: str = ""  # AQL for the only users whom this operator sees.
    failed_logins: int = 0


@dataclass
class Client:
    id: str
    secret: str
    org_code: str | None  # None for a client made in System Setup, which works everywhere.
    enabled: bool = True
    offline_access: bool = True
    change_org: bool = True
