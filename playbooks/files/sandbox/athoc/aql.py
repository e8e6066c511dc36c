"""AQL, the language of user searches. Shapes, :ALERT and :EVENT are refused."""

from __future__ import annotations

import operator
import re
from collections import deque
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from .call import ApiError, Scope, found
from .columns import Column, columns
from .organization import Organization
from .records import User
from .tenant import STATUSES

Test = Callable[[User], bool]
# The users' keys where an index gives them, so that a look-up by login or list scans nothing.
Match = set[str] | Test

TOKEN = re.compile(r"'[^']*'|[()']|[^\s()']+")  # A quote has no escape.
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    **{name: getattr(operator, name) for name in ("eq", "lt", "gt", "ge", "le")},
    "sw": str.startswith,
    "ew": str.endswith,
    "co": operator.contains,
}
NEGATIONS = {"ne": "eq", "neq": "eq", "nco": "co", "nsw": "sw", "npr": "pr"}
OPERATORS = {*COMPARISONS, *NEGATIONS, "pr", "in", "nin"}
ALLOWED = {
    **dict.fromkeys(("text", "email", "phone"), "eq ne sw ew co nco pr npr"),
    **dict.fromkeys(("single", "multi", "status", "sys:role"), "eq ne pr npr"),
    "number": "eq ne lt gt ge le pr npr",
    "checkbox": "pr npr",
    "date": "eq ne lt gt pr npr",
    "datetime": "lt gt pr npr",
    "path": "eq ne sw nsw",
    "geolocation": "",
    ":users": "eq ne",
    ":lists": "eq neq",
}


def as_test(match: Match) -> Test:
    return (lambda user: user.key in match) if isinstance(match, set) else match


def items(text: str) -> list[str]:
    return [item.strip().lower() for item in text.split(",")]


