"""Publishes an alert. It may be an emergency, so only a check that was made and failed can stop one."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from typing import TypeVar

from ..core.errors import Failure, Invalid, Missing, Unclear, suggestion
from ..core.fields.compounds import Set
from ..core.fields.scalars import Field, Number, Record, Text
from ..core.tasks.module import Task
from . import routes
from .client import AtHoc
from .members import LIST_NAME, members_of, nesting, with_nested
from .search import Search
from .wire import NAME, Word, text

T = TypeVar("T")

CHECK_SECONDS = 5
PUBLISH_OPTIONS: dict[str, Field] = {
    "template": Text(required=True),
    "title": Text(clearable=False, longest=100),
    "body": Text(longest=4000),
    "info_link": Text(pattern=r"https?://\S+", rule="be an http or https URL"),
    "severity": Word(choices=("high", "moderate", "low", "informational", "unknown")),
    "type": Text(clearable=False),
    "users": Set(item=NAME),
    "lists": Set(item=LIST_NAME),
    "missing_targets": Text(choices=("fail", "skip"), default="fail"),
    "duration_minutes": Number(least=1),
}


def publish(task: Task[AtHoc]) -> Record:
    task.client.login.current()  # A failed login must not pass for a check that could not be made.
    checker = task.client.impatient(CHECK_SECONDS)
    with closing(checker):
        body = Alert(task, checker).body()
    users = body.get("TargetUsers", {}).get("TargetUserNames")
    alert = {"id": None, "template": body["TemplateCommonName"], "users": users}
    if task.check_mode:
        return {"changed": True, "alert": alert}
    try:
        alert["id"] = text(task.client.ask(routes.PUBLISH_ALERT, json=body), "Auid")
    except Failure as error:
        if not task.client.wrote:
            raise
        raise Unclear(f"{error}. The alert may be out, so it was not sent again: look with athoc_alert_info") from None
    return {"changed": True, "alert": alert}


class Alert:
    def __init__(self, task: Task[AtHoc], checker: AtHoc) -> None:
        self.client, self.options, self.warnings = task.client, task.options, task.warnings
        self.checker = checker  # Tries each read once, and not for long.

    def body(self) -> Record:
        options, inferred = self.options, self.client.inferred
        body: Record = {"TemplateCommonName": self._look_up("template", routes.LIST_TEMPLATES)}
        content = {"Title": options.get("title"), "Body": options.get("body"), "InfoLink": options.get("info_link")}
        if "severity" in options:
            content[inferred["alert_severity"]] = options["severity"].title()
        if "type" in options:
            content[inferred["alert_type"]] = self._look_up("type", routes.LIST_TYPES)
        if given := {key: value for key, value in content.items() if value is not None}:
            body["Content"] = given
        if options.keys() & {"users", "lists"}:
            body["TargetUsers"] = {"TargetUserNames": self._targets()}
        if "duration_minutes" in options:
            body["Schedule"] = {"AlertDuration": str(options["duration_minutes"]), "DurationUnit": "Minute"}
        return body

    def _attempt(self, read: Callable[[], T], consequence: str) -> T | None:
        try:
            return read()
        except Failure as error:
            self.warnings.append(f"{consequence}: {error}")
            return None

    def _look_up(self, option: str, route: routes.Route) -> str:
        """The common name of what the option names in either way."""
        name, keys = self.options[option], self.checker.keys

        def read() -> list[tuple[str, str]]:
            if not (listed := self.checker.listing(route)):
                raise Failure(f"{route.operation} gave none")
            return [(keys.text(row, "catalog_common_name"), keys.text(row, "catalog_name")) for row in listed]

        if (pairs := self._attempt(read, f"{option} could not be checked")) is None:
            return name
        for position in (0, 1):
            matches = [pair[0] for pair in pairs if NAME.same(pair[position], name)]
            if len(matches) > 1:
                raise Invalid(f"{option} '{name}' matches {' and '.join(matches)}: give one of these common names")
            if matches:
                return matches[0]
        raise Missing(f"{option} '{name}' does not exist.{suggestion(name, [each for pair in pairs for each in pair])}")

    def _targets(self) -> list[str]:
        everyone = {NAME.key(login): login for login in [*self._users(), *self._members()]}
        if not everyone:
            raise Invalid("users and lists come to nobody: leave both out to alert the template's own targets")
        return list(everyone.values())

    def _users(self) -> list[str]:
        logins = self.options.get("users", [])
        found = self._attempt(lambda: Search(self.checker).named(logins), "users could not be checked")
        if found is None:
            return logins
        statuses = {NAME.key(row["login_id"]): row["status"] for row in found}
        if unknown := [login for login in logins if NAME.key(login) not in statuses]:
            self._missing(f"users names {', '.join(map(repr, unknown))}, who could not be found.")
        if disabled := [login for login in logins if statuses.get(NAME.key(login)) == "disabled"]:
            self.warnings.append(f"the alert will not reach disabled users: {', '.join(disabled)}")
        return [login for login in logins if NAME.key(login) in statuses]

    def _members(self) -> list[str]:
        """No source shows how to target a list, so its enabled members are targeted."""
        if not (names := self._lists()):
            return []
        inside = self._attempt(lambda: nesting(self.checker), "the alert may miss the members of nested lists")

        def members(name: str) -> list[Record] | None:
            return self._attempt(lambda: members_of(self.client, name), f"the alert misses the members of '{name}'")

        found = self.client.each(members, with_nested(names, inside or {}).values())
        return [row["login_id"] for rows in found for row in rows or () if row["status"] != "disabled"]

    def _lists(self) -> list[str]:
        def read() -> list[str]:
            listings = self.checker.each(self.checker.listing, (routes.LIST_STATIC_LISTS, routes.LIST_DYNAMIC_LISTS))
            return [self.checker.keys.text(row, "list_common_name") for listed in listings for row in listed]

        names = self.options.get("lists", [])
        if not names or not (known := self._attempt(read, "lists could not be checked")):
            return names
        keys = set(map(NAME.key, known))
        for name in names:
            if NAME.key(name) not in keys:
                self._missing(f"list '{name}' does not exist.{suggestion(name, known)}")
        return [name for name in names if NAME.key(name) in keys]

    def _missing(self, problem: str) -> None:
        if self.options["missing_targets"] == "fail":
            raise Missing(f"{problem} With missing_targets: skip, the alert goes to the others")
        self.warnings.append(f"{problem} The alert goes to the others")
