"""Finds the objects of Connect's libraries, which it calls SCOs, by path or by URL."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..errors import Invalid, Missing, Refused, suggestion
from ..fields import Address, Path, Record, Text
from ..kind import Content
from .client import Connect
from .wire import Row

SHARED = ("meetings", "content", "courses")  # What export and prune cover. Personal folders are their owners'.
TEMPLATES = ("shared-meeting-templates", "my-meeting-templates")
SHORTCUTS = (
    *(owner + library for owner in ("", "user-", "my-") for library in (*SHARED, "events")),
    *TEMPLATES,
    *("seminars", "shared-training-templates", "training-catalog", "forced-archives", "chat-transcripts"),
    "account-custom",
)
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
        by_icon = {"course": "course", "archive": "recording"} if self.row["type"] == "content" else {}
        return by_icon.get(self.row.get("icon", ""), self.row["type"])


class Library:
    def __init__(self, client: Connect) -> None:
        self.client = client

    def shortcuts(self) -> dict[str, Row]:
        def read() -> dict[str, Row]:
            return {row["type"]: row for row in reversed(self.client.read("sco-shortcuts").rows("shortcuts"))}

        return self.client.remember("shortcuts", read)

    def record(self, sco: Sco) -> Record:
        """What the records of all library kinds begin with."""
        built_in = sco.id.startswith("-") or sco.id in self.client.remember("roots", self._root_ids)
        return {"id": sco.id, "_protected": "it is built in" if built_in else ""}

    def shared(self) -> Iterator[Sco]:
        """Everything in the shared libraries, but for the folders of templates."""
        inner = {row["sco-id"] for name, row in self.shortcuts().items() if name not in SHARED}
        for root in SHARED:
            scos = self.tree(root)
            apart = [sco.address for sco in scos if sco.id in inner]
            yield from (sco for sco in scos if not any(sco.address[: len(each)] == each for each in apart))

    def tree(self, root: str) -> list[Sco]:
        return self.client.remember(
            ("tree", root), lambda: [sco for top in self.at((root,)) for sco in self.subtree(top)]
        )

    def subtree(self, top: Sco) -> list[Sco]:
        """Its first item is the top."""
        inside: dict[str, list[Row]] = {}
        for row in self.client.rows("sco-expanded-contents", "expanded-scos", "sco-id", {"sco-id": top.id}):
            if row["sco-id"] != top.id:
                inside.setdefault(row["folder-id"], []).append(row)
        scos = [top]
        for parent in scos:
            scos += [Sco((*parent.address, row["name"]), row) for row in inside.pop(parent.id, ())]
        return scos

    def children(self, sco_id: str, filters: Record | None = None) -> list[Row]:
        return self.client.rows("sco-contents", "scos", "sco-id", {"sco-id": sco_id, **(filters or {})})

    def contents(self, sco_id: str) -> list[Content]:
        return [Content(Sco((), row).type, row["sco-id"], row["name"]) for row in self.children(sco_id)]

    def at(self, address: Address) -> list[Sco]:
        """Of any type. More than one only if the server holds namesakes."""
        if len(address) < 2:
            row = self.shortcuts().get(address[0]) if address else None
            return [Sco(address, Row(row | {"type": "folder", "name": address[0]}))] if row else []
        if self.client.knows(("tree", address[0])):
            return self._indexed(address[0]).get(tuple(map(NAME.key, address)), [])
        parents = self.at(address[:-1])
        return [Sco((*top.address, row["name"]), row) for top in parents for row in self._named(top.id, address[-1])]

    def find(self, addresses: Collection[Address], urls: Iterable[tuple[str, Address]] = ()) -> list[Sco]:
        """Each URL comes with the address at which it is expected, or with none."""
        urls = list(urls)
        roots = {address[0] for address in addresses} | (set() if addresses else set(SHARED))
        many = max(len(addresses), len(urls)) > FEW
        listed = [sco for root in sorted(roots) for sco in self.tree(root)] if many else []
        found = [sco for address in addresses for sco in self.at(address)]
        by_url = {UrlPath().key(sco.row.get("url-path")): sco for sco in listed + found}
        elsewhere = self.client.each(lambda pair: self.by_url(*pair), [pair for pair in urls if pair[0] not in by_url])
        return [*(by_url[url] for url, _address in urls if url in by_url), *filter(None, elsewhere), *found]

    def by_url(self, url: str, expected: Address = ()) -> Sco | None:
        """A personal folder lies under two shortcuts. The address uses that of `expected` if it can."""
        row = self.client.remember(("url", url), lambda: self._row_by_url(url))
        if not row:
            return None
        line = sorted(
            self.client.read("sco-nav", {"sco-id": row["sco-id"]}).rows("sco-nav"), key=lambda step: -int(step["depth"])
        )
        ids, names = [step["sco-id"] for step in line], [step["name"] for step in line]
        starts = {name: ids.index(top["sco-id"]) for name, top in self.shortcuts().items() if top["sco-id"] in ids}
        if not starts:
            return Sco(tuple(names), row)
        root = expected[0] if expected and expected[0] in starts else min(starts, key=starts.__getitem__)
        return Sco((root, *names[starts[root] + 1 :]), row)

    def info(self, sco_id: str) -> Row:
        return self.client.read("sco-info", {"sco-id": sco_id}).row("sco")

    def folder_id(self, address: Address) -> str:
        folders = [sco for sco in self.at(address) if sco.type == "folder"]
        if len(folders) > 1:
            raise Invalid(f"there are {len(folders)} folders '{'/'.join(address)}': rename all but one in the console")
        if not folders:
            raise Missing(f"folder '{'/'.join(address)}' does not exist")
        return folders[0].id

    def refuse_namesake(self, address: Address, kind: str) -> None:
        """Objects of all types share a folder's names."""
        for sco in self.at(address):
            if sco.type != kind:
                raise Invalid(f"a {sco.type} has that name already: choose another")

    def _root_ids(self) -> set[str]:
        return {row["sco-id"] for row in self.shortcuts().values()}

    def _indexed(self, root: str) -> dict[Address, list[Sco]]:
        def index() -> dict[Address, list[Sco]]:
            scos: dict[Address, list[Sco]] = {}
            for sco in self.tree(root):
                scos.setdefault(tuple(map(NAME.key, sco.address)), []).append(sco)
            return scos

        return self.client.remember(("index", root), index)

    def _named(self, folder_id: str, name: str) -> list[Row]:
        def read() -> list[Row]:
            # The looser filter finds a name that was saved with a stray space.
            for loose in ("", "like-"):
                rows = self.children(folder_id, {f"filter-{loose}name": spellings([name])})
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
            if error.code != "denied":
                raise
        # "Denied" is also said of what does not exist. Only listings tell the two apart.
        for root in self._root_ids():
            params = {"sco-id": root, "filter-url-path": f"/{url}/"}
            for row in self.client.rows("sco-expanded-contents", "expanded-scos", "sco-id", params):
                if UrlPath().same(row.get("url-path"), url):
                    return row
        return None


def spellings(names: Iterable[str]) -> list[str]:
    """For a filter: an accent can be stored as one character or as two."""
    return sorted({unicodedata.normalize(form, name) for name in names for form in ("NFC", "NFD")})
