"""A project's recurrence. No source names any of its keys, so it is whatever the user and the service say."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from typing import Any

from ..core.errors import Refused
from ..core.fields.scalars import Field, Record
from ..core.http.replies import not_understood
from .client import Collaborate

LITERAL = re.compile(r"true|false|-?(0|[1-9][0-9]{0,14})(\.(0|[0-9]{0,16}[1-9])(e[-+][0-9]{2})?)?")


@dataclass(kw_only=True)
class Loose(Field):
    """Any value. A file gives only text, so text that plainly spells a number or a boolean counts as one."""

    def parse(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {str(name): self.parse(item) for name, item in value.items()}
        if isinstance(value, list):
            return [self.parse(item) for item in value]
        return json.loads(value) if isinstance(value, str) and LITERAL.fullmatch(value) else value

    def key(self, value: Any) -> Any:
        return self.parse(value)

    def merged(self, current: Any, wanted: Any, options: Record) -> Any:
        if isinstance(current, dict) and isinstance(wanted, dict):
            return current | {name: self.merged(current.get(name), item, options) for name, item in wanted.items()}
        return current if self.same(current, wanted) else wanted


def read(client: Collaborate, project_id: str) -> Record:
    return _read(client, project_id) or {}


def served(client: Collaborate, list_id: str) -> bool:
    """A release gives its simple lists both a workflow and a recurrence, or neither."""
    if _read(client, list_id) is not None:
        return True
    return bool(client.listing("workflow rows", client.route(list_id, "workflow")))


def write(client: Collaborate, project_id: str, wanted: Record) -> None:
    """On top of what is there, which for a new project comes from its template."""
    held = read(client, project_id)
    if (merged := Loose().merged(held, wanted, {})) != held:
        client.write("set the recurrence", "PUT", client.route(project_id, "recurrence"), json=merged)


def _read(client: Collaborate, project_id: str) -> Record | None:
    """None where the route is missing, which is also how a project without a recurrence may answer."""
    try:
        reply = client.read("read the recurrence", client.route(project_id, "recurrence"))
    except Refused as error:
        if error.status not in (404, 405):
            raise
        return None
    if not isinstance(reply, dict | None):
        raise not_understood("a recurrence", reply)
    return reply or {}
