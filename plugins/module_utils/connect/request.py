"""Calls of the user's own making."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..core.errors import Invalid
from ..core.fields.scalars import UNPRINTABLE, Record
from ..core.http.transport import Request
from .acl import PASSCODE
from .client import ENDPOINT, XML, Connect
from .plain import plain_reply
from .wire import body

WRITES = re.compile(r"(^|-)(update|delete|move|reset|upload)(-|$)")


class HandMade(Connect):
    def vet(self, request: Request) -> None:
        query, params = _pairs(request.query), _params(request)
        actions = [str(value) for name, value in query if name == "action"]
        if request.path or request.method not in ("GET", "POST"):
            raise Invalid("Connect has one endpoint, for GET and POST: leave out path, and name the action in query")
        if len(actions) != 1 or any(name == "action" for name, _value in params[len(query) :]):
            raise Invalid("name one action, in query, such as {action: sco-shortcuts}")
        if actions[0] in ("login", "logout") or any(name == "session" for name, _value in params):
            raise Invalid("the other tasks share this login, so it cannot be changed: use the connection options")
        if request.effect == "read" and WRITES.search(actions[0]):
            raise Invalid(f"{actions[0]} is never a read: set effect to write")
        names = [name for name, _value in query]
        if any(name.startswith("password") for name in names) or ("value" in names and PASSCODE in _fields(params)):
            raise Invalid("query ends up in the logs of servers and proxies: give passwords and passcodes in body")
        for name, value in params:
            if isinstance(value, (Mapping, list)) or UNPRINTABLE.search(f"{name}{value}"):
                raise Invalid(f"{name!r} must be text without control characters, a number, a boolean or a list")

    def raw(self, request: Request) -> Record:
        action, params = dict(_pairs(request.query))["action"], _params(request)
        request = replace(request, operation=action, path=ENDPOINT)
        if request.json is not None:
            content, headers = body(action, _pairs(request.json)), {**XML, **request.headers}
            request = replace(request, method="POST", json=None, body=content, headers=headers)
        return plain_reply(self, self.call(request).root, _fields(params))


def _params(request: Request) -> list[tuple[str, Any]]:
    """Those of the query, and then those of the body."""
    if request.body is not None or not isinstance(request.json, (Mapping, type(None))):
        raise Invalid("body must be a dictionary of parameters")
    return _pairs(request.query) + _pairs(request.json or {})


def _pairs(params: Any) -> list[tuple[str, Any]]:
    given = params.items() if isinstance(params, Mapping) else params
    flat = [(name, item) for name, value in given for item in (value if isinstance(value, list) else [value])]
    return [(name, item) for name, item in flat if item is not None]


def _fields(params: list[tuple[str, Any]]) -> list[str]:
    return [str(value).strip().lower() for name, value in params if name == "field-id"]
