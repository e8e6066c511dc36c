"""Keeps a local copy of a document."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import replace

from ..core.errors import Invalid, Missing
from ..core.fields.scalars import LocalFile, Record
from ..core.files.writing import replacing
from ..core.http.uploads import local_checksum
from ..core.tasks.module import Module, Task
from . import transfer
from .client import Workspaces
from .document import Document


def _download(task: Task[Workspaces]) -> Record:
    dest = task.options["dest"]
    if not os.path.basename(dest) or (os.path.exists(dest) and not os.path.isfile(dest)):
        raise Invalid(f"dest must name a file, unlike '{dest}'")
    try:
        record = Document(task.client, {}).need(task.options)
    except Missing as error:
        if not task.check_mode:
            raise
        task.warnings.append(str(error))
        return {"changed": True, "dest": dest, "document": None}

    def save(chunks: Iterator[bytes]) -> None:
        with replacing(dest) as file:
            file.writelines(chunks)

    changed = not _matches(task.client, record, dest)
    if changed and not task.check_mode:
        transfer.download(task.client, record["_row"], save)
    return {"changed": changed, "dest": dest, "document": Document.public(record)}


def _matches(client: Workspaces, record: Record, path: str) -> bool:
    if not os.path.exists(path) or os.path.getsize(path) != record["size"]:
        return False
    digest = local_checksum(path) or ""
    return transfer.digest_of(client, record["_row"], digest) == digest


def download_module() -> Module:
    options = {name: replace(Document.fields[name], required=True) for name in Document.key}
    return Module(Workspaces, options | {"dest": LocalFile(required=True)}, _download)
