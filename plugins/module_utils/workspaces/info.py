"""Lists a room's documents, and what has been done with one."""

from __future__ import annotations

from dataclasses import replace

from ..core.errors import Invalid
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.tasks.info import describe
from ..core.tasks.module import Module, Task
from . import access
from .client import Workspaces
from .document import Document
from .in_room import ROOM, RoomPath
from .room_list import Rooms, note_room_names

# The time is passed on as it comes, because some servers write it as prose.
EVENT_KEYS = ("time", "email", "user", "activity", "details", "ip", "location", "device")


def _documents(task: Task[Workspaces]) -> Record:
    options, kind, rooms = task.options, Document(task.client, {}), Rooms.of(task.client)
    if "path" in options and "folder" in options:
        raise Invalid("give path or folder, not both")
    note_room_names(task.client, [options["room"]])
    rooms.refuse_doubt(options["room"])
    room, records = rooms.find(options["room"]), []
    if room and "path" in options:
        records = list(kind.find_in(room, [RoomPath().segments(options["path"])]))
    elif room and (folder := room.folder(RoomPath().segments(options.get("folder")))):
        records = kind.list_folders(room, list(room.walk(folder)) if options["recursive"] else [folder])
    return {"documents": describe(kind, records, task)}


def _activity(task: Task[Workspaces]) -> Record:
    options = task.options
    if [name for name in ("room", "path", "id") if name in options] not in (["room", "path"], ["id"]):
        raise Invalid("give room and path, or id")
    body = {
        "documentGuid": options.get("id") or Document(task.client, {}).need(options)["id"],
        "fromDate": access.date(options.get("start")),
        "toDate": access.date(options.get("end")),
        "lastActionPerUser": options["last_per_user"],
    }
    rows = task.client.pages("activity", "/documents/activityLog", body, None)
    return {"events": [{"action": row.get("actionType")} | {key: row.get(key) for key in EVENT_KEYS} for row in rows]}


def document_info_module() -> Module:
    options = {"path": RoomPath(leaf=True), "folder": RoomPath(), "recursive": Boolean(default=True)}
    return Module(Workspaces, {"room": replace(ROOM, required=True), **options}, _documents)


def activity_info_module() -> Module:
    document = {"room": ROOM, "path": RoomPath(leaf=True), "id": Text(clearable=False)}
    period = {"start": Instant(), "end": Instant(), "timezone": TimeZone()}
    return Module(Workspaces, {**document, **period, "last_per_user": Boolean(default=False)}, _activity)
