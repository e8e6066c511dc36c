"""Reads local files in pieces, so that their size does not matter."""

from __future__ import annotations

import hashlib
import os
import secrets
from collections.abc import Iterable, Iterator
from functools import partial

from ..errors import Invalid
from ..vault import open_plain

CHUNK_BYTES = 1 << 20


def chunks_of(path: str) -> Iterator[bytes]:
    try:
        with open_plain(path) as file:
            while chunk := file.read(CHUNK_BYTES):
                yield chunk
    except OSError as error:
        raise Invalid(f"cannot read {path}: {error.strerror}") from None


def size_of(path: str) -> int:
    """Also proves that the file can be read."""
    next(chunks_of(path), None)
    with open_plain(path) as file:
        return file.seek(0, os.SEEK_END)


def sha256(chunks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()


def local_checksum(path: str) -> str | None:
    """Of the bytes as they are: a download may itself be encrypted with Ansible Vault."""
    try:
        with open(path, "rb") as file:
            return sha256(iter(partial(file.read, CHUNK_BYTES), b""))
    except FileNotFoundError:
        return None
    except OSError as error:
        raise Invalid(f"cannot read {path}: {error.strerror}") from None


class Multipart:
    """A form with one file, as the body of a request. It can be sent more than once."""

    def __init__(self, part: str, filename: str, path: str) -> None:
        boundary = secrets.token_hex(16)
        quoted = filename.translate({ord('"'): "%22", ord("\r"): "%0D", ord("\n"): "%0A", ord("\\"): "\\\\"})
        self.content_type = f"multipart/form-data; boundary={boundary}"
        self.path = path
        self.size = size_of(path)
        self.head = (
            f'--{boundary}\r\nContent-Disposition: form-data; name="{part}"; filename="{quoted}"\r\n'
            "Content-Type: application/octet-stream\r\n\r\n"
        ).encode()
        self.tail = f"\r\n--{boundary}--\r\n".encode()

    def __len__(self) -> int:
        return len(self.head) + self.size + len(self.tail)

    def __iter__(self) -> Iterator[bytes]:
        yield self.head
        sent = 0
        for chunk in chunks_of(self.path):
            sent += len(chunk)
            if sent > self.size:
                break
            yield chunk
        if sent != self.size:
            raise Invalid(f"{self.path} changed while it was being sent")
        yield self.tail
