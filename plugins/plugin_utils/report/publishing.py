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
from . import html_page, junit, markdown, terminal

try:  # Newer releases hand out results unmasked, and mask only what they print themselves.
    from ansible.module_utils.secrets import mask_secrets
except ImportError:
    mask_secrets = str

FORMATS: dict[str, Callable[[Record], str]] = {
    "drift.json": lambda document: json.dumps(document, indent=2) + "\n",
    "drift.xml": junit.render,
    "drift.md": markdown.render,
    "drift.html": html_page.render,
}
COLORS = {"clean": constants.COLOR_OK, "drift": constants.COLOR_CHANGED, "error": constants.COLOR_ERROR}
OWN_WORDS = ("status", "action", "generated_at")


def write(document: Record, directory: str) -> None:
    document = _masked(document)
    for name, render in FORMATS.items():
        with replacing(os.path.join(directory, name)) as file:
            file.write(render(document).encode())


def publish(document: Record, directory: str) -> None:
    display = Display()
    details, _break, headline = terminal.render(_masked(document)).rpartition("\n")
    display.display(details)
    display.display(headline, color=COLORS.get(document["status"]))
    write(document, directory)
    display.display(f"The report is in {os.path.join(directory, 'drift.html')}")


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
