"""Recordings. Only a live room makes one, so they are adopted and never created."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property

from ..core.errors import Gone, Incomparable, Invalid, Vanished
from ..core.fields.instants import Instant
from ..core.fields.scalars import Address, Boolean, Record, Secret, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from . import acl
from .folder import Folder
from .item import Item, schedule
from .library import NAME, SHARED, LibraryPath, Sco, UrlPath
from .meeting import Meeting

TIMES = ("start", "end", "under_way")


class Recording(Item):
    name, plural = "recording", "recordings"
    fields = {
        "folder": LibraryPath(refers=(Folder, Meeting)),
        "name": Text(ignore_case=True, clearable=False),
        "url_path": UrlPath(fixed=True),
        "description": Text(),
        "access": Text(choices=("public", "private", "inherited"), access=True),
        "passcode": Secret(pattern="[A-Za-z0-9]{4,12}", rule="be 4 to 12 letters or digits"),
        "start": Instant(derived=True),
        "end": Instant(derived=True),
        "under_way": Boolean(derived=True),
    }
    settings = {"force": Boolean(default=False)}
    exported, surveyed = False, False

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if "url_path" not in entry and cls.identity(entry) is None:
            raise Invalid("give url_path, or both folder and name")
        return entry

    def record(self, sco: Sco) -> Record:
        """Some listings leave the times out, so a missing end proves nothing yet."""
        return super().record(sco) | (_times(sco) if sco.row.get("date-end") else {})

    def list_all(self) -> Iterable[Record]:
        trees = self.client.each(self.library.tree, SHARED)
        return self.records(sco for tree in trees for sco in tree)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return super().find([each if "folder" in each else {"url_path": each["url_path"]} for each in entries])

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        details: Record = {}
        if "access" in fields:
            details["access"] = acl.access_word(acl.public_entry(self.client, record["id"]), self.name)
        if {"passcode", *TIMES} & set(fields):
            row = self.library.info(record["id"])
            stored = row.get(acl.PASSCODE, "")
            details |= _times(Sco((), row)) | {"passcode": stored if stored and acl.passcodes_work(self.client) else ""}
        return details

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if not current:
            problem = "does not exist, and only a live room makes a recording: check its url_path, or folder and name"
            raise Vanished(problem) if self.covers_all_access else Gone(problem)
        return entry

    def check(self, change: Change) -> None:
        current = change.current
        if (current if "under_way" in current else self.complete(current, TIMES))["under_way"]:
            raise Incomparable("it is still under way, so it is left alone")
        super().check(change)
        if change.values.get("passcode"):
            acl.require_passcodes(self.client, self.declared)

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if "passcode" in change.values:
            yield Effect("access", "passcode", option="passcode")
        if "folder" in change.values and self._is_a_meeting(self.address(change.target)[:-1]):
            yield Effect("undocumented", "is moved into a meeting, which no source shows the API to allow")

    def container_id(self, address: Address) -> str:
        return self.library.id_at(address, Meeting.name if self._is_a_meeting(address) else Folder.name)

    def update(self, change: Change) -> None:
        """It is closed before it moves, and opened last, so that it is never more open than before or after."""
        values, sco_id = change.values, change.current["id"]
        entries = {row["principal-id"]: row["permission-id"] for row in acl.entries(self.client, sco_id)}
        held = entries.pop(acl.PUBLIC, "remove")
        public = acl.public_value(values["access"], self.name) if "access" in values else held
        if values.get("access") == "private":
            acl.update(self.client, [(sco_id, acl.PUBLIC, public)])
            held = public
        if values.get("passcode"):
            self._write_passcode(sco_id, values["passcode"], held)
        super().update(change)
        # Whether a move keeps the entries is not known, so they are written again.
        trios = [(sco_id, *entry) for entry in entries.items()] if "folder" in values else []
        if public != held or ("folder" in values and public != "remove"):
            trios.insert(0, (sco_id, acl.PUBLIC, public))
        acl.update(self.client, trios)
        if values.get("passcode") == "":
            self._write_passcode(sco_id, "", public)

    def entry_for(self, address: Address, url_path: str) -> Record:
        """What this task declares of the recording that is there. Empty if nothing."""
        entries = self._entries_by_place
        return entries.get(url_path) or entries.get(tuple(map(NAME.key, address)), {})

    @cached_property
    def _entries_by_place(self) -> dict[Address | str, Record]:
        places: dict[Address | str, Record] = {}
        for entry in self.declared.get(self.name, ()):
            if "url_path" in entry:
                places[entry["url_path"]] = entry
                continue
            for key in filter(None, (entry, self.former(entry))):
                places[tuple(map(NAME.key, self.address(key)))] = entry
        return places

    def _is_a_meeting(self, address: Address) -> bool:
        return any(sco.type == Meeting.name for sco in self.library.at(address))

    def _write_passcode(self, sco_id: str, passcode: str, public: str) -> None:
        """The call names a public permission, and may set it. So it names the one that the recording has."""
        params = {"acl-id": sco_id, "field-id": acl.PASSCODE, "value": passcode, "is-mtg-passcode-req": bool(passcode)}
        self.client.write("acl-field-update", params | {"principal-id": acl.PUBLIC, "permission-id": public})


def _times(sco: Sco) -> Record:
    times = schedule(sco)
    return times | {"under_way": not times["end"]}
