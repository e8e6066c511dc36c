"""Writes configuration files: the same value always gives the same text, and a file is replaced whole or not at all."""

from __future__ import annotations

import os
import re
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

from ..errors import Failure

# What YAML forbids, reads as a line break, or shows as an ordinary space.
_UNPRINTABLE = r"\x00-\x1f\x7f-\xa0\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff"
# Text that starts with a letter or a slash is never a number, a date or an indicator.
_PLAIN = re.compile(rf"(?:[^\W\d_]|/)[^{_UNPRINTABLE}]*(?<![ :])")
_KEYWORDS = frozenset(("y", "n", "yes", "no", "on", "off", "true", "false", "null"))
_NEEDS_ESCAPE = re.compile(rf'["\\{_UNPRINTABLE}]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_FLOATS = {"inf": ".inf", "-inf": "-.inf", "nan": ".nan"}
# A parser looks 1,024 bytes ahead for a key's colon, and a character takes up to four.
_LONGEST_SIMPLE_KEY = 250


def dump_document(value: Any) -> str:
    """Block YAML in the given key order. PyYAML's quick emitter can neither indent lists nor keep emoji."""
    return "\n".join(["---", *block_lines(value), ""])


def _is_block(value: Any) -> bool:
    return isinstance(value, (dict, list)) and bool(value)


def block_lines(value: Any) -> Iterator[str]:
    if not _is_block(value):
        yield inline(value)
    elif isinstance(value, list):
        for item in value:
            for number, line in enumerate(block_lines(item)):
                yield ("  " if number else "- ") + line
    else:
        for key, item in value.items():
            name = inline(key)
            if len(name) > _LONGEST_SIMPLE_KEY:
                yield f"? {name}"
                name = ""
            if _is_block(item):
                yield f"{name}:"
                yield from (f"  {line}" for line in block_lines(item))
            else:
                yield f"{name}: {inline(item)}"


def inline(value: Any) -> str:
    if isinstance(value, str):
        if _PLAIN.fullmatch(value) and ": " not in value and " #" not in value and value.lower() not in _KEYWORDS:
            return value
        return f'"{_NEEDS_ESCAPE.sub(_escape, value)}"'
    if value is None:
        return "null"
    if isinstance(value, (int, dict, list)):  # Booleans and empty collections too.
        return str(value).lower()
    if isinstance(value, float):
        text = repr(value)
        # YAML 1.1 reads an exponent as a number only after a dot.
        return _FLOATS.get(text) or (text if "." in text else text.replace("e", ".0e"))
    raise TypeError(f"cannot write a {type(value).__name__} as YAML.")


def _escape(match: re.Match[str]) -> str:
    character = match[0]
    if "\ud800" <= character <= "\udfff":
        raise Failure(f"cannot write the text {match.string!a}: it holds half of a surrogate pair.")
    return _ESCAPES.get(character) or f"\\u{ord(character):04X}"


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """A stream whose content becomes the file when the block ends without an error."""
    target = os.path.realpath(path)
    try:
        mode = _mode_to_keep(path)
        os.makedirs(os.path.dirname(target), exist_ok=True)
        descriptor, temporary = tempfile.mkstemp(dir=os.path.dirname(target), prefix=".driftless-")
        try:
            with open(descriptor, "wb") as stream:
                yield stream
                stream.flush()
                os.fchmod(descriptor, mode)
                os.fsync(descriptor)
            os.replace(temporary, target)
        except BaseException:
            with suppress(OSError):
                os.unlink(temporary)
            raise
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror or error}.") from error


def _mode_to_keep(path: str) -> int:
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = stat.S_IFREG | 0o600
    if not stat.S_ISREG(mode) or not os.path.basename(path):
        raise Failure(f"cannot write {path}: it names a directory, a device or a pipe, not a file.")
    return stat.S_IMODE(mode)
