"""User sync, which creates, updates, disables and deletes."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

from ..wire import Reply
from . import roles
from .call import ORG, ApiError, Area, Call, Model, outcome
from .columns import Column, columns
from .organization import Organization
from .records import User
from .tenant import LAST_SOURCE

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
        self.allow_partial = call.query.flag("AllowPartialUpdate", call.tenant.partial_update_by_default)
        known = columns(call)
        self.login_key = getattr(known["login_id"], naming).lower()
        self.mapping_key = getattr(known["mapping_id"], naming).lower()
        self.system_written = {each.common_name for each in self.org.attributes.values() if each.system_written}
        self.stamp = {LAST_SOURCE: "API"} if LAST_SOURCE in self.system_written else {}
        static = [each for each in self.org.lists.values() if not each.criteria and call.tenant.list_columns]
        of_lists = [Column(call, each.common_name, each.name, "checkbox") for each in static]
        self.lists = {getattr(column, naming).lower(): column for column in of_lists}
        if call.tenant.list_columns_by_name:
            self.lists = {f"sdl:{column.name.lower()}": column for column in of_lists}
        self.columns = {getattr(column, naming).lower(): column for column in known.values()}

    def run(self) -> Reply:
        rows = self.call.rows()
        if len(rows) > self.call.tenant.max_sync_rows:
            raise ApiError(f"At most {self.call.tenant.max_sync_rows} users can be synchronized in one request.")
        cells = [{key: as_text(value) for key, value in row.values.items()} for row in rows]
        self.logins = Counter(each.get(self.login_key, "").lower() for each in cells)
        self.mapping_ids = Counter(each.get(self.mapping_key, "").lower() for each in cells)
        results = [self.result(row, each) for row, each in zip(rows, cells, strict=True)]
        # Failures come last, so a client that matches results by position goes wrong.
        return Reply.json(sorted(results, key=lambda result: result[":SyncStatus"] == "Error"))

    def result(self, row: Model, cells: dict[str, str]) -> dict[str, Any]:
        try:
            return row.raw | self.save(cells.pop(self.login_key, ""), cells)
        except ApiError as error:
            return row.raw | outcome(str(error), "Error") | {"USER_ID": None}

    def save(self, login: str, cells: dict[str, str]) -> dict[str, Any]:
        tenant = self.call.tenant
        mapping_id = cells.get(self.mapping_key, "").lower()
        self.check_identifiers(login, mapping_id)
        held_as = login.lower()
        if tenant.mapping_id_renames and not self.home_of(login):
            held_as = self.org.mapping_ids.get(mapping_id, held_as)
        home = self.home_of(held_as) or self.org
        existing = home.users.get(held_as)
        fields, memberships, faults = self.parse(home, existing, cells)
        deleting = fields.get("STATUS") == "DEL"
        if not existing:
            self.check_new_login(login, deleting)
        if faults and not self.allow_partial:
            raise ApiError(" ".join(faults))
        user = existing or home.add_user(login)
        if user.key != login.lower():
            tenant.rename_user(home, user.login, login)
        if deleting:
            tenant.delete_user(home, login)
        else:
            home.change_user(login, fields | self.stamp)
            for key, is_member in memberships.items():
                members = self.org.lists[key].members
                (members.add if is_member else members.discard)(user.key)
        result = outcome(" ".join(faults), "Partial") if faults else outcome("Updated" if existing else "Created")
        return result | {"USER_ID": user.id}

    def home_of(self, login: str) -> Organization | None:
        home = self.call.tenant.home_of(self.org, login)
        return home if home is self.org or self.call.tenant.sync_reaches_sub_orgs else None

    def check_identifiers(self, login: str, mapping_id: str) -> None:
        if not login or not NOT_IN_A_LOGIN.isdisjoint(login):
            raise ApiError("LOGIN_ID is missing or holds a character that is not allowed.")
        if self.logins[login.lower()] > 1:
            raise ApiError(f"User: {login} appears more than once in the payload")
        if mapping_id and self.mapping_ids[mapping_id] > 1:
            raise ApiError(f"The mapping ID {mapping_id} appears more than once in the payload")

    def check_new_login(self, login: str, deleting: bool) -> None:
        tenant = self.call.tenant
        if self.existing_only or deleting:
            raise ApiError(f"User: {login} does not exists in the Organization")
        if tenant.unique_users and tenant.home_of(tenant, login):
            raise ApiError(f"User: {login} already exists in the Enterprise")
        if not tenant.deleted_logins_reusable and login.lower() in self.org.deleted_logins:
            raise ApiError(f"User: {login} was deleted and has not been purged")

    def parse(
        self, home: Organization, user: User | None, cells: dict[str, str]
    ) -> tuple[dict[str, Any], dict[str, bool], list[str]]:
        fields, memberships, faults = {}, {}, []
        for key, text in cells.items():
            try:
                if column := self.columns.get(key):
                    value = column.parse(text) if text or column.kind == "status" else None
                    self.check_field(home, user, column.common_name, value)
                    fields[column.common_name] = value
                elif column := self.lists.get(key):
                    memberships[column.common_name.lower()] = column.parse(text or "No")
                elif not self.call.tenant.sync_ignores_unknown_keys:
                    faults.append(f"Attribute {key} was not found.")
            except ApiError as error:
                faults.append(str(error))
        return fields, memberships, faults

    def check_field(self, home: Organization, user: User | None, name: str, value: Any) -> None:
        if name in self.system_written:
            raise ApiError(f"Attribute {name} is written by the system.")
        if name == "MAPPING_ID" and value:
            self.check_mapping_id(home, user, value)
        if name == "SUBSCRIBED-ORGANIZATIONS" and value:
            self.check_subscriptions(value)
        if name == "STATUS" and user and {"DEL": user.do_not_delete, "DSB": user.do_not_disable}.get(value):
            raise ApiError(f"User: {user.login} is protected from this change of status.")

    def check_mapping_id(self, home: Organization, user: User | None, mapping_id: str) -> None:
        tenant = self.call.tenant
        if tenant.strict_mapping_ids and not re.fullmatch(r"[A-Za-z0-9]{2,80}", mapping_id):
            raise ApiError("A mapping ID has 2 to 80 letters and digits.")
        for org in tenant.orgs_from(tenant) if tenant.unique_users else [home]:
            holder = org.mapping_ids.get(mapping_id.lower())
            if holder and org.users[holder] is not user:
                raise ApiError(f"Another user has the mapping ID {mapping_id}.")

    def check_subscriptions(self, text: str) -> None:
        codes = [code.strip() for code in text.split(",")]
        most = self.call.tenant.max_subscriptions
        if len(codes) > most or not all(re.fullmatch(r"ORG-[0-9]+", code) for code in codes):
            raise ApiError(f"SUBSCRIBED-ORGANIZATIONS takes at most {most} items of the form ORG-<id>.")


@area.add("POST", f"{ORG}/users/SyncByCommonNames", roles.USERS)
def sync_users(call: Call) -> Reply:
    return Sync(call, "common_name").run()


@area.add("POST", f"{ORG}/users/SyncByDisplayNames", roles.USERS)
def sync_users_by_display_names(call: Call) -> Reply:
    return Sync(call, "name").run()
