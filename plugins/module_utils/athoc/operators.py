"""Operators: the users who have roles, and so can publish alerts or manage the organization."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..core.errors import NotUnderstood, Refused
from ..core.fields.compounds import Set
from ..core.fields.scalars import Record, Text
from ..core.http.replies import not_understood, rows
from . import routes
from .client import AtHoc
from .read_only import ReadOnly
from .wire import NAME, get, maybe, spelling, text


class Operator(ReadOnly):
    """An operator's roles, for the audit."""

    service, name, plural = AtHoc, "operator", "operators"
    fields = {"login": Text(ignore_case=True), "roles": Set(item=Text(ignore_case=True), access=True)}
    key = ("login",)
    descriptions = {
        "login": "The operator's username.",
        "roles": "The common names of all its roles. One in another organization is written as ACME-WEST/RAM.",
        "state": "Whether the user should have any role in this organization.",
    }

    def records(self) -> list[Record]:
        listed = self.client.listing(routes.LIST_OPERATORS)
        return self.records_of(listed, self._record, lambda row: self.client.keys.label(row, "operator_login"))

    def _record(self, row: Record) -> Record:
        login, roles = self.client.keys.text(row, "operator_login"), []
        for code, held in _roles_by_organization(get(row, "Orgs")):
            prefix = "" if NAME.same(code, self.client.settings["org_code"]) else f"{code}/"
            roles += [f"{prefix}{role}" for role in held]
        protected = "it is the API account" if NAME.same(login, self.client.account) else ""
        return {"id": login, "login": login, "roles": sorted(roles), "_protected": protected}


def _roles_by_organization(orgs: Any) -> Iterator[tuple[str, list[str]]]:
    for org in rows(orgs or []):
        code, held = text(org, "OrgCode"), get(org, "Roles") or []
        if not isinstance(held, list):
            raise not_understood("a list for 'Roles'", org)
        yield code, held


def read_operator(client: AtHoc, login: str) -> Record | None:
    """AtHoc's reply about one operator. None for somebody whom it does not know as one."""
    try:
        reply = client.unwrapped(client.ask(routes.READ_OPERATOR, login))
    except Refused as error:
        # A wrong path answers 404 too, so only the listing proves that somebody is no operator.
        if error.status != 404 or not client.serves(routes.LIST_OPERATORS):
            raise
        listed = client.listing(routes.LIST_OPERATORS)
        return next((row for row in listed if NAME.same(client.keys.text(row, "operator_login"), login)), None)
    if not spelling(reply, "Orgs") and not spelling(reply, "HomeOrg"):  # Somebody without roles may have no Orgs.
        raise not_understood("'Orgs'", reply)
    return reply


def own_roles(client: AtHoc, row: Record) -> list[str]:
    """Those that an operator has in the client's organization."""
    by_organization = _roles_by_organization(maybe(row, "Orgs"))
    return sorted(
        role for code, held in by_organization if NAME.same(code, client.settings["org_code"]) for role in held
    )


def is_operator(client: AtHoc, login: str) -> bool | None:
    """None if the account may not know."""
    listed = client.remember("operator logins", lambda: _logins(client))
    if isinstance(listed, set):
        return NAME.key(login) in listed
    if isinstance(listed, Refused) and listed.status == 403:
        return None
    try:  # Unlike that of the listing, this path is seen in another client.
        orgs = maybe(client.ask(routes.READ_OPERATOR, login), "Orgs")
    except Refused as error:
        if error.status not in (400, 403, *routes.NO_SUCH_PATH):
            raise
        return False if error.status == 404 else None
    return isinstance(orgs, list) and any(maybe(org, "Roles") for org in orgs)


def _logins(client: AtHoc) -> set[str] | Refused | NotUnderstood:
    try:
        return {NAME.key(client.keys.text(row, "operator_login")) for row in client.listing(routes.LIST_OPERATORS)}
    except NotUnderstood as error:
        return error
    except Refused as error:
        if error.status not in (403, *routes.NO_SUCH_PATH):
            raise
        return error
