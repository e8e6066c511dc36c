"""Turns a user's file into text, however it was saved."""

from __future__ import annotations

import codecs
import os
import re
import stat

from ..errors import Failure
from .code_pages import NOT_WESTERN, likely_code_page

MAX_BYTES = 256 * 1024 * 1024
SAVE_AS = "Open it in a spreadsheet program, and save it as .xlsx or as CSV in UTF-8"

# UTF-32 comes first, because its mark starts like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
}
_CONTAINERS = {
    b"PK\x03\x04": "a workbook or a zip archive. Name a workbook in a configuration, as {file: NAME.xlsx}",
    b"\xd0\xcf\x11\xe0": f"an .xls workbook, or one with a password. {SAVE_AS}, with no password",
    b"\x1f\x8b": "compressed with gzip. Unpack it",
    b"$ANSIBLE_VAULT;": "encrypted with Ansible Vault. Decrypt it, and write each secret as {env: NAME}",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)
_HINT = "Save the file as UTF-8."


def failure_at(path: str, line: int, cause: str) -> Failure:
    return Failure(f"{path}, line {line}: {cause}")


def read_text(path: str) -> str:
    return decode(read_bytes(path), path)


def read_bytes(path: str) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            kind = "a directory" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise Failure(f"cannot read {path}: it is {kind}, not a file.")
        if status.st_size > MAX_BYTES:
            raise Failure(f"cannot read {path}: it is larger than the limit of {MAX_BYTES // 1024**2} MiB.")
        with open(path, "rb") as stream:
            return stream.read()
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}.") from error


def decode(data: bytes, path: str, declared: str | None = None) -> str:
    """The text, without a byte-order mark, and with every line ending as a line feed.

    `declared` is a table's `encoding`, which is empty if it was not given. Other files have no such option.
    """
    for signature, what in _CONTAINERS.items():
        if data.startswith(signature):
            raise Failure(f"{path} is {what}.")
    encoding = _declared_encoding(data, path, declared) if declared else _wide_or_marked_encoding(data, path)
    try:
        text = data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            cause = f"the file starts as {encoding}, but is damaged or in another encoding here. {_HINT}"
            raise failure_at(path, line, cause) from error
        text = _windows_1252(data, path, error.start, has_option=declared is not None)
    # Some DOS-era exporters end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        cause = f"found the control character U+{ord(control[0]):04X}, so the file is binary or damaged. {_HINT}"
        raise failure_at(path, text.count("\n", 0, control.start()) + 1, cause)
    if declared is not None and _MARKUP.match(text):
        raise Failure(f"{path} is a web page or XML, as some programs export under the name .xls. {SAVE_AS}.")
    return text


def _declared_encoding(data: bytes, path: str, declared: str) -> str:
    """A byte-order mark is better evidence than the option, which may be older than the file."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    is_utf_8 = not data.isascii() and data.decode("UTF-8", "ignore").encode() == data
    if is_utf_8 and not codecs.lookup(declared).name.startswith("utf"):
        raise Failure(f"{path} is UTF-8, which encoding: {declared} would garble. Remove encoding.")
    return declared


def _wide_or_marked_encoding(data: bytes, path: str) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16 each ASCII character has a zero byte, and its side gives the byte order.
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if (even + odd) * 20 <= len(start):
        return None
    if max(even, odd) <= 3 * min(even, odd):
        raise Failure(f"{path} is binary, or in an encoding that it does not mark. {_HINT}")
    return "UTF-16-BE" if even > odd else "UTF-16-LE"


def _windows_1252(data: bytes, path: str, first_bad_byte: int, *, has_option: bool) -> str:
    text, hint = data.decode("cp1252", "replace"), _HINT
    if b"\0" in data:
        return text  # The caller reports it as binary.
    as_utf_8 = data.decode("UTF-8", "ignore")
    doubt = NOT_WESTERN.search(text)
    if not as_utf_8.isascii():
        position, cause = first_bad_byte, "this line is not UTF-8, but other text is, so the encoding is ambiguous."
    elif doubt:
        position, cause = doubt.start(), "the text is not UTF-8, and does not look like Windows-1252 either."
    else:
        return text
    if has_option:
        page = likely_code_page(data) if doubt else ""
        hint += f" Or name its code page beside file: it is likely encoding: {page}" if page else " Or set encoding."
    raise failure_at(path, len(data[: position + 1].splitlines()), f"{cause} {hint}")
