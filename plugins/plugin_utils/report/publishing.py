"""Writes the report in every format, and shows its summary."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from typing import Any

from ansible import constants
from ansible.utils.display import Display

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.files.writing import replacing
from . import html_page, junit, markdown, terminal, wording

try:  # Newer releases hand out results unmasked, and mask only what they print themselves.
    from ansible.module_utils.secrets import mask_secrets
except ImportError:
    mask_secrets = str

FORMATS: dict[str, Callable[[Record], str]] = {
    "json": lambda document: json.dumps(document, indent=2) + "\n",
    "xml": junit.render,
    "md": markdown.render,
    "html": html_page.render,
}
COLORS = {
    "clean": constants.COLOR_OK,
    "drift": constants.COLOR_CHANGED,
    "refused": constants.COLOR_ERROR,
    "error": constants.COLOR_ERROR,
}
OWN_WORDS = ("status", "action", "generated_at", "purpose", "type", "concern")


def write(document: Record, directory: str) -> None:
    document = _masked(document)
    for ending, render in FORMATS.items():
        name = f"{_stem(document)}.{ending}"
        if name == "plan.json":  # That is the saved plan, not a report.
            continue
        with replacing(os.path.join(directory, name)) as file:
            file.write(render(document).encode())


def publish(document: Record, directory: str) -> None:
    """The findings are shown even if the files cannot be written."""
    where = ""
    try:
        write(document, directory)
        where = f"The report is in {os.path.join(directory, _stem(document))}.html"
    finally:
        show(document, where)


def show(document: Record, note: str = "") -> None:
    """The note stands just before the verdict, which is the last line."""
    display = Display()
    details, _break, headline = terminal.render(_masked(document)).rpartition("\n")
    display.display(f"{details}\n{note}")
    display.display(headline, color=COLORS.get(document["status"]))


def _stem(document: Record) -> str:
    purpose = wording.purpose_of(document)
    return "drift" if purpose == "audit" else purpose


def _masked(value: Any, of_service: bool = False) -> Any:
    """Before any format escapes a secret beyond recognition."""
    if isinstance(value, dict):
        return {
            key: part if key in OWN_WORDS and not of_service else _masked(part, of_service or key == "fields")
            for key, part in value.items()
        }
    if isinstance(value, list):
        return [_masked(part, of_service) for part in value]
    return mask_secrets(value) if isinstance(value, str) else value
