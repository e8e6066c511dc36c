from __future__ import annotations

import os

import pytest

from plugins.module_utils.core.errors import Failure
from plugins.module_utils.core.files.decoding import MAX_BYTES, decode, read_text

WESTERN = "name\nZo\xeb O\u2019Brien\n\xde\xf3r\xf0ur\nConcei\xe7\xe3o\nM\xdcLLER Stra\xdfe 5 \u20ac\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", [WESTERN, "name\n一郎 \U0001f600\n"])
def test_unicode_reads_with_or_without_a_mark(text, encoding, mark):
    assert decode((mark + text).encode(encoding), "f") == text


def test_windows_1252_reads():
    assert decode(WESTERN.encode("cp1252"), "f") == WESTERN


def test_line_endings_become_line_feeds():
    assert decode(b"a\r\nb\rc\n\x1a", "f") == "a\nb\nc\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"a\n" + "Шишкин".encode("cp1251"), "line 2: .*not look like Windows-1252"),
        ("a\nJos\xe9".encode("mac-roman"), "line 2: .*not look like Windows-1252"),
        ("a\nJ\xf6rg".encode("cp850"), "line 2: .*not look like Windows-1252"),
        ("a\nMałgorzata".encode("cp1250"), "line 2: .*not look like Windows-1252"),
        (b"Zo\xc3\xab\nZo\xeb\n", "line 2: .*ambiguous"),
        (b"\xef\xbb\xbfa\nZo\xeb\n", "line 2: .*starts as UTF-8"),
        ("a\nbc".encode("utf-16")[:-1], "line 2: .*starts as UTF-16"),
        (b"a\nb\x01", "line 2: .*binary"),
        (bytes(64), "binary"),
        (b"PK\x03\x04", "workbook"),
        (b"$ANSIBLE_VAULT;1.1;AES256\n", "{env: NAME}"),
    ],
)
def test_doubtful_bytes_are_refused_with_the_cause(data, message):
    with pytest.raises(Failure, match=f"^staff.csv.*{message}"):
        decode(data, "staff.csv")


@pytest.mark.parametrize(
    ("name", "message"), [("absent", "No such file"), (".", "a directory"), ("pipe", "a pipe"), ("huge", "256 MiB")]
)
def test_unreadable_paths_are_named(tmp_path, name, message):
    os.mkfifo(tmp_path / "pipe")
    with open(tmp_path / "huge", "wb") as sparse:
        sparse.truncate(MAX_BYTES + 1)
    with pytest.raises(Failure, match=f"cannot read {tmp_path}.*{message}"):
        read_text(str(tmp_path / name))
