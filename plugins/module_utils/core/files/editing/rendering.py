"""Writes a new value in the manner of the text around it."""

from __future__ import annotations

import json
import re
from typing import Any

from ..writing import block_lines, inline

_NOT_PLAIN_IN_FLOW = re.compile(r"[,\[\]{}?:]")


def scalar(value: Any, style: str = "", *, in_flow: bool = False) -> str:
    """`style` is the quote of the value that it replaces."""
    written = inline(value)
    if not isinstance(value, str):
        return written
    quoted = written if written.startswith('"') else json.dumps(value, ensure_ascii=False)
    if style == "'" and value.isprintable():
        return "'" + value.replace("'", "''") + "'"
    return quoted if style == '"' or (in_flow and _NOT_PLAIN_IN_FLOW.search(value)) else written


def flow(value: Any, style: str = "") -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    return scalar(value, style, in_flow=True)


def block(value: Any, column: int) -> str:
    """Its first line is not indented, as it goes where the column is."""
    return ("\n" + " " * column).join(block_lines(value))


def literal(value: Any, column: int) -> str | None:
    """As a | block, if that can hold it."""
    if not isinstance(value, str) or not value or value != value.strip() or not value.replace("\n", "").isprintable():
        return None
    return "\n".join(["|-", *(" " * column + line if line else "" for line in value.split("\n"))])


def as_json(value: Any, step: str | None = None, margin: str = "") -> str:
    """On one line, unless `step` gives what each level is indented by."""
    return json.dumps(value, ensure_ascii=False, indent=step).replace("\n", "\n" + margin)
