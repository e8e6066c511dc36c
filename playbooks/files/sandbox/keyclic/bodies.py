"""Checks a request body against a shape.

A shape is a dictionary of shapes (a key that ends in `*` is required), a list of one shape, a tuple of choices, a
pattern for text, `bool`, `float` or `datetime`.
"""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timezone
from typing import Any

from .records import Json

TEXT = re.compile(r".*", re.DOTALL)
SHORT = re.compile(r".{0,255}", re.DOTALL)
NAME = re.compile(r".{1,255}", re.DOTALL)
EMAIL = re.compile(r"(?=.{1,180}$)[^@\s]+@[^@\s]+")
VISIBILITY = ("VISIBILITY_PRIVATE", "VISIBILITY_PUBLIC", "VISIBILITY_SHARED")
ADDRESS = dict.fromkeys(("streetAddress", "postalCode", "locality"), TEXT)
SERVICE_CONTACT = dict.fromkeys(("name", "email", "telephone"), TEXT)
CONTACT = {**SERVICE_CONTACT, "description": TEXT, "givenName": NAME, "familyName": NAME, "faxNumber": SHORT}
TRANSITION = {"transition*": TEXT, "text": TEXT, "datetime": TEXT}


@dataclass
class Invalid(Exception):
    path: str
    message: str


def instant(text: str, path: str) -> str:
    """In UTC, whatever offset it came with."""
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(text.replace("Z", "+00:00"))
        return moment.replace(tzinfo=moment.tzinfo or timezone.utc).astimezone(timezone.utc).isoformat("T", "seconds")
    raise Invalid(path, "This value is not a valid datetime.")


@dataclass
class Reader:
    keeps_nulls: bool
    rejects_unknown_keys: bool

    def read(self, value: Any, shape: Any, path: str) -> Any:
        if isinstance(shape, dict) and isinstance(value, dict):
            return self.read_object(value, shape, f"{path}." if path else "")
        if isinstance(shape, list) and isinstance(value, list):
            return [self.read(item, shape[0], f"{path}[{at}]") for at, item in enumerate(value)]
        if shape is datetime and isinstance(value, str):
            return instant(value, path)
        if (
            (isinstance(shape, re.Pattern) and isinstance(value, str) and shape.fullmatch(value))
            or (isinstance(shape, tuple) and value in shape)
            or (shape is bool and isinstance(value, bool))
            or (shape is float and type(value) in (int, float) and abs(value) < 1e15)
        ):
            return value
        raise Invalid(path, "This value is not valid.")

    def read_object(self, value: Json, shape: Json, prefix: str) -> Json:
        result = {}
        for marked, inner in shape.items():
            key = marked.rstrip("*")
            if key != marked and value.get(key) in (None, ""):
                raise Invalid(prefix + key, "This value should not be blank.")
            if value.get(key) is not None:
                result[key] = self.read(value[key], inner, prefix + key)
            elif key in value and self.keeps_nulls:
                result[key] = None
        for key in value:
            if self.rejects_unknown_keys and key not in shape and f"{key}*" not in shape:
                raise Invalid(prefix + key, "This field was not expected.")
        return result
