"""Brings the people that an entry names to the terms of the list that it is compared with."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property

from ..core.errors import Incomparable
from ..core.model.kind import Kind
from .client import Connect
from .directory import PRINCIPAL, Directory, is_built_in, sort_of
from .library import NAME
from .wire import Row


class NamesPrincipals(Kind[Connect]):
    """A kind that holds a list of users and groups."""

    @property
    def directory(self) -> Directory:
        return Directory(self.client)

    def names_of(self, rows: Iterable[Row]) -> dict[str, str]:
        """By id. Two with one name would pass for one entry, and hide each other."""
        names = {row["principal-id"]: self.directory.name_of(row) for row in rows}
        holders: dict[str, str] = {}
        for principal_id, name in names.items():
            if (other := holders.setdefault(PRINCIPAL.key(name), principal_id)) != principal_id:
                raise Incomparable(f"it names two called '{name}' (ids {other} and {principal_id}): rename one")
        return names

    def respelt(self, name: str, held: Collection[Row], declared: Collection[str]) -> str:
        """The name of the group among those held that also goes by this one. Otherwise the name itself."""
        groups = [row for row in held if row["type"] != "group" and sort_of(row) == "group"]
        for row in groups:
            if is_built_in(row):
                meant = name == row["type"] or (NAME.same(name, row["name"]) and not self._is_ordinary(name))
            else:  # An export tells an external group from its namesake. Other files mean the one that is there.
                meant = NAME.same(name, row["name"]) and not self.covers_all_access
                meant = meant and not self._means_the_namesake(row, held, declared)
            if meant:
                return self.directory.name_of(row)
        return name

    def is_gone(self, name: str) -> bool:
        """Whether it is declared, missing, and beyond the API to create. Its own entry reports that."""
        return PRINCIPAL.key(name) in self._gone

    def _means_the_namesake(self, external: Row, held: Collection[Row], declared: Collection[str]) -> bool:
        """Whether a name that an external group shares means the ordinary group.

        It does if the list holds the ordinary one too, or if the entry also gives the external one by its login.
        """
        if any(row["type"] == "group" and NAME.same(row["name"], external["name"]) for row in held):
            return True
        return any(PRINCIPAL.same(name, self.directory.name_of(external)) for name in declared)

    def _is_ordinary(self, name: str) -> bool:
        rows = self.directory.find("group", [name])
        return any(row["type"] == "group" and NAME.same(row["name"], name) for row in rows)

    @cached_property
    def _gone(self) -> set[str]:
        users = [each for each in self.declared.get("user", ()) if each.get("account_type", "user") != "user"]
        groups = [each for each in self.declared.get("group", ()) if each.get("group_type", "group") != "group"]
        logins, names = [each["login"] for each in users], [each["name"] for each in groups]
        directory = self.directory
        rows = directory.find("user", logins) + directory.guests(logins) + directory.find("group", names)
        return set(map(PRINCIPAL.key, logins + names)) - {PRINCIPAL.key(directory.name_of(row)) for row in rows}
