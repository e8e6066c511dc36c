"""The module that runs any of Connect's reports."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from ..core.errors import Invalid, Missing, suggestion
from ..core.fields.compounds import Dictionary
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Field, Record, Text
from ..core.tasks.module import Module, Task
from .client import Connect
from .directory import Directory
from .library import Library
from .plain import secret_fields
from .reports import REPORTS, Report, read_report
from .sco_info import TARGET, targets


class ReportName(Text):
    """With or without the action's prefix, so Ansible is not told the choices."""

    def spec(self) -> Record:
        return Field.spec(self)

    def parse(self, value: Any) -> Any:
        return super().parse(str(value).replace("_", "-").removeprefix("report-"))


OPTIONS = {
    "report": ReportName(required=True, choices=tuple(REPORTS)),
    **TARGET,
    "user": Text(clearable=False),
    "parameters": Dictionary(default={}),
    "filters": Dictionary(default={}),
    "timezone": TimeZone(),
}
TESTS = ("like", "out", "gt", "gte", "lt", "lte")
# By the column's name, so that an id, or an answer such as 007, stays text.
NUMBERS = re.compile(
    r"(num|max|total|peak|length|percentage|active-).*|.*(score|limit|seq)"
    r"|used|views|attempts|depth|version|slide|page|time-taken"
)
FLAGS = re.compile(r"is-.*|ispublic|expired|completed|credit-granted|override|from-curriculum|answered-survey")
TIMES = re.compile(r"date-.*|.*-date|most-recent-session")
TRUTH = {"true": True, "1": True, "false": False, "0": False}


def report_info_module() -> Module:
    return Module(Connect, OPTIONS, _run)


def _run(task: Task[Connect]) -> Record:
    name, client = task.options["report"], task.client
    filters = _filters(task.options)
    if filters and not REPORTS[name].filters:
        raise Invalid(f"the report {name} takes no filters: filter its rows in the playbook")
    params = _parameters(client, REPORTS[name], task.options)
    rows = read_report(client, name, params | {f"filter-{key}": value for key, value in filters.items()})
    columns = sorted({column for row in rows for column in row})
    for test, column in (_split(key) for key in filters if rows):
        if column not in columns and test != "out":  # Rows that lack the column cannot have passed.
            hint = suggestion(column, columns)
            raise Invalid(f"the report has no column '{column}', so Connect ignored that filter.{hint}")
    secret = secret_fields(client, columns)
    shown = [column for column in columns if column not in secret]
    return {"rows": [{each.replace("-", "_"): typed(each, row.get(each, "")) for each in shown} for row in rows]}


def typed(column: str, text: str) -> Any:
    if not text:
        return None
    if NUMBERS.fullmatch(column) and re.fullmatch(r"-?[0-9]{1,18}(\.[0-9]+)?", text):
        return float(text) if "." in text else int(text)
    if TIMES.fullmatch(column):
        with suppress(Invalid):
            return Instant().parse(text)
    return TRUTH.get(text, text) if FLAGS.fullmatch(column) else text


def _parameters(client: Connect, report: Report, options: Record) -> Record:
    params, name = _hyphenated(options, "parameters"), options["report"]
    if reserved := [key for key in params if key in ("action", "session") or key.startswith("filter-")]:
        raise Invalid(f"parameters cannot set {reserved[0]}: see the options report and filters")
    user_key = "user-id" if "user-id" in report.needs else "principal-id"
    given = {"sco-id": TARGET.keys() & options.keys(), user_key: {"user"} & options.keys()}
    for key, names in given.items():
        if names and key not in (*report.needs, *report.takes):
            raise Invalid(f"the report {name} takes no {min(names)}: try filters")
    for key in report.needs:
        if key not in params and not given.get(key):
            option = {"sco-id": "path or url_path", user_key: "user"}.get(key, f"{key} in parameters")
            raise Invalid(f"the report {name} needs {option}")
    if given["sco-id"]:
        found = targets(Library(client), options)
        if len(found) != 1:
            raise Missing(f"{min(given['sco-id'])} names {len(found) or 'no'} library objects: check it")
        params["sco-id"] = found[0].id
    if user := options.get("user"):
        params[user_key] = Directory(client).ids([user], ["user"])[user]
    return params


def _filters(options: Record) -> Record:
    """Times go in UTC: Connect would read one without an offset in the API account's zone."""
    filters = _hyphenated(options, "filters")
    for key, values in filters.items():
        test, column = _split(key)
        if not values or "" in values or column in ("rows", "start"):
            raise Invalid(f"filters: {key} must be a column, with a value")
        if TIMES.fullmatch(column) and test != "like":
            try:
                filters[key] = [Instant().settle(Instant().parse(value), options) for value in values]
            except Invalid as error:
                raise Invalid(f"filters: {key} {error}") from None
    return filters


def _hyphenated(options: Record, option: str) -> Record:
    """Each value as a list."""
    params = {}
    for key, value in options[option].items():
        values = value if isinstance(value, list) else [value]
        if not key or not all(isinstance(each, (str, int, float)) for each in values):
            raise Invalid(f"{option}: '{key}' must have text, a number, a boolean or a list of them")
        params[key.replace("_", "-")] = values
    return params


def _split(key: str) -> tuple[str, str]:
    test, _hyphen, column = key.partition("-")
    return (test, column) if test in TESTS else ("", key)
