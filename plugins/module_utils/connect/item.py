"""What meetings, content, courses and recordings have in common: a name in a folder, and a URL that survives a move."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar

from ..core.errors import Invalid
from ..core.fields.instants import Instant
from ..core.fields.scalars import Address, Field, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.entry import Entry
from .folder import Folder, LibraryKind
from .inheritance import gainers
from .library import HOMES, NAME, LibraryPath, Sco, UrlPath

PARAMETERS = {
    "name": "name",
    "description": "description",
    "start": "date-begin",
    "end": "date-end",
    "language": "lang",
    "code": "sco-tag",
}
RESERVED_URLS = (
    *("admin", "api", "app", "common", "connect", "content", "course", "data", "default", "download", "event"),
    *("home", "info", "meeting", "report", "search", "seminar", "service", "training"),
)


def item_fields(kind: str) -> dict[str, Field]:
    return {
        "folder": LibraryPath(assumed=HOMES[kind], refers=(Folder,)),
        "name": Text(ignore_case=True, clearable=False),
        "url_path": UrlPath(fixed=kind != "meeting"),
        "description": Text(),
    }


def schedule(sco: Sco) -> Record:
    return {name: Instant().key(sco.row.get(PARAMETERS[name])) for name in ("start", "end")}


class Item(LibraryKind):
    key = ("folder", "name")
    alternate_key = "url_path"
    distinguished_by = ("url_path",)
    made_as: ClassVar[Record]  # The parameters that give a new object its type.

    def record(self, sco: Sco) -> Record:
        place = {"folder": LibraryPath.of(sco.address[:-1]), "name": sco.row["name"]}
        urls = {"url_path": UrlPath().key(sco.row["url-path"]), "url": self.library.url(sco)}
        return super().record(sco) | place | urls | {"_row": sco.row}

    def check(self, change: Change) -> None:
        values, target = change.values, change.target
        super().check(change)
        if set(self.key) & set(values):
            if others := self.declared_types(self.address(target)) - {self.name}:
                raise Invalid(f"a {min(others)} is declared with that name too: choose another")
            place = self.identity(target)
            if place and self._claims.setdefault(place, change.entry) is not change.entry:
                raise Invalid(f"{self._claims[place].where} takes that name too: choose another")
        if {"start", "end"} & set(values) and target.get("end") and target["end"] < (target.get("start") or ""):
            raise self.cannot(f"would end ({target['end']}) before it starts ({target['start']})")
        if url := values.get("url_path"):
            if others := self.declared_types(url) - {self.name}:
                raise Invalid(f"a {min(others)} is declared with that url_path too: choose another")
            if holder := self.library.by_url(url):
                raise Invalid(f"url_path belongs to the {holder.type} '{'/'.join(holder.address)}': choose another")
            if url[0].isdigit() or len(url) > 58 or url in RESERVED_URLS:
                raise self.cannot("url_path must not begin with a digit, have more than 58 characters or be reserved")

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if change.current and "folder" in change.values:
            folder = "/".join(self.address(change.target)[:-1])
            yield Effect("access", f"what it inherits, which then comes from {folder}")
            if names := gainers(self, change):
                yield Effect("gain", f"access inherited from {folder}", names)

    def container_id(self, address: Address) -> str:
        return self.library.id_at(address, "folder")

    def make(self, values: Record, source_id: str | None = None, icon: str | None = None) -> str:
        """Creates the object and gives its id."""
        params = {PARAMETERS[name]: values[name] or None for name in PARAMETERS if name in values} | {
            "folder-id": self.container_id(self.address(values)[:-1]),
            "url-path": values.get("url_path"),
            "source-sco-id": source_id,
            "icon": icon,
        }
        return self.client.write("sco-update", params | self.made_as).row("sco")["sco-id"]

    def update(self, change: Change) -> None:
        values, sco = change.values, {"sco-id": change.current["id"]}
        if "folder" in values:
            folder_id = self.container_id(self.address(change.target)[:-1])
            if "name" in values and self._is_taken(folder_id, change.current["name"]):
                # Either name may be taken in the other folder. If the run ends here, url_path still finds it.
                self.client.write("sco-update", sco | {"name": f"Being moved ({change.current['id']})"})
            self.client.write("sco-move", sco | {"folder-id": folder_id})
        if params := {PARAMETERS[name]: values[name] for name in PARAMETERS if name in values}:
            self.client.write("sco-update", sco | params)

    @cached_property
    def _claims(self) -> dict[tuple[Any, ...], Entry]:
        """The names that this plan gives out. Entries with different URLs can ask for the same one."""
        return {}

    def _is_taken(self, folder_id: str, name: str) -> bool:
        return any(NAME.same(row["name"], name) for row in self.library.children(folder_id, {"filter-name": name}))
