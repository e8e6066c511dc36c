"""Folders in any of Connect's libraries."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property

from ..core.errors import Blocked, Failure, Incomparable, Invalid
from ..core.fields.scalars import SELF, Address, Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content, Kind
from . import dependants
from .client import Connect
from .library import HOMES, NAME, SHARED, Library, LibraryPath, Sco, UrlPath
from .wire import Row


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
        return self.records(self.library.shared())

    def records(self, scos: Iterable[Sco]) -> list[Record]:
        """A row without a type may be of any kind, so each reports it."""
        covered = [sco for sco in scos if "type" not in sco.row or self.covers(sco)]
        return self.records_of(covered, self._typed_record, lambda sco: "/".join(sco.address))

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        wanted = [(self.address(entry), entry.get("url_path", "")) for entry in entries]
        return map(self.record, filter(self.answers_to_its_name, self.library.find(wanted)))

    def answers_to_its_name(self, sco: Sco) -> bool:
        return self.covers(sco)

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        listed = [root for root in SHARED if self.client.knows(("tree", root))]
        return self.records(sco for root in listed for sco in self.library.tree(root))

    def contents(self, record: Record) -> Iterable[Content]:
        return dependants.contents(self.client, record["id"], record.get("_row"))

    def check(self, change: Change) -> None:
        """Objects of all types share a folder's names."""
        if change.destroys:
            self._check_referrers(change)
        named = set(self.key) & set(change.values) and self.identity(change.target)
        for sco in self.library.at(self.address(change.target)) if named else ():
            # A new object's namesake was not matched with it, so it goes with a folder that is being renamed.
            if sco.id != change.current.get("id") and (change.current or sco.type != self.name):
                raise Invalid(f"a {sco.type} has that name already: choose another, or free it in an earlier task")

    def cannot(self, problem: str) -> Failure:
        """For a value that Connect would refuse. In an export it came from the tenant, so the audit must go on."""
        return Blocked(problem) if self.covers_all_access else Invalid(problem)

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if change.destroys and change.wanted.get("force") and (broken := self._broken_by(change)):
            yield Effect("warning", f"is used by {broken}, which will stop working")

    def lane(self, change: Change) -> Hashable:
        return change

    def delete(self, change: Change) -> None:
        self.client.delete("sco-delete", {"sco-id": change.current["id"]})

    def declared_types(self, place: Address | str) -> set[str]:
        """Of what this task declares at an address or a URL, whether or not it exists yet."""
        return self._declared_places.get(place if isinstance(place, str) else tuple(map(NAME.key, place)), set())

    def _typed_record(self, sco: Sco) -> Record:
        sco.row.require("type", "name")
        return self.record(sco)

    def _check_referrers(self, change: Change) -> None:
        if change.wanted.get("force") or not (broken := self._broken_by(change)):
            return
        if change.entry.pruned:
            raise Incomparable(f"it is used by {broken}")
        raise Blocked(f"is used by {broken}: delete that first, or give force: true")

    def _broken_by(self, change: Change) -> str:
        """What refers to the object, or with `force` to anything in it, and is not deleted with it."""
        ids = {change.current["id"]}
        if change.wanted.get("force"):
            ids.update(row["sco-id"] for rows in self.library.by_parent(change.current["id"]).values() for row in rows)
        elif self.name == "folder":
            return ""
        rows = [row for sco_id in sorted(ids) for row in dependants.referrers(self.client, sco_id)]
        broken = [row for row in rows if row["sco-id"] not in ids and not self._is_declared_absent(row)]
        return ", ".join(f"the {Sco((), row).type} '{row['name']}'" for row in broken[:5])

    def _is_declared_absent(self, row: Row) -> bool:
        for entry in self.declared.get("course", ()) if Sco((), row).type == "course" else ():
            if entry["state"] != "absent":
                continue
            if "url_path" in entry:
                if UrlPath().same(entry["url_path"], row.get("url-path")):
                    return True
            elif NAME.same(entry["name"], row["name"]):
                folder = LibraryPath().segments(entry.get("folder", HOMES["course"]))
                if row["folder-id"] in [sco.id for sco in self.library.at(folder)]:
                    return True
        return False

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
