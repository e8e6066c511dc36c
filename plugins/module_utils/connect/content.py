"""Files in the content library."""

from __future__ import annotations

import os
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from ..core.errors import Blocked, Failure, Invalid, Refused
from ..core.fields.scalars import Boolean, LocalFile, Record, Text
from ..core.http.transport import Request, segment
from ..core.http.uploads import CHUNK_BYTES, Multipart, chunks_of, sha256
from ..core.model.change import Change
from .client import ENDPOINT
from .item import Item, item_fields
from .library import Sco

TRANSFER_SECONDS = 300


class ContentFile(Item):
    """Connect exposes no checksum, and one kept beside the file would outlive an upload made in the console.

    So the file is downloaded and compared.
    """

    name, plural = "content", "contents"
    fields = item_fields(name) | {"checksum": Text(derived=True)}
    settings = {"src": LocalFile(), "force": Boolean(default=False)}
    exported = False  # An export holds no files, so it could not create these.
    made_as = {"type": "content"}

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "src" in entry and not os.path.splitext(entry["src"])[1]:
            raise Invalid("src needs its extension, by which Connect tells the file's format")
        return entry

    def answers_to_its_name(self, sco: Sco) -> bool:
        """An MP4 recording is never listed or pruned as content, but an entry may name one."""
        return self.covers(sco) or sco.icon == "mp4-archive"

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "src" not in entry:
            return entry
        wanted = sha256(chunks_of(entry["src"]))
        if current:  # Not in complete(): the original is found by its file name, which only the entry knows.
            current["checksum"] = self._checksum(current["url_path"], os.path.basename(entry["src"]))
        return entry | {"checksum": wanted}

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create" and "src" not in change.wanted:
            raise Blocked("does not exist, and creating it needs src")

    def create(self, change: Change) -> None:
        sco_id = self.make(change.values)
        try:
            self._upload(sco_id, change.wanted["src"])
        except Refused:
            with suppress(Failure):  # The refusal is the news. A rerun uploads into an empty object that stays.
                self.client.delete("sco-delete", {"sco-id": sco_id})
            raise

    def update(self, change: Change) -> None:
        super().update(change)
        if "checksum" in change.values:
            self._upload(change.current["id"], change.wanted["src"])

    def _upload(self, sco_id: str, path: str) -> None:
        query, form = {"action": "sco-upload", "sco-id": sco_id}, Multipart("file", os.path.basename(path), path)
        self.client.call(
            Request("sco-upload", "write", "POST", ENDPOINT, query, body=form, least_timeout=TRANSFER_SECONDS)
        )

    def _checksum(self, url_path: str, filename: str) -> str:
        """Only other clients know the original's address. The vendor documents the archive, which may be converted."""
        top, name = segment(url_path), segment(filename)
        try:
            return self._download(filename, f"/{top}/source/{name}", filename, sha256)
        except Refused as error:
            if error.status == 429:
                raise
        try:
            held = self._download("the archive", f"/{top}/output/{top}.zip", "zip", partial(_member_sha256, filename))
        except Refused as error:
            if error.status != 404:
                raise
            held = ""
        return held or f"unknown, as Connect offers no {filename} to download"

    def _download(self, what: str, path: str, download: str, digest: Callable[[Iterator[bytes]], str]) -> str:
        query = {"download": download}
        return self.client.call(Request(f"the download of {what}", "read", "GET", path, query, sink=digest))


def _member_sha256(filename: str, chunks: Iterator[bytes]) -> str:
    """Empty if the archive holds no file of that name."""
    with tempfile.TemporaryFile() as file:
        file.writelines(chunks)
        try:
            with zipfile.ZipFile(file) as archive, archive.open(filename) as member:
                return sha256(iter(partial(member.read, CHUNK_BYTES), b""))
        except (KeyError, zipfile.BadZipFile):  # The second may be a login page, which the client then notices.
            return ""
