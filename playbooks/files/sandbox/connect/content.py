"""Uploading content, and downloading it again."""

from __future__ import annotations

import zipfile
from pathlib import PurePosixPath

from ..routing import Router
from ..wire import Refusal, Reply
from .call import Actions, Call
from .model import Sco
from .replies import Node, invalid

actions = Actions()
downloads = Router()
ICONS = {
    ".ppt": "producer",
    ".pptx": "producer",
    ".zip": "producer",
    ".pdf": "pdf",
    ".htm": "html",
    ".html": "html",
    ".gif": "image",
    ".jpeg": "image",
    ".jpg": "image",
    ".png": "image",
    ".flv": "flv",
    ".f4v": "flv",
    ".mp3": "mp3",
    ".mp4": "mp4",
    ".swf": "swf",
}


def page(status: int, title: str) -> Reply:
    return Reply(status, f"<html><body>{title}</body></html>".encode(), [("Content-Type", "text/html")])


@actions.on("write")
def sco_upload(call: Call) -> list[Node]:
    """Replaces all that was uploaded before. No reply ever holds a checksum."""
    sco = call.sco(write=True)
    if sco.type != "content":
        raise invalid("sco-id", "illegal-operation", "id")
    parts = {PurePosixPath(part.filename or "").name: part for part in call.request.parts() if part.name == "file"}
    if not parts:
        raise invalid("file", "missing")
    icons = [ICONS.get(PurePosixPath(name).suffix.lower()) for name in parts]
    if not all(icons):
        raise invalid("file", "format")
    files = {}
    for name, part in parts.items():
        files[name] = call.storage / call.tenant.next_id()  # A new file, so that a dropped write keeps the old one.
        part.save(files[name])
    call.tenant.update_sco(
        sco,
        files=files,
        icon=sco.icon if sco.icon == "course" or sco.is_recording else icons[0],
        name=call.get("title") or sco.name,
        description=call.get("summary") or sco.description,
    )
    return [Node("files", nodes=[Node("file", {"path": name}) for name in files])]


def _published(call: Call, path: str) -> Sco:
    if not call.user:
        raise Refusal(page(200, "Log in"))
    sco = call.tenant.scos.first("url-path", f"/{path}/")
    if not sco or not sco.files or not call.may(sco):
        raise Refusal(page(404, "Not Found"))
    return sco


@downloads.on("GET", "/{path}/source/{name}")
def download_source(call: Call, path: str, name: str) -> Reply:
    if not (file := _published(call, path).files.get(name)) or not call.tenant.serves_originals:
        return page(404, "Not Found")
    return Reply(200, file, [("Content-Type", "application/octet-stream")])


@downloads.on("GET", "/{path}/output/{name}.zip")
def download_zip(call: Call, path: str, name: str) -> Reply:
    sco = _published(call, path)
    target = call.storage / f"{sco.id}-{sco.version}.zip"
    if not target.exists():
        with zipfile.ZipFile(target, "w") as archive:
            for filename, file in sco.files.items():
                archive.write(file, filename)
    return Reply(200, target, [("Content-Type", "application/zip")])
