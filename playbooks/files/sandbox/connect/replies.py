"""The XML of replies, and the statuses that refuse."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from typing import Any
from xml.sax.saxutils import escape, quoteattr

# "@name" is an attribute, and any other key a child. None is an empty attribute, or no child at all.
Fields = dict[str, Any]


@dataclass
class Node:
    tag: str
    fields: Fields = field(default_factory=dict)
    nodes: list[Node] = field(default_factory=list)
    content: str = ""

    def xml(self, zone: tzinfo) -> str:
        """Like the real server, passes on characters that XML forbids."""
        attributes, children = [], []
        for name, value in self.fields.items():
            if name[0] == "@":
                attributes.append(f" {name[1:]}={quoteattr(text(value, zone))}")
            elif value is not None:
                content = escape(text(value, zone)).replace("\r", "&#13;")
                children.append(f"<{name}>{content}</{name}>")
        head = self.tag + "".join(attributes)
        inside = escape(self.content) + "".join(children + [node.xml(zone) for node in self.nodes])
        return f"<{head}>{inside}</{self.tag}>" if inside else f"<{head}/>"


def text(value: Any, zone: tzinfo) -> str:
    if isinstance(value, datetime):
        return value.astimezone(zone).isoformat(timespec="milliseconds")
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)


class Status(Exception):
    """Any status but "ok". It travels in an HTTP 200."""

    def __init__(self, code: str, fields: Fields | None = None, *nodes: Node) -> None:
        super().__init__(code)
        self.node = Node("status", {"@code": code, **(fields or {})}, list(nodes))


def no_access(subcode: str = "denied") -> Status:
    return Status("no-access", {"@subcode": subcode})


def problem(name: str, subcode: str, kind: str = "string", **limits: int) -> Node:
    bounds = {f"@{bound}": value for bound, value in limits.items()}
    return Node("invalid", {"@field": name, "@type": kind, "@subcode": subcode, **bounds})


def invalid(name: str, subcode: str, kind: str = "string", **limits: int) -> Status:
    return Status("invalid", None, problem(name, subcode, kind, **limits))


def bad_input() -> Status:
    return Status("internal-error", {"exception": "The request could not be read."})
