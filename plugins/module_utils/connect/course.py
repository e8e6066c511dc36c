"""Courses: content on which people are enrolled, and whose results are kept."""

from __future__ import annotations

from collections.abc import Collection

from ..core.errors import Refused
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Content
from . import acl
from .content import ContentFile
from .directory import name_of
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
        return super().record(sco) | schedule(sco) | {"code": sco.row.get("sco-tag", "")}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        return {"content": self._source(record)} if "content" in fields else {}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """Content in a personal folder has two paths."""
        if current and "content" in entry and not CONTENT.same(entry["content"], current["content"]):
            named = [sco.id for sco in self.library.at(CONTENT.segments(entry["content"]))]
            if named == [current["_row"].get("source-sco-id")]:
                return entry | {"content": current["content"]}
        return entry

    def contents(self, record: Record) -> list[Content]:
        """Its enrolments, because their results would go too."""
        enrolled = [row for row in acl.named_entries(self.client, record["id"]) if row["permission-id"] == "view"]
        return [Content("permission", record["id"], name_of(row)) for row in enrolled]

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
