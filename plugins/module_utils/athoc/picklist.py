"""Reads and writes the values of one attribute. Each is a dictionary of `common_name` and `name`."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..core.errors import Missing
from ..core.fields.scalars import Record
from ..core.http.replies import rows
from . import routes
from .client import AtHoc
from .definitions import PICKLISTS, definition, require, unaddressable
from .wire import NAME, refused_rows, replaced, spelling


class Picklist:
    def __init__(self, client: AtHoc, attribute: str) -> None:
        self.client, self.attribute = client, attribute

    def values(self) -> list[Record]:
        """Nothing for an attribute that the listing proves absent."""
        return [{part: self._part(row, part) for part in ("common_name", "name")} for row in self._rows()]

    def _rows(self) -> list[Record]:
        if not (attribute := definition(self.client, self.attribute)):
            return []
        require(self.client, attribute, "type")
        if attribute["type"] not in PICKLISTS:
            return []
        # A listing that carries values saves a request for each picklist. If all are empty, it may not carry them.
        carried = self.client.keys.maybe(attribute["_row"], "attribute_values")
        if carried is not None and self._listed_sample():
            return rows(carried)
        if unaddressable(attribute["common_name"]):
            return []
        return self.client.listing(routes.LIST_VALUES, attribute["common_name"])

    def _listed_sample(self) -> list[Record]:
        listed = self.client.listing(routes.LIST_ATTRIBUTES) if self.client.serves(routes.LIST_ATTRIBUTES) else ()
        return rows(next(filter(None, (self.client.keys.maybe(row, "attribute_values") for row in listed)), []))

    def add(self, values: Sequence[Record]) -> dict[str, str]:
        """Gives why any were refused."""
        if not values:
            return {}
        sample = next(iter(self._rows() or self._listed_sample()), {})
        name, common_name = self._key(sample, "name"), self._key(sample, "common_name")
        body = [{name: each.get("name", each["common_name"]), common_name: each["common_name"]} for each in values]
        return refused_rows(self.client.ask(routes.ADD_VALUES, self.attribute, json=body), common_name)

    def rename(self, values: Sequence[Record]) -> None:
        """One by one, since the plural call may replace the whole set."""
        held = {NAME.key(self._part(row, "common_name")): row for row in self._rows()} if values else {}
        for value in values:
            if not (row := held.get(NAME.key(value["common_name"]))):
                raise Missing(f"the value '{value['common_name']}' has gone in the meantime: run again")
            body = replaced(row, {self._key(row, "name"): value["name"]})
            self.client.ask(routes.UPDATE_VALUE, self.attribute, self._part(row, "common_name"), json=body)

    def delete(self, common_names: Collection[str]) -> None:
        def held() -> list[str]:
            return [
                self._part(row, "common_name") for row in self.client.read_listing(routes.LIST_VALUES, self.attribute)
            ]

        if common_names:
            self.client.delete_only(routes.DELETE_VALUES, self.attribute, to_delete=common_names, held=held)

    def _key(self, row: Record, part: str) -> str:
        """ValueName and ValueCommonName are as likely as the keys that are guessed."""
        key = self.client.inferred[f"value_{part}"]
        return spelling(row, f"Value{key}") or key

    def _part(self, row: Record, part: str) -> str:
        return str(row.get(self._key(row, part)) or self.client.keys.text(row, f"value_{part}"))
