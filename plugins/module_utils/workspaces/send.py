"""Shares a file outside any room."""

from __future__ import annotations

import os

from ..core.errors import Failure, Fatal, Invalid, Missing, Refused, Unclear
from ..core.fields.compounds import Set
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Boolean, LocalFile, Record, Text
from ..core.http import pacing
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.tasks.module import Module, Task
from . import access, members, transfer
from .client import Workspaces, forbidden, items
from .distribution_list import DistributionList
from .in_room import check_name
from .workspace import NAME

# The API spells them so.
AUDIENCES = {"recipients": "RECEIPIENTS_ONLY", "domains": "ANYONE_WITH_RECEIPIENTS_DOMAIN", "everyone": "EVERYONE"}
OPTIONS = {
    "src": LocalFile(required=True),
    "name": Text(clearable=False),
    "recipients": Set(item=members.EMAIL, default=[]),
    "distribution_lists": Set(default=[]),
    "audience": Text(choices=tuple(AUDIENCES), default="recipients"),
    **access.ON_DOCUMENTS,
    "timezone": TimeZone(),
    "send_email": Boolean(default=False),
    "email_subject": Text(),
    "email_message": Text(),
    "wait_timeout": transfer.WAIT_TIMEOUT,
}


def _send(task: Task[Workspaces]) -> Record:
    client, options = task.client, task.options
    name = options.get("name") or os.path.basename(options["src"])
    _validate(name, options)
    for missing in _missing_lists(client, options["distribution_lists"]):
        error = Missing(f"distribution list '{missing}' does not exist: check distribution_lists, or create it first")
        if not task.check_mode:
            raise error
        task.warnings.append(str(error))
    if task.check_mode:
        return {"changed": True, "document": {"id": None, "name": name}}
    try:
        guid = transfer.stage(client, "", name, options)
    except Failure as error:
        raise Failure(f"'{name}' was not sent: {error}") from None
    task.result["document"] = {"id": guid, "name": name}
    doubt = "the service accepted it"
    try:
        client.write("send", "/documents/submit", _body(guid, options))
    except Unclear as error:
        doubt = str(error)
    for last in pacing.polls(client.settings["read_back_timeout"]):
        try:
            _read_back(client, guid, options)
            break
        except Failure as error:
            if last or isinstance(error, Fatal):
                advice = f"'{name}' was not sent again: look at the sent items first"
                raise Failure(f"{doubt}, but {error}. {advice}") from None
    return {"changed": True}


def _validate(name: str, options: Record) -> None:
    transfer.check_source(options["src"])
    check_name(name)
    transfer.check_upload_name(name)
    if not options["recipients"] and not options["distribution_lists"]:
        raise Invalid("give recipients or distribution_lists")
    if not options["send_email"] and (options.get("email_subject") or options.get("email_message")):
        raise Invalid("email_subject and email_message need send_email: true")


def _missing_lists(client: Workspaces, names: list[str]) -> list[str]:
    try:
        found = DistributionList(client, {}).find([{"name": name} for name in names]) if names else []
        held = {NAME.key(record["name"]) for record in found}
    except Refused as error:
        if not forbidden(error):
            raise
        return []  # Anybody may send to a list that only an administrator may read.
    return [name for name in names if NAME.key(name) not in held]


def _body(guid: str, options: Record) -> Record:
    return {
        "documentGuids": [guid],
        "permission": access.perms(options),
        "userRecipients": options["recipients"],
        "listRecipients": options["distribution_lists"],
        "whoCanView": AUDIENCES[options["audience"]],
        "isSendEmail": options["send_email"],  # Elsewhere it is isSendMail.
        "mailSubject": options.get("email_subject"),
        "mailMessage": options.get("email_message"),
    }


def _read_back(client: Workspaces, guid: str, options: Record) -> None:
    held = {}
    for entry in items(client.get("read document access", f"/documents/{segment(guid)}/permissions")):
        who = pick(entry, "permittedEntity", dict)
        name = who.get("name" if who.get("entityType") == "DISTRIBUTION_LIST" else "address")
        held[members.EMAIL.key(name)] = access.rights(pick(entry, "permissions", dict))
    for name in options["recipients"] + options["distribution_lists"]:
        if not (rights := held.get(members.EMAIL.key(name))):
            raise Failure(f"{name} has no access afterwards")
        if wrong := [key for key in access.ON_DOCUMENTS if (rights[key] or None) != (options.get(key) or None)]:
            raise Failure(f"{', '.join(wrong)} reads back differently for {name}")


def send_module() -> Module:
    return Module(Workspaces, OPTIONS, _send, writes=True)
