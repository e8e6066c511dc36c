"""Creating, changing, moving and deleting folders, meetings, content and courses."""

from __future__ import annotations

import re
from typing import Any

from .call import Actions, Call
from .library import details
from .model import Sco
from .replies import Node, Status, invalid, no_access

actions = Actions()
TYPES = ("folder", "meeting", "content", "curriculum", "link", "event", "session", "tree", "course")
RESERVED_URL = re.compile(
    "admin|api|app|common|connect|content|course|data|default|download|event|home|info|meeting|report|search|seminar"
    "|service|training"
)


def _free_url_path(call: Call, owner: Sco | None = None) -> str:
    word = call.text("url-path").lower().removeprefix("/").removesuffix("/")
    if not 1 <= len(word) <= 58:
        raise invalid("url-path", "range", min=1, max=60)
    if not re.fullmatch(r"[a-z_-][a-z0-9_-]*", word):
        raise invalid("url-path", "format")
    if RESERVED_URL.fullmatch(word):
        raise invalid("url-path", "illegal-operation")
    if call.tenant.scos.first("url-path", f"/{word}/") not in (None, owner):
        raise invalid("url-path", "duplicate")
    return f"/{word}/"


def _require_free_name(call: Call, folder_id: str, name: str, kind: str, owner: Sco | None = None) -> None:
    for other in call.tenant.scos.find("name", folder_id, name):
        if other is not owner and (other.type == kind or call.tenant.names_clash_across_types):
            raise invalid("name", "duplicate")


def _library(call: Call, sco: Sco) -> str:
    """The same for a shared library and its personal counterpart."""
    return call.tenant.path(call.tenant.lineage(sco)[-1]).removeprefix("user-")


def _require_may_create_meeting(call: Call, folder: Sco) -> None:
    if call.get("icon") != "virtual-classroom":
        call.require_group("live-admins")
        return
    if not call.caller_in("named-vc-admins"):
        call.require_group("live-admins")
        call.require_group("course-admins")
    if call.tenant.classrooms_only_in_training and _library(call, folder) != "courses":
        raise invalid("folder-id", "illegal-operation", "id")


def _require_ordinary(call: Call, sco: Sco) -> None:
    if sco.id in call.tenant.shortcuts.values():
        raise no_access()


def _container(call: Call) -> Sco:
    folder = call.sco("folder-id", write=True)
    if folder.type not in ("folder", "curriculum", "meeting"):
        raise invalid("folder-id", "illegal-operation", "id")
    return folder


def _editable_fields(call: Call, sco: Sco | None = None) -> dict[str, Any]:
    tenant = call.tenant
    fields: dict[str, Any] = {}
    for name in ("description", "sco-tag", "date-begin", "date-end"):
        if name in call.params and (call.get(name) or tenant.empty_value_clears):
            value: Any = call.text(name, tenant.max_description_length, optional=True)
            if name.startswith("date"):
                value = call.instant(name, value) if value else None
            fields[name.replace("-", "_")] = value
    if "lang" in call.params:
        fields["lang"] = call.language()
    begin, end = (fields.get(name, getattr(sco, name, None)) for name in ("date_begin", "date_end"))
    if tenant.refuses_end_before_begin and begin and end and end < begin:
        raise invalid("date-end", "range", "date")
    return fields


def _create(call: Call) -> list[Node]:
    tenant, folder = call.tenant, _container(call)
    kind, name = call.choice("type", TYPES, "content"), call.text("name", tenant.max_name_length)
    if kind == "meeting":
        _require_may_create_meeting(call, folder)
    fields = _editable_fields(call)
    _require_free_name(call, folder.id, name, kind)
    if call.get("url-path"):
        fields["url_path"] = _free_url_path(call)
    if call.get("icon"):
        fields["icon"] = call.get("icon")
    if call.get("source-sco-id") or kind == "link":
        fields["source_sco_id"] = call.sco("source-sco-id").id
    sco = tenant.add_sco(folder, name, kind, owner_id=call.caller.id, **fields)
    if kind == "meeting" and tenant.creator_becomes_host:
        tenant.grant(sco, call.caller, "host")
    return [Node("sco", details(call, sco))]


@actions.on("write")
def sco_update(call: Call) -> list[Node] | None:
    """An update ignores url-path and type (by default, folder-id, source-sco-id and icon too) and answers "ok"."""
    if "sco-id" not in call.params:
        return _create(call)
    tenant, sco = call.tenant, call.sco(write=True)
    fields = _editable_fields(call, sco)
    if "name" in call.params and call.get("name") != sco.name:
        _require_ordinary(call, sco)
        fields["name"] = call.text("name", call.tenant.max_name_length)
        _require_free_name(call, sco.folder_id, fields["name"], sco.type, sco)
    if tenant.update_changes_source and call.get("source-sco-id"):
        fields["source_sco_id"] = call.sco("source-sco-id").id
    if tenant.update_changes_icon and call.get("icon"):
        fields["icon"] = call.get("icon")
    if tenant.update_moves and call.get("folder-id", sco.folder_id) != sco.folder_id:
        sco_move(call)
    tenant.update_sco(sco, **fields)
    return None


@actions.on("write")
def update_sco_url(call: Call) -> None:
    sco = call.sco(write=True)
    if sco.type != "meeting":
        raise invalid("sco-id", "invalid-type", "id")
    call.tenant.update_sco(sco, url_path=_free_url_path(call, sco))


@actions.on("write")
def virtual_classroom_license_model_update(call: Call) -> None:
    sco = call.sco(write=True)
    if sco.type != "meeting" or sco.icon != "virtual-classroom":
        raise invalid("sco-id", "invalid-type", "id")
    sco.named_vc_model = call.flag("named-vc-model")


@actions.on("write")
def sco_move(call: Call) -> None:
    sco, folder = call.sco(write=True), _container(call)
    _require_ordinary(call, sco)
    if sco in call.tenant.lineage(folder):
        raise invalid("folder-id", "illegal-parent", "id")
    if not (call.tenant.moves_across_libraries or sco.is_recording or _library(call, sco) == _library(call, folder)):
        raise invalid("folder-id", "illegal-operation", "id")
    _require_free_name(call, folder.id, sco.name, sco.type, sco)
    call.tenant.move_sco(sco, folder)


@actions.on("write")
def sco_delete(call: Call) -> None:
    rows = call.tenant.scos.rows
    scos = [rows[number] for number in call.ids("sco-id") if number in rows]
    if not scos:
        raise Status("no-data")
    for sco in scos:
        _require_ordinary(call, sco)
        if not call.may(sco, write=True):
            raise no_access()
    for sco in scos:
        if sco.id in rows:  # It may have gone with its folder.
            call.tenant.delete_sco(sco)
