"""Who is in a distribution list, and which lists are inside it. No operation reads or removes members as such."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from ..core.errors import Incomparable, Refused
from ..core.fields.scalars import Record, Text
from ..core.http import pacing
from ..core.http.replies import not_understood
from ..core.model.change import Change
from . import routes
from .client import AtHoc
from .definitions import declared_attributes, is_attribute
from .schema import DEVICE, OPTION_OF
from .search import Search
from .sync import sync
from .wire import NAME

# Members are read by a query, in which these would end the name, split it, or make it a folder's.
QUERYABLE = "(?!/)[^',]+"
LIST_NAME = Text(ignore_case=True, longest=128, pattern=QUERYABLE, rule="hold no quote or comma, nor begin with /")


def queryable(common_name: str) -> bool:
    return bool(re.fullmatch(QUERYABLE, common_name))


def criteria_for(client: AtHoc, common_name: str) -> str:
    if not queryable(common_name):
        raise Incomparable(f"no search can name the list '{common_name}', so its members cannot be read")
    return client.inferred["list_criteria"].replace("{common_name}", common_name)


def members_of(client: AtHoc, common_name: str) -> list[Record]:
    try:
        return [row for row in Search(client).matching(criteria_for(client, common_name)) if row["login_id"]]
    except Refused as error:
        if error.status != 400:
            raise
        raise Refused(f"{error}{client.inferred.hint('list_criteria', 'query')}", 400) from None


def logins_in(client: AtHoc, common_name: str) -> list[str]:
    def read() -> list[str]:
        return sorted({row["login_id"] for row in members_of(client, common_name)}, key=NAME.key)

    return client.remember(("members", NAME.key(common_name)), read)


def nesting(client: AtHoc) -> dict[str, list[str]]:
    """The lists directly inside each, by NAME.key()."""

    def children(row: Record) -> list[str]:
        names = client.keys.get(row, "list_children") or []
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            raise not_understood(f"common names in {client.keys.described('list_children')}", row)
        return sorted(names, key=NAME.key)

    def read() -> dict[str, list[str]]:
        listed = client.listing(routes.LIST_NESTING)
        return {NAME.key(client.keys.text(row, "list_common_name")): children(row) for row in listed}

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


class MemberWriter:
    """By a column of the user sync, the one known way to remove a member. Otherwise by posting the members."""

    def __init__(self, client: AtHoc, declared: Mapping[str, Sequence[Record]]) -> None:
        self.client, self.declared = client, declared
        self.columns_work: bool | None = None  # A server may ignore them without a word.

    def column(self, wanted: Record) -> str | None:
        """None if it would be taken for a field of the users, and overwrite that."""
        column = self.client.inferred["list_column"].replace("{common_name}", wanted["common_name"])
        column = column.replace("{name}", wanted.get("name") or wanted["common_name"])
        key = NAME.key(column)
        if key in OPTION_OF or key.startswith(DEVICE.lower()) or key in declared_attributes(self.declared):
            return None
        return None if is_attribute(self.client, column) else column

    def write(self, changes: Sequence[Change]) -> None:
        changes = [change for change in changes if _moves(change)]
        columns = {change: column for change in changes if (column := self.column(change.target))}
        reasons = self._sync(columns) if self.columns_work is not False else {}
        synced = [change for change, refusals in reasons.items() if len(refusals) < len(_moves(change))]
        if synced and self.columns_work is None:
            # An addition tells most: a removed member may still show through a nested list.
            self.columns_work = self._shows_an_effect(max(synced, key=lambda change: len(change.added("members"))))
        for change in changes:
            by_column = self.columns_work and change in synced
            # Posting may add or replace, so it gets all the members. With none, it might mean anything.
            if not by_column and change.target["members"]:
                self.client.ask(routes.POST_MEMBERS, change.target["common_name"], json=change.target["members"])
            elif reasons.get(change):
                change.problem = f"AtHoc refused the members {'; '.join(reasons[change])}"

    def _sync(self, columns: dict[Change, str]) -> dict[Change, list[str]]:
        """Gives each list's refusals."""
        users: dict[str, Record] = {}
        for change, column in columns.items():
            for login, word in _moves(change).items():
                users.setdefault(NAME.key(login), {"LOGIN_ID": login})[column] = word
        refused = sync(self.client, list(users.values()))
        return {
            change: [f"'{each}': {refused[NAME.key(each)]}" for each in _moves(change) if NAME.key(each) in refused]
            for change in columns
        }

    def _shows_an_effect(self, change: Change) -> bool:
        moves = _moves(change)
        for last in pacing.polls(self.client.settings["read_back_timeout"]):
            try:
                held = {NAME.key(row["login_id"]) for row in members_of(self.client, change.target["common_name"])}
            except Refused:
                if last:
                    raise
                continue  # A search that lags does not know a new list yet.
            if any((NAME.key(login) in held) == (word == "Yes") for login, word in moves.items()):
                return True
        return False


def _moves(change: Change) -> dict[str, str]:
    return dict.fromkeys(change.removed("members"), "No") | dict.fromkeys(change.added("members"), "Yes")
