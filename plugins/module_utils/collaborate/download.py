"""Keeps a local copy of an attachment."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator

from ..core.errors import Failure, Invalid, Missing, suggestion
from ..core.fields.scalars import LocalFile, Record, Text
from ..core.files.writing import replacing
from ..core.http.uploads import local_checksum, sha256
from ..core.tasks.module import Module, Task
from .attachment import Attachment
from .base import number_of
from .client import Collaborate
from .project import Project

OPTIONS = {
    "kind": Project.options()["kind"],
    "project": Text(required=True),
    "name": Text(required=True),
    "id": Text(clearable=False),
    "dest": LocalFile(required=True),
}


def _download(task: Task[Collaborate]) -> Record:
    kind, dest = Attachment(task.client, {}), task.options["dest"]
    if not os.path.basename(dest) or (os.path.exists(dest) and not os.path.isfile(dest)):
        raise Invalid(f"dest must name a file, unlike '{dest}'")
    try:
        record = _chosen(kind, task.options)
    except Missing as error:
        if not task.check_mode:
            raise
        task.warnings.append(str(error))
        return {"changed": True, "dest": dest, "attachment": None}
    checksum = kind.download(record, sha256)
    changed = checksum != local_checksum(dest)
    if changed and not task.check_mode:
        _save(kind, record, dest, checksum)
    return {"changed": changed, "dest": dest, "attachment": kind.public(record | {"checksum": checksum})}


def _chosen(kind: Attachment, options: Record) -> Record:
    held = kind.listed(Project(kind.client, {}).one(options["kind"], options["project"]))
    named = [record for record in held if "_odd" not in record]
    matches = [record for record in named if kind.identity(record) == kind.identity(options)]
    if not matches:
        hint = suggestion(options["name"], [record["name"] for record in named])
        raise Missing(f"{kind.describe(options)} does not exist.{hint}")
    ids = " and ".join(map(number_of, matches))
    if "id" in options:
        matches = [record for record in matches if number_of(record) == options["id"]]
        if not matches:
            raise Invalid(f"{kind.describe(options)} has the id {ids}, not {options['id']}")
    if len(matches) > 1:
        raise Invalid(f"{kind.describe(options)} matches the ids {ids}: set id to one of them")
    return matches[0]


def _save(kind: Attachment, record: Record, dest: str, checksum: str) -> None:
    """The API gives no size or checksum, so only two downloads that agree show a file to be whole."""
    with replacing(dest) as file:

        def write(chunks: Iterator[bytes]) -> str:
            file.seek(0)  # A retry starts again.
            file.truncate()
            digest = hashlib.sha256()
            for chunk in chunks:
                digest.update(chunk)
                file.write(chunk)
            return digest.hexdigest()

        if kind.download(record, write) != checksum:
            raise Failure(f"two downloads of '{record['name']}' differ, so {dest} was left alone: run again")


DOWNLOAD = Module(Collaborate, OPTIONS, _download)
