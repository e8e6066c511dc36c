"""The module that makes any other call, with the collection's login, retries and error handling."""

from __future__ import annotations

from typing import Any
from urllib.parse import parse_qsl, unquote

from ..auth import forget_refusals
from ..client import Client
from ..errors import Failure, Invalid, Unclear
from ..fields.compounds import Dictionary
from ..fields.scalars import Field, Record, Text
from ..http.masking import texts_in
from ..http.transport import Request
from .module import Module, Task

OPTIONS = {
    "effect": Text(required=True, choices=("read", "write")),
    "method": Text(default="GET", choices=("GET", "POST", "PUT", "PATCH", "DELETE")),
    "path": Text(default=""),
    "query": Dictionary(),
    "body": Field(),
    "headers": Dictionary(value=Text()),
}
RESERVED_HEADERS = ("host", "content-length", "transfer-encoding")


def request_module(service: type[Client]) -> Module:
    return Module(service, OPTIONS, _call, writes=True)


def _call(task: Task[Any]) -> Record:
    request = _request(task.options)
    task.client.vet(request)
    writing = request.effect == "write"
    if writing and task.check_mode:
        return {"changed": True, "response": None}
    try:
        reply = task.client.raw(request)
    except Unclear as error:
        raise Failure(f"{error}. It was not sent again: look whether it took effect before you rerun") from None
    if writing:  # Any of its values may have been a new password.
        values = [request.json, *dict(request.query).values()]
        forget_refusals(task.client.store, list(texts_in(values)))
    return {"changed": writing, "response": task.client.hide(reply)}


def _request(options: Record) -> Request:
    method, body, headers = options["method"], options.get("body"), options.get("headers", {})
    path, _mark, query = options["path"].partition("?")
    if "://" in path or path.startswith("//") or "#" in options["path"] or ".." in unquote(path).split("/"):
        raise Invalid("path must be a path below the API's root, such as /users, and not a URL")
    if options["effect"] == "read" and method not in ("GET", "POST", "PUT"):
        raise Invalid(f"a {method} is never a read: set effect to write")
    if reserved := [name for name in headers if name.lower() in RESERVED_HEADERS]:
        raise Invalid(f"headers cannot set {', '.join(reserved)}")
    path = "/" + path.removeprefix("/") if path else ""
    pairs = [*parse_qsl(query, keep_blank_values=True), *options.get("query", {}).items()]
    content = {"body": body.encode()} if isinstance(body, str) else {"json": body}
    return Request(f"{method} {path}".strip(), options["effect"], method, path, pairs, headers=headers, **content)
