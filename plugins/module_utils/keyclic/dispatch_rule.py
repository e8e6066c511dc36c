"""The rules that send new reports to a team or a partner."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product

from ..core.errors import Gone, Invalid
from ..core.fields.scalars import Path, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from . import hal
from .base import KeyclicKind
from .category import Category
from .client import UUID
from .listed import FEW_SEARCHES, Groups, grouped
from .options import NAMESAKE_ID
from .place import Place
from .rule_contents import label_of, rule_label
from .services import Partner, Team

LINKS = {"category": "category", "place": "place", "team": "service", "partner": "service"}
PREVIOUS = {"team": "previous_team", "partner": "previous_partner"}


class DispatchRule(KeyclicKind):
    """It is all key: one category and place can have rules for several services.

    A part goes by its id where no name singles it out: it has a namesake or an odd name, is disabled or is unlisted.
    """

    name, plural, collection = "dispatch_rule", "dispatch_rules", "rules"
    fields = {
        "category": Path(assumed="", refers=(Category,)),
        "place": Path(assumed="", refers=(Place,)),
        "team": Text(assumed="", refers=(Team,)),
        "partner": Text(assumed="", refers=(Partner,)),
        "namesake_id": NAMESAKE_ID,
    }
    key = tuple(LINKS)
    distinguished_by = ("namesake_id",)
    settings = {option: Text(clearable=False) for option in PREVIOUS.values()}
    renamable = False
    in_v1 = False

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if bool(entry.get("team")) == bool(entry.get("partner")):
            raise Invalid("give exactly one of team and partner")
        previous = [option for option in PREVIOUS.values() if option in entry]
        if len(previous) > 1:
            raise Invalid("give at most one of previous_team and previous_partner")
        if not previous:
            return entry
        entry = dict.fromkeys(PREVIOUS, "") | entry  # A team takes the place of a partner too.
        former = cls.former(entry)
        if former and cls.identity(former) == cls.identity(entry):
            raise Invalid(f"{previous[0]} must name another than the one that gets the rule")
        return entry

    @classmethod
    def former(cls, entry: Record) -> Record | None:
        services = {name: entry.get(option, "") for name, option in PREVIOUS.items()}
        return cls.key_of(entry) | services if entry.get("state") == "present" and any(services.values()) else None

    @classmethod
    def renaming(cls, current: Record, wanted: Record) -> Record:
        if cls.identity(current) == cls.identity(wanted):
            return {}
        return {option: current[name] for name, option in PREVIOUS.items() if current.get(name)}

    @classmethod
    def label(cls, values: Record) -> str:
        if "_label" in values:
            return str(values["_label"])
        return rule_label(*("/".join(cls.fields[name].segments(values.get(name))) for name in cls.key))

    # Reading.

    def rows(self, term: str | None) -> Iterable[Record]:
        rows = self.client.rules()
        used = [name for name in LINKS if any(hal.linked_id(row, LINKS[name]) for row in rows)]
        list(self.client.each(lambda name: self._target(name).listed(None), used))  # Read together.
        return rows

    def record(self, row: Record) -> Record:
        category, place, service = _linked_ids(row)
        record: Record = {"id": row["id"], **dict.fromkeys(self.key, "")}
        if not service:
            scope = " at ".join(filter(None, [self._text("category", category), self._text("place", place)]))
            return {"id": row["id"], "_label": f"{scope or 'anything'} to nobody", "_odd": "it has no service"}
        option = "team" if self._by_id("team", service) else "partner"
        parts = {"category": category, "place": place, option: service}
        names = {name: self._spelling(name, target_id, exact=False) for name, target_id in parts.items()}
        record |= {name: self._spelling(name, target_id) for name, target_id in parts.items()}
        return record | {"_alias": self.label(names)}

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        if len(entries) > FEW_SEARCHES:
            self.listed(None)
        return [] if self.client.v1 else [record for entry in entries for record in self.named(entry)]

    def named(self, key: Record) -> list[Record]:
        """Each is spelt as the key spells it."""
        service = "team" if key.get("team") else "partner"
        categories, places, services = (self._ids(name, key) for name in ("category", "place", service))
        if not (categories and places and services):
            return []
        rules = self._by_links({"services[]": services, "categories[]": list(filter(None, categories))})
        rows = [row for ids in product(categories, places, services) for row in rules.get(ids, ())]
        return self.mark_namesakes([{"id": row["id"]} | self.key_of(key) for row in rows])

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        return []

    def _by_links(self, filters: Record) -> Groups:
        if self.is_listed():
            return self.client.remember((self.name, "by links"), lambda: grouped(self.client.rules(), _linked_ids))
        return grouped(self.client.rules(filters), _linked_ids)

    # The parts.

    def _target(self, name: str) -> KeyclicKind:
        return self.fields[name].refers[0](self.client, self.declared)

    def _target_key(self, name: str, values: Record) -> Record | None:
        return self._target(name).at(self.fields[name].segments(values.get(name)))

    def _given_id(self, name: str, values: Record) -> str:
        value = values.get(name)
        return value.lower() if isinstance(value, str) and UUID.fullmatch(value) else ""

    def _ids(self, name: str, values: Record) -> list[str]:
        """Of all that the part may mean. A part that is left out has the empty id."""
        if given := self._given_id(name, values):
            return [given]
        key = self._target_key(name, values)
        return [record["id"] for record in self._target(name).named(key)] if key else [""]

    def _by_id(self, name: str, target_id: str) -> Record | None:
        found = self._target(name).listed_by("id", lambda record: record["id"]).get(target_id)
        return found[0] if found and "_label" not in found[0] else None

    def _name(self, name: str, target: Record) -> str | list[str]:
        return Path.of(self._target(name).address(target)) if isinstance(self.fields[name], Path) else target["name"]

    def _spelling(self, name: str, target_id: str, *, exact: bool = True) -> str | list[str]:
        target = self._by_id(name, target_id) if target_id else None
        if not target or (exact and not self._goes_by_name(name, target)):
            return target_id
        return self._name(name, target)

    def _goes_by_name(self, name: str, target: Record) -> bool:
        try:
            self.fields[name].parse(self._name(name, target))
        except Invalid:
            return False
        return len(self._target(name).named(target)) == 1

    def _text(self, name: str, target_id: str) -> str:
        return "/".join(self.fields[name].segments(self._spelling(name, target_id)))

    # Judging and writing.

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """New parts go by their names, so that the plan can be read and their existence is checked."""
        entry = {name: value for name, value in super().resolve(entry, current).items() if name not in self.settings}
        for name in self.key:
            is_new = not current or not self.fields[name].same(current[name], entry.get(name))
            if is_new and (given := self._given_id(name, entry)):
                if not (target := self._by_id(name, given)):
                    raise Gone(f"is not there, and its {name} is gone or disabled: remove the entry")
                entry[name] = self._name(name, target)
        return entry

    def check(self, change: Change) -> None:
        super().check(change)
        for name in self.key:
            key = self._target_key(name, change.values)
            if key and not self._given_id(name, change.entry.values):
                self._target(name).refuse_namesakes(key)

    def effects(self, change: Change) -> Iterator[Effect]:
        if change.current:
            yield Effect("loss", f"the reports of {self.label(change.current)}")
        if not change.destroys:
            yield Effect("gain", f"the reports of {self.label(change.target)}")
        for rule in self._undeclared_beside(change) if change.action == "create" else ():
            hint = "to hand that over instead, give previous_team or previous_partner"
            yield Effect("warning", f"does not replace the rule '{label_of(self.client, rule) or rule['id']}': {hint}")

    def _undeclared_beside(self, change: Change) -> list[Record]:
        """The rules for the same category and place that no entry mentions."""
        scopes = set(product(self._ids("category", change.entry.values), self._ids("place", change.entry.values)))
        rules = self.client.remember((self.name, "by scope"), lambda: grouped(self.client.rules(), _scope))
        beside = [row for scope in scopes for row in rules.get(scope, ()) if hal.linked_id(row, "service")]
        return [row for row in beside if row["id"] not in self._declared_ids]

    @cached_property
    def _declared_ids(self) -> set[str]:
        keys = [key for entry in self.declared.get(self.name, ()) for key in (entry, self.former(entry)) if key]
        return {record["id"] for record in self.find(keys)}

    def lane(self, change: Change) -> Hashable:
        """Rules may apply in the order of their creation, so that stays the file's."""
        return None if change.action == "create" else change

    def create(self, change: Change) -> None:
        self.post("/rules", self.body(change) | {"dispatcher": self.client.dispatcher_id})

    def body(self, change: Change) -> Record:
        body = {}
        for name, link in LINKS.items():
            if key := self._target_key(name, change.values):
                body[link] = self._given_id(name, change.entry.values) or self._target(name).one(key)["id"]
        return body


def _scope(row: Record) -> tuple[str, str]:
    return _linked_ids(row)[:2]


def _linked_ids(row: Record) -> tuple[str, str, str]:
    return hal.linked_id(row, "category"), hal.linked_id(row, "place"), hal.linked_id(row, "service")