class Query:
    """`and` binds tighter than `or`. Text compares without case.

    It matches the users of `home`, which is the scope's organization or one below it.
    """

    def __init__(self, call: Scope, text: str, home: Organization) -> None:
        self.call = call
        self.home = home
        self.columns = columns(call)
        self.names: set[str] = set()
        self.tokens = deque[str](TOKEN.findall(text))
        if "'" in self.tokens:
            raise ApiError("Invalid criteria: a quote is not closed.")
        self.match = self.either()
        if self.tokens:
            raise ApiError(f"Invalid criteria near {self.tokens[0]}.")

    def users(self) -> list[User]:
        if isinstance(self.match, set):
            return sorted((self.home.users[key] for key in self.match), key=lambda user: user.id)
        return list(filter(self.match, self.home.users.values()))

    def take(self) -> str:
        if not self.tokens:
            raise ApiError("Invalid criteria: they end too soon.")
        return self.tokens.popleft()

    def accept(self, word: str) -> bool:
        return bool(self.tokens and self.tokens[0].lower() == word and self.take())

    def series(self, word: str, part: Callable[[], Match]) -> list[Match]:
        parts = [part()]
        while self.accept(word):
            parts.append(part())
        return parts

    def either(self) -> Match:
        return self.union(self.series("or", self.both))

    def union(self, parts: list[Match]) -> Match:
        keys = {key for part in parts if isinstance(part, set) for key in part}
        tests = [part for part in parts if not isinstance(part, set)]
        if not tests:
            return keys
        tests += [as_test(keys)] if keys else []
        return tests[0] if len(tests) == 1 else lambda user: any(test(user) for test in tests)

    def both(self) -> Match:
        parts = self.series("and", self.term)
        if len(parts) == 1:
            return parts[0]
        tests = [as_test(part) for part in parts]

        def passes(user: User) -> bool:
            return all(test(user) for test in tests)

        indexed = [part for part in parts if isinstance(part, set)]
        return {key for key in min(indexed, key=len) if passes(self.home.users[key])} if indexed else passes

    def term(self) -> Match:
        if self.accept("("):
            match = self.either()
            if not self.accept(")"):
                raise ApiError("Invalid criteria: a parenthesis is not closed.")
            return match
        words = [self.take().strip("'")]  # A name with spaces may be bare or quoted.
        while (verb := self.take().lower()) not in OPERATORS:
            words.append(verb)
        name = " ".join(words).lower()
        self.names.add(name)
        is_special = name in (":users", ":lists", "sys:role")
        kind = name if is_special else found(self.columns, name, "Invalid criteria: attribute", 400).kind
        if verb not in ALLOWED[kind].split():
            raise ApiError(f"Invalid criteria: {verb} cannot be used with {name}.")
        match = self.positive(name, NEGATIONS.get(verb, verb), "" if verb in ("pr", "npr") else self.literal(kind))
        test = as_test(match)
        return (lambda user: not test(user)) if verb in NEGATIONS else match

    def literal(self, kind: str) -> str:
        token = self.take()
        if token.startswith("'") == (kind == "number"):
            raise ApiError(f"Invalid criteria near {token}: text is quoted, and numbers are bare.")
        return token.strip("'")

    def positive(self, name: str, verb: str, text: str) -> Match:
        org = self.call.org
        if name == ":lists":
            return self.union([self.members(key) for item in items(text) for key in self.lists(item)])
        if name == ":users":
            keys = set(items(text))
        elif (name, verb) == ("login_id", "eq"):
            keys = {text.lower()}
        elif name == "sys:role":
            tenant = self.call.tenant
            local = [
                key for key, each in tenant.operators.items() if each.home == self.home.code and tenant.user_of(each)
            ]
            held = {key: tenant.operators[key].roles.get(org.code, ()) for key in local}
            keys = {key for key in held for role in held[key] if verb == "pr" or role.lower() in items(text)}
        else:
            common_name, holds = self.columns[name].common_name, self.comparison(self.columns[name], verb, text)
            return lambda user: common_name in user.fields and holds(user.fields[common_name])
        return {key for key in keys if key in self.home.users}

    def lists(self, item: str) -> set[str]:
        org = self.call.org
        if item.startswith("/"):
            keys = {key for key, each in org.lists.items() if each.folder.lower().startswith(item)}
        else:
            keys = {found(org.lists, item, "Invalid criteria: list", 400).common_name.lower()}
        return org.with_nested(keys) if self.call.tenant.lists_include_nested else keys

    def members(self, key: str) -> Match:
        each = self.call.org.lists[key]
        if each.criteria:
            return Query(self.call, each.criteria, self.home).match
        present = each.members & self.home.users.keys()
        return {member for member in present if self.call.tenant.home_of(self.call.org, member) is self.home}

    def comparison(self, column: Column, verb: str, text: str) -> Callable[[Any], bool]:
        if verb == "pr":
            return lambda stored: True
        compare = COMPARISONS[verb]
        if column.kind == "status":
            codes = {code for code, word in STATUSES.items() if {code.lower(), word.lower()} & set(items(text))}
            return lambda stored: stored in codes
        if column.kind in ("single", "multi"):
            keys = set(column.parse(text))
            return lambda stored: not keys.isdisjoint(stored)
        if column.kind == "path":
            nodes = [item.rstrip("/") + "/" for item in items(text)]
            return lambda stored: any(compare(stored.lower(), node) for node in nodes)
        if column.kind in ("number", "date", "datetime"):
            wanted = self.relative_time(column, text) or column.parse(text)
            return lambda stored: compare(stored, wanted)
        lowered = text.lower()
        return lambda stored: compare(stored.lower(), lowered)

    def relative_time(self, column: Column, text: str) -> Any:
        if not re.fullmatch(r"D:[+-]?[0-9]{1,5}", text):
            return None
        moment = self.call.tenant.local_time(self.call.org) + timedelta(days=int(text[2:]))
        return moment.replace(hour=0, minute=0, second=0) if column.kind == "date" else moment
