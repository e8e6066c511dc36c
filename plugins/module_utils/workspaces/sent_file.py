"""Files that the API account has sent, outside any room."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable

from ..core.errors import Blocked, Invalid, Refused
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from ..core.tasks.info import describe
from ..core.tasks.module import Module, Task
from . import access, members, recipients
from .client import Workspaces
from .recipients import RECIPIENTS
from .room import permanence


class SentFile(Kind[Workspaces]):
    service, name, plural = Workspaces, "sent_file", "sent_files"
    fields = {
        "name": Text(clearable=False, fixed=True),
        "id": Text(clearable=False, fixed=True),
        "recipients": RECIPIENTS,
    }
    key, alternate_key, distinguished_by = ("name",), "id", ("id",)
    settings = {name: Boolean(default=False) for name in ("exclusive", "send_email", "permanent")}
    renamable, exported, surveyed = False, False, False

    def list_all(self) -> Iterable[Record]:
        rows = self.client.query_pages("sent files", "/documents", {"filter": "SHARED_BY_ME"}, _guid)
        return self.records_of(rows, self._record, _guid)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        held = recipients.read(self.client, record["id"])
        own = [each for each in held if access.holder(each) == ("user", self.client.account)]
        return {"recipients": held, "_kept": {"recipients": own}}

    def may_match(self, entry: Record, record: Record) -> bool:
        """Each send makes another file, so a namesake never stands in for the one with this id."""
        return entry.get("id") in (None, record["id"])

    def check(self, change: Change) -> None:
        if change.action == "create":
            raise Blocked("is not among the API account's sent files: only workspaces_send can send one")
        if "name" in change.wanted and not self.fields["name"].same(change.wanted["name"], change.current["name"]):
            raise Invalid(f"has the id of '{change.current['name']}': check name and id")
        if change.destroys and not self.client.account:
            raise Invalid("deleting it needs api_username, to be sure that it was sent and not received")
        for recipient in self._written(change):
            if "other" in recipient:
                raise Blocked(f"the API cannot change the access of {recipient['other']}: change it in the console")
        if change.wanted.get("exclusive"):
            declared = RECIPIENTS.indexed(change.wanted.get("recipients"))
            leaving = [each for each in change.removed("recipients") if RECIPIENTS.identity(each) not in declared]
            members.protect_the_account(self.client, change, [each for each in leaving if "user" in each])

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        touched = change.current.get("recipients", []) if change.destroys else self._written(change)
        if who := ", ".join(access.holder_name(each) for each in touched if not recipients.is_documented(each)):
            if change.destroys:
                yield Effect("warning", f"may be unable to revoke {who} first. That deleting ends access is inferred")
            else:
                yield Effect("undocumented", f"changes the access of {who}, which the server may do only for users")
        if change.wanted.get("send_email") and self._new(change):
            yield Effect("note", "sends e-mail to those who get access")

    def lane(self, change: Change) -> Hashable:
        return change

    def repeatable(self, change: Change) -> bool:
        return not (change.wanted.get("send_email") and self._new(change))

    def update(self, change: Change) -> None:
        """Revocations come first, and users before the rest, so that no refusal keeps a user in."""
        guid, new, leaving = change.current["id"], self._new(change), change.removed("recipients")
        recipients.revoke(self.client, guid, [each for each in leaving if recipients.is_documented(each)])
        recipients.revoke(self.client, guid, [each for each in leaving if not recipients.is_documented(each)])
        for recipient in change.added("recipients"):
            if recipient not in new:
                recipients.edit(self.client, guid, recipient)
        for recipient in new:
            recipients.add(self.client, guid, recipient, send_email=change.wanted["send_email"])

    def delete(self, change: Change) -> None:
        """No source says that deleting ends the recipients' access, so it is revoked first."""
        guid = change.current["id"]
        held = [each for each in recipients.read(self.client, guid) if "other" not in each]
        held = [each for each in held if access.holder(each) != ("user", self.client.account)]
        recipients.revoke(self.client, guid, [each for each in held if recipients.is_documented(each)])
        try:
            recipients.revoke(self.client, guid, [each for each in held if not recipients.is_documented(each)])
        except Refused as error:
            if error.status not in (200, 400):  # The plan has warned of a refusal.
                raise
        body = {"documentGuids": [guid], "forceAction": False} | permanence(change)
        self.client.write("delete a sent file", "/documents/delete", body)

    def _record(self, row: Record) -> Record:
        record = {
            "id": _guid(row),
            "name": row.get("name") or pick(row, "filename", str),
            "size": row.get("originalSize"),
            "sent": access.shown_moment(row.get("creationDate")),
            "content_type": row.get("contentType"),
            "sender": row.get("sender"),
        }
        # The calls for sent files also serve received ones, and those of rooms.
        if row.get("room"):
            record["_odd"] = "it is in a room"
        elif self.client.account and not members.EMAIL.same(record["sender"], self.client.account):
            record["_odd"] = f"its sender is {record['sender'] or 'not shown'}, and api_username is another"
        return record

    def _written(self, change: Change) -> list[Record]:
        return change.added("recipients") + change.removed("recipients")

    def _new(self, change: Change) -> list[Record]:
        held = RECIPIENTS.indexed(change.current.get("recipients"))
        return [each for each in change.added("recipients") if RECIPIENTS.identity(each) not in held]


def _guid(row: Record) -> str:
    return pick(row, "guid", str)


def _list(task: Task[Workspaces]) -> Record:
    kind, options = SentFile(task.client, {}), task.options
    records = kind.everything()
    for name in ("name", "id"):
        if name in options:
            records = [each for each in records if kind.fields[name].same(each.get(name), options[name])]
    if "search" in options:  # It finds received files too, so it only narrows the listing.
        body = {"searchString": options["search"], "documentOrder": "NAME"}
        found = set(map(_guid, task.client.pages("search results", "/documents/search", body, _guid)))
        records = [each for each in records if each["id"] in found]
    return {"sent_files": describe(kind, records, task)}


def sent_file_info_module() -> Module:
    return Module(Workspaces, {name: Text(clearable=False) for name in ("name", "id", "search")}, _list)
