"""Opens local files, which may be encrypted with Ansible Vault. Only the controller can decrypt one."""

from __future__ import annotations

import base64
import io
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import BinaryIO, TypeAlias

from .errors import Invalid

HEADER = b"$ANSIBLE_VAULT;"

# From the real path of an encrypted file to what it holds, or to None.
Decrypt: TypeAlias = Callable[[str], "bytes | None"]
_decrypt: ContextVar[Decrypt | None] = ContextVar("decrypt", default=None)


@contextmanager
def decrypting(decrypt: Decrypt) -> Iterator[None]:
    """Holds for the calling thread, and for those of Client.each()."""
    before = _decrypt.set(decrypt)
    try:
        yield
    finally:
        _decrypt.reset(before)


def handed_over(files: Mapping[str, str]) -> Decrypt:
    """For a separate process: what the controller decrypted for it, in Base64."""
    return lambda path: base64.b64decode(files[path]) if path in files else None


def is_encrypted(path: str) -> bool:
    if not os.path.isfile(path) or not os.access(path, os.R_OK):  # Looking into a pipe would use it up.
        return False
    with open(path, "rb") as file:
        return file.read(len(HEADER)) == HEADER


def open_plain(path: str) -> BinaryIO:
    """As open(), but it never gives ciphertext. What it decrypts stays in memory."""
    if not is_encrypted(path):
        return open(path, "rb")
    decrypt = _decrypt.get()
    content = decrypt(os.path.realpath(path)) if decrypt else None
    if content is None:
        raise Invalid(
            f"{path} is encrypted with Ansible Vault, and could not be decrypted: "
            "give the run its vault password, and keep the file on the controller"
        )
    return io.BytesIO(content)
