"""The module that writes a tenant to a file that the config module reads."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..engine.exporting import Exporter
from ..errors import Failure, Invalid
from ..fields.compounds import List
from ..fields.scalars import LocalFile, Record, Text
from ..files.source import FORMAT_VERSION
from ..files.writing import dump_document, replacing
from ..model.kind import Kind
from ..model.plan import plain
from ..model.references import KindClass
from .module import Module, Task


def export_module(kinds: Sequence[KindClass]) -> Module:
    options = {"dest": LocalFile(required=True), "kinds": List(item=Text(choices=[kind.plural for kind in kinds]))}
    own = {name: option for name, option in kinds[0].service.config_options.items() if option.exported}
    return Module(kinds[0].service, options | own, partial(_export, kinds), libraries={"yaml": "PyYAML"})


def _export(kinds: Sequence[KindClass], task: Task[Any]) -> Record:
    client, dest = task.client, task.options["dest"]
    client.config_settings = {name: value for name, value in task.options.items() if name in client.config_options}
    chosen = _chosen(kinds, task)
    exporter = Exporter(task.progress)
    entries = {kind.plural: exporter.entries(kind) for kind in chosen}
    task.warnings += exporter.warnings
    settings = dict(client.config_settings)
    if any(kind.access_list for kind in chosen):
        settings["other_access"] = "inherited"
    document = {"format_version": FORMAT_VERSION, **({"settings": settings} if settings else {}), **entries}
    before, after = _held(dest), dump_document(document).encode()
    if before != after and not task.check_mode:
        with replacing(dest) as file:
            file.write(after)
    counts = {plural: len(listed) for plural, listed in entries.items()}
    return {"changed": before != after, "dest": dest, "counts": counts, "left_out": plain(exporter.left_out)}


def _chosen(kinds: Sequence[KindClass], task: Task[Any]) -> list[Kind[Any]]:
    asked = task.options.get("kinds")
    classes = [cls for cls in kinds if (cls.plural in asked if asked else cls.exported)]
    declared: dict[str, list[Record]] = {cls.name: [] for cls in classes}  # As the file will.
    chosen = [cls(task.client, declared) for cls in classes]
    for kind in chosen:
        kind.covers_all_access = any(cls.access_list for cls in classes)
    reasons = {kind: kind.unsupported({}) for kind in chosen}
    if asked and any(reasons.values()):
        raise Invalid("; ".join(filter(None, reasons.values())))
    return [kind for kind in chosen if not reasons[kind]]


def _held(path: str) -> bytes | None:
    if os.path.exists(path) and not os.path.isfile(path):  # Reading a pipe or a device may never end.
        raise Failure(f"cannot use {path} as dest: it is a directory, a device or a pipe, not a file")
    try:
        with open(path, "rb") as file:
            return file.read()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise Failure(f"cannot use {path} as dest: {error.strerror}") from None
