"""The module that lists library objects of any type."""

from __future__ import annotations

from ..core.errors import Invalid
from ..core.fields.instants import Instant
from ..core.fields.scalars import Number, Record, Text
from ..core.tasks.module import Module, Task
from .client import Connect
from .item import schedule
from .library import NAME, Library, LibraryPath, Sco, UrlPath

TARGET = {"path": LibraryPath(), "url_path": UrlPath()}
OPTIONS = TARGET | {"depth": Number(default=0, least=-1), "type": Text(clearable=False)}


def sco_info_module() -> Module:
    return Module(Connect, OPTIONS, _list)


def targets(library: Library, options: Record) -> list[Sco]:
    if ("path" in options) == ("url_path" in options):
        raise Invalid("give exactly one of path and url_path")
    return library.find([(LibraryPath().segments(options.get("path")), options.get("url_path", ""))])


def _list(task: Task[Connect]) -> Record:
    library, options = Library(task.client), task.options
    scos = [sco for top in targets(library, options) for sco in _down_to(library, top, options["depth"])]
    scos.sort(key=lambda sco: (list(map(NAME.key, sco.address)), sco.id))
    return {"scos": [_record(library, sco) for sco in scos if NAME.same(sco.type, options.get("type", sco.type))]}


def _down_to(library: Library, top: Sco, depth: int) -> list[Sco]:
    if "url-path" not in top.row:  # A shortcut comes with little but its id.
        top = Sco(top.address, library.info(top.id))
    if depth in (0, 1):
        return [top, *(Sco((*top.address, row["name"]), row) for row in (library.children(top.id) if depth else ()))]
    return [sco for sco in library.subtree(top) if depth < 0 or len(sco.address) - len(top.address) <= depth]


def _record(library: Library, sco: Sco) -> Record:
    row = sco.row
    return {
        "id": sco.id,
        "path": LibraryPath.of(sco.address),
        "name": row["name"],
        "type": sco.type,
        "icon": row.get("icon", ""),
        "url_path": UrlPath().key(row["url-path"]),
        "url": library.url(sco),
        "description": row.get("description", ""),
        **schedule(sco),
        "created": Instant().key(row.get("date-created")),
        "modified": Instant().key(row.get("date-modified")),
    }
