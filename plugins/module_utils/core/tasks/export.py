"""The module that writes a tenant to a file that the config module reads."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..engine.exporting import Exporter
from ..engine.tenants import check_tenant, tenant_name
from ..errors import Failure, Invalid
from ..fields.compounds import List
from ..fields.scalars import Boolean, LocalFile, Record, Text
from ..files.editing.diffs import file_diff
from ..files.replaced import Replaced
from ..files.writing import replacing
from ..model.kind import Kind
from ..model.plan import plain
from ..model.references import KindClass
from .module import Module, Task


def export_module(kinds: Sequence[KindClass]) -> Module:
    options = {
        "dest": LocalFile(required=True),
        "kinds": List(item=Text(choices=[kind.plural for kind in kinds])),
        "init": Boolean(default=False),
    }
    own = {name: option for name, option in kinds[0].service.config_options.items() if option.exported}
    return Module(kinds[0].service, options | own, partial(_export, kinds), libraries={"yaml": "PyYAML"})


def _export(kinds: Sequence[KindClass], task: Task[Any]) -> Record:
    client, dest = task.client, task.options["dest"]
    if task.options["init"] and os.path.lexists(dest):
        raise Failure(f"{dest} exists already, and init never overwrites: use the accept playbook to update it")
    before = _held(dest)
    replaced = Replaced(kinds, dest, before or b"")
    kept = replaced.parsed_settings()
    try:
        check_tenant(client, kept.get("tenant", ""))
    except Invalid as error:
        raise Invalid(f"{dest} is another tenant's file: {error}") from None
    settings = {name: value for name, value in task.options.items() if name in client.config_options}
    client.config_settings = {name: kept[name] for name in client.config_options if name in kept} | settings

    chosen = _chosen(kinds, task)
    exporter = Exporter(task.progress)
    entries = {kind.plural: exporter.entries(kind) for kind in chosen}
    task.warnings += exporter.warnings
    if any(kind.access_list for kind in chosen) and "other_access" not in kept:
        settings["other_access"] = "inherited"
    if task.options["init"]:
        replaced.start(tenant_name(client.transport.url, client.organization_name()))
    text = replaced.replacement(settings, entries)

    counts = {plural: len(listed) for plural, listed in entries.items()}
    result = {"changed": before != text.encode(), "dest": dest, "counts": counts, "left_out": plain(exporter.left_out)}
    if not result["changed"]:
        return result
    if losses := replaced.losses():
        hint = "to keep them, use the playbook driftless.saas.accept, which edits only what differs"
        task.warnings.append(f"replacing {dest} loses {', '.join(losses)}: {hint}")
    if task.diff:
        result["diff"] = file_diff(kinds, dest, replaced.text, text)
    if not task.check_mode:
        with replacing(dest) as file:
            file.write(text.encode())
    return result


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
