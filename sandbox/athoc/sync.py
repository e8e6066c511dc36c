"""User sync, which creates, updates, disables and deletes."""

from __future__ import annotations

from collections import Counter
from typing import Any

from ..wire import Reply
from . import roles
from .call import ORG, ApiError, Area, Call, Model, outcome
from .columns import Column, columns

area = Area()
NOT_IN_A_LOGIN = frozenset(" \t\r\n[]:;|=,+*?<>")


def as_text(value: Any) -> str:
    if isinstance(value, dict | list):
        raise ApiError("The request is invalid: a user's fields are text.")
    return str(value).strip()


class Sync:
    """One call. `naming` is the property of a column by which the rows are keyed."""

    def __init__(self, call: Call, naming: str) -> None:
        self.call = call
        self.org = call.org
        self.existing_only = call.query.flag("syncExistingUsersOnly")
        self.allow_partial = call.query.flag("AllowPartialUpdate")
        known = columns(call)
        self.login_key = getattr(known["login_id"], naming).lower()
        static = [each for each in self.org.lists.values() if not each.criteria and call.tenant.list_columns]
        of_lists = [Column(call, each.common_name, each.name, "checkbox") for each in static]
        self.lists = {getattr(column, naming).lower(): column for column in of_lists}
        self.columns = {getattr(column, naming).lower(): column for column in known.values()}

    def run(self) -> Reply:
        rows = self.call.rows()
        if len(rows) > self.call.tenant.max_sync_rows:
            raise ApiError(f"At most {self.call.tenant.max_sync_rows} users can be synchronized in one request.")
        cells = [{key: as_text(value) for key, value in row.values.items()} for row in rows]
        self.logins = Counter(each.get(self.login_key, "").lower() for each in cells)
        results = [self.result(row, each) for row, each in zip(rows, cells, strict=True)]
        # Failures come last, so a client that matches results by position goes wrong.
        return Reply.json(sorted(results, key=lambda result: result[":SyncStatus"] == "Error"))

    def result(self, row: Model, cells: dict[str, str]) -> dict[str, Any]:
        try:
            return row.raw | self.save(cells.pop(self.login_key, ""), cells)
        except ApiError as error:
            return row.raw | outcome(str(error), "Error") | {"USER_ID": None}

    def save(self, login: str, cells: dict[str, str]) -> dict[str, Any]:
        if not login or not NOT_IN_A_LOGIN.isdisjoint(login):
            raise ApiError("LOGIN_ID is missing or holds a character that is not allowed.")
        if self.logins[login.lower()] > 1:
            raise ApiError(f"User: {login} appears more than once in the payload")
        fields, memberships, faults = self.parse(login.lower(), cells)
        existing, deleting = self.org.users.get(login.lower()), fields.get("STATUS") == "DEL"
        if not existing and (self.existing_only or deleting):
            raise ApiError(f"User: {login} does not exists in the Organization")
        if faults and not self.allow_partial:
            raise ApiError(" ".join(faults))
        user = existing or self.org.add_user(login)
        if deleting:
            self.org.remove_user(login)
        else:
            self.org.change_user(login, fields)
            for key, is_member in memberships.items():
                members = self.org.lists[key].members
                (members.add if is_member else members.discard)(user.key)
        result = outcome(" ".join(faults), "Partial") if faults else outcome("Updated" if existing else "Created")
        return result | {"USER_ID": user.id}

    def parse(self, user_key: str, cells: dict[str, str]) -> tuple[dict[str, Any], dict[str, bool], list[str]]:
        fields, memberships, faults = {}, {}, []
        for key, text in cells.items():
            try:
                if column := self.columns.get(key):
                    value = column.parse(text) if text or column.kind == "status" else None
                    self.check(user_key, column.common_name, value)
                    fields[column.common_name] = value
                elif column := self.lists.get(key):
                    memberships[column.common_name.lower()] = column.parse(text or "No")
                elif not self.call.tenant.sync_ignores_unknown_keys:
                    faults.append(f"Attribute {key} was not found.")
            except ApiError as error:
                faults.append(str(error))
        return fields, memberships, faults

    def check(self, user_key: str, name: str, value: Any) -> None:
        if name == "MAPPING_ID" and value and self.org.mapping_ids.get(value.lower(), user_key) != user_key:
            raise ApiError(f"Another user has the mapping ID {value}.")
        user = self.org.users.get(user_key)
        if name == "STATUS" and user and {"DEL": user.do_not_delete, "DSB": user.do_not_disable}.get(value):
            raise ApiError(f"User: {user.login} is protected from this change of status.")


@area.add("POST", f"{ORG}/users/SyncByCommonNames", roles.USERS)
def sync_users(call: Call) -> Reply:
    return Sync(call, "common_name").run()


@area.add("POST", f"{ORG}/users/SyncByDisplayNames", roles.USERS)
def sync_users_by_display_names(call: Call) -> Reply:
    return Sync(call, "name").run()
