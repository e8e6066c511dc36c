"""What equipment and contracts have in common: they are wholly in the newer family of routes, with merge patches."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from ..core.errors import Invalid, NotUnderstood
from ..core.fields.instants import Instant
from ..core.fields.scalars import Record
from ..core.http.replies import pick
from ..core.model.change import Change
from . import hal
from .base import KeyclicKind
from .inferred import fill
from .measures import Amount, Duration
from .options import choose
from .place_lookup import references_to


class PatchedKind(KeyclicKind):
    in_v1 = False
    keys: ClassVar[Mapping[str, str]]  # Where a row has each plain field, with dots between nested keys.
    catalogs: ClassVar[Mapping[str, str]]  # For a field that is a link of the same name, the list to choose from.

    # Reading.

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.filtered({"search": term})

    def filtered(self, filters: Record) -> list[Record]:
        return self.client.listing(f"/{self.collection}", filters, scoped=True)

    def record(self, row: Record) -> Record:
        pick(row, self.keys[self.key[-1]], str)
        record = {"id": pick(row, "id", str), "_row": row}
        record |= {name: self._value(name, row) for name in self.keys}
        return record | {name: self.linked_name(row, name, path) for name, path in self.catalogs.items()}

    def _value(self, name: str, row: Record) -> Any:
        field, value = self.fields[name], _nested(row, self.keys[name])
        if not isinstance(field, (Instant, Duration, Amount)):
            return "" if value is None else value
        try:
            return field.key(value)
        except (Invalid, ValueError, TypeError):
            raise NotUnderstood(f"its {name} reads as {value!r}") from None

    def linked_name(self, row: Record, link: str, path: str) -> str:
        """Its id, if the list does not have it."""
        target = hal.linked_id(row, link)
        listed = self.client.listing(path, scoped=True) if target else []
        return next((pick(each, "name", str) for each in listed if each["id"] == target), target)

    # Judging and writing.

    def check(self, change: Change) -> None:
        super().check(change)
        self._chosen(change)

    def _chosen(self, change: Change) -> Record:
        links: Record = {}
        for name, path in self.catalogs.items():
            if wanted := change.values.get(name):
                links[name] = self.reference(choose(name, wanted, self.client.listing(path, scoped=True)))
            elif name in change.values and change.current:
                links[name] = None
        return links

    def reference(self, row: Record) -> str:
        return fill(self.client.inferred["link_reference"], references_to({"id": row["id"], "_row": row}))

    def body(self, change: Change) -> Record:
        """A nested object goes whole, since the service may replace rather than merge it."""
        touched = {key.partition(".")[0] for name, key in self.keys.items() if name in change.values}
        body = self._chosen(change)
        for name, key in self.keys.items():
            if key.partition(".")[0] not in touched:
                continue
            if change.target.get(name) not in (None, ""):
                _put(body, key, change.target[name])
            elif change.current and name in change.values:
                _put(body, key, None)  # In a merge patch, null clears.
        return body

    def create(self, change: Change) -> None:
        self._send("POST", f"/{self.collection}", self.body(change))

    def update(self, change: Change) -> None:
        self._send("PATCH", self.path(change.current), self.body(change))

    def delete(self, change: Change) -> None:
        self.client.write("DELETE", self.path(change.current), scoped=True)

    def _send(self, method: str, path: str, body: Record) -> None:
        links = body.keys() & {"parent", "places", "provider", *self.catalogs}
        with self.client.guessing(*(["link_reference"] if links else [])):
            self.client.write(method, path, body, scoped=True)


def _nested(row: Record, key: str) -> Any:
    value: Any = row
    for part in key.split("."):
        value = value.get(part) if isinstance(value, dict) else None
    return value


def _put(body: Record, key: str, value: Any) -> None:
    *outer, last = key.split(".")
    for part in outer:
        body = body.setdefault(part, {})
    body[last] = value
