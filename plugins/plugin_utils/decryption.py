"""Decrypts the files that a task names, with the run's vault passwords."""

from __future__ import annotations

import base64
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ansible.errors import AnsibleError

from ..module_utils.core import vault
from ..module_utils.core.errors import Failure
from ..module_utils.core.fields.scalars import Record
from ..module_utils.core.tasks.module import Module

FILE_OPTIONS = ("src", "private_key")


class Decrypter:
    """For vault.decrypting(). It decrypts each file once, and writes nothing to disk."""

    def __init__(self, loader: Any) -> None:
        self.vault = loader._vault
        self.files: dict[str, bytes] = {}

    def __call__(self, path: str) -> bytes | None:
        if path not in self.files:
            with suppress(AnsibleError):
                self.files[path] = bytes(self.vault.decrypt(Path(path).read_bytes()))
        return self.files.get(path)

    def in_advance(self, module: Module, args: Record) -> dict[str, str]:
        """For a separate process, which has no vault password: each encrypted file that it will read, in Base64."""
        if not self.vault.secrets:
            return {}
        if module.portable:
            with suppress(Failure):  # The module reports the same mistakes, and more.
                args = module.portable(args)
        key_file = os.getenv(module.variable("private_key"), "")
        for path in map(os.path.expanduser, [key_file, *_files_named(args)]):
            if vault.is_encrypted(path):
                self(os.path.realpath(path))
        return {path: base64.b64encode(content).decode() for path, content in self.files.items()}


def _files_named(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        yield from (value[name] for name in FILE_OPTIONS if isinstance(value.get(name), str))
        value = list(value.values())
    if isinstance(value, list):
        for part in value:
            yield from _files_named(part)
