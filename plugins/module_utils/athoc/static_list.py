"""Static distribution lists, with their members and the lists inside them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..core.errors import Invalid
from ..core.fields.compounds import Set
from ..core.fields.scalars import SELF, Boolean, Record, Text
from ..core.http.replies import not_understood
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from . import routes, sync
from .client import AtHoc
from .definitions import LABEL, by_common_name, check_not_renamed
from .members import LIST_NAME, MemberWriter, criteria_for, logins_in, nesting, queryable, with_nested
from .user import User
from .wire import NAME, maybe, refused_rows, replaced


def list_records(kind: Kind[AtHoc], route: routes.Route) -> list[Record]:
    keys = kind.client.keys

    def record(row: Record) -> Record:
        common_name, name = keys.text(row, "list_common_name"), keys.maybe(row, "list_name")
        return {
            "id": str(maybe(row, "Id") or common_name),
            "common_name": common_name,
            **({"name": str(name)} if name else {}),
            "description": keys.maybe(row, "list_description") or "",
            "_row": row,
        }

    return kind.records_of(kind.client.listing(route), record, lambda row: keys.label(row, "list_name"))


def check_list_entry(client: AtHoc, entry: Record, current: Record | None) -> None:
    """Whether what the entry declares could be read."""
    if current and "name" in entry and "name" not in current:
        raise not_understood(client.keys.described("list_name"), current["_row"])
    if "members" in entry:
        criteria_for(client, entry["common_name"])


class StaticList(Kind[AtHoc]):
    service, name, plural = AtHoc, "static_list", "static_lists"
    fields = {
        "common_name": replace(LIST_NAME, fixed=True),
        "name": LABEL,
        "description": Text(),
        "members": Set(item=replace(sync.LOGIN, refers=(User,)), exclusive="exclusive", access=True),
        "nested_lists": Set(item=Text(ignore_case=True, refers=(SELF,)), exclusive="exclusive", access=True),
    }
    key = ("common_name",)
    settings = {"exclusive": Boolean(default=False)}
    batch_size = 100

    @cached_property
    def member_writer(self) -> MemberWriter:
        return MemberWriter(self.client, self.declared)

    def list_all(self) -> Iterable[Record]:
        return list_records(self, routes.LIST_STATIC_LISTS)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        name, details = record["common_name"], {}
        if "members" in fields and queryable(name):
            details["members"] = logins_in(self.client, name)
        if "nested_lists" in fields:
            details["nested_lists"] = nesting(self.client).get(NAME.key(name), [])
        return details

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"name": NAME.key(values.get("name"))}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        check_list_entry(self.client, entry, current)
        return entry

    def check(self, change: Change) -> None:
        key = NAME.key(change.target["common_name"])
        check_not_renamed(change, self.everything)
        if change.action == "create" and key in self._dynamic():
            raise Invalid("is a dynamic list, which the API cannot change")
        if change.action == "create" or "name" in change.values:
            name = change.target.get("name", change.target["common_name"])
            if self.client.remember("list names", self._planned_names)[NAME.key(name)] > 1:
                raise Invalid(f"another list is named '{name}'")
        if added := change.added("nested_lists"):
            inside = self.client.remember("planned nesting", self._planned_nesting)
            if key in with_nested(added, inside):
                raise Invalid("would be nested inside itself")

    def effects(self, change: Change) -> Iterator[Effect]:
        for effect in super().effects(change):
            if (effect.type, effect.option) != ("loss", "nested_lists"):
                yield effect
        if change.action == "update" and change.removed("nested_lists"):
            yield from self._loss_by_unnesting(change)
        if change.action == "create" and not queryable(change.target["common_name"]):
            yield Effect("warning", "is made without members, as no search can read them: add them in the console")
        if change.action == "update" and (removed := change.removed("members")):
            if not self.member_writer.column(change.target):
                yield Effect("warning", "has the name of a user's field, so removing a member may need the console")
            elif not all(map(sync.takes, removed)):
                yield Effect("warning", "loses a member whose login a sync refuses, which may need the console")

    def _loss_by_unnesting(self, change: Change) -> Iterator[Effect]:
        """It is people who are no longer reached, and who count towards the limit on removals."""
        inside = nesting(self.client)
        before, after = (
            self._reached(with_nested(state["nested_lists"], inside).values())
            for state in (change.current, change.target)
        )
        own = change.target.get("members") or self._reached([change.target["common_name"]])
        if lost := sorted(before - after - set(own)):
            yield Effect("loss", "members of nested lists", lost, len(before | after | set(own)))

    def _reached(self, names: Iterable[str]) -> set[str]:
        held = by_common_name(self._sound(self.everything()))
        readable = [name for name in names if queryable(name) and NAME.key(name) in held]
        return {
            each for found in self.client.each(lambda name: logins_in(self.client, name), readable) for each in found
        }

    def _sound(self, records: Iterable[Record]) -> list[Record]:
        return [record for record in records if "common_name" in record]

    def _dynamic(self) -> dict[str, Record]:
        """Where they cannot be listed, AtHoc is left to refuse a clash."""
        if not self.client.serves(routes.LIST_DYNAMIC_LISTS):
            return {}
        return by_common_name(self._sound(list_records(self, routes.LIST_DYNAMIC_LISTS)))

    def _present(self) -> dict[str, Record]:
        return by_common_name([entry for entry in self.declared[self.name] if entry["state"] == "present"])

    def _planned_names(self) -> Counter[str]:
        lists = by_common_name(self._sound(self.everything())) | self._dynamic()
        lists |= {key: lists.get(key, {}) | entry for key, entry in self._present().items()}
        return Counter(NAME.key(each.get("name", key)) for key, each in lists.items())

    def _planned_nesting(self) -> dict[str, list[str]]:
        held, field = nesting(self.client), self.fields["nested_lists"]
        entries = {key: entry for key, entry in self._present().items() if "nested_lists" in entry}
        return held | {key: field.merged(held.get(key), entry["nested_lists"], entry) for key, entry in entries.items()}

    def write(self, changes: Sequence[Change]) -> None:
        if changes[0].action == "delete":
            names = [change.current["common_name"] for change in changes]
            self.client.delete_only(routes.DELETE_LISTS, to_delete=names, held=self._common_names)
            return
        self._send(routes.SAVE_LISTS, {each: self._definition(each) for each in changes if _redefines(each)})
        nested = [each for each in changes if each.added("nested_lists") or each.removed("nested_lists")]
        nested.sort(key=lambda each: not each.removed("nested_lists"))  # Two lists may be swapping places.
        children = self.client.inferred["list_children"]
        self._send(routes.SET_NESTING, {each: {children: each.target["nested_lists"]} for each in nested})
        self.member_writer.write([change for change in changes if not change.problem])

    def _common_names(self) -> list[str]:
        listed = self.client.read_listing(routes.LIST_STATIC_LISTS)
        return [str(name) for row in listed if (name := self.client.keys.maybe(row, "list_common_name"))]

    def _definition(self, change: Change) -> Record:
        wanted, inferred = change.target, self.client.inferred
        texts = {
            inferred["list_name"]: wanted.get("name", wanted["common_name"]),
            inferred["list_description"]: wanted.get("description", ""),
        }
        return replaced(change.current.get("_row", {inferred["list_folder"]: "/"}), texts)

    def _send(self, route: routes.Route, bodies: dict[Change, Any]) -> None:
        names = {change: change.target["common_name"] for change in bodies if not change.problem}
        if not names:
            return
        key = self.client.inferred["list_common_name"]
        query = {self.client.inferred["list_sync_source"]: self.client.settings.get("sync_source")}
        body = [replaced(bodies[change], {key: name}) for change, name in names.items()]
        refused = refused_rows(self.client.ask(route, query=query, json=body), key)
        for change, name in names.items():
            if reason := refused.get(NAME.key(name)):
                change.problem = f"AtHoc refused it: {reason}"


def _redefines(change: Change) -> bool:
    return bool(change.values.keys() & {"common_name", "name", "description"})
