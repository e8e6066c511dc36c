"""Who has a sent file, and what each may do with it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..core.errors import Invalid
from ..core.fields.compounds import Set, Struct
from ..core.fields.instants import TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from . import access
from .client import Workspaces, items
from .grants import HOLDERS

# A list is no reference here: anybody may send to one that only an administrator may read.
SORTS = {
    "user": HOLDERS["user"],
    "domain": HOLDERS["domain"],
    "distribution_list": Text(clearable=False),
    "directory_group": HOLDERS["directory_group"],
    "other": HOLDERS["other"],
}


@dataclass(kw_only=True)
class Recipients(Set):
    """An item with `revoked` must not be in the set."""

    def parse(self, value: Any) -> Any:
        recipients = super().parse(value)
        for recipient in recipients:
            if recipient.get("revoked") is False:
                del recipient["revoked"]
            if recipient.get("revoked") and recipient.keys() & access.ON_DOCUMENTS.keys():
                raise Invalid(f"both revokes {self.holder(recipient)} and gives them rights")
        return recipients

    def merged(self, current: Any, wanted: Any, options: Record) -> Any:
        return [each for each in super().merged(current, wanted, options) if not each.get("revoked")]


RECIPIENTS = Recipients(
    item=Struct(
        fields={**SORTS, **access.ON_DOCUMENTS, "timezone": TimeZone(), "revoked": Boolean()}, one_of=tuple(SORTS)
    ),
    exclusive="exclusive",
    access=True,
)


def read(client: Workspaces, guid: str) -> list[Record]:
    """Without those who were revoked."""
    found = []
    for entry in items(client.get("read recipients", f"/documents/{segment(guid)}/permissions")):
        held = pick(entry, "permissions", dict)
        if not held.get("revoked"):
            rights = access.rights(held)
            whose = _whose(client, pick(entry, "permittedEntity", dict))
            found.append(whose | {name: rights[name] for name in access.ON_DOCUMENTS})
    return RECIPIENTS.ordered(found)


def is_documented(recipient: Record) -> bool:
    """Whether the vendor lists its type for the calls that change a file's access."""
    return access.holder(recipient)[0] in access.ON_DOCUMENT_ROUTES


def add(client: Workspaces, guid: str, recipient: Record, *, send_email: bool) -> None:
    body = {"recipients": [access.entity(client, recipient)], "permissionSet": access.permission_set(recipient)}
    _write(client, "add", guid, body | {"isSendMail": send_email})


def edit(client: Workspaces, guid: str, recipient: Record) -> None:
    body = {"permittedEntities": [access.entity(client, recipient)], "permissionSet": access.permission_set(recipient)}
    _write(client, "edit", guid, body)


def revoke(client: Workspaces, guid: str, recipients: list[Record]) -> None:
    """Each by name: revokeAllEntities is documented only for the documents of a room."""
    if recipients:
        _write(client, "revoke", guid, {"permittedEntities": [access.entity(client, each) for each in recipients]})


def _write(client: Workspaces, verb: str, guid: str, body: Record) -> None:
    client.write(f"{verb} recipients", f"/documents/permissions/{verb}", {"documentGuids": [guid]} | body)


def _whose(client: Workspaces, row: Record) -> Record:
    whose = access.holder_of_row(client, row)
    if whose.keys() <= SORTS.keys():
        return whose
    return {"other": f"{row['entityType']}:{row.get('name') or row.get('address')}"}
