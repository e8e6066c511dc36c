"""Picklist values, one by one."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from ..core.errors import Invalid
from ..core.fields.scalars import Record
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from .attribute import Attribute
from .client import AtHoc
from .definitions import (
    COMMON_NAME,
    LABEL,
    PICKLISTS,
    VALUE_NAME,
    by_common_name,
    check_not_renamed,
    check_values,
    declared_attributes,
    declared_values,
    definition,
    definitions,
    definitions_of,
    unaddressable,
)
from .holders import loss_of_values
from .picklist import Picklist
from .schema import Schema
from .wire import NAME


class AttributeValue(Kind[AtHoc]):
    service, name, plural = AtHoc, "attribute_value", "attribute_values"
    fields = {
        "attribute": replace(COMMON_NAME, refers=(Attribute,)),
        "common_name": replace(VALUE_NAME, fixed=True),
        "name": LABEL,
    }
    key = ("attribute", "common_name")
    exported = False  # They are exported inside their attribute.
    batch_size = 100

    def list_all(self) -> Iterable[Record]:
        attributes: Iterable[Record] = definitions(self.client).values()
        if self.client.sampling.is_on:
            attributes = self.client.sampling.some(each for each in attributes if each.get("type") in PICKLISTS)
        return self._values_of(attributes)

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self._values_of(definitions_of(self.client, (entry["attribute"] for entry in entries)))

    def _values_of(self, attributes: Iterable[Record]) -> Iterable[Record]:
        for attribute in attributes:
            name = attribute["common_name"]
            owner = declared_attributes(self.declared).get(NAME.key(name), {})
            inside = by_common_name(owner.get("picklist_values"))
            purging = "picklist_values" in owner and owner["purge_picklist_values"]
            apart = declared_values(self.declared, name)
            for own, value in by_common_name(Picklist(self.client, name).values()).items():
                governed = "picklist_values governs it" if own not in apart and (purging or own in inside) else ""
                spared = unaddressable(own) if own not in apart or "/" in own else ""
                protected = attribute["_protected"] or unaddressable(name) or spared or governed
                yield value | {"id": f"{name}/{value['common_name']}", "attribute": name, "_protected": protected}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        owner = declared_attributes(self.declared).get(NAME.key(entry["attribute"]), {})
        return by_common_name(owner.get("picklist_values")).get(NAME.key(entry["common_name"]), {}) | entry

    def check(self, change: Change) -> None:
        schema, value = Schema.of(self.client, self.declared), change.target
        key = NAME.key(value["attribute"])
        if change.entry.pruned_id and value["common_name"] in schema.values_in_use(value["attribute"]):
            raise Invalid("a declared user holds it, so declare it too")
        check_not_renamed(change, Picklist(self.client, value["attribute"]).values)
        attribute = definition(self.client, value["attribute"]) or declared_attributes(self.declared).get(key)
        if attribute and change.action != "delete":
            check_values(attribute, len(schema.planned_values(value["attribute"])))

    def effects(self, change: Change) -> Iterator[Effect]:
        if change.action == "delete":
            value = change.current
            yield from loss_of_values(self.client, self.declared, value["attribute"], [value["common_name"]])

    def lane(self, change: Change) -> Hashable:
        return NAME.key(change.target["attribute"])

    def write(self, changes: Sequence[Change]) -> None:
        picklist = Picklist(self.client, changes[0].target["attribute"])
        picklist.delete([change.current["common_name"] for change in changes if change.action == "delete"])
        picklist.rename([change.target for change in changes if change.action == "update"])
        refused = picklist.add([change.target for change in changes if change.action == "create"])
        for change in changes:
            if reason := refused.get(NAME.key(change.target["common_name"])):
                change.problem = f"AtHoc refused it: {reason}"
