"""The rules that send new reports to a team or a partner."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..core.errors import Invalid
from ..core.fields.scalars import Path, Record, Text
from ..core.model.change import Change
from . import hal
from .base import FEW_SEARCHES, KeyclicKind, filled
from .category import Category
from .client import UUID
from .place import Place
from .services import Partner, Team

LINKS = {"category": "category", "place": "place", "team": "service", "partner": "service"}

Known = Mapping[str, Mapping[str, Record]]  # By option, then by id.


class DispatchRule(KeyclicKind):
    """It is all key: one category and place can have rules for several services."""

    name, plural, collection = "dispatch_rule", "dispatch_rules", "rules"
    fields = {
        "category": Path(assumed="", refers=(Category,)),
        "place": Path(assumed="", refers=(Place,)),
        "team": Text(assumed="", refers=(Team,)),
        "partner": Text(assumed="", refers=(Partner,)),
    }
    key = tuple(fields)
    renamable = False
    in_v1 = False

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if bool(entry.get("team")) == bool(entry.get("partner")):
            raise Invalid("give exactly one of team and partner")
        return entry

    @classmethod
    def label(cls, values: Record) -> str:
        category, place, team, partner = ("/".join(cls.fields[name].segments(values.get(name))) for name in cls.key)
        service = f"team {team}" if team else f"partner {partner}"
        return f"{category or 'any category'} at {place or 'any place'} to {service}"

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.client.rules()

    def list_all(self) -> Iterable[Record]:
        rows = list(self.rows(None))
        used = [name for name in LINKS if any(hal.linked_id(row, LINKS[name]) for row in rows)]
        return self._records(rows, {name: _by_id(self._target(name).everything()) for name in used}, strays=True)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        by_id = any(UUID.fullmatch(part) for entry in entries for part in self.address(entry))
        if len(entries) > FEW_SEARCHES or by_id or self.client.v1:
            return self.everything()
        return [record for entry in entries for record in self.named(entry)]

    def named(self, key: Record) -> list[Record]:
        known = {name: _by_id(kind.named(target)) for name, kind, target in self._named_by(key)}
        if not all(known.values()):
            return []
        services = [*known.get("team", ()), *known.get("partner", ())]
        rows = self.client.rules({"services[]": services, "categories[]": list(known.get("category", ()))})
        return list(self._records(rows, known))

    def check(self, change: Change) -> None:
        for _name, kind, target in self._named_by(change.values):
            kind.refuse_namesakes(target)

    def create(self, change: Change) -> None:
        ids = {LINKS[name]: kind.one(target)["id"] for name, kind, target in self._named_by(change.values)}
        self.post("/rules", ids | {"dispatcher": self.client.dispatcher_id})

    def _target(self, name: str) -> KeyclicKind:
        return self.fields[name].refers[0](self.client, self.declared)

    def _named_by(self, values: Record) -> Iterator[tuple[str, KeyclicKind, Record]]:
        for name, field in self.fields.items():
            kind = self._target(name)
            if key := kind.at(field.segments(values.get(name))):
                yield name, kind, key

    def _records(self, rows: Iterable[Record], known: Known, *, strays: bool = False) -> Iterator[Record]:
        """A stray leads to something that is disabled or not listed, whose id then stands in for its name."""
        for row in rows:
            ids = {link: hal.linked_id(row, link) for link in ("category", "place")}
            ids["service"] = hal.required_id(row, "service")
            found = {name: known[name][ids[LINKS[name]]] for name in known if ids[LINKS[name]] in known[name]}
            unknown = set(filled(ids)) - {LINKS[name] for name in found}
            if strays or not unknown:
                record = {"id": row["id"]} | {name: self._spelt(name, found.get(name)) for name in self.key}
                yield record | {"partner" if link == "service" else link: ids[link] for link in unknown}

    def _spelt(self, name: str, target: Record | None) -> str | list[str]:
        if not target:
            return ""
        return Path.of(self._target(name).address(target)) if isinstance(self.fields[name], Path) else target["name"]


def _by_id(records: Iterable[Record]) -> dict[str, Record]:
    return {record["id"]: record for record in records}
