"""The module that lists users and groups together."""

from __future__ import annotations

from ..core.fields.scalars import Record, Text
from ..core.tasks.info import describe
from ..core.tasks.module import Module, Task
from .client import Connect
from .directory import PRINCIPAL, Directory, sort_of
from .group import Group
from .library import NAME, spellings
from .user import User
from .wire import Row

OPTIONS = {
    "type": Text(choices=("user", "group")),
    **dict.fromkeys(("login", "email", "name", "member_of"), Text(clearable=False)),
}


def principal_info_module() -> Module:
    return Module(Connect, OPTIONS, _list)


def _list(task: Task[Connect]) -> Record:
    directory = Directory(task.client)
    rows = [row for row in _candidates(directory, task.options) if _matches(directory, row, task.options)]
    principals = []
    for kind in (User(task.client, {}), Group(task.client, {})):
        chosen = [row for row in rows if sort_of(row) == kind.name]
        records = [{"name": row["name"], "type": kind.name} | kind.record(row) for row in chosen]
        principals += describe(kind, records, task)
    return {"principals": principals}


def _candidates(directory: Directory, options: Record) -> list[Row]:
    filters = {f"filter-{name}": spellings([options[name]]) for name in ("login", "email") if name in options}
    if group := options.get("member_of"):
        return directory.members(directory.ids([group], ["group"])[group], filters)
    if "name" in options and not filters:
        return directory.named("group", [options["name"]])  # Whose filter lets users of that name through too.
    return directory.listing(filters)


def _matches(directory: Directory, row: Row, options: Record) -> bool:
    sort = sort_of(row)
    user = {"login": row["login"], "email": row.get("email"), "name": row["name"]} if sort == "user" else {}
    held = {"type": sort, "name": directory.name_of(row)} | user
    fields = {"type": NAME, "login": NAME, "email": NAME, "name": PRINCIPAL if sort == "group" else NAME}
    return all(fields[name].same(held.get(name), value) for name, value in options.items() if name in fields)
