"""The work of the modules that list users, lists, and what the API can only read."""

from __future__ import annotations

import re
from typing import Any

from ..core.engine import lookup
from ..core.errors import Invalid
from ..core.fields.compounds import List
from ..core.fields.scalars import Boolean, Field, Record, Text
from ..core.model.kind import Kind
from ..core.tasks.module import Task
from . import routes
from .client import AtHoc
from .members import LIST_NAME
from .operators import own_roles, read_operator
from .schema import DEVICE, OPTION_OF, PROFILE
from .search import Search
from .static_list import StaticList, list_records
from .user import User
from .wire import NAME

CATALOGS = {
    "organizations": routes.LIST_ORGANIZATIONS,
    "devices": routes.LIST_DEVICES,
    "roles": routes.LIST_ROLES,
    "operators": routes.LIST_OPERATORS,
    "alert_templates": routes.LIST_TEMPLATES,
    "alert_folders": routes.LIST_FOLDERS,
    "alert_types": routes.LIST_TYPES,
    "alert_severities": routes.LIST_SEVERITIES,
}
LISTS = {"static": routes.LIST_STATIC_LISTS, "dynamic": routes.LIST_DYNAMIC_LISTS}

CATALOG_OPTIONS = {"kinds": List(item=Text(choices=tuple(CATALOGS))), "operator": Text(clearable=False)}
USER_OPTIONS = {"login": Text(clearable=False), "query": Text(clearable=False), "fields": List()}
LIST_OPTIONS: dict[str, Field] = {
    "common_name": LIST_NAME,
    "type": Text(choices=tuple(LISTS)),
    "include_members": Boolean(default=True),
}


def in_our_words(value: Any) -> Any:
    """A reply whose shape no source gives, whole, with keys spelt as options are."""
    if isinstance(value, list):
        return [in_our_words(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {
        OPTION_OF.get(key.lower()) or re.sub("(?<=[a-z0-9])(?=[A-Z])", "_", key).lower(): in_our_words(item)
        for key, item in value.items()
    }


def list_catalogs(task: Task[AtHoc]) -> Record:
    login = task.options.get("operator")
    names = task.options.get("kinds") or ([] if login else list(CATALOGS))
    listings = task.client.each(task.client.listing, [CATALOGS[name] for name in names])
    result = dict(zip(names, map(in_our_words, listings), strict=True))
    if login:
        result["operator"] = _operator(task.client, login)
    return result


def _operator(client: AtHoc, login: str) -> Record:
    row = read_operator(client, login) or {}
    details = in_our_words(row)
    return {"login": login, **details, "orgs": details.get("orgs") or [], "roles": own_roles(client, row)}


def list_users(task: Task[AtHoc]) -> Record:
    kind, login, query = User(task.client, {}), task.options.get("login"), task.options.get("query", "")
    if login and query:
        raise Invalid("give login or query, not both")

    def run(search: Search) -> list[Record]:
        return search.named([login]) if login else search.matching(query)

    selection = _chosen(kind, task.options["fields"]) if "fields" in task.options else kind.selection()
    users = [
        user for user in _sound(kind, kind.read(run, *selection), task) if not login or NAME.same(user["login"], login)
    ]
    return {"users": [kind.public(user) for user in sorted(users, key=lambda user: NAME.key(user["login"]))]}


def _sound(kind: Kind[AtHoc], records: list[Record], task: Task[AtHoc]) -> list[Record]:
    task.warnings += [f"{kind.describe(each)} is left out, as {each['_odd']}" for each in records if "_odd" in each]
    return [each for each in records if "_odd" not in each]


def _chosen(kind: User, fields: list[str]) -> tuple[list[str], list[str]]:
    attributes, devices = [], []
    for name in fields:
        try:
            if name.lower().startswith(DEVICE.lower()):
                devices.append(kind.schema.device(name[len(DEVICE) :]).name)
            elif name not in PROFILE and name.lower() not in OPTION_OF:
                attributes.append(kind.schema.planned(name).name)
        except Invalid as error:
            raise Invalid(f"the field '{name}' {error}") from None
    return attributes, devices


def list_lists(task: Task[AtHoc]) -> Record:
    client, options, kind = task.client, task.options, StaticList(task.client, {})
    types = [options["type"]] if "type" in options else LISTS
    listings = zip(types, client.each(lambda each: list_records(kind, LISTS[each]), types), strict=True)
    lists = [record | {"type": each} for each, records in listings for record in _sound(kind, records, task)]
    if "common_name" in options:
        lists = [each for each in lists if NAME.same(each["common_name"], options["common_name"])]
    lists.sort(key=lambda each: NAME.key(each["common_name"]))
    fields = ("nested_lists", "members") if options["include_members"] else ("nested_lists",)
    lookup.complete(kind, [(each, fields) for each in lists], task.progress)
    task.warnings += [f"{kind.describe(each)} is not whole, as {each['_odd']}" for each in lists if "_odd" in each]
    return {"lists": [kind.public(each) for each in lists]}
