"""Equipment, which stands in a place or is a part of other equipment."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..core.errors import Incomparable, Invalid, Missing
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import SELF, Boolean, Path, Record, Text
from ..core.http.replies import not_understood, pick, rows
from ..core.model.change import Change
from ..core.model.kind import Content
from . import hal
from .listed import FEW_SEARCHES, grouped
from .measures import Duration
from .options import NAMESAKE_ID
from .patched import PatchedKind
from .place import Place

SERIAL_NUMBER = Text(longest=255)


def serial_of(values: Record) -> str:
    return SERIAL_NUMBER.key(values.get("serial_number"))


class Equipment(PatchedKind):
    name, plural, collection = "equipment", "equipment", "equipments"
    fields = {
        "place": Path(assumed="", refers=(Place, SELF)),
        "name": Text(longest=255, clearable=False),
        "serial_number": SERIAL_NUMBER,
        "description": Text(),
        "type": Text(ignore_case=True),
        "brand": Text(ignore_case=True),
        "model": Text(longest=255),
        "part_number": Text(longest=255),
        "commissioned": Instant(),
        "lifetime": Duration(),
        "warranty_start": Instant(),
        "warranty_duration": Duration(),
        "namesake_id": NAMESAKE_ID,
    }
    key = ("place", "name")
    alternate_key = "serial_number"
    distinguished_by = ("serial_number", "namesake_id")
    settings = {"timezone": TimeZone(), "force": Boolean(default=False)}
    exported = surveyed = False
    keys = {
        "name": "name",
        "serial_number": "serialNumber",
        "description": "description",
        "model": "model",
        "part_number": "mpn",
        "commissioned": "commissioningDate",
        "lifetime": "lifetime",
        "warranty_start": "warranty.startDate",
        "warranty_duration": "warranty.duration",
    }
    catalogs = {"type": "/asset-types", "brand": "/brands"}

    # Reading.

    def record(self, row: Record) -> Record:
        parent_id = hal.linked_id(row, "parent")
        above = [step for step in rows(row.get("path") or []) if pick(step, "id") != row["id"]]
        if above and above[0]["id"] == parent_id:  # Which way a path runs is unknown.
            above.reverse()
        if parent_id != (above[-1]["id"] if above else ""):
            raise not_understood("a 'path' that leads to its parent", row.get("path"))
        return super().record(row) | {"place": Path.of([pick(step, "name", str) for step in above])}

    def records(self, rows: Iterable[Record]) -> list[Record]:
        records = super().records(rows)
        for serial_number, sharing in grouped(records, serial_of).items():
            if serial_number and len(sharing) > 1:
                for record in sharing:
                    record["_odd"] = f"other equipment has its serial number, '{serial_number}'"
        return records

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if len(entries) > FEW_SEARCHES:
            self.listed(None)
        for entry in entries:
            found = self._with_serial(serial_of(entry))
            yield from found or (self.named(entry) if "name" in entry else ())

    def select(self, filters: Record) -> Iterable[Record]:
        return self._with_serial(serial_of(filters)) if serial_of(filters) else super().select(filters)

    def _with_serial(self, serial_number: str) -> list[Record]:
        """Only the whole listing proves absence."""
        if not serial_number or not self.has_listing():
            return []
        if not self.is_listed():
            records = self.records(self.filtered({"serialNumber": serial_number}))
            if found := [record for record in records if serial_of(record) == serial_number]:
                return found
        not_read = [record for record in self.listed(None) if "_label" in record]
        rows = {row["id"]: row for row in self.rows(None)} if not_read else {}
        odd = [each for each in not_read if SERIAL_NUMBER.same(rows[each["id"]].get("serialNumber"), serial_number)]
        found = self.listed_by("serial number", serial_of).get(serial_number, [])
        return found + [record | {"serial_number": serial_number} for record in odd]

    def may_match(self, entry: Record, record: Record) -> bool:
        """Two serial numbers are two machines, however they are named."""
        numbers = {serial_of(entry), serial_of(record)} - {""}
        return len(numbers) < 2 and super().may_match(entry, record)

    def contents(self, record: Record) -> Iterator[Content]:
        def by_parent() -> dict[str, list[Record]]:
            return grouped(self.rows(None), lambda row: hal.linked_id(row, "parent"))

        for part in self.client.remember((self.name, "by parent"), by_parent).get(record["id"], ()):
            yield Content(self.name, part["id"], self.row_name(part), self.contents(part))

    # Judging and writing.

    def check(self, change: Change) -> None:
        super().check(change)
        holders = self._holders(change)
        own = self.address(change.current) if change.current else ()
        if holders and own and self.address(holders[0])[: len(own)] == own:
            raise Invalid("cannot be moved into itself: check place")

    def _holders(self, change: Change) -> list[Record]:
        """The place or the equipment that it is to go into, if that exists yet."""
        address, found = self.fields["place"].segments(change.values.get("place")), []
        for kind in (Place(self.client, self.declared), self):
            if key := kind.at(address):
                kind.refuse_namesakes(key)
                found += kind.referred(key)
        if len(found) > 1:
            raise Incomparable(f"'{'/'.join(address)}' is both a place and equipment: rename one of them")
        return found

    def not_restored(self, change: Change) -> str:
        return "its state in the workflow, and the links of reports to it"

    def body(self, change: Change) -> Record:
        body = super().body(change)
        if change.values.get("place"):
            if not (holders := self._holders(change)):
                raise Missing(f"place '{change.values['place']}' does not exist")
            body["parent"] = self.reference(holders[0]["_row"])
        elif change.current and "place" in change.values:
            body["parent"] = None
        return body
