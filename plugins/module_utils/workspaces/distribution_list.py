"""The organization's distribution lists."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence

from ..core.errors import Invalid, NotUnderstood
from ..core.fields.scalars import SELF, Boolean, Record, Text
from ..core.http.replies import pick
from ..core.http.transport import segment
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from . import members
from .client import Workspaces, items

LISTS = "/organizations/distributionLists"


class DistributionList(Kind[Workspaces]):
    service, name, plural = Workspaces, "distribution_list", "distribution_lists"
    fields = {"name": Text(), "description": Text(fixed=True), **members.fields(SELF)}
    key = ("name",)
    settings = {"exclusive": Boolean(default=False), "force": Boolean(default=False)}

    def record(self, row: Record) -> Record:
        record = {"id": str(pick(row, "id")), "name": pick(row, "name", str)}
        try:
            held = members.read(self.client, row["members"]) if row.get("members") else {}
        except NotUnderstood as error:
            held = {"_odd": str(error)}
        return record | {"description": row.get("description") or ""} | held

    def list_all(self) -> Iterable[Record]:
        # The API spells it so.
        body = {"includeMemebers": True, "groupTypeRequest": "ALL", "distributionlistsOrder": "NAME", "ascending": True}
        rows = self.client.pages("distribution lists", f"{LISTS}/list", body, lambda row: pick(row, "id"), nested=True)
        return map(self.record, rows)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        names = sorted({entry["name"] for entry in entries})
        if not all(name.isascii() for name in names):  # A look-up would miss accents that are composed differently.
            return self.everything()
        reply = self.client.read("find distribution lists", f"{LISTS}/listByName", {"listNames": names})
        return map(self.record, items(reply))

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self.everything()

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"members": frozenset(map(members.EMAIL.key, values.get("members", ())))}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        return members.read(self.client, self.client.get("read a distribution list", _path(record)))

    @classmethod
    def validate(cls, entry: Record) -> Record:
        _path(entry)  # Refuses a name that no URL can carry.
        if entry["name"] in entry.get("distribution_lists", ()):
            raise Invalid("a distribution list cannot be its own member")
        return entry

    def check(self, change: Change) -> None:
        members.protect_the_account(self.client, change, change.removed("members"))

    def effects(self, change: Change) -> Iterable[Effect]:
        yield from super().effects(change)
        yield from members.odd_addresses(change)

    def lane(self, change: Change) -> Hashable:
        return change

    def create(self, change: Change) -> None:
        body = {
            "listName": change.values["name"],
            "description": change.values.get("description"),
            "forceAction": False,
        }
        self.client.write(
            "create a distribution list", f"{LISTS}/add", body | {"members": members.moving(change.added)}
        )

    def update(self, change: Change) -> None:
        if "name" in change.values:
            body = {"newName": change.values["name"]}
            self.client.write("rename a distribution list", f"{_path(change.current)}/rename", body)
        for verb, direction in (("add", change.added), ("remove", change.removed)):
            if moving := members.moving(direction):
                self.client.write(f"{verb} members", f"{_path(change.target)}/members/{verb}", moving)

    def delete(self, change: Change) -> None:
        body = {"listNames": [change.current["name"]], "forceAction": change.wanted.get("force", False)}
        self.client.write("delete a distribution list", f"{LISTS}/delete", body)


def _path(record: Record) -> str:
    return f"{LISTS}/{segment(record['name'])}"
