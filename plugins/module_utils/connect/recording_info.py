"""The module that lists recordings, in every library."""

from __future__ import annotations

from datetime import datetime, timedelta, timezone

from ..core.engine import lookup
from ..core.errors import Refused
from ..core.fields.instants import Instant
from ..core.fields.scalars import Number, Record
from ..core.tasks.info import describe
from ..core.tasks.module import Module, Task
from .client import Connect
from .library import SHORTCUTS, Library, LibraryPath, Sco
from .recording import Recording

FILTERS = {name: Recording.fields[name] for name in ("name", "folder", "url_path")}
OPTIONS = FILTERS | {"older_than_days": Number(least=0, most=36500)}
ROOTS = [name for name in SHORTCUTS if not name.endswith("-templates")]  # Those lie inside the others.


def recording_info_module() -> Module:
    return Module(Connect, OPTIONS, _list)


def _list(task: Task[Connect]) -> Record:
    kind, options = Recording(task.client, {}), task.options
    records = kind.records(_candidates(task))
    for name in FILTERS.keys() & options.keys():
        records = [record for record in records if FILTERS[name].same(record.get(name), options[name])]
    if "older_than_days" in options:
        limit = Instant().key((datetime.now(timezone.utc) - timedelta(days=options["older_than_days"])).isoformat())
        lookup.complete(kind, [(record, ["end"]) for record in records], task.progress)
        task.warnings += [f"{kind.describe(each)} is left out, as {each['_odd']}" for each in records if "_odd" in each]
        records = [record for record in records if record.get("end") and record["end"] < limit]
    return {kind.plural: describe(kind, records, task)}


def _candidates(task: Task[Connect]) -> list[Sco]:
    library, options = Library(task.client), task.options
    address = LibraryPath().segments(options.get("folder"))
    if "url_path" in options:
        return list(filter(None, [library.by_url(options["url_path"], address[0] if address else "")]))
    if address:
        return [
            Sco((*top.address, row["name"]), row) for top in library.at(address) for row in library.children(top.id)
        ]

    def tree(root: str) -> list[Sco]:
        try:
            return library.tree(root)
        except Refused as error:
            if error.code != "denied":
                raise
            task.warnings.append(f"the recordings in {root} are left out, as the API account may not read it")
            return []

    # The API account's own folders lie under two shortcuts, and the first is kept.
    found: dict[str, Sco] = {}
    for scos in task.client.each(tree, ROOTS):
        for sco in scos:
            found.setdefault(sco.id, sco)
    return list(found.values())
