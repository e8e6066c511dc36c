"""Uploading, submitting, sending and downloading files. Their bytes stay on disk."""

from __future__ import annotations

import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from ..routing import Router
from ..wire import Part, Reply
from .call import Call
from .documents import document_view
from .errors import Code, Failure
from .flags import with_perms
from .model import ADMINISTRATORS, EVERYONE, Document, Folder, Grant, Key, Room
from .replies import Json, listing, present, text
from .tags import tag_values

router = Router()
RECIPIENT_FIELDS = {
    "GROUP": "groups",
    "USER": "users",
    "DOMAIN": "domains",
    "ACTIVE_DIRECTORY_GROUP": "activeDirectoryGroupsGuids",
}
SEND_FIELDS = {
    "USER": "userRecipients",
    "DISTRIBUTION_LIST": "listRecipients",
    "ACTIVE_DIRECTORY_GROUP": "activeDirectoryGroupsRecipients",
}
AUDIENCES = ("RECEIPIENTS_ONLY", "ANYONE_WITH_RECEIPIENTS_DOMAIN", "EVERYONE")


def named_parts(call: Call) -> dict[str, Part]:
    return {part.name: part for part in call.request.parts()}


def data_part(parts: dict[str, Part]) -> Part:
    part = parts.get("data")
    if not part or not part.filename or "/" in part.filename:
        raise Failure("a multipart body with a file part named data is required")
    if not part.size:
        raise Failure("the file is empty", Code.EMPTY_CONTENT)
    return part


def store(call: Call, document: Document, write: Callable[[Path], None]) -> None:
    call.tenant.add_version(document, write)
    call.tenant.add_activity(document, call.user, "UPDATED" if document.submitted else "UPLOADED")
    document.busy_reads, document.conversion_failed = call.tenant.busy_reads, call.tenant.conversion_fails


def store_chunk(call: Call, document: Document, data: Part, start: Part) -> None:
    """Inferred: `start` is the chunk's offset in bytes, and chunks come in order."""
    offset = str(sum(chunk.stat().st_size for chunk in document.chunks)).encode()
    with start.source.open("rb") as body:
        body.seek(start.start)
        if start.size != len(offset) or body.read(start.size) != offset:
            raise Failure(f"start must be {offset.decode()}")
    document.chunks.append(call.tenant.new_file())
    data.save(document.chunks[-1])


def concatenate(chunks: list[Path], destination: Path) -> None:
    with destination.open("wb") as target:
        for chunk in chunks:
            with chunk.open("rb") as source:
                shutil.copyfileobj(source, target)


def awaiting_bytes(call: Call, guid: str, room: str | None) -> Document:
    document = call.document(guid, room, writes=True)
    if document.versions:
        raise Failure("the file was already uploaded", Code.ALREADY_UPLOADED)
    return document


def ready_documents(call: Call, room: str | None) -> list[Document]:
    guids = dict.fromkeys(call.body.array("documentGuids", str, required=True))
    documents = [call.document(guid, room, writes=True) for guid in guids]
    for document in documents:
        if document.room and not room:
            raise Failure("the file is in a workspace", Code.IN_ANOTHER_ROOM)
        if document.submitted:
            raise Failure("the file was already submitted", Code.ALREADY_UPLOADED)
        if not document.versions or document.busy_reads or document.conversion_failed:
            raise Failure("the file is not ready")
    return documents


def first_grants(call: Call, folder: Folder) -> dict[Key, Grant]:
    recipients = call.body.child("recipients")
    named = recipients.keys(RECIPIENT_FIELDS) | ({EVERYONE} if recipients.get("everyone", False) else set())
    call.check_known(named, folder.room)
    access = folder.access()
    defaults, everybody = call.body.get("sendToDefaultEntities", True), call.body.get("openForAllRoom", False)
    implied = {key for key, grant in access.items() if everybody or (defaults and grant.is_default)}
    return {key: access.get(key, Grant()) for key in sorted({ADMINISTRATORS} | implied | named)}


def target_folder(call: Call, room: Room) -> Folder:
    if call.tenant.submit_creates_folders:
        call.tenant.add_folder(room, call.body.get("folder", "/"))
    return call.folder(room, call.body, ("folder", "folderId", "folderGuid"))


def clash(call: Call, folder: Folder, document: Document) -> Json:
    """Describes the file that holds the name. One in the recycle bin can only be an error."""
    ignoring_case = (other for name, other in folder.documents.items() if name.lower() == document.name.lower())
    other = folder.documents.get(document.name) or next(ignoring_case, None)
    suggests = call.body.get("suggestNewNameWhenAlreadyExists", False)
    if not other or (call.tenant.name_clash == "error" and not suggests):
        raise Failure(f"{document.name} exists", Code.NAME_TAKEN)
    name = PurePosixPath(document.name)
    return present(
        documentGuid=other.guid,
        versionGuid=other.versions[-1].uuid,
        suggestedName=f"{name.stem} (1){name.suffix}" if suggests else None,
        permitted=True,
        lockedForUser=other.locked_by not in (None, call.user),
    )


