"""Moves a file's bytes, in pieces, and tells whether a document holds them."""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterator
from typing import Any

from ..core.errors import Failure, Invalid, Refused, Unclear
from ..core.fields.scalars import Number, Record
from ..core.http import pacing
from ..core.http.replies import pick
from ..core.http.transport import Request, segment
from ..core.http.uploads import Multipart, sha256, size_of
from .client import Workspaces
from .inferred import NO_SUCH_DOCUMENT, NOT_A_SENT_FILE, SIGNS_OF_UPLOAD

WAIT_TIMEOUT = Number(default=600, least=0)


def check_source(src: str) -> None:
    if not size_of(src):
        raise Invalid(f"{src} is empty, and Workspaces refuses empty files")


def check_upload_name(name: str) -> None:
    if any(character in name for character in '"\r\n'):
        raise Invalid("a name that is uploaded cannot hold a double quote or a line break")


def stage(client: Workspaces, base: str, name: str, options: Record) -> str:
    """Reserves a document and uploads `src` to it. Nobody sees it until its guid is submitted.

    `base` is a room's path, or empty for a file to send.
    """
    guid = pick(client.write("reserve a document", f"{base}/documents/create"), "guid", str)
    _upload(client, f"{base}/documents/{segment(guid)}/upload", name, options)
    row = _converted(client, guid, options)
    if pick(row, "name", str) != name:
        raise Failure(f"the server named the upload '{row['name']}', so it was not submitted: choose another name")
    return guid


def add_version(client: Workspaces, base: str, guid: str, name: str, options: Record) -> None:
    path = client.inferred["new_version_route"].replace("{guid}", segment(guid))
    try:
        _upload(client, path, name, options)
    except Refused as error:
        if error.status not in (404, 405) and error.code not in NOT_A_SENT_FILE:
            raise
        with client.guessing("new_version_route", "route"):
            _upload(client, f"{base}/documents/{segment(guid)}/update", name, options)
    _converted(client, guid, options)


def download(client: Workspaces, row: Record, sink: Callable[[Iterator[bytes]], Any]) -> Any:
    """Gives the original to the sink, and returns what that does."""
    size = pick(row, "originalSize", int)

    def counted(chunks: Iterator[bytes]) -> Iterator[bytes]:
        received = 0
        for chunk in chunks:
            received += len(chunk)
            if received > size:
                break
            yield chunk
        if received != size:
            raise Unclear(f"the download is not the document's {size} bytes: check api_url and any proxy")

    version = (row.get("documentCurrentVersion") or {}).get("currentVersionUuid")
    body = {"documentGuid": row["guid"], "downloadType": "ORIGINAL"} | ({"versionUuid": version} if version else {})
    request = Request("download", "read", "POST", "/documents/download", json=body, sink=lambda got: sink(counted(got)))
    return client.call(request)


def digest_of(client: Workspaces, row: Record, expected: str) -> str:
    """A document's SHA-256. That fileHash is one is inferred, so only a match spares the download."""
    stated = str(row.get("fileHash"))
    if stated.lower() == expected or stated == base64.b64encode(bytes.fromhex(expected)).decode():
        return expected
    return download(client, row, sha256)


def state_of(row: Record) -> str:
    return pick(pick(row, "status"), "documentState", str)


def _upload(client: Workspaces, path: str, name: str, options: Record) -> None:
    client.call(Request("upload", "write", "POST", path, body=Multipart("data", name, options["src"])))


def _converted(client: Workspaces, guid: str, options: Record) -> Record:
    """Returns the document once the server has converted it."""
    row = _arrived(client, guid)
    for last in pacing.polls(options["wait_timeout"]):
        if state_of(row) != "IN_PROGRESS":
            break
        if last:
            raise Failure(f"the server was still converting it after {options['wait_timeout']} s: raise wait_timeout")
        row = _read(client, guid)
    if state_of(row) not in ("READY", "COMPLETED"):
        raise Failure(f"the server could not convert it ({row['status'].get('errorText') or state_of(row)})")
    return row


def _arrived(client: Workspaces, guid: str) -> Record:
    """Reads may lag, so neither the document nor its bytes need show at once."""
    for _last in pacing.polls(client.settings["read_back_timeout"]):
        try:
            row = _read(client, guid)
        except Refused as error:
            if error.code not in NO_SUCH_DOCUMENT:
                raise
            continue
        if state_of(row) != "IN_PROGRESS" or any(map(row.get, SIGNS_OF_UPLOAD)):
            return row
    raise Failure("the server accepted the upload, but shows no trace of it: run again")


def _read(client: Workspaces, guid: str) -> Record:
    return client.get("read a document", f"/documents/{segment(guid)}")
