"""The users and groups of an account, and who belongs to which."""

from __future__ import annotations

from typing import Any

from .model import Principal, Table
from .switches import Switches

BUILT_IN_GROUPS = {
    "admins": "Administrators",
    "admins-limited": "Administrators - Limited",
    "authors": "Authors",
    "course-admins": "Training Managers",
    "event-admins": "Event Managers",
    "event-super-admins": "Event Administrators",
    "learners": "Learners",
    "live-admins": "Meeting Hosts",
    "seminar-admins": "Seminar Hosts",
    "everyone": "Everyone",
}


class Directory(Switches):
    def __init__(self) -> None:
        super().__init__()
        self.last_id = 1000
        self.principals: Table[Principal] = Table()
        self.deleted_users: dict[str, Principal] = {}  # The database keeps them.
        self.members: dict[str, set[str]] = {}
        self.groups_of: dict[str, set[str]] = {}
        self.seats: dict[str, int] = {}  # By type of built-in group; unlimited where missing.

    def next_id(self) -> str:
        self.last_id += 1
        return str(self.last_id)

    def principal(self, login: str) -> Principal:
        """By a user's login, a group's name, or a built-in group's type."""
        if not (found := self.principals.first("type" if login in BUILT_IN_GROUPS else "login", login)):
            raise KeyError(login)
        return found

    def add_user(self, login: str, first_name: str = "Test", last_name: str = "User", **fields: Any) -> Principal:
        email = login if "@" in login else ""
        user = Principal(self.next_id(), "user", login, first_name=first_name, last_name=last_name, email=email)
        return self.principals.put(user, **{"ext_login": login, **fields})

    def add_guest(self, login: str, first_name: str = "Test", last_name: str = "Guest") -> Principal:
        return self.add_user(login, first_name, last_name, type="guest")

    def add_group(self, name: str, **fields: Any) -> Principal:
        return self.principals.put(Principal(self.next_id(), "group", name, group_name=name), **fields)

    def update_principal(self, principal: Principal, **changes: Any) -> Principal:
        return self.principals.put(self.principals.rows[principal.id], **changes)

    def delete_principal(self, principal: Principal) -> None:
        """Its ACL entries stay behind unseen: ids are never used again."""
        self.principals.remove(principal)
        if not principal.is_group:
            self.deleted_users[principal.id] = principal
        for group_id in self.groups_of.pop(principal.id, ()):
            self.members[group_id].discard(principal.id)
        for member_id in self.members.pop(principal.id, ()):
            self.groups_of[member_id].discard(principal.id)

    def add_member(self, group: Principal, member: Principal) -> None:
        self.members.setdefault(group.id, set()).add(member.id)
        self.groups_of.setdefault(member.id, set()).add(group.id)

    def remove_member(self, group: Principal, member: Principal) -> None:
        self.members.get(group.id, set()).discard(member.id)
        self.groups_of.get(member.id, set()).discard(group.id)

    def is_member(self, group: Principal, member: Principal) -> bool:
        """Direct membership only."""
        return not member.is_group if group.type == "everyone" else member.id in self.members.get(group.id, ())

    def all_groups_of(self, member: Principal) -> set[str]:
        """The ids of its groups, of their groups, and so on."""
        found = set() if member.is_group else {self.principal("everyone").id}
        waiting = [member.id, *found]
        while waiting:
            further = self.groups_of.get(waiting.pop(), set()) - found
            found |= further
            waiting += further
        return found

    def is_full(self, group: Principal) -> bool:
        return group.type in self.seats and len(self.members.get(group.id, ())) >= self.seats[group.type]
