"""The work of the modules that publish and list alerts."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..core.errors import Failure, Invalid, Missing, Refused, Unclear, suggestion
from ..core.fields.compounds import List, Set
from ..core.fields.scalars import Boolean, Field, Number, Record, Text
from ..core.http.replies import paged, rows
from ..core.tasks.module import Task
from . import routes
from .client import AtHoc
from .info import LISTS, in_our_words
from .search import PAGE_ROWS, Search, status_of
from .static_list import LIST_NAME, members_of, nesting, with_nested
from .user import LOGIN
from .wire import NAME, Word, get, maybe, text

# Severity and Type are inferred.
CONTENT = {"title": "Title", "body": "Body", "info_link": "InfoLink", "severity": "Severity", "type": "Type"}
PUBLISH_OPTIONS: dict[str, Field] = {
    "template": Text(required=True),
    "title": Text(clearable=False, longest=100),
    "body": Text(longest=4000),
    "info_link": Text(pattern=r"https?://\S+", rule="be an http or https URL"),
    "severity": Word(choices=("high", "moderate", "low", "informational", "unknown")),
    "type": Text(clearable=False),
    "users": Set(item=LOGIN),
    "lists": Set(item=LIST_NAME),
    "duration_minutes": Number(least=1),
}
FILTERS = {"status": "AlertStatus", "start": "StartDate", "end": "EndDate", "include_sub_orgs": "IncludeSubOrgs"}
LIST_OPTIONS: dict[str, Field] = {
    "id": Text(clearable=False),
    "status": List(item=Text(choices=("live", "ended", "draft", "scheduled")), default=["live", "ended"]),
    "start": Text(clearable=False),
    "end": Text(clearable=False),
    "include_sub_orgs": Boolean(default=False),
}


def publish(task: Task[AtHoc]) -> Record:
    options = task.options
    body: Record = {"TemplateCommonName": _look_up(task, "template", routes.LIST_TEMPLATES)}
    content = options | ({"type": _look_up(task, "type", routes.LIST_TYPES)} if "type" in options else {})
    content |= {"severity": options["severity"].title()} if "severity" in options else {}
    if given := {key: content[name] for name, key in CONTENT.items() if name in content}:
        body["Content"] = given
    if users := _targets(task):
        body["TargetUsers"] = {"TargetUserNames": users}
    if "duration_minutes" in options:
        body["Schedule"] = {"AlertDuration": str(options["duration_minutes"]), "DurationUnit": "Minute"}
    alert = {"id": None, "template": body["TemplateCommonName"], "users": users}
    if task.check_mode:
        return {"changed": True, "alert": alert}
    try:
        return {
            "changed": True,
            "alert": alert | {"id": text(task.client.ask(routes.PUBLISH_ALERT, json=body), "Auid")},
        }
    except Failure as error:
        if not task.client.wrote:
            raise
        raise Unclear(f"{error}. The alert may be out, so it was not sent again: look with athoc_alert_info") from None


def _if_allowed(task: Task[AtHoc], option: str, read: Callable[[], list[Record]]) -> list[Record] | None:
    """An alert must not wait on a check whose path is inferred, or which needs more than a publisher's role."""
    try:
        return read()
    except Refused as error:
        if error.status not in (403, *routes.NO_SUCH_PATH):
            raise
        task.warnings.append(f"{option} could not be checked: {error}")
        return None


def _look_up(task: Task[AtHoc], option: str, route: routes.Route) -> str:
    """The common name of what the option names in either way."""
    name = task.options[option]
    listed = _if_allowed(task, option, lambda: task.client.listing(route))
    if listed is None:
        return name
    for key in ("CommonName", "Name"):
        matches = [text(row, "CommonName") for row in listed if NAME.same(get(row, key), name)]
        if len(matches) > 1:
            raise Invalid(f"{option} '{name}' matches {' and '.join(matches)}: give one of these common names")
        if matches:
            return matches[0]
    known = [str(get(row, key)) for row in listed for key in ("CommonName", "Name")]
    raise Missing(f"{option} '{name}' does not exist.{suggestion(name, known)}")


def _targets(task: Task[AtHoc]) -> list[str] | None:
    """None leaves the template's own."""
    if not task.options.keys() & {"users", "lists"}:
        return None
    logins = task.options.get("users", [])
    if (found := _if_allowed(task, "users", lambda: Search(task.client).named(logins))) is not None:
        statuses = {NAME.key(row["login_id"]): status_of(row) for row in found}
        if unknown := [login for login in logins if NAME.key(login) not in statuses]:
            raise Missing(f"users names {', '.join(map(repr, unknown))}, who could not be found")
        if disabled := [login for login in logins if statuses[NAME.key(login)] == "disabled"]:
            task.warnings.append(f"the alert will not reach disabled users: {', '.join(disabled)}")
    everyone = {NAME.key(login): login for login in [*logins, *_members(task.client, task.options.get("lists", []))]}
    if not everyone:
        raise Invalid("users and lists come to nobody: leave both out to alert the template's own targets")
    return list(everyone.values())


def _members(client: AtHoc, names: list[str]) -> list[str]:
    """No source shows how to target a list, so its enabled members are targeted."""
    if not names:
        return []
    known = {NAME.key(text(row, "CommonName")) for route in LISTS.values() for row in client.listing(route)}
    if unknown := [name for name in names if NAME.key(name) not in known]:
        raise Missing(f"list '{unknown[0]}' does not exist.{suggestion(unknown[0], known)}")
    lists = [LIST_NAME.parse(name) for name in with_nested(names, nesting(client)).values()]
    found = client.each(lambda name: members_of(client, name), lists)
    return [row["login_id"] for members in found for row in members if status_of(row) != "disabled"]


def list_alerts(task: Task[AtHoc]) -> Record:
    options = task.options
    if "id" in options:
        alerts = [task.client.ask(routes.READ_ALERT, options["id"])]
    else:
        query = {key: options.get(name) for name, key in FILTERS.items()}
        alerts = _every_alert(task.client, query | {"AlertStatus": ",".join(options["status"]) or None})
    return {"alerts": [{**in_our_words(row), "id": _auid(row)} for row in alerts]}


def _auid(row: Any) -> str:
    return str(maybe(row, "Auid") or text(row, "Id"))


def _every_alert(client: AtHoc, query: Record) -> list[Record]:
    """No source says whether Offset counts pages or rows here. If rows, Offset 1 begins with the second alert."""

    def page(offset: int) -> list[Record]:
        def read() -> list[Record]:
            reply = client.ask(routes.LIST_ALERTS, query=query | {"Limit": PAGE_ROWS, "Offset": offset})
            return rows(get(reply, "Data") or [])

        return client.remember(("alerts", offset), read)

    def fetch(pages: int, held: int) -> tuple[list[Record], bool]:
        by_rows = pages and len(page(0)) > 1 and [_auid(row) for row in page(1)[:1]] == [_auid(page(0)[1])]
        found = page(held if by_rows else pages)
        return found, bool(found)

    return paged("alerts", fetch, _auid)
