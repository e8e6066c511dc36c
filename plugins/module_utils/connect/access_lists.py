"""Reads the access lists of library objects, and says which of them an export and prune cover."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from functools import cached_property

from ..core.fields.scalars import Record
from . import acl
from .directory import sort_of
from .folder import Folder, LibraryKind
from .grants import word_for
from .library import HOMES, LIBRARIES, LibraryPath, Sco, UrlPath
from .meeting import Meeting
from .naming import NamesPrincipals
from .recording import Recording


class AccessLists(LibraryKind, NamesPrincipals):
    """The reading half of the permission kind."""

    def covers(self, sco: Sco) -> bool:
        return True

    def record(self, sco: Sco) -> Record:
        place = {"path": LibraryPath.of(sco.address), "url_path": UrlPath().key(sco.row.get("url-path"))}
        record = self.library.record(sco) | place | {"type": sco.type}
        if self.covers_all_access:
            return record | {"_protected": "", "_address": sco.address}
        # Such a file has no entries for what it cannot create, so prune must not take them for undeclared.
        covered = sco.type in (Folder.name, Meeting.name, *(HOMES.keys() & self.declared.keys()))
        return record if covered else record | {"_protected": "its kind is not in the configuration"}

    def list_all(self) -> Iterable[Record]:
        if not self.covers_all_access:
            return super().list_all()
        return self.records(sco for tree in self.client.each(self.library.tree, LIBRARIES) for sco in tree)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        sco_id, sco_type = record["id"], record["type"]
        rows = acl.named_entries(self.client, sco_id)
        names = self.names_of(rows)
        grants = {
            row["principal-id"]: {
                sort_of(row): names[row["principal-id"]],
                "permission": word_for(row["permission-id"], sco_type),
            }
            for row in rows
        }
        public = acl.public_entry(self.client, sco_id)
        details = {
            "access": acl.access_word(public, sco_type),
            "grants": list(grants.values()),
            "public_access": [public] if public and sco_type != "meeting" else [],
            "_kept": {"grants": [grants[self.client.user_id]] if self.client.user_id in grants else []},
            "_groups": [row for row in rows if sort_of(row) == "group"],
            "_notable": not public and self._is_public_by_inheritance(record),
        }
        return details | ({"has_passcode": acl.has_passcode(self.client, sco_id)} if "has_passcode" in fields else {})

    def pruned(self, record: Record) -> Record:
        entry = super().pruned(record)
        if not self.covers_all_access:  # Only an export with `other_access` says what is open to a crowd.
            return entry | {"_keeps_logged_in": True}
        if self._has_access_elsewhere(record) or "access" in self.recording_entry(record):
            return entry
        return entry | {"access": acl.access_word("", record["type"])}

    def recording_entry(self, record: Record) -> Record:
        """What `recordings` declares of the object. Empty if nothing."""
        if record["type"] != Recording.name:
            return {}
        return self._recordings.entry_for(self.address(record), record["url_path"])

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        usual = self._has_access_elsewhere(record) or entry["access"] == acl.access_word("", record["type"])
        if usual and not entry["grants"] and not record["_notable"]:
            return None
        head = {"path": entry["path"]}
        if self._needs_url(record):
            head["url_path"] = record["url_path"]
        if not self._has_access_elsewhere(record):
            head |= {"access": entry["access"]} | acl.exported_passcode(self.client, record)
        return head | {"grants": entry["grants"], "exclusive": True}

    def _has_access_elsewhere(self, record: Record) -> bool:
        """A meeting's `access` is exported with the meeting."""
        return self._shared.get(record["id"]) == Meeting.name

    def _has_an_entry(self, record: Record) -> bool:
        """Whether an export with these kinds holds the object itself."""
        sco_type = self._shared.get(record["id"])
        return sco_type in (Folder.name, Meeting.name) or (sco_type in HOMES and sco_type in self.declared)

    def _needs_url(self, record: Record) -> bool:
        """Without it, a renamed recording would pass for another, whose entries `other_access` takes away."""
        return bool(record["url_path"]) and (not self._has_an_entry(record) or self._paths[self.identity(record)] > 1)

    def _is_public_by_inheritance(self, record: Record) -> bool:
        """Dragging a file into a public folder publishes it, and only a list of such files can show that."""
        if "_address" not in record or record["type"] == "meeting" or self._has_an_entry(record):
            return False
        address = record["_address"]
        for length in range(len(address) - 1, 0, -1):
            for parent in self.library.at(address[:length]):
                if entry := acl.public_entry(self.client, parent.id):
                    return acl.access_word(entry, parent.type) == "public"
        return False

    @cached_property
    def _recordings(self) -> Recording:
        return Recording(self.client, self.declared)

    @cached_property
    def _shared(self) -> dict[str, str]:
        """The type of each object that the other kinds list, by its id."""
        return {sco.id: sco.type for sco in self.library.shared()}

    @cached_property
    def _paths(self) -> Counter[Hashable]:
        return Counter(map(self.identity, self.everything()))