@router.on("POST", "/documents/create")
@router.on("POST", "/rooms/{room}/documents/create")
def reserve_document(call: Call, room: str | None = None) -> Reply:
    return Reply.json({"guid": call.tenant.reserve(call.writable_room(room) if room else None, call.user).guid})


@router.on("POST", "/documents/{guid}/upload")
@router.on("POST", "/rooms/{room}/documents/{guid}/upload")
def upload_document(call: Call, guid: str, room: str | None = None) -> Reply:
    document, parts = awaiting_bytes(call, guid, room), named_parts(call)
    data = data_part(parts)
    if "start" in parts:
        store_chunk(call, document, data, parts["start"])
    else:
        store(call, document, data.save)
    document.name = str(data.filename)
    return text(call)


@router.on("POST", "/documents/{guid}/upload/completed")
@router.on("POST", "/rooms/{room}/documents/{guid}/upload/completed")
def complete_upload(call: Call, guid: str, room: str | None = None) -> Reply:
    document = awaiting_bytes(call, guid, room)
    if not document.chunks:
        raise Failure("the file is empty", Code.EMPTY_CONTENT)
    store(call, document, partial(concatenate, document.chunks))
    return text(call)


@router.on("POST", "/rooms/{room}/documents/upload")
def reserve_and_upload_document(call: Call, room: str) -> Reply:
    found, part = call.writable_room(room), data_part(named_parts(call))
    document = call.tenant.reserve(found, call.user)
    document.name = str(part.filename)
    store(call, document, part.save)
    return Reply.json({"guid": document.guid})


@router.on("POST", "/documents/{guid}/update")
@router.on("POST", "/rooms/{room}/documents/{guid}/update")
def upload_version(call: Call, guid: str, room: str | None = None) -> Reply:
    document = call.document(guid, room, writes=True)
    if not document.submitted:
        raise Failure("the file has not been submitted")
    store(call, document, data_part(named_parts(call)).save)
    return text(call)


@router.on("POST", "/rooms/{room}/documents/submit")
def submit_documents(call: Call, room: str) -> Reply:
    found, documents = call.writable_room(room), ready_documents(call, room)
    tags, modified, mails = tag_values(call), call.body.date("modifiedDate"), call.body.get("isSendMail", False)
    folder = target_folder(call, found)
    grants = first_grants(call, folder)
    names_recipients = any(call.body.child("recipients").values.values())
    inherits = call.body.get("sendToDefaultEntities", True) and not names_recipients
    items = []
    for document in documents:
        if call.name_is_taken(folder, document.name, document):
            items.append(document_view(call, document) | {"existingDocument": clash(call, folder, document)})
            continue
        document.submitted, document.grants, document.tags, document.modified = True, dict(grants), set(tags), modified
        document.inherits = inherits
        folder.attach(document)
        call.mail(mails, grants)
        items.append(document_view(call, document))
    return listing(items)


@router.on("POST", "/documents/submit")
def send_documents(call: Call) -> Reply:
    documents, body = ready_documents(call, None), call.body
    grant = with_perms(Grant(), body.child("permission", required=True))
    if any(name in call.tenant.lists for name in body.array("userRecipients", str)):
        raise Failure("a recipient is a distribution list", Code.RECIPIENT_IS_LIST)
    recipients = body.keys(SEND_FIELDS)
    call.check_known(recipients)
    audience = body.choice("whoCanView", AUDIENCES, AUDIENCES[0])
    call.mail(body.get("isSendEmail", False), recipients)
    for document in documents:
        document.submitted, document.who_can_view = True, audience
        for key in sorted(recipients):
            call.tenant.grant(document, key, grant)
    call.tenant.sent += documents
    return listing(document_view(call, document) for document in documents)


@router.on("POST", "/documents/download", "read")
@router.on("GET", "/documents/{guid}/download/original")
@router.on("POST", "/documents/{guid}/download/original", "read")
def download_document(call: Call, guid: str | None = None) -> Reply:
    document = call.document(guid or call.body.text("documentGuid"))
    kinds = ("ORIGINAL", "PROTECTED", "MAX_ALLOWED", "ENCRYPTED")
    kind = "ORIGINAL" if guid else call.body.choice("downloadType", kinds)
    wanted = call.body.get("versionUuid", "")
    version = next((version for version in reversed(document.versions) if wanted in ("", version.uuid)), None)
    if not version:
        raise Failure("no such version", Code.DOCUMENT_NOT_FOUND)
    flags = call.rights(document).flags
    original = kind == "ORIGINAL" or (kind == "MAX_ALLOWED" and "downloadOriginal" in flags)
    if ("downloadOriginal" if original else "download") not in flags:
        raise Failure("no permission to download this file", Code.NO_PERMISSION)
    call.tenant.add_activity(document, call.user, "DOWNLOADED_ORIGINAL" if original else "DOWNLOADED_PROTECTED")
    disposition = f"attachment; filename*=UTF-8''{quote(document.name, errors='replace')}"
    headers = [("Content-Type", "application/octet-stream"), ("Content-Disposition", disposition)]
    # All that matters of a protected copy is that it differs from the original.
    return Reply(200, version.file if original else f"protected copy of {version.uuid}".encode(), headers)
