"""Reading users."""

from __future__ import annotations

from typing import Any

from ..wire import Reply
from . import roles
from .aql import Query, as_test
from .call import ORG, Area, Call, Model, found, texts
from .columns import Column, columns
from .organization import Organization
from .records import User

area = Area()
DEFAULT_FIELDS = "LOGIN_ID,FIRSTNAME,LASTNAME,DISPLAYNAME"


def shown(call: Call, user: User, wanted: list[Column]) -> dict[str, Any]:
    empty = call.tenant.empty_fields[user.id % len(call.tenant.empty_fields)]
    row: dict[str, Any] = {}
    for column in wanted:
        if column.common_name in user.fields:
            row[column.common_name] = column.show(user.fields[column.common_name])
        elif empty != "absent":
            row[column.common_name] = None if empty == "null" else ""
    return row


def searched_orgs(call: Call) -> list[Organization]:
    return call.tenant.orgs_from(call.org) if call.tenant.search_shows_sub_orgs else [call.org]


def matches_in(call: Call, criteria: str, home: Organization) -> list[User]:
    query = Query(call, criteria, home) if criteria.strip() else None
    users = query.users() if query else list(home.users.values())
    if call.tenant.search_hides_disabled and not (query and "status" in query.names):
        users = [user for user in users if user.enabled]
    if not call.tenant.search_shows_dependents:
        users = [user for user in users if user.key not in home.sponsors]
    for user_base in (call.tenant.user_base, call.operator.user_base):
        if user_base:
            users = list(filter(as_test(Query(call, user_base, home).match), users))
    return users


def matches(call: Call, criteria: str) -> list[User]:
    users = [user for home in searched_orgs(call) for user in matches_in(call, criteria, home)]
    return users[::-1] if call.tenant.search_newest_first else users


def search(call: Call, parameters: Model) -> Reply:
    fields = parameters.values.get("fields") or DEFAULT_FIELDS
    names = fields.split(",") if isinstance(fields, str) else texts(fields, "Fields")
    known = columns(call)
    wanted = [found(known, name.strip(), "Field", 400) for name in names]
    limit, page = call.limit(parameters), parameters.number("Offset", 0)  # Offset counts pages, not rows.
    criteria = parameters.get("Criteria", "")
    # Later pages reuse the first one's matches, so that reading everyone costs one scan.
    changes = tuple((org.code, org.user_changes) for org in searched_orgs(call))
    key = (changes, criteria, call.operator.login, call.tenant.search_hides_disabled, call.tenant.user_base)
    users = call.searches[key] if page and key in call.searches else matches(call, criteria)
    call.searches.clear()
    call.searches[key] = users
    users = call.request.paging.rows(users, page * limit)
    rows = [shown(call, user, wanted) for user in users[page * limit : (page + 1) * limit]]
    return Reply.json({"TotalUsers": len(users), "FetchedRecords": len(rows), "Users": rows})


@area.add("GET", f"{ORG}/users/search/basic", roles.USERS)
def search_users(call: Call) -> Reply:
    return search(call, call.query)


@area.add("POST", f"{ORG}/users/search/advanced", roles.USERS, "read")
def search_users_advanced(call: Call) -> Reply:
    return search(call, Model(call.json()))


@area.add("GET", f"{ORG}/users", roles.USERS)
def get_users(call: Call) -> Reply:
    return search(call, call.query)


@area.add("GET", ORG + "/users/{login}/profile", roles.USERS)
def get_user_profile(call: Call, login: str) -> Reply:
    home = next((org for org in searched_orgs(call) if login.lower() in org.users), call.org)
    return Reply.json(shown(call, found(home.users, login, "User"), list(columns(call).values())))
