"""The fields of a project that its listing leaves out. One that cannot be read does not cost the others."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ..core.errors import Incomparable, NotUnderstood, Refused
from ..core.fields.scalars import Record
from . import forms, library, members, project_rows, recurrence
from .base import unread
from .client import Collaborate

FIELDS = ("template", "forms", "recurrence", "members")


def read(client: Collaborate, record: Record, fields: Collection[str]) -> Record:
    details: Record = {}
    for name in FIELDS:
        if name not in fields:
            continue
        try:
            details[name] = _field(client, record, name)
        except (NotUnderstood, Incomparable) as error:
            details |= unread(name, error)
        except Refused as error:
            if name != "members" or error.status == 429:  # Reading them may take rights that other work does not.
                raise
            details |= unread(name, error)
    return details


def _field(client: Collaborate, record: Record, name: str) -> Any:
    if name == "template":
        return library.template_name(client, project_rows.template_id(client, record))
    if name == "members":
        return members.read(client, record["id"]) if record["kind"] in members.KINDS else None
    return (forms.read if name == "forms" else recurrence.read)(client, record["id"])
