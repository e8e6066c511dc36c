"""Finding, reading, moving and deleting files, in rooms and sent."""

from __future__ import annotations

import base64
import hashlib
import mimetypes
from collections.abc import Callable
from functools import partial
from typing import Any

from ..routing import Router
from ..wire import Reply
from .body import Body
from .call import Call
from .errors import Code, Failure
from .flags import perms_view
from .folders import folder_view, remove_folder
from .model import Document, Folder
from .replies import Json, bulk, inheritance_mark, page, present, text, typed
from .tags import tag_list_view, tag_values

router = Router()
IN_FOLDER = ("folderPath", "folderId", "folderGuid")
ORDERS: dict[str, Callable[[Document], Any]] = {
    "DOCUMENT_NAME": lambda document: document.name,
    "SENDER": lambda document: document.sender,
    "SENDER_ADDRESS": lambda document: document.sender,
    "LAST_UPDATED": lambda document: document.updated,
    "SIZE": lambda document: document.file_size,
    "LAST_VIEWED": lambda document: document.activity[-1][0] if document.activity else document.created,
    "MODIFIED_DATE": lambda document: document.modified or document.updated,
}


def file_hash(call: Call, digest: bytes) -> str | None:
    return {
        "base64": base64.b64encode(digest).decode(),
        "hex": digest.hex(),
        "opaque": hashlib.sha224(digest).hexdigest(),
    }.get(call.tenant.file_hash)


def poll(document: Document) -> Json:
    """Each look brings the conversion nearer its end, so that no test waits on a clock."""
    if document.busy_reads or not document.versions:
        document.busy_reads = max(document.busy_reads - 1, 0)
        return {"documentState": "IN_PROGRESS"}
    if document.conversion_failed:
        return {"documentState": "ERROR", "statusCode": 1, "errorText": "the file could not be converted"}
    return {"documentState": "COMPLETED" if document.submitted else "READY"}


def document_view(call: Call, document: Document, *, tags: bool = True) -> Json:
    folder, version = document.parent, document.versions[-1] if document.versions else None
    return typed(
        "Document",
        objType=document.object_type,
        guid=document.guid,
        name=document.name or None,
        filename=document.name or None,
        folder=folder and folder.path,
        folderId=folder and folder.id,
        folderUuid=folder and folder.uuid,
        room=document.room and str(document.room.id),
        originalSize=document.file_size,
        fileHash=version and file_hash(call, version.sha256),
        contentType=mimetypes.guess_type(f"/{document.name}")[0] or "application/octet-stream",
        sender=document.sender,
        creationDate=document.created,
        modifiedDate=document.modified or document.updated,
        lastUpdated=document.updated,
        numOfVersions=len(document.versions),
        documentCurrentVersion=version
        and present(currentVersionUuid=version.uuid, currentDocVersionUpdateDate=version.created),
        status=poll(document),
        permissionsJson=perms_view(call.tenant, call.rights(document)),
        tagList=tag_list_view(call, document) if tags else None,
        inheritsPerms=inheritance_mark(call.tenant, document),
        lockingUserAddress=document.locked_by,
    )


def in_order(documents: list[Document], body: Body, key: str) -> list[Document]:
    order = ORDERS[body.choice(key, list(ORDERS), "LAST_UPDATED")]
    return sorted(documents, key=order, reverse=not body.get("orderAscending", True))


def sent_documents(call: Call, which: str = "ALL") -> list[Document]:
    def shown(document: Document) -> bool:
        if document.sender == call.user:
            return which != "SHARED_WITH_ME"
        return which != "SHARED_BY_ME" and bool(call.held(document.grants, None))

    return [document for document in call.tenant.sent if not document.deleted and shown(document)]


@router.on("POST", "/rooms/{room}/documents/list", "read")
def list_documents(call: Call, room: str) -> Reply:
    found, body = call.need_member(call.find_room(room)), call.body
    folder = call.folder(found, body, IN_FOLDER)
    if body.choice("filterScope", ("SPECIFIC_FOLDER", "ENTIRE_ROOM"), "SPECIFIC_FOLDER") == "ENTIRE_ROOM":
        folders, documents = list(found.root.walk())[1:], found.root.all_documents()
    else:
        folders, documents = list(folder.folders.values()), list(folder.documents.values())
    items = [*(folders if body.get("folders", True) else []), *in_order(documents, body, "documentOrder")]

    def view(item: Any) -> Json:
        if isinstance(item, Folder):
            return folder_view(call, item)
        return document_view(call, item, tags=not body.get("noTags", False))

    return page(call, body, items, view)


