"""Static distribution lists, with their members and the lists inside them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from ..core.errors import Invalid
from ..core.fields.compounds import Set
from ..core.fields.scalars import SELF, Boolean, Record, Text
from ..core.http.replies import not_understood, rows
from ..core.model.change import Change
from ..core.model.kind import Kind
from . import routes
from .client import AtHoc
from .definitions import LABEL, by_common_name, check_not_renamed, declared_attributes, definitions
from .schema import DEVICE, OPTION_OF
from .search import Search, sync
from .user import LOGIN, User
from .wire import NAME, get, maybe, refused_rows, replaced, text

# Members are read by a query, in which these would end the name, split it, or make it a folder's.
QUERYABLE = "(?!/)[^',]+"
LIST_NAME = Text(ignore_case=True, longest=128, pattern=QUERYABLE, rule="hold no quote or comma, nor begin with /")


def list_record(row: Record) -> Record:
    name = text(row, "CommonName")
    return {
        "id": str(maybe(row, "Id") or name),
        "common_name": name,
        "name": text(row, "Name"),
        "description": maybe(row, "Description") or "",
        "_protected": "" if re.fullmatch(QUERYABLE, name) else "the API cannot read its members",
        "_row": row,
    }


def members_of(client: AtHoc, common_name: str) -> list[Record]:
    return Search(client).matching(f":LISTS eq '{common_name}'")


def nesting(client: AtHoc) -> dict[str, list[str]]:
    """The lists directly inside each, by NAME.key()."""

    def children(row: Record) -> list[str]:
        names = get(row, routes.CHILDREN_KEY) or []
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            raise not_understood(f"common names in '{routes.CHILDREN_KEY}'", row)
        return sorted(names, key=NAME.key)

    def read() -> dict[str, list[str]]:
        return {NAME.key(text(row, "CommonName")): children(row) for row in client.listing(routes.LIST_NESTING)}

    return client.remember("nesting", read)


def with_nested(names: Iterable[str], inside: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """These lists and all below them, by NAME.key()."""
    found: dict[str, str] = {}
    waiting = list(names)
    while waiting:
        if (key := NAME.key(name := waiting.pop())) not in found:
            found[key] = name
            waiting += inside.get(key, ())
    return found


class StaticList(Kind[AtHoc]):
    service, name, plural = AtHoc, "static_list", "static_lists"
    fields = {
        "common_name": replace(LIST_NAME, fixed=True),
        "name": LABEL,
        "description": Text(),
        "members": Set(item=replace(LOGIN, refers=(User,)), exclusive="exclusive"),
        "nested_lists": Set(item=Text(ignore_case=True, refers=(SELF,)), exclusive="exclusive"),
    }
    key = ("common_name",)
    settings = {"exclusive": Boolean(default=False)}
    batch_size = 100

    def list_all(self) -> Iterable[Record]:
        return map(list_record, self.client.listing(routes.LIST_STATIC_LISTS))

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        name, details = record["common_name"], {}
        if "members" in fields and not record["_protected"]:
            details["members"] = sorted((row["login_id"] for row in members_of(self.client, name)), key=NAME.key)
        if "nested_lists" in fields:
            details["nested_lists"] = nesting(self.client).get(NAME.key(name), [])
        return details

    def check(self, change: Change) -> None:
        key = NAME.key(change.target["common_name"])
        check_not_renamed(change, self.everything)
        if change.action == "create" and key in by_common_name(self._dynamic()):
            raise Invalid("is a dynamic list, which the API cannot change")
        if change.action == "create" or "name" in change.values:
            name = change.target.get("name", change.target["common_name"])
            if self.client.remember("list names", self._planned_names)[NAME.key(name)] > 1:
                raise Invalid(f"another list is named '{name}'")
        if (change.added("members") or change.removed("members")) and self._names_a_field(key):
            raise Invalid("has the common name of a user's field, which setting its members would overwrite")
        if added := change.added("nested_lists"):
            inside = self.client.remember("planned nesting", self._planned_nesting)
            if key in with_nested(added, inside):
                raise Invalid("would be nested inside itself")

    def _dynamic(self) -> list[Record]:
        return [list_record(row) for row in self.client.listing(routes.LIST_DYNAMIC_LISTS)]

    def _present(self) -> dict[str, Record]:
        return by_common_name([entry for entry in self.declared[self.name] if entry["state"] == "present"])

    def _planned_names(self) -> Counter[str]:
        lists = by_common_name([*self.everything(), *self._dynamic()])
        lists |= {key: lists.get(key, {}) | entry for key, entry in self._present().items()}
        return Counter(NAME.key(each.get("name", key)) for key, each in lists.items())

    def _planned_nesting(self) -> dict[str, list[str]]:
        held, field = nesting(self.client), self.fields["nested_lists"]
        entries = {key: entry for key, entry in self._present().items() if "nested_lists" in entry}
        return held | {key: field.merged(held.get(key), entry["nested_lists"], entry) for key, entry in entries.items()}

    def _names_a_field(self, key: str) -> bool:
        attributes = OPTION_OF.keys() | definitions(self.client).keys() | declared_attributes(self.declared).keys()
        return key in attributes or key.startswith(DEVICE.lower())

    def write(self, changes: Sequence[Change]) -> None:
        if changes[0].action == "delete":
            doomed = [change.current["common_name"] for change in changes]
            self.client.delete_only(routes.DELETE_LISTS, doomed=doomed, held=self._common_names)
            return
        self._send(routes.SAVE_LISTS, {each: _definition(each) for each in changes if _redefines(each)})
        nested = [each for each in changes if each.added("nested_lists") or each.removed("nested_lists")]
        nested.sort(key=lambda each: not each.removed("nested_lists"))  # Two lists may be swapping places.
        self._send(routes.SET_NESTING, {each: {routes.CHILDREN_KEY: each.target["nested_lists"]} for each in nested})
        self._set_members([change for change in changes if not change.problem])

    def _common_names(self) -> list[str]:
        return [text(row, "CommonName") for row in rows(self.client.ask(routes.LIST_STATIC_LISTS))]

    def _send(self, route: routes.Route, bodies: dict[Change, Record]) -> None:
        names = {change: change.target["common_name"] for change in bodies if not change.problem}
        if not names:
            return
        query = {routes.SYNC_SOURCE_KEY: self.client.settings.get("sync_source")}
        body = [replaced(bodies[change], {"CommonName": name}) for change, name in names.items()]
        refused = refused_rows(self.client.ask(route, query=query, json=body), "CommonName")
        for change, name in names.items():
            if reason := refused.get(NAME.key(name)):
                change.problem = f"AtHoc refused it: {reason}"

    def _set_members(self, changes: Sequence[Change]) -> None:
        """User sync is the one way to remove a member. Inferred: it takes a list's common name with Yes or No."""
        moves = {
            change: dict.fromkeys(change.removed("members"), "No") | dict.fromkeys(change.added("members"), "Yes")
            for change in changes
        }
        users: dict[str, Record] = {}
        for change, words in moves.items():
            for login, word in words.items():
                users.setdefault(NAME.key(login), {"LOGIN_ID": login})[change.target["common_name"]] = word
        refused = sync(self.client, list(users.values()))
        for change, words in moves.items():
            reasons = [f"'{login}': {refused[NAME.key(login)]}" for login in words if NAME.key(login) in refused]
            if reasons and len(reasons) == len(words) and change.added("members"):
                # This may add or replace, so it gets all the members.
                self.client.ask(routes.POST_MEMBERS, change.target["common_name"], json=change.target["members"])
            elif reasons:
                change.problem = f"AtHoc refused the members {'; '.join(reasons)}"


def _redefines(change: Change) -> bool:
    return bool(change.values.keys() & {"common_name", "name", "description"})


def _definition(change: Change) -> Record:
    wanted = change.target
    texts = {"Name": wanted.get("name", wanted["common_name"]), "Description": wanted.get("description", "")}
    return replaced(change.current.get("_row", {"Folder": "/"}), texts)
