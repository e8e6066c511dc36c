"""Folders in any of Connect's libraries."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from ..core.errors import Blocked, Invalid
from ..core.fields.scalars import SELF, Address, Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Content, Kind
from .client import Connect
from .library import HOMES, NAME, Library, LibraryPath, Sco


class LibraryKind(Kind[Connect]):
    """What the kinds of library object have in common. The kind's name is that of Sco.type."""

    service = Connect

    @property
    def library(self) -> Library:
        return Library(self.client)

    def record(self, sco: Sco) -> Record:
        return self.library.record(sco) | {"description": sco.row.get("description", "")}

    def covers(self, sco: Sco) -> bool:
        return sco.type == self.name

    def list_all(self) -> Iterable[Record]:
        return map(self.record, filter(self.covers, self.library.shared()))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        wanted = [(self.address(entry), entry.get("url_path", "")) for entry in entries]
        return map(self.record, filter(self.covers, self.library.find(wanted)))

    def contents(self, record: Record) -> Iterable[Content]:
        return self.library.contents(record["id"])

    def check(self, change: Change) -> None:
        """Objects of all types share a folder's names."""
        named = set(self.key) & set(change.values) and self.identity(change.target)
        for sco in self.library.at(self.address(change.target)) if named else ():
            # A new object's namesake was not matched with it, so it goes with a folder that is being renamed.
            if sco.id != change.current.get("id") and (change.current or sco.type != self.name):
                raise Invalid(f"a {sco.type} has that name already: choose another, or free it in an earlier task")

    def delete(self, change: Change) -> None:
        self.client.delete("sco-delete", {"sco-id": change.current["id"]})

    def declared_types(self, place: Address | str) -> set[str]:
        """Of what this task declares at an address or a URL, whether or not it exists yet."""
        return self._declared_places.get(place if isinstance(place, str) else tuple(map(NAME.key, place)), set())

    @cached_property
    def _declared_places(self) -> dict[Address | str, set[str]]:
        places: dict[Address | str, set[str]] = {}
        for kind in ("folder", *HOMES):
            for entry in self.declared.get(kind, ()):
                for place in _places(kind, entry) if entry["state"] == "present" else ():
                    places.setdefault(place, set()).add(kind)
        return places


class Folder(LibraryKind):
    name, plural = "folder", "folders"
    fields = {"path": LibraryPath(leaf=True, refers=(SELF,)), "description": Text()}
    key = ("path",)
    settings = {"force": Boolean(default=False)}
    makes_parents = True

    def record(self, sco: Sco) -> Record:
        return super().record(sco) | {"path": LibraryPath.of(sco.address)}

    def check(self, change: Change) -> None:
        root, *names = self.address(change.target)
        if not names and change.action != "delete":
            raise Blocked(
                "is a shortcut, which cannot be changed"
                if change.current
                else "is not a shortcut that the API account has"
            )
        if change.action == "create" and root.startswith("user-") and len(names) == 1:
            raise Blocked("is a personal folder, which Connect makes when its owner joins a built-in group")
        super().check(change)

    def create(self, change: Change) -> None:
        *parent, name = self.address(change.values)
        params = {"type": "folder", "folder-id": self.library.id_at(tuple(parent), "folder"), "name": name}
        self.client.write("sco-update", params | {"description": change.values.get("description")})

    def update(self, change: Change) -> None:
        name = self.address(change.values)[-1] if "path" in change.values else None
        params = {"sco-id": change.current["id"], "name": name, "description": change.values.get("description")}
        self.client.write("sco-update", params)


def _places(kind: str, entry: Record) -> list[Address | str]:
    if kind == "folder":
        path = LibraryPath().key(entry["path"])
        return [path[:length] for length in range(1, len(path) + 1)]
    address = (*LibraryPath().key(entry.get("folder", HOMES[kind])), NAME.key(entry.get("name")))
    return [address, entry["url_path"]] if "url_path" in entry else [address]