@router.on("POST", "/rooms/{room}/documents/list/guid", "read")
def find_document(call: Call, room: str) -> Reply:
    folder = call.folder(call.need_member(call.find_room(room)), call.body, IN_FOLDER)
    document = folder.documents.get(call.body.text("documentName"))
    if not document:
        raise Failure("no such file", Code.DOCUMENT_NOT_FOUND)
    return Reply.json({"guid": document.guid})


@router.on("GET", "/documents/{guid}")
@router.on("GET", "/rooms/{room}/documents/{guid}")
def read_document(call: Call, guid: str, room: str | None = None) -> Reply:
    return Reply.json(document_view(call, call.document(guid, room, even_recycled=call.asks("fetchEvenIfDeleted"))))


@router.on("GET", "/documents")
def list_sent_documents(call: Call) -> Reply:
    texts = dict(call.request.query)
    numbers = {name: int(value) for name, value in texts.items() if value.isdecimal() and len(value) < 10}
    query = Body({**texts, **numbers, "orderAscending": texts.get("orderAscending") != "false"})
    documents = sent_documents(call, query.choice("filter", ("ALL", "SHARED_BY_ME", "SHARED_WITH_ME"), "ALL"))
    return page(call, query, in_order(documents, query, "order"), partial(document_view, call))


@router.on("POST", "/documents/search", "read")
def search_documents(call: Call) -> Reply:
    """Through names and contents, of sent and received files alike."""
    wanted = call.body.text("searchString").lower()

    def places(document: Document) -> Json:
        in_content = wanted in document.content.decode(errors="replace").lower()
        return {"foundInMetadata": wanted in document.name.lower(), "foundInContent": in_content}

    documents = [document for document in sent_documents(call) if any(places(document).values())]
    return page(call, call.body, documents, lambda document: document_view(call, document) | places(document))


@router.on("POST", "/rooms/{room}/documents/{guid}/rename")
def rename_document(call: Call, room: str, guid: str) -> Reply:
    document = call.document(guid, room, writes=True)
    call.relocate(document, document.parent, call.body.text("newFileName"))
    return text(call)


@router.on("POST", "/rooms/{room}/documents/{guid}/move")
def move_document(call: Call, room: str, guid: str) -> Reply:
    found = call.writable_room(room)

    def move(which: str) -> None:
        document = call.document(which, room, writes=True)
        call.relocate(document, call.folder(found, call.body), document.name)

    return bulk([guid], move)


@router.on("POST", "/documents/delete")
@router.on("POST", "/rooms/{room}/documents/delete")
def delete_items(call: Call, room: str | None = None) -> Reply:
    """folderPaths does not say where the files are: it selects folders to delete as well."""
    found = call.writable_room(room) if room else None
    if found:
        call.body.need("forceAction", bool)
    permanent = call.body.get("isPermanent", False)

    def delete(item: str | Body) -> None:
        if isinstance(item, str):
            document = call.document(item, room, writes=True, even_recycled=permanent)
            call.tenant.delete(document, permanent)
        elif found:
            remove_folder(call, found, item)

    return bulk(call.selection(folders=bool(room)), delete)


@router.on("POST", "/rooms/{room}/documents/tag")
def tag_documents(call: Call, room: str) -> Reply:
    values, guids = tag_values(call), call.body.array("documentGuids", str, required=True)
    return bulk(guids, lambda guid: call.document(guid, room, writes=True).tags.update(values))


@router.on("POST", "/rooms/{room}/documents/untag")
def untag_documents(call: Call, room: str) -> Reply:
    values = tag_values(call)
    emptied = {value[0] for value in values} if call.body.get("removeAllValues", False) else set()

    def untag(guid: str) -> None:
        document = call.document(guid, room, writes=True)
        document.tags = {value for value in document.tags - values if value[0] not in emptied}

    return bulk(call.body.array("documentGuids", str, required=True), untag)


@router.on("POST", "/documents/activityLog", "read")
def activity_log(call: Call) -> Reply:
    document = call.document(call.body.text("documentGuid"))
    short = call.tenant.short_activity_records
    start, end = call.body.date("fromDate"), call.body.date("toDate")
    events = [event for event in document.activity if (start or event[0]) <= event[0] <= (end or event[0])]
    if call.body.get("lastActionPerUser", False):
        events = sorted({event[1]: event for event in events}.values())

    def view(event: tuple[Any, str, str]) -> Json:
        time, user, action = event
        record = present(email=user, activity=action.replace("_", " ").capitalize(), details="")
        record |= present(ip="127.0.0.1", location="", device="API")
        if short:
            return record | {"time": time.strftime("%b %d, %Y at %I:%M %p")}
        return record | present(user=user, actionType=action, time=time, documentUuid=document.guid)

    return page(call, call.body, events[::-1], view, with_offset=not short)
