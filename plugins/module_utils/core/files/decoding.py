"""Turns a user's file into text, however it was saved."""

from __future__ import annotations

import codecs
import os
import re
import stat

from ..errors import Failure

MAX_BYTES = 256 * 1024 * 1024

# UTF-32 comes first, because its mark starts like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
}
_CONTAINERS = {
    b"PK\x03\x04": "a workbook or a zip archive. Save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a workbook. Save the sheet as CSV",
    b"\x1f\x8b": "compressed with gzip. Unpack it",
    b"$ANSIBLE_VAULT;": "encrypted with Ansible Vault. Decrypt it, and write each secret as {env: NAME}",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# What other code pages look like when they are read as Windows-1252.
_NOT_WESTERN = re.compile(
    r"[\xc0-\xff]{4}"  # A word in Cyrillic, Greek, Hebrew or Arabic.
    r"|[a-z][\xc0-\xd6\xd8-\xde\u0152\u0160\u0178\u017d]"  # A capital inside a word: Mac Roman.
    r"|[A-Za-z][\xa1-\xac\xaf-\xb3\xb5\xb6\xb8-\xbf\u201a\u201d\u201e\u2020\u2021][a-z]"  # A sign inside one: DOS.
    r"|[\u0192\u02c6\u02dc]"  # Lead bytes of Shift JIS.
)
_MEND = "Save the file as UTF-8."


def failure_at(path: str, line: int, cause: str) -> Failure:
    return Failure(f"{path}, line {line}: {cause}")


def read_text(path: str) -> str:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            kind = "a directory" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise Failure(f"cannot read {path}: it is {kind}, not a file.")
        if status.st_size > MAX_BYTES:
            raise Failure(f"cannot read {path}: it is larger than the limit of {MAX_BYTES // 1024**2} MiB.")
        with open(path, "rb") as stream:
            return decode(stream.read(), path)
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}.") from error


def decode(data: bytes, path: str) -> str:
    """The text, without a byte-order mark, and with every line ending as a line feed."""
    for signature, what in _CONTAINERS.items():
        if data.startswith(signature):
            raise Failure(f"{path} is {what}.")
    encoding = _wide_or_marked_encoding(data, path)
    try:
        text = data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding).count("\n") + 1
            cause = f"the file starts as {encoding}, but is damaged or in another encoding here. {_MEND}"
            raise failure_at(path, line, cause) from error
        text = _windows_1252(data, path, error.start)
    # Some DOS-era exporters end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        cause = f"found the control character U+{ord(control[0]):04X}, so the file is binary or damaged. {_MEND}"
        raise failure_at(path, text.count("\n", 0, control.start()) + 1, cause)
    return text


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
        raise Failure(f"{path} is binary, or in an encoding that it does not mark. {_MEND}")
    return "UTF-16-BE" if even > odd else "UTF-16-LE"


def _windows_1252(data: bytes, path: str, first_bad_byte: int) -> str:
    """Almost any bytes decode as Windows-1252, so look for signs that they are something else."""
    text = data.decode("cp1252", "replace")
    if b"\0" in data:
        return text  # The caller reports it as binary.
    if not data.decode("UTF-8", "ignore").isascii():
        position, cause = first_bad_byte, "this line is not UTF-8, but other text is, so the encoding is ambiguous."
    elif doubt := re.search("\ufffd", text) or _NOT_WESTERN.search(text):
        position, cause = doubt.start(), "the text is not UTF-8, and does not look like Windows-1252 either."
    else:
        return text
    raise failure_at(path, len(data[: position + 1].splitlines()), f"{cause} {_MEND}")
