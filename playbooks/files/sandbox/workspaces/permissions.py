"""Who may do what with a file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ..routing import Router
from ..wire import Reply
from .body import ENTITY_TYPES, Body
from .call import Call
from .errors import Failure
from .flags import perms_view, with_permission_set
from .model import ADMINISTRATORS, Document, Grant, Key
from .replies import bulk, entity_view, listing

router = Router()


def named_entities(call: Call, field: str, room: str | None) -> list[Key]:
    types = ENTITY_TYPES if call.tenant.sent_files_take_any_entity and not room else ("GROUP", "USER", "DOMAIN")
    return [item.entity(types) for item in call.body.children(field, required=True)]


def for_selection(call: Call, room: str | None, act: Callable[[Document], None]) -> Reply:
    """A selected folder stands for every file below it."""
    found = call.writable_room(room) if room else None

    def apply(item: str | Body) -> None:
        if isinstance(item, str):
            act(call.document(item, room, writes=True))
        elif found:
            for document in call.folder(found, item).all_documents():
                act(document)

    return bulk(call.selection(folders=bool(room)), apply)


def change_grants(call: Call, room: str | None, all_flag: str, change: Callable[[Grant], Grant]) -> Reply:
    named = [] if call.body.get(all_flag, False) else named_entities(call, "permittedEntities", room)

    def act(document: Document) -> None:
        live = [key for key, grant in document.grants.items() if not grant.revoked]
        for key in named:
            if key not in live:
                raise Failure(f"{key[1]} has no access to this file")
        for key in named or [key for key in live if key != ADMINISTRATORS]:
            call.tenant.grant(document, key, change(document.grants[key]))

    return for_selection(call, room, act)


@router.on("GET", "/documents/{guid}/permissions")
@router.on("GET", "/rooms/{room}/documents/{guid}/permissions")
def read_document_access(call: Call, guid: str, room: str | None = None) -> Reply:
    tenant, document = call.tenant, call.document(guid, room)
    grants = document.grants
    if document.inherits and document.stale_reads:
        grants = document.stale_grants
    document.stale_reads = max(document.stale_reads - 1, 0)
    if document.parent and document.inherits and not tenant.heirs_list_inherited_entries:
        grants = {}
    return listing(
        {"permittedEntity": entity_view(tenant, key), "permissions": perms_view(tenant, grant)}
        for key, grant in grants.items()
    )


@router.on("POST", "/documents/permissions/add")
@router.on("POST", "/rooms/{room}/documents/permissions/add")
def grant_document_access(call: Call, room: str | None = None) -> Reply:
    keys = named_entities(call, "permittedEntities" if room else "recipients", room)
    grant, mails = with_permission_set(Grant(), call.body), call.body.get("isSendMail", False)

    def add(document: Document) -> None:
        call.check_known(keys, document.room)
        revoked = [key for key in keys if key in document.grants and document.grants[key].revoked]
        if revoked and not call.tenant.revoked_can_be_granted_again:
            raise Failure(f"the access of {revoked[0][1]} was revoked")
        for key in keys:
            call.tenant.grant(document, key, grant)
        call.mail(mails, keys)

    return for_selection(call, room, add)


@router.on("POST", "/documents/permissions/edit")
@router.on("POST", "/rooms/{room}/documents/permissions/edit")
def change_document_access(call: Call, room: str | None = None) -> Reply:
    return change_grants(call, room, "editAllEntities", lambda grant: with_permission_set(grant, call.body))


@router.on("POST", "/documents/permissions/revoke")
@router.on("POST", "/rooms/{room}/documents/permissions/revoke")
def revoke_document_access(call: Call, room: str | None = None) -> Reply:
    """The entry stays in the list, marked as revoked."""
    if len(call.body.get("personalNote", "")) > 4000:
        raise Failure("personalNote is longer than 4000 characters")
    return change_grants(call, room, "revokeAllEntities", lambda grant: replace(grant, revoked=True))
