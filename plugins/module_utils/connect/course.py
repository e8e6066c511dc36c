"""Courses: content on which people are enrolled, and whose results are kept."""

from __future__ import annotations

from collections.abc import Collection

from ..core.errors import Refused
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from .content import ContentFile
from .item import Item, item_fields, schedule
from .library import LibraryPath, Sco

CONTENT = LibraryPath(refers=(ContentFile,), needed=True, fixed=True)


class Course(Item):
    name, plural = "course", "courses"
    fields = item_fields(name) | {"content": CONTENT, "code": Text(), "start": Instant(), "end": Instant()}
    settings = {"force": Boolean(default=False), "timezone": TimeZone()}
    exported = False  # It cannot be created without its content.
    made_as = {"type": "content", "icon": "course"}

    def record(self, sco: Sco) -> Record:
        record = super().record(sco) | schedule(sco)
        if "depth" in sco.row and "sco-tag" not in sco.row:  # The listing of a subtree may leave it out.
            return record
        return record | {"code": sco.row.get("sco-tag", "")}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        details: Record = {"content": self._source(record)} if "content" in fields else {}
        if "code" in fields:
            details["code"] = self.library.info(record["id"]).get("sco-tag", "")
        return details

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """Content in a personal folder has two paths, and content that was renamed or moved is still the same."""
        if not current or "content" not in entry or CONTENT.same(entry["content"], current["content"]):
            return entry
        address = CONTENT.segments(entry["content"])
        named = [sco.id for sco in self.library.at(address)]
        renamed = not named and current["content"] and not self.declared_types(address)
        if renamed or named == [current["_row"].get("source-sco-id")]:
            return entry | {"content": current["content"]}
        return entry

    def create(self, change: Change) -> None:
        self.make(change.values, self.library.id_at(CONTENT.segments(change.values["content"]), "content"))

    def _source(self, record: Record) -> str | list[str] | None:
        source = record["_row"].get("source-sco-id")
        try:
            return LibraryPath.of(self.library.address_of(source)) if source else None
        except Refused as error:
            if error.code not in ("denied", "no-data"):  # A course outlives its content.
                raise
            return None
