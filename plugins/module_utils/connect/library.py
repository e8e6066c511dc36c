"""Finds the objects of Connect's libraries, which it calls SCOs, by path or by URL."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core.errors import Invalid, Missing, Refused, suggestion
from ..core.fields.scalars import Address, Path, Record, Text
from .client import Connect
from .wire import Row

SHARED = ("meetings", "content", "courses")  # What export and prune cover. Personal folders are their owners'.
LIBRARIES = (*SHARED, "events", "seminars")  # Whose access they cover, with `other_access`.
HOMES = {"meeting": "meetings", "content": "content", "course": "courses"}  # Where `folder` is left out.
TEMPLATES = ("shared-meeting-templates", "my-meeting-templates")
SHORTCUTS = (
    *(owner + library for owner in ("", "user-", "my-") for library in (*SHARED, "events")),
    *TEMPLATES,
    *("seminars", "shared-training-templates", "training-catalog", "forced-archives", "chat-transcripts"),
    "account-custom",
)
CLASSROOM = "virtual-classroom"
CONTENT_BY_ICON = {"course": "course", "archive": "recording", "mp4-archive": "recording"}
FEW = 5  # Beyond so many objects, one listing of the library is cheaper than a look-up for each.

NAME = Text(ignore_case=True)


@dataclass(kw_only=True)
class LibraryPath(Path):
    """Begins with a shortcut."""

    ignore_case: bool = True

    def parse(self, value: Any) -> Any:
        root, *names = self.segments(super().parse(value)) or [""]
        if root.lower() not in SHORTCUTS:
            hint = suggestion(root, SHORTCUTS)
            raise Invalid(f"must begin with a shortcut such as {', '.join(SHARED)}, not with '{root}'.{hint}")
        return self.of([root.lower(), *names])


@dataclass(kw_only=True)
class UrlPath(Text):
    """Connect lowers it and wraps it in slashes."""

    pattern: str | None = r"[^\s/]+"
    rule: str = "be one word, the last part of the URL"
    clearable: bool = False

    def parse(self, value: Any) -> Any:
        return super().parse(self.key(super().parse(value.strip("/ ") if isinstance(value, str) else value)))

    def key(self, value: Any) -> Any:
        return super().key(value).strip("/").lower()


class Sco(NamedTuple):
    address: Address
    row: Row

    @property
    def id(self) -> str:
        return self.row["sco-id"]

    @property
    def type(self) -> str:
        """The name of its kind, where it has one."""
        return CONTENT_BY_ICON.get(self.icon, "content") if self.row["type"] == "content" else self.row["type"]

    @property
    def icon(self) -> str:
        return self.row.get("icon", "")

    @property
    def is_classroom(self) -> bool:
        return self.row["type"] == "meeting" and self.icon == CLASSROOM


class Library:
    def __init__(self, client: Connect) -> None:
        self.client = client

    def shortcuts(self, wanted: str = "") -> dict[str, Row]:
        """Read once in a run, unless a personal one is wanted: a task can bring those about."""

        def read() -> list[Row]:
            return self.client.remember("shortcuts", lambda: self.client.read("sco-shortcuts").rows("shortcuts"))

        def lasting() -> list[Row]:
            rows = self.client.once("shortcuts", read)
            return [Row(row) for row in rows if not row["type"].startswith("my-")]

        rows = read() if wanted.startswith("my-") else self.client.remember("lasting shortcuts", lasting)
        return {row["type"]: row for row in reversed(rows)}

    def record(self, sco: Sco) -> Record:
        """What the records of all library kinds begin with."""
        built_in = len(sco.address) == 1 or sco.id.startswith("-") or sco.id in self._root_ids()
        return {"id": sco.id, "_protected": "it is built in" if built_in else ""}

    def url(self, sco: Sco) -> str:
        def host() -> str:
            named = (row["domain-name"] for row in self.shortcuts().values() if "://" in row.get("domain-name", ""))
            return next(named, self.client.transport.url).rstrip("/")

        return self.client.remember("host", host) + sco.row["url-path"]

    def shared(self) -> Iterator[Sco]:
        """What the folders of the shared libraries hold. Not templates, nor what lies in a meeting or a curriculum."""
        for tree in self.client.each(self.tree, SHARED):
            folders: set[str] = set()
            for sco in tree:
                if len(sco.address) == 1 or (sco.row["folder-id"] in folders and sco.id not in self._root_ids()):
                    if sco.row.get("type") == "folder":
                        folders.add(sco.id)
                    yield sco

    def tree(self, root: str) -> list[Sco]:
        return self.client.remember(
            ("tree", root), lambda: [sco for top in self.at((root,)) for sco in self.subtree(top)]
        )

    def subtree(self, top: Sco) -> list[Sco]:
        """Its first item is the top."""
        inside, scos = self.by_parent(top.id), [top]
        for parent in scos:
            scos += [Sco((*parent.address, row.get("name", "")), row) for row in inside.pop(parent.id, ())]
        return scos

    def by_parent(self, sco_id: str) -> dict[str, list[Row]]:
        """All that lies below an object, by the id of what holds it."""
        inside: dict[str, list[Row]] = {}
        for row in self.client.rows("sco-expanded-contents", "expanded-scos", "sco-id", {"sco-id": sco_id}):
            if row["sco-id"] != sco_id:
                inside.setdefault(row["folder-id"], []).append(row)
        return inside

    def children(self, sco_id: str, filters: Record | None = None) -> list[Row]:
        return self.client.rows("sco-contents", "scos", "sco-id", {"sco-id": sco_id, **(filters or {})})

    def at(self, address: Address) -> list[Sco]:
        """Of any type. More than one only if the server holds namesakes."""
        if len(address) < 2:
            row = self.shortcuts(address[0]).get(address[0]) if address else None
            return [Sco(address, Row(row | {"type": "folder", "name": address[0]}))] if row else []
        if self.client.knows(("tree", address[0])):
            return self._indexed(address[0]).get(tuple(map(NAME.key, address)), [])
        parents = self.at(address[:-1])
        return [Sco((*top.address, row["name"]), row) for top in parents for row in self._named(top.id, address[-1])]

    def find(self, wanted: Collection[tuple[Address, str]]) -> list[Sco]:
        """For each pair, the object with that URL, or else those at that address. Either may be empty."""
        roots = sorted({address[0] for address, _url in wanted if address} or SHARED)
        if len(wanted) <= FEW:
            roots = [root for root in roots if self.client.knows(("tree", root))]
        listed = [sco for tree in self.client.each(self.tree, roots) for sco in tree]
        by_url = {UrlPath().key(sco.row["url-path"]): sco for sco in listed if sco.row.get("url-path")}
        unlisted = {url: address[0] if address else "" for address, url in wanted if url and url not in by_url}
        found = self.client.each(lambda url: self.by_url(url, unlisted[url]), unlisted)
        by_url |= {url: sco for url, sco in zip(unlisted, found, strict=True) if sco}
        return [sco for address, url in wanted for sco in ([by_url[url]] if url in by_url else self.at(address))]

    def by_url(self, url: str, likely_root: str = "") -> Sco | None:
        row = self.client.remember(("url", url), lambda: self._row_by_url(url))
        if row and likely_root and [row.get("folder-id")] == [top.id for top in self.at((likely_root,))]:
            return Sco((likely_root, row["name"]), row)
        return Sco(self.address_of(row["sco-id"], likely_root), row) if row else None

    def address_of(self, sco_id: str, likely_root: str = "") -> Address:
        """A personal folder lies under two shortcuts. The outer one is used, unless the other is `likely_root`."""
        steps = self.client.read("sco-nav", {"sco-id": sco_id}).rows("sco-nav")
        line = sorted(steps, key=lambda step: -int(step["depth"]))
        ids, names = [step["sco-id"] for step in line], [step["name"] for step in line]
        tops = self.shortcuts(likely_root)
        starts = {name: ids.index(top["sco-id"]) for name, top in tops.items() if top["sco-id"] in ids}
        if not starts:
            return tuple(names)
        root = likely_root if likely_root in starts else min(starts, key=starts.__getitem__)
        return (root, *names[starts[root] + 1 :])

    def info(self, sco_id: str) -> Row:
        return self.client.read("sco-info", {"sco-id": sco_id}).row("sco")

    def id_at(self, address: Address, kind: str) -> str:
        ids = [sco.id for sco in self.at(address) if sco.type == kind]
        if len(ids) > 1:
            raise Invalid(f"{kind} '{'/'.join(address)}' matches the ids {' and '.join(ids)}: rename all but one")
        if not ids:
            raise Missing(f"{kind} '{'/'.join(address)}' does not exist")
        return ids[0]

    def _root_ids(self) -> set[str]:
        return self.client.remember("roots", lambda: {row["sco-id"] for row in self.shortcuts().values()})

    def _indexed(self, root: str) -> dict[Address, list[Sco]]:
        def index() -> dict[Address, list[Sco]]:
            scos: dict[Address, list[Sco]] = {}
            for sco in self.tree(root):
                scos.setdefault(tuple(map(NAME.key, sco.address)), []).append(sco)
            return scos

        return self.client.remember(("index", root), index)

    def _named(self, folder_id: str, name: str) -> list[Row]:
        def read() -> list[Row]:
            for test, values in (("filter-name", spellings), ("filter-like-name", fragments)):
                rows = self.children(folder_id, {test: values([name])})
                if exact := [row for row in rows if NAME.same(row["name"], name)]:
                    return exact
            return []

        return self.client.remember(("named", folder_id, NAME.key(name)), read)

    def _row_by_url(self, url: str) -> Row | None:
        try:
            return self.client.read("sco-by-url", {"url-path": f"/{url}/"}).row("sco")
        except Refused as error:
            if error.code == "no-data":
                return None
            if error.status:  # An HTTP error, not Connect's answer.
                raise
        # "Denied" is also said of what does not exist, and old versions lack the action. Listings settle both.
        for root in sorted(self._root_ids()):
            params = {"sco-id": root, "filter-url-path": f"/{url}/"}
            for row in self.client.rows("sco-expanded-contents", "expanded-scos", "sco-id", params):
                if UrlPath().same(row.get("url-path"), url):
                    return row
        return None


def spellings(names: Iterable[str]) -> list[str]:
    """For a filter: an accent can be stored as one character or as two."""
    return sorted({unicodedata.normalize(form, name) for name in names for form in ("NFC", "NFD")})


def fragments(names: Iterable[str]) -> list[str]:
    """For a loose filter. One half finds a name that was saved with a stray space or control character."""
    parts: list[str] = []
    for name in names:
        middle = len(name) // 2
        parts += [name[:middle], name[middle:]] if middle > 2 else [name]
    return spellings(parts)
